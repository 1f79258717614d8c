/* The cubic smoothing spline, by a Kalman filter and smoother.
 *
 * The spline is the posterior mean of an integrated Wiener process with a diffuse prior, observed
 * with the variance stiffness / weight (Wahba 1978; Wecker and Ansley 1983). The state is the
 * value and the slope. Its covariance is kept in U-D factors (Bierman 1977), so every variance is
 * a sum of positive terms and nothing divides by a width: heavy smoothing and nearly equal t lose
 * no digits. */
#include "base/vectors.h"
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

/* The state at a knot, given the points so far. The slope has the mean `slope` and the variance
 * 1 / precision; a precision of 0 is the diffuse prior. Given the slope f', the value has the mean
 * intercept + regression f', and the variance `variance`. */
typedef struct {
    Jet variance, regression, intercept, precision, slope;
} State;

static inline State first_state(const Knots *knots, Jet stiffness)
{
    return (State){.variance = jet_times(stiffness, knots->noise[0]),
                   .intercept = jet_constant(knots->y[0])};
}

/* The time update across an interval of width h, whose process noise has the covariance
 * (h^3/3, h^2/2; h^2/2, h). `*decay` is the factor by which the slope's precision falls. */
ALWAYS_INLINE State predict(State old, double width, Jet *decay)
{
    *decay = jet_inverse(jet_plus(jet_times(old.precision, width), 1));
    Jet to_middle = jet_plus(old.regression, width / 2), decayed = jet_multiply(to_middle, *decay);
    Jet covariance = jet_times(decayed, width);
    return (State){.variance = jet_add(jet_plus(old.variance, width * width * width * (1.0 / 12)),
                                       jet_multiply(to_middle, covariance)),
                   .regression = jet_plus(decayed, width / 2),
                   .intercept =
                       jet_add(old.intercept,
                               jet_multiply(covariance, jet_multiply(old.precision, old.slope))),
                   .precision = jet_multiply(old.precision, *decay),
                   .slope = old.slope};
}

/* One knot's share of the two terms of -2 log likelihood, differentiated by the logarithm of the
 * stiffness: the squared standardised innovation, and the logarithm of the determinant. */
typedef struct {
    double squares, determinant;
} Likelihood;

/* A knot, `width` after the one before it. */
typedef struct {
    double width, y, noise;
} Measurement;

ALWAYS_INLINE Measurement measurement_at(const Knots *knots, size_t i)
{
    return (Measurement){knots->t[i] - knots->t[i - 1], knots->y[i], knots->noise[i]};
}

/* The time update to a knot, and the measurement update there. */
ALWAYS_INLINE State filter_step(State old, Measurement knot, Jet stiffness, Likelihood *likelihood)
{
    Jet decay, noise = jet_times(stiffness, knot.noise), y = jet_constant(knot.y);
    double width = knot.width;
    State prior = predict(old, width, &decay);

    /* Given the slope, y has the variance `total`, and the value's gain is 1 - retained. */
    Jet total = jet_add(prior.variance, noise), weight = jet_inverse(total);
    Jet retained = jet_multiply(noise, weight), offset = jet_subtract(y, prior.intercept);

    /* The slope is updated in information form. */
    Jet sensitivity = jet_multiply(prior.regression, weight);
    Jet precision = jet_add(prior.precision, jet_multiply(sensitivity, prior.regression));
    Jet information =
        jet_add(jet_multiply(prior.precision, prior.slope), jet_multiply(sensitivity, offset));
    Jet slope_variance = jet_inverse(precision);

    Jet innovation = jet_subtract(offset, jet_multiply(prior.regression, prior.slope));
    Jet innovation_precision = jet_multiply(weight, jet_multiply(prior.precision, slope_variance));
    likelihood->squares =
        jet_multiply(jet_multiply(innovation, innovation_precision), innovation).derivative;
    likelihood->determinant =
        total.derivative * weight.value + old.precision.derivative * width * decay.value;
    return (State){.variance = jet_multiply(retained, prior.variance),
                   .regression = jet_multiply(retained, prior.regression),
                   .intercept = jet_subtract(y, jet_multiply(retained, offset)),
                   .precision = precision,
                   .slope = jet_multiply(information, slope_variance)};
}

/* A state and its likelihood for each candidate. */
typedef struct {
    Jets variance, regression, intercept, precision, slope;
    double stiffness[LANES], squares[LANES], determinant[LANES];
} States;

ALWAYS_INLINE State state_in(const States *states, int lane)
{
    return (State){jet_in(&states->variance, lane), jet_in(&states->regression, lane),
                   jet_in(&states->intercept, lane), jet_in(&states->precision, lane),
                   jet_in(&states->slope, lane)};
}

ALWAYS_INLINE void store_state(States *states, int lane, State state)
{
    jet_store(&states->variance, lane, state.variance);
    jet_store(&states->regression, lane, state.regression);
    jet_store(&states->intercept, lane, state.intercept);
    jet_store(&states->precision, lane, state.precision);
    jet_store(&states->slope, lane, state.slope);
}

ALWAYS_INLINE void filter_lanes(const Knots *knots, Sweep *sweep)
{
    States states = {0};
    for (int k = 0; k < LANES; k++) {
        double stiffness = states.stiffness[k] = sweep->stiffness[k];
        store_state(&states, k, first_state(knots, (Jet){stiffness, stiffness}));
    }
    for (size_t i = 1; i < knots->count; i++) {
        Measurement knot = measurement_at(knots, i);
        VECTOR_LOOP
        for (int k = 0; k < LANES; k++) {
            Likelihood terms;
            Jet candidate = {states.stiffness[k], states.stiffness[k]};
            store_state(&states, k, filter_step(state_in(&states, k), knot, candidate, &terms));
            states.squares[k] += terms.squares;
            states.determinant[k] += terms.determinant;
        }
    }
    for (int k = 0; k < LANES; k++) {
        Jet precision = jet_in(&states.precision, k);
        sweep->score[k] = (Score){-states.squares[k] * states.stiffness[k],
                                  states.determinant[k] + precision.derivative / precision.value};
    }
}

