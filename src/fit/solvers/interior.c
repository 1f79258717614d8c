#include "fit/solvers/interior.h"

#include "base/numeric.h"

enum { TRUSTED_STEPS = 15, MAX_STEPS = 100 };

/* A proximal term on the multipliers. It caps the weights, so that rounding errors stay small. */
#define PROXIMITY 1e-14

/* The iteration goes on while more than this share of the first violations is left. */
#define FEASIBLE 1e-14

/* Returns the size of the first slacks, or 0 if no inequality is broken. */
static double start(const InteriorProgramme *programme)
{
    double worst = 0;
    for (size_t k = 0; k < programme->count; k++)
        worst = larger(worst, -programme->pairs[k].excess);
    if (worst == 0)
        return 0;
    worst = larger(worst, 1e-3 * sqrt(programme->weight));
    for (size_t k = 0; k < programme->count; k++) {
        InteriorPair *pair = &programme->pairs[k];
        pair->slack = larger(pair->excess, 0) + worst;
        pair->multiplier = worst * worst / pair->slack;
    }
    return worst;
}

/* The step towards slack * multiplier = `centre`; a corrector allows for the predictor's error.
 * Returns the longest share of the step that keeps all pairs positive. */
static double newton_step(const InteriorProgramme *programme, double centre, bool corrector)
{
    for (size_t k = 0; k < programme->count; k++) {
        InteriorPair *pair = &programme->pairs[k];
        double product = centre - (corrector ? pair->slack_step * pair->multiplier_step : 0);
        double slack = pair->slack + PROXIMITY * pair->multiplier;
        pair->weight = pair->multiplier / slack;
        pair->target = slack + product / pair->multiplier;
    }
    programme->solve(programme->context);
    double fastest = 0;
    for (size_t k = 0; k < programme->count; k++) {
        InteriorPair *pair = &programme->pairs[k];
        pair->multiplier_step = pair->weight * (pair->target - pair->excess) - pair->multiplier;
        pair->slack_step = pair->excess - pair->slack + PROXIMITY * pair->multiplier_step;
        fastest = larger(fastest, larger(-pair->slack_step / pair->slack,
                                         -pair->multiplier_step / pair->multiplier));
    }
    return 1 / fastest;
}

/* The mean of slack * multiplier after a share of the step. */
static double gap_after(const InteriorProgramme *programme, double share)
{
    double sum = 0;
    for (size_t k = 0; k < programme->count; k++) {
        const InteriorPair *pair = &programme->pairs[k];
        sum += (pair->slack + share * pair->slack_step) *
               (pair->multiplier + share * pair->multiplier_step);
    }
    return sum / (double)programme->count;
}

static void advance(const InteriorProgramme *programme, double share)
{
    for (size_t k = 0; k < programme->count; k++) {
        InteriorPair *pair = &programme->pairs[k];
        pair->slack += share * pair->slack_step;
        pair->multiplier += share * pair->multiplier_step;
    }
    programme->advance(programme->context, share);
}

bool interior_solve(const InteriorProgramme *programme)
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
        if (infeasible < FEASIBLE && gap < programme->least_gap * programme->weight)
            break;
    }
    return worst == 0 || (infeasible < 1e3 * FEASIBLE && gap < 1e-14 * programme->weight);
}
