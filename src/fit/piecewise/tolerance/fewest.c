/* Broken lines have an exact method. For all else, pieces are split until the curve is inside its
 * corridor, and then pruned. Of many sites, only a working set takes part in that: an even sample
 * at first, and then every site that is found to be locally the worst (Remez's exchange). */
#include "fit/piecewise/tolerance/fewest.h"

#include "fit/pieces.h"
#include "fit/piecewise/moves.h"
#include "fit/piecewise/solver/descent.h"
#include "fit/piecewise/solver/squares.h"
#include "fit/piecewise/tolerance/links.h"
#include "fit/piecewise/tolerance/prune.h"
#include "fit/piecewise/tolerance/reach.h"
#include "fit/piecewise/unitless.h"

#include <string.h>

/* The even sample of the working set: at first, and for each coefficient of a piece. */
enum { FIRST_SITES = 500, SITES_PER_TERM = 2 };

/* Each piece offers the working set the extremes of so many blocks for each coefficient. */
enum { BLOCKS_PER_TERM = 6 };

/* From the first count on, pruning keeps a margin. From the second, only least squares is cheap. */
enum { MANY_PIECES = 200, HUGE_PIECES = 20000 };

enum { MAX_SPLITS = 100, PRUNINGS = 4 };

/* So many splits in a row may leave the curve barely outside. More mean that the corridor has no
 * room, as for a rising curve within 0.5 of both (0, 1) and (1, 0). */
enum { MAX_GRAZES = 8 };

/* The work after which no more is spent on saving pieces. */
#define SEARCH_WORK 2e9

typedef struct {
    Task whole, task; /* on all the sites, and on the working set */
    bool *working;    /* for each site, or NULL if they all are */
    size_t sampled;   /* how many of them at least are evenly spread */
    Draft *draft, unsplit, best;
    Shelf errors, sites, flags;
    Pruner pruner;
} Fewest;

static bool gather_working_set(Fewest *self)
{
    const Sites *all = &self->whole.sites;
    size_t count = 0;
    for (size_t i = 0; i < all->count; i++)
        count += self->working[i];
    if (count > all->count / 2) {
        self->working = NULL;
        self->task.sites = *all;
        return true;
    }
    double *t = shelf_get(self->task.shop, &self->sites, 3 * count, sizeof(double));
    if (!t)
        return false;
    double *y = t + count, *weight = y + count;
    for (size_t i = 0, k = 0; i < all->count; i++) {
        if (self->working[i]) {
            t[k] = all->t[i];
            y[k] = all->y[i];
            weight[k++] = all->weight[i];
        }
    }
    self->task.sites = (Sites){count, t, y, weight};
    return true;
}

/* Makes sure of an even sample of at least so many sites. */
static bool sample_sites(Fewest *self, size_t count)
{
    size_t all = self->whole.sites.count;
    if (!self->working || count <= self->sampled)
        return true;
    self->sampled = 2 * count;
    size_t stride = (size_t)1 << ilogb(larger((double)all / (double)self->sampled, 1));
    for (size_t i = 0; i < all; i += stride)
        self->working[i] = true;
    self->working[all - 1] = true;
    return gather_working_set(self);
}

/* Adds the highest and the lowest residual of some sites, if they are nearly outside. */
static void enlist_extremes(const Fewest *self, const double *miss, size_t first, size_t end)
{
    const double *weight = self->whole.sites.weight;
    Extent worst = {-0.9, 0.9};
    size_t lowest = NO_POINT, highest = NO_POINT;
    for (size_t i = first; i < end; i++) {
        double square = weight[i] * miss[i] * fabs(miss[i]);
        lowest = square < worst.low ? i : lowest;
        highest = square > worst.high ? i : highest;
        worst = extent_including(worst, square);
    }
    if (lowest != NO_POINT)
        self->working[lowest] = true;
    if (highest != NO_POINT)
        self->working[highest] = true;
}

/* Whether the curve is inside at all the sites. If it is not, the working set grows. */
static bool holds_everywhere(Fewest *self)
{
    Draft *draft = self->draft;
    const double *miss = self->working ? draft_measure(&self->whole, draft, 2) : NULL;
    if (!miss || draft->worst <= inside_limit(&self->whole))
        return true;
    SiteRange range = {0};
    for (size_t j = 0; j < draft->pieces; j++) {
        range = sites_of_piece(&self->whole.sites, draft, j, range);
        size_t block = 1 + (range.end - range.first) / (BLOCKS_PER_TERM * task_terms(&self->task));
        for (size_t i = range.first; i < range.end; i += block)
            enlist_extremes(self, miss, i, fewer(i + block, range.end));
    }
    self->task.shop->work += 3 * (double)self->whole.sites.count;
    return !gather_working_set(self);
}

