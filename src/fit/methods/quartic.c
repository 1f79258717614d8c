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
    int bends = !!(end[0].given & END_D2) + !!(end[1].given & END_D2) + settings->has_d2_at;
    if (settings->midpoints && (bends || end[0].given || end[1].given || settings->ends))
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_MIDPOINTS_OR_ENDS,
                                      "knots at the midpoints leave no freedom at the ends");
    if (bends > 1)
        return FAIL_USAGE_WITH_REMEDY(
            problem, REMEDY_ONE_D2,
            "too many end conditions: a quartic takes the second derivative at one knot only");
    if (bends && end[0].given & end[1].given & END_D1 && settings->ends)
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
            given->bend = end->derivative[2];
            given->bend_point = right ? fit->data.count - 1 : 0;
        }
    }
    if (settings->has_d2_at) {
        given->bend = settings->d2_value;
        given->bend_point = point_at(&fit->data, settings->d2_at);
    }
    return given->bend_point != NO_POINT ||
           FAIL_WITH_REMEDY(&fit->problem, NO_POINT, REMEDY_D2_AT_POINT,
                            "the t of the prescribed second derivative is not a knot");
}

static bool fit_quartic(Fit *fit)
{
    const Data *data = &fit->data;
    QuarticMesh mesh;
    QuarticGiven given;
    if (!collect_given(fit, &given) ||
        !quartic_prepare(&mesh, &fit->scratch, *data, &fit->settings, &fit->problem) ||
        !fit_create(fit, 4, mesh.break_count - 1))
        return false;
    const Spline *spline = &fit->spline;
    double *const *d = spline->derivative;
    size_t last = spline->pieces;
    memcpy(spline->breaks, mesh.breaks, mesh.break_count * sizeof(double));
    if (!quartic_fit_line(&mesh, data->y, given, d))
        return FAIL_WITH_REMEDY(&fit->problem, given.bend_point, REMEDY_D2_AT_END,
                                "the second derivative hardly depends on the one free parameter, "
                                "so it cannot be prescribed here");
    for (size_t i = 0; i < last; i++)
        quartic_upper((QuarticEnds){d[0][i], d[0][i + 1], d[1][i], d[1][i + 1], d[2][i]},
                      1 / (spline->breaks[i + 1] - spline->breaks[i]), &d[3][i], &d[4][i]);
    for (int k = 3; k <= 4; k++)
        d[k][last] = spline_piece(spline, last - 1, mesh.breaks[last] - mesh.breaks[last - 1], k);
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
    .summary = "C3 quartic interpolant, for smooth data",
    .takes = TAKES_D2_AT | TAKES_KNOTS | TAKES_CURVE,
    .ends = ENDS_BIT(ENDS_AUTO) | ENDS_BIT(ENDS_DIFFERENCES),
    .conditions = END_D1 | END_D2,
    .continuity = CONTINUITY_FULL,
    .check = check_quartic,
    .fit = fit_quartic,
    .warn = warn_of_ringing,
};
