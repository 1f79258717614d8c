/* The C3 quartic interpolant of Kobza (1996). */
#include "fit/method.h"
#include "fit/pieces.h"
#include "fit/solvers/quartic_line.h"

#include <string.h>

bool check_quartic(const Settings *settings, Problem *problem)
{
    const End *end = settings->end;
    int bends = !!(end[0].given & END_D2) + !!(end[1].given & END_D2) + settings->has_d2_at;
    if (settings->midpoints && (bends || end[0].given || end[1].given || settings->ends))
        return FAIL_USAGE(problem, "--knots=midpoints leaves no freedom at the ends; drop it, or "
                                   "the end conditions");
    if (bends > 1)
        return FAIL_USAGE(problem, "too many end conditions: a quartic takes the second derivative "
                                   "at one knot only; keep one d2 or --d2-at");
    if (bends && end[0].given & end[1].given & END_D1 && settings->ends)
        return FAIL_USAGE(problem, "--ends has nothing to estimate when both slopes and a second "
                                   "derivative are prescribed; drop it");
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
           FAIL(&fit->problem, "the t of --d2-at is not a knot; name the t of a data point");
}

bool fit_quartic(Fit *fit)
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
        return FAIL_AT_POINT(&fit->problem, given.bend_point,
                             "the second derivative hardly "
                             "depends on the one free parameter, so it cannot be prescribed here; "
                             "give --d2-at a knot at or near an end");
    for (size_t i = 0; i < last; i++)
        quartic_upper((QuarticEnds){d[0][i], d[0][i + 1], d[1][i], d[1][i + 1], d[2][i]},
                      1 / (spline->breaks[i + 1] - spline->breaks[i]), &d[3][i], &d[4][i]);
    for (int k = 3; k <= 4; k++)
        d[k][last] = spline_piece(spline, last - 1, mesh.breaks[last] - mesh.breaks[last - 1], k);

    Extent values = extent_of(data->y, data->count);
    size_t point = 0;
    double range = values.high - values.low, stray = quartic_ringing(&mesh, d, range, &point);
    if (stray > 0)
        WARN_AT_POINT(fit, point,
                      "the curve rings, straying from the data by %.2g times their "
                      "range; use --knots=midpoints",
                      stray / range);
    return true;
}
