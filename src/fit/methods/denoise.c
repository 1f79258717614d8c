/* A smoothing spline that chooses its knots, its stiffness along t and a model of the noise, and
 * keeps a shape. Pilot fits settle the knots and the noise in turn; then the stiffness is chosen
 * afresh, and the demands are imposed. The parts are in fit/denoise/:
 *
 *     solver/    the fit for given knots, weights and stiffness
 *     tuning/    choosing the knots and the stiffness
 *     noise/     choosing the weights: the noise's size, its correlation, and outliers
 *     shape/     keeping a shape, bounds and ends
 *     result.c   the spline, its bands and its summary, in the user's units
 */
#include "fit/denoise/noise/correlation.h"
#include "fit/denoise/noise/deletion.h"
#include "fit/denoise/noise/outliers.h"
#include "fit/denoise/noise/variance.h"
#include "fit/denoise/result.h"
#include "fit/denoise/shape/demands.h"
#include "fit/denoise/shape/shape.h"
#include "fit/denoise/tuning/adapt.h"
#include "fit/denoise/tuning/refine.h"
#include "fit/method.h"
#include "fit/pieces.h"

enum { FIRST_PIECES = 400, MAX_ROUNDS = 16 };

/* Pilot fits have order 2, which is best at sharp features, but beyond so many points order 3,
 * which asks for fewer knots. */
enum { MANY_POINTS = 3000 };

/* The degrees of freedom that one piece may use, with a stiffness that is chosen and one that is
 * set. */
#define MOST_FREEDOM 0.3
#define MOST_FREEDOM_BY_HAND 0.2

