#include "read/detect/head.h"

#include "base/hash.h"
#include "base/numeric.h"
#include "read/cell.h"

#include <stdlib.h>
#include <string.h>

/* A quote that is still open after this many lines is taken for a stray one in a title. */
enum { LONGEST_RECORD = 1000 };

bool look_line(Head *head, Cursor *cursor, Span *line)
{
    if (cursor->offset >= head->limit || head->failure.text[0])
        return false;
    if (cursor->offset == head->text.length && !source_finished(head->source) &&
        !source_read(head->source, &head->text, &head->failure)) {
        head->failure.line *= cursor->line;
        return false;
    }
    if (cursor->offset == head->text.length)
        return false;
    Span rest = {head->text.bytes + cursor->offset, head->text.length - cursor->offset};
    *line = span_cut(&rest, '\n');
    *cursor = (Cursor){cursor->offset + line->length + 1, cursor->line + 1};
    return true;
}

static SplitStatus split_record(Head *head, Cursor *cursor)
{
    Span line = head->line;
    Cursor after = *cursor;
    if (head->comment)
        return fields_split(&head->fields, comment_body(line), true, &head->failure);
    SplitStatus status = fields_split(&head->fields, line, false, &head->failure);
    while (status == SPLIT_OPEN && cursor->line - after.line < LONGEST_RECORD &&
           look_line(head, cursor, &line))
        status = fields_split(&head->fields, line, false, &head->failure);
    head->line.start = head->text.bytes + head->start.offset; /* the text may have moved */
    if (status == SPLIT_DONE || status == SPLIT_FAILED)
        return status;
    *cursor = after;
    return fields_split(&head->fields, head->line, true, &head->failure);
}

static bool look(Head *head, Cursor *cursor, bool comments)
{
    for (head->start = *cursor; look_line(head, cursor, &head->line); head->start = *cursor) {
        head->comment = is_comment(head->line);
        if (head->comment && !comments)
            continue;
        if (split_record(head, cursor) == SPLIT_FAILED)
            head->failure.line = head->start.line;
        else if (fields_filled(&head->fields) > 0 && !is_rule(head->line))
            return true;
    }
    return false;
}

bool look_any(Head *head, Cursor *cursor)
{
    return look(head, cursor, true);
}

bool look_next(Head *head, Cursor *cursor)
{
    return look(head, cursor, false);
}

bool look_at(Head *head, Cursor cursor)
{
    return look(head, &cursor, true);
}

Header *look_header(Head *head, Cursor cursor, Arena *arena)
{
    if (!look_at(head, cursor))
        return NULL;
    Header *header = header_take(&head->fields, head->line, head->start.line, arena);
    return head_has_memory(head, header) ? header : NULL;
}

const FieldSurvey *look_over(Head *head, Cursor first, size_t rows)
{
    FieldSurvey *survey = &head->survey;
    const Fields *fields = &head->fields;
    uint64_t before[SURVEY_FIELDS] = {0};
    size_t whole_before[SURVEY_FIELDS] = {0};
    *survey = (FieldSurvey){.first = first, .end = first};
    for (; survey->rows < rows && look_next(head, &first); survey->rows++) {
        size_t width = fewer(fields_filled(fields), SURVEY_FIELDS), whole;
        if (count_values(&(Fields){.field = fields->field, .count = width}, true) == 0)
            break;
        survey->end = first;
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
    return survey;
}

bool head_has_memory(Head *head, bool enough)
{
    return enough || FAIL_MEMORY(&head->failure);
}

void head_free(Head *head)
{
    fields_free(&head->fields);
    free(head->notes.item);
    free(head->picker.start.item);
    free(head->picker.chosen.item);
}
