#include "write/plot/thin.h"

#include <stdlib.h>

/* The marks that all series may have together. */
enum { MOST_MARKS = 5000, PIXELS_PER_MARK = 2 };

static Cells cells_along(const Figure *figure, const Canvas *canvas, size_t axis, size_t count)
{
    return cells_over(canvas->extent[axis], figure->log[axis], count);
}

/* The points of a layer as a raster, each cell of which knows the y of its lowest and highest. */
typedef struct {
    Cells columns, rows;
    Extent *cells; /* column by column */
    Extent *x;     /* of the points in each column */
} Raster;

/* The next stroke of a column from `*row` on: cells with at most `gap` empty ones between them. */
static bool next_stroke(const Raster *raster, size_t column, size_t gap, size_t *row,
                        Extent *stroke)
{
    const Extent *cells = raster->cells + column * raster->rows.count;
    size_t empty = 0;
    *stroke = extent_of(NULL, 0);
    for (; *row < raster->rows.count && (empty <= gap || stroke->low > stroke->high); ++*row) {
        empty = cells[*row].low > cells[*row].high ? empty + 1 : 0;
        *stroke =
            (Extent){smaller(stroke->low, cells[*row].low), larger(stroke->high, cells[*row].high)};
    }
    return stroke->low <= stroke->high;
}

static size_t count_strokes(const Raster *raster, size_t gap)
{
    size_t count = 0;
    Extent stroke;
    for (size_t column = 0; column < raster->columns.count; column++)
        for (size_t row = 0; next_stroke(raster, column, gap, &row, &stroke);)
            count++;
    return count;
}

static void fill_raster(const Raster *raster, const Layer *layer)
{
    for (size_t i = 0; i < raster->columns.count * (raster->rows.count + 1); i++)
        raster->cells[i] = extent_of(NULL, 0);
    for (const PlotVertex *point = layer->vertices; point < layer->vertices + layer->count;
         point++) {
        if (is_break(*point))
            continue;
        size_t column = cell_of(&raster->columns, point->at[0]);
        Extent *cell =
                   &raster
                        ->cells[column * raster->rows.count + cell_of(&raster->rows, point->at[1])],
               *x = &raster->x[column];
        *cell = extent_including(*cell, point->at[1]);
        *x = extent_including(*x, point->at[0]);
    }
}

/* The ends of the strokes stay in the layer as points. Data get a new layer for the strokes. */
static void replace_points(Figure *figure, size_t index, const Raster *raster, size_t gap)
{
    bool cloud = figure->layers[index].kind == LAYER_POINTS;
    if (cloud)
        figure_add_layer(figure, LAYER_CLOUD, "");
    if (figure->failed)
        return;
    Layer *points = &figure->layers[index];
    if (cloud)
        figure->layers[figure->layer_count - 1].series = points->series;
    points->count = 0;
    Extent stroke;
    for (size_t column = 0; column < raster->columns.count; column++) {
        double x = raster->x[column].low + (raster->x[column].high - raster->x[column].low) / 2;
        for (size_t row = 0; next_stroke(raster, column, gap, &row, &stroke);) {
            PlotVertex low = {{x, stroke.low, 0}}, high = {{x, stroke.high, 0}};
            points->vertices[points->count++] = low;
            if (stroke.low == stroke.high)
                continue;
            points->vertices[points->count++] = high;
            for (size_t k = 0; cloud && k < 3; k++)
                figure_add_vertex(figure, k == 0 ? low : k == 1 ? high : LINE_BREAK);
        }
    }
}

/* Points that overlap become one stroke. If that leaves too many, small gaps are closed too. */
static void thin_points(Figure *figure, const Canvas *canvas, size_t index, size_t columns,
                        size_t most)
{
    Raster raster = {cells_along(figure, canvas, 0, columns),
                     cells_along(figure, canvas, 1, canvas->rows), NULL, NULL};
    raster.cells = memory_resize(NULL, columns * (raster.rows.count + 1), sizeof(Extent));
    figure->failed = figure->failed || !raster.cells;
    if (figure->failed) {
        free(raster.cells);
        return;
    }
    raster.x = raster.cells + columns * raster.rows.count;
    fill_raster(&raster, &figure->layers[index]);
    size_t gap = canvas->rows > 100 ? PIXELS_PER_MARK : 0;
    while (gap < raster.rows.count && count_strokes(&raster, gap) > most)
        gap += gap / 2 + 1;
    replace_points(figure, index, &raster, gap);
    free(raster.cells);
}

void figure_thin(Figure *figure, const Canvas *canvas)
{
    size_t layers = figure->layer_count, marks = figure_share(figure, MOST_MARKS);
    size_t columns = fewer(canvas->columns, figure_share(figure, MOST_COLUMNS));
    Cells cells = cells_along(figure, canvas, 0, columns);
    for (size_t i = 0; i < layers && figure->kind != MODEL_SURFACE; i++) {
        Layer *layer = &figure->layers[i];
        if (layer_is_marks(layer) && figure->dimensions == 2) {
            if (layer->count > marks)
                thin_points(figure, canvas, i, columns > 100 ? columns / PIXELS_PER_MARK : columns,
                            marks);
        } else if (figure->kind == MODEL_PATH) {
            if (layer->count > 4 * marks)
                layer_thin_by_count(layer, marks);
        } else if (layer->count > 4 * columns) {
            layer_thin_by_cell(layer, &cells, 1);
        }
    }
}
