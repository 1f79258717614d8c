#include "fit/denoise/noise/repeats.h"

#include <stdlib.h>

/* How many readings are made of the rows over which a rounded signal moves by about one step. On a
 * ramp or a decay the slope is then right to 1%. With 1 or 4 it is off by 10% or more. */
#define READINGS_PER_STEP 2

/* What the runs of equal y are like. */
typedef struct {
    size_t ties, copies; /* rows with the t of the one before, and those that have its y too */
    size_t changes;      /* of y, from one row to the next */
    size_t held;         /* changes after a run of two rows or more */
    size_t returns;      /* changes to a value that one of the last few runs had */
    size_t steps;        /* changes of about the size of the one before */
    size_t passes;       /* those of them that go on in its direction */
} RunCensus;

/* Whether two changes could both be one step of a scale, which a logarithm may have stretched. */
static bool are_alike(double change, double other)
{
    return fabs(change) < 1.5 * fabs(other) && fabs(other) < 1.5 * fabs(change);
}

static RunCensus take_census(const Data *data)
{
    enum { RECENT = 4 };
    const double *t = data->t, *y = data->y;
    RunCensus census = {0};
    size_t equal = 0;
    for (size_t i = 1; i < data->count; i++) {
        census.ties += t[i] == t[i - 1];
        census.copies += t[i] == t[i - 1] && y[i] == y[i - 1];
        equal += y[i] == y[i - 1];
    }
    census.changes = data->count - 1 - equal;
    double before = 0, recent[RECENT] = {y[0], y[0], y[0], y[0]};
    for (size_t i = 1, run = 0; 3 * equal > data->count && i < data->count; i++) {
        double change = y[i] - y[i - 1];
        if (change == 0)
            continue;
        census.held += i > 1 && y[i - 1] == y[i - 2];
        census.returns +=
            y[i] == recent[0] || y[i] == recent[1] || y[i] == recent[2] || y[i] == recent[3];
        census.steps += are_alike(change, before);
        census.passes += are_alike(change, before) && (change > 0) == (before > 0);
        recent[++run % RECENT] = y[i];
        before = change;
    }
    return census;
}

/* As in "1 5.2, 1 5.2, 2 4.7, 2 4.7". True replicates differ, unless y takes few values anyway. */
static bool has_copies(RunCensus census, size_t sites)
{
    size_t differing = census.ties - census.copies;
    return census.copies > 0 &&
           (differing == 0 || (10 * differing < census.ties && 10 * census.changes > 9 * sites));
}

/* As in "3 3 3 4 4 4 4 5 5 5 6 6". A square wave never passes on, and a setting that is changed by
 * hand takes steps of many sizes. */
static bool is_rounded(RunCensus census, size_t sites)
{
    return 2 * census.changes < sites && census.passes >= 4 &&
           3 * census.steps > 2 * census.changes;
}

/* As in "5.2 5.2 5.2 4.7 4.7 4.7 5.5 5.5 5.5". True steps are fewer than they are long, or move
 * between a few levels. */
static bool is_held(RunCensus census, size_t sites)
{
    return census.changes >= 9 && census.changes * census.changes > sites &&
           5 * census.held > 4 * census.changes && 2 * census.returns < census.changes;
}

/* Sets `first[i]` to the earliest row from which the readings up to row i keep to two values one
 * step apart. A change that is larger than the one before or after it is a jump, and no step. */
static void find_flickers(const Data *data, size_t *first)
{
    const double *y = data->y;
    size_t start = 0, run = 0;
    double before = HUGE_VAL;
    first[0] = 0;
    for (size_t i = 1; i < data->count; first[i++] = start) {
        if (y[i] == y[i - 1])
            continue;
        size_t next = i + 1;
        while (next < data->count && y[next] == y[i])
            next++;
        double change = fabs(y[i] - y[i - 1]);
        double after = next < data->count ? fabs(y[next] - y[i]) : HUGE_VAL;
        if (change > 1.5 * smaller(before, after))
            start = i;
        else if (run > start && y[i] != y[run - 1])
            start = run;
        before = change;
        run = i;
    }
}