/* Marks the pieces to split with an infinite error. A piece may be outside only because a neighbour
 * drags it there, so one that is much better than a neighbour waits. Around a lone site, breaks are
 * needed on both sides. */
static void mark_pieces(const Fewest *self, double *error, double least)
{
    const Draft *draft = self->draft;
    SiteRange range = {0};
    double before = 0;
    for (size_t j = 0, until = 0; j < draft->pieces; j++) {
        range = sites_of_piece(&self->task.sites, draft, j, range);
        double own = error[j], beside = larger(before, j + 1 < draft->pieces ? error[j + 1] : 0);
        bool outside = own > least && own >= 0.6 * beside;
        if (outside && range.end - range.first < 2) {
            error[j - (j > 0)] = HUGE_VAL;
            until = j + 2;
        }
        error[j] = outside || j < until ? HUGE_VAL : 0;
        before = own;
    }
}

/* Splits the pieces that are outside, and leaves the curve as it was in `self->unsplit`. With a
 * `share` above 0, only those that are so much of the way to the worst. If the demands could not
 * be met at all, the end pieces are split. */
static bool split_pieces(Fewest *self, double share)
{
    const Task *task = &self->task;
    Draft *draft = self->draft, *split = &self->unsplit;
    size_t pieces = draft->pieces, count = 0;
    double *error = isfinite(draft->worst) ? piece_errors(task, draft, &self->errors) : NULL;
    if (error)
        mark_pieces(self, error,
                    (1 - share) * inside_limit(task) + share * extent_of(error, pieces).high);
    if (!draft_reset(task, split, 2 * pieces))
        return false;
    SiteRange range = {0};
    for (size_t j = 0; j < pieces; j++) {
        range = sites_of_piece(&task->sites, draft, j, range);
        bool marked = error ? isinf(error[j]) : j == 0 || j + 1 == pieces;
        double middle = piece_middle(&task->sites, draft, j, error ? range : (SiteRange){0});
        split->breaks[count++] = draft->breaks[j];
        if (marked && middle > draft->breaks[j] && middle < draft->breaks[j + 1])
            split->breaks[count++] = middle;
    }
    split->breaks[split->pieces = count] = task->stop;
    draft_swap(draft, split);
    return count > pieces && count < 4 * task_terms(task) * (task->sites.count + 8);
}

/* Splits pieces until the curve is inside at every site. A draft that is `nearly` there already
 * guides the fit, and gets few more pieces at first. */
static bool get_inside(Fewest *self, bool nearly)
{
    const Task *task = &self->task;
    Draft *draft = self->draft;
    double share = nearly ? 0.9 : 0;
    if (nearly && !draft_copy(task, &self->unsplit, draft))
        return false;
    for (int splits = 0, grazes = 0; splits < MAX_SPLITS && grazes < MAX_GRAZES;) {
        bool slides =
            task->shop->work < SEARCH_WORK * (nearly ? 1.1 : 0.1) && splits < MAX_SPLITS / 2;
        ReachEffort effort = task_has_shape(task) || nearly ? REACH_FIXED : REACH_SQUARES;
        bool guided = nearly && isfinite(self->unsplit.worst);
        if (!sample_sites(self, SITES_PER_TERM * task_terms(task) * draft->pieces))
            return false;
        if (!reach(task, draft, guided ? &self->unsplit : NULL, slides ? REACH_SLIDING : effort)) {
            grazes = draft->worst < inside_limit(task) + 1e-4 + task->margin ? grazes + 1 : 0;
            if (!split_pieces(self, share))
                return false;
            share *= share;
            splits++;
        } else if (holds_everywhere(self)) {
            return !task->shop->out_of_memory;
        } else if (!draft_copy(task, &self->unsplit, draft)) {
            return false;
        }
    }
    return false;
}

/* A pruned curve may be outside at sites that took no part, and need pieces back. With many pieces
 * that is sure to happen, and slow to mend, so a margin is kept. */
