#include "write/plot/layer.h"

void layer_measure(const Layer *layer, Extent extent[3])
{
    for (size_t i = 0; i < layer->count; i++) {
        for (size_t k = 0; k < 3 && !is_break(layer->vertices[i]); k++) {
            Extent *along = &extent[layer->kind == LAYER_BAND ? k > 0 : k];
            *along = extent_including(*along, layer->vertices[i].at[k]);
        }
    }
}

Cells cells_over(Extent extent, bool logarithmic, size_t count)
{
    if (logarithmic)
        extent = (Extent){log(extent.low), log(extent.high)};
    return (Cells){logarithmic, extent.low, (double)count / (extent.high - extent.low), count};
}

size_t cell_of(const Cells *cells, double value)
{
    double cell = ((cells->log ? log(value) : value) - cells->start) * cells->density;
    return cell > 0 ? (size_t)smaller(cell, (double)(cells->count - 1)) : 0;
}

/* Moves the first, the last and the extremes of vertices [first, last) to the end of those that are
 * kept, in their order. */
static void keep_extremes(Layer *layer, size_t first, size_t last)
{
    PlotVertex *vertices = layer->vertices;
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
            vertices[layer->thinned++] = vertices[i];
    }
}

static size_t cell_number(const Cells *cells, size_t axes, PlotVertex vertex)
{
    size_t number = 0;
    for (size_t k = 0; k < axes; k++)
        number = number * cells[k].count + cell_of(&cells[k], vertex.at[k]);
    return number;
}

/* A break within one cell cannot be seen. */
void layer_thin_by_cell(Layer *layer, const Cells *cells, size_t axes)
{
    const PlotVertex *vertices = layer->vertices;
    layer->thinned = 0;
    for (size_t first = 0, last; first < layer->count; first = last) {
        size_t cell = cell_number(cells, axes, vertices[first]);
        for (last = first + 1; last < layer->count && !is_break(vertices[first]); last++) {
            PlotVertex next =
                vertices[last + (is_break(vertices[last]) && last + 1 < layer->count)];
            if (is_break(next) || cell_number(cells, axes, next) != cell)
                break;
        }
        keep_extremes(layer, first, last);
    }
    layer->count = layer->thinned;
}

void layer_thin_by_count(Layer *layer, size_t stretches)
{
    const PlotVertex *vertices = layer->vertices;
    size_t stride = layer->count / stretches + 1;
    layer->thinned = 0;
    for (size_t first = 0, last; first < layer->count; first = last) {
        last = first + 1;
        while (last < fewer(layer->count, first + stride) && !is_break(vertices[first]) &&
               !is_break(vertices[last]))
            last++;
        keep_extremes(layer, first, last);
    }
    layer->count = layer->thinned;
}
