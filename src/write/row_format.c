#include "write/row_format.h"

#include "text/number_queue.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROW_EXTRA = 48 };

/* Fixed decimals spell out all 309 digits of a large double. */
size_t row_format_room(const RowFormat *style)
{
    bool fixed = style->format == FORMAT_DATAFL || style->precision < SHORTEST;
    return ROW_EXTRA + style->lead.length +
           (style->shape.places + style->shape.values) * (fixed ? FIXED_ROOM : NUMBER_ROOM + 4);
}

static int fortran_decimals(const RowFormat *style)
{
    return style->table ? 6 : 4;
}

bool row_format_merges(const RowFormat *style, double a, double b)
{
    int precision = style->shape.place_precision;
    if (style->format != FORMAT_DATAFL && precision >= SHORTEST)
        return a != b && number_round(a, precision) == number_round(b, precision);
    const Axis *axis = style->shape.axis;
    int decimals =
        style->format == FORMAT_DATAFL ? fortran_decimals(style) : decimals_of_precision(precision);
    double unit = pow(10, decimals);
    if (a == b || !(fabs(a - b) * unit <= 1))
        return false;
    if (axis->shifted && decimals < EXACT_PLACES)
        return exact_round(axis_place_at(axis, a).exact, decimals) ==
               exact_round(axis_place_at(axis, b).exact, decimals);
    return number_round(a, precision_of_decimals(decimals)) ==
           number_round(b, precision_of_decimals(decimals));
}

static char *put(char *out, Span text)
{
    memcpy(out, text.start, text.length);
    return out + text.length;
}

char *row_format_number(char *out, double value, int precision)
{
    return precision < SHORTEST ? number_write_fixed(out, value, decimals_of_precision(precision))
                                : number_write(out, value, precision);
}

char *row_format_place(char *out, const Axis *axis, Place place, int precision, int decimals)
{
    if (!axis->shifted || isnan(place.x))
        return row_format_number(out, place.x, precision);
    if (axis->kind != TIME_NUMBER || precision >= SHORTEST)
        return axis_write(out, axis, place, SHORTEST, decimals);
    int wanted = decimals_of_precision(precision),
        known = wanted < EXACT_PLACES ? wanted : EXACT_PLACES;
    out = exact_write(out, exact_round(place.exact, known), known);
    memset(out, '0', (size_t)(wanted - known));
    return out + (wanted - known);
}

/* Whether a value of a row is the x of a place. */
static bool is_t_value(const RowShape *shape, size_t value)
{
    return value > 0 && value <= shape->t_values;
}

static Place place_of_value(const RowShape *shape, double x)
{
    return isnan(x) ? (Place){x, 0} : axis_place_at(shape->axis, x);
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

static char *put_fortran_place(const RowFormat *style, Place place, char *out)
{
    const Axis *axis = style->shape.axis;
    int decimals = fortran_decimals(style);
    char text[FIXED_ROOM];
    if (!axis->shifted || isnan(place.x))
        return put_fixed(out, place.x, style->table ? 13 : 8, decimals);
    char *end = row_format_place(text, axis, place, precision_of_decimals(decimals), 0);
    return put_field(out, span_between(text, end), 13);
}

/* F8.4,E18.9; or for a table 5X,I5,5F14.6. */
static char *write_fortran(const RowFormat *style, const RowBatch *batch, size_t i, char *out)
{
    const RowShape *shape = &style->shape;
    const double *values = batch->values + i * shape->values;
    if (style->table)
        out += snprintf(out, ROW_EXTRA, "%10zu ", batch->first + i + 1);
    for (size_t k = 0; k < shape->places; k++)
        out = put_fortran_place(style, batch->places[i * shape->places + k], out);
    for (size_t k = 0; k < shape->values; k++) {
        if (is_t_value(shape, k))
            out = put_fortran_place(style, place_of_value(shape, values[k]), out);
        else
            out = style->table ? put_fixed(out, values[k], 13, 6) : put_scientific(out, values[k]);
    }
    if (shape->word)
        out = put_field(out, span_of(batch->words[i]), 0);
    out[-1] = '\n';
    return out;
}

/* In JSON, nan is null and a date is a string. */
static char *put_place(const RowFormat *style, Place place, char *out)
{
    const RowShape *shape = &style->shape;
    bool json = style->format == FORMAT_JSON;
    if (json && isnan(place.x))
        return put(out, span_of("null"));
    Span quote = {"\"", json && shape->axis->kind != TIME_NUMBER};
    return put(row_format_place(put(out, quote), shape->axis, place, shape->place_precision,
                                shape->decimals),
               quote);
}

/* The places and values of one row, each with the separator after it. */
static char *put_numbers(const RowFormat *style, const RowBatch *batch, size_t i, char *out)
{
    const RowShape *shape = &style->shape;
    const double *values = batch->values + i * shape->values;
    char separator = style->format == FORMAT_TEXT ? ' ' : ',';
    for (size_t k = 0; k < shape->places; k++) {
        out = put_place(style, batch->places[i * shape->places + k], out);
        *out++ = separator;
    }
    for (size_t k = 0; k < shape->values; k++) {
        if (is_t_value(shape, k))
            out = put_place(style, place_of_value(shape, values[k]), out);
        else if (style->format == FORMAT_JSON && isnan(values[k]))
            out = put(out, span_of("null"));
        else
            out = row_format_number(out, values[k], style->precision);
        *out++ = separator;
    }
    return out;
}

static char *write_json(const RowFormat *style, const RowBatch *batch, size_t i, char *out)
{
    out = put_numbers(style, batch, i, put(out, span_of(batch->first + i > 0 ? ",\n[" : "\n[")));
    if (style->shape.word)
        out += snprintf(out, ROW_EXTRA, "\"%s\",", batch->words[i]);
    out[-1] = ']';
    return out;
}

static char *write_separated(const RowFormat *style, const RowBatch *batch, char *out)
{
    const RowShape shape = style->shape;
    const Place *place = batch->places;
    bool shifted = shape.axis->shifted, queued = style->precision >= SHORTEST && !shape.t_values;
    NumberQueue places, values;
    number_queue_start(&places, &place->x, sizeof(Place), batch->count * shape.places,
                       shape.place_precision);
    number_queue_start(&values, batch->values, sizeof(double), batch->count * shape.values,
                       style->precision);
    char separator = style->format == FORMAT_CSV ? ',' : ' ';
    for (size_t row = batch->first; row < batch->first + batch->count; row++) {
        if (style->lead.length)
            out = put(out, style->lead);
        if (!queued)
            out = put_numbers(style, batch, row - batch->first, out);
        for (size_t k = 0; queued && k < shape.places; k++, place++) {
            out = shifted ? put_place(style, *place, out) : number_queue_write(&places, out);
            *out++ = separator;
        }
        for (size_t k = 0; queued && k < shape.values; k++) {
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
