#include "fit/denoise/tuning/stiffness.h"

/* Spacing is averaged over so many pieces to either side. */
enum { SPACING_REACH = 4 };

/* Counts of points, and a price in units of deviance. */
enum { FEW_POINTS = 40, MANY_POINTS = 140, INTERPOLATION_PRICE = 3 };

static double squares_floor(const Mesh *mesh)
{
    return mesh->weight * NOISE_FLOOR * NOISE_FLOOR;
}

static double residual_freedom(const Mesh *mesh, Outcome outcome)
{
    return larger(mesh->observations - outcome.df, 1e-12);
}

double noise_variance(const Mesh *mesh, Outcome outcome)
{
    return (outcome.squares + squares_floor(mesh)) / residual_freedom(mesh, outcome);
}

bool fit_is_exact(const Mesh *mesh, Outcome outcome)
{
    return outcome.squares < 1000 * squares_floor(mesh);
}

/* The mean distance between points near piece j, over that between all. */
static double spacing_near(const Mesh *mesh, size_t j)
{
    size_t low = j - fewer(j, SPACING_REACH), high = fewer(j + SPACING_REACH, mesh->count - 1);
    const Points *points = mesh->points;
    double width = (mesh->knots[high + 1] - mesh->knots[low]) / points_span(points);
    return width * (double)points->count /
           larger((double)(mesh->pieces[high].end - mesh->pieces[low].first), 1);
}

bool spacing_is_uneven(const Mesh *mesh)
{
    Extent spacing = {HUGE_VAL, 0};
    for (size_t j = 0; j < mesh->count; j++) {
        double here = spacing_near(mesh, j);
        spacing = extent_including(spacing, here);
    }
    return spacing.high > 20 * spacing.low;
}

void stiffness_of_length(const Mesh *mesh, Stiffness stiffness, double length)
{
    double lambda = lambda_of(mesh, stiffness.order, clamped(length, 1e-20, 10));
    for (size_t j = 0; j < mesh->count; j++)
        stiffness.lambda[j] = lambda;
}

void stiffness_of_df(const Mesh *mesh, Stiffness stiffness, double df)
{
    double narrowest = 1;
    for (size_t j = 0; j < mesh->count; j++)
        narrowest = smaller(narrowest, mesh->pieces[j].width);
    double low = log(narrowest * 1e-3), high = log(10);
    for (int step = 0; step < 36; step++) {
        double middle = (low + high) / 2;
        stiffness_of_length(mesh, stiffness, exp(middle));
        if (smoother_fit(mesh, stiffness).df > df)
            low = middle;
        else
            high = middle;
    }
}

static double deviance(const Mesh *mesh, int order, Outcome outcome, double log_lambda)
{
    double unpenalised = mesh->points->periodic ? 1 : order;
    return (mesh->observations - unpenalised) * log(outcome.minimum + squares_floor(mesh)) +
           outcome.log_determinant - (smoother_dimension(mesh) - unpenalised) * log_lambda +
           mesh->whitening;
}

/* Orders are made comparable by the determinants of their penalties, and by a normal prior for the
 * coefficient of t^2, which order 3 leaves free. */
double stiffness_deviance(const Mesh *mesh, Stiffness stiffness, Outcome outcome)
{
    const double prior_deviation = 100;
    double log_penalty = 0;
    for (size_t j = 0; j < mesh->count; j++) {
        double width = mesh->pieces[j].width;
        log_penalty +=
            log(36 * width *
                (stiffness.order == 2 ? width * mesh->bends[j].weight : stiffness.lambda[j]));
    }
    if (stiffness.order == 2)
        log_penalty += log(4 * mesh->bends[mesh->count].weight);
    else
        log_penalty -= log(mesh->observations * prior_deviation * prior_deviation);
    return deviance(mesh, stiffness.order, outcome, 0) - log_penalty;
}

/* A search along one factor on every lambda. Places are logarithms of lengths. */
typedef struct {
    const Mesh *mesh;
    Stiffness stiffness;
    double gcv_share; /* of generalised cross-validation in the score; the rest is likelihood */
    double df_cost;   /* what a degree of freedom counts for in the cross-validation */
    double place;     /* where `stiffness` is now */
    double spacing;   /* the place of a typical piece's width */
} Search;

