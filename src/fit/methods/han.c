/* Han's (2015) cubic: the second derivatives at the points, the moments, are set first, so the
 * curve bends as they say, and the values follow. */
#include "fit/method.h"
#include "fit/pieces.h"
#include "fit/solvers/han_through.h"

#include <string.h>

/* Equation (1), with the ends of (2) or (3). */
static void estimate_moments(const Fit *fit, const double *change, double *moment)
{
    const Data *data = &fit->data;
    size_t last = data->count - 1;
    moment[0] = moment[last] = 0;
    for (size_t i = 1; i < last; i++)
        moment[i] = 2 * change[i] / (data->t[i + 1] - data->t[i - 1]);
    if (fit->settings.ends != ENDS_NATURAL) {
        moment[0] = moment[1];
        moment[last] = moment[last - 1];
    }
}

/* Solves (7) between two points that the curve passes through. The unknown is the drift from the
 * data, which is small beside them: its changes of slope are summed twice, then a line is taken
 * off. Leaves the drift and its slopes in the spline's first two columns. */
static void solve_drift(const Fit *fit, const double *change, size_t first, size_t last)
{
    const Data *data = &fit->data;
    double *const *d = fit->spline.derivative;
    const double *moment = d[2];
    Sum slope = {0}, drift = {0};
    for (size_t i = first; i < last; i++) {
        double after = width_of(data, i);
        if (i > first) {
            double turn = width_of(data, i - 1) * (moment[i - 1] + 2 * moment[i]) +
                          after * (2 * moment[i] + moment[i + 1]);
            sum_add(&slope, turn / 6 - change[i]);
        }
        d[0][i] = sum_value(drift);
        d[1][i] = sum_value(slope);
        sum_add(&drift, after * d[1][i]);
    }
    double tilt = sum_value(drift) / (data->t[last] - data->t[first]);
    for (size_t i = first; i < last; i++) {
        d[0][i] -= tilt * (data->t[i] - data->t[first]);
        d[1][i] -= tilt;
    }
}

/* On an even mesh the drift is at most a third of the steps beside a point. */
static void warn_of_drift(Fit *fit, Extent values)
{
    const double *y = fit->data.y;
    double range = values.high - values.low, worst = range / 20;
    size_t point = NO_POINT;
    for (size_t i = 1; i + 1 < fit->data.count; i++) {
        double drift = fabs(fit->spline.derivative[0][i] - y[i]);
        if (drift > worst && 2 * drift > larger(fabs(y[i] - y[i - 1]), fabs(y[i + 1] - y[i]))) {
            worst = drift;
            point = i;
        }
    }
    if (point != NO_POINT && range > 0)
        warnings_add(&fit->warnings, point, REMEDY_SHAPE_INTERPOLATES,
                     "the curve drifts from the data by %.2g times their range", worst / range);
}

static bool fit_han(Fit *fit)
{
    const Data *data = &fit->data;
    size_t last = data->count - 1;
    if (!fit_through_points(fit, 3))
        return false;
    double *const *d = fit->spline.derivative;
    double *moment = d[2], *change = d[3];
    slope_changes(data, change);
    if (data->extra)
        memcpy(moment, data->extra, data->count * sizeof(double));
    else
        estimate_moments(fit, change, moment);
    Chosen chosen;
    if (!han_pass_through(fit, moment, &chosen))
        return false;
    for (size_t k = 0; k + 1 < chosen.count; k++)
        solve_drift(fit, change, chosen.point[k], chosen.point[k + 1]);
    for (size_t i = 0; i < last; i++) {
        double width = width_of(data, i);
        d[0][i] += data->y[i];
        d[1][i] += slope_of(data, i) - width * (2 * moment[i] + moment[i + 1]) / 6;
        d[3][i] = (moment[i + 1] - moment[i]) / width;
    }
    double last_moment = moment[last];
    spline_close(&fit->spline);
    moment[last] = last_moment;
    return true;
}

const Method method_han = {
    .name = "han",
    .summary = "near the points, keeping their convexity",
    .takes = TAKES_MOMENTS | TAKES_CURVE,
    .ends = ENDS_BIT(ENDS_REPEAT) | ENDS_BIT(ENDS_NATURAL),
    .continuity = CONTINUITY_FULL,
    .extra_order = 2,
    .fit = fit_han,
    .warn = warn_of_drift,
};
