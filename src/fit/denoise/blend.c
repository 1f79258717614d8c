#include "fit/denoise/blend.h"

#include "fit/denoise/stiffness.h"

#include <string.h>

/* The covariances take the stiffness as known. This factor allows for its having been chosen; with
 * it, bands have their stated coverage in tests/bench/accuracy.py. */
#define CHOICE_DOUBT 1.15

int highest_order(const Mesh *mesh)
{
    double sites = smaller((double)mesh->count + 1, mesh->observations);
    return sites < 7 ? 2 : sites < 12 || mesh->points->periodic ? 3 : 4;
}

static Candidate *add(Blend *blend, const Mesh *mesh, int order, Arena *arena)
{
    Candidate *candidate = &blend->candidates[blend->count++];
    *candidate = (Candidate){.stiffness = {order, arena_doubles(arena, mesh->count)}};
    return candidate->stiffness.lambda ? candidate : NULL;
}

/* Whether a piece of the latest fit strays further from the data than they are wide. */
static bool is_wild(const Mesh *mesh, size_t j)
{
    for (int quarter = 0; quarter <= 4; quarter++) {
        double x = mesh->pieces[j].width * quarter / 4;
        if (!(fabs(dot(mesh->cubics[j].mean, (double[]){1, x, x * x, x * x * x})) < 3))
            return true;
    }
    return false;
}

/* Across a wide gap a slope can carry the curve far away. Order 2 is cured by stiffening the gap;
 * a higher order is not, and so loses its place. */
static void tame(Candidate *candidate, const Mesh *mesh)
{
    enum { MAX_ROUNDS = 40 };
    for (int round = 0; round < MAX_ROUNDS; round++) {
        size_t wild = 0;
        for (size_t j = 0; j < mesh->count; j++) {
            const Piece *piece = &mesh->pieces[j];
            if (piece->width * (double)mesh->count > 1 && is_wild(mesh, j)) {
                candidate->stiffness.lambda[j] *= 10;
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
    stiffness_global(mesh, global->stiffness, by_spacing);
    global->outcome = smoother_fit(mesh, global->stiffness);
    memcpy(local->stiffness.lambda, global->stiffness.lambda, mesh->count * sizeof(double));
    tame(global, mesh);
    local->outcome = stiffness_adapt(mesh, local->stiffness, work);
    local->adapted = true;
    tame(local, mesh);
    return true;
}

/* That of the candidate with the best generalised cross-validation score. */
static double common_variance(const Blend *blend, const Mesh *mesh)
{
    double least = HUGE_VAL, best = 1, count = mesh->observations;
    for (size_t k = 0; k < blend->count; k++) {
        const Candidate *candidate = &blend->candidates[k];
        double variance = noise_variance(mesh, candidate->outcome), df = candidate->outcome.df;
        double score =
            variance / larger(count - df, 1e-12) * (1 + 1 * candidate->adapted * df / count);
        if (score < least) {
            least = score;
            best = variance;
        }
    }
    return best;
}

/* Akaike weights, from Mallows's Cp. An adapted stiffness has seen the noise, so its degrees of
 * freedom cost more. */
static void share_out(Blend *blend, const Mesh *mesh)
{
    double scores[MAX_CANDIDATES], least = HUGE_VAL, total = 0;
    double variance = common_variance(blend, mesh);
    for (size_t k = 0; k < blend->count; k++) {
        const Candidate *candidate = &blend->candidates[k];
        double price = candidate->adapted ? 2.3 : 2;
        scores[k] = candidate->outcome.squares / variance + price * candidate->outcome.df +
                    14 * sqrt(candidate->outcome.df) + candidate->adapted * 0 +
                    0 * candidate->stiffness.order;
        scores[k] = candidate->wild ? HUGE_VAL : scores[k];
        least = smaller(scores[k], least);
    }
    for (size_t k = 0; k < blend->count; k++) {
        double share = exp((least - scores[k]) / 4);
        total += blend->candidates[k].share = share > 0.05 ? share : 0;
    }
    size_t kept = 0;
    for (size_t k = 0; k < blend->count; k++) {
        Candidate candidate = blend->candidates[k];
        if (candidate.share == 0)
            continue;
        candidate.share /= total;
        blend->variance += candidate.share * noise_variance(mesh, candidate.outcome);
        blend->df += candidate.share * candidate.outcome.df;
        blend->candidates[kept++] = candidate;
    }
    blend->count = kept;
}

bool blend_choose(Blend *blend, const Mesh *mesh, Arena *arena)
{
    *blend = (Blend){.doubt = CHOICE_DOUBT};
    double *work = arena_doubles(arena, 3 * mesh->count);
    if (!work)
        return false;
    int highest = highest_order(mesh);
    bool uneven = spacing_is_uneven(mesh);
    for (int order = 2; order <= highest; order++)
        if (!add_order(blend, mesh, order, false, work, arena) ||
            (uneven && order < 4 && !add_order(blend, mesh, order, true, work, arena)))
            return false;
    share_out(blend, mesh);
    return true;
}

void blend_single(Blend *blend, const Mesh *mesh, Stiffness stiffness)
{
    Outcome outcome = smoother_fit(mesh, stiffness);
    *blend = (Blend){.count = 1,
                     .candidates = {{stiffness, outcome, .share = 1}},
                     .variance = noise_variance(mesh, outcome),
                     .df = outcome.df,
                     .doubt = 1};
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

/* Mixes in a cubic that is to have `share` of the result. Their disagreement adds to the doubt. */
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