/* The error of rounding is not independent until the signal has moved on by a step. So around each
 * row, the stretch that keeps to two values counts as a few readings, however many rows it has. */
static bool group_by_steps(const Data *data, size_t *group)
{
    size_t count = data->count, reach = 0;
    double *share = memory_resize(NULL, count, sizeof *share), total = 0, sum = 0,
           per = READINGS_PER_STEP;
    if (!share)
        return false;
    find_flickers(data, group);
    for (size_t i = 0; i < count; i++) {
        reach -= reach > 0;
        while (reach < count && group[fewer(i + reach + 1, count - 1)] <= i - fewer(i, reach + 1))
            reach++;
        total += share[i] = per / larger((double)reach, per);
    }
    for (size_t i = 0; i < count; i++) {
        group[i] = (size_t)((sum + share[i] / 2) * (ceil(total) / total));
        sum += share[i];
    }
    free(share);
    return true;
}

/* Replaces each run of rows that have the same `group` by their mean, and numbers those in turn. */
static bool merge(Readings *readings, size_t *group, Arena *arena)
{
    Data data = readings->data;
    size_t count = 1;
    for (size_t i = 1; i < data.count; i++)
        count += group[i] != group[i - 1];
    double *t = arena_doubles(arena, count), *y = arena_doubles(arena, count);
    double *weight = arena_doubles(arena, count), squares = 0;
    if (!t || !y || !weight)
        return false;
    double unit = larger(extent_magnitude(extent_of(data.y, data.count)), DBL_MIN);
    for (size_t i = 0, g = 0; g < count; g++) {
        size_t label = group[i];
        t[g] = data.t[i];
        y[g] = data.y[i];
        weight[g] = 0;
        for (size_t first = i; i < data.count && group[i] == label; group[i++] = g) {
            double size = (double)(i - first + 1);
            double given = factor_at(data.extra, i), apart = data.y[i] - y[g];
            weight[g] += (given - weight[g]) / size;
            double share = given > 0 ? given / weight[g] / size : 0;
            t[g] += share * (data.t[i] - t[g]);
            y[g] += share * apart;
            squares += share > 0 ? (1 - share) * (apart / unit) * (apart / unit) : 0;
        }
    }
    readings->data = (Data){.count = count, .t = t, .y = y, .extra = data.extra ? weight : NULL};
    readings->scatter = unit * sqrt(squares / (double)data.count);
    return true;
}

/* A last row that repeats the first, a period later, is a copy too. */
static bool drop_closing_copy(Readings *readings, double period, Arena *arena)
{
    Data *data = &readings->data;
    size_t last = data->count - 1;
    if (data->y[last] != data->y[0] || factor_at(data->extra, 0) == 0 ||
        !(fabs(data->t[last] - data->t[0] - period) < 1e-9 * period))
        return true;
    readings->of_row = arena_zeroed(arena, data->count--, sizeof(size_t));
    for (size_t i = 0; readings->of_row && i < last; i++)
        readings->of_row[i] = i;
    return readings->of_row != NULL;
}

bool repeats_merge(Readings *readings, double period, Arena *arena)
{
    const Data *data = &readings->data;
    RunCensus census = take_census(data);
    size_t sites = data->count - census.ties;
    bool slow = census.ties == census.copies && 3 * census.changes < 2 * sites;
    bool rounded = slow && is_rounded(census, sites), held = slow && is_held(census, sites);
    if (!rounded && !held && !has_copies(census, sites))
        return drop_closing_copy(readings, period, arena);
    size_t *group = readings->of_row = arena_zeroed(arena, data->count, sizeof *group);
    for (size_t i = 1; group && i < data->count; i++)
        group[i] = group[i - 1] +
                   (data->y[i] != data->y[i - 1] || (!held && data->t[i] != data->t[i - 1]));
    return group && (!rounded || group_by_steps(data, group)) && merge(readings, group, arena);
}
