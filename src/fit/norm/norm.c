#include "fit/norm/norm.h"

#include "fit/norm/build.h"
#include "fit/norm/peak.h"
#include "fit/norm/solve.h"
#include "fit/pieces.h"
#include "spline/measure.h"

#include <string.h>

/* Many curves have the least peak of |f''|. The one of least L2 norm is unique, and has finite
 * dual variables once the bound is eased by this share. */
#define PEAK_SLACK 1e-9

/* Beyond these, a ratio of 2 in u or in f'' overflows in the other. */
#define LEAST_P 1.001
#define GREATEST_P 1000

bool check_norm(const Settings *settings, Problem *problem)
{
    if (settings->norm != 0 && settings->degree != 0 && settings->degree != 3)
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_DROP_NORM,
                                      "a norm of f'' leaves no choice of degree");
    if (!has_other_norm(settings))
        return true;
    if (settings->norm < LEAST_P)
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_NORM_RANGE,
                                      "a norm so near 1 needs powers beyond the reach of a double");
    if (settings->norm > GREATEST_P && isfinite(settings->norm))
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_NORM_INF,
                                      "a norm so high needs powers beyond the reach of a double");
    if (settings->ends == ENDS_NOT_A_KNOT ||
        (settings->end[0].given | settings->end[1].given) & END_D2)
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_DROP_NORM,
                                      "with this norm only the slope can be prescribed at an end");
    if (settings->ends == ENDS_PERIODIC && isinf(settings->norm))
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_DROP_NORM,
                                      "the least peak of f'' is not found for a periodic curve");
    if (settings->solver != SOLVER_NEWTON)
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_DROP_NORM,
                                      "only Newton's method solves for this norm");
    return true;
}

/* The unit lies halfway, by ratio, between the least and the greatest mean of f'' under a hat
 * function. The dual variables start where f'' is that mean. */
static void choose_unit_and_start(Dual *dual)
{
    Cone *cone = &dual->cone;
    const Data *data = cone->data;
    Extent bends = {HUGE_VAL, 0};
    double negligible =
        negligible_change(cone); /* along a plateau f'' dies out, and would underflow */
    for (size_t i = 0; i < data->count; i++) {
        double bend = fabs(cone->change[i]) / hat_area(data, i);
        if (fabs(cone->change[i]) > negligible)
            bends = extent_including(bends, bend);
    }
    dual->unit = bends.high > 0 ? sqrt(bends.low) * sqrt(bends.high) : 1;
    cone->negligible = negligible / dual->unit;
    for (size_t i = 0; i < data->count; i++) {
        cone->change[i] /= dual->unit;
        cone->a[i] = dual_value_for(dual, cone->change[i] / hat_area(data, i));
    }
}

/* |f''|^p is u f'', so its integral follows from the hat integrals. */
static double lp_norm(const Dual *dual, double p)
{
    const Cone *cone = &dual->cone;
    const Data *data = cone->data;
    Sum total = {0};
    for (size_t i = data->margin; i + 1 + data->margin < data->count; i++) {
        const double *a = cone->a + i;
        HatIntegrals integrals = hat_integrals(dual, (Bend)cone->bend[i], a[0], a[1]);
        sum_add(&total, width_of(data, i) * (a[0] * integrals.left + a[1] * integrals.right));
    }
    return pow(sum_value(total), 1 / p);
}

/* Outside the range of p that is known to work, a failure is put down to p. */
static bool explain_failure(Fit *fit)
{
    double p = fit->settings.norm;
    if (!equations_diverged(fit) || isinf(p) || (p >= 1.1 && p <= 6))
        return false;
    return FAIL_WITH_REMEDY(&fit->problem, fit->problem.point,
                            p > 6 ? REMEDY_NORM_INF : REMEDY_NORM_RANGE,
                            "the fit did not converge, since a norm so %s raises these data to "
                            "powers beyond the reach of a double",
                            p > 6 ? "high" : "near 1");
}

static bool fit_dual(Fit *fit, Dual *dual)
{
    double p = fit->settings.norm, slope_unit = fit->slope_unit, peak = 0;
    dual->exponent = 1 / (p - 1);
    choose_unit_and_start(dual);
    if (isinf(p)) {
        peak = least_peak(dual);
        dual->bound = peak * (1 + PEAK_SLACK);
    }
    fit->slope_unit *= dual->unit; /* for the trace */
    bool solved = dual_solve(dual, fit);
    fit->slope_unit = slope_unit;
    if (!solved)
        return explain_failure(fit);
    fit->summary.norm = dual->unit * (isinf(p) ? peak : lp_norm(dual, p));
    return dual_build(dual, fit);
}

bool fit_least_norm(Fit *fit, const Cone *cone)
{
    return fit_dual(fit, &(Dual){.cone = *cone});
}

bool fit_least_norm_freely(Fit *fit)
{
    const Data *data = &fit->data;
    const End *end = fit->settings.end;
    size_t count = data->count;
    Dual dual = {.slope_given = {end[0].given != 0, end[1].given != 0}};
    if (!cone_create(&dual.cone, fit))
        return false;
    memset(dual.cone.bend, BEND_FREE, count);
    double *change = dual.cone.change;
    for (size_t i = 1; i + 1 < count; i++)
        change[i] = slope_of(data, i) - slope_of(data, i - 1);
    change[0] = end[0].given ? slope_of(data, 0) - end[0].derivative[1] : 0;
    change[count - 1] = end[1].given ? end[1].derivative[1] - slope_of(data, count - 2) : 0;
    return fit_dual(fit, &dual);
}

void record_l2_norm(Fit *fit)
{
    if (fit->settings.norm == 0)
        return;
    const Data *data = &fit->data;
    Spline kept = fit->spline; /* without the margins of a closed curve */
    size_t first = locate(kept.breaks, kept.pieces + 1, data->t[data->margin], 0);
    size_t last = locate(kept.breaks, kept.pieces + 1, data->t[data->count - 1 - data->margin], 0);
    kept.pieces = last - first;
    kept.breaks += first;
    for (int k = 0; k <= kept.degree; k++)
        kept.derivative[k] += first;
    fit->summary.norm = sqrt(spline_energy(&kept, 2));
}
