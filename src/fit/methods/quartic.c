/* The C3 quartic interpolant of Kobza (1996). */
#include "fit/methods/quartic.h"

#include "fit/method.h"
#include "fit/overshoot.h"
#include "fit/pieces.h"
#include "fit/solvers/quartic_line.h"

#include <string.h>

bool check_quartic(const Settings *settings, Problem *problem)
{
    const End *end = settings->end;
    int moments = !!(end[0].given & END_D2) + !!(end[1].given & END_D2) + settings->has_d2_at;
    if (settings->midpoints && (moments || end[0].given || end[1].given || settings->ends))
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_MIDPOINTS_OR_ENDS,
                                      "knots at the midpoints leave no freedom at the ends");
    if (moments > 1)
        return FAIL_USAGE_WITH_REMEDY(
            problem, REMEDY_ONE_D2,
            "too many end conditions: a quartic takes the second derivative at one knot only");
    if (moments && end[0].given & end[1].given & END_D1 && settings->ends)
        return FAIL_USAGE_WITH_REMEDY(
            problem, REMEDY_DROP_ENDS,
            "nothing is left to estimate when both slopes and a second derivative are prescribed");
    return true;
}

static bool collect_given(Fit *fit, QuarticGiven *given)
{
    const Settings *settings = &fit->settings;
    *given = QUARTIC_NOTHING_GIVEN;
    for (int right = 0; right < 2; right++) {
        const End *end = &settings->end[right];
        if (end->given & END_D1)
            given->slope[right] = end->derivative[1];
        if (end->given & END_D2) {
            given->moment = end->derivative[2];
            given->moment_point = right ? fit->data.count - 1 : 0;
        }
    }
    if (settings->has_d2_at) {
        given->moment = settings->d2_value;
        given->moment_point = point_at(&fit->data, settings->d2_at);
    }
    return given->moment_point != NO_POINT ||
           FAIL_WITH_REMEDY(&fit->problem, NO_POINT, REMEDY_D2_AT_POINT,
                            "the t of the prescribed second derivative is not a knot");
}

/* Each of these two leaves the breaks in the spline, and s, s' and s'' there. */
static bool fit_knots_at_points(Fit *fit)
{
    QuarticGiven given;
    if (!collect_given(fit, &given) || !fit_create(fit, 4, fit->data.count - 1) ||
        !quartic_fit_only_line(fit, given))
        return false;
    memcpy(fit->spline.breaks, fit->data.t, fit->data.count * sizeof(double));
    return true;
}

static bool fit_knots_between_points(Fit *fit)
{
    QuarticMesh mesh;
    if (!quartic_prepare(&mesh, &fit->scratch, fit->data, &fit->settings, &fit->problem) ||
        !fit_create(fit, 4, mesh.break_count - 1))
        return false;
    memcpy(fit->spline.breaks, mesh.breaks, mesh.break_count * sizeof(double));
    return quartic_fit_line(&mesh, fit->data.y, QUARTIC_NOTHING_GIVEN, fit->spline.derivative) ||
           FAIL_WITH_REMEDY(&fit->problem, NO_POINT, remedy_for_swings(fit, 0, false),
                            "t is spaced so unevenly that rounding errors would decide a quartic");
}

static bool fit_quartic(Fit *fit)
{
    if (!(fit->settings.midpoints ? fit_knots_between_points(fit) : fit_knots_at_points(fit)))
        return false;
    const Spline *spline = &fit->spline;
    double *const *d = spline->derivative;
    size_t last = spline->pieces;
    for (size_t i = 0; i < last; i++)
        quartic_upper((QuarticEnds){d[0][i], d[0][i + 1], d[1][i], d[1][i + 1], d[2][i]},
                      1 / (spline->breaks[i + 1] - spline->breaks[i]), &d[3][i], &d[4][i]);
    for (int k = 3; k <= 4; k++)
        d[k][last] =
            spline_piece(spline, last - 1, spline->breaks[last] - spline->breaks[last - 1], k);
    return true;
}

static void warn_of_ringing(Fit *fit, Extent values)
{
    const Settings *settings = &fit->settings;
    double range = values.high - values.low;
    Ringing worst = {0.15 * range, NO_POINT};
    if (range > 0 && !settings->midpoints)
        quartic_find_ringing(&fit->data, fit->spline.derivative[1], fit->spline.derivative[2],
                             &worst);
    if (worst.point != NO_POINT)
        warnings_add(&fit->warnings, worst.point, remedy_for_swings(fit, worst.point, true),
                     "the curve rings, straying from the data by %.2g times their range",
                     worst.stray / range);
}

const Method method_quartic = {
    .name = "quartic",
    .summary = "quartic through very smooth data",
    .takes = TAKES_D2_AT | TAKES_KNOTS | TAKES_CURVE,
    .ends = ENDS_BIT(ENDS_AUTO) | ENDS_BIT(ENDS_DIFFERENCES),
    .conditions = END_D1 | END_D2,
    .promises = PROMISES_DATA,
    .continuity = CONTINUITY_FULL,
    .swing_remedy = REMEDY_MIDPOINTS_OR_MONOTONE,
    .check = check_quartic,
    .fit = fit_quartic,
    .warn = warn_of_ringing,
};
