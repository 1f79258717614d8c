/* A smoothing spline that chooses its knots, its stiffness along t and a model of the noise, and
 * keeps a shape. Pilot fits settle the knots and the noise in turn; then the fits of many
 * stiffnesses are averaged, and the demands are imposed. One criterion, the marginal likelihood,
 * weighs them all. The parts are in fit/denoise/:
 *
 *     solver/    the fit for given knots, weights and stiffness
 *     tuning/    the knots, the candidates for the stiffness, and their mixture
 *     noise/     the weights: repeated readings, the noise's size and correlation, and outliers
 *     shape/     keeping a shape, bounds and ends
 *     result.c   the spline, its bands and its summary, in the user's units
 *
 * The figures beside constants are from tests/bench/accuracy.py and tests/scores/denoise.sh.
 */
#include "fit/denoise/noise/correlation.h"
#include "fit/denoise/noise/outliers.h"
#include "fit/denoise/noise/repeats.h"
#include "fit/denoise/noise/variance.h"
#include "fit/denoise/result.h"
#include "fit/denoise/shape/demands.h"
#include "fit/denoise/shape/shape.h"
#include "fit/denoise/tuning/refine.h"
#include "fit/method.h"
#include "fit/pieces.h"

enum { FIRST_PIECES = 400, MAX_ROUNDS = 16 };

/* Pilot fits have order 2, which is best at sharp features, but beyond so many points order 3,
 * which asks for fewer knots. */
enum { MANY_POINTS = 3000 };

/* Beyond so many pieces, pilot fits are not adapted, which would double the time. */
enum { MANY_PIECES = 5000 };

/* The degrees of freedom that one piece may use, with a stiffness that is set. */
#define MOST_DF_BY_HAND 0.2

/* Exact steps get this share of their stiffness, and so come back to five digits, not two. */
#define STEP_SOFTENING 1e-4

/* Student's quantiles for fewer cost 1% of the interval score on small real sets. */
#define LEAST_RESIDUAL_DF 4

typedef struct {
    Readings readings;
    const Settings *settings;
    Points points;
    Mesh mesh;
    double *estimates; /* room for estimated precisions, or NULL if the noise is not modelled */
    NoiseProfile profile;
    double correlation;
    Pilot pilot;
    Candidates candidates;
    Mixture mixture;
    Uncertainty *uncertainty; /* the result's, if bands are wanted */
} Denoiser;

/* Every step here returns false if memory runs out. */

/* In units of the span. As in smooth-cubic, each t stands for one mean spacing, so open data cover
 * a little more than their range. */
static double cutoff_length(const Denoiser *self)
{
    const Points *points = &self->points;
    double span = points_span(points), sites = (double)points->sites;
    double range = (points->t[points->count - 1] - points->t[0]) / span;
    double covered = points->periodic ? 1 : range * sites / (sites - 1);
    return self->settings->cutoff / span / (2 * M_PI) / pow(covered, 0.25);
}

static size_t first_pieces(const Denoiser *self)
{
    double count = (double)self->points.count, pieces = FIRST_PIECES + sqrt(count) / 2;
    if (self->settings->has_df)
        pieces += 8 * self->settings->df;
    else if (self->settings->cutoff > 0)
        pieces += 3 / cutoff_length(self);
    return (size_t)smaller(pieces, count);
}

static bool fit_by_hand(Denoiser *self)
{
    Mesh *mesh = &self->mesh;
    candidates_free(&self->candidates);
    Stiffness stiffness = {2, arena_doubles(&self->candidates.arena, mesh->count)};
    if (!stiffness.lambda)
        return false;
    mesh_gather(mesh);
    if (self->settings->has_df)
        stiffness_of_df(mesh, stiffness, self->settings->df);
    else
        stiffness_of_length(mesh, stiffness, cutoff_length(self));
    self->mixture = mixture_of_one(mesh, stiffness);
    return true;
}

static void follow_profile(Denoiser *self, bool follow)
{
    variance_apply(&self->profile, &self->points, follow, self->estimates);
}

static int pilot_order(const Denoiser *self)
{
    return self->points.count > MANY_POINTS ? 3 : 2;
}

static Scope pilot_scope(const Denoiser *self)
{
    return self->mesh.count > MANY_PIECES ? SCOPE_PLAIN : SCOPE_NARROW;
}

/* Fits with the present knots and noise, and sets the residuals. */
static bool fit_pilot(Denoiser *self, Scope scope)
{
    if (!(is_by_hand(self->settings)
              ? fit_by_hand(self)
              : pilot_fit(&self->pilot, &self->mesh, pilot_order(self), scope)))
        return false;
    mesh_residuals(&self->mesh);
    return true;
}

/* First from the data alone, as a gross outlier spoils any fit; then again without their trend. */
static bool guess_outliers(Denoiser *self)
{
    Points *points = &self->points;
    for (size_t i = 0; i < points->count; i++)
        points->residual[i] = points->y[i];
    if (!outliers_guess(points) || !fit_pilot(self, SCOPE_PLAIN) || !outliers_guess(points))
        return false;
    outliers_delete(&self->mesh);
    return true;
}

