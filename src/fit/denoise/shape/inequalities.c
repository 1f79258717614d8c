/* Mehrotra's predictor-corrector method (Nocedal and Wright, section 16.6). Each Newton step is a
 * smoothing problem in which every inequality stands as one more weighted equation. */
#include "fit/denoise/shape/inequalities.h"

#include <string.h>

enum { TRUSTED_STEPS = 15, MAX_STEPS = 100 };

/* A proximal term on the multipliers. It caps the weights, so that rounding errors stay small. */
#define PROXIMITY 1e-14

/* The iteration ends when this share of the first violations is left, and slack * multiplier is
 * this share of the points' weight. Flat stretches are then flat to about 1e-12. */
#define FEASIBLE 1e-14
#define LEAST_GAP 1e-26

typedef struct {
    double scale; /* of the inequality, such that its variance without the others is about 1 */
    double slack, multiplier;
    double slack_step, multiplier_step;
    double weight, target; /* of its equation */
} Pair;

typedef struct {
    const Mesh *mesh;
    Stiffness stiffness;
    Inequalities inequalities;
    Pair *pairs;
    Triangle *equations;
    double (*curve)[4];
} Programme;

static double excess(const Programme *programme, size_t k)
{
    const Inequality *inequality = &programme->inequalities.item[k];
    const Cubic *cubic = &programme->mesh->cubics[inequality->piece];
    return (dot(inequality->row, cubic->mean) - inequality->least) * programme->pairs[k].scale;
}

/* Starts from the fit without inequalities. Returns the size of the first slacks, or 0 if that
 * fit breaks none. */
static double start(const Programme *programme)
{
    const Mesh *mesh = programme->mesh;
    smoother_fit(mesh, programme->stiffness);
    for (size_t j = 0; j < mesh->count; j++)
        memcpy(programme->curve[j], mesh->cubics[j].mean, sizeof programme->curve[j]);
    double worst = 0;
    for (size_t k = 0; k < programme->inequalities.count; k++) {
        const Inequality *inequality = &programme->inequalities.item[k];
        double variance = cubic_variance(&mesh->cubics[inequality->piece], inequality->row);
        variance = smaller(variance, mesh->observations / mesh->weight * inequality->reach *
                                         inequality->reach);
        programme->pairs[k].scale = 1 / sqrt(larger(variance, 1e-9 / mesh->weight));
        worst = larger(worst, -excess(programme, k));
    }
    if (worst == 0)
        return 0;
    worst = larger(worst, 1e-3 * sqrt(mesh->weight));
    for (size_t k = 0; k < programme->inequalities.count; k++) {
        Pair *pair = &programme->pairs[k];
        pair->slack = larger(excess(programme, k), 0) + worst;
        pair->multiplier = worst * worst / pair->slack;
    }
    return worst;
}

/* The step towards slack * multiplier = `centre`; a corrector allows for the predictor's error.
 * Returns the longest share of the step that keeps all pairs positive. */
static double newton_step(const Programme *programme, double centre, bool corrector)
{
    const Mesh *mesh = programme->mesh;
    memcpy(programme->equations, mesh->equations, mesh->count * sizeof(Triangle));
    for (size_t k = 0; k < programme->inequalities.count; k++) {
        const Inequality *inequality = &programme->inequalities.item[k];
        Pair *pair = &programme->pairs[k];
        double product = centre - (corrector ? pair->slack_step * pair->multiplier_step : 0);
        double slack = pair->slack + PROXIMITY * pair->multiplier;
        pair->weight = pair->multiplier / slack;
        pair->target = slack + product / pair->multiplier;
        const double *row = inequality->row;
        double equation[] = {row[0], row[1], row[2], row[3],
                             inequality->least + pair->target / pair->scale};
        triangle_add(&programme->equations[inequality->piece], equation,
                     pair->weight * pair->scale * pair->scale, 0);
    }
    smoother_solve(mesh, programme->equations, programme->stiffness);
    double fastest = 0;
    for (size_t k = 0; k < programme->inequalities.count; k++) {
        Pair *pair = &programme->pairs[k];
        double reached = excess(programme, k);
        pair->multiplier_step = pair->weight * (pair->target - reached) - pair->multiplier;
        pair->slack_step = reached - pair->slack + PROXIMITY * pair->multiplier_step;
        fastest = larger(fastest, larger(-pair->slack_step / pair->slack,
                                         -pair->multiplier_step / pair->multiplier));
    }
    return 1 / fastest;
}

/* The mean of slack * multiplier after a share of the step. */
static double gap_after(const Programme *programme, double share)
{
    double sum = 0;
    for (size_t k = 0; k < programme->inequalities.count; k++) {
        const Pair *pair = &programme->pairs[k];
        sum += (pair->slack + share * pair->slack_step) *
               (pair->multiplier + share * pair->multiplier_step);
    }
    return sum / (double)programme->inequalities.count;
}

static void advance(const Programme *programme, double share)
{
    for (size_t k = 0; k < programme->inequalities.count; k++) {
        Pair *pair = &programme->pairs[k];
        pair->slack += share * pair->slack_step;
        pair->multiplier += share * pair->multiplier_step;
    }
    for (size_t j = 0; j < programme->mesh->count; j++)
        for (int i = 0; i < 4; i++)
            programme->curve[j][i] +=
                share * (programme->mesh->cubics[j].mean[i] - programme->curve[j][i]);
}

static void iterate(const Programme *programme)
{
    double worst = start(programme), infeasible = 1, gap = worst * worst;
    for (int step = 0; worst > 0 && step < MAX_STEPS; step++) {
        double predicted = gap_after(programme, smaller(newton_step(programme, 0, false), 1)) / gap;
        double centre = gap * smaller(predicted * predicted * predicted, 1);
        double share = smaller(0.995 * newton_step(programme, centre, true), 1);
        /* The corrector can make the method cycle. A plain step along the central path cannot. */
        if (step >= TRUSTED_STEPS && gap_after(programme, share) > gap)
            share = smaller(0.9 * newton_step(programme, 0.3 * gap, false), 1);
        /* Near the end, a short step means that rounding has taken over. */
        bool nearly = infeasible < FEASIBLE && gap < 1e-18 * worst * worst;
        if (!(share > (nearly ? 0.1 : 1e-10)))
            break;
        advance(programme, share);
        gap = gap_after(programme, 0);
        infeasible *= 1 - share;
        if (infeasible < FEASIBLE && gap < LEAST_GAP * programme->mesh->weight)
            break;
    }
}

bool inequalities_solve(const Mesh *mesh, Stiffness stiffness, Inequalities inequalities,
                        double share, double (*sum)[4])
{
    Arena arena = {0};
    Programme programme = {mesh,
                           stiffness,
                           inequalities,
                           arena_get(&arena, inequalities.count, sizeof(Pair)),
                           arena_get(&arena, mesh->count, sizeof(Triangle)),
                           arena_get(&arena, mesh->count, sizeof *sum)};
    bool allocated = programme.pairs && programme.equations && programme.curve;
    if (allocated)
        iterate(&programme);
    for (size_t j = 0; allocated && j < mesh->count; j++)
        for (int i = 0; i < 4; i++)
            sum[j][i] += share * programme.curve[j][i];
    arena_free(&arena);
    return allocated;
}
