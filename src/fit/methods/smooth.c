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

/* A Kalman filter for the value at the next edge. The minimum is `constant`; in a periodic fit the
 * value is known + share s0 for the value s0 at the seam, and the minimum a quadratic in s0. */
typedef struct {
    Dual variance, known, share;
    Dual constant, linear, quadratic;
    Lanes determinant_rate;
} Filter;

/* Counts a deviation of error - share s0 with the given variance; returns the inverse of that. */
ALWAYS_INLINE Dual observe(Filter *filter, Dual error, Dual variance, const Dual *share)
{
    Dual weight = dual_inverse(variance), weighted = dual_multiply(error, weight);
    filter->constant = dual_add(filter->constant, dual_multiply(weighted, error));
    filter->determinant_rate += variance.rate * weight.value;
    if (share) {
        filter->linear = dual_add(filter->linear, dual_multiply(weighted, *share));
        filter->quadratic =
            dual_add(filter->quadratic, dual_multiply(dual_multiply(*share, weight), *share));
    }
    return weight;
}

/* The mean tells of the average of the bin's two edge values, with variance `doubt`, 1/kappa. */
ALWAYS_INLINE void cross_bin(Filter *filter, double width, double mean, Dual doubt, bool periodic)
{
    Dual variance = filter->variance, error = dual_subtract(dual_constant(mean), filter->known);
    Dual weight = observe(filter, error, dual_add(dual_plus(variance, width / 4), doubt),
                          periodic ? &filter->share : NULL);
    Dual gain = dual_multiply(dual_plus(variance, width / 2), weight);
    filter->known = dual_add(filter->known, dual_multiply(gain, error));
    filter->variance = dual_multiply(
        dual_add(dual_times(variance, width / 4), dual_multiply(dual_plus(variance, width), doubt)),
        weight);
    if (!periodic)
        return;
    filter->share = dual_subtract(filter->share, dual_multiply(gain, filter->share));
    /* A share that has died out must not linger among the subnormal numbers, which are slow. */
    if (fabs(filter->share.value[0]) < 1e-40)
        filter->share = dual_constant(0);
}

/* The last edge value is s0 again, and s0 is then chosen best. */
static void close_seam(Filter *filter)
{
    Dual share = dual_subtract(dual_constant(1), filter->share);
    observe(filter, filter->known, filter->variance, &share);
    Dual inverse = dual_inverse(filter->quadratic);
    filter->constant = dual_subtract(
        filter->constant, dual_multiply(dual_multiply(filter->linear, inverse), filter->linear));
    filter->determinant_rate += filter->quadratic.rate * inverse.value;
}

/* The fit weights a bin by w h^2, but each value is as noisy as w alone says. Scoring by w h^2
 * would count only the widest bins, and on uneven t choose no smoothing at all. So the lanes hold
 * one candidate twice: lane 0 varies every slack in proportion, which gives the trace, and lane 1
 * in proportion to 1/h^2 as well, which gives the squares weighted by w. */
static inline Dual doubt_of(double width, double inverse_square, double slack)
{
    Lanes value = {slack, slack};
    return (Dual){value + width * (1.0 / 12), value * (Lanes){1, inverse_square}};
}

static void sweep(const void *context, const double stiffness[PER_SWEEP], Score out[PER_SWEEP])
{
    const Bins *bins = context;
    Filter filters[PER_SWEEP];
    bool started = bins->periodic;
    for (int k = 0; k < PER_SWEEP; k++)
        filters[k] = (Filter){.share = dual_constant(1)};
    for (size_t i = 0; i < bins->data->count; i++) {
        double width = width_of(bins->data, i), noise = bins->noise[i],
               inverse_square = 1 / (width * width);
        for (int k = 0; k < PER_SWEEP; k++) {
            Dual doubt = doubt_of(width, inverse_square, stiffness[k] * noise);
            if (isinf(noise))
                filters[k].variance = dual_plus(filters[k].variance, width);
            else if (started)
                cross_bin(&filters[k], width, bins->data->y[i] - bins->level, doubt,
                          bins->periodic);
            else
                filters[k].variance = dual_plus(doubt, width / 4);
        }
        started = started || !isinf(noise);
    }
    for (int k = 0; k < PER_SWEEP; k++) {
        if (bins->periodic)
            close_seam(&filters[k]);
        out[k] =
            (Score){-filters[k].constant.rate[1] * stiffness[k], filters[k].determinant_rate[0]};
    }
}

static bool fit_smooth(Fit *fit)
{
    const Data *data = &fit->data;
    double *noise = fit_doubles(fit, data->count);
    Bins bins = {data, noise, 0, fit->settings.ends == ENDS_PERIODIC};
    Smoother smoother = {.sweep = sweep, .context = &bins, .least_df = 1, .inverse = true};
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
    .takes = TAKES_ALPHA,
    .ends = ENDS_BIT(ENDS_NATURAL) | ENDS_BIT(ENDS_PERIODIC),
    .continuity = CONTINUITY_FULL,
    .fit = fit_smooth,
};
