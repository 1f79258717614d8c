#include "fit/denoise/tuning/blend.h"

#include "fit/denoise/tuning/adapt.h"

#include <string.h>

/* The prices, the handicap and the temperature were set by simulation. */
#define ADAPTED_PRICE 2.6
#define ROOT_PRICE 6
#define CROWDED_HANDICAP 1.6
#define TEMPERATURE 3
#define LEAST_SHARE 0.05

/* The covariances take the stiffness as known. This factor allows for its having been chosen; with
 * it, bands have their stated coverage in tests/bench/accuracy.py. */
#define CHOICE_INFLATION 1.15

/* The noise is measured with at least this share of the points, or this many, to spare. */
#define SPARE_SHARE 0.3
#define SPARE_FREEDOM 10

int highest_order(const Mesh *mesh)
{
    double sites = smaller((double)mesh->count + 1, mesh->observations);
    return sites < 5 ? 2 : sites < 9 || mesh->points->periodic ? 3 : 4;
}

static Candidate *add(Blend *blend, const Mesh *mesh, int order, Arena *arena)
{
    Candidate *candidate = &blend->candidates[blend->count++];
    *candidate = (Candidate){.stiffness = {order, arena_doubles(arena, mesh->count)}};
    return candidate->stiffness.lambda ? candidate : NULL;
}

/* The units keep y within 1, except that those of a robust fit go by the bulk of the data. */
static double inliers_reach(const Points *points)
{
    double reach = 1;
    for (size_t i = 0; points->robustness && i < points->count; i++)
        reach = points->robustness[i] > 0 ? larger(reach, fabs(points->y[i])) : reach;
    return reach;
}

/* Whether a piece of the latest fit leaves the data's range by over half of it. */
static bool is_wild(const Mesh *mesh, size_t j, double reach)
{
    for (int quarter = 0; quarter <= 4; quarter++) {
        double x = mesh->pieces[j].width * quarter / 4;
        if (!(fabs(dot(mesh->cubics[j].mean, (double[]){1, x, x * x, x * x * x})) < 2 * reach))
            return true;
    }
    return false;
}

/* Rows of no weight can leave an end piece beyond the data, where no stiffness would hold the
 * curve. */
static bool is_beyond_data(const Mesh *mesh, size_t j)
{
    const Points *points = mesh->points;
    return !points->periodic &&
           (mesh->knots[j] < points->t[0] || mesh->knots[j + 1] > points->t[points->count - 1]);
}

/* Whether a piece is about as wide as the mean or more, or far wider than one beside it. */
static bool is_gap(const Mesh *mesh, size_t j)
{
    const Piece *pieces = mesh->pieces;
    double beside = smaller(pieces[j - (j > 0)].width, pieces[fewer(j + 1, mesh->count - 1)].width);
    return pieces[j].width > smaller(0.9 / (double)mesh->count, 4 * beside);
}

/* Across a wide gap a slope can carry the curve far away. Order 2 is cured by stiffening the gap,
 * and then the pieces that this makes ring. A higher order is not, and so loses its place. */
static void tame(Candidate *candidate, const Mesh *mesh, double reach)
{
    enum { MAX_ROUNDS = 40 };
    for (int round = 0; round < MAX_ROUNDS; round++) {
        size_t wild = 0;
        for (size_t j = 0; j < mesh->count; j++) {
            if ((round > 0 || is_gap(mesh, j)) && !is_beyond_data(mesh, j) &&
                is_wild(mesh, j, reach)) {
                double *lambda = &candidate->stiffness.lambda[j];
                *lambda *= *lambda < mesh->weight ? 10 : 1; /* or it is straight already */
                wild++;
            }
        }
        candidate->wild = wild > 0 && candidate->stiffness.order > 2;
        if (wild == 0 || candidate->wild)
            return;
        candidate->outcome = smoother_fit(mesh, candidate->stiffness);
    }
}

static bool add_order(Blend *blend, const Mesh *mesh, int order, bool by_spacing, double *work,
                      Arena *arena)
{
    Candidate *global = add(blend, mesh, order, arena), *local = add(blend, mesh, order, arena);
    if (!global || !local)
        return false;
    stiffness_cross_validated(mesh, global->stiffness, by_spacing);
    global->outcome = smoother_fit(mesh, global->stiffness);
    tame(global, mesh, blend->reach);
    stiffness_global(mesh, local->stiffness, by_spacing);
    local->outcome = stiffness_adapt_twice(mesh, local->stiffness, work);
    local->adapted = true;
    tame(local, mesh, blend->reach);
    return true;
}

/* That of the candidate with the best generalised cross-validation score. The score flatters a
 * stiffness that is adapted, and is erratic for a fit that nearly passes through the points. */
static double common_variance(const Blend *blend, const Mesh *mesh)
{
    double least = HUGE_VAL, best = 1;
    for (size_t k = 0; k < blend->count; k++) {
        const Candidate *candidate = &blend->candidates[k];
        double variance = noise_variance(mesh, candidate->outcome);
        double used = candidate->outcome.df / mesh->observations;
        double handicap = 1 + candidate->adapted * used + CROWDED_HANDICAP * pow(used, 4);
        double score = handicap * variance / larger(1 - used, 1e-14);
        if (score < least) {
            least = score;
            best = variance;
        }
    }
    return best;
}

/* Mallows's Cp, with a further price that tells between fits of about the same size. An adapted
 * stiffness has seen the noise, so its degrees of freedom cost more. */
static double score_of(const Candidate *candidate, double variance)
{
    Outcome outcome = candidate->outcome;
    if (candidate->wild || !(outcome.df > 0 && outcome.squares >= 0))
        return HUGE_VAL;
    return outcome.squares / variance + (candidate->adapted ? ADAPTED_PRICE : 2) * outcome.df +
           ROOT_PRICE * sqrt(outcome.df);
}

