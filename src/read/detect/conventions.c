/* How a file spells its numbers and dates. */
#include "read/detect/steps.h"

#include "read/records/record.h"
#include "time/date_format.h"

enum { BOTH = READS_WITH_POINT | READS_WITH_COMMA };

/* Counts of the numbers with a point or comma in them, by the readings that they allow. */
typedef struct {
    size_t used[BOTH + 1], unused[BOTH + 1];
    bool doubt; /* a number that is used would be refused as ambiguous */
} MarkEvidence;

static unsigned readings_of(Span cell)
{
    bool marked = span_has(cell, '.') || span_has(cell, ',');
    return marked ? cell_readings(cell_without_unit(cell_without_note(cell), &(Span){0})) : 0;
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
    style->decimal_months |=
        style->format && span_is(span_of(style->format), "%Y.%m") && span_like(cell, "*.0*");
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

static void find_spelling(Head *head)
{
    Layout *layout = head->layout;
    MarkEvidence evidence = {.doubt = false};
    Cursor cursor = layout->start;
    unsigned orders = 0;
    bool dates_open = false;
    for (size_t rows = 0; look_next(head, &cursor); rows++) {
        if (!layout->decimal)
            weigh_numbers(layout, &head->fields, &evidence);
        for (size_t k = 0; layout->kind == TIME_DATE && k < layout->keys; k++)
            dates_open |= conventions_weigh_date(
                layout, record_cell(layout, &head->fields, &layout->columns[k]), &orders);
        dates_open &= layout->dates.order == ORDER_UNKNOWN && !layout->dates.leap;
        if (rows >= SURVEY_ROWS && !dates_open && (!evidence.doubt || favoured_mark(evidence.used)))
            break;
    }
    if (!layout->decimal)
        layout->decimal =
            favoured_mark(favoured_mark(evidence.used) ? evidence.used : evidence.unused);
    if (layout->options->trial) { /* what can be read in two ways is another message's matter */
        layout->dates.order = layout->dates.order ? layout->dates.order : ORDER_DMY;
        layout->decimal = (char)(layout->decimal ? layout->decimal : '.');
    }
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
    Span name = span_of(column->title), unit;
    char point = unit_as_compass_point(column->unit);
    bool latitude = is_one_of(point, "NS");
    bool sure =
        column->unit.length > 1 ||
        span_like(name, latitude ? "*^lat^*|*latitud*"
                                 : "long|long.*|long_(*|long_[*|*^lon^*|*longitud*|*^lng^*");
    for (size_t i = 0; i < fields->count && span_like(name, "|x|y"); i++) {
        cell_without_unit(fields->field[i], &unit);
        sure |= is_one_of(unit_as_compass_point(unit), latitude ? "EW" : "NS");
    }
    return point && sure;
}

typedef struct {
    size_t bare, with_unit;
} UnitTally;

static void tally_unit(Head *head, Span cell, Column *column, UnitTally *tally)
{
    Span unit, number = cell_without_unit(cell, &unit);
    double value = 1;
    if (cell_kind(cell, false) == CELL_NUMBER) {
        tally->bare += !record_read_number(head->layout, cell, &value) || value != 0;
    } else if (unit.length && cell_readings(number) && tally->with_unit++ == 0 && !tally->bare) {
        const char *copy = arena_text(head->arena, unit);
        column->unit = head_has_memory(head, copy) ? (Span){copy, unit.length} : column->unit;
        column->compass = is_compass(column, &head->fields);
    }
    char point = unit_as_compass_point(unit), own = unit_as_compass_point(column->unit);
    column->compass |= point && own && point != own;
}

/* A column's unit is that of its first number other than a bare 0, as in "0, 15 min, 30 min". If
 * the file has a row without units, it must be on two numbers, with no bare one beside them, or
 * else "3x" would pass for one. The values of a wide table count as one column. */
bool conventions_detect(Head *head)
{
    Layout *layout = head->layout;
    Column *columns = layout->columns;
    size_t first = layout->kind == TIME_NUMBER ? 0 : layout->keys;
    size_t end = layout->keys + layout_stride(layout), own = !layout->options->transpose;
    UnitTally *tally = arena_zeroed(head->arena, end, sizeof *tally);
    Cursor cursor = layout->start;
    if (!head_has_memory(head, tally))
        return false;
    find_spelling(head);
    for (size_t rows = 0; rows < SURVEY_ROWS && !layout->flagged && look_next(head, &cursor);
         rows++)
        if (head->fields.count == layout->width &&
            line_classify(layout, &head->fields) != LINE_LABELLED)
            for (size_t k = first; k < end; k++)
                tally_unit(head, field_at(&head->fields, columns[k].field), &columns[k * own],
                           &tally[k * own]);
    for (size_t k = first; k < end; k++) {
        if (!layout->units && (tally[k * own].bare > 0 || tally[k * own].with_unit < 2))
            columns[k * own].unit.length = 0;
        if (span_is(columns[k].unit, "S") && !columns[k].compass)
            warn_at(
                head->listener, layout->start.line,
                "the S in column %zu is dropped as a unit; if it means south, name the column lat",
                columns[k].field + 1);
        columns[k].unit = columns[k * own].unit;
        columns[k].compass = columns[k * own].compass;
    }
    return true;
}
