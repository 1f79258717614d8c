/* Lines of names among the rows: the header again, or the header of another table. The layout never
 * changes; a table whose columns stand elsewhere gets one of its own. */
#include "read/records/lines.h"

#include "base/numeric.h"
#include "read/records/record.h"

#include <string.h>

/* How many fields a row has under a later header. */
static size_t width_under(const Layout *first, const Header *later)
{
    size_t width = first->width + later->count - later->label;
    return width - fewer(width, first->header.count - first->header.label);
}

/* Moves the columns to where a later header has their names. "A" is not "a" if the first header has
 * both. A column that was chosen by number stays, and is renamed if it had a name, other than a
 * time as in sar, that is no longer over it. Only beside named columns is that the same table. */
static bool follow_names(const Layout *layout, LaterNames *names, Column *columns)
{
    const Header *later = names->header;
    const Header *first = &layout->header;
    bool found = false;
    for (Column *column = columns; column < columns + layout_column_count(layout); column++) {
        Span name = span_of(column->title);
        size_t was = 0, is = 0, back = 0, matches = header_find(first, name, &was);
        if (!column->named && (name.length == 0 || cell_kind(name, false) == CELL_DATE))
            continue;
        bool kept = matches > 0 && header_find(later, name, &is) == matches &&
                    !(header_find(first, later->name[is], &back) && back != was);
        size_t shift = kept ? (is - later->label) - (was - first->label) : 0;
        if (column->named ? !kept || column->field + shift > MAX_COLUMNS
                          : (!kept || shift) && !layout->by_name)
            return false;
        names->renamed |= !column->named && (!kept || shift);
        column->field += column->named ? shift : 0;
        column->time += column->named && column->time ? shift : 0;
        found = true;
    }
    return found;
}

/* Starts the rows under a header, in the first table's columns if `columns` is NULL. */
static void start_part(LineReader *reader, size_t line, const Column *columns, size_t width)
{
    Input *input = reader->input;
    Layout moved = input->layout;
    size_t count = layout_column_count(&moved), same = 0;
    while (same < count && (!columns || columns[same].field == moved.columns[same].field))
        same++;
    reader->layout = &input->layout;
    reader->names.header = NULL;
    if (same < count || width != moved.width) {
        moved.columns =
            arena_copy(&input->arena, columns ? columns : moved.columns, count, sizeof *columns);
        moved.named += width - moved.width;
        moved.width = width;
        moved.valued = NULL;
        const Layout *kept = arena_copy(&input->arena, &moved, 1, sizeof moved);
        input->starved |= !kept || !moved.columns;
        reader->layout = input->starved ? reader->layout : kept;
    }
    INPUT_ADD(input, parts,
              (TablePart){line, input->frame.rows.count, width, width, reader->layout->columns});
}

static void note_other_table(LineReader *reader, const Header *names)
{
    if (reader->hidden.count == 0 && (!reader->hidden.line || reader->layout->by_name))
        reader->hidden = (PassedText){0, names->line, line_excerpt(names->text)};
}

static void take_header_again(LineReader *reader, const LaterNames *names)
{
    reader->now.header = reader->now.line > 0;
    reader->now.new_table |= reader->foreign && !reader->layout->by_name;
    if (names->renamed && names->columns)
        note_other_table(reader, names->header);
    reader->foreign = false;
    start_part(reader, names->header->line, names->columns,
               width_under(&reader->input->layout, names->header));
}

/* Names are words, but for as many numbers as the first header has: "wl,600,700". */
static bool may_be_names(const Layout *layout, const Fields *fields)
{
    size_t values = count_values(fields, false), filled = fields_filled(fields);
    return layout->header.line && values < filled && (filled > 1 || layout->header.count == 1) &&
           (values <= layout->header.values ||
            span_is(field_at(fields, layout->columns[0].field), layout->columns[0].title));
}

/* A line ranks higher if it has the chosen names, and higher still unless it is a comment with
 * another count of words than the first header. */
