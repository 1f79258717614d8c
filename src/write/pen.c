#include "write/pen.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* FORTRAN's F format spells out all 309 digits of a large double. */
enum { FIXED_ROOM = 330, ROW_EXTRA = 32 };

size_t pen_row_room(const Pen *pen, size_t fields)
{
    return ROW_EXTRA + pen->lead.length +
           fields * (pen->format == FORMAT_DATAFL ? FIXED_ROOM : NUMBER_ROOM + 4);
}

static char *put(char *out, Span text)
{
    memcpy(out, text.start, text.length);
    return out + text.length;
}

char *pen_start_row(const Pen *pen, char *out, size_t row)
{
    if (pen->format == FORMAT_JSON)
        return put(out, row ? span_of(",\n[") : span_of("\n["));
    if (pen->format == FORMAT_DATAFL && pen->table)
        return out + snprintf(out, ROW_EXTRA, "%10zu ", row + 1);
    return pen->lead.length ? put(out, pen->lead) : out;
}

/* Right-aligns a FORTRAN field. The separator before it counts as its first blank, so a number
 * that is too wide still stands apart. */
static char *put_field(char *out, Span text, size_t width)
{
    for (; width > text.length; width--)
        *out++ = ' ';
    out = put(out, text);
    *out = ' ';
    return out + 1;
}

static char *put_fixed(char *out, double value, size_t width, int places)
{
    char text[FIXED_ROOM];
    snprintf(text, sizeof text, "%.*f", places, value + 0.0);
    return put_field(out, span_of(isnan(value) ? "NaN" : text), width);
}

/* E18.9: 0.701754386E+01 */
static char *put_scientific(char *out, double value)
{
    char digits[NUMBER_ROOM], text[2 * NUMBER_ROOM] = "NaN";
    if (isfinite(value)) {
        snprintf(digits, sizeof digits, "%.8e", fabs(value));
        snprintf(text, sizeof text, "%s0.%c%.8sE%+03ld", value < 0 ? "-" : "", digits[0],
                 digits + 2, strtol(digits + 11, NULL, 10) + (value != 0));
    }
    return put_field(out, span_of(text), 17);
}

char *pen_place(const Pen *pen, char *out, const Axis *axis, Place place, int places)
{
    if (pen->format == FORMAT_DATAFL) {
        char text[NUMBER_ROOM];
        places = pen->table ? 6 : 4;
        if (!axis->shifted)
            return put_fixed(out, place.x, pen->table ? 13 : 8, places);
        return put_field(
            out, span_between(text, exact_write(text, exact_round(place.exact, places), places)),
            13);
    }
    bool quoted = pen->format == FORMAT_JSON && axis->kind != TIME_NUMBER;
    if (quoted)
        *out++ = '"';
    out = axis_write(out, axis, place, pen->precision, places);
    if (quoted)
        *out++ = '"';
    *out = pen->separator;
    return out + 1;
}

char *pen_value(const Pen *pen, char *out, double value)
{
    if (pen->format == FORMAT_DATAFL)
        return pen->table ? put_fixed(out, value, 13, 6) : put_scientific(out, value);
    out = pen->format == FORMAT_JSON && isnan(value) ? put(out, span_of("null"))
                                                     : number_write(out, value, pen->precision);
    *out = pen->separator;
    return out + 1;
}

char *pen_end_row(const Pen *pen, char *out)
{
    out[-1] = pen->format == FORMAT_JSON ? ']' : '\n';
    return out;
}
