#include "read/detect/columns.h"

#include "base/numeric.h"
#include "read/detect/date_span.h"
#include "read/records/record.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A number is a range of one, and "3-" runs to the end. */
static bool read_range(Span item, size_t *first, size_t *last)
{
    bool dashed = span_has(item, '-');
    if (!span_to_count(span_cut(&item, '-'), first))
        return false;
    *last = dashed ? SIZE_MAX : *first;
    return item.length == 0 || span_to_count(item, last);
}

bool columns_are_valid(const char *list)
{
    Span rest = span_of(list);
    if (rest.length == 0 || list[rest.length - 1] == ',')
        return false;
    while (rest.length > 0) {
        size_t first, last;
        Span item = span_trim(span_cut(&rest, ','));
        if (item.length == 0 || (read_range(item, &first, &last) &&
                                 (first == 0 || first > last || first > MAX_COLUMNS ||
                                  (last > MAX_COLUMNS && last != SIZE_MAX))))
            return false;
    }
    return true;
}

bool columns_are_open(const char *list)
{
    size_t first, last;
    for (Span rest = span_of(list ? list : ""); rest.length > 0;)
        if (read_range(span_trim(span_cut(&rest, ',')), &first, &last) && last == SIZE_MAX)
            return true;
    return false;
}

bool columns_name_one(const char *list)
{
    size_t first, last;
    Span item = span_of(list);
    bool range = span_has(item, '-') && read_range(item, &first, &last);
    return !range && !span_has(item, ',') && columns_are_valid(list);
}

Span header_lacks(const Header *header, const ReadOptions *options)
{
    const char *lists[] = {options->columns, options->extra, options->group};
    for (size_t k = 0; k < LENGTH(lists); k++) {
        for (Span rest = span_of(lists[k] ? lists[k] : ""); rest.length > 0;) {
            size_t first, last;
            Span item = span_trim(span_cut(&rest, ','));
            if (!read_range(item, &first, &last) && header_find(header, item, &first) == 0)
                return item;
        }
    }
    return (Span){"", 0};
}

bool refuse_name(const Header *header, const ReadOptions *options, Problem *problem)
{
    Span name = header_lacks(header, options);
    Buffer names = {0};
    for (size_t i = 0; i < header->count && names.length < 280; i++)
        buffer_format(&names, "%s%.*s", i ? "," : "", SHOWN(header->name[i]));
    if (!buffer_text(&names))
        (void)FAIL_MEMORY(problem);
    else if (header->count == 0)
        (void)FAIL_ADVISING(problem, 1, ADVISE_NUMBERS, "",
                            "there is no header in which to find \"%.*s\"", SHOWN(name));
    else
        (void)FAIL_ADVISING(problem, header->line,
                            is_misencoded(header->text) ? ADVISE_ENCODING : ADVISE_NUMBERS_TOO, "",
                            "no column is named \"%.*s\"; choose from \"%s%s\"", SHOWN(name),
                            names.bytes, names.length < 280 ? "" : ",...");
    buffer_free(&names);
    return false;
}

/* Where the first column of the user's list is, as far as can be told before dates are found. */
static size_t first_listed(const ReadOptions *options, const Header *header)
{
    size_t first, last;
    Span list = span_of(options->columns ? options->columns : "1");
    Span item = span_trim(span_cut(&list, ','));
    if (read_range(item, &first, &last))
        return first - 1;
    return header_find(header, item, &first) ? first : 0;
}

/* Many numbers fit a format such as '%H %M', so it is tried for the keys only. */
bool columns_group(Picker *picker, const Layout *layout, const Fields *fields)
{
    size_t filled = fields_filled(fields), keys = layout->options->keys;
    size_t *start = memory_grow(picker->start, &picker->capacity, filled + 1, sizeof(size_t));
    if (!start)
        return FAIL_MEMORY(picker->problem);
    picker->start = start;
    picker->count = 0;
    size_t first_key =
        layout->dates.format ? first_listed(layout->options, &layout->header) : SIZE_MAX;
    for (size_t field = 0, span; field < filled; field += span) {
        span = field >= first_key && keys > 0 ? date_span_in_format(layout, fields, field) : 0;
        keys -= span > 0;
        if (span == 0)
            span = field + 1 == first_key ? 1 : date_span(layout, fields, field);
        start[picker->count++] = field;
    }
    start[picker->count] = filled;
    return true;
}

/* Past the end of the row, columns are single fields. */
static size_t field_of_column(const Picker *picker, size_t column)
{
    return column <= picker->count ? picker->start[column]
                                   : picker->start[picker->count] + (column - picker->count);
}

static size_t span_at(const Picker *picker, size_t field)
{
    for (size_t i = 0; i < picker->count && picker->start[i] <= field; i++)
        if (picker->start[i] == field)
            return picker->start[i + 1] - field;
    return 1;
}

/* Between blanks, a header may have one name for a date and its time, and a label before the names.
 * "Author: Jane Doe" looks like that too, so the user must have asked for the names. R's header,
 * and a matrix's, may have no name for the first column. */
