#include "read/records/record.h"

#include "read/cell.h"
#include "text/spelling.h"

typedef enum { NUMBER_NONE, NUMBER_AMBIGUOUS, NUMBER_READ } NumberStatus;

/* Where the head of the file showed no decimal mark, a number must tell by itself. */
static NumberStatus read_number(const Layout *layout, Span cell, PlainNumber *plain, double *value)
{
    char mark = layout->decimal;
    if (!mark) {
        unsigned readings = cell_readings(cell);
        if (cell_is_ambiguous(cell, readings, layout->separator))
            return NUMBER_AMBIGUOUS;
        mark = readings == READS_WITH_COMMA ? ',' : '.';
    }
    return number_respell(cell, mark, plain, value) ? NUMBER_READ : NUMBER_NONE;
}

bool record_read_number(const Layout *layout, Span cell, double *value)
{
    PlainNumber plain;
    return read_number(layout, cell, &plain, value) == NUMBER_READ && isfinite(*value);
}

static bool is_marked_text(const Layout *layout, Span cell)
{
    return cell_is_missing(cell) ||
           span_among(cell, layout->options->missing, layout->options->missing_count);
}

static bool read_cell(const Layout *layout, const Column *column, Span cell, PlainNumber *plain,
                      double *value, Problem *problem)
{
    Span unit, number = column->unit.length ? cell_without_unit(cell, &unit) : cell;
    if (column->unit.length && !span_equal(unit, column->unit))
        number = cell;
    NumberStatus status = read_number(layout, number, plain, value);
    size_t place = column->field + 1;
    bool is_key = column < layout->columns + layout->keys;
    if (status == NUMBER_READ && isfinite(*value))
        return true;
    if (status == NUMBER_READ || cell_is_infinite(cell))
        return FAIL(problem, "\"%.*s\" in column %zu is infinite; correct it, or %s", SHOWN(cell),
                    place, is_key ? "start the line with #" : "name it in --missing");
    if (status == NUMBER_AMBIGUOUS)
        return FAIL(problem,
                    "\"%.*s\" in column %zu can be read in two ways; give --decimal=point "
                    "or --decimal=comma",
                    SHOWN(cell), place);
    if (cell_readings(number))
        return FAIL(problem,
                    "\"%.*s\" in column %zu does not have the decimal %s of the other "
                    "numbers; correct it, or give --decimal",
                    SHOWN(cell), place, layout->decimal == ',' ? "comma" : "point");
    return FAIL(problem, "\"%.*s\" in column %zu is not a number; correct it, %s", SHOWN(cell),
                place,
                is_key ? "start the line with #, or see --skip and --columns"
                       : "name it in --missing, or see --skip and --columns");
}

static bool read_date(const Layout *layout, Span cell, Instant *instant, Problem *problem)
{
    Date date;
    DateStatus status = date_read(cell, layout->order, &date);
    if (status == DATE_VALID && date.clock == (layout->kind == TIME_CLOCK)) {
        *instant = instant_from_date(&date);
        return true;
    }
    if (status == DATE_AMBIGUOUS)
        return FAIL(problem,
                    "the date \"%.*s\" can be read in two ways; give --date-order=dmy or "
                    "--date-order=mdy",
                    SHOWN(cell));
    if (status == DATE_IMPOSSIBLE)
        return FAIL(problem, "there is no such date or time as \"%.*s\"; correct it%s", SHOWN(cell),
                    date.shows == ORDER_UNKNOWN ? "" : ", or check --date-order");
    return FAIL(problem,
                "\"%.*s\" is not a %s as in the other rows; correct it, or start the line "
                "with #",
                SHOWN(cell), layout->kind == TIME_CLOCK ? "time of day" : "date");
}

static bool read_key(const Layout *layout, const Column *column, Span cell, Instant *instant,
                     Problem *problem)
{
    PlainNumber plain;
    *instant = (Instant){0};
    if (cell.length == 0 || cell_is_missing(cell))
        return FAIL(problem,
                    "column %zu has no value, so this row has no place; fill it in, or "
                    "start the line with #",
                    column->field + 1);
    if (layout->kind != TIME_NUMBER)
        return read_date(layout, cell, instant, problem);
    if (!read_cell(layout, column, cell, &plain, &instant->value, problem))
        return false;
    if (instant_is_large(instant->value)) {
        Exact exact = exact_read((Span){plain.text, plain.length});
        instant->exact = exact == exact_from_double(instant->value) ? 0 : exact;
    }
    return true;
}

