#include "write/code/comment.h"

#include "text/quote.h"
#include "write/names.h"

/* Control characters; those that end a line in JavaScript or turn the direction of text; a
 * backslash, which joins lines in C and gnuplot; and the backquote, which runs commands there. */
static bool is_never_safe(uint32_t code)
{
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || code == '\\' || code == '`' ||
           code == 0x200e || code == 0x200f || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069);
}

/* Trigraphs; the marks of a block comment, in which the code may be pasted; the end of a script in
 * HTML; and what Python takes for the name of the file's encoding. */
static bool ends_in_mark(Span text)
{
    static const char *const marks[] = {"??", "*/", "/*", "</", "coding:", "coding="};
    for (size_t i = 0; i < LENGTH(marks); i++)
        if (span_take_last(&text, marks[i]))
            return true;
    return false;
}

const char *comment_safe(Listing *listing, const char *name)
{
    Buffer safe = {0};
    for (Span rest = span_of(name); rest.length > 0;) {
        char bytes[4];
        uint32_t code = utf8_take(&rest);
        if (is_never_safe(code) || ends_in_mark(span_between(name, rest.start)))
            buffer_format(&safe, code < 0x100 ? "\\x%02x" : "\\u%04x", (unsigned)code);
        else
            buffer_add(&safe, span_between(bytes, utf8_write(bytes, code)));
    }
    return listing_keep(listing, &safe);
}

/* A sentence in which $1 and so on stand for the further arguments. */
#define SAY(listing, ...) PUT(listing, (listing)->language->comment, FILL(listing, __VA_ARGS__))

static const char *quoted(Listing *listing, const char *name)
{
    return FILL(listing, "\"$1\"", comment_safe(listing, name));
}

static const char *subject(Listing *listing)
{
    const Model *model = listing->model;
    int order = listing->curve.order;
    const char *name = listing_checked(
        listing, name_of_track(&listing->scratch, model, listing->track, (const int[]){0, 0}));
    if (name_or(listing->curve.track->name, NULL))
        name = quoted(listing, name);
    if (model->identity.label)
        name = FILL(listing, "$1 in $2", name, quoted(listing, model->identity.label));
    if (order == 0)
        return FILL(listing, "The curve of $1", name);
    if (order == 1 || order == INTEGRAL)
        return FILL(listing, order == 1 ? "The slope of $1" : "The integral of $1", name);
    return FILL(listing, "Derivative $1 of $2", number_text(order).text, name);
}

static const char *beyond_the_data(const CodeCurve *curve)
{
    if (curve->track->runs->periodic)
        return curve->line.log ? "the curve repeats in the logarithm of t" : "the curve repeats";
    switch (curve->outside) {
    case EXTRAPOLATE_CONSTANT:
        return "the curve keeps the value of its end";
    case EXTRAPOLATE_LINEAR:
        return scale_has_log(track_scale(curve->track)) ? "the curve goes straight on in logarithms"
                                                        : "the curve follows its tangent";
    case EXTRAPOLATE_POLYNOMIAL:
        return "the end pieces go on";
    default:
        return "the result is NaN";
    }
}

void comment_on_time(Listing *listing, const char *t)
{
    const Model *model = listing->model;
    const Axis *axis = &model->mapping.axis;
    if (axis->kind == TIME_NUMBER)
        return;
    SAY(listing, "$1 is in seconds since $2; the range is $3 to $4.", t,
        axis->kind == TIME_DATE ? "1970-01-01T00:00Z" : "the midnight before the data",
        axis_text(axis, model->start).text, axis_text(axis, model->stop).text);
    if (listing->curve.order != 0 || model->rate)
        SAY(listing, "The unit of time in the result is 1 $1.", unit_name(axis->unit));
}

void comment_on_function(Listing *listing)
{
    const CodeCurve *curve = &listing->curve;
    const Track *track = curve->track;
    const Model *model = listing->model;
    const char *t = name_or(model->axis_names[0], NULL);
    t = model->kind == MODEL_PATH ? "the distance t along the path"
        : t                       ? FILL(listing, "t = $1", quoted(listing, t))
                                  : "t, in the units of the data";
    SAY(listing, "$1 against $2, by splfit -m $3.", subject(listing), t,
        comment_safe(listing, model->method));
    SAY(listing, "t runs from $1 to $2; beyond that, $3.$4",
        number_text(timeline_t(&curve->line, spline_start(track->runs), LEAST_T)).text,
        number_text(
            timeline_t(&curve->line, spline_stop(&track->runs[track->run_count - 1]), GREATEST_T))
            .text,
        beyond_the_data(curve), track->run_count > 1 ? " In a gap it is NaN." : "");
    comment_on_time(listing, "t");
    double wrap = curve_wrap(curve), least = curve_least_angle(curve);
    if (wrap > 0)
        SAY(listing, "The result is an angle from $1 to below $2.", number_text(least).text,
            number_text(least + wrap).text);
}