typedef struct {
    const Data *data;
    const Settings *settings;
    Points points;
    Mesh mesh;
    double *estimates; /* room for estimated precisions, or NULL if the noise is not modelled */
    double *precision; /* as last estimated, whether or not the fit goes by them */
    double correlation;
    double variance; /* of the noise, by the latest pilot fit */
    bool exact;      /* whether that fit left nothing to explain */
    bool wary;       /* whether higher orders have let the curve swing */
    Stiffness pilot;
    Blend blend;
    Arena arena; /* of the stiffnesses */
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

/* Fits with the present knots and noise, and sets the residuals. */
static bool fit_pilot(Denoiser *self, bool adapt)
{
    Mesh *mesh = &self->mesh;
    arena_free(&self->arena);
    double *work = arena_doubles(&self->arena, ADAPT_ROOM * mesh->count);
    self->pilot = (Stiffness){2, arena_doubles(&self->arena, mesh->count)};
    if (!work || !self->pilot.lambda)
        return false;
    mesh_gather(mesh);
    if (self->settings->has_df) {
        stiffness_of_df(mesh, self->pilot, self->settings->df);
    } else if (self->settings->cutoff > 0) {
        stiffness_of_length(mesh, self->pilot, cutoff_length(self));
    } else {
        self->pilot.order = highest_order(mesh) > 2 && self->points.count > MANY_POINTS ? 3 : 2;
        stiffness_global(mesh, self->pilot, spacing_is_uneven(mesh));
    }

    Outcome outcome = adapt && !is_by_hand(self->settings)
                          ? stiffness_adapt(mesh, self->pilot, work)
                          : smoother_fit(mesh, self->pilot);
    self->variance = noise_variance(mesh, outcome);
    self->exact = fit_is_exact(mesh, outcome);
    mesh_residuals(mesh);
    return true;
}

/* First from the data alone, as a gross outlier spoils any fit; then again without their trend. */
static bool guess_outliers(Denoiser *self)
{
    Points *points = &self->points;
    for (size_t i = 0; i < points->count; i++)
        points->residual[i] = points->y[i];
    if (!outliers_guess(points) || !fit_pilot(self, false) || !outliers_guess(points))
        return false;
    delete_unlikely_points(&self->mesh);
    return true;
}

/* A stiffness set by hand must act alike everywhere. Lopsided noise is smallest where it happens
 * to be lowest, so weights that followed it would pull the curve down. In both cases the noise's
 * size serves only to judge residuals, and for bands. */
static bool estimate_variance(Denoiser *self)
{
    Points *points = &self->points;
    bool weigh = !is_by_hand(self->settings) && !noise_is_lopsided(points);
    if (!variance_estimate(points, self->estimates))
        return false;
    self->precision = points->precision;
    points->precision = weigh ? points->precision : points->given;
    return true;
}

/* Once several periods are folded, neighbours in time are no longer neighbours, and cannot be
 * whitened. They then count as fewer points. */
static bool estimate_correlation(Denoiser *self)
{
    Points *points = &self->points;
    double periods = (self->data->t[self->data->count - 1] - points->start) / points_span(points);
    if (!self->estimates || is_by_hand(self->settings) || self->exact)
        return true;
    if (periods < 1.5) {
        bool done = correlation_choose(points);
        self->correlation = points->correlation;
        return done;
    }
    if (!correlation_of_residuals(points, self->data, &self->correlation))
        return false;
    double most = larger(1, (double)points->count / periods / 8);
    points->redundancy = smaller(redundancy_of(self->correlation), most);
    return true;
}

/* Returns how many pieces need more knots, or less stiffness. */
static size_t refine(const Denoiser *self)
{
    if (is_by_hand(self->settings))
        return refine_by_freedom(&self->mesh, MOST_FREEDOM_BY_HAND);
    if (self->exact)
        return 0;
    size_t changed = refine_by_freedom(&self->mesh, MOST_FREEDOM);
    return changed + refine_by_residuals(&self->mesh);
}

static bool weighs_by_model(const Denoiser *self)
{
    const Points *points = &self->points;
    return points->correlation > 0 || points->redundancy > 1 || points->precision != points->given;
}

static void give_up_model(Denoiser *self)
{
    Points *points = &self->points;
    self->estimates = NULL;
    self->correlation = points->correlation = 0;
    points->precision = points->given;
    points->redundancy = 1;
}

/* A model of the noise may find somewhat more of it than a plain fit does. If it finds far more, it
 * has taken features for noise, and is given up. */
static bool model_noise(Denoiser *self)
{
    if (!fit_pilot(self, true) || !estimate_variance(self) || !estimate_correlation(self))
        return false;
    if (!weighs_by_model(self))
        return true;
    double most = self->variance * (self->correlation > 0 ? 400 : 9);
    if (!fit_pilot(self, true))
        return false;
    if (self->variance > most) {
        give_up_model(self);
        if (!fit_pilot(self, true))
            return false;
    }
    return estimate_variance(self);
}

/* Outliers are judged only once the mesh is fine enough, or a peak might pass for some. */
static bool settle_mesh_and_noise(Denoiser *self)
{
    Points *points = &self->points;
    if ((points->robustness && !guess_outliers(self)) || !model_noise(self))
        return false;
    int judgements = !points->robustness ? 0 : is_by_hand(self->settings) ? 6 : 2;
    for (int round = 0; round < MAX_ROUNDS; round++) {
        if (round > 0 && !(fit_pilot(self, true) && estimate_variance(self)))
            return false;
        if (refine(self) > 0) {
            if (!mesh_split(&self->mesh, false))
                return false;
            continue;
        }
        if (judgements > 0)
            outliers_judge(points, !is_by_hand(self->settings));
        if (--judgements <= 0)
            break;
    }
    return true;
}

/* Correlation is left out of the fit, but widens its bands. */
static bool fit_by_hand(Denoiser *self)
{
    if (!fit_pilot(self, false))
        return false;
    blend_single(&self->blend, &self->mesh, self->pilot);
    if (!self->settings->white_noise &&
        !correlation_of_residuals(&self->points, self->data, &self->correlation))
        return false;
    self->blend.inflation = redundancy_of(self->correlation);
    return true;
}

static bool fit_automatically(Denoiser *self)
{
    int highest = self->wary ? 2 : highest_order(&self->mesh);
    mesh_gather(&self->mesh);
    return blend_choose(&self->blend, &self->mesh, highest, &self->arena) &&
           blend_fit(&self->blend, &self->mesh);
}

static bool fit_curve(Denoiser *self)
{
    Mesh *mesh = &self->mesh;
    mesh_free(mesh);
    if (!mesh_create(mesh, &self->points, first_pieces(self)) || !settle_mesh_and_noise(self) ||
        !(is_by_hand(self->settings) ? fit_by_hand(self) : fit_automatically(self)))
        return false;
    return !demands_a_shape(self->settings) || (shape_add_knots(mesh, &self->blend, &self->arena) &&
                                                shape_fit(mesh, &self->blend, self->settings));
}

/* Whether the demands leave residuals twice as large as the noise. */
static bool demands_defy_data(Denoiser *self)
{
    Mesh *mesh = &self->mesh;
    double squares = 0;
    mesh_gather(mesh);
    for (size_t j = 0; j < mesh->count; j++)
        squares += triangle_squares(&mesh->equations[j], mesh->cubics[j].mean);
    return squares > 4 * self->blend.variance * mesh->observations * self->points.redundancy;
}

/* Residuals that the demands force are not noise, and its model would spread them strangely. */
static bool denoise(Denoiser *self)
{
    if (!fit_curve(self))
        return false;
    if (demands_a_shape(self->settings) && weighs_by_model(self) && demands_defy_data(self)) {
        give_up_model(self);
        if (!fit_curve(self))
            return false;
    }
    /* The knots that a shape adds within a gap can free a swing that one piece did not have. */
    self->wary = demands_a_shape(self->settings) && blend_swings(&self->blend, &self->mesh);
    return !self->wary || fit_curve(self);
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

static bool deliver(Fit *fit, Denoiser *self)
{
    result_warn_if_lost(fit, &self->mesh, &self->blend);
    self->points.precision = self->precision;
    fit->summary.correlation = self->correlation;
    return result_spline(fit, &self->mesh) && result_statistics(fit, &self->mesh, &self->blend);
}

static bool fit_denoise(Fit *fit)
{
    const Settings *settings = &fit->settings;
    Denoiser self = {.data = &fit->data, .settings = settings};
    Points *points = &self.points;
    if (!points_prepare(points, fit) || !check_df(fit, points) ||
        !demands_check_span(settings, points_span(points), &fit->problem))
        return false;
    if (settings->robust && !(points->robustness = fit_doubles(fit, points->count)))
        return false;
    if (!settings->white_noise && !(self.estimates = fit_doubles(fit, points->count)))
        return false;
    bool fitted = (denoise(&self) || FAIL_MEMORY(&fit->problem)) && deliver(fit, &self);
    mesh_free(&self.mesh);
    arena_free(&self.arena);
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
