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

bool refit(const Task *task, Draft *draft)
{
    size_t terms = task_terms(task), count = draft->pieces * terms;
    double *t = shelf_get(task->shop, &task->shop->misses, 3 * count, sizeof(double));
    if (!t)
        return false;
    double *y = t + count, *weight = y + count;
    for (size_t i = 0; i < count; i++) {
        double across = (double)(2 * (i % terms) + 1) / (double)terms;
        t[i] = draft->breaks[i / terms] + across * draft_half_width(draft, i / terms);
        weight[i] = 1;
    }
    Task copy = *task;
    copy.sites = (Sites){count, t, y, weight};
    copy.careful = true;
    draft_values(task, draft, &copy.sites, y);
    return squares_fit(&copy, draft);
}

/* A curve can pass a corridor with few pieces by swinging wildly between the sites. Returns how far
 * a piece goes beyond the y around it, over how far it may: by their own range. */
static double swing_of(const Task *task, const Draft *draft, size_t piece, SiteRange range)
{
    Extent values = values_around(task, range);
    const double *terms = draft_terms(task, draft, piece);
    double beyond = 0;
    for (int step = -2 * task->degree; step <= 2 * task->degree; step++) {
        double s = step / (2.0 * task->degree), value = 0;
        for (int k = task->degree; k >= 0; k--)
            value = value * s + terms[k];
        beyond = larger(beyond, larger(values.low - value, value - values.high));
    }
    return beyond / (values.high - values.low + 4 * task->tolerance);
}

static bool is_inside(const Task *task, Draft *draft)
{
    SiteRange range = {0};
    for (size_t j = 0; draft->worst <= inside_limit(task) && j < draft->pieces; j++) {
        range = sites_of_piece(&task->sites, draft, j, range);
        double swing = swing_of(task, draft, j, range);
        if (swing > 1)
            draft->worst = draft->norm = swing;
    }
    return draft->worst <= inside_limit(task);
}

bool reach(const Task *task, Draft *draft, const Draft *guide, ReachEffort effort)
{
    draft->norm = draft->worst = HUGE_VAL;
    if (!(guide ? follow(task, draft, guide) : squares_fit(task, draft)))
        return false;
    if (effort == REACH_SQUARES)
        return draft_is_inside(task, draft);
    int first = effort == REACH_FIXED ? 4 : 2;
    for (int power = guide ? 8 : first; power <= HIGHEST_POWER; power *= 2) {
        double bound = descend(task, draft,
                               (Descent){.power = power,
                                         .steps = 10,
                                         .least_gain = 0.05 / power,
                                         .enough = inside_limit(task),
                                         .fixed = effort == REACH_FIXED});
        draft->norm = sqrt(bound * draft->worst);
        if (draft->worst <= inside_limit(task) || bound > 1 + 1.0 / power)
            break;
    }
    return is_inside(task, draft);
}

bool draft_is_inside(const Task *task, Draft *draft)
{
    return draft_measure(task, draft, 2) && is_inside(task, draft);
}

double *piece_errors(const Task *task, const Draft *draft, Shelf *shelf)
{
    const Sites *sites = &task->sites;
    Draft measured = *draft;
    double *error = shelf_get(task->shop, shelf, draft->pieces, sizeof(double));
    const double *miss = draft_measure(task, &measured, 2);
    SiteRange range = {0};
    for (size_t j = 0; error && miss && j < draft->pieces; j++) {
        double worst = 0;
        range = sites_of_piece(sites, draft, j, range);
        for (size_t i = range.first; i < range.end; i++)
            worst = larger(worst, sites->weight[i] * miss[i] * miss[i]);
        double swing = swing_of(task, draft, j, range);
        error[j] = larger(sqrt(worst), swing > 1 ? swing : 0);
    }
    return miss ? error : NULL;
}
