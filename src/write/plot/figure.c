#include "write/plot/figure.h"

#include <stdlib.h>

enum { LEAST_SHARE = 60, FINEST_CELLS = 4096, LONG_LINE = 16 * FINEST_CELLS };

size_t figure_share(const Figure *figure, size_t total)
{
    size_t share = total / figure->series_count;
    return share > LEAST_SHARE ? share : LEAST_SHARE;
}

/* The picture will span at least what a line does so far, so these cells are finer than its own. */
static void thin_early(const Figure *figure, Layer *layer)
{
    if (figure->kind == MODEL_SURFACE || layer_is_marks(layer))
        return;
    Extent extent[3] = {extent_of(NULL, 0), extent_of(NULL, 0), extent_of(NULL, 0)};
    Cells cells[3];
    size_t axes = figure->kind == MODEL_PATH ? figure->dimensions : 1;
    size_t count = fewer(FINEST_CELLS, 2 * figure_share(figure, MOST_COLUMNS));
    layer_measure(layer, extent);
    for (size_t k = 0; k < axes; k++)
        cells[k] = cells_over(extent[k], k < 2 && figure->log[k], count);
    if (layer->count > 4 * count)
        layer_thin_by_cell(layer, cells, axes);
}

/* With thousands of series, each line may keep only a small part of its samples. */
static void finish_layer(const Figure *figure, Layer *layer)
{
    thin_early(figure, layer);
    PlotVertex *vertices =
        layer->count > 0 ? memory_resize(layer->vertices, layer->count, sizeof(PlotVertex)) : NULL;
    if (vertices) {
        layer->vertices = vertices;
        layer->capacity = layer->count;
    }
}

void figure_add_layer(Figure *figure, LayerKind kind, const char *title)
{
    if (figure->layer_count > 0)
        finish_layer(figure, &figure->layers[figure->layer_count - 1]);
    Layer *layers = memory_grow(figure->layers, &figure->layer_capacity, figure->layer_count + 1,
                                sizeof(Layer));
    if (layers)
        figure->layers = layers;
    figure->failed = figure->failed || !layers || !title ||
                     !(title = arena_text(&figure->arena, span_of(title)));
    if (!figure->failed)
        figure->layers[figure->layer_count++] =
            (Layer){.kind = kind, .series = figure->series_count - 1, .title = title};
}

void figure_add_vertex(Figure *figure, PlotVertex vertex)
{
    if (figure->failed)
        return;
    Layer *layer = &figure->layers[figure->layer_count - 1];
    for (size_t k = 0; k < 3 && layer->kind != LAYER_SURFACE; k++)
        if (!isfinite(vertex.at[k]) || (k < 2 && figure->log[k] && vertex.at[k] <= 0))
            vertex = LINE_BREAK;
    if (is_break(vertex) && (layer->count == 0 || is_break(layer->vertices[layer->count - 1])))
        return;
    if (layer->count == LONG_LINE + 2 * layer->thinned)
        thin_early(figure, layer);
    PlotVertex *vertices =
        memory_grow(layer->vertices, &layer->capacity, layer->count + 1, sizeof vertex);
    figure->failed = !vertices;
    if (vertices) {
        layer->vertices = vertices;
        vertices[layer->count++] = vertex;
    }
}

void figure_free(Figure *figure)
{
    for (size_t i = 0; i < figure->layer_count; i++)
        free(figure->layers[i].vertices);
    free(figure->layers);
    arena_free(&figure->arena);
    *figure = (Figure){0};
}
