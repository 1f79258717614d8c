/* The cubic smoothing spline, by orthogonal elimination of its least-squares problem from left to
 * right, in the form without square roots. Every variance and weight is a sum of positive terms
 * and nothing divides by a width, so heavy smoothing and nearly equal t lose no digits. */
#include "fit/method.h"
#include "fit/pieces.h"
#include "fit/solvers/gcv.h"

/* The points of positive weight, with replicates merged. */
typedef struct {
    size_t count;
    double *t, *y;
    double *noise; /* 1 / weight */
    double level;  /* subtracted from every y */
} Knots;

/* All that the points so far say of the value f and the slope f' at the last of them:
 *
 *     (f - lag f' - height)^2 / variance + firmness (f' - slope)^2
 */
typedef struct {
    Dual variance, lag, height, firmness, slope;
} Knowledge;

static inline Knowledge first_knowledge(const Knots *knots, Dual stiffness)
{
    return (Knowledge){.variance = dual_times(stiffness, knots->noise[0]),
                       .height = dual_constant(knots->y[0])};
}

/* Carries the knowledge across an interval, at the least cost in the integral of f''^2. `*kept`
 * is the share of the firmness that survives. */
ALWAYS_INLINE Knowledge carry(Knowledge old, double width, Dual *kept)
{
    *kept = dual_inverse(dual_plus(dual_times(old.firmness, width), 1));
    Dual arm = dual_plus(old.lag, width / 2), lever = dual_multiply(arm, *kept);
    Dual reach = dual_times(lever, width);
    return (Knowledge){
        dual_add(dual_plus(old.variance, width * width * width * (1.0 / 12)),
                 dual_multiply(arm, reach)),
        dual_plus(lever, width / 2),
        dual_add(old.height, dual_multiply(reach, dual_multiply(old.firmness, old.slope))),
        dual_multiply(old.firmness, *kept), old.slope};
}

/* The rates of the least sum so far, and of the logarithm of the equations' determinant. */
typedef struct {
    Lanes minimum, determinant;
} Rates;

/* Takes in the next point, and adds what that costs. */
ALWAYS_INLINE Knowledge learn(Knowledge old, const Knots *knots, size_t i, Dual stiffness,
                              Rates *rates)
{
    Dual kept, doubt = dual_times(stiffness, knots->noise[i]);
    double width = knots->t[i] - knots->t[i - 1];
    Knowledge prior = carry(old, width, &kept);
    Dual total = dual_add(prior.variance, doubt), weight = dual_inverse(total);
    Dual trust = dual_multiply(doubt, weight), leverage = dual_multiply(prior.lag, weight);
    Dual rise = dual_subtract(dual_constant(knots->y[i]), prior.height);
    Dual firmness = dual_add(prior.firmness, dual_multiply(leverage, prior.lag));
    Dual softness = dual_inverse(firmness);

    Dual surprise = dual_subtract(rise, dual_multiply(prior.lag, prior.slope));
    Dual price = dual_multiply(weight, dual_multiply(prior.firmness, softness));
    rates->minimum += dual_multiply(dual_multiply(surprise, price), surprise).rate;
    rates->determinant += total.rate * weight.value + old.firmness.rate * width * kept.value;
    Dual evidence =
        dual_add(dual_multiply(prior.firmness, prior.slope), dual_multiply(leverage, rise));
    return (Knowledge){dual_multiply(trust, prior.variance), dual_multiply(trust, prior.lag),
                       dual_subtract(dual_constant(knots->y[i]), dual_multiply(trust, rise)),
                       firmness, dual_multiply(evidence, softness)};
}

/* Each lane holds a candidate, and rates are by the logarithm of its stiffness. */
static void sweep(const void *context, const double stiffness[PER_SWEEP], Score out[PER_SWEEP])
{
    enum { WIDTH = PER_SWEEP / LANES };
    const Knots *knots = context;
    Dual candidates[WIDTH];
    Knowledge known[WIDTH];
    Rates rates[WIDTH];
    for (size_t k = 0; k < WIDTH; k++) {
        Lanes value = {stiffness[LANES * k], stiffness[LANES * k + 1]};
        candidates[k] = (Dual){value, value};
        known[k] = first_knowledge(knots, candidates[k]);
        rates[k] = (Rates){{0, 0}, {0, 0}};
    }
    for (size_t i = 1; i < knots->count; i++)
        for (size_t k = 0; k < WIDTH; k++)
            known[k] = learn(known[k], knots, i, candidates[k], &rates[k]);
    for (size_t i = 0; i < PER_SWEEP; i++) {
        size_t k = i / LANES, lane = i % LANES;
        Lanes freedom = rates[k].determinant + known[k].firmness.rate / known[k].firmness.value;
        out[i] = (Score){-rates[k].minimum[lane] * stiffness[i], freedom[lane]};
    }
}

/* On the way forward, a knot's row of the spline holds the five numbers known there. */
static void store(const Spline *spline, size_t row, Knowledge known)
{
    set_cubic(spline, row, known.variance.value[0],
              (double[]){known.height.value[0], known.slope.value[0], known.lag.value[0],
                         known.firmness.value[0]});
}

static Knowledge recall(const Spline *spline, size_t row)
{
    return (Knowledge){
        dual_constant(spline->breaks[row]), dual_constant(spline->derivative[2][row]),
        dual_constant(spline->derivative[0][row]), dual_constant(spline->derivative[3][row]),
        dual_constant(spline->derivative[1][row])};
}

