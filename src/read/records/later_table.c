#include "read/records/later_table.h"

#include "base/numeric.h"
#include "read/records/record.h"

#include <string.h>

static size_t name_count(const Header *header)
{
    return header->count - header->label;
}

/* Where a later header has the column's name, as a distance from where the first has it. A column
 * that was chosen by number must be in its place, unless its name is none, or a time as in sar. */
static bool find_shift(const Header *first, const Header *later, const Column *column,
                       size_t *shift)
{
    size_t was = 0, is = 0;
    Span name = span_of(column->title);
    *shift = 0;
    if (!column->named && cell_kind(name, false) != CELL_TEXT)
        return true;
    size_t matches = header_find(first, name, &was);
    if (matches == 0 || header_find(later, name, &is) != matches)
        return false;
    size_t back = was; /* "A" is not "a" if the first header has both */
    if (header_find(first, later->name[is], &back) && back != was)
        return false;
    *shift = (is - later->label) - (was - first->label);
    return column->named || *shift == 0;
}

static bool has_chosen_names(const Layout *layout, const Header *later)
{
    size_t shift, found = 0;
    for (size_t k = 0; k < layout_column_count(layout); k++) {
        const Column *column = &layout->columns[k];
        if (!find_shift(&layout->header, later, column, &shift) ||
            column->field + shift > MAX_COLUMNS)
            return false;
        found += header_find(later, span_of(column->title), &shift);
    }
    return found > 0;
}

/* Starts the rows under a header. With `names`, the columns follow theirs. */
static bool start_part(LaterTables *tables, size_t line, const Header *names, size_t width)
{
    Input *input = tables->input;
    const Layout *first = &input->layout;
    size_t count = layout_column_count(first), shift = 0;
    for (size_t k = 0; names && k < count && shift == 0; k++)
        find_shift(&first->header, names, &first->columns[k], &shift);
    tables->layout = first;
    tables->names.line = 0;
    if (shift == 0 && width == first->width)
        return input_add_part(input, line, first);
    Layout *moved = arena_get(&input->arena, 1, sizeof *moved);
    Column *columns = arena_get(&input->arena, count, sizeof *columns);
    if (!moved || !columns)
        return false;
    *moved = *first;
    moved->columns = memcpy(columns, first->columns, count * sizeof *columns);
    moved->named += width - first->width;
    moved->width = width;
    moved->valued = NULL;
    for (size_t k = 0; names && k < count; k++) {
        find_shift(&first->header, names, &first->columns[k], &shift);
        columns[k].field += shift;
        columns[k].time += columns[k].time ? shift : 0;
    }
    tables->layout = moved;
    return input_add_part(input, line, moved);
}

static size_t width_under(const Layout *first, const Header *later)
{
    size_t width = first->width + name_count(later);
    return width - fewer(width, name_count(&first->header));
}

static LaterHeader follow(LaterTables *tables, const Header *later)
{
    tables->foreign = false;
    return start_part(tables, later->line, later, width_under(&tables->input->layout, later))
               ? HEADER_AGAIN
               : HEADER_NO_MEMORY;
}

/* Names are words, but for as many numbers as the first header has: "wl,600,700". */
static bool may_be_names(const Layout *layout, const Fields *fields)
{
    size_t values = count_values(fields, false), filled = fields_filled(fields);
    return layout->header.line && values < filled && (filled > 1 || layout->header.count == 1) &&
           (values <= layout->header.values ||
            span_is(field_at(fields, layout->columns[0].field), layout->columns[0].title));
}

LaterHeader later_tables_note(LaterTables *tables, const Fields *fields, Span text, size_t line,
                              bool below_header)
{
    const Layout *first = &tables->input->layout;
    /* The words that stood above the data are units, or names that did not line up. */
    if (first->above == fields_hash(fields) && !span_equal(span_trim(text), first->header.text) &&
        !is_comment(text) && line_classify(first, fields) == LINE_TEXT)
        return first->header.line || count_values(fields, false) ? HEADER_PART : HEADER_AGAIN;
    for (const Header *part = first->header.above; part; part = part->above)
        if (span_equal(span_trim(text), part->text))
            return HEADER_PART;
    if (!may_be_names(first, fields))
        return HEADER_NONE;
    Arena arena = {0};
    Header later;
    bool copied = header_take(&later, fields, text, line, &arena), shares = false;
    bool waiting = tables->names.line && tables->shares;
    for (size_t i = 0; copied && i < later.count && !shares; i++)
        shares = header_find(&first->header, later.name[i], &(size_t){0}) > 0;
    LaterHeader result = copied ? HEADER_NONE : HEADER_NO_MEMORY;
    /* The chosen names may have stood on several lines, of which this was the last. */
    if (copied && !later.comment &&
        (has_chosen_names(first, &later) ||
         (!waiting && span_equal(later.text, first->header.text)))) {
        result = follow(tables, &later);
    } else if (copied &&
               !(header_is_secondary(&later) && (below_header || tables->names.line || !shares)) &&
               (shares || (!waiting && !below_header)) &&
               !(waiting && later.comment && has_chosen_names(first, &tables->names))) {
        arena_free(&tables->arena);
        tables->arena = arena;
        tables->names = later;
        tables->shares = shares;
        return HEADER_NONE;
    }
    arena_free(&arena);
    return result;
}

