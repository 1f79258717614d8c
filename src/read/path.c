/* Rows of coordinates as a dataset over the length of their chords. */
#include "read/dataset.h"

#include <math.h>

static const double *point_of(const Sheet *sheet, size_t row)
{
    return sheet->rows.values + row * sheet->rows.stride;
}

/* NaN if a coordinate is missing. */
static double distance(const Sheet *sheet, size_t from, size_t to)
{
    const double *a = point_of(sheet, from), *b = point_of(sheet, to);
    double length = 0;
    for (size_t k = 0; k < sheet->layout.values; k++)
        length = isnan(b[k] - a[k]) ? (double)NAN : hypot(length, b[k] - a[k]);
    return length;
}

bool dataset_build_path(Dataset *dataset, const Sheet *sheet, const Selection *rows, bool closed,
                        Arena *arena, Problem *problem)
{
    size_t room = rows->count + 1, stride = sheet->rows.stride, count = 0;
    size_t *kept = arena_get(arena, room, sizeof(size_t));
    double *t = arena_get(arena, room, (stride + 1) * sizeof(double));
    const double **columns = arena_get(arena, stride, sizeof(double *));
    if (!kept || !t || !columns)
        return FAIL_MEMORY(problem);
    for (size_t i = 0; i < rows->count; i++) {
        size_t row = selected_row(rows, i);
        double step = distance(sheet, count ? kept[count - 1] : row, row);
        t[count] = count ? t[count - 1] + step : step;
        kept[count] = row;
        count += count ? t[count] > t[count - 1] : step == 0;
    }
    if (count < 2)
        return FAIL_AT_LINE(problem, sheet_line(sheet, selected_row(rows, 0)),
                            "the path has fewer than two different points; a curve needs two");
    if (closed) {
        /* A last point that misses the first only by rounding is the first. */
        if (count > 2 && distance(sheet, kept[count - 1], kept[0]) <= 1e-13 * t[count - 1])
            count--;
        t[count] = t[count - 1] + distance(sheet, kept[count - 1], kept[0]);
        kept[count++] = kept[0];
    }
    for (size_t k = 0; k < stride; k++) {
        double *column = t + (k + 1) * room;
        for (size_t i = 0; i < count; i++)
            column[i] = point_of(sheet, kept[i])[k];
        columns[k] = column;
    }
    *dataset = (Dataset){sheet, {count, 0, kept}, {.unit = 1}, t, NULL, columns};
    return true;
}
