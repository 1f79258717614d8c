/* What is demanded of the curve: a shape, bounds and ends. */
#ifndef FIT_DENOISE_SHAPE_DEMANDS_H
#define FIT_DENOISE_SHAPE_DEMANDS_H

#include "fit/fit.h"

/* 1 for increasing, -1 for decreasing, or 0. */
static inline int demanded_trend(const Settings *settings)
{
    return !!(settings->keep & KEEP_INCREASING) - !!(settings->keep & KEEP_DECREASING);
}

/* 1 for convex, -1 for concave, or 0. */
static inline int demanded_bend(const Settings *settings)
{
    return !!(settings->keep & KEEP_CONVEX) - !!(settings->keep & KEEP_CONCAVE);
}

/* Infinite where there is no bound. */
static inline Extent demanded_bounds(const Settings *settings)
{
    const Bound *bounds = settings->bounds;
    return (Extent){bounds[0].given ? bounds[0].value : -HUGE_VAL,
                    bounds[1].given ? bounds[1].value : HUGE_VAL};
}

static inline bool demands_a_shape(const Settings *settings)
{
    return settings->keep || settings->bounds[0].given || settings->bounds[1].given;
}

/* Refuses demands that contradict each other whatever the data. */
bool demands_check(const Settings *settings, Problem *problem);

/* Refuses those that do so over this span of t. */
bool demands_check_span(const Settings *settings, double span, Problem *problem);

#endif
