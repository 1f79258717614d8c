/* The quadratic that smooths bin means (Kobza and Zapalka 1991, section 7). histospline.c fits
 * it; this file scores the candidates for alpha. */
#include "fit/common.h"
#include "fit/histospline.h"
#include "fit/method.h"
#include "fit/smoothing.h"

typedef struct {
    const Data *data;
    const double *noise; /* 1 / (w h^2); infinite for a bin that constrains nothing */
    double level;        /* a typical mean, subtracted from all */
    bool periodic;
} Bins;

/* A Kalman filter for the value at the next edge, which it puts at known + share s0 for a first
 * edge value s0. The minimum is a quadratic in s0, whose coefficients it sums. */
typedef struct {
    Dual variance, known, share;
    Dual constant, linear, quadratic;
    Lanes freedom;
} Filter;

/* Counts a deviation of error - share s0 with the given variance; returns the inverse of that. */
static inline Dual observe(Filter *filter, Dual error, Dual share, Dual variance)
{
    Dual weight = dual_inverse(variance), weighted = dual_multiply(error, weight);
    filter->constant = dual_add(filter->constant, dual_multiply(weighted, error));
    filter->linear = dual_add(filter->linear, dual_multiply(weighted, share));
    filter->quadratic =
        dual_add(filter->quadratic, dual_multiply(dual_multiply(share, weight), share));
    filter->freedom += variance.rate * weight.value;
    return weight;
}

/* The mean tells of the average of the bin's two edge values, with variance 1/kappa. */
static inline void cross_bin(Filter *filter, double width, double mean, Dual slack)
{
    Dual variance = filter->variance, doubt = dual_plus(slack, width * (1.0 / 12));
    Dual error = dual_subtract(dual_constant(mean), filter->known);
    Dual weight =
        observe(filter, error, filter->share, dual_add(dual_plus(variance, width / 4), doubt));
    Dual gain = dual_multiply(dual_plus(variance, width / 2), weight);
    filter->known = dual_add(filter->known, dual_multiply(gain, error));
    filter->share = dual_subtract(filter->share, dual_multiply(gain, filter->share));
    filter->variance = dual_multiply(
        dual_add(dual_times(variance, width / 4), dual_multiply(dual_plus(variance, width), doubt)),
        weight);
}

/* A share that has died out must not linger among the subnormal numbers, which are slow. */
static void forget_start(Filter *filter)
{
    for (int lane = 0; lane < LANES; lane++)
        if (fabs(filter->share.value[lane]) < 1e-40)
            filter->share.value[lane] = filter->share.rate[lane] = 0;
}

static Sweep conclude(Filter filter, bool periodic)
{
    if (periodic) /* the last edge value is s0 again */
        observe(&filter, filter.known, dual_subtract(dual_constant(1), filter.share),
                filter.variance);
    Dual inverse = dual_inverse(filter.quadratic);
    Dual explained = dual_multiply(dual_multiply(filter.linear, inverse), filter.linear);
    return (Sweep){filter.constant.rate - explained.rate,
                   filter.freedom + filter.quadratic.rate * inverse.value};
}

static void sweep(const void *context, const Dual stiffness[SWEEP_WIDTH], Sweep out[SWEEP_WIDTH])
{
    const Bins *bins = context;
    Filter filters[SWEEP_WIDTH];
    for (int k = 0; k < SWEEP_WIDTH; k++)
        filters[k] = (Filter){.share = dual_constant(1)};
    for (size_t i = 0; i < bins->data->count; i++) {
        double width = width_of(bins->data, i), noise = bins->noise[i];
        for (int k = 0; k < SWEEP_WIDTH; k++) {
            if (isinf(noise))
                filters[k].variance = dual_plus(filters[k].variance, width);
            else
                cross_bin(&filters[k], width, bins->data->y[i] - bins->level,
                          dual_times(stiffness[k], noise));
            if (i % 64 == 0)
                forget_start(&filters[k]);
        }
    }
    for (int k = 0; k < SWEEP_WIDTH; k++)
        out[k] = conclude(filters[k], bins->periodic);
}

bool fit_smooth(Fit *fit)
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
