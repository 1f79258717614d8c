/* The quadratic that smooths bin means (Kobza and Zapalka 1991, section 7). histospline.c fits
 * it; this file scores the candidates for alpha. */
#include "base/vectors.h"
#include "fit/method.h"
#include "fit/pieces.h"
#include "fit/solvers/gcv.h"
#include "fit/solvers/histospline.h"

typedef struct {
    const Data *data;
    const double *noise; /* 1 / (w h^2); infinite for a bin that constrains nothing */
    double level;        /* the first mean that counts, subtracted from all */
    bool periodic;
} NoisyBins;

/* A Kalman filter for the value at the next edge, which is a Wiener process. `constant` sums the
 * squared standardised innovations. In a periodic fit the filter is augmented by the unknown value
 * s0 at the seam (de Jong 1991): the value is then estimate + sensitivity s0, and the sum is
 * constant - 2 linear s0 + quadratic s0^2. */
typedef struct {
    Jet variance, estimate, sensitivity;
    Jet constant, linear, quadratic;
    double determinant; /* the derivative of its logarithm */
} Filter;

/* Adds innovation - sensitivity s0, which has the given variance; returns the inverse of that. */
ALWAYS_INLINE Jet observe(Filter *filter, Jet innovation, Jet variance, const Jet *sensitivity)
{
    Jet weight = jet_inverse(variance), weighted = jet_multiply(innovation, weight);
    filter->constant = jet_add(filter->constant, jet_multiply(weighted, innovation));
    filter->determinant += variance.derivative * weight.value;
    if (sensitivity) {
        filter->linear = jet_add(filter->linear, jet_multiply(weighted, *sensitivity));
        filter->quadratic = jet_add(filter->quadratic,
                                    jet_multiply(jet_multiply(*sensitivity, weight), *sensitivity));
    }
    return weight;
}

/* The mean measures the average of the bin's two edge values, with variance `noise`, 1/kappa. */
ALWAYS_INLINE void filter_step(Filter *filter, double width, double mean, Jet noise, bool periodic)
{
    Jet variance = filter->variance,
        innovation = jet_subtract(jet_constant(mean), filter->estimate);
    Jet weight = observe(filter, innovation, jet_add(jet_plus(variance, width / 4), noise),
                         periodic ? &filter->sensitivity : NULL);
    Jet gain = jet_multiply(jet_plus(variance, width / 2), weight);
    filter->estimate = jet_add(filter->estimate, jet_multiply(gain, innovation));
    filter->variance = jet_multiply(
        jet_add(jet_times(variance, width / 4), jet_multiply(jet_plus(variance, width), noise)),
        weight);
    if (periodic)
        filter->sensitivity =
            jet_subtract(filter->sensitivity, jet_multiply(gain, filter->sensitivity));
}

/* The last edge value is s0 again, and s0 is then chosen best. */
static void close_seam(Filter *filter)
{
    Jet sensitivity = jet_subtract(jet_constant(1), filter->sensitivity);
    observe(filter, filter->estimate, filter->variance, &sensitivity);
    Jet inverse = jet_inverse(filter->quadratic);
    filter->constant = jet_subtract(
        filter->constant, jet_multiply(jet_multiply(filter->linear, inverse), filter->linear));
    filter->determinant += filter->quadratic.derivative * inverse.value;
}

/* A filter for each candidate. */
typedef struct {
    Jets variance, estimate, sensitivity;
    Jets constant, linear, quadratic;
    double determinant[LANES];
} Filters;

ALWAYS_INLINE Filter filter_in(const Filters *filters, int lane)
{
    return (Filter){jet_in(&filters->variance, lane),    jet_in(&filters->estimate, lane),
                    jet_in(&filters->sensitivity, lane), jet_in(&filters->constant, lane),
                    jet_in(&filters->linear, lane),      jet_in(&filters->quadratic, lane),
                    filters->determinant[lane]};
}

/* The fit weights a bin by w h^2, but each value is as noisy as w alone says. Scoring by w h^2
 * would count only the widest bins, and on uneven t choose no smoothing at all. So each candidate
 * has two filters. One varies every slack in proportion, which gives the trace, and one in
 * proportion to 1/h^2 as well, which gives the squares weighted by w. */
typedef enum { FOR_TRACE, FOR_SQUARES } Purpose;

/* What a purpose does not need is not stored, and so not computed. */
ALWAYS_INLINE void store_filter(Filters *filters, int lane, Filter filter, Purpose purpose,
                                bool periodic)
{
    jet_store(&filters->variance, lane, filter.variance);
    if (periodic) {
        jet_store(&filters->sensitivity, lane, filter.sensitivity);
        jet_store(&filters->quadratic, lane, filter.quadratic);
    }
    if (purpose == FOR_TRACE) {
        filters->determinant[lane] = filter.determinant;
        return;
    }
    jet_store(&filters->estimate, lane, filter.estimate);
    jet_store(&filters->constant, lane, filter.constant);
    if (periodic)
        jet_store(&filters->linear, lane, filter.linear);
}

