#include "read/cell.h"

#include "text/spelling.h"
#include "time/date.h"

#include <string.h>

bool cell_is_missing(Span cell)
{
    size_t same = 0;
    while (same < cell.length && cell.start[same] == cell.start[0])
        same++;
    return cell.length > 0 &&
           ((same == cell.length && is_one_of(cell.start[0], "*-")) ||
            (is_one_of(cell.start[0], "NnMm#-<:.\xe2") &&
             span_like(cell, "NA|NaN|null|#N/A|N/"
                             "A|-NaN|None|NaT|<NA>|missing|:|.|..|\xe2\x80\x94|\xe2\x80\x93")));
}

bool cell_is_infinite(Span cell)
{
    if (!span_take(&cell, "-"))
        span_take(&cell, "+");
    return span_like(cell, "inf|infinity|\xe2\x88\x9e");
}

Span cell_without_note(Span cell)
{
    const char *mark = cell.length > 1 ? memchr(cell.start + 1, '#', cell.length - 1) : NULL;
    if (mark && is_blank(mark[-1]))
        cell = span_trim(span_between(cell.start, mark));
    cell.length -= cell.length > 1 && is_one_of(cell.start[cell.length - 1], "*#") &&
                   is_digit(cell.start[cell.length - 2]);
    return cell;
}

Span cell_without_unit(Span cell, Span *unit)
{
    Span number = cell;
    if (span_take(&number, "$") || span_take(&number, "\xe2\x82\xac") ||
        span_take(&number, "\xc2\xa3") || span_take(&number, "\xc2\xa5")) {
        *unit = span_between(cell.start, number.start);
        return span_trim(number);
    }
    while (number.length > 0 && !is_digit(number.start[number.length - 1]))
        number.length--;
    *unit = span_trim(span_between(span_end(number), span_end(cell)));
    bool named = unit->length > 0 && (is_letter(unit->start[0]) ||
                                      is_one_of(unit->start[0], "%$") || unit->start[0] & 0x80);
    if (number.length == 0 || !named)
        *unit = (Span){"", 0};
    return unit->length > 0 ? number : cell;
}

char unit_as_compass_point(Span unit)
{
    if (span_take(&unit, "\xc2\xb0") || span_take(&unit, "\xb0"))
        unit = span_trim(unit);
    return (char)(unit.length == 1 && is_one_of(unit.start[0], "NSEW") ? unit.start[0] : 0);
}

unsigned cell_readings(Span cell)
{
    PlainNumber plain;
    double value;
    return (number_respell(cell, '.', &plain, &value) ? READS_WITH_POINT : 0U) |
           (number_respell(cell, ',', &plain, &value) ? READS_WITH_COMMA : 0U);
}

bool cell_is_ambiguous(Span cell, unsigned readings, char separator)
{
    return readings == (READS_WITH_POINT | READS_WITH_COMMA) &&
           (span_has(cell, ',') || (separator == ';' && span_has(cell, '.')));
}

CellKind cell_kind(Span cell, bool units)
{
    double value;
    Date date;
    Span unit;
    if (cell.length == 0)
        return CELL_EMPTY;
    cell = cell_without_note(cell);
    if (!is_letter(cell.start[0]) && number_read(cell, &value))
        return CELL_NUMBER;
    bool digits = span_has_digit(cell);
    if (!digits && cell_is_missing(cell))
        return CELL_MISSING;
    if (digits && date_may_start(cell) && date_read(cell, ORDER_UNKNOWN, &date) != DATE_NONE)
        return CELL_DATE;
    if (is_letter(cell.start[0]))
        return (cell.start[0] | 0x20) == 'i' && cell_is_infinite(cell) ? CELL_NUMBER : CELL_TEXT;
    if (cell_readings(cell) || cell_is_infinite(cell))
        return CELL_NUMBER;
    return units && cell_readings(cell_without_unit(cell, &unit)) ? CELL_NUMBER : CELL_TEXT;
}

Span leading_letters(Span cell)
{
    size_t length = 0;
    while (length < cell.length && is_letter(cell.start[length]))
        length++;
    return (Span){cell.start, length};
}

bool cell_has_letter(Span cell)
{
    for (size_t i = 0; i < cell.length; i++)
        if (is_letter(cell.start[i]) || cell.start[i] & 0x80)
            return true;
    return false;
}

size_t count_values(const Fields *fields, bool units)
{
    size_t count = 0;
    for (size_t i = 0; i < fields->count; i++)
        count += is_value(cell_kind(fields->field[i], units));
    return count;
}

bool cell_resembles_number(Span cell)
{
    size_t digits = 0, letters = 0, first = 0;
    for (size_t i = 0; i < cell.length; i++) {
        digits += is_digit(cell.start[i]);
        letters += is_letter(cell.start[i]) || cell.start[i] & 0x80;
    }
    while (first < cell.length && is_one_of(cell.start[first], "+-.\""))
        first++;
    if (first < cell.length && is_digit(cell.start[first]))
        return digits >= letters;
    return digits > 0 && letters <= 1 && span_has(cell, '.');
}
