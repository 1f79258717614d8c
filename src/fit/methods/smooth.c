/* The quadratic that smooths bin means (Kobza and Zapalka 1991, section 7). histospline.c fits
 * it; this file scores the candidates for alpha. */
#include "fit/method.h"
#include "fit/pieces.h"
#include "fit/solvers/gcv.h"
#include "fit/solvers/histospline.h"

typedef struct {
    const Data *data;
    const double *noise; /* 1 / (w h^2); infinite for a bin that constrains nothing */
    double level;        /* the first mean that counts, subtracted from all */
    bool periodic;
} Bins;

/* A Kalman filter for the value at the next edge, which is a Wiener process. `constant` sums the
 * squared standardised innovations. In a periodic fit the filter is augmented by the unknown value
 * s0 at the seam (de Jong 1991): the value is then estimate + sensitivity s0, and the sum is
 * constant - 2 linear s0 + quadratic s0^2. */
typedef struct {
    Jet variance, estimate, sensitivity;
    Jet constant, linear, quadratic;
    Lanes determinant; /* the derivative of its logarithm */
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
    if (!periodic)
        return;
    filter->sensitivity =
        jet_subtract(filter->sensitivity, jet_multiply(gain, filter->sensitivity));
    /* A sensitivity that has died out must not linger among the subnormal numbers, which are slow.
     */
    if (fabs(filter->sensitivity.value[0]) < 1e-40)
        filter->sensitivity = jet_constant(0);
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

/* The fit weights a bin by w h^2, but each value is as noisy as w alone says. Scoring by w h^2
 * would count only the widest bins, and on uneven t choose no smoothing at all. So the lanes hold
 * one candidate twice: lane 0 varies every slack in proportion, which gives the trace, and lane 1
 * in proportion to 1/h^2 as well, which gives the squares weighted by w. */
static inline Jet measurement_variance(double width, double inverse_square, double slack)
{
    Lanes value = {slack, slack};
    return (Jet){value + width * (1.0 / 12), value * (Lanes){1, inverse_square}};
}

static void sweep(const void *context, const double stiffness[PER_SWEEP], Score out[PER_SWEEP])
{
    const Bins *bins = context;
    Filter filters[PER_SWEEP];
    bool started = bins->periodic;
    for (int k = 0; k < PER_SWEEP; k++)
        filters[k] = (Filter){.sensitivity = jet_constant(1)};
    for (size_t i = 0; i < bins->data->count; i++) {
        double width = width_of(bins->data, i), noise = bins->noise[i],
               inverse_square = 1 / (width * width);
        for (int k = 0; k < PER_SWEEP; k++) {
            Jet variance = measurement_variance(width, inverse_square, stiffness[k] * noise);
            if (isinf(noise))
                filters[k].variance = jet_plus(filters[k].variance, width);
            else if (started)
                filter_step(&filters[k], width, bins->data->y[i] - bins->level, variance,
                            bins->periodic);
            else
                filters[k].variance = jet_plus(variance, width / 4);
        }
        started = started || !isinf(noise);
    }
    for (int k = 0; k < PER_SWEEP; k++) {
        if (bins->periodic)
            close_seam(&filters[k]);
        out[k] =
            (Score){-filters[k].constant.derivative[1] * stiffness[k], filters[k].determinant[0]};
    }
}

static bool fit_smooth(Fit *fit)
{
    const Data *data = &fit->data;
    double *noise = fit_doubles(fit, data->count);
    Bins bins = {data, noise, 0, fit->settings.ends == ENDS_PERIODIC};
    Smoother smoother = {.sweep = sweep,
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
