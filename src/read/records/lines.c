#include "read/records/lines.h"

#include "read/cell.h"
#include "read/records/record.h"
#include "read/records/record_warnings.h"

#include <stdio.h>

/* A row has come after the text, which was therefore no footer. */
static bool text_is_fault(LineReader *reader)
{
    size_t line = reader->text_line;
    reader->text_line = 0;
    return !line || input_add_fault(reader->input, line, NO_GROUP, reader->text_problem.text) ||
           FAIL_MEMORY(reader->problem);
}

bool lines_count_rows(LineReader *reader, size_t rows)
{
    if (rows == 0)
        return true;
    reader->line += rows;
    return frame_note_line(&reader->input->frame, reader->input->frame.rows.count - rows,
                           reader->line - rows) ||
           FAIL_MEMORY(reader->problem);
}

/* A note such as "2024-03-31 12:00" under rows of plain numbers is no damaged row. */
static bool is_damaged_row(const LineReader *reader)
{
    const Layout *layout = &reader->input->layout;
    Span lead = field_at(reader->fields, layout->columns[0].field);
    if (layout->kind == TIME_NUMBER && cell_kind(lead, false) == CELL_DATE &&
        cell_kind(field_at(reader->fields, layout->columns[0].field + 1), false) != CELL_NUMBER)
        return false;
    Likeness likeness = record_likeness(layout, reader->fields, false);
    return likeness >= LIKE_DAMAGED || (likeness == LIKE_LABELLED && lead.length == 0);
}

static bool take_bad_line(LineReader *reader, Span line, const Problem *why, bool malformed)
{
    Input *input = reader->input;
    bool after_blank = reader->blank_line + 1 == reader->record_line;
    if (after_blank && input->layout.header_line &&
        span_equal(span_trim(line), input->layout.header))
        return true;
    /* Below a line of text only a whole row proves that the data go on. */
    bool damaged = reader->text_line
                       ? record_likeness(&input->layout, reader->fields, false) == LIKE_ROW
                       : input->frame.rows.count == 0 || is_damaged_row(reader) ||
                             reader->line > reader->record_line + 1;
    if (!damaged) {
        if (!reader->text_line) {
            reader->text_line = reader->record_line;
            reader->text_problem = *why;
            reader->text_lines = 0;
            snprintf(reader->text, sizeof reader->text, "%.*s", SHOWN(span_trim(line)));
        }
        reader->text_lines++;
        return true;
    }
    uint32_t group = NO_GROUP;
    Span name = malformed ? (Span){"", 0} : reader->group;
    return text_is_fault(reader) &&
           (((name.length == 0 || input_find_group(input, name, &group)) &&
             input_add_fault(input, reader->record_line, group, why->text)) ||
            FAIL_MEMORY(reader->problem));
}

static bool read_row(const LineReader *reader, Instant keys[MAX_KEYS], Problem *why)
{
    const Layout *layout = &reader->input->layout;
    const Rows *rows = &reader->input->frame.rows;
    const Column *group = layout_group(layout);
    if (!record_read(layout, reader->fields, keys, rows->values + rows->count * rows->stride, why))
        return false;
    if (group && reader->group.length == 0)
        return FAIL(why, "column %zu names no group; fill it in", group->field + 1);
    return layout->keys > 0 || reader->fields->count >= layout->width ||
           record_likeness(layout, reader->fields, false) != LIKE_TEXT ||
           FAIL(why, "this line has no number in the columns used; start it with #");
}

static bool take_row(LineReader *reader, const Instant keys[MAX_KEYS])
{
    Input *input = reader->input;
    const Column *column = layout_group(&input->layout);
    size_t row = input->frame.rows.count;
    uint32_t group;
    if (!text_is_fault(reader))
        return false;
    bool stored = frame_note_line(&input->frame, row, reader->record_line) &&
                  (!column || (input_find_group(input, reader->group, &group) &&
                               input_set_group(input, row, group)));
    for (size_t k = 0; k < input->layout.keys; k++)
        stored = stored && rows_set_key(&input->frame.rows, k, row, keys[k]);
    input->frame.rows.count += stored;
    if (stored && !reader->warned_width)
        reader->warned_width = warn_of_width(&input->layout, reader->fields, row == 0,
                                             reader->listener, reader->record_line);
    return stored || FAIL_MEMORY(reader->problem);
}

static bool take_blank(LineReader *reader)
{
    reader->blanks = reader->blank_line + 1 == reader->record_line ? reader->blanks + 1 : 1;
    reader->blank_line = reader->record_line;
    return input_add_blank(reader->input, reader->record_line, reader->blanks) ||
           FAIL_MEMORY(reader->problem);
}

bool lines_take(LineReader *reader, Span line)
{
    Fields *fields = reader->fields;
    if (!fields->open)
        reader->record_line = reader->line;
    reader->line++;
    if (!fields->open && is_comment(line)) {
        reader->warned_comment =
            reader->warned_comment || warn_of_comment(&reader->input->layout, fields, line,
                                                      reader->listener, reader->record_line);
        return true;
    }
    SplitStatus status = fields_split(fields, line, reader->problem);
    if (status == SPLIT_FAILED)
        reader->problem->line = reader->record_line;
    if (status == SPLIT_FAILED || status == SPLIT_OPEN)
        return status == SPLIT_OPEN;
    /* In a file of one column, an empty field is written as two quotes. */
    if (fields_filled(fields) == 0 && !(reader->input->layout.lone && span_has(line, '"')))
        return take_blank(reader);
    reader->group = record_group(&reader->input->layout, fields, &reader->group_room);
    if (reader->group_room.failed || !rows_reserve(&reader->input->frame.rows, 1))
        return FAIL_MEMORY(reader->problem);
    Instant keys[MAX_KEYS] = {{0}};
    Problem why;
    bool malformed = status == SPLIT_MALFORMED;
    if (malformed)
        (void)FAIL(&why, "a quote is out of place or never closed; double a quote inside quotes");
    return !malformed && read_row(reader, keys, &why)
               ? take_row(reader, keys)
               : take_bad_line(reader, line, &why, malformed);
}

bool lines_finish(LineReader *reader)
{
    const Input *input = reader->input;
    const Layout *layout = &input->layout;
    if (reader->fields->open)
        return FAIL_AT_LINE(reader->problem, reader->record_line,
                            "a quote opens here and is never closed; add the closing quote");
    if (layout->count_line && layout->count != input->frame.rows.count && input->fault_count == 0)
        return FAIL_AT_LINE(reader->problem, layout->count_line,
                            "the count %zu does not match the "
                            "%zu rows below it; correct it, or pass over it with --skip",
                            layout->count, input->frame.rows.count);
    if (reader->text_line)
        warn_at(reader->listener, reader->text_line,
                "passed over a footer of %zu line%s, from "
                "\"%s\"; if it is data, correct it",
                reader->text_lines, reader->text_lines == 1 ? "" : "s", reader->text);
    return true;
}
