#include "dataset/transform.h"

#include "base/numeric.h"
#include "base/sort.h"
#include "dataset/angles.h"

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

/* A small error s in y is one of s / y in its logarithm. Where the squares would overflow, the
 * least error counts as 1. */
static bool weigh_by_sigma(Series *series, bool log_y, Arena *arena)
{
    double *weights = arena_doubles(arena, series->count), least = HUGE_VAL;
    if (!weights)
        return false;
    for (size_t i = 0; i < series->count; i++) {
        weights[i] = isnan(series->y[i]) ? HUGE_VAL : series->extra[i];
        weights[i] /= log_y ? fabs(series->y[i]) : 1;
        least = smaller(least, weights[i]);
    }
    double unit = least > 1e-100 && least < 1e100 ? 1 : least;
    for (size_t i = 0; i < series->count; i++)
        weights[i] = 1 / ((weights[i] / unit) * (weights[i] / unit));
    series->extra = weights;
    return true;
}

typedef struct {
    const Series *series;
    Duplicates rule;
    double wrap;
    const double *phase;
    const size_t *order;
    double t_rounding, y_rounding;
} Folding;

/* Merges the points of the phase that starts at `order[*next]`, and moves on past them. Rounding
 * may have shuffled them, so first and last go by their t. `*earliest` is the first. */
static bool merge_phase(const Folding *folding, size_t *next, size_t *earliest, double *y,
                        Problem *problem)
{
    const Series *series = folding->series;
    size_t start = *next, kept = *earliest = folding->order[start];
    *y = series->y[kept];
    while (++*next < series->count &&
           folding->phase[folding->order[*next]] - folding->phase[folding->order[start]] <=
               folding->t_rounding) {
        size_t point = folding->order[*next];
        double difference = scale_turn((Scale){.wrap = folding->wrap}, series->y[point] - *y);
        *earliest = fewer(*earliest, point);
        if (folding->rule == DUPLICATES_MEAN)
            duplicates_merge(DUPLICATES_MEAN, folding->wrap, y, series->y[point],
                             1 / (double)(*next - start + 1));
        else if (folding->rule == DUPLICATES_REFUSE && fabs(difference) > folding->y_rounding)
            return FAIL_AT_POINT(
                problem, point,
                "another row, a whole number of periods away, has another value; choose with "
                "--duplicates=mean, first or last, or smooth with -m denoise");
        else if (folding->rule == DUPLICATES_LAST ? point > kept : point < kept)
            *y = series->y[kept = point];
    }
    return true;
}

/* Folds t into the period that starts at the first, and closes it with a copy of the first point.
 */
static bool fold(Series *series, const Mapping *mapping, Duplicates rule, Arena *arena,
                 Problem *problem)
{
    size_t count = series->count, kept = 0;
    double start = series->t[0], period = mapping->period;
    double *phase = arena_doubles(arena, count), *t = arena_doubles(arena, count + 1),
           *y = arena_doubles(arena, count + 1);
    size_t *items = arena_get(arena, count + 1, sizeof(size_t));
    Folding folding = {series,
                       rule,
                       mapping->scale.wrap,
                       phase,
                       NULL,
                       4 * DBL_EPSILON * (fabs(start) + fabs(series->t[count - 1]) + period),
                       1e-13 * extent_magnitude(extent_of(series->y, count))};
    for (size_t i = 0; phase && i < count; i++)
        phase[i] = mapping_phase(mapping, start, series->t[i]);
    if (!phase || !t || !y || !items || !(folding.order = sorted_order(phase, count, arena)))
        return FAIL_MEMORY(problem);
    for (size_t next = 0, point; next < count; kept++) {
        if (!merge_phase(&folding, &next, &point, &y[kept], problem))
            return false;
        t[kept] = mapping_fold(mapping, start, series->t[point]);
        items[kept] = series_item(series, point);
    }
    t[kept] = start + period;
    y[kept] = y[0];
    items[kept++] = items[0];
    *series = (Series){.count = kept, .t = t, .y = y, .items = {kept, 0, items}};
    return true;
}

static bool level(Series *series, const Mapping *mapping, bool folded, double rise, Arena *arena)
{
    const double *t = series->t;
    double *y = arena_doubles(arena, series->count);
    for (size_t i = 0; y && i < series->count; i++) {
        double phase = folded ? t[i] - t[0] : mapping_phase(mapping, t[0], t[i]);
        y[i] = series->y[i] - rise * (phase / mapping->period);
    }
    if (y && folded)
        y[series->count - 1] = y[0];
    series->y = y;
    return y != NULL;
}

static bool unwrap(Series *series, const Mapping *mapping, Transform how, double *rise,
                   Arena *arena)
{
    const double *weights = how.options->extra == EXTRA_OTHER ? NULL : series->extra;
    double wrap = mapping->scale.wrap;
    bool by_phase = mapping->period > 0 && how.options->replicates;
    if (by_phase ? !unwrap_by_phase(series, mapping, weights, how.robust, rise, arena)
                 : !unwrap_in_order(series, wrap, weights, how.robust, arena))
        return false;
    if (mapping->period > 0 && !by_phase)
        *rise = wrap * round((series->y[series->count - 1] - series->y[0]) / wrap);
    return *rise == 0 || !how.level || level(series, mapping, !by_phase, *rise, arena);
}

/* Rows that fold onto each other merge as duplicates do: before the logarithm of y is taken. */
bool series_transform(Series *series, const Mapping *mapping, Transform how, double *rise,
                      Arena *arena, Problem *problem)
{
    Scale scale = mapping->scale;
    *rise = 0;
    return (!scale.log_t || take_logarithms(&series->t, series->count, 't', arena, problem)) &&
           (!how.fold || fold(series, mapping, how.options->duplicates, arena, problem)) &&
           (how.options->extra != EXTRA_SIGMA || weigh_by_sigma(series, scale.log_y, arena) ||
            FAIL_MEMORY(problem)) &&
           (!scale.log_y || take_logarithms(&series->y, series->count, 'y', arena, problem)) &&
           (scale.wrap == 0 || unwrap(series, mapping, how, rise, arena) || FAIL_MEMORY(problem));
}