/* Akaike weights. Candidates that would get little are dropped, though never all. */
static void share_out(Blend *blend, const Mesh *mesh)
{
    double variance = common_variance(blend, mesh), total = 0;
    size_t best = 0;
    for (size_t k = 1; k < blend->count; k++)
        if (score_of(&blend->candidates[k], variance) <
            score_of(&blend->candidates[best], variance))
            best = k;
    double least = score_of(&blend->candidates[best], variance);
    for (size_t k = 0; k < blend->count; k++) {
        Candidate *candidate = &blend->candidates[k];
        double share = k == best ? 1 : exp((least - score_of(candidate, variance)) / TEMPERATURE);
        total += candidate->share = share > LEAST_SHARE ? share : 0;
    }
    size_t kept = 0;
    for (size_t k = 0; k < blend->count; k++) {
        Candidate candidate = blend->candidates[k];
        if (candidate.share == 0)
            continue;
        candidate.share /= total;
        blend->df += candidate.share * candidate.outcome.df;
        blend->candidates[kept++] = candidate;
    }
    blend->count = kept;
}

/* A few noisy points may lie on a smooth curve by chance. So a fit that nearly passes through them
 * says little of the noise, which is then measured from a stiffer copy. */
static void measure_noise(Blend *blend, const Mesh *mesh, double *work)
{
    double most = mesh->observations - smaller(SPARE_SHARE * mesh->observations, SPARE_FREEDOM);
    for (size_t k = 0; k < blend->count; k++) {
        const Candidate *candidate = &blend->candidates[k];
        Outcome outcome = candidate->outcome;
        if (outcome.df > most) {
            memcpy(work, candidate->stiffness.lambda, mesh->count * sizeof *work);
            outcome = stiffen(mesh, (Stiffness){candidate->stiffness.order, work}, most);
        }
        blend->variance += candidate->share * noise_variance(mesh, outcome);
        blend->freedom += candidate->share * (mesh->observations - outcome.df);
    }
}

bool blend_choose(Blend *blend, const Mesh *mesh, int highest, Arena *arena)
{
    *blend = (Blend){.reach = inliers_reach(mesh->points), .inflation = CHOICE_INFLATION};
    double *work = arena_doubles(arena, ADAPT_ROOM * mesh->count);
    if (!work)
        return false;
    bool uneven = spacing_is_uneven(mesh);
    for (int order = 2; order <= highest; order++)
        if (!add_order(blend, mesh, order, false, work, arena) ||
            (uneven && order < 4 && !add_order(blend, mesh, order, true, work, arena)))
            return false;
    share_out(blend, mesh);
    measure_noise(blend, mesh, work);
    return true;
}

bool blend_swings(const Blend *blend, const Mesh *mesh)
{
    bool high = false;
    for (size_t k = 0; k < blend->count; k++)
        high = high || blend->candidates[k].stiffness.order > 2;
    for (size_t j = 0; high && j < mesh->count; j++)
        if (is_wild(mesh, j, blend->reach))
            return true;
    return false;
}

void blend_single(Blend *blend, const Mesh *mesh, Stiffness stiffness)
{
    Outcome outcome = smoother_fit(mesh, stiffness);
    *blend = (Blend){.count = 1,
                     .candidates = {{stiffness, outcome, .share = 1}},
                     .variance = noise_variance(mesh, outcome),
                     .freedom = mesh->observations - outcome.df,
                     .df = outcome.df,
                     .inflation = 1};
}

bool blend_follow(Blend *blend, const Mesh *mesh, Arena *arena)
{
    for (size_t k = 0; k < blend->count; k++) {
        Stiffness *stiffness = &blend->candidates[k].stiffness;
        double *lambda = arena_doubles(arena, mesh->count);
        if (!lambda)
            return false;
        for (size_t j = 0; j < mesh->count; j++)
            lambda[j] = stiffness->lambda[mesh->pieces[j].parent];
        stiffness->lambda = lambda;
    }
    return true;
}

/* Mixes in a cubic that is to have `share` of the result. Their spread adds to the covariance. */
static void mix(Cubic *mixture, const Cubic *cubic, double share, double variance)
{
    double apart[4];
    for (int i = 0; i < 4; i++) {
        apart[i] = cubic->mean[i] - mixture->mean[i];
        mixture->mean[i] += share * apart[i];
    }
    for (int i = 0; i < 4; i++)
        for (int k = 0; k < 4; k++)
            mixture->covariance[i][k] +=
                share * (cubic->covariance[i][k] - mixture->covariance[i][k] +
                         (1 - share) * apart[i] * apart[k] / variance);
}

bool blend_fit(const Blend *blend, const Mesh *mesh)
{
    Arena arena = {0};
    Cubic *mixture = arena_zeroed(&arena, mesh->count, sizeof *mixture);
    double *freedom = arena_zeroed(&arena, mesh->count, sizeof *freedom), total = 0;
    bool allocated = mixture && freedom;
    for (size_t k = 0; allocated && k < blend->count; k++) {
        const Candidate *candidate = &blend->candidates[k];
        smoother_fit(mesh, candidate->stiffness);
        total += candidate->share;
        for (size_t j = 0; j < mesh->count; j++) {
            mix(&mixture[j], &mesh->cubics[j], candidate->share / total, blend->variance);
            freedom[j] += candidate->share * mesh->freedom[j];
        }
    }
    if (allocated) {
        memcpy(mesh->cubics, mixture, mesh->count * sizeof *mixture);
        memcpy(mesh->freedom, freedom, mesh->count * sizeof *freedom);
    }
    arena_free(&arena);
    return allocated;
}
