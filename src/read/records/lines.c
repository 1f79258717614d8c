#include "read/records/lines.h"

#include "read/records/record.h"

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
static void warn_of_width(LineReader *reader)
{
    bool first = reader->input->frame.rows.count == 0;
    const Layout *layout = reader->layout;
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
        warn_advising(reader->listener, reader->line,
                      split ? ADVISE_COMMA_IN_NUMBER : ADVISE_CHECK_ROW, "",
                      "this row has %zu fields where the %s has %zu", fields->count,
                      first ? "header" : "first", expected);
}

static void store_row(LineReader *reader, const Key *keys, uint32_t group)
{
    Input *input = reader->input;
    Rows *rows = &input->frame.rows;
    input->starved |= !frame_note_line(&input->frame, rows->count, reader->line);
    if (group != NO_GROUP)
        INPUT_ADD(input, group_of, group);
    for (size_t k = 0; k < rows->keys; k++) {
        input->starved |= !rows_set_key(rows, k, rows->count, keys[k].instant);
        if (keys[k].folded)
            INPUT_ADD(input, folds, rows->count * MAX_KEYS + k);
    }
    rows->count += !input->starved;
}

/* Makes a row "t y" of each value of a wide table's line, where record_read has left them. Empty
 * cells at its ends only make the series shorter, but the t of the nearest may be the outer edge of
 * a bin. */
static void take_series(LineReader *reader, Span name)
{
    Input *input = reader->input;
    const Layout *layout = reader->layout;
    Rows *rows = &input->frame.rows;
    const double *values = rows->values + rows->count;
    size_t first = 0, end = layout->values;
    while (first < end && (isnan(values[first]) || isnan(values[end - 1])))
        isnan(values[first]) ? first++ : end--;
    if (first == end) {
        INPUT_ADD(input, untimed, reader->line);
        return;
    }
    size_t known = input->groups.count;
    uint32_t group = layout->groups ? input_add_group(input, name) : NO_GROUP;
    interruption_end(reader, rows->count, group);
    if (group < known) {
        Problem twice;
        (void)FAIL_ADVISING(&twice, 0, ADVISE_MORE_GROUPS, "",
                            "an earlier row is also named \"%.*s\"", SHOWN(name));
        input_add_fault(input, reader->line, group, &twice);
        return;
    }
    int side =
        layout->options->bin_edge *
        instant_compare(layout->heading[layout->values - 1].instant, layout->heading[0].instant);
    size_t edge = side > 0 && end < layout->values ? end++
                  : side < 0 && first > 0          ? --first
                                                   : SIZE_MAX;
    if (!layout->groups)
        input_add_break(input, (Break){rows->count, reader->line, 1, true, NULL});
    for (size_t j = first; j < end; j++) {
        rows->values[rows->count] = j == edge          ? VALUE_ABSENT
                                    : isnan(values[j]) ? VALUE_MISSING
                                                       : values[j];
        if (layout->options->keep_bytes)
            INPUT_ADD(input, field_of, layout->columns[j].field);
        store_row(reader, &layout->heading[j], group);
    }
}

static void take_row(LineReader *reader, const Key keys[MAX_KEYS], Span name)
{
    Input *input = reader->input;
    TablePart *part = &input->parts.item[input->parts.count - 1];
    size_t row = input->frame.rows.count;
    part->widest = reader->fields->count > part->widest ? reader->fields->count : part->widest;
    reader->names.header = NULL;
    warn_of_width(reader);
    if (reader->layout->heading) {
        take_series(reader, name);
        return;
    }
    uint32_t group = reader->layout->groups ? input_add_group(input, name) : NO_GROUP;
    store_row(reader, keys, group);
    interruption_end(reader, row, group);
}

static void take_bad_row(LineReader *reader, Span name, const Problem *why)
{
    uint32_t group = name.length ? input_add_group(reader->input, name) : NO_GROUP;
    interruption_end(reader, reader->input->frame.rows.count, group);
    input_add_fault(reader->input, reader->line, group, why);
}

