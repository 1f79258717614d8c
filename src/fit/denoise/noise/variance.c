/* The residuals are put into groups, and a smoothing spline is fitted to the logarithms of the
 * groups' variances. */
#include "fit/denoise/noise/variance.h"

#include "fit/denoise/tuning/stiffness.h"

#include <string.h>

enum { LEAST_GROUP = 5, MOST_GROUPS = 300, LEAST_GROUPS = 5 };

/* No group's variance counts as less than this share of the mean. */
#define LEAST_SHARE 1e-4

/* What a varying model must gain, in chi-squared, beyond 2 for each degree of freedom. */
enum { CLEAR_GAIN = 12 };

typedef struct {
    size_t count;
    double middle[MOST_GROUPS + 1]; /* an index among the points */
    double variance[MOST_GROUPS + 1], size[MOST_GROUPS + 1], freedom[MOST_GROUPS + 1];
} Groups;

/* A residual as it would be if the given weights told all. */
static double plain_residual(const Points *points, size_t i)
{
    if (points->precision == points->given)
        return points->residual[i];
    return points->residual[i] * sqrt(factor_at(points->given, i) / points->precision[i]);
}

/* Differences of neighbours leave out what the fit has missed of the signal, which must not pass
 * for noise. Each is worth two thirds of a degree of freedom. */
static void form_groups(const Points *points, Groups *groups)
{
    size_t count = points->count, least = count / MOST_GROUPS + 1, first = 0;
    least = least < LEAST_GROUP ? LEAST_GROUP : least;
    double squares = 0, size = 0, freedom = 0, before = 0, scale = 0.5 / (1 - points->correlation);
    groups->count = 0;
    for (size_t i = 0; i < count; i++) {
        double residual = plain_residual(points, i), robustness = factor_at(points->robustness, i);
        bool paired = has_predecessor(points, i) && factor_at(points->robustness, i - 1) == 1;
        squares += robustness * (paired ? scale * (residual - before) * (residual - before)
                                        : residual * residual);
        size += robustness;
        freedom += paired ? robustness * 2 / 3 : robustness;
        before = residual;
        bool full = size >= (double)least && count - i > least && points->t[i + 1] > points->t[i];
        if (full || (i + 1 == count && size > 0)) {
            size_t g = groups->count++;
            groups->middle[g] = (double)(first + i) / 2;
            groups->variance[g] = squares / size;
            groups->size[g] = size;
            groups->freedom[g] = freedom;
            squares = size = freedom = 0;
            first = i + 1;
        }
    }
}

static double mean_ratio(const Groups *groups, const double *model)
{
    double sum = 0, size = 0;
    for (size_t g = 0; g < groups->count; g++) {
        sum += groups->size[g] * groups->variance[g] / factor_at(model, g);
        size += groups->size[g];
    }
    return sum / size;
}

/* Sets `model` to the smoothed variances, and `*varies` to whether they fit clearly better than a
 * constant. The logarithm of a chi-squared with k degrees of freedom is biased by about
 * -1/k - 1/(3 k^2), and its variance is about 2/(k - 1). */
static bool smooth_groups(const Groups *groups, double *model, bool *varies)
{
    size_t count = groups->count;
    double logs[MOST_GROUPS + 1], weights[MOST_GROUPS + 1], lambda[MOST_GROUPS + 1];
    double total = 0, mean = 0, scatter = 0;
    for (size_t g = 0; g < count; g++) {
        double k = larger(groups->freedom[g], 2);
        logs[g] = log(groups->variance[g]) + (1 + 1 / (3 * k)) / k;
        total += weights[g] = (k - 1) / 2;
        double deviation = logs[g] - mean;
        mean += weights[g] / total * deviation;
        scatter += weights[g] * deviation * (logs[g] - mean);
    }
    Points points =
        points_window(&(Points){.t = groups->middle, .y = logs, .precision = weights}, 0, count);
    Mesh mesh;
    bool created = mesh_create(&mesh, &points, count);
    if (created) {
        Stiffness stiffness = {2, lambda};
        mesh_gather(&mesh);
        stiffness_global(&mesh, stiffness, false);
        Outcome outcome = smoother_fit(&mesh, stiffness);
        double gain = (scatter - outcome.squares) / larger(noise_variance(&mesh, outcome), 1);
        /* If the fit nearly passes through the groups, their scatter alone must decide. */
        *varies = gain > 2 * (outcome.df - 1) + CLEAR_GAIN ||
                  (scatter > 4 * (double)count + 20 && outcome.df > (double)count / 2);
        for (size_t g = 0; g + 1 < count; g++)
            model[g] = exp(mesh.cubics[g].mean[0]);
        Cubic *last = &mesh.cubics[count - 2];
        shift_coefficients(last->mean, mesh.pieces[count - 2].width);
        model[count - 1] = exp(last->mean[0]);
    }
    mesh_free(&mesh);
    return created;
}

