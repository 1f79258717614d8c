#include "read/records/record.h"

#include "text/spelling.h"
#include "time/date_format.h"

/* Where the head of the file showed no decimal mark, a number must tell by itself. */
static bool read_number(const Layout *layout, Span cell, PlainNumber *plain, double *value)
{
    unsigned readings = layout->decimal ? 0 : cell_readings(cell);
    char mark = layout->decimal == ',' || readings == READS_WITH_COMMA ? ',' : '.';
    return !cell_is_ambiguous(cell, readings, layout->separator) &&
           number_respell(cell, mark, plain, value);
}

bool record_read_number(const Layout *layout, Span cell, double *value)
{
    PlainNumber plain;
    return read_number(layout, cell, &plain, value) && isfinite(*value);
}

bool record_marks_no_value(const Layout *layout, Span cell)
{
    return cell_is_missing(cell) ||
           span_among(cell, layout->options->missing, layout->options->missing_count);
}

/* The remedy is for a cell that is no number in any spelling. */
static bool read_cell(const Layout *layout, const Column *column, Span cell, PlainNumber *plain,
                      double *value, int remedy, Problem *problem)
{
    Span unit = {"", 0}, number = column->unit.length ? cell_without_unit(cell, &unit) : cell;
    char point = (char)(column->compass ? unit_as_compass_point(unit) : 0);
    bool other_unit = unit.length > 0 && !point && !span_equal(unit, column->unit);
    bool read = read_number(layout, number, plain, value);
    if (read && isfinite(*value) && !other_unit) {
        *value = point == 'S' || point == 'W' ? -fabs(*value) : *value;
        return true;
    }
    const char *fault = "is not a number";
    if (other_unit && cell_readings(number))
        return FAIL(problem,
                    "\"%.*s\" in column %zu is not a number in %.*s, as the first is; write them "
                    "all in one unit",
                    SHOWN(cell), column->field + 1, SHOWN(column->unit));
    if (read || cell_is_infinite(cell)) {
        fault = "is infinite";
    } else if (cell_readings(number)) {
        fault = !layout->decimal         ? "can be read in two ways"
                : layout->decimal == ',' ? "does not have the decimal comma of the other numbers"
                                         : "does not have the decimal point of the other numbers";
        remedy = layout->decimal ? ADVISE_CHECK_DECIMAL : ADVISE_DECIMAL;
    }
    return FAIL_ADVISING(problem, 0, remedy, "", "\"%.*s\" in column %zu %s", SHOWN(cell),
                         column->field + 1, fault);
}

static bool read_date(const Layout *layout, Span cell, Key *key, Problem *problem)
{
    Date date;
    DateStatus status = date_read_styled(cell, &layout->dates, &date);
    if (status >= DATE_REPEATED && date.clock == (layout->kind == TIME_CLOCK)) {
        *key = (Key){instant_from_date(&date), status == DATE_REPEATED};
        return true;
    }
    const Zone *zone = layout->dates.zone;
    int remedy = layout->dates.format ? ADVISE_CHECK_FORMAT : ADVISE_CORRECT_T;
    const char *orders = !(date.orders & 1U << ORDER_YMD) ? "dmy or --date-order=mdy"
                         : date.orders & 1U << ORDER_MDY  ? "dmy, mdy or ymd"
                                                          : "dmy or --date-order=ymd";
    if (status == DATE_AMBIGUOUS)
        return FAIL_ADVISING(problem, 0, ADVISE_DATE_ORDER, orders,
                             "the date \"%.*s\" can be read in two ways", SHOWN(cell));
    if (status == DATE_IMPOSSIBLE)
        return FAIL_ADVISING(problem, 0, date.orders ? ADVISE_CHECK_ORDER : remedy, "",
                             "there is no such date or time as \"%.*s\"", SHOWN(cell));
    if (status == DATE_UNKNOWN_ZONE)
        return FAIL_ADVISING(problem, 0, ADVISE_TIMEZONE, "", "\"%.*s\" in \"%.*s\" %s%.60s",
                             SHOWN(date.abbreviation), SHOWN(cell),
                             zone ? "is not used in " : "does not tell the offset from UTC",
                             zone ? zone->name : "");
    if (status == DATE_SKIPPED)
        return FAIL_ADVISING(problem, 0, ADVISE_FIXED_OFFSET, "",
                             "the clocks of %.60s skip \"%.*s\"", zone->name, SHOWN(cell));
    if (layout->dates.format)
        return FAIL_ADVISING(problem, 0, remedy, "", "\"%.*s\" does not match the format \"%.60s\"",
                             SHOWN(cell), layout->dates.format);
    return FAIL_ADVISING(problem, 0, remedy, "", "\"%.*s\" is not a %s as in the other rows",
                         SHOWN(cell), layout->kind == TIME_CLOCK ? "time of day" : "date");
}

