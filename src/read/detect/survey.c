#include "read/detect/survey.h"

#include "base/hash.h"
#include "base/numeric.h"
#include "read/cell.h"

#include <string.h>

static void add_cell(Profile *profile, Span cell)
{
    CellKind kind = cell_kind(cell, false);
    Date date;
    size_t whole;
    profile->numbers += kind == CELL_NUMBER;
    profile->texts += kind == CELL_TEXT;
    if (kind == CELL_DATE) {
        date_read(cell_without_note(cell), ORDER_DMY, &date);
        ++*(date.clock ? &profile->clocks : &profile->dates);
    }
    if (!span_to_count(cell, &whole))
        return;
    double value = (double)whole;
    if (profile->wholes++ == 0) {
        profile->first = profile->low = profile->high = value;
        profile->ascending = true;
        return;
    }
    profile->ascending &= value > profile->high;
    profile->low = smaller(profile->low, value);
    profile->high = larger(profile->high, value);
}

static bool has_value(const Fields *fields)
{
    for (size_t i = 0; i < fields->count; i++)
        if (is_value(cell_kind(fields->field[i], false)))
            return true;
    return false;
}

void survey_take(Survey *survey, Lookahead *look, Cursor first, size_t rows)
{
    const Fields *fields = &look->fields;
    uint64_t before[SURVEY_FIELDS] = {0};
    Record record;
    *survey = (Survey){0};
    for (size_t seen = 0;
         seen < fewer(rows, SURVEY_ROWS) && look_record(look, &first, false, &record); seen++) {
        if (is_rule(record.text))
            continue;
        if (!has_value(fields))
            break;
        size_t width = fewer(fields_filled(fields), SURVEY_FIELDS);
        survey->ragged |= survey->rows > 0 && width != survey->width;
        survey->width = width > survey->width ? width : survey->width;
        for (size_t i = 0; i < width; i++) {
            Profile *profile = &survey->field[i];
            uint64_t hash = hash_text(HASH_START, fields->field[i]);
            if (survey->rows == 0)
                memcpy(profile->sample, fields->field[i].start,
                       fewer(fields->field[i].length, sizeof profile->sample - 1));
            profile->changes |= (uint64_t)(hash != before[i]) << survey->rows;
            before[i] = hash;
            add_cell(profile, fields->field[i]);
        }
        survey->rows++;
    }
}

bool survey_within(const Survey *survey, size_t field, double low, double high)
{
    return field < survey->width && survey->field[field].wholes == survey->rows &&
           survey->field[field].low >= low && survey->field[field].high <= high;
}

bool survey_all_differ(const Survey *survey, uint64_t changes)
{
    return changes == (UINT64_C(1) << survey->rows) - 1;
}

bool survey_finds_row_names(const Survey *survey)
{
    if (survey->width < 3 || survey->ragged)
        return false;
    const Profile *first = &survey->field[0];
    bool ends_in_text = survey->field[survey->width - 1].texts > 0;
    if (first->texts == survey->rows)
        return survey_all_differ(survey, first->changes) && !ends_in_text;
    return first->wholes == survey->rows && first->ascending && first->first <= 1 &&
           (!ends_in_text || survey->width > 3);
}

bool survey_starts_with_full_t(const Survey *survey)
{
    const Profile *first = &survey->field[0];
    return first->dates > 0 ? strchr(first->sample, ':') != NULL : first->numbers > first->wholes;
}