WITH_WIDEST_VECTORS(sweep_knots, (const void *knots, Sweep *sweep), (knots, sweep),
                    filter_lanes(knots, sweep))

/* The smoother needs the filtered states in reverse order. Keeping them all would double the
 * spline's memory, so the filter leaves a checkpoint at the start of each block, and the states of
 * one block at a time are computed again from there. */
enum { BLOCK = 256, RING = 2 * BLOCK };

/* A state without its derivatives. */
typedef struct {
    double variance, regression, intercept, precision, slope;
} Filtered;

static inline Filtered values_of(State state)
{
    return (Filtered){state.variance.value, state.regression.value, state.intercept.value,
                      state.precision.value, state.slope.value};
}

static inline State state_of(Filtered filtered)
{
    return (State){jet_constant(filtered.variance), jet_constant(filtered.regression),
                   jet_constant(filtered.intercept), jet_constant(filtered.precision),
                   jet_constant(filtered.slope)};
}

/* Takes the state at knot i - 1 to knot i. */
ALWAYS_INLINE Filtered advance(Filtered old, const Knots *knots, size_t i, double stiffness)
{
    Likelihood unused;
    return values_of(
        filter_step(state_of(old), measurement_at(knots, i), jet_constant(stiffness), &unused));
}

typedef struct {
    double value, slope;
} Smoothed;

/* A step of the Rauch-Tung-Striebel smoother, from knot i + 1 back to knot i. It also gives the
 * derivatives of the cubic between the two. */
static inline void smooth_step(const Knots *knots, size_t i, Filtered filtered, Smoothed *smoothed,
                               double cubic[4])
{
    Jet decay;
    double width = knots->t[i + 1] - knots->t[i], regression = filtered.regression;
    State prior = predict(state_of(filtered), width, &decay);
    double adjoint =
        (smoothed->value - prior.regression.value * smoothed->slope - prior.intercept.value) /
        prior.variance.value;
    double mean_moment = decay.value * (filtered.precision * (smoothed->slope - filtered.slope) -
                                        (regression + width / 2) * adjoint);
    smoothed->slope -= width * mean_moment;
    smoothed->value =
        filtered.intercept + regression * smoothed->slope + filtered.variance * adjoint;
    cubic[0] = smoothed->value + knots->level;
    cubic[1] = smoothed->slope;
    cubic[2] = i > 0 ? mean_moment + adjoint * width / 2 : 0;
    cubic[3] = -adjoint;
}

/* Fills the spline's rows from `row` on, one for each knot. While one block is smoothed the block
 * before it is filtered again, so that the two recursions overlap in the processor. */
static bool solve(Fit *fit, const Knots *knots, double stiffness, size_t row)
{
    size_t last = knots->count - 1;
    Filtered *checkpoint = arena_get(&fit->scratch, last / BLOCK + 1, sizeof(Filtered));
    if (!checkpoint)
        return FAIL_MEMORY(&fit->problem);
    Filtered recent[RING], state = values_of(first_state(knots, jet_constant(stiffness)));
    for (size_t i = 0; i < last; i++) {
        if (i % BLOCK == 0)
            checkpoint[i / BLOCK] = state;
        recent[i % RING] = state;
        state = advance(state, knots, i + 1, stiffness);
    }

    Smoothed smoothed = {state.intercept + state.regression * state.slope, state.slope};
    double cubic[4] = {smoothed.value + knots->level, smoothed.slope, 0, 0};
    set_cubic(&fit->spline, row + last, knots->t[last], cubic);
    for (size_t i = last; i-- > 0;) {
        smooth_step(knots, i, recent[i % RING], &smoothed, cubic);
        set_cubic(&fit->spline, row + i, knots->t[i], cubic);
        size_t block = i / BLOCK, done = BLOCK - 1 - i % BLOCK;
        if (block > 0 && block < (last - 1) / BLOCK) { /* the last two are still at hand */
            size_t again = (block - 1) * BLOCK + done;
            state = done == 0 ? checkpoint[block - 1] : advance(state, knots, again, stiffness);
            recent[again % RING] = state;
        }
    }
    return true;
}

/* Builds the spline, going on straight to any points of no weight beyond the knots. */
static bool build(Fit *fit, const Knots *knots, double stiffness)
{
    const Data *data = &fit->data;
    double start = data->t[0], stop = data->t[data->count - 1];
    size_t first = knots->t[0] > start, last = first + knots->count - 1;
    bool overhang = knots->t[knots->count - 1] < stop;
    if (!fit_create(fit, 3, last + overhang) || !solve(fit, knots, stiffness, first))
        return false;
    const Spline *spline = &fit->spline;
    double *const *d = spline->derivative;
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
    Smoother smoother = {.sweep = sweep_knots,
                         .context = &knots,
                         .least_df = 2,
                         .if_hardly_smoothed = REMEDY_DENOISE};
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
    .takes =
        TAKES_LAMBDA | TAKES_DF | TAKES_WEIGHTS | TAKES_CUTOFF | TAKES_REPLICATES | TAKES_CURVE,
    .continuity = CONTINUITY_FULL,
    .swing_remedy = REMEDY_LOWER_DF_OR_WITHIN,
    .sign_remedy = REMEDY_DENOISE_NONNEGATIVE,
    .parameter_power = 3,
    .fit = fit_smooth_cubic,
};