static void move_to(Search *search, double place)
{
    double factor = exp(2 * search->stiffness.order * (place - search->place));
    for (size_t j = 0; j < search->mesh->count; j++)
        search->stiffness.lambda[j] *= factor;
    search->place = place;
}

/* A few noisy points often look exact by chance, so passing through them has a price. */
static double score_at(Search *search, double place)
{
    move_to(search, place);
    const Mesh *mesh = search->mesh;
    int order = search->stiffness.order;
    double count = mesh->observations, share = search->gcv_share;
    Outcome outcome = (share > 0 ? smoother_fit : smoother_score)(mesh, search->stiffness);
    double score = (1 - share) * deviance(mesh, order, outcome, 2 * order * place) +
                   INTERPOLATION_PRICE * clamped(search->spacing - place - 0.5, 0, 1);
    outcome.df *= search->df_cost;
    if (share > 0)
        score +=
            share * count * log(noise_variance(mesh, outcome) / residual_freedom(mesh, outcome));
    return isnan(score) ? HUGE_VAL : score;
}

double parabola_vertex(double before, double middle, double after)
{
    double bend = before - 2 * middle + after;
    if (!(bend > 0 && bend < HUGE_VAL))
        return before < smaller(middle, after) ? -1 : after < middle;
    return clamped((before - after) / (2 * bend), -1, 1);
}

static void search_lengths(Search search, bool by_spacing, double step)
{
    const Mesh *mesh = search.mesh;
    Stiffness stiffness = search.stiffness;
    double top = log(LONGEST);
    search.spacing = -log((double)mesh->count);
    for (size_t j = 0; j < mesh->count; j++) {
        double spacing = spacing_near(mesh, j);
        stiffness.lambda[j] =
            mesh->weight * (by_spacing ? whole_power(spacing, 2 * stiffness.order - 1) : 1);
        search.spacing += by_spacing ? 0 : log(smaller(spacing, 1)) / (double)mesh->count;
    }
    /* The score may have several minima, so all lengths are tried. */
    double best = top, least = HUGE_VAL;
    int steps = (int)((top - search.spacing - log(SOFTEST) / (2 * stiffness.order)) / step);
    for (int k = 0; k <= steps; k++) {
        double place = top - k * step, score = score_at(&search, place);
        if (score < least) {
            least = score;
            best = place;
        }
    }
    step /= 2;
    double before = score_at(&search, best - step), after = score_at(&search, best + step);
    /* Rounded, so that the scores' last digits, which change with the units, do not count. */
    move_to(&search, best + step * round(64 * parabola_vertex(before, least, after)) / 64);
}

/* 1 for few points, and 0 for many. */
static double fewness(const Mesh *mesh)
{
    return clamped((MANY_POINTS - mesh->observations) / (MANY_POINTS - FEW_POINTS), 0, 1);
}

/* Among few points the likelihood is too ready to take narrow features for noise, so
 * cross-validation takes over gradually. */
void stiffness_global(const Mesh *mesh, Stiffness stiffness, bool by_spacing)
{
    search_lengths(
        (Search){.mesh = mesh, .stiffness = stiffness, .gcv_share = fewness(mesh), .df_cost = 1},
        by_spacing, 0.9);
}

/* A cost of 1.4 keeps the score from following the noise now and then (Kim and Gu 2004). Few points
 * have no freedom to spare for that. */
void stiffness_cross_validated(const Mesh *mesh, Stiffness stiffness, bool by_spacing)
{
    search_lengths((Search){.mesh = mesh,
                            .stiffness = stiffness,
                            .gcv_share = 1,
                            .df_cost = 1.4 - 0.4 * fewness(mesh)},
                   by_spacing, 0.45);
}

Outcome stiffen(const Mesh *mesh, Stiffness stiffness, double df)
{
    Outcome outcome = smoother_fit(mesh, stiffness);
    for (int step = 0; step < 16 && outcome.df > df; step++) {
        for (size_t j = 0; j < mesh->count; j++)
            stiffness.lambda[j] *= 10;
        outcome = smoother_fit(mesh, stiffness);
    }
    return outcome;
}
