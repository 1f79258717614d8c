#include "read/detect/columns.h"

#include "base/numeric.h"
#include "read/cell.h"
#include "read/detect/date_span.h"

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

bool columns_use_names(const ReadOptions *options)
{
    return header_lacks(&(Header){0}, options).length > 0;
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
static bool group_fields(Picker *picker, const Layout *layout, const Fields *fields,
                         const Header *header)
{
    size_t filled = fields_filled(fields), keys = layout->options->keys;
    size_t *start = memory_grow(picker->start, &picker->capacity, filled + 1, sizeof(size_t));
    if (!start)
        return false;
    picker->start = start;
    picker->count = 0;
    size_t first_key = layout->dates.format ? first_listed(layout->options, header) : SIZE_MAX;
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

static bool names_dates_once(const Header *header, const Picker *picker, const Layout *layout)
{
    return header->count == picker->count && layout->separator == BLANKS;
}

/* R's header, and a matrix's, may have no name for the first column. */
bool header_skips_row_names(const Header *header, const Picker *picker, const Layout *layout)
{
    if (header->count + 1 != picker->start[picker->count] || header->count == 0 ||
        header->name[0].length == 0 || names_dates_once(header, picker, layout))
        return false;
    return layout->options->matrix || (header->quoted && picker->quoted) ||
           (picker->row_names && !header->comment && header->count > 1 &&
            (layout->separator == BLANKS || header->width == header->count));
}

/* "Author: Jane Doe" looks like names after a label too, so the user must have asked for them. */
static size_t label_to_skip(const Header *header, const Picker *picker, const Layout *layout)
{
    return layout->by_name && header->count == picker->count + header->label ? header->label : 0;
}

/* A header may have one name for a date and its time. */
static size_t field_of_name(const Header *header, const Picker *picker, const Layout *layout,
                            size_t index)
{
    size_t label = label_to_skip(header, picker, layout);
    if (label > 0)
        return field_of_column(picker, index - fewer(index, label));
    if (names_dates_once(header, picker, layout))
        return field_of_column(picker, index);
    return index + header_skips_row_names(header, picker, layout);
}

size_t header_width(const Header *header, const Picker *picker, const Layout *layout)
{
    return field_of_name(header, picker, layout, header->count);
}

bool header_fits(const Header *header, const Picker *picker, const Layout *layout)
{
    size_t fields = picker->start[picker->count];
    if (layout->separator != BLANKS && !header->comment)
        return header->count > 1 || fields == 1 || header->above;
    return header->count == picker->count || header_width(header, picker, layout) == fields ||
           (layout->separator != BLANKS && header->width == layout->width);
}

/* Of several lines, the one on which the user found the column is taken. */
static Span name_at(const Header *header, const Layout *layout, size_t index)
{
    for (const Header *line = header; header->above && line; line = line->above) {
        Span list = span_of(layout->options->columns ? layout->options->columns : "");
        while (index < line->count && list.length > 0)
            if (span_equal_folded(span_trim(span_cut(&list, ',')), line->name[index]))
                return line->name[index];
    }
    return index < header->count ? header->name[index] : (Span){"", 0};
}

Span header_name(const Header *header, const Picker *picker, const Layout *layout, size_t field)
{
    size_t joined = picker->start[picker->count] - picker->count;
    size_t last = field + label_to_skip(header, picker, layout);
    for (size_t back = 0; back <= field && back <= joined + 1; back++)
        if (field_of_name(header, picker, layout, last - back) == field)
            return name_at(header, layout, last - back);
    return (Span){"", 0};
}

typedef struct {
    Picker *picker;
    Layout *layout;
    const Header *header;
    Problem *problem;
    bool by_column; /* numbers count a date and its time as one */
} Choice;

static bool add_column(const Choice *choice, size_t field)
{
    Picker *picker = choice->picker;
    if (picker->column_count > MAX_COLUMNS)
        return FAIL_USAGE(choice->problem, "more than the limit of 100000 columns are named");
    Column *columns = memory_grow(picker->columns, &picker->column_capacity,
                                  picker->column_count + 1, sizeof(Column));
    if (!columns)
        return FAIL_MEMORY(choice->problem);
    picker->columns = columns;
    columns[picker->column_count++] =
        (Column){.field = field, .span = 1, .name = "", .unit = {"", 0}};
    return true;
}

static bool add_list(const Choice *choice, const char *list)
{
    const Picker *picker = choice->picker;
    for (Span rest = span_of(list ? list : ""); rest.length > 0;) {
        size_t first = 0, last;
        Span item = span_trim(span_cut(&rest, ','));
        /* A number beyond the last column can only be a name, such as a wavelength or a year. */
        if (!read_range(item, &first, &last) ||
            (first > choice->header->count && header_find(choice->header, item, &(size_t){0}))) {
            if (header_find(choice->header, item, &first) != 1)
                return FAIL_AT_LINE(choice->problem, choice->header->line,
                                    "several columns are "
                                    "named \"%.*s\"; give the column's number",
                                    SHOWN(item));
            if (!add_column(choice, field_of_name(choice->header, picker, choice->layout, first)))
                return false;
            continue;
        }
        size_t end = choice->by_column ? picker->count : picker->start[picker->count];
        end += picker->reach - fewer(picker->reach, picker->start[picker->count]);
        for (size_t i = first; i == first || i <= (last == SIZE_MAX ? end : last); i++)
            if (!add_column(choice, choice->by_column ? field_of_column(picker, i - 1) : i - 1))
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
static bool add_defaults(const Choice *choice, const Fields *fields)
{
    Picker *picker = choice->picker;
    const ReadOptions *options = choice->layout->options;
    if (!add_list(choice, options->extra) || !add_list(choice, options->group))
        return false;
    size_t taken = picker->column_count;
    bool all = options->values == ALL_VALUES;
    size_t wanted = all ? 2 : options->keys + options->values;
    if (choice->layout->lone && options->keys == 1 && options->values == 1)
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
        if (!add_column(choice, field))
            return false;
    }
    picker->column_count -= taken;
    memmove(picker->columns, picker->columns + taken, picker->column_count * sizeof(Column));
    return true;
}

static bool count_columns(const Choice *choice)
{
    Layout *layout = choice->layout;
    const ReadOptions *options = layout->options;
    size_t count = choice->picker->column_count, least = options->keys ? options->keys + 1 : 2;
    if (options->fixed_values)
        least = options->keys + options->values;
    layout->indexed = count == 1 && options->keys == 1 && options->values == 1;
    if (!layout->indexed && (count < least || (options->fixed_values && count > least)))
        return FAIL_USAGE(choice->problem, "--columns names %zu column%s where %s%zu are needed",
                          count, count == 1 ? "" : "s", options->fixed_values ? "" : "at least ",
                          least);
    layout->keys = layout->indexed ? 0 : options->keys;
    layout->values = count - layout->keys;
    return true;
}

/* Numbers count fields, as awk does, unless that points into the middle of a date. */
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
    picker->joined = true;
}

static bool is_date_and_time(const Fields *fields, size_t day, size_t time)
{
    Date date, clock;
    return date_read(field_at(fields, day), ORDER_DMY, &date) != DATE_NONE && !date.timed &&
           date_read(field_at(fields, time), ORDER_DMY, &clock) != DATE_NONE && clock.clock;
}

/* "date,time,y" names the time as a part of t, wherever its column is. */
static void join_parts_of_date(Picker *picker, const Layout *layout, const Fields *fields)
{
    Column *columns = picker->columns;
    size_t keys = layout->options->keys;
    picker->joined = false;
    while (splits_a_date(picker) && picker->column_count > keys + 1)
        drop_second(picker);
    if (keys == 1 && picker->column_count > 2 && !layout->dates.format &&
        span_at(picker, columns[0].field) == 1 &&
        is_date_and_time(fields, columns[0].field, columns[1].field)) {
        columns[0].time = columns[1].field + 1;
        drop_second(picker);
    }
}

bool columns_add(Picker *picker, Layout *layout, const Lookahead *look, const Header *header,
                 const char *list)
{
    return (group_fields(picker, layout, &look->fields, header) || FAIL_MEMORY(look->problem)) &&
           add_list(&(Choice){picker, layout, header, look->problem, false}, list);
}

bool columns_pick(Picker *picker, Layout *layout, const Lookahead *look, const Record *record,
                  const Header *header)
{
    const ReadOptions *options = layout->options;
    Choice choice = {picker, layout, header, look->problem, false};
    Span line = span_trim(record->text);
    picker->quoted = span_take(&line, "\"");
    picker->column_count = 0;
    if (!group_fields(picker, layout, &look->fields, header))
        return FAIL_MEMORY(look->problem);
    if (!(options->columns ? add_list(&choice, options->columns)
                           : add_defaults(&choice, &look->fields)))
        return false;
    if (options->columns && layout->separator == BLANKS && !layout->dates.format &&
        splits_a_date(picker)) {
        choice.by_column = true;
        picker->column_count = 0;
        if (!add_list(&choice, options->columns))
            return false;
    }
    join_parts_of_date(picker, layout, &look->fields);
    if (layout->dates.format && splits_a_date(picker)) {
        size_t first = picker->columns[0].field + 1, last = first + span_at(picker, first - 1) - 1;
        return FAIL_USAGE(look->problem,
                          "the date takes up columns %zu to %zu, so y cannot be one of them; try "
                          "-c %zu,%zu",
                          first, last, first, last + 1);
    }
    if (!count_columns(&choice) || !add_list(&choice, options->extra) ||
        !add_list(&choice, options->group))
        return false;
    layout->groups = picker->column_count - layout->keys - layout_stride(layout);
    layout->columns = picker->columns;
    layout->width = look->fields.count;
    for (size_t k = 0; k < layout->keys; k++)
        layout->columns[k].span = span_at(picker, layout->columns[k].field);
    return true;
}

bool columns_keep(Layout *layout, Arena *arena)
{
    size_t count = layout->keys + layout_stride(layout) + layout->groups;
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