static bool split_and_prune(Fewest *self)
{
    Draft *draft = self->draft, *best = &self->best;
    if (!get_inside(self, false))
        return false;
    self->pruner.limit = SEARCH_WORK;
    for (int round = 0; round < PRUNINGS; round++) {
        Task task = self->task;
        task.margin += self->working && draft->pieces > MANY_PIECES ? 0.04 : 0;
        if (!draft_copy(&task, best, draft) || !prune(&self->pruner, &task, draft))
            return false;
        size_t pruned = draft->pieces;
        bool inside = holds_everywhere(self) || get_inside(self, true);
        if (inside && draft->pieces == pruned)
            break;
        if (!inside || draft->pieces > best->pieces)
            draft_swap(draft, best);
    }
    return true;
}

/* Turns the corridor into the task that `reach` asks for. Its arrays are taken over. */
static Task corridor_task(const Corridor *corridor, double tolerance)
{
    Task task = corridor->source->task;
    double *middle = corridor->low, *weight = corridor->high;
    double least = corridor_rounding(corridor), widest = 0;
    corridor_set(corridor, tolerance, 0, false);
    for (size_t i = 0; i < corridor->count; i++) {
        double half = larger((corridor->high[i] - corridor->low[i]) / 2, least);
        middle[i] = (corridor->high[i] + corridor->low[i]) / 2;
        weight[i] = 1 / (half * half);
        widest = larger(widest, half);
    }
    task.sites.y = middle;
    task.sites.weight = weight;
    task.tolerance = widest;
    task.restraint = 0.01;
    return task;
}

/* Links know nothing of slopes at the ends, nor of ends that lie beyond the sites. */
static bool links_suffice(const Task *task)
{
    const Sites *sites = &task->sites;
    bool beyond = sites->t[0] > task->start || sites->t[sites->count - 1] < task->stop;
    unsigned given = task->pin[0].given | task->pin[1].given;
    bool bounded = isfinite(task->bounds.low) || isfinite(task->bounds.high);
    return !(given & PIN_SLOPE) && !(beyond && (given || bounded));
}

/* Least squares is what most people expect, if it is good enough. It also gives data that lie on
 * a polynomial their own. */
static bool least_squares_suffice(Fewest *self, const Task *plain)
{
    Task careful = *plain;
    careful.careful = true;
    if (self->draft->pieces > MANY_PIECES || !draft_copy(plain, &self->best, self->draft) ||
        !squares_fit(&careful, &self->best) || !draft_is_inside(&self->whole, &self->best))
        return false;
    draft_swap(self->draft, &self->best);
    return true;
}

static bool take_task(Fewest *self, const Task *task)
{
    size_t count = task->sites.count;
    self->whole = self->task = *task;
    self->working = NULL;
    self->sampled = 0;
    if (count <= 8 * (size_t)FIRST_SITES)
        return true;
    if (!(self->working = shelf_get(task->shop, &self->flags, count, sizeof(bool))))
        return false;
    memset(self->working, 0, count * sizeof(bool));
    return sample_sites(self, FIRST_SITES);
}

/* The search is on a rounded copy. Its curve must then meet the true demands, and be inside the
 * true corridor. */
static bool search(Fewest *self, const Task *task, const Task *plain, bool *least_squares)
{
    Draft *draft = self->draft;
    UnitlessTask unitless;
    if (!unitless_create(&unitless, task) || !draft_reset(&unitless.task, draft, 1) ||
        !take_task(self, &unitless.task) || !split_and_prune(self) ||
        !unitless_restore(&unitless, draft) || !take_task(self, task))
        return false;
    *least_squares = least_squares_suffice(self, plain);
    return *least_squares || (refit(task, draft) && draft_is_inside(task, draft)) ||
           get_inside(self, draft->pieces < HUGE_PIECES);
}

bool fewest_pieces(const PiecewiseFit *source, Draft *draft, bool *least_squares)
{
    Fit *fit = source->fit;
    const Task *plain = &source->task;
    double tolerance = fit->settings.tolerance;
    Corridor corridor;
    if (!corridor_create(&corridor, source) || !corridor_check(&corridor, tolerance))
        return false;
    if (plain->degree == 1 && links_suffice(plain))
        return links_fit(&corridor, tolerance, draft);
    Task task = corridor_task(&corridor, tolerance);
    return search(&(Fewest){.draft = draft}, &task, plain, least_squares) ||
           FAIL_WITH_REMEDY(&fit->problem, NO_POINT, REMEDY_TOLERANCE_OR_DEMANDS,
                            "no curve of degree %d was found that meets all the demands within "
                            "this tolerance",
                            plain->degree);
}
