#include "read/records/fast_path.h"

#include "read/records/record.h"
#include "text/decimal.h"

bool fast_path_plan(FastPlan *plan, const Layout *layout, Arena *arena)
{
    *plan = (FastPlan){.layout = layout, .point = layout->decimal == ',' ? ',' : '.'};
    if (!layout->decimal && layout->separator == ';')
        plan->point =
            '\r'; /* there are none; "1.234" would be ambiguous, so only whole numbers pass */
    FastStep *steps = arena_zeroed(arena, layout->width + 1, sizeof(FastStep));
    if (!steps)
        return false;
    if (layout->groups || layout->heading || plan->point == layout->separator ||
        !is_one_of(layout->separator, " \t,;|"))
        return true;
    size_t columns = layout->keys + layout_stride(layout), count = 0, placed = 0;
    for (size_t k = 0; k < columns; k++) {
        const Column *column = &layout->columns[k];
        if (column->field + column->span > layout->width || column->unit.length || column->time ||
            (column->span > 1 && layout->separator != BLANKS))
            return true;
        steps[column->field] =
            k < layout->keys ? (FastStep){FAST_KEY, k} : (FastStep){FAST_VALUE, k - layout->keys};
    }
    /* A date's further fields get no step, and a column that shares a field is not placed. */
    for (size_t field = 0; field < layout->width; count++) {
        FastStep step = steps[count] = steps[field];
        field += step.action == FAST_KEY ? layout->columns[step.index].span : 1;
        placed += step.action != FAST_SKIP;
        plan->last_used = step.action != FAST_SKIP ? &steps[count] : plan->last_used;
    }
    if (layout->separator == BLANKS && layout->header.line) /* a short row is then in doubt */
        plan->last_used = &steps[count - 1];
    steps[count].action = FAST_STOP;
    plan->steps = placed == columns ? steps : NULL;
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

static const char *read_date(const Layout *layout, size_t key, Span text, Rows *rows)
{
    Date date;
    size_t span = layout->columns[key].span;
    const DateStyle *style = &layout->dates;
    const char *end = style->format ? NULL : date_scan_iso(text.start, span_end(text), &date);
    if (!end || !ends_field(*end, layout->separator) ||
        span != 1U + (layout->separator == BLANKS && text.start[10] == ' ')) {
        for (end = skip_field(text.start, layout->separator); end && span > 1; span--)
            end = skip_field(skip_padding(end, BLANKS), BLANKS);
        if (!end || date_read_styled(span_between(text.start, end), style, &date) != DATE_VALID)
            return NULL;
    } else if (style->zone && date_apply_zone(&date, style->zone) != DATE_VALID) {
        return NULL;
    }
    return date.clock == (layout->kind == TIME_CLOCK) &&
                   rows_set_key(rows, key, rows->count, instant_from_date(&date))
               ? end
               : NULL;
}

ALWAYS_INLINE const char *read_number(const char *p, char point, Decimal *decimal, double *value)
{
    bool whole;
    p = decimal_scan(p, point, decimal, &whole);
    if (!p || !whole)
        return NULL;
    *value = decimal_to_double(*decimal);
    return isfinite(*value) ? p : NULL;
}

/* Up to 15 digits come back from the nearest double, and need no exact copy. */
ALWAYS_INLINE const char *read_key(const FastPlan *plan, size_t key, const char *p, const char *end,
                                   Rows *rows)
{
    const Layout *layout = plan->layout;
    Decimal decimal;
    double value = 0;
    if (layout->kind != TIME_NUMBER)
        return read_date(layout, key, span_between(p, end), rows);
    if (!(p = read_number(p, plan->point, &decimal, &value)))
        return NULL;
    bool needs_exact = decimal.digits >= UINT64_C(1000000000000000) && instant_is_large(value);
    return rows_set_key(rows, key, rows->count,
                        (Instant){value, needs_exact ? exact_from_decimal(decimal) : 0})
               ? p
               : NULL;
}

/* A hole beside a t, as in "3,,7" or "3 NA". */
static const char *read_hole(const Layout *layout, const char *p, double *value)
{
    const char *end = layout->keys > 0 && *p != '"' ? skip_field(p, layout->separator) : NULL;
    if (!end || (end == p ? layout->separator == BLANKS : !cell_is_missing(span_between(p, end))))
        return NULL;
    *value = end == p ? VALUE_ABSENT : VALUE_MISSING;
    return end;
}

ALWAYS_INLINE const char *read_value(const FastPlan *plan, const char *p, double *value)
{
    Decimal decimal;
    const char *end = read_number(p, plan->point, &decimal, value);
    if (!end)
        return read_hole(plan->layout, p, value);
    if (is_marked_missing(plan->layout, *value))
        *value = VALUE_MISSING;
    return end;
}

/* Returns the start of the next line, or NULL. */
ALWAYS_INLINE const char *read_line(const FastPlan *plan, const char *p, const char *end,
                                    char separator, Rows *rows)
{
    double *values = rows->values + rows->count * rows->stride;
    for (const FastStep *step = plan->steps;; step++) {
        p = skip_padding(p, separator);
        if (step->action == FAST_VALUE)
            p = read_value(plan, p, values + step->index);
        else if (step->action == FAST_KEY)
            p = read_key(plan, step->index, p, end, rows);
        else
            p = step->action == FAST_SKIP ? skip_field(p, separator) : NULL;
        if (!p)
            return NULL;
        if (*p != '\n' && (separator == BLANKS ? !is_blank(*p) : *p != separator && *p != ' '))
            return NULL;
        p = skip_padding(p, separator);
        if (*p == '\n')
            return step >= plan->last_used ? p + 1 : NULL;
        if (separator != BLANKS && *p++ != separator)
            return NULL;
    }
}

Span fast_path_read(const FastPlan *plan, Span text, Rows *rows)
{
    const char *p = text.start, *end = span_end(text);
    char separator = plan->layout->separator;
    while (plan->steps && p < end && (rows->count < rows->capacity || rows_reserve(rows, 1))) {
        const char *next = separator == BLANKS ? read_line(plan, p, end, BLANKS, rows)
                                               : read_line(plan, p, end, separator, rows);
        if (!next)
            break;
        rows->count++;
        p = next;
    }
    return span_between(p, end);
}