/* Whether the record's y is like the last ones: no further from them than thrice their spread. */
static bool goes_on(const LaterTables *tables, const Fields *fields)
{
    enum { WITNESSES = 32 };
    const Layout *layout = tables->layout;
    const Rows *rows = &tables->input->frame.rows;
    Extent last = {HUGE_VAL, -HUGE_VAL};
    double y;
    if (!layout->values ||
        !record_read_number(layout, field_at(fields, layout->columns[layout->keys].field), &y))
        return true;
    for (size_t row = rows->count - fewer(rows->count, WITNESSES); row < rows->count; row++)
        last = extent_including(last, rows->values[row * rows->stride]);
    double reach = last.high > last.low ? 3 * (last.high - last.low) : fabs(last.high);
    return last.low > last.high || (y >= last.low - reach && y <= last.high + reach);
}

/* "Heater on" and "# valve open, cold" have a word for each of two columns by chance. They are a
 * remark if y goes on as before. That proves nothing, so one that is written like the header gets a
 * warning. */
static bool is_remark(LaterTables *tables, const Fields *fields)
{
    const Header *names = &tables->names;
    bool sentence = fields->separator == BLANKS || tables->layout->indexed ||
                    (names->comment && names->text.length > 2 &&
                     memchr(names->text.start + 2, ' ', names->text.length - 2));

    if (!sentence || !goes_on(tables, fields))
        return false;
    if (!tables->doubted && (names->comment ? tables->layout->header.comment
                                            : tables->layout->options->text == TEXT_SPLIT))
        warn_advising(tables->listener, names->line, ADVISE_REMARK, "",
                      "\"%s\" has a word for each column, but is taken for a remark and no header",
                      line_excerpt(names->text).text);
    tables->doubted = true;
    return true;
}

static bool heads_foreign_table(LaterTables *tables, const Fields *fields, bool lines_up)
{
    const Layout *layout = tables->layout;
    if (!layout->by_name || layout->options->keep_empty)
        return lines_up && (tables->shares || fields->count != layout->width);
    if (lines_up)
        return tables->shares || line_is_unlike(layout, fields) || !is_remark(tables, fields);
    return tables->shares && !tables->names.comment &&
           (layout->separator != BLANKS || line_is_unlike(layout, fields));
}

LaterHeader later_tables_meet(LaterTables *tables, const Fields *fields)
{
    const Layout *first = &tables->input->layout;
    Header *names = &tables->names;
    size_t filled = fields_filled(fields);
    bool lines_up = name_count(names) == filled || width_under(first, names) == fields->count;
    if (names->comment && lines_up && has_chosen_names(first, names))
        return follow(tables, names);
    /* "X0 0 0" under "Y_Unit V A" is a setting, and no table. */
    if (line_classify(tables->layout, fields) < LINE_EMPTY && !line_is_numbers(fields))
        return HEADER_NONE;
    bool foreign = heads_foreign_table(tables, fields, lines_up);
    size_t line = names->line;
    names->line = 0;
    if (!foreign)
        return HEADER_NONE;
    if (!tables->foreign_line) {
        tables->foreign_line = line;
        tables->foreign_names = line_excerpt(names->text);
    }
    tables->foreign = true;
    return first->by_name || start_part(tables, line, NULL, fields->count) ? HEADER_FOREIGN
                                                                           : HEADER_NO_MEMORY;
}

void later_tables_warn(const LaterTables *tables)
{
    if (tables->foreign_line && tables->layout->by_name)
        warn_at(tables->listener, tables->foreign_line,
                "the table under \"%s\" lacks a column that is named; passed over %zu row%s under "
                "such names",
                tables->foreign_names.text, tables->hidden, tables->hidden == 1 ? "" : "s");
    else if (tables->foreign_line)
        warn_advising(tables->listener, tables->foreign_line, ADVISE_NAMES, "",
                      "the table under \"%s\" has other columns than the first",
                      tables->foreign_names.text);
}
