/* From the columns that the user names, or the default ones, to the fields of a row. */
#include "read/detect/steps.h"

#include "base/numeric.h"
#include "read/records/record.h"

#include <stdio.h>
#include <string.h>

/* Many numbers fit a format such as '%H %M', so it is tried only for the keys, from the first
 * column of the user's list on. */
static bool group_fields(Head *head)
{
    const Layout *layout = head->layout;
    const char *list = layout->options->columns, *format = layout->dates.format;
    Picker *picker = &head->picker;
    size_t keys = layout->options->keys, first_key = format ? 0 : SIZE_MAX;
    ListItem item;
    if (format && list_take(&list, &item) &&
        !(item.is_name && header_find(&layout->header, item.text, &first_key)))
        first_key = item.first - 1;
    picker->start.count = 0;
    picker->filled = fields_filled(&head->fields);
    for (size_t field = 0, span; field < picker->filled; field += span) {
        span =
            field >= first_key && keys > 0 ? date_span_in_format(format, &head->fields, field) : 0;
        keys -= span > 0;
        if (span == 0)
            span = field + 1 == first_key ? 1 : date_span(layout, &head->fields, field);
        if (!head_has_memory(head, LIST_ADD(picker->start, field)))
            return false;
    }
    return true;
}

/* Past the end of the row, columns are single fields. */
static size_t field_of_column(const Picker *picker, size_t column)
{
    return column < picker->start.count ? picker->start.item[column]
                                        : picker->filled + (column - picker->start.count);
}

static size_t span_at(const Picker *picker, size_t field)
{
    size_t column = 0;
    while (field_of_column(picker, column) < field)
        column++;
    return field_of_column(picker, column) > field ? 1
                                                   : field_of_column(picker, column + 1) - field;
}

/* Between blanks, a header may have one name for a date and its time, and a label before the names.
 * "Author: Jane Doe" looks like that too, so the user must have asked for the names. The header of
 * R, of a matrix or of a wide table may have no name for the first column. */
size_t field_of_name(const Head *head, const Header *header, size_t index)
{
    const Layout *layout = head->layout;
    const Picker *picker = &head->picker;
    if (layout->options->transpose)
        return index + layout->width - header->width;
    size_t label = header->count - picker->start.count;
    if (layout->separator == BLANKS && (label == 0 || (layout->by_name && label == header->label)))
        return index < label ? SIZE_MAX : field_of_column(picker, index - label);
    if (header->count + 1 != picker->filled || header->count == 0 || header->name[0].length == 0)
        return index;
    return index + (layout->options->matrix || (header->quoted && picker->quoted) ||
                    (head->row_names && !header->comment && header->count > 1 &&
                     (layout->separator == BLANKS || header->width == header->count)));
}

bool header_fits(const Head *head, const Header *header)
{
    const Layout *layout = head->layout;
    if (layout->separator != BLANKS && !header->comment)
        return header->count > 1 || head->picker.filled == 1 || header->above;
    return header->count == head->picker.start.count ||
           field_of_name(head, header, header->count) == head->picker.filled ||
           (layout->separator != BLANKS && header->width == layout->width);
}

bool columns_add_field(Head *head, size_t field)
{
    Column column = {.field = field, .span = 1, .title = "", .name = "", .unit = {"", 0}};
    if (head->picker.chosen.count > MAX_COLUMNS)
        return FAIL_USAGE(head->problem, "more than the limit of 100000 columns are named");
    return head_has_memory(head, LIST_ADD(head->picker.chosen, column));
}

/* Of a header's several lines, the one on which the name is found names the column. */
static bool add_named(Head *head, Span name)
{
    const Header *header = &head->layout->header;
    size_t index = 0;
    if (header_find(header, name, &index) != 1)
        return FAIL_ADVISING(head->problem, header->line, ADVISE_NUMBERS, "",
                             "several columns are named \"%.*s\"", SHOWN(name));
    size_t field = field_of_name(head, header, index);
    if (!columns_add_field(head, field == SIZE_MAX ? 0 : field))
        return false;
    while (header->above && (index >= header->count || !names_are_same(header->name[index], name)))
        header = header->above;
    Column *column = &head->picker.chosen.item[head->picker.chosen.count - 1];
    column->title = header->name[index].start;
    column->named = true;
    return true;
}

