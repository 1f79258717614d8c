#include "read/detect/columns.h"

#include "read/cell.h"
#include "text/quote.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_DATE = 6 }; /* fields, as in "Mar 31, 2024 1:30 PM UTC" */

bool header_take(Header *header, const Lookahead *look, const Record *record, Arena *arena)
{
    const Fields *fields = &look->fields;
    size_t count = fields_filled(fields), size = 1;
    for (size_t i = 0; i < count; i++)
        size += fields->field[i].length + 1;
    Span line = span_trim(record->text);
    *header = (Header){.name = arena_get(arena, count, sizeof(Span)),
                       .line = record->start.line,
                       .comment = record->comment,
                       .text = {arena_text(arena, line), line.length}};
    header->quoted = span_take(&line, "\"");
    char *text = arena_get(arena, size, 1);
    if (!header->name || !header->text.start || !text)
        return false;
    bool bracketed = false;
    for (size_t i = 0; i < count; i++) {
        Span field = fields->field[i];
        bool opens = field.length > 0 && span_has(span_of("(["), field.start[0]) && i > 0 &&
                     !span_has(span_of("(["), header->name[0].start[0]);
        if (fields->separator == BLANKS && (bracketed || opens)) {
            text[-1] = ' ';
            header->name[header->count - 1].length += field.length + 1;
            bracketed = !span_has(field, ')') && !span_has(field, ']');
        } else {
            header->name[header->count++] = (Span){text, field.length};
        }
        for (size_t k = 0; k < field.length; k++)
            *text++ = field.start[k];
        *text++ = '\0';
    }
    return true;
}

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

bool columns_name_one(const char *list)
{
    size_t first, last;
    Span item = span_of(list);
    bool range = span_has(item, '-') && read_range(item, &first, &last);
    return !range && !span_has(item, ',') && columns_are_valid(list);
}

/* The next letter in lower case, for the Latin, Greek and Cyrillic alphabets; 0 at the end. */
static uint32_t take_folded(Span *name)
{
    while (span_take(name, " ") || span_take(name, "_") || span_take(name, "-"))
        continue;
    uint32_t code = name->length ? utf8_take(name) : 0;
    if ((code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde) ||
        (code >= 0x391 && code <= 0x3a9) || (code >= 0x410 && code <= 0x42f))
        return code + 0x20;
    if ((code >= 0x139 && code <= 0x148) || (code >= 0x179 && code <= 0x17e))
        return code + code % 2;
    return code >= 0x100 && code <= 0x177 ? code | 1 : code;
}

/* "air_temp", "Air Temp" and "airTemp" are one name. */
static bool same_words(Span a, Span b)
{
    while (a.length > 0 || b.length > 0)
        if (take_folded(&a) != take_folded(&b))
            return false;
    return true;
}

/* The closest kind of match counts. Returns how many names match so. */
static size_t find_name(const Header *header, Span name, size_t *index)
{
    bool (*const tests[])(Span, Span) = {span_equal, span_equal_folded, same_words};
    size_t matches = 0;
    for (size_t k = 0; k < LENGTH(tests) && matches == 0; k++)
        for (size_t i = 0; i < header->count; i++)
            if (header->name[i].length > 0 && tests[k](header->name[i], name) && matches++ == 0)
                *index = i;
    return matches;
}

Span header_lacks(const Header *header, const ReadOptions *options)
{
    const char *lists[] = {options->columns, options->extra, options->group};
    for (size_t k = 0; k < LENGTH(lists); k++) {
        for (Span rest = span_of(lists[k] ? lists[k] : ""); rest.length > 0;) {
            size_t first, last;
            Span item = span_trim(span_cut(&rest, ','));
            if (!read_range(item, &first, &last) && find_name(header, item, &first) == 0)
                return item;
        }
    }
    return (Span){"", 0};
}

bool columns_use_names(const ReadOptions *options)
{
    return header_lacks(&(Header){0}, options).length > 0;
}

/* How many fields, from `first`, make one date. Between blanks any spelling may; between other
 * separators only a date and its time. */
