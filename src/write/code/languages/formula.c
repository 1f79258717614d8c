/* A line for each piece, for people: y = 1 + 1*t + 0.5*t^2, for t from 0 to 3 */
#include "write/code/comment.h"
#include "write/code/conditional.h"
#include "write/code/expression.h"
#include "write/names.h"

typedef struct {
    const char *y, *t;
} FormulaNames;

/* "2*Temp (C)^2" could be misread, so such a name is written as [Temp (C)]. */
static const char *name_of_t(Listing *listing)
{
    const char *name = comment_safe(listing, name_or(listing->model->axis_names[0], "t"));
    bool plain = !is_digit(name[0]);
    for (const char *next = name; *next; next++)
        plain = plain && (is_letter(*next) || is_digit(*next) || *next == '_' ||
                          (unsigned char)*next >= 0x80);
    return plain ? name : FILL(listing, "[$1]", name);
}

/* The log of a t that is 0 or less has no value, so a stretch from there has no start to name. */
static const char *write_range(Listing *listing, const Stretch *stretch, const char *t)
{
    const CodeCurve *curve = &listing->curve;
    const char *from = listing_number(listing, stretch->from),
               *to = listing_number(listing, stretch->to);
    size_t i = (size_t)(stretch - curve->stretches);
    bool starts = isfinite(stretch->from) && !(curve->line.log && stretch->from == 0);
    if (starts && isfinite(stretch->to))
        return FILL(listing, stretch->from < stretch->to ? "$1 from $2 to $3" : "$1 = $2", t, from,
                    to);
    if (starts)
        return FILL(listing, i + curve->after < curve->count ? "$1 from $2 on" : "$1 above $2", t,
                    from);
    if (isfinite(stretch->to))
        return FILL(listing, stretch->closed ? "$1 up to $2" : "$1 below $2", t, to);
    return FILL(listing, curve->line.log ? "$1 above 0" : "all $1", t);
}

static const char *write_date(Listing *listing, double t)
{
    const Axis *axis = listing->curve.line.axis;
    return FILL(listing, "$1", axis_text(axis, axis_place_exact(axis, exact_from_double(t))).text);
}

static void put_line(Listing *listing, size_t i, const void *context)
{
    const FormulaNames *names = context;
    const Stretch *stretch = &listing->curve.stretches[i];
    if (!stretch->defined)
        return;
    if (listing->curve.line.axis->kind != TIME_NUMBER && isfinite(stretch->to - stretch->from))
        PUT(listing, "# $1 to $2\n", write_date(listing, stretch->from),
            write_date(listing, stretch->to));
    PUT(listing, "$1 = $2, for $3\n", names->y,
        write_angle(listing, write_stretch(listing, stretch, names->t, NULL), "mod($1, $2)"),
        write_range(listing, stretch, names->t));
}

/* How the value one period on follows from that at t, as in spline_repeated_value. */
static void put_repetition(Listing *listing, const FormulaNames *names)
{
    const CodeCurve *curve = &listing->curve;
    const Spline *spline = curve->track->runs;
    Timeline line = curve->line;
    timeline_fold(&line, spline, false);
    const char *later = write_sum(listing, names->t, line.period);
    const char *value = FILL(listing, "$1($2)", names->y, names->t);
    double rise = spline_rise(spline) * timeline_rate(&line);
    if (line.log) {
        const char *ratio = listing_number(listing, number_round(exp(line.period), DBL_DIG));
        later = FILL(listing, "$1 * $2", ratio, names->t);
        if (curve->order != 0)
            value = FILL(listing, curve->order == INTEGRAL ? "$2 * $1" : "$1 / $2^$3", value, ratio,
                         number_text(curve->order).text);
    } else if (curve->order == INTEGRAL && rise != 0) {
        value = FILL(listing, rise < 0 ? "$1 - $2 * $3" : "$1 + $2 * $3", value,
                     listing_number(listing, fabs(rise)),
                     write_bracketed(listing, write_sum(listing, names->t, -line.start)));
    }
    if (curve->order == INTEGRAL)
        value = write_sum(listing, value, spline->area[spline->pieces]);
    PUT(listing, "# The curve repeats: $1($2) = $3\n", names->y, later, value);
}

static bool write_lines(Listing *listing, Problem *problem)
{
    const Model *model = listing->model;
    const char *y =
        listing->given_name
            ? listing->name
            : listing_checked(listing, name_of_track(&listing->scratch, model, listing->track,
                                                     &listing->curve.order));
    FormulaNames names = {comment_safe(listing, y), name_of_t(listing)};
    (void)problem;
    if (model->identity.label)
        PUT(listing, listing->language->comment, comment_safe(listing, model->identity.label));
    comment_on_time(listing, names.t);
    listing_each(listing, 0, listing->curve.count, put_line, &names);
    if (listing->curve.track->runs->periodic)
        put_repetition(listing, &names);
    return true;
}

const Language formula_language = {
    .reserved = "",
    .between = "\n",
    .comment = "# $1\n",
    .log = "ln($1)",
    .exp = "exp($1)",
    .power = "$1^$2",
    .tight = true,
    .for_people = true,
    .write = write_lines,
};
