#include "read/detect/wide.h"

#include "read/detect/conventions.h"
#include "read/detect/names.h"
#include "read/detect/separator.h"
#include "read/records/record.h"

/* A name in the header as a t: "2020", "X2020", "2020 [YR2020]", "400 nm" or a date. */
typedef struct {
    CellKind kind;
    Span prefix, t, unit;
} Heading;

static Heading heading_of(const Layout *layout, Span name)
{
    Heading heading = {.prefix = {name.start, 0}, .unit = {"", 0}};
    heading.t = cell_without_note(span_trim(span_cut(&name, '[')));
    heading.kind = record_key_kind(layout, heading.t, false);
    if (heading.kind != CELL_TEXT)
        return heading;
    while (heading.prefix.length < heading.t.length &&
           is_letter(heading.t.start[heading.prefix.length]))
        heading.prefix.length++;
    heading.t = cell_without_unit(span_between(span_end(heading.prefix), span_end(heading.t)),
                                  &heading.unit);
    if (heading.t.length > 0 && is_digit(heading.t.start[0]))
        heading.kind = record_key_kind(layout, heading.t, false);
    return heading;
}

static bool is_bare_zero(Heading heading)
{
    double value;
    return heading.unit.length == 0 && number_read(heading.t, &value) && value == 0;
}

/* Headings in two units agree here, so that they are refused rather than passed over. */
static bool headings_agree(Heading a, Heading b)
{
    return is_value(a.kind) && a.kind == b.kind && span_equal(a.prefix, b.prefix) &&
           (!a.unit.length == !b.unit.length || is_bare_zero(a) || is_bare_zero(b));
}

/* The length of the longest run of headings that agree, with `model` set to its last. Names that
 * are no t, such as "Total", do not end a run. */
static size_t find_model(const Layout *layout, const Header *header, Heading *model)
{
    size_t best = 0, run = 0;
    Heading last = {.kind = CELL_TEXT};
    for (size_t i = 0; i < header->count; i++) {
        Heading heading = heading_of(layout, header->name[i]);
        if (!is_value(heading.kind))
            continue;
        run = headings_agree(last, heading) ? run + 1 : 1;
        last = run > 1 && is_bare_zero(heading) ? last : heading;
        *model = run > best ? last : *model;
        best = run > best ? run : best;
    }
    return best;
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
        if (times >= 2 && filled <= width + 1) {
            top = layout->start = record.start;
            return look_header(look, above, &layout->header, arena) &&
                   look_record(look, &top, false, &record);
        }
        if (words && filled == width && count_values(&look->fields, false) >= 2)
            break;
        Arena trial = {0};
        Header header;
        bool copied = header_take(&header, &look->fields, record.text, record.start.line, &trial);
        times = copied ? find_model(layout, &header, &(Heading){0}) : 0;
        words = copied && header.values == 0 && !header_is_secondary(&header);
        arena_free(&trial);
        if (!copied)
            return FAIL_MEMORY(look->problem);
        layout->above = fields_hash(&look->fields);
        above = record.start;
        width = look->fields.count;
    }
    return !look->failed &&
           FAIL_ADVISING(look->problem, words ? above.line : 1, ADVISE_NO_TRANSPOSE, "",
                         "no header with numbers or dates across it stands above the rows");
}

/* "2020 rev" may be meant as a t anywhere; "Q1", or no name over a value, only after the first t.
 */
static bool may_be_a_t(Heading heading, Span name, bool after_first, Span below)
{
    return is_digit(name.start[0]) ||
           (is_value(heading.kind) && (after_first || !heading.prefix.length)) ||
           (after_first && heading.kind <= CELL_MISSING && cell_kind(below, false) == CELL_NUMBER);
}

/* Takes every column whose heading agrees with the model, and names any other that may be a t. */
static bool add_times(Picker *picker, const Layout *layout, Heading model, const Lookahead *look)
{
    size_t odd = 0, first_odd = 0;
    for (size_t field = 0; field < layout->named; field++) {
        Span name = layout->names[field];
        Heading heading = heading_of(layout, name);
        if (headings_agree(model, heading)) {
            if (!columns_add_field(picker, field))
                return false;
        } else if (may_be_a_t(heading, name, picker->column_count > 0,
                              field_at(&look->fields, field)) &&
                   odd++ == 0) {
            first_odd = field;
        }
    }
    if (odd > 0)
        warn_advising(look->listener, layout->header.line, ADVISE_WIDE_COLUMNS, "",
                      "passed over %zu column%s whose heading is unlike the other t, %s\"%.*s\"",
                      odd, odd == 1 ? "" : "s", odd == 1 ? "" : "the first ",
                      SHOWN(layout->names[first_odd]));
    return true;
}

