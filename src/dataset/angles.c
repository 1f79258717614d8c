#include "dataset/angles.h"

#include "base/numeric.h"
#include "base/sort.h"

/* The point that an angle takes the short way from: the latest that has weight. After a leap, a
 * robust fit goes back to one of the few before, if that is near, and so passes over outliers. */
static size_t reference_of(const double *y, size_t i, size_t latest, double wrap)
{
    enum { MOST_OUTLIERS = 3 };
    if (fabs(remainder(y[i] - y[latest], wrap)) <= wrap / 4)
        return latest;
    for (size_t back = 1; back <= MOST_OUTLIERS && back <= latest; back++)
        if (fabs(remainder(y[i] - y[latest - back], wrap)) < wrap / 8)
            return latest - back;
    return latest;
}

/* Whole turns are counted apart, so that no error piles up. Exactly half a turn goes as written. */
bool unwrap_in_order(Series *series, double wrap, const double *weights, bool robust, Arena *arena)
{
    double *y = arena_doubles(arena, series->count);
    if (!y)
        return false;
    for (size_t i = 0, latest = 0; i < series->count; i++) {
        size_t from = robust ? reference_of(series->y, i, latest, wrap) : latest;
        double step = (series->y[i] - series->y[from]) / wrap;
        double turns = i > 0 ? round((y[from] - series->y[from]) / wrap) : 0;
        y[i] = series->y[i] + (turns - copysign(ceil(fabs(step) - 0.5), step)) * wrap;
        latest = weights && weights[i] == 0 ? latest : i;
    }
    series->y = y;
    return true;
}

/* The circular mean of some points, as the angle nearest to the first. */
static double mean_direction(const double *y, const double *weights, const size_t *points,
                             size_t count, double wrap)
{
    double along = 0, across = 0, radians = 2 * M_PI / wrap;
    for (size_t i = 0; i < count; i++) {
        double angle = (y[points[i]] - y[points[0]]) * radians;
        double weight = weights ? weights[points[i]] : 1;
        along += weight * cos(angle);
        across += weight * sin(angle);
    }
    return y[points[0]] + atan2(across, along) / radians;
}

/* Many periods put many points at one phase, and a single stray one among them must not add a turn.
 * So the points go in bunches of about one from each period, and the bunches' means are unwrapped.
 */
bool unwrap_by_phase(Series *series, const Mapping *mapping, const double *weights, bool robust,
                     double *rise, Arena *arena)
{
    enum { FEWEST_BUNCHES = 16 };
    const double *t = series->t, wrap = mapping->scale.wrap;
    size_t count = series->count, used = 0;
    double *y = arena_doubles(arena, count), *means = arena_doubles(arena, count + 1);
    size_t *points = arena_get(arena, count, sizeof(size_t));
    for (size_t i = 0; y && i < count; i++)
        y[i] = mapping_phase(mapping, t[0], t[i]);
    const size_t *order = y ? sorted_order(y, count, arena) : NULL;
    if (!order || !means || !points)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!weights || weights[order[i]] > 0)
            points[used++] = order[i];
    if (used == 0)
        return true;
    double periods = ceil((t[count - 1] - t[0]) / mapping->period);
    size_t size = (size_t)larger(1, smaller(periods, (double)used / FEWEST_BUNCHES));
    Series bunches = {.y = means};
    for (size_t i = 0; i < used; i += size)
        means[bunches.count++] =
            mean_direction(series->y, weights, points + i, fewer(size, used - i), wrap);
    means[bunches.count++] = means[0];
    if (!unwrap_in_order(&bunches, wrap, NULL, robust, arena))
        return false;
    *rise = wrap * round((bunches.y[bunches.count - 1] - bunches.y[0]) / wrap);
    for (size_t i = 0, passed = 0; i < count; i++) {
        size_t point = order[i];
        double turns = round((bunches.y[passed / size] - series->y[point]) / wrap);
        y[point] = series->y[point] + turns * wrap;
        passed += passed + 1 < used && points[passed] == point;
    }
    series->y = y;
    return true;
}