bool record_read_key(const Layout *layout, const Column *column, Span cell, Key *key,
                     Problem *problem)
{
    PlainNumber plain;
    Instant *instant = &key->instant;
    *key = (Key){.instant = {VALUE_MISSING, 0}};
    if (cell.length == 0 || cell_is_missing(cell))
        return FAIL_ADVISING(problem, 0, ADVISE_CORRECT_T, "", "column %zu has no value",
                             column->field + 1);
    if (layout->kind != TIME_NUMBER)
        return read_date(layout, cell, key, problem);
    if (!read_cell(layout, column, cell, &plain, &instant->value, ADVISE_CORRECT_T, problem))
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
    if (cell.length == 0 || record_marks_no_value(layout, cell))
        return true;
    if (!read_cell(layout, column, cell, &plain, value, ADVISE_CORRECT_Y, problem))
        return false;
    if (is_marked_missing(layout, *value))
        *value = VALUE_MISSING;
    return true;
}

Span record_cell(const Layout *layout, Fields *fields, const Column *column)
{
    Span cell = fields_joined(fields, column->field, column->span, column->time);
    if (!span_among(cell, layout->options->missing, layout->options->missing_count))
        cell = cell_without_note(cell);
    return layout->flagged ? span_cut(&cell, ' ') : cell;
}

bool record_read(const Layout *layout, Fields *fields, Key keys[MAX_KEYS], double *values,
                 Problem *problem)
{
    const Column *column = layout->columns;
    for (size_t k = 0; k < layout->keys; k++, column++)
        if (!record_read_key(layout, column, record_cell(layout, fields, column), &keys[k],
                             problem))
            return false;
    for (size_t k = 0; k < layout_stride(layout); k++, column++)
        if (!read_value(layout, column, record_cell(layout, fields, column), &values[k], problem))
            return false;
    bool whole_row = layout->options->matrix || (layout->lone && layout->values > 0);
    if (whole_row && !layout->options->columns && fields_filled(fields) > layout->width)
        return FAIL_ADVISING(problem, 0, ADVISE_CHECK_COLUMNS, "",
                             "this row has %zu columns where the first has %zu",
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

CellKind record_key_kind(const Layout *layout, Span cell, bool units)
{
    Date date;
    const char *format = layout->dates.format;
    if (format && date_format_read(cell, format, false, &date) != DATE_NONE)
        return CELL_DATE;
    CellKind kind = cell_kind(cell, units);
    return format && !layout->dates.lenient && is_value(kind) ? CELL_TEXT : kind;
}

void record_learn_kind(Layout *layout, Span cell)
{
    Date date;
    bool dated = date_read_styled(cell, &layout->dates, &date) != DATE_NONE;
    layout->kind = !dated ? TIME_NUMBER : date.clock ? TIME_CLOCK : TIME_DATE;
    if (!dated && layout->dates.format && !layout->dates.lenient && cell.length > 0)
        layout->kind = TIME_DATE;
    layout->zoned = dated && date.zoned;
    layout->months = dated ? date.months : 0;
}