/* A number beyond the last column can only be a name, such as a wavelength or a year. */
bool columns_add(Head *head, const char *list)
{
    Picker *picker = &head->picker;
    const Header *header = &head->layout->header;
    size_t end = (picker->by_column ? picker->start.count : picker->filled) + picker->reach -
                 fewer(picker->reach, picker->filled);
    bool added = true;
    for (ListItem item; added && list_take(&list, &item);) {
        if (item.is_name || (item.first > header->count && item.first > end &&
                             header_find(header, item.text, NULL))) {
            added = add_named(head, item.text);
            continue;
        }
        picker->open |= item.last == SIZE_MAX;
        for (size_t i = item.first;
             added && (i == item.first || i <= (item.last == SIZE_MAX ? end : item.last)); i++)
            added =
                columns_add_field(head, picker->by_column ? field_of_column(picker, i - 1) : i - 1);
    }
    return added;
}

static void drop_chosen(Picker *picker, size_t first, size_t count)
{
    Column *columns = picker->chosen.item + first;
    picker->chosen.count -= count;
    memmove(columns, columns + count, (picker->chosen.count - first) * sizeof *columns);
}

/* The leading columns, but for those that serve as weights or groups. */
static bool add_defaults(Head *head)
{
    const ReadOptions *options = head->layout->options;
    const Fields *fields = &head->fields;
    Picker *picker = &head->picker;
    if (!columns_add(head, options->extra) || !columns_add(head, options->group))
        return false;
    size_t taken = picker->chosen.count;
    bool all = options->values == ALL_VALUES;
    size_t wanted = all ? 2 : options->keys + options->values;
    if (head->layout->lone && options->keys == 1 && options->values == 1)
        wanted = 1;
    bool bordered =
        fields->separator == '|' && !fields->field[0].length && picker->filled < fields->count;
    for (size_t column = bordered;; column++) {
        size_t field = field_of_column(picker, column), k = 0;
        while (k < taken && picker->chosen.item[k].field != field)
            k++;
        bool more = all && column < picker->start.count &&
                    (options->matrix || cell_kind(fields->field[field], false) != CELL_TEXT ||
                     cell_resembles_number(fields->field[field]));
        if (k == taken && picker->chosen.count - taken >= wanted && !more)
            break;
        if (k == taken && !columns_add_field(head, field))
            return false;
    }
    drop_chosen(picker, 0, taken);
    return true;
}

static bool splits_a_date(const Picker *picker)
{
    const Column *columns = picker->chosen.item;
    return picker->chosen.count > 1 && columns[1].field > columns[0].field &&
           columns[1].field < columns[0].field + span_at(picker, columns[0].field);
}

static bool is_date_and_time(const Fields *fields, size_t day, size_t time)
{
    Date date, clock;
    return date_read(field_at(fields, day), ORDER_DMY, &date) != DATE_NONE && !date.timed &&
           date_read(field_at(fields, time), ORDER_DMY, &clock) != DATE_NONE && clock.clock;
}

/* "date,time,y" names the time as a part of t, wherever its column is. A column of times that only
 * follows a date may be a duration or a sunrise, and is then no part of it. */
