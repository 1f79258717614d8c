/* One derivative of one track, taken apart into what any language can write: stretches of the
 * argument, each with a closed formula or with no value. Gaps, ends and extrapolation are all
 * stretches, so a language needs to know of none of them. */
#ifndef WRITE_CODE_CURVE_STRETCHES_H
#define WRITE_CODE_CURVE_STRETCHES_H

#include "base/problem.h"
#include "write/code/curve/terms.h"
#include "write/code/curve/timeline.h"

typedef struct {
    double from, to; /* infinite where there is no stretch before or after */
    bool closed;     /* `to` belongs to it, and not to the next */
    bool defined;
    bool implied; /* the end of a run, which the stretch before reaches but for rounding */
    double origin;
    Expansion expansion; /* in timeline_distance from the origin */
} Stretch;

typedef struct {
    const Track *track;
    int order;
    Extrapolation outside;
    Timeline line;

    Extent range;       /* of the argument, over the data */
    Stretch *stretches; /* ascending */
    size_t count, capacity;
    size_t before, after; /* how many of them lie outside the data */
    Arena arena;
} CodeCurve;

/* The caller has set the first four fields. The pieces of a periodic curve take the phase if it is
 * to be `folded`; otherwise only its first period has values. Needs curve_free in any case. */
bool curve_take_apart(CodeCurve *curve, bool folded, Problem *problem);
void curve_free(CodeCurve *curve);

/* Lets the stretch before take the place of each that is implied. */
void curve_drop_implied(CodeCurve *curve);

/* The distances from its origin that a stretch spans within the data, or that of their end. */
Extent stretch_reach(const CodeCurve *curve, const Stretch *stretch);

/* The power of t by which the stretches' values are still to be divided. */
static inline int curve_divisor(const CodeCurve *curve)
{
    return curve->line.log && curve->order > 0 ? curve->order : 0;
}

/* The period of the angle that the result is, or 0. */
static inline double curve_wrap(const CodeCurve *curve)
{
    return curve->order == 0 ? track_scale(curve->track).wrap : 0;
}

static inline double curve_least_angle(const CodeCurve *curve)
{
    return track_scale(curve->track).centred ? -curve_wrap(curve) / 2 : 0;
}

/* Whether a periodic curve has another value at the end of its first period than at the start of
 * the second, as the slope of straight lines has; and that value. */
bool curve_ends_apart(const CodeCurve *curve, double *value);

#endif
