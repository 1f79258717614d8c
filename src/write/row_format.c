#include "write/row_format.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* FORTRAN's F format spells out all 309 digits of a large double. */
enum { FIXED_ROOM = 330, ROW_EXTRA = 32 };

size_t row_format_room(const RowFormat *style)
{
    return ROW_EXTRA + style->lead.length +
           (style->shape.places + style->shape.values) *
               (style->format == FORMAT_DATAFL ? FIXED_ROOM : NUMBER_ROOM + 4);
}

static char *put(char *out, Span text)
{
    memcpy(out, text.start, text.length);
    return out + text.length;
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

/* F8.4,E18.9; or for a table 5X,I5,5F14.6. */
static char *write_fortran(const RowFormat *style, size_t row, const Place *places,
                           const double *values, char *out)
{
    int decimals = style->table ? 6 : 4;
    if (style->table)
        out += snprintf(out, ROW_EXTRA, "%10zu ", row + 1);
    for (size_t k = 0; k < style->shape.places; k++) {
        char text[NUMBER_ROOM];
        if (style->shape.axis->shifted)
            out = put_field(
                out,
                span_between(text,
                             exact_write(text, exact_round(places[k].exact, decimals), decimals)),
                13);
        else
            out = put_fixed(out, places[k].x, style->table ? 13 : 8, decimals);
    }
    for (size_t k = 0; k < style->shape.values; k++)
        out = style->table ? put_fixed(out, values[k], 13, 6) : put_scientific(out, values[k]);
    out[-1] = '\n';
    return out;
}

static char *write_json(const RowFormat *style, size_t row, const Place *places,
                        const double *values, char *out)
{
    const RowShape *shape = &style->shape;
    Span quote = span_of(shape->axis->kind == TIME_NUMBER ? "" : "\"");
    out = put(out, span_of(row ? ",\n[" : "\n["));
    for (size_t k = 0; k < shape->places; k++) {
        out = put(axis_write(put(out, quote), shape->axis, places[k], shape->place_precision,
                             shape->decimals),
                  quote);
        *out++ = ',';
    }
    for (size_t k = 0; k < shape->values; k++) {
        out = isnan(values[k]) ? put(out, span_of("null"))
                               : number_write(out, values[k], style->precision);
        *out++ = ',';
    }
    out[-1] = ']';
    return out;
}

static char *write_separated(const RowFormat *style, const RowBatch *batch, char *out)
{
    const RowShape shape = style->shape;
    const Place *place = batch->places;
    const double *value = batch->values;
    char separator = style->format == FORMAT_CSV ? ',' : ' ';
    for (size_t row = batch->first; row < batch->first + batch->count; row++) {
        if (style->lead.length)
            out = put(out, style->lead);
        for (size_t k = 0; k < shape.places; k++, place++) {
            out = shape.axis->shifted
                      ? axis_write(out, shape.axis, *place, SHORTEST, shape.decimals)
                      : number_write(out, place->x, shape.place_precision);
            *out++ = separator;
        }
        for (size_t k = 0; k < shape.values; k++) {
            out = number_write(out, *value++, style->precision);
            *out++ = separator;
        }
        out[-1] = '\n';
        if (shape.scan && style->format == FORMAT_TEXT && (row + 1) % shape.scan == 0)
            *out++ = '\n';
    }
    return out;
}

char *row_format_write(const RowFormat *style, const RowBatch *batch, char *out)
{
    if (style->format == FORMAT_TEXT || style->format == FORMAT_CSV)
        return write_separated(style, batch, out);
    for (size_t i = 0; i < batch->count; i++)
        out = (style->format == FORMAT_JSON ? write_json : write_fortran)(
            style, batch->first + i, batch->places + i * style->shape.places,
            batch->values + i * style->shape.values, out);
    return out;
}