/* A stiffness set by hand must act alike everywhere. The noise's size then serves only to judge
 * residuals, and for bands, and needs more points, as no pilot checks it. */
static bool estimate_variance(Denoiser *self)
{
    size_t least = is_by_hand(self->settings) ? 25 : 9;
    bool may_vary = self->estimates && !self->pilot.exact && self->points.count >= least;
    if (!variance_estimate(&self->profile, &self->points, may_vary))
        return false;
    follow_profile(self, !is_by_hand(self->settings));
    return true;
}

/* Once several periods are folded, neighbours in time are no longer neighbours, and cannot be
 * whitened. They then count as fewer points. */
static bool estimate_correlation(Denoiser *self)
{
    Points *points = &self->points;
    const Data *data = &self->readings.data;
    double periods = (data->t[data->count - 1] - points->start) / points_span(points);
    if (!self->estimates || is_by_hand(self->settings) || self->pilot.exact)
        return true;
    if (periods < 1.5) {
        bool done = correlation_choose(points);
        self->correlation = points->correlation;
        return done;
    }
    if (!correlation_of_residuals(points, &self->correlation))
        return false;
    double most = larger(1, (double)points->count / periods / 8);
    points->redundancy = smaller(redundancy_of(self->correlation), most);
    return true;
}

/* Features that a fit has missed look like noise that is larger there. So the weights follow the
 * profile only as far as it is more probable than a fit without it. That buys 11% on 15 points. */
static bool weigh_profile(Denoiser *self)
{
    Points *points = &self->points;
    if (points->precision == points->given)
        return true;
    Pilot with, without;
    if (!pilot_fit(&with, &self->mesh, pilot_order(self), pilot_scope(self)))
        return false;
    follow_profile(self, false);
    if (!pilot_fit(&without, &self->mesh, pilot_order(self), pilot_scope(self)))
        return false;
    NoiseProfile *profile = &self->profile;
    /* Akaike's charge, beyond the line. */
    double probability =
        probability_against(with.deviance + 2 * (profile->df - 2), without.deviance);
    for (size_t g = 0; g < profile->count; g++)
        profile->logarithm[g] *= probability;
    profile->probability *= probability > 0.01 ? probability : 0;
    follow_profile(self, true);
    return true;
}

/* Returns whether some pieces need more knots. */
static bool refine(const Denoiser *self)
{
    return is_by_hand(self->settings) ? refine_by_df(&self->mesh, MOST_DF_BY_HAND)
                                      : !self->pilot.exact && refine_automatically(&self->mesh);
}

static bool begin_search(Denoiser *self, size_t pieces)
{
    Points *points = &self->points;
    mesh_free(&self->mesh);
    follow_profile(self, false);
    return mesh_create(&self->mesh, points, pieces) &&
           (!points->robustness || guess_outliers(self)) && fit_pilot(self, SCOPE_ADAPTED) &&
           estimate_variance(self);
}

/* Outliers are judged only once the mesh is fine enough, or a peak might pass for some. */
static bool settle_mesh_and_noise(Denoiser *self)
{
    Points *points = &self->points;
    size_t pieces = first_pieces(self);
    if (!begin_search(self, pieces))
        return false;
    /* Data of moderate length that need more knots get one at every t. Their fit then does not
     * depend on the order of the search, and so is the same with t reversed. */
    if (!is_by_hand(self->settings) && points->sites <= MANY_PIECES && refine(self) &&
        !begin_search(self, points->sites))
        return false;
    if (!weigh_profile(self) || !estimate_correlation(self))
        return false;
    int judgements = !points->robustness ? 0 : is_by_hand(self->settings) ? 6 : 2;
    bool stale = points_are_modelled(points), refitted = false;
    for (int round = 0; round < MAX_ROUNDS; round++, stale = true) {
        if (stale && !(fit_pilot(self, pilot_scope(self)) && estimate_variance(self)))
            return false;
        refitted = stale;
        if (refine(self)) {
            if (!mesh_split(&self->mesh, false))
                return false;
            continue;
        }
        if (judgements > 0)
            outliers_judge(points, !is_by_hand(self->settings));
        if (--judgements <= 0)
            break;
    }
    /* Among few points, a pilot is too unsure at a deleted one to confirm that it is an outlier. */
    if (points->robustness && !is_by_hand(self->settings))
        outliers_delete(&self->mesh);
    return !refitted || weigh_profile(self);
}

/* With a stiffness set by hand, correlation is left out of the fit, but widens its bands. */
static bool fit_freely(Denoiser *self)
{
    Candidates *candidates = &self->candidates;
    if (!settle_mesh_and_noise(self))
        return false;
    if (is_by_hand(self->settings))
        return fit_pilot(self, SCOPE_PLAIN) &&
               (self->settings->white_noise ||
                correlation_of_residuals(&self->points, &self->correlation));
    candidates_free(candidates);
    mesh_gather(&self->mesh);
    for (int order = 2; order <= highest_order(&self->mesh); order++)
        if (!candidates_add(candidates, &self->mesh, order, SCOPE_NARROW))
            return false;
    bool steps = self->points.stepped && self->pilot.df > 0.9 * self->mesh.observations;
    for (size_t k = 0; steps && k < candidates->count; k++) {
        candidates->item[k].level += log(STEP_SOFTENING);
        candidates->item[k].variance *= STEP_SOFTENING;
    }
    return mixture_fit(&self->mixture, candidates, &self->mesh);
}

