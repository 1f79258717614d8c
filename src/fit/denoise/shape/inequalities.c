/* Each Newton step of the interior-point method is a smoothing problem. */
#include "fit/denoise/shape/inequalities.h"

#include "fit/solvers/interior.h"

#include <string.h>

typedef struct {
    const Mesh *mesh;
    Stiffness stiffness;
    Inequalities inequalities;
    InteriorPair *pairs;
    double *scales; /* of the inequalities */
    Triangle *equations;
    double (*curve)[4];
} Programme;

static void set_excesses(const Programme *programme)
{
    for (size_t k = 0; k < programme->inequalities.count; k++) {
        const Inequality *inequality = &programme->inequalities.item[k];
        const Cubic *cubic = &programme->mesh->cubics[inequality->piece];
        programme->pairs[k].excess =
            (dot(inequality->row, cubic->mean) - inequality->least) * programme->scales[k];
    }
}

/* Starts from the fit without inequalities. */
static void start(const Programme *programme)
{
    const Mesh *mesh = programme->mesh;
    smoother_fit(mesh, programme->stiffness);
    for (size_t j = 0; j < mesh->count; j++)
        memcpy(programme->curve[j], mesh->cubics[j].mean, sizeof programme->curve[j]);
    for (size_t k = 0; k < programme->inequalities.count; k++) {
        const Inequality *inequality = &programme->inequalities.item[k];
        double variance = cubic_variance(&mesh->cubics[inequality->piece], inequality->row);
        variance = smaller(variance, mesh->observations / mesh->weight * inequality->reach *
                                         inequality->reach);
        programme->scales[k] = 1 / sqrt(larger(variance, 1e-9 / mesh->weight));
    }
    set_excesses(programme);
}

static void solve_with_pairs(void *context)
{
    const Programme *programme = context;
    const Mesh *mesh = programme->mesh;
    memcpy(programme->equations, mesh->equations, mesh->count * sizeof(Triangle));
    for (size_t k = 0; k < programme->inequalities.count; k++) {
        const Inequality *inequality = &programme->inequalities.item[k];
        const InteriorPair *pair = &programme->pairs[k];
        const double *row = inequality->row, scale = programme->scales[k];
        double equation[] = {row[0], row[1], row[2], row[3],
                             inequality->least + pair->target / scale};
        triangle_add(&programme->equations[inequality->piece], equation,
                     pair->weight * scale * scale, 0);
    }
    smoother_solve(mesh, programme->equations, programme->stiffness);
    set_excesses(programme);
}

static void advance(void *context, double share)
{
    const Programme *programme = context;
    for (size_t j = 0; j < programme->mesh->count; j++)
        for (int i = 0; i < 4; i++)
            programme->curve[j][i] +=
                share * (programme->mesh->cubics[j].mean[i] - programme->curve[j][i]);
}

bool inequalities_solve(const Mesh *mesh, Stiffness stiffness, Inequalities inequalities,
                        double share, double (*sum)[4], bool *settled)
{
    Arena arena = {0};
    Programme programme = {mesh,
                           stiffness,
                           inequalities,
                           arena_get(&arena, inequalities.count, sizeof(InteriorPair)),
                           arena_doubles(&arena, inequalities.count),
                           arena_get(&arena, mesh->count, sizeof(Triangle)),
                           arena_get(&arena, mesh->count, sizeof *sum)};
    bool allocated = programme.pairs && programme.scales && programme.equations && programme.curve;
    if (allocated) {
        start(&programme);
        *settled &= interior_solve(&(InteriorProgramme){inequalities.count, programme.pairs,
                                                        mesh->weight, INTERIOR_EXACT, &programme,
                                                        solve_with_pairs, advance});
    }
    for (size_t j = 0; allocated && j < mesh->count; j++)
        for (int i = 0; i < 4; i++)
            sum[j][i] += share * programme.curve[j][i];
    arena_free(&arena);
    return allocated;
}
