#include "read/detect/conventions.h"

#include "read/cell.h"
#include "read/records/record.h"
#include "time/date_format.h"

#include <string.h>

enum { SAMPLE_ROWS = 32, BOTH = READS_WITH_POINT | READS_WITH_COMMA };

/* Counts of the numbers with a point or comma in them, by the readings that they allow. */
typedef struct {
    size_t used[BOTH + 1], unused[BOTH + 1];
    bool doubt; /* a number that is used would be refused as ambiguous */
} MarkEvidence;

static unsigned readings_of(Span cell)
{
    Span unit;
    if (!span_has(cell, '.') && !span_has(cell, ','))
        return 0;
    return cell_readings(cell_without_unit(cell_without_note(cell), &unit));
}

static void weigh_numbers(const Layout *layout, const Fields *fields, MarkEvidence *evidence)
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

/* A date that fits none of the orders left is at fault itself, and proves nothing. A spreadsheet
 * saves 2020.10 as 2020.1, which is October if January is 2020.01. */
bool conventions_weigh_date(Layout *layout, Span cell, unsigned *orders)
{
    DateStyle *style = &layout->dates;
    Date date;
    Span month = cell;
    span_cut(&month, '.');
    if (style->format && span_is(span_of(style->format), "%Y.%m"))
        style->decimal_months |= span_take(&month, "0");
    if (style->format && !date_format_has(style->format, "Yys") &&
        date_format_has(style->format, "dj")) {
        style->leap |= date_format_read(cell, style->format, false, &date) == DATE_IMPOSSIBLE &&
                       date_format_read(cell, style->format, true, &date) == DATE_VALID;
        return !style->leap;
    }
    if ((style->format && !style->lenient) || style->order != ORDER_UNKNOWN ||
        date_read(cell, ORDER_UNKNOWN, &date) == DATE_NONE)
        return false;
    if (!*orders || *orders & date.orders)
        *orders = *orders ? *orders & date.orders : date.orders;
    style->order = date_only_order(*orders);
    return date.needs_order;
}

void conventions_detect(Layout *layout, Lookahead *look)
{
    MarkEvidence evidence = {.doubt = false};
    Cursor cursor = layout->start;
    Record record;
    char room[JOINED_ROOM];
    unsigned orders = 0;
    bool dates_open = false;
    for (size_t rows = 0; look_record(look, &cursor, false, &record); rows++) {
        if (!layout->decimal)
            weigh_numbers(layout, &look->fields, &evidence);
        for (size_t k = 0; layout->kind == TIME_DATE && k < layout->keys; k++)
            dates_open |= conventions_weigh_date(
                layout, record_cell(layout, &look->fields, &layout->columns[k], room), &orders);
        dates_open &= layout->dates.order == ORDER_UNKNOWN && !layout->dates.leap;
        if (rows >= SAMPLE_ROWS && !dates_open && (!evidence.doubt || favoured_mark(evidence.used)))
            break;
    }
    if (!layout->decimal)
        layout->decimal = favoured_mark(evidence.used);
    if (!layout->decimal)
        layout->decimal = favoured_mark(evidence.unused);
    layout->missing_count = 0;
    for (size_t i = 0; i < layout->options->missing_count; i++) {
        Span mark = span_of(layout->options->missing[i]);
        double *value = &layout->missing[layout->missing_count];
        layout->missing_count +=
            number_read(mark, value) || record_read_number(layout, mark, value);
    }
}

/* 10S may be siemens and 20W watts. They are south and west after a degree sign, under a name with
 * the word for that axis, or if the row has both axes and no names but x and y. */
static bool is_compass(const Column *column, const Fields *fields)
{
    static const char *const words[] = {"lat", "latitude", "lon", "longitude", "lng"};
    Span name = span_of(column->title), unit;
    char point = unit_as_compass_point(column->unit);
    bool latitude = point == 'N' || point == 'S',
         sure = column->unit.length > 1 || (!latitude && span_equal_folded(name, span_of("long")));
    for (size_t i = 0; i < fields->count && name.length < 2 && strchr("xyXY", name.start[0]); i++) {
        cell_without_unit(fields->field[i], &unit);
        sure |= span_has(span_of(latitude ? "EW" : "NS"), unit_as_compass_point(unit));
    }
    for (size_t start = 0, end = 0; end <= name.length; end++) {
        if (!is_letter(name.start[end]))
            sure |= span_among((Span){name.start + start, end - start}, words + (latitude ? 0 : 2),
                               latitude ? 2 : 3);
        start = is_letter(name.start[end]) ? start : end + 1;
    }
    return point && sure;
}

/* A column's unit is that of its first number other than a bare 0, as in "0, 15 min, 30 min". If
 * the file has a row without units, it must be on two numbers, with no bare one beside them, or
 * else "3x" would pass for one. */
bool conventions_find_units(Layout *layout, Lookahead *look, Arena *arena)
{
    size_t first = layout->kind == TIME_NUMBER ? 0 : layout->keys,
           end = layout->keys + layout_stride(layout);
    struct {
        size_t bare, with_unit;
    } *seen = arena_zeroed(arena, end, sizeof *seen);
    Cursor cursor = layout->start;
    Record record;
    for (size_t rows = 0; seen && rows < SAMPLE_ROWS && look_record(look, &cursor, false, &record);
         rows++) {
        for (size_t k = first; k < end && look->fields.count == layout->width; k++) {
            Column *column = &layout->columns[k];
            Span unit, cell = field_at(&look->fields, column->field),
                       number = cell_without_unit(cell, &unit);
            double value = 1;
            if (cell_kind(cell, false) == CELL_NUMBER)
                seen[k].bare += !record_read_number(layout, cell, &value) || value != 0;
            else if (unit.length && cell_readings(number) && seen[k].with_unit++ == 0 &&
                     !seen[k].bare) {
                if (!(column->unit = (Span){arena_text(arena, unit), unit.length}).start)
                    return false;
                column->compass = is_compass(column, &look->fields);
            }
            char point = unit_as_compass_point(unit), own = unit_as_compass_point(column->unit);
            column->compass |= point && own && point != own;
        }
    }
    for (size_t k = first; seen && k < end; k++) {
        Column *column = &layout->columns[k];
        if (!layout->units && (seen[k].bare > 0 || seen[k].with_unit < 2))
            column->unit.length = 0;
        if (span_is(column->unit, "S") && !column->compass)
            warn_at(
                look->listener, layout->start.line,
                "the S in column %zu is dropped as a unit; if it means south, name the column lat",
                column->field + 1);
    }
    return seen != NULL;
}
