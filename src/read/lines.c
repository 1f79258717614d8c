#include "read/lines.h"

#include "read/cell.h"
#include "read/doubts.h"
#include "read/row.h"

#include <stdio.h>

/* A row has come after the text, which was therefore no footer. */
static bool text_is_fault(LineReader *reader)
{
    size_t line = reader->text_line;
    reader->text_line = 0;
    return !line || sheet_add_fault(reader->sheet, line, NO_GROUP, reader->text_problem.text) ||
           FAIL_MEMORY(reader->problem);
}

bool lines_count_rows(LineReader *reader, size_t rows)
{
    if (rows == 0)
        return true;
    reader->line += rows;
    return sheet_note_line(reader->sheet, reader->sheet->rows.count - rows, reader->line - rows) ||
           FAIL_MEMORY(reader->problem);
}

/* A note such as "2024-03-31 12:00" under rows of plain numbers is no damaged row. */
static bool is_damaged_row(const LineReader *reader)
{
    const Layout *layout = &reader->sheet->layout;
    Span lead = field_at(reader->fields, layout->columns[0].field);
    if (layout->kind == TIME_NUMBER && cell_kind(lead, false) == CELL_DATE &&
        cell_kind(field_at(reader->fields, layout->columns[0].field + 1), false) != CELL_NUMBER)
        return false;
    Likeness likeness = row_likeness(layout, reader->fields, false);
    return likeness >= LIKE_DAMAGED || (likeness == LIKE_LABELLED && lead.length == 0);
}

static bool take_bad_line(LineReader *reader, Span line, const Problem *why, bool malformed)
{
    Sheet *sheet = reader->sheet;
    bool after_blank = reader->blank_line + 1 == reader->record_line;
    if (after_blank && sheet->layout.header_line &&
        span_equal(span_trim(line), sheet->layout.header))
        return true;
    /* Below a line of text only a whole row proves that the data go on. */
    bool damaged = reader->text_line
                       ? row_likeness(&sheet->layout, reader->fields, false) == LIKE_ROW
                       : sheet->rows.count == 0 || is_damaged_row(reader) ||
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
    const Column *column = layout_group(&sheet->layout);
    Span name = column && !malformed ? field_at(reader->fields, column->field) : (Span){"", 0};
    return text_is_fault(reader) &&
           (((name.length == 0 || sheet_find_group(sheet, name, &group)) &&
             sheet_add_fault(sheet, reader->record_line, group, why->text)) ||
            FAIL_MEMORY(reader->problem));
}

static bool read_row(const LineReader *reader, Moment keys[MAX_KEYS], Problem *why)
{
    const Layout *layout = &reader->sheet->layout;
    const Rows *rows = &reader->sheet->rows;
    const Column *group = layout_group(layout);
    if (!row_read(layout, reader->fields, keys, rows->values + rows->count * rows->stride, why))
        return false;
    if (group && field_at(reader->fields, group->field).length == 0)
        return FAIL(why, "column %zu names no group; fill it in", group->field + 1);
    return layout->keys > 0 || reader->fields->count >= layout->width ||
           row_likeness(layout, reader->fields, false) != LIKE_TEXT ||
           FAIL(why, "this line has no number in the columns used; start it with #");
}

static bool take_row(LineReader *reader, const Moment keys[MAX_KEYS])
{
    Sheet *sheet = reader->sheet;
    const Column *column = layout_group(&sheet->layout);
    size_t row = sheet->rows.count;
    uint32_t group;
    if (!text_is_fault(reader))
        return false;
    bool stored =
        sheet_note_line(sheet, row, reader->record_line) &&
        (!column || (sheet_find_group(sheet, field_at(reader->fields, column->field), &group) &&
                     sheet_set_group(sheet, row, group)));
    for (size_t k = 0; k < sheet->layout.keys; k++)
        stored = stored && rows_set_key(&sheet->rows, k, row, keys[k]);
    sheet->rows.count += stored;
    if (stored && !reader->warned_width)
        reader->warned_width = doubt_width(&sheet->layout, reader->fields, row == 0,
                                           reader->listener, reader->record_line);
    return stored || FAIL_MEMORY(reader->problem);
}

static bool take_blank(LineReader *reader)
{
    reader->blanks = reader->blank_line + 1 == reader->record_line ? reader->blanks + 1 : 1;
    reader->blank_line = reader->record_line;
    return sheet_add_blank(reader->sheet, reader->record_line, reader->blanks) ||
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
            reader->warned_comment || doubt_comment(&reader->sheet->layout, fields, line,
                                                    reader->listener, reader->record_line);
        return true;
    }
    SplitStatus status = fields_split(fields, line, reader->problem);
    if (status == SPLIT_FAILED)
        reader->problem->line = reader->record_line;
    if (status == SPLIT_FAILED || status == SPLIT_OPEN)
        return status == SPLIT_OPEN;
    /* In a file of one column, an empty field is written as two quotes. */
    if (fields_filled(fields) == 0 && !(reader->sheet->layout.lone && span_has(line, '"')))
        return take_blank(reader);
    if (!rows_reserve(&reader->sheet->rows, 1))
        return FAIL_MEMORY(reader->problem);
    Moment keys[MAX_KEYS] = {{0}};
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
    const Sheet *sheet = reader->sheet;
    const Layout *layout = &sheet->layout;
    if (reader->fields->open)
        return FAIL_AT_LINE(reader->problem, reader->record_line,
                            "a quote opens here and is never closed; add the closing quote");
    if (layout->count_line && layout->count != sheet->rows.count && sheet->fault_count == 0)
        return FAIL_AT_LINE(reader->problem, layout->count_line,
                            "the count %zu does not match the "
                            "%zu rows below it; correct it, or pass over it with --skip",
                            layout->count, sheet->rows.count);
    if (reader->text_line)
        warn_at(reader->listener, reader->text_line,
                "passed over a footer of %zu line%s, from "
                "\"%s\"; if it is data, correct it",
                reader->text_lines, reader->text_lines == 1 ? "" : "s", reader->text);
    return true;
}
