/* The worst residual is the limit of the norms of ever higher power (Polya's algorithm). Unlike the
 * worst residual itself, those are smooth, and every part of the curve has a say in them. */
#include "fit/piecewise/tolerance/reach.h"

#include "fit/piecewise/solver/descent.h"
#include "fit/piecewise/solver/squares.h"

enum { HIGHEST_POWER = 2048 };

static bool follow(const Task *task, Draft *draft, const Draft *guide)
{
    Task copy = *task;
    double *values = shelf_get(task->shop, &task->shop->misses, task->sites.count, sizeof(double));
    if (!values)
        return false;
    draft_values(task, guide, &task->sites, values);
    copy.sites.y = values;
    return squares_fit(&copy, draft);
}

bool reach(const Task *task, Draft *draft, const Draft *guide, ReachEffort effort)
{
    draft->norm = draft->worst = HUGE_VAL;
    if (!(guide ? follow(task, draft, guide) : squares_fit(task, draft)))
        return false;
    if (effort == REACH_SQUARES)
        return draft_measure(task, draft, 2) && draft->worst <= INSIDE;
    for (int power = guide                   ? 8
                     : effort == REACH_FIXED ? 4
                                             : 2;
         power <= HIGHEST_POWER; power *= 2) {
        double bound = descend(task, draft,
                               (Descent){.power = power,
                                         .steps = 10,
                                         .least_gain = 0.05 / power,
                                         .enough = INSIDE,
                                         .fixed = effort == REACH_FIXED});
        draft->norm = sqrt(bound * draft->worst);
        if (draft->worst <= INSIDE || bound > 1 + 1.0 / power)
            break;
    }
    return draft->worst <= INSIDE;
}

double *piece_errors(const Task *task, Draft *draft, Shelf *shelf)
{
    const Sites *sites = &task->sites;
    double *error = shelf_get(task->shop, shelf, draft->pieces, sizeof(double));
    const double *miss = draft_measure(task, draft, 2);
    SiteRange range = {0};
    for (size_t j = 0; error && miss && j < draft->pieces; j++) {
        double worst = 0;
        range = sites_of_piece(sites, draft, j, range);
        for (size_t i = range.first; i < range.end; i++)
            worst = larger(worst, sites->weight[i] * miss[i] * miss[i]);
        error[j] = sqrt(worst);
    }
    return miss ? error : NULL;
}
