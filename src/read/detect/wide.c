#include "read/detect/wide.h"

#include "read/cell.h"
#include "read/detect/conventions.h"
#include "read/detect/names.h"
#include "read/detect/separator.h"
#include "read/records/record.h"

#include <stdio.h>
#include <string.h>

/* A name in the header as a t: "2020", "X2020", "2020 [YR2020]", "400 nm" or a date. */
typedef struct {
    CellKind kind;
    Span prefix, t, unit;
} Label;

static Label label_of(const Layout *layout, Span name)
{
    Label label = {.prefix = {name.start, 0}, .unit = {"", 0}};
    label.t = span_trim(span_cut(&name, '['));
    label.kind = record_key_kind(layout, label.t, false);
    if (label.kind != CELL_TEXT)
        return label;
    while (label.prefix.length < label.t.length && is_letter(label.t.start[label.prefix.length]))
        label.prefix.length++;
    label.t = span_between(span_end(label.prefix), span_end(label.t));
    label.t = cell_without_unit(label.t, &label.unit);
    if (label.t.length > 0 && is_digit(label.t.start[0]))
        label.kind = record_key_kind(layout, label.t, false);
    return label;
}

static bool labels_agree(Label a, Label b)
{
    return is_value(a.kind) && a.kind == b.kind && span_equal(a.prefix, b.prefix) &&
           span_equal(a.unit, b.unit);
}

typedef struct {
    size_t first, count;
} Stretch;

/* The longest stretch of names that are t of one kind. */
static Stretch find_times(const Layout *layout, const Header *header)
{
    Stretch best = {0};
    for (size_t first = 0, end; first < header->count; first = end + (end == first)) {
        Label label = label_of(layout, header->name[first]);
        for (end = first;
             end < header->count && labels_agree(label, label_of(layout, header->name[end]));)
            end++;
        if (end - first > best.count)
            best = (Stretch){first, end - first};
    }
    return best;
}

/* How many t a record has as a header, and whether it is a line of words instead. */
static bool examine(const Layout *layout, Lookahead *look, const Record *record, size_t *times,
                    bool *words)
{
    Arena arena = {0};
    Header header;
    bool copied = header_take(&header, &look->fields, record->text, record->start.line, &arena);
    *times = copied ? find_times(layout, &header).count : 0;
    *words = copied && count_values(&look->fields, false) == 0 && !names_are_secondary(&header);
    arena_free(&arena);
    return copied || FAIL_MEMORY(look->problem);
}

/* The first line with two t or more that is as wide as the row below it. A line of words over rows
 * of its own width is a header too, but of another kind of table. Leaves the first row as the
 * current record. */
static bool find_header(Layout *layout, Lookahead *look, Cursor top, Arena *arena)
{
    Record record;
    Cursor above = top;
    size_t times = 0, width = 0;
    bool words = false;
    while (look_record(look, &top, false, &record)) {
        size_t filled = fields_filled(&look->fields);
        if (is_rule(record.text))
            continue;
        if (times >= 2 && filled <= width + 1) {
            top = layout->start = record.start;
            return look_header(look, above, &layout->header, arena) &&
                   look_record(look, &top, false, &record);
        }
        if (words && filled == width && count_values(&look->fields, false) >= 2)
            break;
        above = record.start;
        width = look->fields.count;
        if (!examine(layout, look, &record, &times, &words))
            return false;
    }
    return !look->failed &&
           FAIL_AT_LINE(look->problem, words ? above.line : 1,
                        "no header with numbers or dates across it stands above the rows; see "
                        "--skip and --date-format, or drop --transpose");
}

/* Gives the header a name for each field of the rows, if it has none over their first. */
static bool add_corner(Header *header, const Fields *row, const Layout *layout, Arena *arena)
{
    if (row->count != header->width + 1 || !is_value(label_of(layout, header->name[0]).kind))
        return true;
    Span *names = arena_get(arena, header->count + 1, sizeof(Span));
    if (!names)
        return false;
    names[0] = span_of("");
    memcpy(names + 1, header->name, header->count++ * sizeof(Span));
    header->name = names;
    header->width++;
    return true;
}

static Span name_over(const Header *header, size_t field)
{
    return field < header->count ? header->name[field] : span_of("");
}

/* Lists the columns of values, then those that name a row. */
static bool pick_columns(Picker *picker, Layout *layout, Lookahead *look)
{
    const ReadOptions *options = layout->options;
    const Header *header = &layout->header;
    Stretch times = find_times(layout, header);
    Span lacking = header_lacks(header, options);
    if (lacking.length > 0)
        return FAIL_AT_LINE(look->problem, header->line,
                            "no column is named \"%.*s\"; choose from \"%.300s\", or give numbers",
                            SHOWN(lacking), header->text.start);
    char range[2 * NUMBER_ROOM], first[NUMBER_ROOM];
    size_t lead = layout->separator == '|' && header->name[0].length == 0 && times.first > 1;
    snprintf(range, sizeof range, "%zu-%zu", times.first + 1, times.first + times.count);
    snprintf(first, sizeof first, "%zu", lead + 1);
    if (!columns_add(picker, layout, look, header, options->columns ? options->columns : range))
        return false;
    layout->values = picker->column_count;
    if (!columns_add(picker, layout, look, header,
                     options->group    ? options->group
                     : times.first > 0 ? first
                                       : NULL))
        return false;
    layout->groups = picker->column_count - layout->values;
    return true;
}

static bool read_heading(Layout *layout, Lookahead *look, Arena *arena)
{
    const Header *header = &layout->header;
    Key *heading = arena_get(arena, layout->values, sizeof(Key));
    if (!heading)
        return FAIL_MEMORY(look->problem);
    unsigned orders = 0;
    for (size_t j = 0; j < layout->values; j++) {
        Label label = label_of(layout, name_over(header, layout->columns[j].field));
        if (!is_value(label.kind))
            return FAIL_AT_LINE(look->problem, header->line,
                                "column %zu has no t in the header; with --transpose, --columns "
                                "lists the columns of values",
                                layout->columns[j].field + 1);
        if (j == 0)
            conventions_learn_kind(layout, label.t);
        conventions_weigh_date(layout, label.t, &orders);
    }
    for (size_t j = 0; j < layout->values; j++) {
        const Column *column = &layout->columns[j];
        if (!record_read_key(layout, column, label_of(layout, name_over(header, column->field)).t,
                             &heading[j], look->problem)) {
            look->problem->line = header->line;
            return false;
        }
    }
    layout->heading = heading;
    return true;
}

bool wide_detect(Layout *layout, Lookahead *look, Cursor top, Arena *arena)
{
    separator_detect(layout, look, top, true); /* a flag after a value looks like a unit */
    layout->lone = false;
    if (!find_header(layout, look, top, arena))
        return false;
    if (!add_corner(&layout->header, &look->fields, layout, arena))
        return FAIL_MEMORY(look->problem);
    layout->width = layout->header.width;
    layout->flagged = span_has(layout->header.name[0], '\\');
    Picker picker = {0};
    bool picked = pick_columns(&picker, layout, look);
    layout->columns = picker.columns;
    picked = picked && ((columns_keep(layout, arena) &&
                         names_assign(layout, look, &picker, &(Preamble){0}, arena)) ||
                        FAIL_MEMORY(look->problem));
    picker_free(&picker);
    if (picked)
        conventions_detect(layout, look);
    return picked && !look->failed && read_heading(layout, look, arena);
}
