/* What every fit goes through: validation, a change of units where magnitudes are extreme, the
 * method itself, and a last look at the result. */
#include "fit/driver.h"

#include "base/parallel.h"
#include "fit/pieces.h"
#include "fit/summary.h"
#include "fit/units.h"
#include "spline/measure.h"
#include "text/number.h"

/* Splines forget a point's influence by at least half at each point further on. */
enum { CLOSING_MARGIN = 64 };

bool method_check(const Method *method, const Settings *settings, Problem *problem)
{
    const End *end = settings->end;
    if (settings->ends == ENDS_PERIODIC && (end[0].given || end[1].given))
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_PERIODIC_OR_CONDITIONS,
                                      "a periodic fit has no ends to prescribe");
    if (settings->has_parameter + settings->has_df + (settings->cutoff > 0) > 1)
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_ONE_SMOOTHING, "the smoothing is set twice");
    return !method->check || method->check(settings, problem);
}

static bool check_weights(Fit *fit)
{
    const Data *data = &fit->data;
    for (size_t i = 0; i < data->count; i++)
        if (data->extra[i] < 0 && !isnan(data->y[i]))
            return FAIL_AT_POINT(&fit->problem, i,
                                 "the weight %s is negative; weights must be zero or more",
                                 number_text(data->extra[i]).text);
    return true;
}

static bool validate(const Method *method, Fit *fit, double size)
{
    const Data *data = &fit->data;
    if (method->data == DATA_POINTS) {
        size_t last = data->count - 1;
        if (data->t[0] == data->t[last])
            return FAIL_AT_POINT(&fit->problem, 0,
                                 "there is only one point; a curve needs at least two");
        bool folded = fit->settings.period > 0 && method->takes & TAKES_REPLICATES;
        if (fit->settings.ends == ENDS_PERIODIC && !folded &&
            fabs(data->y[last] - data->y[0]) > 1e-13 * size)
            return FAIL_AT_POINT(&fit->problem, last,
                                 "the last value, %s, differs from the first, %s; a periodic fit "
                                 "needs them equal, one period apart",
                                 number_text(data->y[last]).text, number_text(data->y[0]).text);
    }
    return !data->extra || !(method->takes & TAKES_SMOOTHING) || check_weights(fit);
}

/* Fits the data with copies of themselves on either side, and keeps the middle. */
static bool fit_closed(const Method *method, Fit *fit)
{
    Data data = fit->data;
    size_t period = data.count - 1, count = data.count + 2 * (size_t)CLOSING_MARGIN;
    double *t = fit_doubles(fit, count), *y = fit_doubles(fit, count);
    if (!t || !y)
        return false;
    size_t lead = period - CLOSING_MARGIN % period, behind = CLOSING_MARGIN / period + 1;
    for (size_t i = 0; i < count; i++) {
        size_t turn = (i + lead) / period, point = (i + lead) % period;
        t[i] = data.t[point] + ((double)turn - (double)behind) * (data.t[period] - data.t[0]);
        y[i] = data.y[point];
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
    for (size_t i = 0; i < pieces; i++)
        spline_move_row(spline, first + i, i);
    finish_pieces(spline, pieces, data.t[period], data.y[0]);
    return true;
}

typedef struct {
    const Spline *spline;
    double size;
} Inspection;

static bool inspect(void *context, size_t first, size_t last)
{
    const Inspection *inspection = context;
    return spline_is_sound(inspection->spline, first, last, inspection->size);
}

static bool verify(Fit *fit, double size)
{
    Inspection inspection = {&fit->spline, size};
    bool sound =
        parallel_for(fit->settings.jobs, fit->spline.pieces, POINTS_PER_JOB, inspect, &inspection);
    for (int k = 0; k <= fit->spline.degree; k++)
        sound = sound && isfinite(fit->spline.derivative[k][fit->spline.pieces]);
    return sound ||
           FAIL(&fit->problem, "this fit cannot be computed to working precision; look for nearly "
                               "equal t or extreme values, or try a method of lower degree");
}

static bool fit_and_verify(const Method *method, Fit *fit)
{
    Data data = fit->data;
    Extent values = extent_of(data.y, data.count);
    if (values.low > values.high)
        return FAIL_WITH_REMEDY(&fit->problem, NO_POINT, REMEDY_COLUMNS, "every value is missing");
    double size = extent_magnitude(values);
    Units units;
    if (!validate(method, fit, size) || !units_enter(&units, method, fit, size))
        return false;
    bool periodic = fit->settings.ends == ENDS_PERIODIC;
    bool fitted = periodic && method->closes ? fit_closed(method, fit) : method->fit(fit);
    fit->data = data;
    if (!fitted || !units_leave(&units, method, fit) || !verify(fit, size))
        return false;
    fit->spline.periodic = periodic;
    if (fit->settings.measure)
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
    bool fitted = method->fit_grid(fit);
    arena_free(&fit->scratch);
    return fitted;
}