size_t field_of_name(const Header *header, const Picker *picker, const Layout *layout, size_t index)
{
    if (layout->options->transpose)
        return index + picker->corner;
    size_t label =
        layout->by_name && header->count == picker->count + header->label ? header->label : 0;
    if (layout->separator == BLANKS && header->count == picker->count + label)
        return index < label ? SIZE_MAX : field_of_column(picker, index - label);
    if (header->count + 1 != picker->start[picker->count] || header->count == 0 ||
        header->name[0].length == 0)
        return index;
    return index + (layout->options->matrix || (header->quoted && picker->quoted) ||
                    (picker->row_names && !header->comment && header->count > 1 &&
                     (layout->separator == BLANKS || header->width == header->count)));
}

bool header_fits(const Header *header, const Picker *picker, const Layout *layout)
{
    size_t fields = picker->start[picker->count];
    if (layout->separator != BLANKS && !header->comment)
        return header->count > 1 || fields == 1 || header->above;
    return header->count == picker->count ||
           field_of_name(header, picker, layout, header->count) == fields ||
           (layout->separator != BLANKS && header->width == layout->width);
}

bool columns_add_field(Picker *picker, size_t field)
{
    if (picker->column_count > MAX_COLUMNS)
        return FAIL_USAGE(picker->problem, "more than the limit of 100000 columns are named");
    Column *columns = memory_grow(picker->columns, &picker->column_capacity,
                                  picker->column_count + 1, sizeof(Column));
    if (!columns)
        return FAIL_MEMORY(picker->problem);
    picker->columns = columns;
    columns[picker->column_count++] =
        (Column){.field = field, .span = 1, .title = "", .name = "", .unit = {"", 0}};
    return true;
}

/* Of a header's several lines, the one on which the name is found names the column. */
static bool add_named(Picker *picker, const Layout *layout, Span name)
{
    const Header *header = &layout->header;
    size_t index = 0;
    if (header_find(header, name, &index) != 1)
        return FAIL_ADVISING(picker->problem, header->line, ADVISE_NUMBERS, "",
                             "several columns are named \"%.*s\"", SHOWN(name));
    size_t field = field_of_name(header, picker, layout, index);
    if (!columns_add_field(picker, field == SIZE_MAX ? 0 : field))
        return false;
    while (header->above && (index >= header->count || !names_are_same(header->name[index], name)))
        header = header->above;
    picker->columns[picker->column_count - 1].title = header->name[index].start;
    picker->columns[picker->column_count - 1].named = true;
    return true;
}

bool columns_add(Picker *picker, const Layout *layout, const char *list)
{
    for (Span rest = span_of(list ? list : ""); rest.length > 0;) {
        size_t first = 0, last;
        Span item = span_trim(span_cut(&rest, ','));
        /* A number beyond the last column can only be a name, such as a wavelength or a year. */
        if (!read_range(item, &first, &last) ||
            (first > layout->header.count && header_find(&layout->header, item, &(size_t){0}))) {
            if (!add_named(picker, layout, item))
                return false;
            continue;
        }
        size_t end = picker->by_column ? picker->count : picker->start[picker->count];
        end += picker->reach - fewer(picker->reach, picker->start[picker->count]);
        for (size_t i = first; i == first || i <= (last == SIZE_MAX ? end : last); i++)
            if (!columns_add_field(picker,
                                   picker->by_column ? field_of_column(picker, i - 1) : i - 1))
                return false;
    }
    return true;
}

static bool is_among(const Column *columns, size_t count, size_t field)
{
    for (size_t i = 0; i < count; i++)
        if (columns[i].field == field)
            return true;
    return false;
}

/* The leading columns, but for those that serve as weights or groups. */
static bool add_defaults(Picker *picker, const Layout *layout, const Fields *fields)
{
    const ReadOptions *options = layout->options;
    if (!columns_add(picker, layout, options->extra) ||
        !columns_add(picker, layout, options->group))
        return false;
    size_t taken = picker->column_count;
    bool all = options->values == ALL_VALUES;
    size_t wanted = all ? 2 : options->keys + options->values;
    if (layout->lone && options->keys == 1 && options->values == 1)
        wanted = 1;
    bool bordered = fields->separator == '|' && field_at(fields, 0).length == 0 &&
                    fields_filled(fields) < fields->count;
    for (size_t column = bordered;; column++) {
        size_t field = field_of_column(picker, column);
        if (is_among(picker->columns, taken, field))
            continue;
        bool more = all && column < picker->count &&
                    (options->matrix || cell_kind(field_at(fields, field), false) != CELL_TEXT ||
                     cell_resembles_number(field_at(fields, field)));
        if (picker->column_count - taken >= wanted && !more)
            break;
        if (!columns_add_field(picker, field))
            return false;
    }
    picker->column_count -= taken;
    memmove(picker->columns, picker->columns + taken, picker->column_count * sizeof(Column));
    return true;
}

