#include "write/code/curve/timeline.h"

static double within_digits(const Timeline *line, double t, TimelineSide side)
{
    double near = number_round(t, line->digits);
    if ((near - t) * (double)side >= 0)
        return near;
    return number_round(near + (double)side * pow(10, floor(log10(fabs(t))) + 1 - line->digits),
                        line->digits);
}

/* Many doubles share one logarithm. A short one among them is what the data had. */
static double outermost_antilog(double x, TimelineSide side)
{
    double t = antilog(x), outwards = side == LEAST_T ? 0 : DBL_MAX;
    if (!isnormal(t) || (log(t) == x && number_round(t, DBL_DIG) == t))
        return t;
    while (t != outwards && (log(nextafter(t, outwards)) - x) * (double)side <= 0)
        t = nextafter(t, outwards);
    return t;
}

double timeline_t(const Timeline *line, double x, TimelineSide side)
{
    double t = x;
    if (line->log)
        t = outermost_antilog(x, side);
    else if (line->axis->shifted)
        t = exact_to_double(axis_place_at(line->axis, x).exact - line->zero, line->unit);
    return line->digits == SHORTEST ? t : within_digits(line, t, side);
}

static double x_of_t(const Timeline *line, double t)
{
    if (line->log)
        return log(t);
    if (!line->axis->shifted)
        return t;
    Exact since =
        timeline_is_decimal(line) ? exact_from_double(t) * line->unit : exact_scale(t, line->unit);
    return axis_place_exact(line->axis, line->zero + since).x;
}

/* From 0.1 to 0.3 the phase is 0.2, and not 0.19999999999999998. */
static double phase_of(const Timeline *line, double x)
{
    double rate = timeline_rate(line), phase = (x - line->first_x) / rate;
    double tidy = number_round(phase, DBL_DIG - 2);
    return fabs(tidy - phase) * rate <= 2 * DBL_EPSILON * (fabs(x) + fabs(line->first_x)) ? tidy
                                                                                          : phase;
}

void timeline_fold(Timeline *line, const Spline *spline, bool jumps)
{
    line->first_x = spline_start(spline);
    line->start = timeline_t(line, line->first_x, LEAST_T);
    line->period = phase_of(line, spline_stop(spline));
    bool whole = !line->log && line->start == floor(line->start);
    for (size_t row = 1; jumps && whole && row <= spline->pieces; row++) {
        double phase = phase_of(line, spline->breaks[row]);
        whole = phase == floor(phase);
    }
    /* The rounding of a t that is up to a thousand periods away. */
    double rounding = 4 * DBL_EPSILON * (1000 * line->period + (line->log ? 1 : fabs(line->start)));
    line->slack = jumps && !whole ? number_round(rounding, 1) : 0;
}

double timeline_argument(const Timeline *line, double x, TimelineSide side)
{
    return line->period > 0 ? phase_of(line, x) : timeline_t(line, x, side);
}

double timeline_x(const Timeline *line, double argument)
{
    if (line->period == 0)
        return x_of_t(line, argument);
    return x_of_t(line, line->start) + (argument - line->slack) * timeline_rate(line);
}
