#include "read/records/lines.h"

#include "read/records/record.h"

bool lines_open(LineReader *reader, Input *input, Fields *fields, const Listener *listener,
                Problem *problem)
{
    const Layout *layout = &input->layout;
    *reader = (LineReader){.input = input,
                           .fields = fields,
                           .listener = listener,
                           .problem = problem,
                           .line = layout->start.line,
                           .text = {.input = input, .listener = listener},
                           .tables = {.input = input, .listener = listener, .layout = layout}};
    return input_add_part(input, layout->header.line, layout) || FAIL_MEMORY(problem);
}

void lines_close(LineReader *reader)
{
    buffer_free(&reader->group_room);
    arena_free(&reader->tables.arena);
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

/* In "2,1,234" the comma before field `extra` may be a number's own. */
static bool may_split_a_number(const Layout *layout, const Fields *fields, size_t extra)
{
    Span before = field_at(fields, extra - 1), after = field_at(fields, extra);
    size_t digits;
    return layout->separator == ',' && span_has_digit(before) && !span_has(before, '.') &&
           span_to_count(span_cut(&after, '.'), &digits) &&
           (extra > 1 || (!layout->decimal && fields->count == 2));
}

/* Between blanks, a field that is empty or has a blank in it moves all that follow. */
static bool may_be_shifted(const Layout *layout, const Fields *fields)
{
    size_t used = layout->columns[layout->keys + layout->values - 1].field;
    if (layout->separator != BLANKS || fields->count == layout->width)
        return false;
    if (fields->count < layout->width)
        return layout->header.line &&
               fields->count > layout->columns[0].field + layout->columns[0].span;
    for (size_t i = layout->columns[0].span; i < used && i < fields->count; i++)
        if (cell_kind(fields->field[i], false) == CELL_TEXT)
            return true;
    return false;
}

/* The first row is held against the header, and the others against the first. Without a header,
 * rows of different lengths are common enough to pass, unless a word comes before the values. */
static void warn_of_width(LineReader *reader, bool first)
{
    const Layout *layout = reader->tables.layout;
    const Fields *fields = reader->fields;
    size_t expected = first && layout->named > 0 ? layout->named : layout->width;
    if (reader->warned_width || fields->count == expected || layout->options->matrix ||
        layout->values == 0)
        return;
    /* "1948 2024" may give the sizes or limits of a wider table. */
    reader->wider += !layout->header.line && fields->count > expected &&
                     reader->wider + 1 == reader->input->frame.rows.count;
    if (reader->wider == 3 && reader->input->frame.rows.count == 3)
        warn_advising(reader->listener, layout->start.line, ADVISE_SKIP,
                      number_text((double)layout->start.line).text,
                      "this row has %zu fields where the next have %zu", expected, fields->count);
    bool split = may_split_a_number(layout, fields, expected);
    bool surplus =
        layout->header.line && cell_kind(field_at(fields, expected), false) == CELL_NUMBER;
    reader->warned_width = split || (!first && layout->named <= layout->width &&
                                     (surplus || may_be_shifted(layout, fields)));
    if (reader->warned_width)
        warn_advising(reader->listener, reader->record_line,
                      split ? ADVISE_COMMA_IN_NUMBER : ADVISE_CHECK_ROW, "",
                      "this row has %zu fields where the %s has %zu", fields->count,
                      first ? "header" : "first", expected);
}

static bool store_row(LineReader *reader, const Key *keys, uint32_t group)
{
    Input *input = reader->input;
    size_t row = input->frame.rows.count;
    bool stored = (group == NO_GROUP || input_set_group(input, row, group)) &&
                  frame_note_line(&input->frame, row, reader->record_line);
    for (size_t k = 0; k < input->frame.rows.keys; k++)
        stored = stored && rows_set_key(&input->frame.rows, k, row, keys[k].instant) &&
                 (!keys[k].folded || input_add_fold(input, (Fold){row, k}));
    input->frame.rows.count += stored;
    return stored;
}

/* Makes a row "t y" of each value of a wide table's line, where record_read has left them. Empty
 * cells at its ends only make the series shorter, but the t of the nearest may be the outer edge of
 * a bin. */
static bool store_series(LineReader *reader, size_t first, size_t end, uint32_t group)
{
    Input *input = reader->input;
    const Layout *layout = reader->tables.layout;
    Rows *rows = &input->frame.rows;
    const double *values = rows->values + rows->count;
    int side =
        layout->options->bin_edge *
        instant_compare(layout->heading[layout->values - 1].instant, layout->heading[0].instant);
    size_t edge = side > 0 && end < layout->values ? end++
                  : side < 0 && first > 0          ? --first
                                                   : SIZE_MAX;
    bool stored = group != NO_GROUP || input_add_break(input, reader->record_line, 1, true);
    for (size_t j = first; j < end && stored; j++) {
        rows->values[rows->count] = j == edge          ? VALUE_ABSENT
                                    : isnan(values[j]) ? VALUE_MISSING
                                                       : values[j];
        stored =
            (!layout->options->keep_bytes || input_add_field(input, layout->columns[j].field)) &&
            store_row(reader, &layout->heading[j], group);
    }
    return stored;
}

static bool take_row(LineReader *reader, const Key keys[MAX_KEYS], const double *values, Span name)
{
    Input *input = reader->input;
    const Layout *layout = reader->tables.layout;
    TablePart *part = &input->parts[input->part_count - 1];
    size_t first = 0, end = layout->heading ? layout->values : 1, known = input->group_count;
    uint32_t group = NO_GROUP;
    Problem twice;
    part->widest = reader->fields->count > part->widest ? reader->fields->count : part->widest;
    warn_of_width(reader, input->frame.rows.count == 0);
    while (layout->heading && first < end && (isnan(values[first]) || isnan(values[end - 1])))
        isnan(values[first]) ? first++ : end--;
    if (first == end)
        return input_add_untimed(input, reader->record_line);
    if ((layout->groups && !input_find_group(input, name, &group)) ||
        !interruption_end(&reader->text, &keys[0].instant, group))
        return false;
    if (!layout->heading || !layout->groups || input->group_count > known)
        return layout->heading ? store_series(reader, first, end, group)
                               : store_row(reader, keys, group);
    (void)FAIL_ADVISING(&twice, 0, ADVISE_MORE_GROUPS, "", "an earlier row is also named \"%.*s\"",
                        SHOWN(name));
    return input_add_fault(input, reader->record_line, group, &twice);
}

static bool take_bad_row(LineReader *reader, Span name, const Problem *why)
{
    uint32_t group = NO_GROUP;
    return (name.length == 0 || input_find_group(reader->input, name, &group)) &&
           interruption_end(&reader->text, NULL, group) &&
           input_add_fault(reader->input, reader->record_line, group, why);
}

static Interruption *interrupt(LineReader *reader)
{
    Interruption *now = &reader->text.now;
    if (!now->line) {
        now->line = reader->record_line;
        now->after_blank = reader->blank_line + 1 == reader->record_line;
    }
    return now;
}

static void pass_text(PassedText *passed, Span text, size_t line)
{
    if (passed->count++ == 0)
        *passed = (PassedText){1, line, line_excerpt(text)};
}

static bool take_text(LineReader *reader, Span text, LineKind kind, const Problem *why)
{
    const Layout *layout = &reader->input->layout;
    Interruption *now = interrupt(reader);
    bool was_foreign = reader->tables.foreign;
    LaterHeader header =
        later_tables_note(&reader->tables, reader->fields, text, reader->record_line, now->header);
    now->header |= header == HEADER_AGAIN;
    now->new_table |= header == HEADER_AGAIN && was_foreign && !layout->by_name;
    if (header != HEADER_NONE)
        return header != HEADER_NO_MEMORY;
    if (later_tables_hide(&reader->tables) && count_values(reader->fields, true) > 0)
        return ++reader->tables.hidden;
    Span label = field_at(reader->fields, layout->columns[0].field);
    now->suspect |= kind == LINE_LABELLED &&
                    (span_has_digit(label) || (label.length == 1 && is_letter(*label.start)));
    if (now->text.count == 0)
        now->refusal = *why;
    pass_text(&now->text, text, reader->record_line);
    now->words |= kind == LINE_TEXT;
    if (kind > LINE_LABELLED || line_is_numbers(reader->fields) ||
        (kind == LINE_LABELLED && (now->header || (!now->after_blank && !now->words))))
        pass_text(&now->numbers, text, reader->record_line);
    if (kind == LINE_DAMAGED && now->damaged++ == 0) {
        now->damage = *why;
        now->damage.line = reader->record_line;
    }
    return true;
}

/* Lets the names above a record with values take effect. Those of another table are no text. */
static bool meet_names(LineReader *reader)
{
    Interruption *now = &reader->text.now;
    size_t line = reader->tables.names.line;
    if (!line || count_values(reader->fields, true) == 0)
        return true;
    LaterHeader header = later_tables_meet(&reader->tables, reader->fields);
    now->header |= header == HEADER_AGAIN && now->line;
    if (header == HEADER_FOREIGN) {
        interrupt(reader)->new_table |= !reader->input->layout.by_name;
        now->text.count -= now->text.count == 1 && now->text.line == line;
    }
    return header != HEADER_NO_MEMORY;
}

/* A damaged row fails its dataset at once, unless it may be a part of a footer: it stands below
 * text, or is like "3 rows,7" under numbers without a unit. It may also be sar's header. */
static bool may_be_text(const LineReader *reader)
{
    const Layout *layout = reader->tables.layout;
    const Column *last = &layout->columns[layout->keys + layout->values - 1];
    Span lead = field_at(reader->fields, layout->columns[0].field);
    return reader->text.now.line ||
           (last->title[0] && span_is(field_at(reader->fields, last->field), last->title) &&
            cell_kind(span_of(last->title), true) == CELL_TEXT) ||
           (layout->options->text == TEXT_DETECT && reader->input->frame.rows.count > 0 &&
            layout->keys > 0 && !layout->columns[0].unit.length &&
            cell_kind(lead, false) == CELL_TEXT && cell_has_letter(lead) &&
            !cell_resembles_number(lead));
}

/* In a wide table, a line that starts with the header's corner is a header, and must have the same
 * t. */
static bool is_wide_header(const LineReader *reader)
{
    const Layout *layout = &reader->input->layout;
    return layout->heading && layout->groups && layout->names[0].length > 0 &&
           span_equal(field_at(reader->fields, 0), layout->names[0]) &&
           fields_filled(reader->fields) > 2;
}

static bool take_wide_header(LineReader *reader)
{
    Problem why;
    (void)FAIL(&why, "this header has other t than the first; give each table a file of its own");
    return fields_hash(reader->fields) == reader->input->layout.above ||
           input_add_fault(reader->input, reader->record_line, NO_GROUP, &why);
}

/* False if memory runs out. */
static bool take_record(LineReader *reader, Span text, bool malformed)
{
    Rows *rows = &reader->input->frame.rows;
    if (is_wide_header(reader))
        return take_wide_header(reader);
    if (!meet_names(reader) ||
        !rows_reserve(rows, reader->input->layout.heading ? reader->input->layout.values : 1))
        return false;
    const Layout *layout = reader->tables.layout;
    const Fields *fields = reader->fields;
    Key keys[MAX_KEYS] = {{.instant = {VALUE_MISSING, 0}}};
    Problem why;
    double *values = rows->values + rows->count * rows->stride;
    Span group = record_group(layout, fields, &reader->group_room);
    if (reader->group_room.failed)
        return false;
    bool read = !malformed && record_read(layout, fields, keys, values, &why);
    /* What reads with a number for y needs no classifying. */
    LineKind kind =
        read && (!layout->values || !isnan(values[0])) ? LINE_ROW : line_classify(layout, fields);
    if (read && layout->groups && group.length == 0)
        read = FAIL_ADVISING(&why, 0, ADVISE_MORE_GROUPS, "", "column %zu names no group",
                             layout_group(layout)->field + 1);
    else if (malformed)
        (void)FAIL(&why, "a quote is out of place or never closed; double a quote inside quotes");
    else if (read && kind <= LINE_EMPTY)
        (void)FAIL_ADVISING(&why, 0, ADVISE_CORRECT_T, "",
                            "this line has no number in the columns used");
    /* A short line without values is text below other text, as is "3 rows" under "3 ms". */
    if (kind == LINE_EMPTY && fields->count < layout->width &&
        (reader->text.now.text.count > 0 || !read))
        kind = LINE_TEXT;
    bool placeless = kind == LINE_UNTIMED || kind == LINE_VOID || fields_filled(fields) == 0;
    if (later_tables_hide(&reader->tables) ||
        (placeless && reader->text.now.text.count > 0 && rows->count > 0 && layout->keys > 0))
        return take_text(reader, text, kind, &why);
    if ((read && (kind >= LINE_EMPTY || placeless)) ||
        (placeless && layout->options->keep_empty && layout->values == 0)) {
        reader->tables.names.line = 0;
        return take_row(reader, keys, values, group);
    }
    if (placeless && layout->keys > 0)
        return input_add_untimed(reader->input, reader->record_line);
    if (kind >= LINE_EMPTY || (kind == LINE_DAMAGED && !may_be_text(reader)) ||
        (reader->line > reader->record_line + 1 && !reader->text.now.line))
        return take_bad_row(reader, malformed ? span_of("") : group, &why);
    return take_text(reader, text, kind, &why);
}

static bool take_blank(LineReader *reader)
{
    reader->blanks = reader->blank_line + 1 == reader->record_line ? reader->blanks + 1 : 1;
    reader->blank_line = reader->record_line;
    return input_add_break(reader->input, reader->record_line, reader->blanks, false);
}

/* A comment can head a table only for columns that were chosen by name, or a wide one. */
static bool take_comment(LineReader *reader, Span text)
{
    const Layout *layout = reader->tables.layout;
    Problem ignored;
    reader->text.comment = reader->record_line;
    reader->warned_comment =
        reader->warned_comment ||
        warn_of_comment(layout, reader->fields, text, reader->listener, reader->record_line);
    if (!layout->by_name && !layout->heading)
        return true;
    if (fields_split_line(reader->fields, comment_body(text), &ignored) == SPLIT_FAILED)
        return !reader->fields->out_of_memory;
    if (layout->heading)
        return !is_wide_header(reader) || count_values(reader->fields, true) < 2 ||
               take_wide_header(reader);
    return later_tables_note(&reader->tables, reader->fields, text, reader->record_line, false) !=
           HEADER_NO_MEMORY;
}

bool lines_take(LineReader *reader, Span text)
{
    Fields *fields = reader->fields;
    const Layout *layout = &reader->input->layout;
    if (!fields->open)
        reader->record_line = reader->line;
    reader->line++;
    if (!fields->open && is_comment(text))
        return take_comment(reader, text) || FAIL_MEMORY(reader->problem);
    SplitStatus status = fields_split(fields, text, reader->problem);
    if (status == SPLIT_FAILED)
        reader->problem->line = reader->record_line;
    if (status == SPLIT_FAILED || status == SPLIT_OPEN)
        return status == SPLIT_OPEN;
    /* In a file of one column, an empty field is written as two quotes, and "---" is no border. */
    bool may_be_cell = layout->lone && layout->indexed && !reader->text.now.header;
    if (fields_filled(fields) == 0 && !(layout->lone && span_has(text, '"')) &&
        !(layout->options->keep_empty && !layout->groups && !reader->text.now.text.count))
        return take_blank(reader) || FAIL_MEMORY(reader->problem);
    if (is_rule(text) && !may_be_cell)
        return interrupt(reader) != NULL;
    return take_record(reader, text, status == SPLIT_MALFORMED) || FAIL_MEMORY(reader->problem);
}

bool lines_finish(LineReader *reader)
{
    const Input *input = reader->input;
    const Layout *layout = &input->layout;
    if (reader->fields->open)
        return FAIL_AT_LINE(reader->problem, reader->record_line,
                            "a quote opens here and is never closed; add the closing quote");
    if (layout->count_line && layout->count != input->frame.rows.count && input->fault_count == 0)
        return FAIL_ADVISING(reader->problem, layout->count_line, ADVISE_SKIP,
                             number_text((double)layout->count_line).text,
                             "the count %zu does not match the %zu rows below it", layout->count,
                             input->frame.rows.count);
    later_tables_warn(&reader->tables);
    if (!interruptions_finish(&reader->text))
        return FAIL_MEMORY(reader->problem);
    if (input->untimed_count > 0)
        warn_at(reader->listener, input->untimed[0], "left out %zu row%s without %s%s",
                input->untimed_count, input->untimed_count == 1 ? "" : "s",
                layout->heading ? "any value" : "a t",
                input->untimed_count == 1 ? "" : ", the first here");
    return input->frame.rows.count > 0 || input->fault_count > 0 ||
           FAIL_ADVISING(reader->problem, layout->start.line,
                         layout->heading ? ADVISE_CHECK_MISSING : ADVISE_CHECK_LAYOUT, "",
                         "no row of numbers starts here");
}
