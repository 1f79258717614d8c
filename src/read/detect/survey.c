#include "read/detect/survey.h"

#include "base/hash.h"
#include "base/numeric.h"
#include "read/cell.h"

#include <string.h>

void survey_take(FieldSurvey *survey, Lookahead *look, Cursor first, size_t rows)
{
    const Fields *fields = &look->fields;
    uint64_t before[SURVEY_FIELDS] = {0};
    size_t whole_before[SURVEY_FIELDS] = {0};
    Record record;
    *survey = (FieldSurvey){.first = first};
    for (; survey->rows < rows && look_record(look, &first, false, &record); survey->rows++) {
        size_t width = fewer(fields_filled(fields), SURVEY_FIELDS), whole;
        if (count_values(&(Fields){.field = fields->field, .count = width}, true) == 0)
            break;
        survey->ragged |= survey->rows > 0 && width != survey->width;
        survey->width = width > survey->width ? width : survey->width;
        for (size_t i = 0; i < width; i++) {
            FieldProfile *profile = &survey->field[i];
            Span cell = fields->field[i];
            CellKind kind = cell_kind(cell, false);
            uint64_t hash = hash_text(HASH_START, cell);
            if (survey->rows == 0)
                memcpy(profile->sample, cell.start, fewer(cell.length, sizeof profile->sample - 1));
            profile->changes += survey->rows > 0 && hash != before[i];
            before[i] = hash;
            profile->numbers += kind == CELL_NUMBER;
            profile->texts += kind == CELL_TEXT;
            profile->times += kind == CELL_DATE;
            if (!span_to_count(cell, &whole))
                continue;
            profile->rises += profile->wholes++ > 0 && whole > whole_before[i];
            whole_before[i] = whole;
        }
    }
}

bool survey_finds_row_names(const FieldSurvey *survey)
{
    if (survey->width < 3 || survey->ragged)
        return false;
    const FieldProfile *first = &survey->field[0];
    bool ends_in_text = survey->field[survey->width - 1].texts > 0;
    size_t start;
    if (first->texts == survey->rows)
        return first->changes + 1 == survey->rows && !ends_in_text;
    return first->rises + 1 == survey->rows && span_to_count(span_of(first->sample), &start) &&
           start <= 1 && (!ends_in_text || survey->width > 3);
}
