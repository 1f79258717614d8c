#include "fit/denoise/blend.h"

#include "fit/denoise/stiffness.h"

#include <string.h>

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

static bool add_order(Blend *blend, const Mesh *mesh, int order, bool by_spacing, double *work,
                      Arena *arena)
{
    Candidate *global = add(blend, mesh, order, arena), *local = add(blend, mesh, order, arena);
    if (!global || !local)
        return false;
    stiffness_global(mesh, global->stiffness, by_spacing);
    global->outcome = smoother_fit(mesh, global->stiffness);
    memcpy(local->stiffness.lambda, global->stiffness.lambda, mesh->count * sizeof(double));
    local->outcome = stiffness_adapt(mesh, local->stiffness, work);
    local->adapted = true;
    return true;
}

/* Akaike weights, from Mallows's Cp. An adapted stiffness has seen the noise, so its degrees of
 * freedom cost more. */
static void share_out(Blend *blend, const Mesh *mesh)
{
    double scores[MAX_CANDIDATES], variances[MAX_CANDIDATES], least = HUGE_VAL, total = 0;
    for (size_t k = 0; k < blend->count; k++)
        variances[k] = noise_variance(mesh, blend->candidates[k].outcome);
    double variance = select_rank(variances, blend->count, 1);
    for (size_t k = 0; k < blend->count; k++) {
        const Candidate *candidate = &blend->candidates[k];
        double price = candidate->adapted ? 2.5 : 2;
        scores[k] = candidate->outcome.squares / variance + price * candidate->outcome.df +
                    candidate->adapted * 0 + 0 * candidate->stiffness.order;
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
    *blend = (Blend){0};
    double *work = arena_doubles(arena, 3 * mesh->count);
    if (!work)
        return false;
    int highest = highest_order(mesh);
    for (int order = 2; order <= highest; order++)
        if (!add_order(blend, mesh, order, false, work, arena))
            return false;
    if (spacing_is_uneven(mesh) && !add_order(blend, mesh, highest > 2 ? 3 : 2, true, work, arena))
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
                     .df = outcome.df};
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
