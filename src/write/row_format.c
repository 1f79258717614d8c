#include "write/row_format.h"

#include "text/number_queue.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* FORTRAN's F format spells out all 309 digits of a large double. */
enum { FIXED_ROOM = 330, ROW_EXTRA = 48 };

size_t row_format_room(const RowFormat *style)
{
    return ROW_EXTRA + style->lead.length +
           (style->shape.places + style->shape.values) *
               (style->format == FORMAT_DATAFL ? FIXED_ROOM : NUMBER_ROOM + 4);
}

static int fortran_decimals(const RowFormat *style)
{
    return style->table ? 6 : 4;
}

bool row_format_merges(const RowFormat *style, double a, double b)
{
    if (style->format != FORMAT_DATAFL)
        return a != b && number_round(a, style->shape.place_precision) ==
                             number_round(b, style->shape.place_precision);
    double unit = pow(10, fortran_decimals(style));
    return a != b && fabs(a - b) * unit < 1 && nearbyint(a * unit) == nearbyint(b * unit);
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
static char *write_fortran(const RowFormat *style, const RowBatch *batch, size_t i, char *out)
{
    const RowShape *shape = &style->shape;
    const Place *places = batch->places + i * shape->places;
    const double *values = batch->values + i * shape->values;
    int decimals = fortran_decimals(style);
    if (style->table)
        out += snprintf(out, ROW_EXTRA, "%10zu ", batch->first + i + 1);
    for (size_t k = 0; k < shape->places; k++) {
        char text[NUMBER_ROOM];
        if (shape->axis->shifted && !isnan(places[k].x))
            out = put_field(
                out,
                span_between(text,
                             exact_write(text, exact_round(places[k].exact, decimals), decimals)),
                13);
        else
            out = put_fixed(out, places[k].x, style->table ? 13 : 8, decimals);
    }
    for (size_t k = 0; k < shape->values; k++)
        out = style->table ? put_fixed(out, values[k], 13, 6) : put_scientific(out, values[k]);
    if (shape->word)
        out = put_field(out, span_of(batch->words[i]), 0);
    out[-1] = '\n';
    return out;
}

static char *write_json(const RowFormat *style, const RowBatch *batch, size_t i, char *out)
{
    const RowShape *shape = &style->shape;
    const Place *places = batch->places + i * shape->places;
    const double *values = batch->values + i * shape->values;
    Span quote = span_of(shape->axis->kind == TIME_NUMBER ? "" : "\""), null = span_of("null");
    out = put(out, span_of(batch->first + i > 0 ? ",\n[" : "\n["));
    for (size_t k = 0; k < shape->places; k++) {
        out = isnan(places[k].x) ? put(out, null)
                                 : put(axis_write(put(out, quote), shape->axis, places[k],
                                                  shape->place_precision, shape->decimals),
                                       quote);
        *out++ = ',';
    }
    for (size_t k = 0; k < shape->values; k++) {
        out = isnan(values[k]) ? put(out, null) : number_write(out, values[k], style->precision);
        *out++ = ',';
    }
    if (shape->word)
        out += snprintf(out, ROW_EXTRA, "\"%s\",", batch->words[i]);
    out[-1] = ']';
    return out;
}

static char *write_separated(const RowFormat *style, const RowBatch *batch, char *out)
{
    const RowShape shape = style->shape;
    const Place *place = batch->places;
    bool shifted = shape.axis->shifted;
    NumberQueue places, values;
    number_queue_start(&places, &place->x, sizeof(Place), batch->count * shape.places,
                       shape.place_precision);
    number_queue_start(&values, batch->values, sizeof(double), batch->count * shape.values,
                       style->precision);
    char separator = style->format == FORMAT_CSV ? ',' : ' ';
    for (size_t row = batch->first; row < batch->first + batch->count; row++) {
        if (style->lead.length)
            out = put(out, style->lead);
        for (size_t k = 0; k < shape.places; k++, place++) {
            if (!shifted)
                out = number_queue_write(&places, out);
            else
                out = isnan(place->x)
                          ? put(out, span_of("nan"))
                          : axis_write(out, shape.axis, *place, SHORTEST, shape.decimals);
            *out++ = separator;
        }
        for (size_t k = 0; k < shape.values; k++) {
            out = number_queue_write(&values, out);
            *out++ = separator;
        }
        if (shape.word)
            out = put_field(out, span_of(batch->words[row - batch->first]), 0);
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
        out = (style->format == FORMAT_JSON ? write_json : write_fortran)(style, batch, i, out);
    return out;
}
