#include "read/quick.h"

#include "read/row.h"

bool quick_plan(QuickPlan *plan, const Layout *layout, Arena *arena)
{
    bool pointless = !layout->decimal && layout->separator == ';';
    *plan = (QuickPlan){.layout = layout, .point = layout->decimal == ',' ? ',' : '.'};
    const Column **columns = arena_zeroed(arena, layout->width, sizeof(Column *));
    if (!columns)
        return false;
    if (pointless) /* "1.234" would be ambiguous, so only whole numbers pass */
        plan->point = '\r';
    for (size_t k = 0; k < layout->keys + layout_stride(layout); k++) {
        const Column *column = &layout->columns[k];
        if (column->field + column->span > layout->width || columns[column->field] ||
            column->unit.length || (column->span > 1 && layout->separator != BLANKS))
            return true;
        columns[column->field] = column;
        if (column->field >= plan->needed)
            plan->needed = column->field + 1;
    }
    if (!layout_group(layout) && plan->point != layout->separator &&
        span_has(span_of(" \t,;|"), layout->separator))
        plan->column = columns;
    return true;
}

/* Every scan here stops at the line feed that ends each line. */
static inline bool ends_field(char c, char separator)
{
    return c == separator || c == '\n' || (c == '\t' && separator == BLANKS);
}

static inline const char *skip_padding(const char *p, char separator)
{
    while (*p == ' ' || (*p == '\t' && separator == BLANKS))
        p++;
    return p;
}

/* Finds the end of a field that is not a number. NULL for one that needs the full reader. */
static inline const char *skip_field(const char *p, char separator)
{
    if (*p == '#' || *p == '%' || *p & 0x80 || (*p < ' ' && !ends_field(*p, separator)))
        return NULL;
    bool quoted = *p == '"';
    p += quoted;
    while (*p != '"' && (quoted ? *p != '\n' : !ends_field(*p, separator)))
        p++;
    if (quoted != (*p == '"'))
        return NULL;
    return p + quoted;
}

static const char *read_date(const Layout *layout, const char *p, size_t span, Moment *moment)
{
    const char *end = skip_field(p, layout->separator);
    for (; end && span > 1; span--)
        end = skip_field(skip_padding(end, BLANKS), BLANKS);
    Date date;
    if (!end || date_read(span_between(p, end), layout->order, &date) != DATE_VALID ||
        date.clock != (layout->kind == TIME_CLOCK))
        return NULL;
    *moment = moment_from_date(&date);
    return end;
}

static inline const char *read_field(const QuickPlan *plan, const Column *column, const char *p,
                                     const char *end, Rows *rows)
{
    const Layout *layout = plan->layout;
    size_t k = (size_t)(column - layout->columns);
    Moment moment = {0};
    if (k < layout->keys && layout->kind != TIME_NUMBER) {
        p = read_date(layout, p, column->span, &moment);
        return p && rows_set_key(rows, k, rows->count, moment) ? p : NULL;
    }
    Decimal decimal;
    if (!(p = decimal_scan(p, end, plan->point, &decimal)))
        return NULL;
    moment.value = decimal_to_double(decimal);
    if (!isfinite(moment.value))
        return NULL;
    if (k >= layout->keys) {
        rows->values[rows->count * rows->stride + k - layout->keys] =
            is_marked_missing(layout, moment.value) ? VALUE_MISSING : moment.value;
        return p;
    }
    if (moment.value >= LARGE_TIME || moment.value <= -LARGE_TIME)
        if (moment_needs_exact(moment.value, decimal.digits))
            moment.exact = exact_from_decimal(decimal);
    return rows_set_key(rows, k, rows->count, moment) ? p : NULL;
}

/* Returns the start of the next line, or NULL. */
static inline const char *read_line(const QuickPlan *plan, const char *p, const char *end,
                                    Rows *rows)
{
    char separator = plan->layout->separator;
    p = skip_padding(p, separator);
    for (size_t field = 0; field < plan->layout->width;) {
        const Column *column = plan->column[field];
        const char *after =
            column ? read_field(plan, column, p, end, rows) : skip_field(p, separator);
        if (!after)
            return NULL;
        field += column ? column->span : 1;
        p = skip_padding(after, separator);
        if (*p == '\n')
            return field >= plan->needed ? p + 1 : NULL;
        if (separator == BLANKS ? p == after : *p != separator)
            return NULL;
        if (separator != BLANKS)
            p = skip_padding(p + 1, separator);
    }
    return NULL;
}

Span quick_read(const QuickPlan *plan, Span text, Rows *rows)
{
    const char *p = text.start, *end = span_end(text);
    while (plan->column && p < end && (rows->count < rows->capacity || rows_reserve(rows, 1))) {
        const char *next = read_line(plan, p, end, rows);
        if (!next)
            break;
        rows->count++;
        p = next;
    }
    return span_between(p, end);
}
