#include "fit/piecewise/tolerance/corridor.h"

#include "fit/pieces.h"
#include "text/number.h"

/* A tolerance must be this many times the rounding of y. */
enum { ABOVE_ROUNDING = 100 };

/* In the task's units. More room than this is of no use, and might overflow. */
#define WIDEST 1e3

bool corridor_create(Corridor *corridor, const PiecewiseFit *source)
{
    Fit *fit = source->fit;
    size_t count = source->task.sites.count;
    *corridor = (Corridor){
        source, count, source->task.sites.t, fit_doubles(fit, count), fit_doubles(fit, count),
        NULL};
    if (source->task.bend && !(corridor->hull = arena_get(&fit->scratch, count, sizeof(size_t))))
        return FAIL_MEMORY(&fit->problem);
    return corridor->low && corridor->high;
}

double corridor_rounding(const Corridor *corridor)
{
    return DBL_EPSILON * (64 + 2 * fabs(corridor->source->level) / corridor->source->unit);
}

/* A rising curve is above every earlier low, and below every later high. */
static void narrow_to_trend(const Corridor *corridor, int trend)
{
    double *low = corridor->low, *high = corridor->high;
    for (size_t i = 1, last = corridor->count - 1; i <= last; i++) {
        size_t on = trend > 0 ? i : last - i, before = trend > 0 ? on - 1 : on + 1;
        low[on] = larger(low[on], low[before]);
        high[last - on] = smaller(high[last - on], high[last - before]);
    }
}

static double on_chord(const double *t, const double *y, size_t a, size_t b, size_t i)
{
    return y[a] + (y[b] - y[a]) * ((t[i] - t[a]) / (t[b] - t[a]));
}

/* A convex curve is below every chord between two highs. */
static void narrow_to_bend(const Corridor *corridor, int bend)
{
    const double *t = corridor->t;
    double *y = bend > 0 ? corridor->high : corridor->low;
    size_t *hull = corridor->hull, size = 0;
    for (size_t i = 0; i < corridor->count; i++) {
        while (size > 1 &&
               bend * (y[hull[size - 1]] - on_chord(t, y, hull[size - 2], i, hull[size - 1])) >= 0)
            size--;
        hull[size++] = i;
    }
    for (size_t k = 1; k < size; k++)
        for (size_t i = hull[k - 1] + 1; i < hull[k]; i++)
            y[i] = on_chord(t, y, hull[k - 1], hull[k], i);
}

/* A convex curve lies above its tangent at either end. */
static void narrow_to_end(const Corridor *corridor, size_t side)
{
    const Task *task = &corridor->source->task;
    const Pin *pin = &task->pin[side];
    size_t end = side ? corridor->count - 1 : 0;
    double *low = corridor->low, *high = corridor->high;
    if (pin->given & PIN_VALUE && corridor->t[end] == (side ? task->stop : task->start)) {
        low[end] = larger(low[end], pin->term[0]);
        high[end] = smaller(high[end], pin->term[0]);
    }
    for (size_t k = 1; task->bend && pin->given & PIN_SLOPE && k < corridor->count; k++) {
        size_t i = side ? end - k : k, before = side ? i + 1 : i - 1;
        double rise = pin->term[1] * ((corridor->t[i] - corridor->t[before]) / pin->length);
        if (task->bend > 0)
            low[i] = larger(low[i], low[before] + rise);
        else
            high[i] = smaller(high[i], high[before] + rise);
    }
}

size_t corridor_set(const Corridor *corridor, double tolerance, double slack, bool narrow)
{
    const PiecewiseFit *source = corridor->source;
    const Task *task = &source->task;
    Extent allowed = tolerated(&source->fit->settings, tolerance);
    double down = smaller(-allowed.low / source->unit, WIDEST) + slack;
    double up = smaller(allowed.high / source->unit, WIDEST) + slack;
    Extent bounds = narrow ? task->bounds : (Extent){-HUGE_VAL, HUGE_VAL};
    for (size_t i = 0; i < corridor->count; i++) {
        corridor->low[i] = larger(source->most[i] - down, bounds.low);
        corridor->high[i] = smaller(source->least[i] + up, bounds.high);
    }
    for (size_t side = 0; narrow && side < 2; side++)
        narrow_to_end(corridor, side);
    if (narrow && task->trend)
        narrow_to_trend(corridor, task->trend);
    if (narrow && task->bend)
        narrow_to_bend(corridor, task->bend);
    for (size_t i = 0; i < corridor->count; i++)
        if (corridor->low[i] > corridor->high[i] + DBL_EPSILON)
            return i;
    return NO_POINT;
}

/* Three digits, and no less than the value but for rounding. */
static NumberText rounded_up(double value)
{
    double rounded = number_round(value, 3);
    if (rounded < value * (1 - 1e-12))
        rounded = number_round(rounded + pow(10, floor(log10(value)) - 2), 3);
    return number_text(rounded);
}

/* By bisection. Sets `*site` to where the next smaller one fails. */
static double least_tolerance(const Corridor *corridor, double low, bool narrow, size_t *site)
{
    const PiecewiseFit *source = corridor->source;
    double high = source->fit->settings.scale.log_y ? 1 : WIDEST * source->unit;
    while (high > low * (1 + 1e-13)) {
        double middle = sqrt(low) * sqrt(high);
        size_t closed = corridor_set(corridor, middle, corridor_rounding(corridor) / 2, narrow);
        *site = closed == NO_POINT ? *site : closed;
        *(closed == NO_POINT ? &high : &low) = middle;
    }
    return high;
}

bool corridor_check(const Corridor *corridor, double tolerance)
{
    Fit *fit = corridor->source->fit;
    double rounding = corridor_rounding(corridor);
    double least = ABOVE_ROUNDING * rounding * corridor->source->unit;
    size_t site = corridor_set(corridor, larger(tolerance, least), rounding, true);
    if (site == NO_POINT)
        return tolerance >= least * (1 - 1e-12) ||
               FAIL_WITH_REMEDY(&fit->problem, NO_POINT, REMEDY_TOLERANCE,
                                "the tolerance is lost in the rounding of y, and can be no less "
                                "than %s",
                                rounded_up(least).text);
    least = least_tolerance(corridor, larger(tolerance, least), true, &site);
    bool replicates = corridor_set(corridor, least * (1 - 1e-9), 0, false) != NO_POINT;
    size_t row = locate(fit->data.t, fit->data.count, corridor->t[site], 0);
    if (!replicates && fit->settings.scale.log_y && least >= 1)
        return FAIL_WITH_REMEDY(&fit->problem, row, REMEDY_DEMANDS,
                                "the demands keep the curve at more than twice this point's y");
    if (replicates && !task_has_shape(&corridor->source->task))
        return FAIL_WITH_REMEDY(
            &fit->problem, row, REMEDY_TOLERANCE_OR_MEAN,
            "the replicates lie far apart, so the tolerance can be no less than %s",
            rounded_up(least).text);
    return FAIL_WITH_REMEDY(
        &fit->problem, row, REMEDY_TOLERANCE_OR_DEMANDS,
        "%s, so the tolerance can be no less than %s, and %s leaves room to fit",
        replicates ? "the replicates lie far apart"
                   : "the points go against the shape, bounds or ends",
        rounded_up(least).text, rounded_up(1.05 * least).text);
}
