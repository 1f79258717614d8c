#include "dataset/transform.h"

#include "base/numeric.h"
#include "base/sort.h"

static bool take_logarithms(const double **values, size_t count, char name, Arena *arena,
                            Problem *problem)
{
    double *logarithms = arena_doubles(arena, count);
    if (!logarithms)
        return FAIL_MEMORY(problem);
    for (size_t i = 0; i < count; i++) {
        if ((*values)[i] <= 0)
            return FAIL_AT_POINT(problem, i, "%c is %s, which has no logarithm; %s, or drop --log",
                                 name, number_text((*values)[i]).text,
                                 name == 'y' ? "name it in --missing to leave it out"
                                             : "remove the row, give it a t below all the others");
        logarithms[i] = log((*values)[i]);
    }
    *values = logarithms;
    return true;
}

/* The point that an angle takes the short way from: the latest that has weight. After a leap, a
 * robust fit goes back to one of the few before, if that is near, and so passes over outliers. */
static size_t reference_of(const Series *series, size_t i, size_t latest, Scale scale,
                           Unwrapping how)
{
    enum { MOST_OUTLIERS = 3 };
    const double *y = series->y;
    if (!how.robust || fabs(scale_turn(scale, y[i] - y[latest])) <= scale.wrap / 4)
        return latest;
    for (size_t back = 1; back <= MOST_OUTLIERS && back <= latest; back++)
        if (fabs(scale_turn(scale, y[i] - y[latest - back])) < scale.wrap / 8)
            return latest - back;
    return latest;
}

/* Whole turns are counted apart, so that no error piles up. Exactly half a turn goes as written. */
static bool unwrap(Series *series, Scale scale, Unwrapping how, Arena *arena)
{
    double period = scale.wrap, *y = arena_doubles(arena, series->count);
    if (!y)
        return false;
    for (size_t i = 0, latest = 0; i < series->count; i++) {
        size_t from = reference_of(series, i, latest, scale, how);
        double step = (series->y[i] - series->y[from]) / period;
        double turns = i > 0 ? round((y[from] - series->y[from]) / period) : 0;
        y[i] = series->y[i] + (turns - copysign(ceil(fabs(step) - 0.5), step)) * period;
        latest = how.weighted && series->extra[i] == 0 ? latest : i;
    }
    series->y = y;
    return true;
}

bool series_rescale(Series *series, Scale scale, Unwrapping how, Arena *arena, Problem *problem)
{
    return (!scale.log_t || take_logarithms(&series->t, series->count, 't', arena, problem)) &&
           (!scale.log_y || take_logarithms(&series->y, series->count, 'y', arena, problem)) &&
           (scale.wrap == 0 || unwrap(series, scale, how, arena) || FAIL_MEMORY(problem));
}

typedef struct {
    const Series *series;
    Duplicates rule;
    const double *phase;
    const size_t *order;
    double t_rounding, y_rounding;
} Folding;

/* Merges the points of the phase that starts at `order[*next]`, and moves on past them. Rounding
 * may have shuffled them, so first and last go by their t. */
static bool merge_phase(const Folding *folding, size_t *next, double *y, Problem *problem)
{
    const Series *series = folding->series;
    size_t start = *next, kept = folding->order[start];
    *y = series->y[kept];
    while (++*next < series->count &&
           folding->phase[folding->order[*next]] - folding->phase[folding->order[start]] <=
               folding->t_rounding) {
        size_t point = folding->order[*next];
        if (folding->rule == DUPLICATES_MEAN)
            duplicates_merge(DUPLICATES_MEAN, y, series->y[point], 1 / (double)(*next - start + 1));
        else if (folding->rule == DUPLICATES_REFUSE &&
                 fabs(series->y[point] - *y) > folding->y_rounding)
            return FAIL_AT_POINT(
                problem, point,
                "another row, a whole number of periods away, has another value; choose with "
                "--duplicates=mean, first or last, or smooth with -m denoise");
        else if (folding->rule == DUPLICATES_LAST ? point > kept : point < kept)
            *y = series->y[kept = point];
    }
    return true;
}

bool series_fold(Series *series, double period, Duplicates rule, Arena *arena, Problem *problem)
{
    size_t count = series->count, kept = 0;
    double start = series->t[0];
    double *phase = arena_doubles(arena, count), *t = arena_doubles(arena, count + 1),
           *y = arena_doubles(arena, count + 1);
    size_t *items = arena_get(arena, count + 1, sizeof(size_t));
    Folding folding = {series,
                       rule,
                       phase,
                       NULL,
                       4 * DBL_EPSILON * (fabs(start) + fabs(series->t[count - 1]) + period),
                       1e-13 * extent_magnitude(extent_of(series->y, count))};
    for (size_t i = 0; phase && i < count; i++) {
        phase[i] = fmod(series->t[i] - start, period);
        phase[i] = phase[i] < period - folding.t_rounding ? phase[i] : 0;
    }
    if (!phase || !t || !y || !items || !(folding.order = sorted_order(phase, count, arena)))
        return FAIL_MEMORY(problem);
    for (size_t next = 0; next < count; kept++) {
        size_t point = folding.order[next];
        t[kept] =
            series->t[point] - start == phase[point] ? series->t[point] : start + phase[point];
        items[kept] = selected_row(&series->items, point);
        if (!merge_phase(&folding, &next, &y[kept], problem))
            return false;
    }
    t[kept] = start + period;
    y[kept] = y[0];
    items[kept++] = items[0];
    *series = (Series){.count = kept, .t = t, .y = y, .items = {kept, 0, items}};
    return true;
}
