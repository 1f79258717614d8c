#include "fit/validate.h"

#include "text/number.h"

/* The first t that is not finite or does not ascend, or `count`. */
static size_t first_misplaced(const double *t, size_t count, bool replicates)
{
    size_t i = isfinite(t[0]) ? 1 : 0;
    while (i > 0 && i < count && t[i] <= DBL_MAX &&
           (t[i] > t[i - 1] || (replicates && t[i] == t[i - 1])))
        i++;
    return i;
}

static bool check_places(const Method *method, Fit *fit)
{
    const Data *data = &fit->data;
    size_t count = data->count + (method->data == DATA_BINS);
    size_t i = first_misplaced(data->t, count, method->takes & TAKES_REPLICATES);
    if (i < count)
        return FAIL_AT_POINT(&fit->problem, fewer(i, data->count - 1), "%s",
                             !isfinite(data->t[i]) ? "t is not a finite number; correct it"
                             : data->t[i] < data->t[i - 1]
                                 ? "t is less than the one before it; sort the data"
                                 : "t cannot be told from the one before it; merge the two");
    return data->t[0] < data->t[count - 1] ||
           FAIL_AT_POINT(&fit->problem, 0, "there is only one point; a curve needs at least two");
}

/* Only a bin may lack its value. */
static bool check_values(const Method *method, Fit *fit, Extent *values)
{
    const Data *data = &fit->data;
    Extent extent = {HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < data->count; i++) {
        double y = data->y[i];
        if (!(y >= extent.low && y <= extent.high)) {
            if (isnan(y) && method->data == DATA_POINTS)
                return FAIL_AT_POINT(&fit->problem, i, "the point has no value; leave it out");
            extent = extent_including(extent, y);
        }
    }
    *values = extent;
    return extent.low <= extent.high ||
           FAIL(&fit->problem, "every value is missing; a curve needs some");
}

static bool check_weights(const Method *method, Fit *fit)
{
    const Data *data = &fit->data;
    for (size_t i = 0; data->extra && method->takes & TAKES_SMOOTHING && i < data->count; i++)
        if (!(data->extra[i] >= 0 && isfinite(data->extra[i])) && !isnan(data->y[i]))
            return FAIL_AT_POINT(
                &fit->problem, i, "the weight %s is %s; weights must be zero or more",
                number_text(data->extra[i]).text, data->extra[i] < 0 ? "negative" : "not finite");
    return true;
}

/* Data that were folded into a period have no closing point. */
static bool check_closing_point(const Method *method, Fit *fit, Extent values)
{
    const double *y = fit->data.y;
    size_t last = fit->data.count - 1;
    bool folded = fit->settings.period > 0 && method->takes & TAKES_REPLICATES;
    if (method->data != DATA_POINTS || fit->settings.ends != ENDS_PERIODIC || folded ||
        fabs(y[last] - y[0]) <= ROUNDING * extent_magnitude(values))
        return true;
    return FAIL_AT_POINT(&fit->problem, last,
                         "the last value, %s, differs from the first, %s; a periodic fit needs "
                         "them equal, one period apart",
                         number_text(y[last]).text, number_text(y[0]).text);
}

bool validate_data(const Method *method, Fit *fit, Extent *values)
{
    if (method->data == DATA_GRID)
        return FAIL_USAGE(&fit->problem, "%s fits a surface, and needs a grid", method->name);
    return check_values(method, fit, values) && check_places(method, fit) &&
           check_closing_point(method, fit, *values) && check_weights(method, fit);
}

bool validate_grid(const Method *method, GridFit *fit, Extent *values)
{
    if (method->data != DATA_GRID)
        return FAIL_USAGE(&fit->problem, "%s fits a curve, and takes no grid", method->name);
    for (int axis = 0; axis < 2; axis++) {
        if (fit->count[axis] < 2)
            return FAIL(&fit->problem, "the grid has %s %c; a surface needs at least two of each",
                        fit->count[axis] ? "only one" : "no", "xy"[axis]);
        if (first_misplaced(fit->nodes[axis], fit->count[axis], false) < fit->count[axis])
            return FAIL(&fit->problem, "the grid's %c are not finite and ascending; sort them",
                        "xy"[axis]);
    }
    *values = extent_of(fit->z, fit->count[0] * fit->count[1]);
    return true;
}