static void join_parts_of_dates(Head *head)
{
    const Layout *layout = head->layout;
    const ReadOptions *options = layout->options;
    Picker *picker = &head->picker;
    Column *columns = picker->chosen.item;
    size_t listed = picker->chosen.count, least = options->keys + (options->values > 0);
    while (splits_a_date(picker) && picker->chosen.count > least)
        drop_chosen(picker, 1, 1);
    if (options->keys == 1 && picker->chosen.count > least && !layout->dates.format &&
        span_at(picker, columns[0].field) == 1 &&
        is_date_and_time(&head->fields, columns[0].field, columns[1].field)) {
        columns[0].time = columns[1].field + 1;
        drop_chosen(picker, 1, 1);
    }
    bool asked = picker->chosen.count < listed || picker->by_column || layout->dates.format;
    for (size_t k = 0; k < options->keys && picker->chosen.count >= least; k++) {
        size_t field = columns[k].field;
        if (asked || !is_date_and_time(&head->fields, field, field + 1) ||
            name_is_time_of_day(layout_name(layout, field + 1), layout->dates_repeat,
                                options->columns && layout->separator != BLANKS))
            columns[k].span = span_at(picker, field);
    }
}

static bool count_columns(Head *head)
{
    Layout *layout = head->layout;
    const ReadOptions *options = layout->options;
    size_t count = head->picker.chosen.count, least = options->keys ? options->keys + 1 : 2;
    if (layout->dates.format && splits_a_date(&head->picker)) {
        size_t first = head->picker.chosen.item->field, span = span_at(&head->picker, first);
        char list[2 * NUMBER_ROOM];
        snprintf(list, sizeof list, "%zu,%zu", first + 1, first + span + 1);
        (void)FAIL_USAGE(head->problem,
                         "the date takes up columns %zu to %zu, so y cannot be one of them",
                         first + 1, first + span);
        return problem_advise(head->problem, ADVISE_COLUMNS, list);
    }
    if (options->fixed_values)
        least = options->keys + options->values;
    layout->indexed = count == 1 && options->keys == 1 && options->values == 1;
    layout->keys = layout->indexed ? 0 : options->keys;
    layout->values = count - layout->keys;
    return layout->indexed || (options->fixed_values ? count == least : count >= least) ||
           FAIL_USAGE(head->problem, "%s names %zu column%s where %s%zu are needed",
                      options->any_dates ? "--from-column" : "--columns", COUNTED(count),
                      options->fixed_values ? "" : "at least ", least);
}

bool columns_pick(Head *head, Cursor cursor)
{
    Layout *layout = head->layout;
    const ReadOptions *options = layout->options;
    Picker *picker = &head->picker;
    picker->chosen.count = picker->by_column = false;
    if (!look_at(head, cursor))
        return false;
    picker->quoted = *span_trim(head->line).start == '"';
    if (!group_fields(head) ||
        !(options->columns ? columns_add(head, options->columns) : add_defaults(head)))
        return false;
    /* Numbers count fields, as awk does, unless that points into the middle of a date, as -c 1,2
     * does in "2024-03-31 12:00 5". */
    if (options->columns && layout->separator == BLANKS && !layout->dates.format &&
        splits_a_date(picker)) {
        picker->by_column = true;
        picker->chosen.count = 0;
        if (!columns_add(head, options->columns))
            return false;
    }
    join_parts_of_dates(head);
    if (!count_columns(head) || !columns_add(head, options->extra) ||
        !columns_add(head, options->group))
        return false;
    layout->groups = picker->chosen.count - layout->keys - layout_stride(layout);
    layout->columns = picker->chosen.item;
    layout->width = head->fields.count;
    record_learn_kind(layout, layout->keys ? record_cell(layout, &head->fields, layout->columns)
                                           : span_of(""));
    return true;
}

bool columns_take_model(Head *head, Cursor cursor)
{
    Layout *layout = head->layout;
    if (!columns_pick(head, cursor))
        return false;
    bool *valued = arena_get(head->arena, layout->width, sizeof *valued);
    for (size_t i = 0; valued && i < layout->width; i++)
        valued[i] = is_value(cell_kind(head->fields.field[i], layout->units));
    layout->valued = valued;
    layout->width = layout->options->matrix ? head->picker.filled : layout->width;
    if (layout->by_name && !header_fits(head, &layout->header))
        return FAIL_ADVISING(head->problem, layout->header.line, ADVISE_NUMBERS, "",
                             "the %zu names here do not line up with the %zu columns below",
                             layout->header.count, head->picker.start.count);
    return head_has_memory(head, valued);
}