/* Whether the demands leave residuals twice as large as the noise. */
static bool demands_defy_data(Denoiser *self)
{
    Mesh *mesh = &self->mesh;
    double squares = 0;
    mesh_gather(mesh);
    for (size_t j = 0; j < mesh->count; j++)
        squares += triangle_squares(&mesh->equations[j], mesh->cubics[j].mean);
    return squares > 4 * self->mixture.variance * mesh->observations * self->points.redundancy;
}

/* The bands are those of the free fit, until the shape narrows them. */
static bool fit_curve(Fit *fit, Denoiser *self)
{
    if (!fit_freely(self))
        return FAIL_MEMORY(&fit->problem);
    fit->summary.correlation = self->correlation;
    result_warn_if_lost(fit, &self->mesh, &self->mixture);
    bool by_hand = is_by_hand(self->settings);
    /* The noise's size at one place rests on only part of the residuals. But the averaging has
     * allowed for a fit that leaves few of them. */
    double part = 1 + self->profile.probability * (self->profile.df - 1) / 2;
    if (!by_hand)
        self->mixture.residual_df = larger(self->mixture.residual_df / part,
                                           smaller(self->mesh.observations - 2, LEAST_RESIDUAL_DF));
    self->mixture.inflation = by_hand ? redundancy_of(self->correlation) : 1;
    follow_profile(self, true);
    if (!result_statistics(fit, &self->mesh, &self->mixture, self->uncertainty))
        return false;
    follow_profile(self, !by_hand);
    return !demands_a_shape(self->settings) || shape_fit(fit, &self->mesh, &self->mixture);
}

/* Residuals that the demands force are not noise, and its model would spread them strangely. */
static bool denoise(Fit *fit, Denoiser *self)
{
    size_t warnings = fit->warnings.count;
    if (!fit_curve(fit, self))
        return false;
    if (!demands_a_shape(self->settings) || !points_are_modelled(&self->points) ||
        !demands_defy_data(self))
        return true;
    follow_profile(self, false);
    fit->warnings.count = warnings;
    self->estimates = NULL;
    self->correlation = self->points.correlation = 0;
    self->points.redundancy = 1;
    return fit_curve(fit, self);
}

static bool check_df(Fit *fit, const Points *points)
{
    const Settings *settings = &fit->settings;
    size_t least = points->periodic ? 1 : 2;
    if (!settings->has_df || (settings->df >= (double)least &&
                              (settings->df <= (double)points->sites || settings->df_at_most)))
        return true;
    return FAIL_WITH_REMEDY(
        &fit->problem, NO_POINT, REMEDY_DF,
        "these data allow no fit with %g degrees of freedom, only from %zu to %zu", settings->df,
        least, points->sites);
}

static bool fit_denoise(Fit *fit)
{
    const Settings *settings = &fit->settings;
    Denoiser self = {.readings = {.data = fit->data}, .settings = settings};
    Points *points = &self.points;
    double span = fit->data.t[fit->data.count - 1] - fit->data.t[0];
    double period = settings->period > 0              ? settings->period
                    : settings->ends == ENDS_PERIODIC ? span
                                                      : 0;
    if ((!is_by_hand(settings) && !repeats_merge(&self.readings, period, &fit->scratch)) ||
        (settings->bands && !(self.uncertainty = arena_get(fit->arena, 1, sizeof(Uncertainty)))))
        return FAIL_MEMORY(&fit->problem);
    if (!points_prepare(points, fit, &self.readings) || !check_df(fit, points) ||
        !demands_check_span(settings, points_span(points), &fit->problem))
        return false;
    if (settings->robust && !(points->robustness = fit_doubles(fit, points->count)))
        return false;
    if (!settings->white_noise && !points->stepped &&
        !(self.estimates = fit_doubles(fit, points->count)))
        return false;
    bool fitted = denoise(fit, &self) && result_spline(fit, &self.mesh, self.uncertainty);
    mesh_free(&self.mesh);
    candidates_free(&self.candidates);
    return fitted;
}

const Method method_denoise = {
    .name = "denoise",
    .summary = "automatic smoothing of noisy points, in a shape if wanted",
    .takes = TAKES_WEIGHTS | TAKES_DF | TAKES_SHAPE | TAKES_NOISE_MODEL | TAKES_BANDS |
             TAKES_CUTOFF | TAKES_PERIOD | TAKES_NONNEGATIVE | TAKES_REPLICATES | TAKES_CURVE,
    .ends = ENDS_BIT(ENDS_PERIODIC),
    .conditions = END_D0 | END_D1,
    .coarse = true,
    .continuity = CONTINUITY_FULL,
    .swing_remedy = REMEDY_WITHIN,
    .sign_remedy = REMEDY_BOUND_AT_ZERO,
    .own_units = true,
    .check = demands_check,
    .fit = fit_denoise,
};
