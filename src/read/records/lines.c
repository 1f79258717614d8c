#include "read/records/lines.h"

#include "read/cell.h"
#include "read/records/record.h"
#include "read/records/record_warnings.h"

#include <string.h>

bool lines_open(LineReader *reader, Input *input, Fields *fields, const Listener *listener,
                Problem *problem)
{
    const Layout *layout = &input->layout;
    *reader =
        (LineReader){.input = input,
                     .layout = *layout,
                     .fields = fields,
                     .listener = listener,
                     .problem = problem,
                     .line = layout->start.line,
                     .text = {.input = input, .layout = &reader->layout, .listener = listener}};
    size_t count = layout->keys + layout_stride(layout) + layout->groups;
    if (!(reader->layout.columns = arena_get(&input->arena, count, sizeof(Column))))
        return FAIL_MEMORY(problem);
    memcpy(reader->layout.columns, layout->columns, count * sizeof(Column));
    return input_add_part(input, layout->header.line, layout) || FAIL_MEMORY(problem);
}

void lines_close(LineReader *reader)
{
    buffer_free(&reader->group_room);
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

/* Whether a record that is no row fails its dataset at once, rather than count as text. Below text
 * only a whole row does, since it proves that the data go on. */
static bool is_bad_row(const LineReader *reader, Span text)
{
    const Layout *layout = &reader->layout;
    if (is_rule(text) || record_repeats_names(layout, reader->fields) ||
        (layout->header.line && span_equal(span_trim(text), layout->header.text)))
        return false;
    if (reader->text.now.line)
        return record_likeness(layout, reader->fields, false) == LIKE_ROW;
    if (reader->line > reader->record_line + 1)
        return true;
    /* A note such as "2024-03-31 12:00" under rows of plain numbers is no damaged row, nor is
     * "Total,55" under rows that have a date in the second of more columns. */
    size_t t = layout->columns[0].field;
    Span lead = field_at(reader->fields, t);
    CellKind kind = cell_kind(lead, false);
    if (layout->kind == TIME_NUMBER
            ? kind == CELL_DATE && cell_kind(field_at(reader->fields, t + 1), false) != CELL_NUMBER
            : kind == CELL_NUMBER && t > 0 && reader->fields->count == t + 1)
        return false;
    /* Under numbers without a unit, "3 rows,7" may be a footer. What follows it decides. */
    if (kind == CELL_TEXT && layout->options->text == TEXT_DETECT && layout->keys > 0 &&
        layout->columns[0].unit.length == 0 && !cell_resembles_number(lead) &&
        cell_kind(lead, true) == CELL_NUMBER)
        return false;
    return record_is_damaged(layout, reader->fields) ||
           (layout->options->text == TEXT_DETECT &&
            record_likeness(layout, reader->fields, false) >= LIKE_DAMAGED &&
            (reader->fields->count > 1 || !cell_has_letter(lead)));
}

static bool read_row(const LineReader *reader, Span group, Key keys[MAX_KEYS], Problem *why)
{
    const Layout *layout = &reader->layout;
    const Rows *rows = &reader->input->frame.rows;
    if (layout->options->keep_empty && layout->keys == 1 && layout->values == 0 &&
        cell_kind(field_at(reader->fields, layout->columns[0].field), false) <= CELL_MISSING) {
        keys[0].instant.value = VALUE_MISSING;
        return true;
    }
    if (!record_read(layout, reader->fields, keys, rows->values + rows->count * rows->stride, why))
        return false;
    if (layout->groups && group.length == 0)
        return FAIL(why, "column %zu names no group; fill it in, or list more columns in --group",
                    layout_group(layout)->field + 1);
    /* A short record without values may be text where there is no t, or below other text. */
    if (reader->fields->count >= layout->width || fields_filled(reader->fields) == 0 ||
        (layout->keys > 0 && !reader->text.now.text.count))
        return true;
    return record_likeness(layout, reader->fields, false) >
               (layout->keys ? LIKE_EMPTY : LIKE_TEXT) ||
           FAIL(why, "this line has no number in the columns used; start it with #");
}

static bool take_row(LineReader *reader, const Key keys[MAX_KEYS], Span name)
{
    Input *input = reader->input;
    const Layout *layout = &reader->layout;
    size_t row = input->frame.rows.count;
    uint32_t group = NO_GROUP;
    bool stored = (!layout->groups ||
                   (input_find_group(input, name, &group) && input_set_group(input, row, group))) &&
                  interruption_end(&reader->text, &keys[0].instant, group) &&
                  frame_note_line(&input->frame, row, reader->record_line);
    for (size_t k = 0; k < layout->keys; k++)
        stored = stored && rows_set_key(&input->frame.rows, k, row, keys[k].instant) &&
                 (!keys[k].folded || input_add_fold(input, (Fold){row, k}));
    input->frame.rows.count += stored;
    TablePart *part = &input->parts[input->part_count - 1];
    part->widest = reader->fields->count > part->widest ? reader->fields->count : part->widest;
    if (stored && !reader->warned_width)
        reader->warned_width =
            warn_of_width(layout, reader->fields, row == 0, reader->listener, reader->record_line);
    return stored;
}

static bool take_bad_row(LineReader *reader, Span name, const Problem *why)
{
    uint32_t group = NO_GROUP;
    return (name.length == 0 || input_find_group(reader->input, name, &group)) &&
           interruption_end(&reader->text, NULL, group) &&
           input_add_fault(reader->input, reader->record_line, group, why);
}

/* False if memory runs out. */
static bool take_record(LineReader *reader, Span text, bool malformed)
{
    Key keys[MAX_KEYS] = {{.folded = false}};
    Problem why;
    Line line = {reader->fields, text, reader->record_line,
                 reader->blank_line + 1 == reader->record_line, NULL};
    if (interruption_hides(&reader->text, &line))
        return interruption_take(&reader->text, &line);
    Span group = record_group(&reader->layout, reader->fields, &reader->group_room);
    if (reader->group_room.failed || !rows_reserve(&reader->input->frame.rows, 1))
        return false;
    if (malformed)
        (void)FAIL(&why, "a quote is out of place or never closed; double a quote inside quotes");
    else if (read_row(reader, group, keys, &why))
        return take_row(reader, keys, group);
    line.why = &why;
    return is_bad_row(reader, text) ? take_bad_row(reader, malformed ? span_of("") : group, &why)
                                    : interruption_take(&reader->text, &line);
}

static bool take_blank(LineReader *reader)
{
    reader->blanks = reader->blank_line + 1 == reader->record_line ? reader->blanks + 1 : 1;
    reader->blank_line = reader->record_line;
    return input_add_break(reader->input, reader->record_line, reader->blanks, false);
}

bool lines_take(LineReader *reader, Span text)
{
    Fields *fields = reader->fields;
    if (!fields->open)
        reader->record_line = reader->line;
    reader->line++;
    if (!fields->open && is_comment(text)) {
        reader->text.comment = reader->record_line;
        reader->warned_comment =
            reader->warned_comment ||
            warn_of_comment(&reader->layout, fields, text, reader->listener, reader->record_line);
        return true;
    }
    SplitStatus status = fields_split(fields, text, reader->problem);
    if (status == SPLIT_FAILED)
        reader->problem->line = reader->record_line;
    if (status == SPLIT_FAILED || status == SPLIT_OPEN)
        return status == SPLIT_OPEN;
    /* In a file of one column, an empty field is written as two quotes. */
    bool blank = fields_filled(fields) == 0 && !reader->layout.options->keep_empty &&
                 !(reader->layout.lone && span_has(text, '"'));
    return (blank ? take_blank(reader) : take_record(reader, text, status == SPLIT_MALFORMED)) ||
           FAIL_MEMORY(reader->problem);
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
                            "the count %zu does not match the %zu rows below it; correct it, or "
                            "pass over it with --skip",
                            layout->count, input->frame.rows.count);
    if (!interruptions_finish(&reader->text))
        return FAIL_MEMORY(reader->problem);
    return input->frame.rows.count > 0 || input->fault_count > 0 ||
           FAIL_AT_LINE(reader->problem, layout->start.line,
                        "no row of numbers starts here; check --columns, --separator and --skip");
}
