#include "read/records/record.h"

#include "read/cell.h"
#include "text/spelling.h"
#include "time/date_format.h"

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
    Span unit = {"", 0}, number = column->unit.length ? cell_without_unit(cell, &unit) : cell;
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
    if (column->unit.length && unit.length && cell_readings(cell_without_unit(cell, &unit)) &&
        !span_equal(unit, column->unit))
        return FAIL(problem,
                    "\"%.*s\" in column %zu is not a number in %.*s, as the first is; write the "
                    "column in one unit",
                    SHOWN(cell), place, SHOWN(column->unit));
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

static bool refuse_date(const Layout *layout, Span cell, DateStatus status, const Date *date,
                        Problem *problem)
{
    const Zone *zone = layout->dates.zone;
    if (status == DATE_AMBIGUOUS)
        return FAIL(problem, "the date \"%.*s\" can be read in two ways; give --date-order=%s",
                    SHOWN(cell),
                    !(date->orders & 1U << ORDER_YMD) ? "dmy or --date-order=mdy"
                    : date->orders & 1U << ORDER_MDY  ? "dmy, mdy or ymd"
                                                      : "dmy or --date-order=ymd");
    if (status == DATE_IMPOSSIBLE)
        return FAIL(problem, "there is no such date or time as \"%.*s\"; correct it%s", SHOWN(cell),
                    layout->dates.format ? ", or check --date-format"
                    : date->orders       ? ", or check --date-order"
                                         : "");
    if (status == DATE_UNKNOWN_ZONE)
        return FAIL(problem,
                    "\"%.*s\" in \"%.*s\" %s%.60s; give --timezone with a zone that uses it, as "
                    "America/New_York uses EST",
                    SHOWN(date->abbreviation), SHOWN(cell),
                    zone ? "is not used in " : "does not tell the offset from UTC",
                    zone ? zone->name : "");
    if (status == DATE_SKIPPED)
        return FAIL(problem,
                    "the clocks of %.60s skip \"%.*s\"; correct it or, for a clock that ignores "
                    "summer time, give --timezone an offset such as UTC+01:00",
                    zone->name, SHOWN(cell));
    if (layout->dates.format)
        return FAIL(problem,
                    "\"%.*s\" does not match the format \"%.60s\"; correct it, or check "
                    "--date-format and --columns",
                    SHOWN(cell), layout->dates.format);
    return FAIL(problem,
                "\"%.*s\" is not a %s as in the other rows; correct it, or start the line with #",
                SHOWN(cell), layout->kind == TIME_CLOCK ? "time of day" : "date");
}

static bool read_date(const Layout *layout, Span cell, Key *key, Problem *problem)
{
    Date date;
    DateStatus status = date_read_styled(cell, &layout->dates, &date);
    key->folded = status == DATE_REPEATED;
    if ((status != DATE_VALID && !key->folded) || date.clock != (layout->kind == TIME_CLOCK))
        return refuse_date(layout, cell, status, &date, problem);
    key->instant = instant_from_date(&date);
    return true;
}