static LaterNames weigh_names(LineReader *reader)
{
    const Layout *first = &reader->input->layout;
    LaterNames names = {0};
    const Header *later = header_take(reader->fields, reader->text, reader->line, &names.arena);
    Column *columns =
        arena_copy(&names.arena, first->columns, layout_column_count(first), sizeof *columns);
    if ((reader->input->starved |= !later || !columns))
        return names;
    names.header = later;
    names.columns = follow_names(first, &names, columns) ? columns : NULL;
    for (size_t i = 0; i < later->count && names.rank == 0; i++)
        if (header_find(&first->header, later->name[i], NULL))
            names.rank = 1 + !!names.columns +
                         2 * (!later->comment || width_under(first, later) == first->width);
    return names;
}

/* Units below a line of names do not take its place, nor do other words below the header. */
bool later_table_note(LineReader *reader)
{
    const Layout *first = &reader->input->layout;
    LaterNames *waiting = &reader->names;
    bool comment = is_comment(reader->text);
    bool same = span_equal(span_trim(reader->text), first->header.text);
    uint64_t hash = fields_hash(reader->fields);
    for (size_t i = 0; i < HEADER_LINES && !same; i++) {
        if (first->header_hashes[i] == hash &&
            (comment || line_classify(first, reader->fields) == LINE_TEXT)) {
            reader->now.header |=
                !first->header.line && !comment && count_values(reader->fields, false) == 0;
            return true;
        }
    }
    if (!may_be_names(first, reader->fields))
        return false;
    LaterNames names = weigh_names(reader);
    bool below_header = reader->now.header && !comment;
    int least = waiting->header ? waiting->rank : below_header ? 1 : -1;
    /* The chosen names may have stood on several lines, of which this was the last. */
    bool again = names.header &&
                 ((names.columns && !comment) || (same && !(waiting->header && waiting->rank)));
    if (again) {
        take_header_again(reader, &names);
    } else if (names.header && names.rank >= least &&
               ((names.rank > least && !below_header) ||
                header_grade(names.header) > GRADE_SECONDARY)) {
        arena_free(&waiting->arena);
        *waiting = names;
        return false;
    }
    arena_free(&names.arena);
    return again;
}

/* Whether a value is no further from the last ones than thrice their spread. */
static bool is_near(double value, const double *values, size_t stride, size_t count)
{
    enum { WITNESSES = 32 };
    Extent last = {HUGE_VAL, -HUGE_VAL};
    for (size_t row = count - fewer(count, WITNESSES); row < count; row++)
        last = extent_including(last, values[row * stride]);
    double reach = last.high > last.low ? 3 * (last.high - last.low) : fabs(last.high);
    return last.low > last.high || (value >= last.low - reach && value <= last.high + reach);
}

/* Whether a line with a word for each column names t, or a column of the first header. Between
 * blanks, a comment may only speak of one, as "# temp stable" does. */
static bool names_a_column(const LineReader *reader, const Header *names)
{
    const Layout *layout = reader->layout;
    Span lead = names->name[fewer(names->label + layout->columns[0].field, names->count - 1)];
    if (reader->names.rank > 0 &&
        !(names->comment && layout->separator == BLANKS && layout->keys > 0))
        return true;
    return header_find(&layout->header, lead, NULL)
               ? names_are_same(lead, span_of(layout->columns[0].title))
               : layout->keys > 0 && name_is_of_t(lead) && !name_is_unit(lead);
}

/* A remark may have a word for each column by chance. "WARNING,low battery" is one. So are "Heater
 * on" and "# valve open, cold" if y stays near the last values, if t keeps its pace, or if a
 * comment starts a block with such a t. That proves nothing, so there is a warning unless the data
 * plainly go on. */
