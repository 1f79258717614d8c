#include "fit/denoise/tuning/pilot.h"

/* Whether a fit passes through nearly all the points, and finds noise of under 1% of their spread.
 */
static bool interpolates(const Mesh *mesh, Outcome outcome, double variance)
{
    return outcome.df > 0.9 * mesh->observations &&
           variance * mesh->observations < 1e-4 * mesh->line_squares;
}

bool pilot_fit(Pilot *pilot, Mesh *mesh, int order, Scope scope)
{
    Candidates candidates = {0};
    double *lambda = arena_doubles(&candidates.arena, mesh->count);
    mesh_gather(mesh);
    order = order < highest_order(mesh) ? order : highest_order(mesh);
    bool done = lambda && candidates_add(&candidates, mesh, order, scope);
    if (done) {
        const Candidate *best = candidates_best(&candidates, 0);
        Outcome outcome = smoother_fit(mesh, candidate_stiffness(best, mesh, lambda));
        *pilot =
            (Pilot){candidates_deviance(&candidates), outcome.df, best->variance,
                    fit_is_exact(mesh, outcome) || interpolates(mesh, outcome, best->variance)};
    }
    candidates_free(&candidates);
    return done;
}
