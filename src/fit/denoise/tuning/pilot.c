#include "fit/denoise/tuning/pilot.h"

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
        *pilot = (Pilot){candidates_deviance(&candidates), outcome.df, best->variance,
                         fit_is_exact(mesh, outcome)};
    }
    candidates_free(&candidates);
    return done;
}