static bool read_value(const Layout *layout, const Column *column, Span cell, double *value,
                       Problem *problem)
{
    PlainNumber plain;
    *value = cell.length == 0 ? VALUE_ABSENT : VALUE_MISSING;
    if (cell.length == 0 || is_marked_text(layout, cell))
        return true;
    if (!read_cell(layout, column, cell, &plain, value, problem))
        return false;
    if (is_marked_missing(layout, *value))
        *value = VALUE_MISSING;
    return true;
}

static Span cell_of(const Fields *fields, const Column *column, char room[JOINED_ROOM])
{
    return cell_without_comment(fields_joined(fields, column->field, column->span, room));
}

bool record_read(const Layout *layout, const Fields *fields, Instant keys[MAX_KEYS], double *values,
                 Problem *problem)
{
    char room[JOINED_ROOM];
    const Column *column = layout->columns;
    for (size_t k = 0; k < layout->keys; k++, column++)
        if (!read_key(layout, column, cell_of(fields, column, room), &keys[k], problem))
            return false;
    for (size_t k = 0; k < layout_stride(layout); k++, column++)
        if (!read_value(layout, column, cell_of(fields, column, room), &values[k], problem))
            return false;
    bool whole_row = layout->options->matrix || layout->lone;
    if (whole_row && !layout->options->columns && fields_filled(fields) > layout->width)
        return FAIL(problem,
                    "this row has %zu columns where the first has %zu; correct it, or give "
                    "--columns",
                    fields_filled(fields), layout->width);
    return true;
}

Span record_group(const Layout *layout, const Fields *fields, Buffer *room)
{
    const Column *columns = layout_group(layout);
    if (layout->groups < 2)
        return columns ? field_at(fields, columns->field) : (Span){"", 0};
    room->length = 0;
    for (size_t k = 0; k < layout->groups; k++) {
        Span part = field_at(fields, columns[k].field);
        const char *quote = span_has(part, ',') || span_has(part, '"') ? "\"" : "";
        buffer_add_text(room, k ? "," : "");
        buffer_add_text(room, quote);
        for (size_t i = 0; i < part.length; i++)
            buffer_add(room, part.start[i] == '"' ? span_of("\"\"") : (Span){part.start + i, 1});
        buffer_add_text(room, quote);
    }
    return room->length < layout->groups ? (Span){"", 0} : buffer_span(room);
}

static bool others_have_digits(const Layout *layout, const Fields *fields)
{
    for (size_t i = layout->columns[0].field + layout->columns[0].span; i < fields->count; i++)
        if (span_has_digit(fields->field[i]))
            return true;
    return false;
}

Likeness record_likeness(const Layout *layout, const Fields *fields, bool units)
{
    char room[JOINED_ROOM];
    size_t keys = 0, numbers = 0, gaps = 0, marks = 0, near = 0,
           all = layout->keys + layout->values;
    for (size_t k = 0; k < all; k++) {
        Span cell = cell_of(fields, &layout->columns[k], room);
        CellKind kind = k >= layout->keys && is_marked_text(layout, cell) ? CELL_MISSING
                                                                          : cell_kind(cell, units);
        keys += k < layout->keys && is_value(kind);
        numbers += k >= layout->keys && kind == CELL_NUMBER;
        gaps += k >= layout->keys && kind <= CELL_MISSING;
        marks += kind == CELL_MISSING;
        near += k > 0 && (kind <= CELL_DATE || cell_resembles_number(cell));
    }
    if (keys == layout->keys && numbers + gaps == layout->values) {
        if (numbers > 0 || layout->values == 0)
            return LIKE_ROW;
        return keys > 0 || (marks > 0 && all == 1) ? LIKE_EMPTY : LIKE_TEXT;
    }
    Span lead = cell_of(fields, &layout->columns[0], room);
    CellKind kind = cell_kind(lead, units);
    if (is_value(kind))
        return near > 0 || others_have_digits(layout, fields) || fields->count == layout->width
                   ? LIKE_DAMAGED
                   : LIKE_TEXT;
    if (cell_resembles_number(lead))
        return near > 0 || all == 1 ? LIKE_DAMAGED : LIKE_TEXT;
    if (numbers == 0)
        return LIKE_TEXT;
    return kind == CELL_MISSING ? LIKE_DAMAGED : LIKE_LABELLED;
}