ALWAYS_INLINE Jet measurement_variance(double width, double slack, Purpose purpose)
{
    return (Jet){slack + width * (1.0 / 12),
                 purpose == FOR_TRACE ? slack : slack * (1 / (width * width))};
}

/* Takes the filters across bin i. Until they have `started`, the value is unknown. */
ALWAYS_INLINE void cross_bin(Filters *filters, const NoisyBins *bins, size_t i,
                             const double *stiffness, bool started, Purpose purpose, bool periodic)
{
    double width = width_of(bins->data, i), noise = bins->noise[i],
           mean = bins->data->y[i] - bins->level;
    if (isinf(noise)) {
        for (int k = 0; k < LANES; k++)
            filters->variance.value[k] += width;
    } else if (!started) {
        for (int k = 0; k < LANES; k++)
            jet_store(
                &filters->variance, k,
                jet_plus(measurement_variance(width, stiffness[k] * noise, purpose), width / 4));
    } else {
        VECTOR_LOOP
        for (int k = 0; k < LANES; k++) {
            Filter filter = filter_in(filters, k);
            filter_step(&filter, width, mean,
                        measurement_variance(width, stiffness[k] * noise, purpose), periodic);
            store_filter(filters, k, filter, purpose, periodic);
        }
    }
    /* A sensitivity that has died out must not linger among the subnormal numbers, which are slow.
     */
    VECTOR_LOOP
    for (int k = 0; k < (periodic ? LANES : 0); k++) {
        Jet old = jet_in(&filters->sensitivity, k);
        bool dead = fabs(old.value) < 1e-40;
        jet_store(&filters->sensitivity, k, (Jet){dead ? 0 : old.value, dead ? 0 : old.derivative});
    }
}

ALWAYS_INLINE void filter_lanes(const NoisyBins *bins, Sweep *sweep, bool periodic)
{
    const double *stiffness = sweep->stiffness;
    Filters for_trace = {0}, for_squares = {0};
    for (int k = 0; k < LANES; k++)
        for_trace.sensitivity.value[k] = for_squares.sensitivity.value[k] = 1;
    bool started = periodic;
    for (size_t i = 0; i < bins->data->count; i++) {
        cross_bin(&for_trace, bins, i, stiffness, started, FOR_TRACE, periodic);
        cross_bin(&for_squares, bins, i, stiffness, started, FOR_SQUARES, periodic);
        started = started || !isinf(bins->noise[i]);
    }
    for (int k = 0; k < LANES; k++) {
        Filter trace = filter_in(&for_trace, k), squares = filter_in(&for_squares, k);
        if (periodic) {
            close_seam(&trace);
            close_seam(&squares);
        }
        sweep->score[k] = (Score){-squares.constant.derivative * stiffness[k], trace.determinant};
    }
}

WITH_WIDEST_VECTORS(sweep_open, (const void *bins, Sweep *sweep), (bins, sweep),
                    filter_lanes(bins, sweep, false))
WITH_WIDEST_VECTORS(sweep_periodic, (const void *bins, Sweep *sweep), (bins, sweep),
                    filter_lanes(bins, sweep, true))

static bool fit_smooth(Fit *fit)
{
    const Data *data = &fit->data;
    double *noise = fit_doubles(fit, data->count);
    NoisyBins bins = {data, noise, 0, fit->settings.ends == ENDS_PERIODIC};
    Smoother smoother = {.sweep = bins.periodic ? sweep_periodic : sweep_open,
                         .context = &bins,
                         .least_df = 1,
                         .inverse = true,
                         .if_hardly_smoothed = REMEDY_SET_DF};
    if (!noise || (smoother.weight_unit = smoothing_weight_unit(fit)) == 0)
        return false;
    double total = 0;
    for (size_t i = 0; i < data->count; i++) {
        double weight = data->extra ? data->extra[i] / smoother.weight_unit : 1;
        weight = isnan(data->y[i]) ? 0 : weight * width_of(data, i) * width_of(data, i);
        noise[i] = weight > 0 ? 1 / weight : HUGE_VAL;
        total += weight;
        if (!isinf(noise[i]) && smoother.values++ == 0)
            bins.level = data->y[i];
    }
    smoother.observations = smoother.values;
    smoother.stiffest = 1e3 * total * (data->t[data->count] - data->t[0]);
    double stiffness;
    return smoothing_choose(&smoother, fit, &stiffness) && fit_histospline(fit, noise, stiffness);
}

const Method method_smooth = {
    .name = "smooth",
    .summary = "quadratic that smooths interval means",
    .data = DATA_BINS,
    .takes = TAKES_ALPHA | TAKES_DF | TAKES_WEIGHTS,
    .ends = ENDS_BIT(ENDS_NATURAL) | ENDS_BIT(ENDS_PERIODIC),
    .continuity = CONTINUITY_FULL,
    .swing_remedy = REMEDY_LOWER_DF,
    .sign_remedy = REMEDY_MEANVALUE_NONNEGATIVE,
    .parameter_power = -3,
    .fit = fit_smooth,
};