/* `hidden` is whether the line stands under names that lack a chosen one. */
static void take_text(LineReader *reader, LineKind kind, bool hidden, const Problem *why)
{
    interruption_start(reader);
    if (later_table_note(reader))
        return;
    if (hidden && count_values(reader->fields, true) > 0)
        reader->hidden.count++;
    else
        interruption_add(reader, kind, why);
}

/* A damaged row fails its dataset at once, unless it may be a part of a footer: it stands below
 * text, or is like "3 rows,7" under numbers without a unit. It may also be sar's header. */
static bool may_be_text(const LineReader *reader)
{
    const Layout *layout = reader->layout;
    const Column *last = &layout->columns[layout->keys + layout->values - 1];
    Span lead = field_at(reader->fields, layout->columns[0].field);
    return reader->now.line ||
           (span_is(field_at(reader->fields, last->field), last->title) &&
            cell_kind(span_of(last->title), true) == CELL_TEXT) ||
           (layout->options->text == TEXT_DETECT && reader->input->frame.rows.count > 0 &&
            layout->keys > 0 && !layout->columns[0].unit.length &&
            cell_kind(lead, false) == CELL_TEXT && cell_has_letter(lead) &&
            !cell_resembles_number(lead));
}

static void take_record(LineReader *reader, bool malformed)
{
    const Layout *layout = reader->layout;
    Fields *fields = reader->fields;
    Rows *rows = &reader->input->frame.rows;
    Key keys[MAX_KEYS] = {{.instant = {VALUE_MISSING, 0}}};
    Problem why;
    Span group = record_group(layout, fields, &reader->group_room);
    if ((reader->input->starved |=
         reader->group_room.failed || !rows_reserve(rows, layout->heading ? layout->values : 1)))
        return;
    double *values = rows->values + rows->count * rows->stride;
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
    bool below_text = reader->now.text.count > 0, hidden = reader->foreign && layout->by_name;
    if (kind == LINE_EMPTY && fields->count < layout->width && (below_text || !read))
        kind = LINE_TEXT;
    Span lead = field_at(fields, layout->columns[0].field);
    if (kind == LINE_DAMAGED && layout->options->text != TEXT_DETECT && layout->keys > 0 &&
        cell_kind(lead, true) == CELL_TEXT && layout->kind == TIME_NUMBER &&
        !cell_resembles_number(lead))
        kind = LINE_LABELLED; /* "<1" in a table of ages is text on request */
    bool placeless = kind == LINE_UNTIMED || kind == LINE_VOID || fields_filled(fields) == 0;
    bool text = hidden || (placeless && below_text && rows->count > 0 && layout->keys > 0);
    if (!text && (placeless ? read || (layout->options->keep_empty && !layout->values)
                            : read && kind >= LINE_EMPTY))
        take_row(reader, keys, group);
    else if (!text && placeless && layout->keys > 0)
        INPUT_ADD(reader->input, untimed, reader->line);
    else if (!text && (kind >= LINE_EMPTY || (kind == LINE_DAMAGED && !may_be_text(reader)) ||
                       (reader->next_line > reader->line + 1 && !reader->now.line)))
        take_bad_row(reader, malformed ? span_of("") : group, &why);
    else
        take_text(reader, kind, hidden, &why);
}

/* In a wide table, a line that starts with the header's corner is a header, and must have the same
 * t. Returns whether it is one. */
static bool take_wide_header(LineReader *reader)
{
    const Layout *layout = reader->layout;
    const Fields *fields = reader->fields;
    Problem why;
    if (!layout->heading || !layout->groups || fields_filled(fields) < 3 ||
        !fields->field[0].length || !span_equal(fields->field[0], layout_name(layout, 0)))
        return false;
    (void)FAIL(&why, "this header has other t than the first; give each table a file of its own");
    if (fields_hash(fields) != layout->header_hashes[0] &&
        (!is_comment(reader->text) || count_values(fields, true) > 1))
        input_add_fault(reader->input, reader->line, NO_GROUP, &why);
    return true;
}

