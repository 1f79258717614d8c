/* Where the data are smooth, the best breaks give every piece the same error, and a count can be
 * predicted and spread at once. Where they are not, breaks go one at a time, and the others slide
 * to make up for it. That is done in windows, whose ends are pinned to the rest of the curve, so
 * that an attempt costs the same however long the curve is. */
#include "fit/piecewise/tolerance/prune.h"

#include "fit/piecewise/moves.h"
#include "fit/piecewise/solver/descent.h"
#include "fit/piecewise/tolerance/reach.h"

#include <string.h>

/* How hard a window is tried: the breaks that are taken out in turn, and the moves that may follow
 * if the best of those attempts has narrowly failed. */
typedef struct {
    size_t removals, moves;
} Persistence;

static bool has_time(const Pruner *self, const Task *task)
{
    return task->shop->work < self->limit && !task->shop->out_of_memory;
}

/* Tries the trial's breaks. If they fail, they may still be the nearest miss. */
static bool attempt(Pruner *self, const Task *task, const Draft *guide)
{
    bool inside = reach(task, &self->trial, guide, REACH_SLIDING);
    if (inside)
        draft_swap(&self->window, &self->trial);
    else if (self->trial.pieces + 1 == self->window.pieces && self->trial.norm < self->nearest.norm)
        draft_swap(&self->nearest, &self->trial);
    return inside;
}

/* The error of a piece goes with its width to the power degree + 1. A failure shows better than the
 * window does how many pieces are needed and where, so the next attempt starts from it. */
static bool spread_fewer(Pruner *self, const Task *task)
{
    const Draft *from = &self->window;
    double root = 1.0 / (task->degree + 1);
    for (size_t pieces = 0; pieces + 1 < self->window.pieces && has_time(self, task);) {
        double *load = piece_errors(task, from, &self->errors), total = 0;
        for (size_t j = 0; load && j < from->pieces; j++)
            total += load[j] = pow(load[j], root) + 1e-3;
        double needed =
            pieces ? (double)pieces * pow(from->norm + task->margin, root) : 0.97 * total;
        pieces = (size_t)smaller(larger(ceil(needed), (double)pieces * 1.01 + 1),
                                 (double)self->window.pieces - 1);
        if (!load || !breaks_spread(task, from, load, pieces, &self->trial))
            return false;
        bool last = pieces + 1 == self->window.pieces;
        if (attempt(self, task, NULL))
            return true;
        if (last || isinf(self->trial.norm))
            return false;
        draft_swap(&self->failure, &self->trial);
        from = &self->failure;
    }
    return false;
}

static bool remove_one(Pruner *self, const Task *task, size_t removals)
{
    const Draft *window = &self->window;
    double *worth = shelf_get(task->shop, &self->worths, window->pieces, sizeof(double));
    for (size_t at = 1; worth && at < window->pieces; at++)
        worth[at] = break_worth(task, window, at);
    for (size_t k = 0; worth && k < fewer(removals, window->pieces - 1) && has_time(self, task);
         k++) {
        size_t least = 1;
        for (size_t at = 2; at < window->pieces; at++)
            least = worth[at] < worth[least] ? at : least;
        worth[least] = HUGE_VAL;
        if (breaks_without(task, window, least, &self->trial) && attempt(self, task, window))
            return true;
    }
    return false;
}

/* A random place in one of the worst pieces of the nearest miss, or NaN if memory runs out. */
static double failing_place(Pruner *self, const Task *task)
{
    const Draft *nearest = &self->nearest;
    const double *error = piece_errors(task, nearest, &self->errors);
    double most = 0, t = (double)NAN;
    for (size_t j = 0; error && j < nearest->pieces; j++) {
        double drawn = error[j] * (1 + 0.2 * random_share(task->shop));
        if (drawn > most) {
            most = drawn;
            t = nearest->breaks[j] + 2 * draft_half_width(nearest, j) * random_share(task->shop);
        }
    }
    return t;
}

/* Moves a break of the nearest miss from where it does little to where the curve fails. */
static bool move_one(Pruner *self, const Task *task)
{
    const Draft *nearest = &self->nearest;
    size_t at = idle_break(task, nearest, 1 + random_below(task->shop, nearest->pieces));
    return breaks_moved(task, nearest, at, failing_place(self, task), &self->trial) &&
           attempt(self, task, nearest);
}

