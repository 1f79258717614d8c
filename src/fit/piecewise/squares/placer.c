#include "fit/piecewise/squares/placer.h"

#include "fit/piecewise/moves.h"
#include "fit/piecewise/solver/descent.h"
#include "fit/piecewise/solver/squares.h"
#include "fit/piecewise/squares/bins.h"

enum { LEAST_BINS = 600, BINS_PER_PIECE = 24 };

/* Up to so many pieces, wholly random breaks have a fair chance, and each can be tried for removal.
 */
enum { FEW_PIECES = 8 };

/* The failed attempts for each break after which the search leaves a minimum. */
enum { STALL = 12 };

/* A fit this close, as a share of the range of y, cannot be bettered. */
#define EXACT 1e-9

#define LEISURELY_WORK 1.5e9

bool placer_is_hurried(const Placer *self)
{
    return self->task.shop->work > LEISURELY_WORK;
}

/* Descends from the trial's breaks, and keeps the result if it is the best yet. */
static bool attempt(Placer *self)
{
    Draft *trial = &self->trial, *best = &self->best;
    double to_beat = best->pieces == trial->pieces ? best->norm : HUGE_VAL;
    if (squares_fit(&self->task, trial))
        descend(&self->task, trial,
                (Descent){.power = 2,
                          .steps = placer_is_hurried(self) ? 8 : 40,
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
        size_t length = fewer((size_t)pow(longest, random_share(self->task.shop)), count);
        size_t first = random_below(self->task.shop, count - length + 1), end = first + length;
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

static double place_in(const Placer *self, Extent stretch, double share)
{
    return site_place(&self->task.sites, stretch.low + share * (stretch.high - stretch.low));
}

/* Random breaks. Demands at an end may need one very near it, which `crowd` provides. */
static bool scatter_breaks(Placer *self, size_t pieces, bool crowd)
{
    const Task *task = &self->task;
    if (!draft_reset(task, &self->trial, pieces))
        return false;
    double *breaks = self->trial.breaks;
    for (size_t j = 1; j < pieces; j++) {
        double share = ((double)j - 1 + random_share(task->shop)) / (double)(pieces - 1);
        if (pieces <= FEW_PIECES)
            share = random_share(task->shop);
        breaks[j] = site_place(&task->sites, share * (double)(task->sites.count - 1));
        double near = (task->stop - task->start) * pow(1e-4, random_share(task->shop));
        if (crowd && random_below(self->task.shop, 2))
            breaks[j] = share < 0.5 ? task->start + near : task->stop - near;
    }
    return draft_order_breaks(task, &self->trial);
}

typedef enum { MOVE_SCATTER, MOVE_NUDGE, MOVE_ONE, MOVE_TWO, MOVE_THREE, MOVE_SPIKE } MoveKind;

/* A step, a peak or a corner takes several breaks, and one alone gains little there. So up to
 * three move to one stretch together; for a spike, to its ends and its middle. */
static bool relocate(Placer *self, const double *sums)
{
    static const MoveKind kinds[] = {MOVE_SCATTER, MOVE_NUDGE, MOVE_ONE, MOVE_ONE,   MOVE_ONE,
                                     MOVE_TWO,     MOVE_TWO,   MOVE_TWO, MOVE_THREE, MOVE_SPIKE};
    const Task *task = &self->task;
    const Draft *best = &self->best;
    Workshop *shop = task->shop;
    size_t inner = best->pieces - 1;
    MoveKind kind = kinds[random_below(shop, sizeof kinds / sizeof *kinds)];
    if (kind == MOVE_SCATTER && best->pieces <= FEW_PIECES)
        return scatter_breaks(self, best->pieces, false);
    size_t at = idle_break(task, best, 1 + random_below(shop, 1 + inner / 2));
    if (kind == MOVE_NUDGE) {
        double left = best->breaks[at - 1], width = best->breaks[at + 1] - left;
        return breaks_moved(task, best, at, left + random_share(shop) * width, &self->trial);
    }
    if (!draft_copy(task, &self->trial, best))
        return false;
    size_t draws = (size_t)1 << (kind == MOVE_SPIKE ? 7 : random_below(shop, 7));
    Extent stretch = leaning_stretch(self, sums, draws);
    int count = kind >= MOVE_THREE ? 3 : kind == MOVE_TWO ? 2 : 1;
    for (int k = 0; k < count; k++) {
        self->trial.breaks[at] =
            place_in(self, stretch, kind == MOVE_SPIKE ? k / 2.0 : random_share(shop));
        at = random_below(shop, 2) ? at % inner + 1 : idle_break(task, best, 2);
        if (kind != MOVE_SPIKE && random_below(shop, 3) == 0)
            stretch = leaning_stretch(self, sums, 8);
    }
    return draft_order_breaks(task, &self->trial);
}

/* The best fit so far waits in the base. */
static void keep_record(Placer *self)
{
    if (self->best.norm < self->base.norm)
        draft_copy(&self->task, &self->base, &self->best);
}

/* When attempts have long failed, the search goes on from a worse fit nearby. */
void placer_improve(Placer *self, size_t attempts, double work)
{
    Workshop *shop = self->task.shop;
    size_t pieces = self->best.pieces, failures = 0, patience = STALL * (pieces - 1);
    const double *sums = NULL;
    work += shop->work;
    self->base.norm = HUGE_VAL;
    for (attempts *= pieces - 1; attempts > 0 && shop->work < work; attempts--) {
        double norm = self->best.norm;
        if (shop->out_of_memory || (isfinite(norm) && self->best.worst <= EXACT))
            break;
        if (isfinite(norm) && !sums && !(sums = sum_residuals(self, &self->best)))
            break;
        bool moved = sums ? relocate(self, sums) : scatter_breaks(self, pieces, true);
        if (moved && isfinite(norm) && ++failures > patience) {
            keep_record(self);
            if (random_below(shop, 2) == 0)
                moved = scatter_breaks(self, pieces, false);
            self->best.norm = moved ? HUGE_VAL : norm;
            sums = NULL;
            failures = 0;
        }
        if (moved && attempt(self))
            sums = NULL;
        failures = self->best.norm < 0.9995 * norm ? 0 : failures;
    }
    if (self->base.norm < self->best.norm)
        draft_swap(&self->best, &self->base);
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
    if (self->bins >= BINS_PER_PIECE * pieces)
        return;
    self->bins = self->bins ? 2 * pieces * BINS_PER_PIECE : LEAST_BINS;
    sites_binned(self->whole, self->bins, &self->task.sites);
}

/* Adds breaks where the residuals of the base lean. */
static bool insert_breaks(Placer *self, const double *sums, size_t pieces)
{
    const Draft *base = &self->base;
    if (!draft_reset(&self->task, &self->trial, pieces))
        return false;
    for (size_t j = 1; j < pieces; j++)
        self->trial.breaks[j] = j < base->pieces ? base->breaks[j]
                                                 : place_in(self, leaning_stretch(self, sums, 24),
                                                            random_share(self->task.shop));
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
        for (int tries = pieces < 100 && !placer_is_hurried(self) ? 3 : 1; sums && tries > 0;
             tries--)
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
    bool each = inner <= FEW_PIECES && !placer_is_hurried(self);
    for (size_t k = 0; k < (each ? inner : 2); k++)
        if (breaks_without(&self->task, base, each ? k + 1 : idle_break(&self->task, base, inner),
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
