/* How a spline's own x and g(x) stand for the user's t and f(t): as they are, as logarithms, or as
 * an angle that has been unwrapped. */
#ifndef SPLINE_SCALE_H
#define SPLINE_SCALE_H

#include "spline/taylor.h"

#include <math.h>
#include <stdbool.h>

typedef struct {
    bool log_t, log_y; /* x = ln t; g = ln f */
    double wrap;       /* f is an angle of this period, or 0 */
    bool centred;      /* angles are printed from -wrap/2 on, rather than from 0 */
} Scale;

static inline bool scale_has_log(Scale scale)
{
    return scale.log_t || scale.log_y;
}

/* The inverse of log: where a number of 15 digits has this logarithm, that number. */
double antilog(double logarithm);

static inline double scale_x(Scale scale, double t)
{
    return scale.log_t ? log(t) : t;
}

static inline double scale_t(Scale scale, double x)
{
    return scale.log_t ? antilog(x) : x;
}

/* A derivative of f by t, up to MAX_ORDER, where g has the given derivatives by x. */
double scale_derivative(Scale scale, const Taylor *g, int order);

/* The integral of f over t, while x goes on from that of `g` by `width`. */
double scale_integral(Scale scale, const Taylor *g, double width);

/* An unwrapped angle as it is printed, also after rounding to `precision` digits. Without a wrap,
 * the value itself. */
double scale_angle(Scale scale, double value, int precision);

/* A difference of angles, the short way round. Without a wrap, the difference itself. */
double scale_turn(Scale scale, double difference);

#endif
