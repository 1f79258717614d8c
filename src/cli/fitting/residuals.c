#include "cli/fitting/residuals.h"

/* The rows of a path are its points, without the one that closes it. */
static Selection listed_rows(const FunctionFit *work)
{
    if (work->fitting->model.kind != MODEL_PATH)
        return *work->fitting->rows;
    Selection rows = work->dataset.rows;
    rows.count -= work->settings.ends == ENDS_PERIODIC;
    return rows;
}

bool list_row_places(const FunctionFit *work)
{
    const Dataset *dataset = &work->dataset;
    const Rows *store = &dataset->frame->rows;
    Model *model = &work->fitting->model;
    Selection rows = listed_rows(work);
    Place *places = arena_get(work->fitting->arena, rows.count, sizeof(Place));
    for (size_t i = 0; places && i < rows.count; i++)
        places[i] =
            store->keys == 0
                ? (Place){dataset->t[i], 0}
                : axis_place(&dataset->axis, instant_at(&store->key[0], selected_row(&rows, i)));
    model->row_count = rows.count;
    model->row_places = places;
    return places != NULL;
}

/* Where a row stands among rows that ascend; their count if it is past them all. */
static size_t position_of(const Selection *rows, size_t row)
{
    size_t low = 0, high = rows->count;
    while (rows->row && low < high) {
        size_t middle = low + (high - low) / 2;
        if (rows->row[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return rows->row ? low : row - rows->first;
}

/* A row that was merged into a duplicate has the weight of the point at its t. */
static void list_weights(const FunctionFit *work, const Series *series, const Track *track,
                         double *weights)
{
    const Model *model = &work->fitting->model;
    const double *of_point = track->data.robust_weights;
    Selection rows = listed_rows(work);
    for (size_t i = 0, point = 0; i < rows.count; i++) {
        point = locate(series->t, series->count, model->row_places[i].x, point);
        weights[i] = isnan(track->row_values[i]) ? (double)NAN : of_point[point];
    }
    for (size_t point = 0; model->kind != MODEL_PATH && point < series->count; point++) {
        size_t i =
            position_of(&rows, selected_row(&work->dataset.rows, series_item(series, point)));
        if (!isnan(weights[i]))
            weights[i] = of_point[point];
    }
}

bool list_row_values(const FunctionFit *work, const Series *series, size_t column, Track *track)
{
    const Rows *store = &work->dataset.frame->rows;
    Selection rows = listed_rows(work);
    double *values = arena_doubles(work->fitting->arena, rows.count);
    double *weights =
        arena_doubles(work->fitting->arena, track->data.robust_weights ? rows.count : 0);
    if (!values || !weights)
        return false;
    for (size_t i = 0; i < rows.count; i++)
        values[i] = store->values[selected_row(&rows, i) * store->stride + column];
    track->row_values = values;
    if (track->data.robust_weights) {
        list_weights(work, series, track, weights);
        track->row_weights = weights;
    }
    return true;
}