/* Interpolates the model between the middles of the groups. */
static void apply_model(Points *points, const Groups *groups, const double *model,
                        double *precision)
{
    double factor = mean_ratio(groups, model), typical = mean_ratio(groups, NULL);
    size_t g = 0;
    for (size_t i = 0; i < points->count;) {
        size_t end = site_end(points, i);
        double middle = (double)(i + end - 1) / 2;
        while (g + 2 < groups->count && groups->middle[g + 1] < middle)
            g++;
        double share = (middle - groups->middle[g]) / (groups->middle[g + 1] - groups->middle[g]);
        share = clamped(share, 0, 1);
        double inverse = 1 / (factor * ((1 - share) * model[g] + share * model[g + 1]));
        for (; i < end; i++) {
            points->residual[i] = plain_residual(points, i) * sqrt(inverse);
            precision[i] = factor_at(points->given, i) * typical * inverse;
        }
    }
    points->precision = precision;
}

/* A variance far above most of those around it comes from a feature that the fit has yet to follow,
 * and would hide that feature. Near an end it may as well be noise that grows. */
static void trim_spikes(Groups *groups)
{
    enum { AROUND = 7, SPIKE = 15 };
    double trimmed[MOST_GROUPS + 1];
    size_t count = fewer(AROUND, groups->count);
    for (size_t g = 0; g < groups->count; g++) {
        double around[AROUND];
        size_t first = fewer(g - fewer(g, AROUND / 2), groups->count - count);
        memcpy(around, groups->variance + first, count * sizeof(double));
        double typical = select_rank(around, count, count / 2);
        bool spike = groups->variance[g] > SPIKE * typical;
        trimmed[g] = spike && g > 1 && g + 2 < groups->count ? typical : groups->variance[g];
    }
    memcpy(groups->variance, trimmed, groups->count * sizeof(double));
}

/* Raises the variances to what can be told from none. Returns whether most of the data are exact.
 * The rest are then not noisier, only harder to follow. */
static bool raise_to_floor(const Points *points, Groups *groups)
{
    double least = larger(LEAST_SHARE * mean_ratio(groups, NULL), NOISE_FLOOR * NOISE_FLOOR);
    least = larger(least, points->given ? 0 : points->rounding);
    size_t exact = 0;
    for (size_t g = 0; g < groups->count; g++) {
        exact += groups->variance[g] < 1e6 * NOISE_FLOOR * NOISE_FLOOR;
        groups->variance[g] = larger(groups->variance[g], least);
    }
    return exact >= groups->count / 2;
}

bool noise_is_lopsided(const Points *points)
{
    double balance = 0, count = (double)points->count;
    for (size_t i = 0; i < points->count; i++)
        balance += sign_of(points->residual[i]);
    return fabs(balance) > 0.1 * count + 3 * sqrt(count);
}

bool variance_estimate(Points *points, double *precision)
{
    Groups groups;
    double model[MOST_GROUPS + 1];
    form_groups(points, &groups);
    if (points->rounding == 0)
        trim_spikes(&groups);
    bool varies = !raise_to_floor(points, &groups) && precision && groups.count >= LEAST_GROUPS;
    if (varies && !smooth_groups(&groups, model, &varies))
        return false;
    if (varies) {
        apply_model(points, &groups, model, precision);
        return true;
    }
    double scale = 1 / sqrt(mean_ratio(&groups, NULL));
    for (size_t i = 0; i < points->count; i++)
        points->residual[i] = plain_residual(points, i) * scale;
    points->precision = points->given;
    return true;
}