/* If every value of the first row has a unit, as in "A,1 kg,2 kg", all values must have that one.
 */
static bool find_unit(Layout *layout, const Fields *row, Arena *arena)
{
    Span unit = {"", 0};
    for (size_t j = 0; j < layout->values && !layout->flagged; j++) {
        Span cell = field_at(row, layout->columns[j].field);
        if (cell_kind(cell, false) == CELL_NUMBER && !span_is(cell, "0"))
            return true;
        if (!unit.length)
            cell_without_unit(cell, &unit);
    }
    unit.start = arena_text(arena, unit);
    for (size_t j = 0; j < layout->values; j++)
        layout->columns[j].unit = unit;
    return unit.start != NULL;
}

/* Lists the columns of values, then those that name a row. */
static bool pick_columns(Picker *picker, Layout *layout, Lookahead *look, Arena *arena)
{
    const ReadOptions *options = layout->options;
    const Header *header = &layout->header;
    Heading model = {.kind = CELL_TEXT};
    find_model(layout, header, &model);
    picker->corner = look->fields.count == header->width + 1 &&
                     is_value(heading_of(layout, header->name[0]).kind);
    layout->width = header->width + picker->corner;
    if (header_lacks(header, options).length > 0)
        return refuse_name(header, options, look->problem);
    if (!columns_group(picker, layout, &look->fields))
        return false;
    if (!names_find(layout, look, picker, &(Preamble){0}, arena))
        return FAIL_MEMORY(look->problem);
    if (!(options->columns ? columns_add(picker, layout, options->columns)
                           : add_times(picker, layout, model, look)))
        return false;
    layout->values = picker->column_count;
    size_t label = layout->separator == '|' && layout->names[0].length == 0 &&
                   !headings_agree(model, heading_of(layout, layout_name(layout, 1)));
    if (options->group ? !columns_add(picker, layout, options->group)
                       : !headings_agree(model, heading_of(layout, layout->names[label])) &&
                             !columns_add_field(picker, label))
        return false;
    layout->groups = picker->column_count - layout->values;
    layout->columns = picker->columns;
    return (names_assign(layout, arena) && find_unit(layout, &look->fields, arena)) ||
           FAIL_MEMORY(look->problem);
}

/* The t are read as a column of them would be, and so have one unit. */
static bool read_heading(Layout *layout, Lookahead *look, Arena *arena)
{
    Key *keys = arena_get(arena, layout->values, sizeof(Key));
    Span unit = {"", 0};
    unsigned orders = 0;
    size_t line = layout->header.line;
    if (!keys)
        return FAIL_MEMORY(look->problem);
    for (const Column *column = layout->columns; column < layout->columns + layout->values;
         column++) {
        Heading heading = heading_of(layout, span_of(column->title));
        if (!is_value(heading.kind))
            return FAIL_ADVISING(look->problem, line, ADVISE_WIDE_COLUMNS, "",
                                 "column %zu has no t in the header", column->field + 1);
        if (unit.length && heading.unit.length && !span_equal(unit, heading.unit))
            return FAIL_AT_LINE(look->problem, line,
                                "\"%.60s\" in column %zu is not a number in %.*s, as the first t "
                                "is; write the header in one unit",
                                column->title, column->field + 1, SHOWN(unit));
        unit = heading.unit.length ? heading.unit : unit;
        if (column == layout->columns)
            record_learn_kind(layout, heading.t);
        conventions_weigh_date(layout, heading.t, &orders);
    }
    for (size_t j = 0; j < layout->values; j++) {
        const Column *column = &layout->columns[j];
        if (!record_read_key(layout, column, heading_of(layout, span_of(column->title)).t, &keys[j],
                             look->problem)) {
            look->problem->line = line;
            return false;
        }
    }
    layout->heading = keys;
    layout->heading_unit = unit;
    return true;
}

bool wide_detect(Layout *layout, Lookahead *look, Cursor top, Arena *arena)
{
    layout->units = true; /* a flag after a value looks like a unit */
    separator_detect(layout, look, top);
    layout->lone = layout->units = false;
    if (!find_header(layout, look, top, arena))
        return false;
    layout->flagged = span_has(layout->header.name[0], '\\');
    Picker picker = {.problem = look->problem};
    bool picked = pick_columns(&picker, layout, look, arena);
    picker_free(&picker);
    if (picked)
        conventions_detect(layout, look);
    return picked && !look->failed && read_heading(layout, look, arena);
}
