#include "fit/piecewise/squares/placer.h"

#include "fit/piecewise/moves.h"
#include "fit/piecewise/solver/descent.h"
#include "fit/piecewise/solver/squares.h"
#include "fit/piecewise/squares/bins.h"

enum { LEAST_BINS = 600, BINS_PER_PIECE = 24 };

/* A fit this close, as a share of the range of y, cannot be bettered. */
#define EXACT 1e-13

static size_t random_below(const Placer *self, size_t count)
{
    return (size_t)(workshop_random(self->task.shop) * (double)count);
}

/* Descends from the trial's breaks, and keeps the result if it is the best yet. */
static bool attempt(Placer *self)
{
    Draft *trial = &self->trial, *best = &self->best;
    double to_beat = best->pieces == trial->pieces ? best->norm : HUGE_VAL;
    if (squares_fit(&self->task, trial))
        descend(&self->task, trial,
                (Descent){.power = 2,
                          .steps = 40,
                          .least_gain = 1e-5,
                          .enough = EXACT,
                          .to_beat = isinf(to_beat) ? 0 : to_beat});
    else
        trial->norm = HUGE_VAL;
    bool better = best->pieces != trial->pieces || trial->norm < to_beat;
    if (better)
        draft_swap(best, trial);
    return better;
}

/* The running sums of the weights and of the weighted residuals of a draft, in pairs. */
static const double *sum_residuals(Placer *self, Draft *draft)
{
    const Sites *sites = &self->task.sites;
    double *sums = shelf_get(self->task.shop, &self->sums, 2 * sites->count + 2, sizeof(double));
    const double *miss = draft_measure(&self->task, draft, 2);
    if (!sums || !miss)
        return NULL;
    sums[0] = sums[1] = 0;
    for (size_t i = 0; i < sites->count; i++) {
        sums[2 * i + 2] = sums[2 * i] + sites->weight[i];
        sums[2 * i + 3] = sums[2 * i + 1] + sites->weight[i] * miss[i];
    }
    return sums;
}

/* Of some random stretches of sites, the one whose residuals lean most to one side. */
static Extent leaning_stretch(const Placer *self, const double *sums, size_t draws)
{
    size_t count = self->task.sites.count;
    double longest = larger((double)count / (double)self->best.pieces / 2, 2), most = -1;
    Extent chosen = {0, (double)count - 1};
    for (size_t draw = 0; draw < draws; draw++) {
        size_t length = fewer((size_t)pow(longest, workshop_random(self->task.shop)), count);
        size_t first = random_below(self, count - length + 1), end = first + length;
        double sum = sums[2 * end + 1] - sums[2 * first + 1];
        double lean = sum * sum / (sums[2 * end] - sums[2 * first] + DBL_MIN);
        if (lean > most) {
            most = lean;
            chosen =
                (Extent){larger((double)first - 1, 0.5), smaller((double)end, (double)count - 1.5)};
        }
    }
    return chosen;
}

static double place_in(const Placer *self, Extent stretch)
{
    double share = workshop_random(self->task.shop);
    return site_place(&self->task.sites, stretch.low + share * (stretch.high - stretch.low));
}

/* Of some random inner breaks, the one that does least. */
static size_t idle_break(const Placer *self, const Draft *draft, size_t draws)
{
    size_t chosen = 1;
    double least = HUGE_VAL;
    for (size_t draw = 0; draw < draws; draw++) {
        size_t at = 1 + random_below(self, draft->pieces - 1);
        double worth = break_worth(&self->task, draft, at);
        if (worth < least) {
            least = worth;
            chosen = at;
        }
    }
    return chosen;
}

/* Random breaks. Demands at an end may need one very near it, which `crowd` provides. */
static bool scatter_breaks(Placer *self, size_t pieces, bool crowd)
{
    const Task *task = &self->task;
    if (!draft_reset(task, &self->trial, pieces))
        return false;
    double *breaks = self->trial.breaks;
    for (size_t j = 1; j < pieces; j++) {
        double share = ((double)j - 1 + workshop_random(task->shop)) / (double)(pieces - 1);
        if (pieces <= 8)
            share = workshop_random(task->shop);
        breaks[j] = site_place(&task->sites, share * (double)(task->sites.count - 1));
        double near = (task->stop - task->start) * pow(1e-4, workshop_random(task->shop));
        if (crowd && random_below(self, 2))
            breaks[j] = share < 0.5 ? task->start + near : task->stop - near;
    }
    return draft_order_breaks(task, &self->trial);
}

/* A step, a peak or a corner takes several breaks, and one alone gains little there. So up to
 * three move to one stretch together. */