static bool count_columns(const Picker *picker, Layout *layout)
{
    const ReadOptions *options = layout->options;
    size_t count = picker->column_count, least = options->keys ? options->keys + 1 : 2;
    if (options->fixed_values)
        least = options->keys + options->values;
    layout->indexed = count == 1 && options->keys == 1 && options->values == 1;
    if (!layout->indexed && (count < least || (options->fixed_values && count > least)))
        return FAIL_USAGE(picker->problem, "%s names %zu column%s where %s%zu are needed",
                          options->any_dates ? "--from-column" : "--columns", count,
                          count == 1 ? "" : "s", options->fixed_values ? "" : "at least ", least);
    layout->keys = layout->indexed ? 0 : options->keys;
    layout->values = count - layout->keys;
    return true;
}

/* Numbers count fields, as awk does, unless that points into the middle of a date, as -c 1,2 does
 * in "2024-03-31 12:00 5". */
static bool splits_a_date(const Picker *picker)
{
    size_t first = picker->columns[0].field, span = span_at(picker, first);
    return picker->column_count > 1 && picker->columns[1].field > first &&
           picker->columns[1].field < first + span;
}

static void drop_second(Picker *picker)
{
    memmove(picker->columns + 1, picker->columns + 2,
            (--picker->column_count - 1) * sizeof(Column));
}

static bool is_date_and_time(const Fields *fields, size_t day, size_t time)
{
    Date date, clock;
    return date_read(field_at(fields, day), ORDER_DMY, &date) != DATE_NONE && !date.timed &&
           date_read(field_at(fields, time), ORDER_DMY, &clock) != DATE_NONE && clock.clock;
}

/* "date,time,y" names the time as a part of t, wherever its column is. Returns whether it did. */
static bool join_parts_of_date(Picker *picker, const Layout *layout, const Fields *fields)
{
    Column *columns = picker->columns;
    size_t keys = layout->options->keys, listed = picker->column_count;
    size_t least = keys + (layout->options->values > 0);
    while (splits_a_date(picker) && picker->column_count > least)
        drop_second(picker);
    if (keys == 1 && picker->column_count > least && picker->column_count > 1 &&
        !layout->dates.format && span_at(picker, columns[0].field) == 1 &&
        is_date_and_time(fields, columns[0].field, columns[1].field)) {
        columns[0].time = columns[1].field + 1;
        drop_second(picker);
    }
    return picker->column_count < listed;
}

/* A column of times after a date may be a duration or a sunrise, and is then no part of it. */
static size_t span_of_key(const Picker *picker, const Layout *layout, const Fields *fields,
                          size_t field)
{
    size_t span = span_at(picker, field);
    bool apart = span > 1 && !layout->dates.format && is_date_and_time(fields, field, field + 1) &&
                 !name_is_time_of_day(layout_name(layout, field + 1), layout->dates_repeat,
                                      layout->options->columns && layout->separator != BLANKS);
    return apart ? 1 : span;
}

bool columns_pick(Picker *picker, Layout *layout, Lookahead *look, Cursor cursor)
{
    const ReadOptions *options = layout->options;
    const Fields *fields = &look->fields;
    Record record;
    if (!look_record(look, &cursor, false, &record))
        return false;
    Span text = span_trim(record.text);
    picker->quoted = span_take(&text, "\"");
    picker->column_count = 0;
    picker->by_column = false;
    if (!columns_group(picker, layout, fields) ||
        !(options->columns ? columns_add(picker, layout, options->columns)
                           : add_defaults(picker, layout, fields)))
        return false;
    if (options->columns && layout->separator == BLANKS && !layout->dates.format &&
        splits_a_date(picker)) {
        picker->by_column = true;
        picker->column_count = 0;
        if (!columns_add(picker, layout, options->columns))
            return false;
    }
    bool joined = join_parts_of_date(picker, layout, fields) || picker->by_column;
    if (layout->dates.format && splits_a_date(picker)) {
        size_t first = picker->columns[0].field + 1, last = first + span_at(picker, first - 1) - 1;
        char list[2 * NUMBER_ROOM];
        snprintf(list, sizeof list, "%zu,%zu", first, last + 1);
        (void)FAIL_USAGE(picker->problem,
                         "the date takes up columns %zu to %zu, so y cannot be one of them", first,
                         last);
        return problem_advise(picker->problem, ADVISE_COLUMNS, list);
    }
    if (!count_columns(picker, layout) || !columns_add(picker, layout, options->extra) ||
        !columns_add(picker, layout, options->group))
        return false;
    layout->groups = picker->column_count - layout->keys - layout_stride(layout);
    layout->columns = picker->columns;
    layout->width = fields->count;
    for (Column *key = layout->columns; key < layout->columns + layout->keys; key++)
        key->span =
            joined ? span_at(picker, key->field) : span_of_key(picker, layout, fields, key->field);
    char room[JOINED_ROOM];
    record_learn_kind(layout, layout->keys ? record_cell(layout, fields, layout->columns, room)
                                           : span_of(""));
    return true;
}

bool columns_keep(Layout *layout, Arena *arena)
{
    size_t count = layout_column_count(layout);
    Column *columns = arena_get(arena, count, sizeof(Column));
    layout->columns = columns ? memcpy(columns, layout->columns, count * sizeof(Column)) : NULL;
    return columns != NULL;
}

void picker_free(Picker *picker)
{
    free(picker->start);
    free(picker->columns);
    *picker = (Picker){0};
}