/* A comment can head a table only for columns that were chosen by name, or a wide one. */
static void take_comment(LineReader *reader)
{
    const Layout *layout = reader->layout;
    reader->comment = reader->line;
    reader->warned_comment =
        reader->warned_comment ||
        warn_of_comment(layout, reader->fields, reader->text, reader->listener, reader->line);
    if ((layout->by_name || layout->heading) &&
        fields_split(reader->fields, comment_body(reader->text), true, &(Problem){.line = 0}) !=
            SPLIT_FAILED &&
        !take_wide_header(reader) && !layout->heading)
        later_table_note(reader);
    reader->input->starved |= reader->fields->out_of_memory;
}

/* In a file of one column, an empty field is written as two quotes, and "---" is no border. */
static void take_fields(LineReader *reader, bool malformed)
{
    const Layout *layout = reader->layout;
    if (fields_filled(reader->fields) == 0 && !(layout->lone && span_has(reader->text, '"')) &&
        !(layout->options->keep_empty && !layout->groups && !reader->now.text.count)) {
        reader->blanks = reader->blank_line + 1 == reader->line ? reader->blanks + 1 : 1;
        reader->blank_line = reader->line;
        input_add_break(reader->input, (Break){reader->input->frame.rows.count, reader->line,
                                               reader->blanks, false, NULL});
    } else if (is_rule(reader->text) && !(layout->lone && layout->indexed && !reader->now.header)) {
        interruption_start(reader);
    } else if (!take_wide_header(reader)) {
        if (reader->names.header && count_values(reader->fields, true) > 0)
            later_table_meet(reader);
        take_record(reader, malformed);
    }
}

bool lines_take(LineReader *reader, Span text)
{
    bool open = reader->fields->open, comment = !open && is_comment(text);
    reader->text = text;
    reader->line = open ? reader->line : reader->next_line;
    reader->next_line++;
    SplitStatus status =
        comment ? SPLIT_DONE : fields_split(reader->fields, text, false, reader->problem);
    if (status == SPLIT_FAILED)
        reader->problem->line = reader->line;
    else if (comment)
        take_comment(reader);
    else if (status != SPLIT_OPEN)
        take_fields(reader, status == SPLIT_MALFORMED);
    return status != SPLIT_FAILED && !reader->input->starved;
}

bool lines_finish(LineReader *reader)
{
    const Input *input = reader->input;
    const Layout *layout = &input->layout;
    size_t untimed = input->untimed.count;
    if (reader->fields->open)
        return FAIL_AT_LINE(reader->problem, reader->line,
                            "a quote opens here and is never closed; add the closing quote");
    if (layout->count_line && layout->count != input->frame.rows.count && !input->fault)
        return FAIL_ADVISING(reader->problem, layout->count_line,
                             layout->by_name ? ADVISE_CORRECT_T : ADVISE_SKIP,
                             number_text((double)layout->count_line).text,
                             "the count %zu does not match the %zu rows below it", layout->count,
                             input->frame.rows.count);
    later_tables_warn(reader);
    interruptions_finish(reader);
    if (untimed > 0)
        warn_at(reader->listener, input->untimed.item[0], "left out %zu row%s without %s%s",
                COUNTED(untimed), layout->heading ? "any value" : "a t",
                untimed == 1 ? "" : ", the first here");
    return input->frame.rows.count > 0 || input->fault ||
           FAIL_ADVISING(reader->problem, layout->start.line,
                         layout->heading ? ADVISE_CHECK_MISSING : ADVISE_CHECK_LAYOUT, "",
                         "no row of numbers starts here");
}