static bool relocate(Placer *self, const double *sums)
{
    const Draft *best = &self->best;
    size_t inner = best->pieces - 1, kind = random_below(self, 10);
    if (kind == 0 && inner < 8)
        return scatter_breaks(self, best->pieces, false);
    if (!draft_copy(&self->task, &self->trial, best))
        return false;
    size_t at = idle_break(self, best, 1 + random_below(self, 1 + inner / 2));
    Extent stretch = leaning_stretch(self, sums, (size_t)1 << random_below(self, 7));
    double *breaks = self->trial.breaks;
    for (size_t moved = kind < 6 ? 1 : kind < 9 ? 2 : 3; moved > 0; moved--) {
        breaks[at] = place_in(self, stretch);
        if (kind == 1) /* only a nudge, past the nearest points */
            breaks[at] = best->breaks[at - 1] + workshop_random(self->task.shop) *
                                                    (best->breaks[at + 1] - best->breaks[at - 1]);
        at = random_below(self, 2) ? at % inner + 1 : idle_break(self, best, 2);
        if (random_below(self, 3) == 0)
            stretch = leaning_stretch(self, sums, 8);
    }
    return draft_order_breaks(&self->task, &self->trial);
}

void placer_improve(Placer *self, size_t attempts, double work)
{
    Workshop *shop = self->task.shop;
    size_t pieces = self->best.pieces;
    const double *sums = NULL;
    work += shop->work;
    for (attempts *= pieces - 1; attempts > 0 && shop->work < work; attempts--) {
        bool fits = isfinite(self->best.norm);
        if (shop->out_of_memory || (fits && self->best.worst <= EXACT))
            return;
        if (fits && !sums && !(sums = sum_residuals(self, &self->best)))
            return;
        if ((fits ? relocate(self, sums) : scatter_breaks(self, pieces, true)) && attempt(self))
            sums = NULL;
    }
}

/* Where the curve is smooth, a piece's sum of squares goes with its width to this power. */
static const double *loads_of(Placer *self, Draft *draft)
{
    const Task *task = &self->task;
    double *load = shelf_get(task->shop, &self->loads, draft->pieces, sizeof(double));
    const double *miss = draft_measure(task, draft, 2);
    SiteRange range = {0};
    for (size_t j = 0; load && miss && j < draft->pieces; j++) {
        double squares = 0;
        range = sites_of_piece(&task->sites, draft, j, range);
        for (size_t i = range.first; i < range.end; i++)
            squares += task->sites.weight[i] * miss[i] * miss[i];
        load[j] = pow(squares, 1.0 / (2 * task->degree + 3));
    }
    return miss ? load : NULL;
}

static void rebin(Placer *self, size_t pieces)
{
    if (self->bins >= LEAST_BINS && self->bins >= BINS_PER_PIECE * pieces)
        return;
    self->bins = LEAST_BINS + BINS_PER_PIECE * pieces / 2;
    self->bins = self->bins < BINS_PER_PIECE * pieces ? 2 * BINS_PER_PIECE * pieces : self->bins;
    sites_binned(self->whole, self->bins, &self->task.sites);
}

/* Adds breaks where the residuals of the base lean. */
static bool insert_breaks(Placer *self, const double *sums, size_t pieces)
{
    const Draft *base = &self->base;
    if (!draft_reset(&self->task, &self->trial, pieces))
        return false;
    for (size_t j = 1; j < pieces; j++)
        self->trial.breaks[j] =
            j < base->pieces ? base->breaks[j] : place_in(self, leaning_stretch(self, sums, 24));
    return draft_order_breaks(&self->task, &self->trial);
}

void placer_grow(Placer *self, size_t pieces)
{
    const Task *task = &self->task;
    Draft *base = &self->base;
    rebin(self, pieces);
    if (isfinite(self->best.norm) && draft_copy(task, base, &self->best)) {
        const double *load = loads_of(self, base), *sums = sum_residuals(self, base);
        if (load && breaks_spread(task, base, load, pieces, &self->trial))
            attempt(self);
        for (int tries = pieces < 100 ? 3 : 1; sums && tries > 0; tries--)
            if (insert_breaks(self, sums, pieces))
                attempt(self);
    }
    if (self->best.pieces != pieces && draft_reset(task, &self->trial, pieces)) {
        for (size_t j = 1; j < pieces; j++)
            self->trial.breaks[j] = site_place(&task->sites, (double)(task->sites.count - 1) *
                                                                 (double)j / (double)pieces);
        attempt(self);
    }
}

void placer_shrink(Placer *self)
{
    Draft *base = &self->base;
    if (!draft_copy(&self->task, base, &self->best))
        return;
    size_t inner = base->pieces - 1;
    for (size_t k = 0; k < (inner <= 8 ? inner : 3); k++)
        if (breaks_without(&self->task, base, inner <= 8 ? k + 1 : idle_break(self, base, inner),
                           &self->trial))
            attempt(self);
}

void placer_resume(Placer *self, const Draft *draft)
{
    self->best.pieces = 0;
    self->best.norm = HUGE_VAL;
    if (draft_copy(&self->task, &self->trial, draft))
        attempt(self);
}

void placer_start(Placer *self, const Task *task)
{
    *self = (Placer){.whole = task, .task = *task, .best = {.norm = HUGE_VAL}};
    placer_grow(self, 1);
}
