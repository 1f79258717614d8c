/* The residuals are put into groups, and the logarithms of the groups' variances are smoothed as
 * any other data would be. Their scatter is measured, so the noise need not be normal. */
#include "fit/denoise/noise/variance.h"

#include "fit/denoise/tuning/mixture.h"

/* The prior odds against noise that varies, in deviance. The profile as a whole takes the interval
 * score on large real sets from 1.01 to 0.87. One less probable than this is not worth the fits
 * that would follow it. */
#define VARYING_CHARGE 5
#define LEAST_PROBABILITY 0.2

/* With 0.5 the quiet start of R's mcycle gets too wide a band; with 0.25, bands cover 0.4% less. */
#define OFFSET 0.4

typedef struct {
    double variance[MOST_GROUPS], size[MOST_GROUPS];
    double mean; /* of the variances */
} Groups;

/* Groups are counted from the middle, so that they are the same with t reversed. It restates the
 * residuals as they would be if the given weights told all. */
static void form_groups(const Points *points, NoiseProfile *profile, Groups *groups)
{
    double count = (double)points->count, squares = 0, size = 0, total = 0;
    double half = floor(smaller(2 * sqrt(count), MOST_GROUPS / 2.0 - 1)) + 0.4999,
           rate = half / count;
    double group = round(rate * (double)site_end(points, 0) - half);
    for (size_t i = 0, first = 0; i < points->count;) {
        for (size_t end = site_end(points, i); i < end; i++) {
            if (points->precision != points->given)
                points->residual[i] *= sqrt(factor_at(points->given, i) / points->precision[i]);
            squares += robust_residual(points, i) * points->residual[i];
            size += factor_at(points->robustness, i);
        }
        double next =
            i < points->count ? rate * (double)(i + site_end(points, i)) - half : HUGE_VAL;
        if (size == 0 || next < group + 0.5)
            continue;
        size_t g = profile->count++;
        profile->middle[g] = (double)(first + i - 1) / 2;
        groups->variance[g] = larger(squares / size, points->rounding + NOISE_FLOOR * NOISE_FLOOR);
        groups->size[g] = size;
        groups->mean += size / (total += size) * (groups->variance[g] - groups->mean);
        squares = size = 0;
        first = i;
        group = round(next);
    }
}

/* The deviance of data about their mean, in the terms of stiffness_evidence. */
static double deviance_of_constant(const Points *points)
{
    double total = 0, mean = 0, scatter = 0, contrasts = (double)points->count - 1;
    for (size_t g = 0; g < points->count; g++) {
        double deviation = points->y[g] - mean, weight = points->precision[g];
        mean += weight / (total += weight) * deviation;
        scatter += weight * deviation * (points->y[g] - mean);
    }
    return contrasts * (log(2 * M_PI * scatter / contrasts) + 1) + log(total);
}

/* The logarithm of a sum of few squares has a long tail to the left. An offset, which goes by the
 * profile so far, cuts that short. It also keeps an exact plateau from getting an infinite weight.
 */
static bool smooth_groups(const Groups *groups, NoiseProfile *profile, Mesh *mesh)
{
    size_t last = profile->count - 1;
    for (size_t g = 0; g <= last; g++)
        mesh->points->y[g] = log(groups->variance[g] / groups->mean +
                                 exp(profile->logarithm[g]) * (OFFSET / groups->size[g] + 0.005));
    Candidates candidates = {0};
    Mixture mixture;
    mesh_gather(mesh);
    bool done = candidates_add(&candidates, mesh, 2, SCOPE_PLAIN) &&
                mixture_fit(&mixture, &candidates, mesh);
    if (done) {
        for (size_t g = 0; g < last; g++)
            profile->logarithm[g] = mesh->cubics[g].mean[0];
        shift_coefficients(mesh->cubics[last - 1].mean, mesh->pieces[last - 1].width);
        profile->logarithm[last] = mesh->cubics[last - 1].mean[0];
        double probability = probability_against(candidates_deviance(&candidates) + VARYING_CHARGE,
                                                 deviance_of_constant(mesh->points));
        profile->probability = probability > LEAST_PROBABILITY ? probability : 0;
        profile->df = mixture.df;
    }
    candidates_free(&candidates);
    return done;
}

/* The profile at the site from point `first` to `end`. `*g` is a group no further on. */
static double logarithm_at(const NoiseProfile *profile, size_t first, size_t end, size_t *g)
{
    double middle = (double)(first + end - 1) / 2;
    while (*g + 2 < profile->count && profile->middle[*g + 1] < middle)
        ++*g;
    const double *place = profile->middle + *g, *value = profile->logarithm + *g;
    return value[0] +
           (value[1] - value[0]) * clamped((middle - place[0]) / (place[1] - place[0]), 0, 1);
}

bool variance_estimate(NoiseProfile *profile, const Points *points, bool may_vary)
{
    Groups groups = {0};
    *profile = (NoiseProfile){0};
    form_groups(points, profile, &groups);
    if (may_vary && profile->count >= 4) {
        double logs[MOST_GROUPS];
        Points smoothed =
            points_window(&(Points){.t = profile->middle, .y = logs, .precision = groups.size}, 0,
                          profile->count);
        Mesh mesh;
        bool done = mesh_create(&mesh, &smoothed, profile->count);
        for (int pass = 0; done && pass < 2 && (pass == 0 || profile->probability > 0); pass++)
            done = smooth_groups(&groups, profile, &mesh);
        mesh_free(&mesh);
        if (!done)
            return false;
    }
    double factor = 0, total = 0;
    for (size_t g = 0; g < profile->count; g++) {
        profile->logarithm[g] *= profile->probability;
        factor += groups.size[g] * groups.variance[g] * exp(-profile->logarithm[g]);
        total += groups.size[g];
    }
    double scale = 1 / sqrt(factor / total);
    for (size_t i = 0, g = 0; i < points->count;) {
        size_t end = site_end(points, i);
        double here =
            profile->probability > 0 ? scale * exp(-logarithm_at(profile, i, end, &g) / 2) : scale;
        while (i < end)
            points->residual[i++] *= here;
    }
    return true;
}

/* The variances have a mean of 1. */
void variance_apply(const NoiseProfile *profile, Points *points, bool follow, double *precision)
{
    points->precision = points->given;
    points->log_variances = 0;
    if (profile->probability == 0 || !follow)
        return;
    double mean = 0;
    for (size_t g = 0; g < profile->count; g++)
        mean += exp(profile->logarithm[g]) / (double)profile->count;
    mean = log(mean);
    for (size_t i = 0, g = 0; i < points->count;) {
        size_t end = site_end(points, i);
        double logarithm = logarithm_at(profile, i, end, &g) - mean, inverse = exp(-logarithm);
        for (; i < end; i++) {
            precision[i] = factor_at(points->given, i) * inverse;
            points->log_variances += factor_at(points->robustness, i) * logarithm;
        }
    }
    points->precision = precision;
}