/* Fills the rows from `first` on. Going back, the value and slope at one knot give those at the
 * one before, and the second and third derivative between them. */
static void solve(const Knots *knots, double stiffness, const Spline *spline, size_t first)
{
    size_t last = knots->count - 1;
    Rates unused = {{0, 0}, {0, 0}};
    Knowledge known = first_knowledge(knots, dual_constant(stiffness));
    for (size_t i = 1; i <= last; i++) {
        store(spline, first + i - 1, known);
        known = learn(known, knots, i, dual_constant(stiffness), &unused);
    }
    double slope = known.slope.value[0], value = known.height.value[0] + known.lag.value[0] * slope;
    set_cubic(spline, first + last, knots->t[last], (double[]){value + knots->level, slope, 0, 0});
    for (size_t i = last; i-- > 0;) {
        Dual kept;
        double width = knots->t[i + 1] - knots->t[i];
        known = recall(spline, first + i);
        Knowledge prior = carry(known, width, &kept);
        double lag = known.lag.value[0];
        double strain =
            (value - prior.lag.value[0] * slope - prior.height.value[0]) / prior.variance.value[0];
        double mean_bend =
            kept.value[0] *
            (known.firmness.value[0] * (slope - known.slope.value[0]) - (lag + width / 2) * strain);
        slope -= width * mean_bend;
        value = known.height.value[0] + lag * slope + known.variance.value[0] * strain;
        set_cubic(spline, first + i, knots->t[i],
                  (double[]){value + knots->level, slope, i ? mean_bend + strain * width / 2 : 0,
                             -strain});
    }
}

/* Builds the spline, going on straight to any points of no weight beyond the knots. */
static bool build(Fit *fit, const Knots *knots, double stiffness)
{
    const Data *data = &fit->data;
    double start = data->t[0], stop = data->t[data->count - 1];
    size_t first = knots->t[0] > start, last = first + knots->count - 1;
    bool overhang = knots->t[knots->count - 1] < stop;
    if (!fit_create(fit, 3, last + overhang))
        return false;
    const Spline *spline = &fit->spline;
    double *const *d = spline->derivative;
    solve(knots, stiffness, spline, first);
    if (first)
        set_cubic(spline, 0, start,
                  (double[]){d[0][1] + d[1][1] * (start - knots->t[0]), d[1][1], 0, 0});
    if (overhang)
        finish_pieces(&fit->spline, last + 1, stop,
                      spline_piece(spline, last, stop - spline->breaks[last], 0));
    else
        d[3][last] = d[3][last - 1];
    return true;
}

/* Returns the total weight. Until the end, `noise` holds the weights themselves. */
static double gather_knots(const Data *data, Knots *knots, Smoother *smoother)
{
    double total = 0;
    for (size_t i = 0; i < data->count; i++) {
        double weight = data->extra ? data->extra[i] / smoother->weight_unit : 1;
        if (weight == 0)
            continue;
        if (smoother->observations++ == 0)
            knots->level = data->y[i];
        total += weight;
        double y = data->y[i] - knots->level;
        if (knots->count == 0 || data->t[i] != knots->t[knots->count - 1]) {
            knots->t[knots->count] = data->t[i];
            knots->y[knots->count] = y;
            knots->noise[knots->count++] = weight;
            continue;
        }
        size_t k = knots->count - 1;
        double deviation = y - knots->y[k], share = weight / (knots->noise[k] + weight);
        smoother->scatter += knots->noise[k] * share * deviation * deviation;
        knots->y[k] += share * deviation;
        knots->noise[k] += weight;
    }
    for (size_t k = 0; k < knots->count; k++)
        knots->noise[k] = 1 / knots->noise[k];
    smoother->values = knots->count;
    smoother->stiffest = 10 * total * pow(data->t[data->count - 1] - data->t[0], 3);
    return total;
}

/* On even t the spline passes the share 1 / (1 + stiffness w^4 / density) of a wave of angular
 * frequency w, where the density is the weight per unit of t (Silverman 1984). */
static double stiffness_for_cutoff(const Knots *knots, double total_weight, double period)
{
    double count = (double)knots->count;
    double spacing = (knots->t[knots->count - 1] - knots->t[0]) / (count - 1);
    return total_weight / (count * spacing) * pow(period / (2 * acos(-1)), 4);
}

static bool fit_smooth_cubic(Fit *fit)
{
    size_t count = fit->data.count;
    Knots knots = {0, fit_doubles(fit, count), fit_doubles(fit, count), fit_doubles(fit, count), 0};
    Smoother smoother = {.sweep = sweep, .context = &knots, .least_df = 2};
    if (!knots.t || !knots.y || !knots.noise ||
        (smoother.weight_unit = smoothing_weight_unit(fit)) == 0)
        return false;
    double total_weight = gather_knots(&fit->data, &knots, &smoother);
    if (knots.count < 2)
        return FAIL(&fit->problem, "only one t has a positive weight; a curve needs at least two");
    smoother.at_cutoff = stiffness_for_cutoff(&knots, total_weight, fit->settings.cutoff);
    double stiffness;
    return smoothing_choose(&smoother, fit, &stiffness) && build(fit, &knots, stiffness);
}

const Method method_smooth_cubic = {
    .name = "smooth-cubic",
    .summary = "cubic smoothing spline for noisy points",
    .takes = TAKES_LAMBDA | TAKES_CUTOFF | TAKES_REPLICATES | TAKES_CURVE,
    .continuity = CONTINUITY_FULL,
    .fit = fit_smooth_cubic,
};