static size_t date_span(const Fields *fields, size_t first)
{
    double number;
    if (first + 1 >= fields->count || number_read(fields->field[first + 1], &number) +
                                              number_read(fields->field[first], &number) ==
                                          2)
        return 1;
    size_t most = fields->separator == BLANKS ? LONGEST_DATE : 2;
    for (size_t span = fields->count - first < most ? fields->count - first : most; span > 1;
         span--) {
        char room[JOINED_ROOM];
        Date date;
        Span last = fields->field[first + span - 1];
        if (last.length > 0 && (fields->separator == BLANKS || span_has(last, ':')) &&
            fields->field[first].length > 0 &&
            date_read(fields_joined(fields, first, span, room), ORDER_DMY, &date) != DATE_NONE)
            return span;
    }
    return 1;
}

static bool group_fields(Picker *picker, const Fields *fields)
{
    size_t filled = fields_filled(fields);
    size_t *start = memory_grow(picker->start, &picker->capacity, filled + 1, sizeof(size_t));
    if (!start)
        return false;
    picker->start = start;
    picker->count = 0;
    for (size_t field = 0; field < filled; field += date_span(fields, field))
        start[picker->count++] = field;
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

/* A header may have one name for a date and its time. R's, and a matrix's, may have none for the
 * row names in the first column. */
static size_t field_of_name(const Header *header, const Picker *picker, const Layout *layout,
                            size_t index)
{
    size_t fields = picker->start[picker->count];
    if (header->count == picker->count && layout->separator == BLANKS)
        return field_of_column(picker, index);
    bool shifted = header->count + 1 == fields && header->name[0].length > 0 &&
                   (layout->options->matrix || (header->quoted && picker->quoted));
    return index + shifted;
}

size_t header_width(const Header *header, const Picker *picker, const Layout *layout)
{
    return field_of_name(header, picker, layout, header->count);
}

bool header_fits(const Header *header, const Picker *picker, const Layout *layout)
{
    size_t fields = picker->start[picker->count];
    if (layout->separator != BLANKS && !header->comment)
        return header->count > 1 || fields == 1;
    return header->count == picker->count || header_width(header, picker, layout) == fields;
}

Span header_name(const Header *header, const Picker *picker, const Layout *layout, size_t field)
{
    for (size_t back = 0; back <= field && back <= (size_t)2 * LONGEST_DATE; back++)
        if (field - back < header->count &&
            field_of_name(header, picker, layout, field - back) == field)
            return header->name[field - back];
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
    columns[picker->column_count++] = (Column){field, 1, "", {"", 0}};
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
            (first > choice->header->count && find_name(choice->header, item, &(size_t){0}))) {
            if (find_name(choice->header, item, &first) != 1)
                return FAIL_AT_LINE(choice->problem, choice->header->line,
                                    "several columns are "
                                    "named \"%.*s\"; give the column's number",
                                    SHOWN(item));
            if (!add_column(choice, field_of_name(choice->header, picker, choice->layout, first)))
                return false;
            continue;
        }
        size_t end = choice->by_column ? picker->count : picker->start[picker->count];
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
    for (size_t column = 0;; column++) {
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

bool columns_pick(Picker *picker, Layout *layout, const Lookahead *look, const Record *record,
                  const Header *header)
{
    const ReadOptions *options = layout->options;
    Choice choice = {picker, layout, header, look->problem, false};
    Span line = span_trim(record->text);
    picker->quoted = span_take(&line, "\"");
    picker->column_count = 0;
    if (!group_fields(picker, &look->fields))
        return FAIL_MEMORY(look->problem);
    if (!(options->columns ? add_list(&choice, options->columns)
                           : add_defaults(&choice, &look->fields)))
        return false;
    if (options->columns && layout->separator == BLANKS && splits_a_date(picker)) {
        choice.by_column = true;
        picker->column_count = 0;
        if (!add_list(&choice, options->columns))
            return false;
    }
    /* "date,time,y" names the time as a part of t. */
    picker->joined = splits_a_date(picker) && picker->column_count > options->keys + 1;
    if (picker->joined)
        memmove(picker->columns + 1, picker->columns + 2,
                (--picker->column_count - 1) * sizeof(Column));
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

void picker_free(Picker *picker)
{
    free(picker->start);
    free(picker->columns);
    *picker = (Picker){0};
}
