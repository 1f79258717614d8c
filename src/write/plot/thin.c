#include "write/plot/thin.h"

#include <stdlib.h>

/* What all layers of a kind may have together, and what each is left however many there are. */
enum { MOST_MARKS = 5000, MOST_COLUMNS = 40000, LEAST_PER_LAYER = 60, PIXELS_PER_MARK = 2 };

/* Equal cells along one axis of the picture. */
typedef struct {
    bool log;
    double start, density;
    size_t count;
} Cells;

static Cells cells_along(const Figure *figure, const Canvas *canvas, size_t axis, size_t count)
{
    bool logarithmic = axis < 2 && figure->log[axis];
    Extent extent = canvas->extent[axis];
    if (logarithmic)
        extent = (Extent){log(extent.low), log(extent.high)};
    return (Cells){logarithmic, extent.low, (double)count / (extent.high - extent.low), count};
}

static size_t cell_of(const Cells *cells, double value)
{
    double cell = ((cells->log ? log(value) : value) - cells->start) * cells->density;
    return cell > 0 ? (size_t)smaller(cell, (double)(cells->count - 1)) : 0;
}

static size_t share_of(size_t total, size_t layers)
{
    return total / layers > LEAST_PER_LAYER ? total / layers : LEAST_PER_LAYER;
}

/* Keeps the first, the last and the extremes of vertices [first, last), in their order, from
 * `*kept` on. With one column of pixels at a time this is M4 (Jugel and others, 2014), and the line
 * looks the same. */
static void keep_extremes(Layer *layer, size_t first, size_t last, size_t *kept)
{
    Vertex *vertices = layer->vertices;
    size_t low[3] = {first, first, first}, high[3] = {first, first, first};
    for (size_t i = first; i < last; i++) {
        for (size_t k = 0; k < 3 && !is_break(vertices[i]); k++) {
            low[k] = vertices[i].at[k] < vertices[low[k]].at[k] ? i : low[k];
            high[k] = vertices[i].at[k] > vertices[high[k]].at[k] ? i : high[k];
        }
    }
    for (size_t i = first; i < last; i++) {
        bool extreme = i == first || i + 1 == last;
        for (size_t k = 0; k < 3; k++)
            extreme = extreme || i == low[k] || i == high[k];
        if (extreme)
            vertices[(*kept)++] = vertices[i];
    }
}

/* A function's vertices are taken column by column; a path has no columns, and goes by count. A
 * break within one column cannot be seen. */
static void thin_line(Layer *layer, const Cells *columns, bool by_column)
{
    Vertex *vertices = layer->vertices;
    size_t kept = 0, stride = layer->count / columns->count + 1;
    for (size_t first = 0, last; first < layer->count; first = last) {
        size_t column = cell_of(columns, vertices[first].at[0]);
        for (last = first + 1; last < layer->count && !is_break(vertices[first]); last++) {
            size_t next = last + (by_column && is_break(vertices[last]) && last + 1 < layer->count);
            if (is_break(vertices[next]) ||
                (by_column ? cell_of(columns, vertices[next].at[0]) != column
                           : last - first == stride))
                break;
        }
        keep_extremes(layer, first, last, &kept);
    }
    layer->count = kept;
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
    for (const Vertex *point = layer->vertices; point < layer->vertices + layer->count; point++) {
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
            Vertex low = {{x, stroke.low, 0}}, high = {{x, stroke.high, 0}};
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
    size_t layers = figure->layer_count, marks = share_of(MOST_MARKS, figure->series_count);
    size_t columns = fewer(canvas->columns, share_of(MOST_COLUMNS, figure->series_count));
    for (size_t i = 0; i < layers && figure->kind != MODEL_SURFACE; i++) {
        Layer *layer = &figure->layers[i];
        bool points = layer->kind == LAYER_POINTS || layer->kind == LAYER_OUTLIERS ||
                      layer->kind == LAYER_ANSWERS;
        bool by_column = figure->kind == MODEL_FUNCTION;
        Cells cells = cells_along(figure, canvas, 0, by_column ? columns : marks);
        if (points && figure->dimensions == 2 && layer->count > marks)
            thin_points(figure, canvas, i, columns > 100 ? columns / PIXELS_PER_MARK : columns,
                        marks);
        else if (layer->count > 4 * cells.count && !(points && figure->dimensions == 2))
            thin_line(layer, &cells, by_column);
    }
}
