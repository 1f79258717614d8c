/* What every fit goes through: validation, a change of units where magnitudes are extreme, the
 * method itself, the check of what it promises, and a warning if the result is absurd. */
#include "fit/driver.h"

#include "fit/overshoot.h"
#include "fit/pieces.h"
#include "fit/summary.h"
#include "fit/units.h"
#include "fit/validate.h"
#include "fit/verify.h"

/* Splines forget a point's influence by at least half at each point further on. */
enum { CLOSING_MARGIN = 64 };

void method_bound_at_zero(const Method *method, Settings *settings)
{
    Bound *low = &settings->bounds[0];
    if (settings->nonnegative && method->takes & TAKES_SHAPE && !settings->scale.log_y)
        *low = (Bound){true, low->given ? larger(low->value, 0) : 0};
}

bool method_check(const Method *method, const Settings *settings, Problem *problem)
{
    return validate_settings(method, settings, problem) &&
           (!method->check || method->check(settings, problem));
}

/* Fits the data with copies of themselves on either side, and keeps the middle. An angle
 * that goes round in one period does so in each copy. */
static bool fit_closed(const Method *method, Fit *fit)
{
    Data data = fit->data;
    size_t period = data.count - 1, count = data.count + 2 * (size_t)CLOSING_MARGIN;
    double *t = fit_doubles(fit, count), *y = fit_doubles(fit, count);
    if (!t || !y)
        return false;
    size_t lead = period - CLOSING_MARGIN % period, behind = CLOSING_MARGIN / period + 1;
    double wrap = fit->settings.scale.wrap;
    double rise = wrap > 0 ? wrap * round((data.y[period] - data.y[0]) / wrap) : 0;
    for (size_t i = 0; i < count; i++) {
        size_t turn = (i + lead) / period, point = (i + lead) % period;
        t[i] = data.t[point] + ((double)turn - (double)behind) * (data.t[period] - data.t[0]);
        y[i] = data.y[point] + ((double)turn - (double)behind) * rise;
    }
    t[CLOSING_MARGIN + period] = data.t[period];
    fit->data = (Data){.count = count, .t = t, .y = y, .margin = CLOSING_MARGIN};
    bool fitted = method->fit(fit);
    fit->data = data;
    fit->problem.point = NO_POINT;
    for (size_t i = 0; i < fit->warnings.count; i++)
        fit->warnings.item[i].point -= CLOSING_MARGIN;
    if (!fitted)
        return false;

    Spline *spline = &fit->spline;
    size_t first = locate(spline->breaks, spline->pieces + 1, data.t[0], 0);
    size_t pieces = locate(spline->breaks, spline->pieces + 1, data.t[period], 0) - first;
    /* A step may reach across the seam. */
    pieces += spline->breaks[first + pieces] < data.t[period];
    for (size_t i = 0; i < pieces; i++)
        spline_move_row(spline, first + i, i);
    spline->breaks[0] = data.t[0];
    finish_pieces(spline, pieces, data.t[period], data.y[0] + rise);
    return true;
}

static bool fit_and_verify(const Method *method, Fit *fit)
{
    method_bound_at_zero(method, &fit->settings);
    Data data = fit->data;
    Settings settings = fit->settings;
    Extent values;
    Units units;
    if (!method_check(method, &settings, &fit->problem) || !validate_data(method, fit, &values) ||
        !units_enter(&units, method, fit, extent_magnitude(values)))
        return false;
    bool periodic = settings.ends == ENDS_PERIODIC;
    bool fitted = periodic && (method->closes || has_other_norm(&settings))
                      ? fit_closed(method, fit)
                      : method->fit(fit);
    fit->data = data;
    fit->settings = settings;
    Excursion furthest;
    if (!fitted || !units_leave(&units, method, fit) ||
        !verify_fit(method, fit, extent_magnitude(values), overshoot_limits(method, fit, values),
                    &furthest))
        return false;
    fit->spline.periodic = periodic;
    if (furthest.distance > 0)
        warn_of_overshoot(method, fit, values, furthest);
    else if (method->warn)
        method->warn(fit, values);
    if (settings.measure)
        summarize(method, fit);
    return true;
}

bool method_fit(const Method *method, Fit *fit)
{
    bool fitted = fit_and_verify(method, fit);
    arena_free(&fit->scratch);
    return fitted;
}

bool method_fit_grid(const Method *method, GridFit *fit)
{
    Extent values;
    bool fitted = method_check(method, &fit->settings, &fit->problem) &&
                  validate_grid(method, fit, &values) && method->fit_grid(fit, values);
    arena_free(&fit->scratch);
    return fitted;
}
