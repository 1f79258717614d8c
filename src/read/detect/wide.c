/* The layout of a wide table, whose t runs across the header. */
#include "read/detect/steps.h"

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
    heading.prefix = leading_letters(heading.t);
    heading.t = cell_without_unit(span_between(span_end(heading.prefix), span_end(heading.t)),
                                  &heading.unit);
    if (heading.t.length == 4 &&
        span_like(heading.unit, "p|e|r|f")) /* as in 2020p, for provisional */
        heading.unit.length = 0;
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
 * are no t, such as "Total", end a run only between blanks, where they may be a title's words. */
static size_t find_model(const Layout *layout, const Header *header, Heading *model)
{
    size_t best = 0, run = 0;
    Heading last = {.kind = CELL_TEXT};
    for (size_t i = 0; i < header->count; i++) {
        Heading heading = heading_of(layout, header->name[i]);
        if (!is_value(heading.kind) && layout->separator != BLANKS)
            continue;
        run = headings_agree(last, heading) ? run + 1 : is_value(heading.kind);
        last = run > 1 && is_bare_zero(heading) ? last : heading;
        *model = run > best ? last : *model;
        best = run > best ? run : best;
    }
    return best;
}

/* The first line with two t or more that is as wide as the row below it. A line of words over rows
 * of its own width is a header too, but of another kind of table. */
static bool find_header(Head *head)
{
    Layout *layout = head->layout;
    Cursor above = head->top;
    size_t times = 0, width = 0;
    bool words = false;
    for (Cursor next = above; look_next(head, &next); above = head->start) {
        size_t filled = fields_filled(&head->fields);
        if (times >= 2 && filled <= width + 1) {
            layout->start = head->start;
            const Header *header = look_header(head, above, head->arena);
            layout->header = header ? *header : layout->header;
            return header != NULL;
        }
        if (words && filled == width && count_values(&head->fields, false) >= 2)
            break;
        Arena trial = {0};
        const Header *header = look_header(head, head->start, &trial);
        times = header ? find_model(layout, header, &(Heading){0}) : 0;
        words = header && header->values == 0 && header_grade(header) > GRADE_SECONDARY;
        arena_free(&trial);
        layout->header_hashes[0] = fields_hash(&head->fields);
        width = head->fields.count;
    }
    return FAIL_ADVISING(head->problem, words ? above.line : 1, ADVISE_NO_TRANSPOSE, "",
                         "no header with numbers or dates across it stands above the rows");
}

/* Takes every column whose heading agrees with the model, and names any other that may be a t: "Day
 * 0" anywhere, and "Q1", or no name over a value, after the first t. */
static bool add_times(Head *head, Heading model)
{
    const Layout *layout = head->layout;
    size_t odd = 0, first_odd = 0;
    for (size_t field = 0; field < layout->named; field++) {
        Span name = layout_name(layout, field);
        Heading heading = heading_of(layout, name);
        bool later = head->picker.chosen.count > 0;
        bool code = heading.prefix.length > 0 && is_value(heading.kind); /* such as "ISO3" */
        if (headings_agree(model, heading)) {
            if (!columns_add_field(head, field))
                return false;
        } else if (span_has_digit(name)
                       ? later || !code
                       : later && heading.kind <= CELL_MISSING &&
                             cell_kind(field_at(&head->fields, field), false) == CELL_NUMBER) {
            first_odd = odd++ ? first_odd : field;
        }
    }
    if (odd > 0)
        warn_advising(head->listener, layout->header.line, ADVISE_WIDE_COLUMNS, "",
                      "passed over %zu column%s whose heading is unlike the other t, %s\"%.*s\"",
                      COUNTED(odd), odd == 1 ? "" : "the first ",
                      SHOWN(layout_name(layout, first_odd)));
    return true;
}

/* Lists the columns of values, then those that name a row. The first row is the current record. */
static bool pick_columns(Head *head)
{
    Layout *layout = head->layout;
    const ReadOptions *options = layout->options;
    const Header *header = &layout->header;
    Heading model = {.kind = CELL_TEXT};
    find_model(layout, header, &model);
    layout->flagged = span_has(header->name[0], '\\');
    layout->width = header->width + (head->fields.count == header->width + 1 &&
                                     is_value(heading_of(layout, header->name[0]).kind));
    if (header_lacks(header, options).length > 0)
        return refuse_name(header, options, head->problem);
    if (!names_find(head, 0))
        return false;
    head->picker.reach = layout->named;
    if (!(options->columns ? columns_add(head, options->columns) : add_times(head, model)))
        return false;
    layout->values = head->picker.chosen.count;
    size_t label = layout->separator == '|' && layout_name(layout, 0).length == 0 &&
                   !headings_agree(model, heading_of(layout, layout_name(layout, 1)));
    if (options->group ? !columns_add(head, options->group)
                       : !headings_agree(model, heading_of(layout, layout_name(layout, label))) &&
                             !columns_add_field(head, label))
        return false;
    layout->groups = head->picker.chosen.count - layout->values;
    return names_assign(head);
}

/* The t are read as a column of them would be, and so have one unit. */
static bool read_heading(Head *head)
{
    Layout *layout = head->layout;
    Key *keys = arena_get(head->arena, layout->values, sizeof(Key));
    unsigned orders = 0;
    layout->heading = keys;
    for (size_t j = 0; j < layout->values; j++) {
        Heading heading = heading_of(layout, span_of(layout->columns[j].title));
        if (!is_value(heading.kind))
            return FAIL_ADVISING(head->problem, layout->header.line, ADVISE_WIDE_COLUMNS, "",
                                 "column %zu has no t in the header", layout->columns[j].field + 1);
        if (j == 0)
            record_learn_kind(layout, heading.t);
        layout->heading_unit = layout->heading_unit.length ? layout->heading_unit : heading.unit;
        conventions_weigh_date(layout, heading.t, &orders);
    }
    for (size_t j = 0; keys && j < layout->values; j++) {
        Heading heading = heading_of(layout, span_of(layout->columns[j].title));
        Column column = {.field = layout->columns[j].field, .unit = layout->heading_unit};
        if (heading.unit.length > 0 && layout->kind == TIME_NUMBER)
            heading.t = span_between(heading.t.start, span_end(heading.unit));
        if (!record_read_key(layout, &column, heading.t, &keys[j], head->problem)) {
            head->problem->line = layout->header.line;
            return false;
        }
    }
    return head_has_memory(head, keys);
}

bool wide_detect(Head *head)
{
    head->layout->units = true; /* a flag after a value looks like a unit */
    separator_detect(head);
    head->layout->lone = head->layout->units = false;
    return find_header(head) && look_at(head, head->layout->start) && pick_columns(head) &&
           conventions_detect(head) && read_heading(head);
}
