#include "fit/validate.h"

#include "text/number.h"

static bool has_bit(unsigned bits, int bit)
{
    return bit >= 0 && bit < 32 && bits >> bit & 1;
}

static bool is_bound(Bound bound)
{
    return !bound.given || isfinite(bound.value);
}

/* Each setting must be one that the method takes, with a value that it can have. */
static bool check_each_setting(const Method *method, const Settings *s, Problem *problem)
{
    const struct {
        const char *name;
        unsigned takes;
        bool given, valid;
    } rows[] = {
        {"degree", TAKES_DEGREE, s->degree != 0,
         s->degree <= MAX_DEGREE && has_bit(method->degrees, s->degree)},
        {"solver", TAKES_SOLVER, s->solver != SOLVER_NEWTON, s->solver <= SOLVER_GAUSS_SEIDEL},
        {"limit on iterations", TAKES_SOLVER | TAKES_NORM, s->max_iterations > 0, true},
        {"trace", TAKES_SOLVER | TAKES_NORM, s->trace != NULL, true},
        {"norm", TAKES_NORM, s->norm != 0, s->norm > 1},
        {"second derivative at a knot", TAKES_D2_AT, s->has_d2_at, isfinite(s->d2_value)},
        {"choice of knots", TAKES_KNOTS, s->midpoints, true},
        {"bound of zero", TAKES_NONNEGATIVE, s->nonnegative, true},
        {"smoothing parameter", TAKES_ALPHA | TAKES_LAMBDA, s->has_parameter, s->parameter >= 0},
        {"df", TAKES_DF, s->has_df, s->df > 0},
        {"cutoff", TAKES_CUTOFF, s->cutoff != 0, s->cutoff > 0},
        {"period", TAKES_PERIOD, s->period != 0, s->period > 0 && s->ends == ENDS_PERIODIC},
        {"points to pass through", TAKES_MOMENTS, s->through_count > 0, s->through != NULL},
        {"shape to keep", TAKES_SHAPE, s->keep != 0, s->keep < 2 * KEEP_CONCAVE},
        {"bounds", TAKES_SHAPE, s->bounds[0].given || s->bounds[1].given,
         is_bound(s->bounds[0]) && is_bound(s->bounds[1])},
        {"model of the noise", TAKES_NOISE_MODEL, s->robust || s->white_noise, true},
        {"bands", TAKES_BANDS, s->bands, true},
        {"number of pieces", TAKES_PIECES, s->pieces > 0, true},
        {"breaks", TAKES_PIECES, s->break_count > 0, s->breaks != NULL},
        {"tolerance", TAKES_PIECES, s->tolerance != 0, s->tolerance > 0},
    };
    for (size_t i = 0; i < LENGTH(rows); i++) {
        if (rows[i].given && !(method->takes & rows[i].takes))
            return FAIL_USAGE(problem, "%s takes no %s; drop that, or choose another method",
                              method->name, rows[i].name);
        if (rows[i].given && !rows[i].valid)
            return FAIL_USAGE(problem, "%s takes no such %s; see splfit(1) for what it does take",
                              method->name, rows[i].name);
    }
    return true;
}

static bool check_ends(const Method *method, const Settings *settings, Problem *problem)
{
    unsigned ends =
        method->ends | ENDS_BIT(ENDS_DEFAULT) | (method->closes ? ENDS_BIT(ENDS_PERIODIC) : 0);
    unsigned given = settings->end[0].given | settings->end[1].given;
    if (!has_bit(ends, (int)settings->ends) || given & ~method->conditions)
        return FAIL_USAGE(problem, "%s takes no such ends; see splfit(1) for each method's",
                          method->name);
    return settings->ends != ENDS_PERIODIC || !given ||
           FAIL_USAGE_WITH_REMEDY(problem, REMEDY_PERIODIC_OR_CONDITIONS,
                                  "a periodic fit has no ends to prescribe");
}

bool validate_settings(const Method *method, const Settings *settings, Problem *problem)
{
    if (settings->has_parameter + settings->has_df + (settings->cutoff > 0) > 1)
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_ONE_SMOOTHING, "the smoothing is set twice");
    return check_each_setting(method, settings, problem) && check_ends(method, settings, problem);
}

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
    for (size_t i = 0; has_weights(method, data) && i < data->count; i++)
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
        fabs(scale_turn(fit->settings.scale, y[last] - y[0])) <=
            ROUNDING * extent_magnitude(values))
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
    if (fit->data.extra && !(method->takes & (TAKES_WEIGHTS | TAKES_MOMENTS)))
        return FAIL_USAGE(&fit->problem, "%s takes no weights; drop them, or choose another method",
                          method->name);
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
