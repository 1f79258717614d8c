#include "dataset/series.h"

#include <math.h>

static bool copy_series(Series *series, const Dataset *dataset, const Bins *bins, bool totals,
                        size_t missing, Arena *arena)
{
    size_t count = bins ? bins->count : series->count, kept = 0;
    double *y = arena_doubles(arena, count),
           *extra = arena_doubles(arena, series->extra ? count : 0);
    double *t = arena_doubles(arena, bins ? 0 : count);
    size_t *left_out = arena_get(arena, bins ? 0 : missing, sizeof(size_t));
    if (!y || !extra || !t || !left_out)
        return false;
    for (size_t i = 0; i < count; i++) {
        size_t item = bins ? bins->item[i] : i;
        y[kept] = item == NO_ITEM ? (double)NAN : series->y[item];
        if (series->extra)
            extra[kept] = item == NO_ITEM ? 0 : series->extra[item];
        if (bins && totals)
            y[kept] /= bins->edge[i + 1] - bins->edge[i];
        if (!bins)
            t[kept] = dataset->t[i];
        if (!bins && isnan(y[kept]))
            left_out[i - kept] = kept;
        else
            kept++;
    }
    *series = (Series){kept,
                       bins != NULL,
                       bins ? bins->edge : t,
                       y,
                       series->extra ? extra : NULL,
                       {kept, 0, bins ? bins->item : NULL},
                       left_out,
                       count - kept};
    return true;
}

size_t series_item(const Series *series, size_t point)
{
    size_t item = selected_row(&series->items, point), before = 0;
    for (size_t high = series->left_out_count; before < high;) {
        size_t middle = before + (high - before) / 2;
        if (series->left_out[middle] <= item)
            before = middle + 1;
        else
            high = middle;
    }
    return item + before;
}

bool series_build(Series *series, const Dataset *dataset, size_t column, const Bins *bins,
                  bool totals, Arena *arena, Problem *problem)
{
    const Frame *frame = dataset->frame;
    size_t count = dataset->rows.count, present = 0;
    const double *y = dataset->columns[column];
    const double *extra = frame_has_extra(frame) ? dataset->columns[frame->values + column] : NULL;
    for (size_t i = 0; i < count; i++) {
        present += isnan(y[i]) ? 0 : 1;
        if (extra && isnan(extra[i]) && !isnan(y[i]))
            return FAIL_AT_LINE(problem, dataset_line(dataset, i),
                                "column %zu has no value for this "
                                "row; fill it in, or check the column's number",
                                frame_value_label(frame, frame->values)->number);
    }
    if (present == 0)
        return FAIL_AT_LINE(problem, dataset_line(dataset, 0),
                            "column %zu has no values at all; "
                            "check --columns, --separator and --missing",
                            frame_value_label(frame, column)->number);
    *series = (Series){count, false, dataset->t, y, extra, .items = {count, 0, NULL}};
    return (!bins && present == count) ||
           copy_series(series, dataset, bins, totals, count - present, arena) ||
           FAIL_MEMORY(problem);
}

static Series slice(const Series *series, size_t first, size_t last)
{
    const Selection *items = &series->items;
    return (Series){last - first,
                    series->binned,
                    series->t + first,
                    series->y + first,
                    series->extra ? series->extra + first : NULL,
                    {last - first, items->first + first, items->row ? items->row + first : NULL},
                    series->left_out,
                    series->left_out_count};
}

/* A gap runs from one value to the next: between points, or between the edges of bins. */
Series series_take_run(Series *rest, const Axis *axis, double max_gap)
{
    size_t end = rest->count, next = rest->count, valued = 0;
    for (size_t i = 0; i < rest->count && !isinf(max_gap); i++) {
        if (isnan(rest->y[i]))
            continue;
        if (valued > 0 &&
            axis_exceeds(axis, rest->t[valued - 1 + rest->binned], rest->t[i], max_gap)) {
            end = valued;
            next = i;
            break;
        }
        valued = i + 1;
    }
    Series run = slice(rest, 0, end);
    *rest = slice(rest, next, rest->count);
    return run;
}
