#include "read/detect/conventions.h"

#include "read/cell.h"
#include "read/records/record.h"

enum { SAMPLE_ROWS = 32, BOTH = READS_WITH_POINT | READS_WITH_COMMA };

/* Counts of the numbers with a point or comma in them, by the readings that they allow. */
typedef struct {
    size_t used[BOTH + 1], unused[BOTH + 1];
    bool doubt;        /* a number that is used would be refused as ambiguous */
    bool order_needed; /* the dates are of the kind 03/04/2024 */
    unsigned orders;   /* that they all fit */
} Evidence;

static unsigned readings_of(Span cell)
{
    Span unit;
    if (!span_has(cell, '.') && !span_has(cell, ','))
        return 0;
    return cell_readings(cell_without_unit(cell_without_note(cell), &unit));
}

static void weigh_numbers(const Layout *layout, const Fields *fields, Evidence *evidence)
{
    size_t first = layout->kind == TIME_NUMBER ? 0 : layout->keys;
    for (size_t k = first; k < layout->keys + layout_stride(layout); k++) {
        Span cell = field_at(fields, layout->columns[k].field);
        unsigned readings = readings_of(cell);
        evidence->used[readings]++;
        evidence->doubt |= cell_is_ambiguous(cell, readings, layout->separator);
    }
    for (size_t i = 0; evidence->doubt && i < fields->count; i++)
        evidence->unused[readings_of(fields->field[i])]++;
}

static char favoured_mark(const size_t counts[BOTH + 1])
{
    if (counts[READS_WITH_COMMA] > counts[READS_WITH_POINT])
        return ',';
    return counts[READS_WITH_POINT] > 0 ? '.' : '\0';
}

/* A date that fits none of the orders left is at fault itself, and proves nothing. */
bool conventions_weigh_date(Layout *layout, Span cell, unsigned *orders)
{
    Date date;
    if (layout->dates.order != ORDER_UNKNOWN || date_read(cell, ORDER_UNKNOWN, &date) == DATE_NONE)
        return false;
    if (!*orders || *orders & date.orders)
        *orders = *orders ? *orders & date.orders : date.orders;
    layout->dates.order = date_only_order(*orders);
    return date.needs_order;
}

static void weigh_dates(Layout *layout, const Fields *fields, Evidence *evidence)
{
    char room[JOINED_ROOM];
    for (const Column *column = layout->columns; column < layout->columns + layout->keys; column++)
        evidence->order_needed |= conventions_weigh_date(
            layout, record_cell(layout, fields, column, room), &evidence->orders);
}

static bool has_decimal_months(const Layout *layout, const Fields *fields)
{
    Span cell = field_at(fields, layout->columns[0].field);
    span_cut(&cell, '.');
    return span_is(span_of(layout->dates.format), "%Y.%m") && span_take(&cell, "0");
}

void conventions_learn_kind(Layout *layout, Span cell)
{
    Date date;
    if (date_read_styled(cell, &layout->dates, &date) != DATE_NONE) {
        layout->kind = date.clock ? TIME_CLOCK : TIME_DATE;
        layout->zoned = date.zoned;
        layout->months = date.months;
    } else if (layout->dates.format && !layout->dates.lenient) {
        layout->kind = TIME_DATE;
    }
}

void conventions_detect(Layout *layout, Lookahead *look)
{
    Evidence evidence = {.doubt = false};
    Cursor cursor = layout->start;
    Record record;
    for (size_t rows = 0; look_record(look, &cursor, false, &record); rows++) {
        if (!layout->decimal)
            weigh_numbers(layout, &look->fields, &evidence);
        if (layout->kind == TIME_DATE && (!layout->dates.format || layout->dates.lenient))
            weigh_dates(layout, &look->fields, &evidence);
        if (layout->dates.format)
            layout->dates.decimal_months |= has_decimal_months(layout, &look->fields);
        bool mark_open = evidence.doubt && !favoured_mark(evidence.used);
        bool order_open = evidence.order_needed && layout->dates.order == ORDER_UNKNOWN;
        if (rows >= SAMPLE_ROWS && !mark_open && !order_open)
            break;
    }
    if (!layout->decimal)
        layout->decimal = favoured_mark(evidence.used);
    if (!layout->decimal)
        layout->decimal = favoured_mark(evidence.unused);
    for (size_t i = 0; i < layout->options->missing_count; i++) {
        Span mark = span_of(layout->options->missing[i]);
        double *value = &layout->missing[layout->missing_count];
        layout->missing_count +=
            number_read(mark, value) || record_read_number(layout, mark, value);
    }
}
