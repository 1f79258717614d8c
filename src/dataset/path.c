/* Rows of coordinates as a dataset over the length of their chords. */
#include "dataset/dataset.h"

#include <math.h>

static const double *point_of(const Frame *frame, size_t row)
{
    return frame->rows.values + row * frame->rows.stride;
}

/* NaN if a coordinate is missing. */
static double distance(const Frame *frame, size_t from, size_t to)
{
    const double *a = point_of(frame, from), *b = point_of(frame, to);
    double length = 0;
    for (size_t k = 0; k < frame->values; k++)
        length = isnan(b[k] - a[k]) ? (double)NAN : hypot(length, b[k] - a[k]);
    return length;
}

bool dataset_build_path(Dataset *dataset, const Frame *frame, const Selection *rows, bool closed,
                        Arena *arena, Problem *problem)
{
    size_t room = rows->count + 1, stride = frame->rows.stride, count = 0;
    size_t *kept = arena_get(arena, room, sizeof(size_t));
    double *t = arena_get(arena, room, (stride + 1) * sizeof(double));
    const double **columns = arena_get(arena, 2 * frame->values, sizeof(double *));
    if (!kept || !t || !columns)
        return FAIL_MEMORY(problem);
    for (size_t i = 0; i < rows->count; i++) {
        size_t row = selected_row(rows, i);
        double step = distance(frame, count ? kept[count - 1] : row, row);
        t[count] = count ? t[count - 1] + step : step;
        kept[count] = row;
        count += count ? t[count] > t[count - 1] : step == 0;
    }
    if (count < 2)
        return FAIL_AT_LINE(problem, frame_line(frame, selected_row(rows, 0)),
                            "the path has fewer than two different points; a curve needs two");
    if (closed) {
        /* A last point that misses the first only by rounding is the first. */
        if (count > 2 && distance(frame, kept[count - 1], kept[0]) <= 1e-13 * t[count - 1])
            count--;
        t[count] = t[count - 1] + distance(frame, kept[count - 1], kept[0]);
        kept[count++] = kept[0];
    }
    for (size_t k = 0; k < stride; k++) {
        double *column = t + (k + 1) * room;
        for (size_t i = 0; i < count; i++)
            column[i] = point_of(frame, kept[i])[k];
        columns[k] = column;
    }
    for (size_t k = 1; k < frame->values && frame_has_extra(frame); k++)
        columns[frame->values + k] = columns[frame->values];
    *dataset = (Dataset){frame, {count, 0, kept}, {.unit = 1}, t, NULL, columns};
    return true;
}