static bool is_remark(LineReader *reader, const Header *names)
{
    const Layout *layout = reader->layout;
    const Input *input = reader->input;
    const Rows *rows = &input->frame.rows;
    const double *t = rows->key[0].value;
    Key key = {.folded = false};
    double y;
    Span words = span_trim(comment_body(names->text));
    bool sentence = layout->indexed
                        ? names->comment || !reader->now.after_blank
                        : layout->separator == BLANKS || (names->comment && span_has(words, ' '));
    bool y_near = !layout->values ||
                  !record_read_number(
                      layout, field_at(reader->fields, layout->columns[layout->keys].field), &y) ||
                  is_near(y, rows->values, rows->stride, rows->count);
    bool t_near = layout->keys > 0 && rows->count > 0 &&
                  record_read_key(layout, layout->columns,
                                  record_cell(layout, reader->fields, layout->columns), &key,
                                  &(Problem){.line = 0}) &&
                  is_near(key.instant.value, t, 1, rows->count);
    size_t last = rows->count - 1;
    bool paced =
        t_near && rows->count > 1 &&
        fabs(key.instant.value - 2 * t[last] + t[last - 1]) <= fabs(t[last] - t[last - 1]) / 4;
    bool block =
        t_near && names->comment && input->breaks.item[input->breaks.count - 1].row == rows->count;
    if (!span_like(names->name[0], "error|warn|warning|alarm|info|note|event|comment|marker") &&
        !(sentence && (y_near || paced || block)))
        return false;
    bool doubt = names->comment ? !y_near || (layout->header.comment && !paced)
                                : layout->options->text == TEXT_SPLIT;
    if (doubt && !reader->warned_remark)
        warn_advising(reader->listener, names->line, ADVISE_REMARK, "",
                      "\"%s\" has a word for each column, but is taken for a remark and no header",
                      line_excerpt(names->text).text);
    reader->warned_remark |= doubt;
    return true;
}

static bool heads_foreign_table(LineReader *reader, const Header *names, bool lines_up)
{
    const Layout *layout = reader->layout;
    bool shares = reader->names.rank > 0;
    if (!shares && (!lines_up || header_grade(names) <= GRADE_SECONDARY))
        return false;
    bool unlike = line_is_unlike(layout, reader->fields);
    if (!layout->by_name || layout->options->keep_empty)
        return lines_up && (shares || reader->fields->count != layout->width);
    if (lines_up)
        return unlike || names_a_column(reader, names) || !is_remark(reader, names);
    return !names->comment && (layout->separator != BLANKS || unlike);
}

void later_table_meet(LineReader *reader)
{
    const Layout *first = &reader->input->layout;
    Fields *fields = reader->fields;
    const Header *names = reader->names.header;
    bool lines_up = names->count - names->label == fields_filled(fields) ||
                    width_under(first, names) == fields->count;
    if (lines_up && reader->names.columns) {
        take_header_again(reader, &reader->names);
        return;
    }
    /* "X0 0 0" under "Y_Unit V A" is a setting, and a short line without a y may be a footer. */
    LineKind kind = line_classify(reader->layout, fields);
    if (kind == LINE_EMPTY ? !first->by_name && !reader->names.rank && fields->count < first->width
                           : kind < LINE_EMPTY && !line_is_numbers(fields))
        return;
    reader->names.header = NULL;
    if (!heads_foreign_table(reader, names, lines_up))
        return;
    note_other_table(reader, names);
    Interruption *now = interruption_start(reader);
    now->text.count -= now->text.count == 1 && now->text.line == names->line; /* it is no text */
    now->new_table |= !first->by_name;
    reader->foreign = true;
    if (!first->by_name)
        start_part(reader, names->line, NULL, fields->count);
}

void later_tables_warn(const LineReader *reader)
{
    const PassedText *hidden = &reader->hidden;
    if (hidden->count > 0)
        warn_advising(reader->listener, hidden->line, ADVISE_NO_HEADER, "",
                      "the table under \"%s\" lacks a column that is named; passed over %zu row%s "
                      "under such names",
                      hidden->first.text, COUNTED(hidden->count));
    else if (hidden->line)
        warn_advising(reader->listener, hidden->line, ADVISE_NAMES, "",
                      "the table under \"%s\" has other columns than the first",
                      hidden->first.text);
}