static void prune_window(Pruner *self, const Task *task, Persistence persistence)
{
    const Draft *nearest = &self->nearest;
    for (bool fewer_now = true, smooth = true; fewer_now && self->window.pieces > 1;) {
        self->nearest.norm = HUGE_VAL;
        smooth = smooth && spread_fewer(self, task);
        fewer_now = smooth || remove_one(self, task, persistence.removals);
        size_t moves = nearest->norm < 2 && nearest->pieces > 1 ? persistence.moves : 0;
        for (; !fewer_now && moves > 0 && has_time(self, task); moves--)
            fewer_now = move_one(self, task);
    }
    /* The nearest miss with a break put back is no shorter, but gives the next sweep a new start.
     */
    if (persistence.moves > 0 && self->window.pieces > 1 && isfinite(nearest->norm) &&
        breaks_with(task, nearest, failing_place(self, task), &self->trial))
        attempt(self, task, nearest);
}

/* The task of pieces `first` to `end` alone. */
static Task window_task(const Task *task, const Draft *draft, size_t first, size_t end)
{
    Task part = *task;
    const Sites *sites = &task->sites;
    part.start = draft->breaks[first];
    part.stop = draft->breaks[end];
    size_t from = site_from(sites, part.start, 0);
    size_t to = end == draft->pieces ? sites->count : site_from(sites, part.stop, from);
    part.sites = (Sites){to - from, sites->t + from, sites->y + from, sites->weight + from};
    for (size_t side = 0; side < 2; side++) {
        if (side ? end == draft->pieces : first == 0)
            continue;
        size_t piece = side ? end - 1 : first;
        Pin *pin = &part.pin[side];
        *pin = (Pin){(1U << task->degree) - 1, draft_half_width(draft, piece), {0}};
        for (int k = 0; k < task->degree; k++)
            pin->term[k] = draft_taylor(task, draft, piece, side ? 1 : -1, k, pin->length);
    }
    return part;
}

static void copy_pieces(const Task *task, const Draft *to, size_t at, const Draft *from,
                        size_t first, size_t count)
{
    memcpy(to->breaks + at, from->breaks + first, (count + 1) * sizeof(double));
    memcpy(draft_terms(task, to, at), draft_terms(task, from, first),
           count * task_terms(task) * sizeof(double));
}

/* Prunes windows of about `size` pieces, side by side. Returns how many pieces went. */
static size_t sweep(Pruner *self, const Task *task, Draft *draft, size_t size,
                    Persistence persistence)
{
    size_t kept = 0, before = draft->pieces;
    /* The pins of a broken line hold no slope, so its bend could turn the wrong way at them. */
    size = task->bend && task->degree == 1 ? SIZE_MAX : size;
    if (!has_time(self, task) || !draft_reset(task, &self->output, before))
        return 0;
    for (size_t first = 0, end; first < before; first = end) {
        end = size >= before ? before : first + size / 2 + random_below(task->shop, size);
        end = end + size / 3 > before ? before : end;
        Task part = window_task(task, draft, first, end);
        if (!draft_reset(&part, &self->window, end - first))
            return 0;
        copy_pieces(task, &self->window, 0, draft, first, end - first);
        if (has_time(self, task))
            prune_window(self, &part, persistence);
        copy_pieces(task, &self->output, kept, &self->window, 0, self->window.pieces);
        kept += self->window.pieces;
    }
    self->output.pieces = kept;
    draft_swap(draft, &self->output);
    return before - kept;
}

bool prune(Pruner *self, const Task *task, Draft *draft)
{
    size_t narrow = 3 * task_terms(task) + 2;
    sweep(self, task, draft, 100 * narrow, (Persistence){0, 0});
    while (sweep(self, task, draft, narrow, (Persistence){2, 0}) > draft->pieces / 50)
        continue;
    for (int idle = 0; idle < 6 && has_time(self, task);) {
        size_t gone = 0;
        for (size_t size = narrow; size < draft->pieces; size *= 3)
            gone += sweep(self, task, draft, size, (Persistence){3, 4});
        gone += sweep(self, task, draft, SIZE_MAX, (Persistence){6, 12});
        idle = gone > 0 ? 0 : idle + 1;
    }
    return !task->shop->out_of_memory;
}
