#include "write/plot/figure.h"

#include <stdlib.h>

void figure_add_layer(Figure *figure, LayerKind kind, const char *title)
{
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

void figure_add_vertex(Figure *figure, Vertex vertex)
{
    if (figure->failed)
        return;
    Layer *layer = &figure->layers[figure->layer_count - 1];
    for (size_t k = 0; k < 3 && layer->kind != LAYER_SURFACE; k++)
        if (!isfinite(vertex.at[k]) || (k < 2 && figure->log[k] && vertex.at[k] <= 0))
            vertex = LINE_BREAK;
    if (is_break(vertex) && (layer->count == 0 || is_break(layer->vertices[layer->count - 1])))
        return;
    Vertex *vertices =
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