bool record_read_key(const Layout *layout, const Column *column, Span cell, Key *key,
                     Problem *problem)
{
    PlainNumber plain;
    Instant *instant = &key->instant;
    *key = (Key){.folded = false};
    if (cell.length == 0 || cell_is_missing(cell))
        return FAIL(problem,
                    "column %zu has no value, so this row has no place; fill it in, or "
                    "start the line with #",
                    column->field + 1);
    if (layout->kind != TIME_NUMBER)
        return read_date(layout, cell, key, problem);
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

Span record_cell(const Layout *layout, const Fields *fields, const Column *column,
                 char room[JOINED_ROOM])
{
    Span cell = fields_joined(fields, column->field, column->span, room);
    if (column->time) {
        Span parts[] = {cell, field_at(fields, column->time - 1)};
        cell = fields_joined(&(Fields){.field = parts, .count = 2}, 0, 2, room);
    }
    if (!span_among(cell, layout->options->missing, layout->options->missing_count))
        cell = cell_without_note(cell);
    return layout->flagged ? span_cut(&cell, ' ') : cell;
}

bool record_read(const Layout *layout, const Fields *fields, Key keys[MAX_KEYS], double *values,
                 Problem *problem)
{
    char room[JOINED_ROOM];
    const Column *column = layout->columns;
    for (size_t k = 0; k < layout->keys; k++, column++)
        if (!record_read_key(layout, column, record_cell(layout, fields, column, room), &keys[k],
                             problem))
            return false;
    for (size_t k = 0; k < layout_stride(layout); k++, column++)
        if (!read_value(layout, column, record_cell(layout, fields, column, room), &values[k],
                        problem))
            return false;
    bool whole_row = layout->options->matrix || (layout->lone && layout->values > 0);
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

CellKind record_key_kind(const Layout *layout, Span cell, bool units)
{
    Date date;
    const char *format = layout->dates.format;
    if (format && date_format_read(cell, format, &date) != DATE_NONE)
        return CELL_DATE;
    CellKind kind = cell_kind(cell, units);
    return format && !layout->dates.lenient && is_value(kind) ? CELL_TEXT : kind;
}

static CellKind kind_in(const Layout *layout, size_t column, Span cell, bool units)
{
    if (column < layout->keys)
        return record_key_kind(layout, cell, units);
    return is_marked_text(layout, cell) ? CELL_MISSING : cell_kind(cell, units);
}

Likeness record_likeness(const Layout *layout, const Fields *fields, bool units)
{
    char room[JOINED_ROOM];
    size_t keys = 0, numbers = 0, gaps = 0, marks = 0, near = 0,
           all = layout->keys + layout->values;
    for (size_t k = 0; k < all; k++) {
        Span cell = record_cell(layout, fields, &layout->columns[k], room);
        CellKind kind = kind_in(layout, k, cell, units);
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
    Span lead = record_cell(layout, fields, &layout->columns[0], room);
    CellKind kind = cell_kind(lead, units);
    if (is_value(kind) || is_value(kind_in(layout, 0, lead, units)))
        return near > 0 || others_have_digits(layout, fields) || fields->count == layout->width
                   ? LIKE_DAMAGED
                   : LIKE_TEXT;
    if (cell_resembles_number(lead))
        return near > 0 || all == 1 ? LIKE_DAMAGED : LIKE_TEXT;
    if (numbers == 0)
        return LIKE_TEXT;
    return kind == CELL_MISSING ? LIKE_DAMAGED : LIKE_LABELLED;
}

bool record_repeats_names(const Layout *layout, const Fields *fields)
{
    const Column *values = layout->columns + layout->keys;
    for (size_t k = 0; k < layout->values; k++)
        if (!values[k].name[0] || !span_is(field_at(fields, values[k].field), values[k].name) ||
            cell_kind(span_of(values[k].name), true) != CELL_TEXT)
            return false;
    return layout->values > 0 && fields->count == layout->header.width;
}

bool record_is_damaged(const Layout *layout, const Fields *fields)
{
    char room[JOINED_ROOM];
    size_t near = 0, all = layout->keys + layout->values;
    for (size_t k = 1; k < all; k++) {
        Span cell = record_cell(layout, fields, &layout->columns[k], room);
        CellKind kind = kind_in(layout, k, cell, true);
        near += kind != CELL_EMPTY && (kind != CELL_TEXT || cell_resembles_number(cell));
    }
    Span lead = record_cell(layout, fields, &layout->columns[0], room);
    CellKind kind = kind_in(layout, 0, lead, false);
    if (is_value(kind) && fields->count == layout->width)
        return true;
    bool lead_is_near =
        kind != CELL_TEXT || cell_resembles_number(lead) || cell_kind(lead, true) != CELL_TEXT;
    if (all == 1)
        return fields->count == layout->width && lead.length > 0 && lead_is_near;
    return lead_is_near && 2 * near >= all - 1 && fields->count <= layout->width;
}
