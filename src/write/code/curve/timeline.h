/* How the argument of written code stands for a spline's x. It is the user's t, with dates as a
 * count of seconds or days. The pieces of a periodic curve take the phase in place of t. */
#ifndef WRITE_CODE_CURVE_TIMELINE_H
#define WRITE_CODE_CURVE_TIMELINE_H

#include "spline/track.h"

typedef struct {
    const Axis *axis;
    bool log;     /* x = ln t */
    Exact zero;   /* on a shifted axis, t = (instant - zero) / unit */
    int32_t unit; /* in seconds */
    int digits;   /* the most that a break may have, or SHORTEST */

    /* phase = (t - start + slack) mod period, or the same with ln(t / start). */
    double period; /* 0 if the pieces take t itself */
    double start, slack;
    double first_x; /* of the period */
} Timeline;

/* Makes the pieces take the phase. If the curve `jumps`, a t that misses a break by the rounding of
 * its phase counts as that break. */
void timeline_fold(Timeline *line, const Spline *spline, bool jumps);

/* The least t that stands for x, or the greatest. They differ under a logarithm, and where a break
 * has more digits than it may. */
typedef enum { LEAST_T = -1, GREATEST_T = 1 } TimelineSide;
double timeline_t(const Timeline *line, double x, TimelineSide side);

/* The same for what the pieces take, and the way back. */
double timeline_argument(const Timeline *line, double x, TimelineSide side);
double timeline_x(const Timeline *line, double argument);

/* Whether an origin such as 1700000034.1 stands for that decimal, rather than for the nearest
 * double. Some spreadsheets have more bits than a double, so theirs is written in two parts. */
static inline bool timeline_is_decimal(const Timeline *line)
{
    return line->digits != SHORTEST && line->axis->shifted;
}

/* Whether the pieces are polynomials in ln(argument / origin), rather than argument - origin. */
static inline bool timeline_takes_log(const Timeline *line)
{
    return line->log && line->period == 0;
}

static inline double timeline_distance(const Timeline *line, double origin, double argument)
{
    return timeline_takes_log(line) ? log(argument / origin) : argument - origin;
}

/* How far x moves for one unit of that distance. */
static inline double timeline_rate(const Timeline *line)
{
    return line->axis->shifted ? (double)line->unit / line->axis->unit : 1;
}

#endif
