#include "fit/piecewise/moves.h"

#include "fit/piecewise/solver/basis.h"
#include "fit/piecewise/solver/descent.h"

bool breaks_without(const Task *task, const Draft *from, size_t at, Draft *to)
{
    if (!draft_reset(task, to, from->pieces - 1))
        return false;
    for (size_t j = 1; j < to->pieces; j++)
        to->breaks[j] = from->breaks[j + (j >= at)];
    return true;
}

bool breaks_with(const Task *task, const Draft *from, double t, Draft *to)
{
    if (!draft_reset(task, to, from->pieces + 1))
        return false;
    for (size_t j = 1; j < to->pieces; j++)
        to->breaks[j] = j < from->pieces ? from->breaks[j] : t;
    return draft_order_breaks(task, to);
}

bool breaks_moved(const Task *task, const Draft *from, size_t at, double t, Draft *to)
{
    if (!draft_copy(task, to, from))
        return false;
    to->breaks[at] = t;
    return draft_order_breaks(task, to);
}

bool breaks_spread(const Task *task, const Draft *from, const double *load, size_t pieces,
                   Draft *to)
{
    double total = 0, passed = 0;
    for (size_t j = 0; j < from->pieces; j++)
        total += load[j];
    if (!(total > 0) || !draft_reset(task, to, pieces))
        return false;
    for (size_t k = 1, j = 0; k < pieces; k++) {
        double wanted = total * (double)k / (double)pieces;
        while (j + 1 < from->pieces && passed + load[j] <= wanted)
            passed += load[j++];
        to->breaks[k] =
            from->breaks[j] + 2 * draft_half_width(from, j) * ((wanted - passed) / load[j]);
    }
    return draft_order_breaks(task, to);
}

/* The jump of the highest term, times the distance to each of the `degree` nearest breaks. */
double break_worth(const Task *task, const Draft *draft, size_t at)
{
    const double *breaks = draft->breaks;
    double worth = fabs(draft_jump(task, draft, at, task->degree)), length = jump_length(draft, at);
    size_t left = at - 1, right = at + 1;
    for (int k = 0; k < task->degree; k++) {
        double back = breaks[at] - breaks[left], on = breaks[right] - breaks[at];
        worth *= smaller(back, on) / length;
        if (back < on)
            left -= left > 0;
        else
            right += right < draft->pieces;
    }
    return worth;
}

size_t idle_break(const Task *task, const Draft *draft, size_t draws)
{
    size_t chosen = 1;
    double least = HUGE_VAL;
    for (size_t draw = 0; draw < draws; draw++) {
        size_t at = 1 + random_below(task->shop, draft->pieces - 1);
        double worth = break_worth(task, draft, at);
        chosen = worth < least ? at : chosen;
        least = smaller(worth, least);
    }
    return chosen;
}

double site_place(const Sites *sites, double index)
{
    size_t i = fewer((size_t)larger(index, 0), sites->count - 2);
    double share = smaller(larger(index - (double)i, 0), 1);
    return sites->t[i] + share * (sites->t[i + 1] - sites->t[i]);
}

double piece_middle(const Sites *sites, const Draft *draft, size_t piece, SiteRange range)
{
    if (range.end - range.first < 2)
        return draft->breaks[piece] + draft_half_width(draft, piece);
    return site_place(sites, (double)(range.first + range.end - 1) / 2);
}
