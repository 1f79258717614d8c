#include "fit/piecewise/solver/draft.h"

#include <string.h>

void *shelf_get(Workshop *shop, Shelf *shelf, size_t count, size_t size)
{
    if (!shop->out_of_memory && (!shelf->items || count * size > shelf->bytes)) {
        size_t bytes = count * size > 2 * shelf->bytes ? count * size : 2 * shelf->bytes;
        *shelf = (Shelf){arena_get(shop->arena, bytes + 1, 1), bytes};
        shop->out_of_memory = !shelf->items;
    }
    return shop->out_of_memory ? NULL : shelf->items;
}

/* Knuth's linear congruential generator for MMIX. */
double random_share(Workshop *shop)
{
    shop->random = shop->random * 6364136223846793005U + 1442695040888963407U;
    return (double)(shop->random >> 11) * 0x1p-53;
}

size_t random_below(Workshop *shop, size_t count)
{
    return (size_t)(random_share(shop) * (double)count);
}

bool draft_reset(const Task *task, Draft *draft, size_t pieces)
{
    double *room =
        shelf_get(task->shop, &draft->shelf, pieces * (task_terms(task) + 1) + 1, sizeof(double));
    if (!room)
        return false;
    *draft = (Draft){pieces, room, room + pieces + 1, HUGE_VAL, HUGE_VAL, draft->shelf};
    draft->breaks[0] = task->start;
    draft->breaks[pieces] = task->stop;
    return true;
}

bool draft_copy(const Task *task, Draft *to, const Draft *from)
{
    if (!draft_reset(task, to, from->pieces))
        return false;
    memcpy(to->breaks, from->breaks, (from->pieces + 1) * sizeof(double));
    memcpy(to->terms, from->terms, from->pieces * task_terms(task) * sizeof(double));
    to->worst = from->worst;
    to->norm = from->norm;
    return true;
}

void draft_swap(Draft *a, Draft *b)
{
    Draft kept = *a;
    *a = *b;
    *b = kept;
}

size_t site_from(const Sites *sites, double t, size_t hint)
{
    if (sites->count == 0)
        return 0;
    size_t i = locate(sites->t, sites->count, t, fewer(hint, sites->count - 1));
    return i + (sites->t[i] < t);
}

SiteRange sites_of_piece(const Sites *sites, const Draft *draft, size_t piece, SiteRange previous)
{
    if (piece + 1 == draft->pieces)
        return (SiteRange){previous.end, sites->count};
    return (SiteRange){previous.end, site_from(sites, draft->breaks[piece + 1], previous.end)};
}

Extent values_around(const Task *task, SiteRange range)
{
    const Sites *sites = &task->sites;
    size_t first = range.first - fewer(range.first, 2), end = fewer(range.end + 2, sites->count);
    Extent values = extent_of(sites->y + first, end - first);
    if (first == 0 && task->pin[0].given & PIN_VALUE)
        values = extent_including(values, task->pin[0].term[0]);
    if (end == sites->count && task->pin[1].given & PIN_VALUE)
        values = extent_including(values, task->pin[1].term[0]);
    return values;
}

void taylor_row(int degree, int order, double s, double row[MAX_TERMS])
{
    double entry = 1;
    for (int i = 0; i <= degree; i++) {
        if (i > order)
            entry *= s * i / (i - order);
        row[i] = i < order ? 0 : entry;
    }
}

double draft_taylor(const Task *task, const Draft *draft, size_t piece, double s, int order,
                    double length)
{
    const double *terms = draft_terms(task, draft, piece);
    double row[MAX_TERMS], sum = 0, ratio = length / draft_half_width(draft, piece);
    taylor_row(task->degree, order, s, row);
    for (int i = task->degree; i >= 0; i--)
        sum += row[i] * terms[i];
    for (int k = 0; k < order; k++)
        sum *= ratio;
    return sum;
}

ALWAYS_INLINE void values_of_degree(int degree, const Draft *draft, const Sites *sites,
                                    double *restrict values)
{
    SiteRange range = {0};
    for (size_t j = 0; j < draft->pieces; j++) {
        const double *terms = draft->terms + j * (size_t)(degree + 1);
        double left = draft->breaks[j], scale = 1 / draft_half_width(draft, j);
        range = sites_of_piece(sites, draft, j, range);
        for (size_t i = range.first; i < range.end; i++) {
            double s = (sites->t[i] - left) * scale - 1, value = terms[degree];
#pragma GCC unroll 3
            for (int k = degree - 1; k >= 0; k--)
                value = value * s + terms[k];
            values[i] = value;
        }
    }
}

void draft_values(const Task *task, const Draft *draft, const Sites *sites, double *values)
{
    task->shop->work += (double)sites->count * (2 + task->degree) / 2;
    if (task->degree == 1)
        values_of_degree(1, draft, sites, values);
    else if (task->degree == 3)
        values_of_degree(3, draft, sites, values);
    else
        values_of_degree(task->degree, draft, sites, values);
}
