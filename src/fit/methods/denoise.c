/* A smoothing spline that chooses its knots, its stiffness along t and a model of the noise, and
 * keeps a shape. Pilot fits settle the knots and the noise in turn; then the stiffness is chosen
 * afresh, and the demands are imposed. The parts are in fit/denoise/. */
#include "fit/denoise/correlation.h"
#include "fit/denoise/demands.h"
#include "fit/denoise/outliers.h"
#include "fit/denoise/refine.h"
#include "fit/denoise/result.h"
#include "fit/denoise/shape.h"
#include "fit/denoise/stiffness.h"
#include "fit/denoise/variance.h"
#include "fit/method.h"
#include "fit/pieces.h"

enum { FIRST_PIECES = 400, MAX_ROUNDS = 16 };

typedef struct {
    const Data *data;
    const Settings *settings;
    Points points;
    Mesh mesh;
    double *precision; /* room for the points' precisions, if the noise may vary */
    double correlation;
    Stiffness pilot;
    Blend blend;
    Arena arena; /* of the stiffnesses */
} Denoiser;

/* Every step here returns false if memory runs out. */

static bool is_by_hand(const Settings *settings)
{
    return settings->has_df || settings->cutoff > 0;
}

/* In units of the span. */
static double cutoff_length(const Denoiser *self)
{
    return self->settings->cutoff / (self->points.stop - self->points.start) / (2 * M_PI);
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
    double *work = arena_doubles(&self->arena, 3 * mesh->count);
    self->pilot = (Stiffness){2, arena_doubles(&self->arena, mesh->count)};
    if (!work || !self->pilot.lambda)
        return false;
    mesh_gather(mesh);
    if (self->settings->has_df) {
        stiffness_of_df(mesh, self->pilot, self->settings->df);
    } else if (self->settings->cutoff > 0) {
        stiffness_of_length(mesh, self->pilot, cutoff_length(self));
    } else {
        self->pilot.order = highest_order(mesh) > 2 ? 3 : 2;
        stiffness_global(mesh, self->pilot, spacing_is_uneven(mesh));
    }

    if (adapt && !is_by_hand(self->settings))
        stiffness_adapt(mesh, self->pilot, work);
    else
        smoother_fit(mesh, self->pilot);
    mesh_residuals(mesh);
    return true;
}

/* First from the data alone, as a gross outlier spoils any fit; then again without their trend. */
static bool guess_outliers(Denoiser *self)
{
    Points *points = &self->points;
    for (size_t i = 0; i < points->count; i++)
        points->residual[i] = points->y[i];
    return outliers_guess(points) && fit_pilot(self, false) && outliers_guess(points);
}

static bool estimate_variance(Denoiser *self)
{
    return variance_estimate(&self->points, self->precision);
}

/* Once several periods are folded, neighbours in time are no longer neighbours, and cannot be
 * whitened. They then count as fewer points. */
static bool estimate_correlation(Denoiser *self)
{
    Points *points = &self->points;
    double periods =
        (self->data->t[self->data->count - 1] - points->start) / (points->stop - points->start);
    if (periods < 1.5) {
        bool done = correlation_choose(points);
        self->correlation = points->correlation;
        return done;
    }
    if (!correlation_of_residuals(points, self->data, &self->correlation))
        return false;
    double most = larger(1, (double)points->count / periods / 8);
    points->redundancy = smaller((1 + self->correlation) / (1 - self->correlation), most);
    return true;
}

static bool settle(Denoiser *self)
{
    Points *points = &self->points;
    bool by_hand = is_by_hand(self->settings);
    if ((points->trust && !guess_outliers(self)) || !fit_pilot(self, true) ||
        !estimate_variance(self))
        return false;
    if (self->precision && !estimate_correlation(self))
        return false;
    bool stale = self->correlation > 0 || points->precision != points->given;
    for (int round = 0, judged = 0; round < MAX_ROUNDS; round++) {
        if (stale && !(fit_pilot(self, true) && estimate_variance(self)))
            return false;
        size_t changed = refine_by_freedom(&self->mesh, by_hand ? 0.2 : 0.3);
        changed += by_hand ? 0 : refine_by_residuals(&self->mesh);
        if (changed && !mesh_split(&self->mesh, false))
            return false;
        if (!changed && points->trust)
            outliers_judge(points);
        if (!changed && (!points->trust || ++judged == (by_hand ? 6 : 2)))
            break;
        stale = true;
    }
    return true;
}

static bool fit_curve(Denoiser *self)
{
    Mesh *mesh = &self->mesh;
    if (!mesh_create(mesh, &self->points, first_pieces(self)) || !settle(self))
        return false;
    if (is_by_hand(self->settings)) {
        if (!fit_pilot(self, false))
            return false;
        blend_single(&self->blend, mesh, self->pilot);
    } else {
        mesh_gather(mesh);
        if (!blend_choose(&self->blend, mesh, &self->arena) || !blend_fit(&self->blend, mesh))
            return false;
    }
    if (!demands_a_shape(self->settings))
        return true;
    if (!shape_add_knots(mesh, &self->blend, &self->arena))
        return false;
    /* The bands are those of the fit without the shape. */
    return shape_fit(mesh, &self->blend, self->settings);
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
    Denoiser self = {.data = &fit->data, .settings = settings};
    Points *points = &self.points;
    if (!points_prepare(points, fit) || !check_df(fit, points) ||
        !demands_check_span(settings, points->stop - points->start, &fit->problem))
        return false;
    if (settings->robust && !(points->trust = fit_doubles(fit, points->count)))
        return false;
    if (!settings->white_noise && !is_by_hand(settings) &&
        !(self.precision = fit_doubles(fit, points->count)))
        return false;
    bool fitted = (fit_curve(&self) || FAIL_MEMORY(&fit->problem)) &&
                  result_spline(fit, &self.mesh) && result_statistics(fit, &self.mesh, &self.blend);
    fit->summary.correlation = self.correlation;
    mesh_free(&self.mesh);
    arena_free(&self.arena);
    return fitted;
}

const Method method_denoise = {
    .name = "denoise",
    .summary = "automatic smoothing of noisy points, in a shape if wanted",
    .takes = TAKES_DENOISE | TAKES_CUTOFF | TAKES_PERIOD | TAKES_NONNEGATIVE | TAKES_REPLICATES |
             TAKES_CURVE,
    .ends = ENDS_BIT(ENDS_PERIODIC),
    .conditions = END_D0 | END_D1,
    .own_units = true,
    .continuity = CONTINUITY_FULL,
    .check = demands_check,
    .fit = fit_denoise,
};
