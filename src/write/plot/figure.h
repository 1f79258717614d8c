/* What a plot is to show, as layers of vertices. A failed allocation sticks, so a figure needs one
 * check, when it is drawn. */
#ifndef WRITE_PLOT_FIGURE_H
#define WRITE_PLOT_FIGURE_H

#include "spline/model.h"
#include "write/plot/layer.h"

/* The columns of pixels that the lines of all series may have together. */
enum { MOST_COLUMNS = 40000 };

typedef struct {
    ModelKind kind;
    size_t dimensions;
    Axis axis; /* of the first dataset. x is the distance from its origin, in its unit */
    bool log[2];
    Scale angles; /* with a wrap, y runs over one turn */
    const char *labels[3];
    Layer *layers;
    size_t layer_count, layer_capacity, series_count;
    Arena arena;
    bool failed;
} Figure;

/* Starts a layer of the latest series. A NULL title stands for a failed allocation. */
void figure_add_layer(Figure *figure, LayerKind kind, const char *title);

/* Adds to the last layer. What has no place on the axes breaks the line. A line is thinned as it
 * grows, so memory does not grow with the samples. */
void figure_add_vertex(Figure *figure, PlotVertex vertex);

/* A series' share of what all may have together. It is left a little however many there are. */
size_t figure_share(const Figure *figure, size_t total);

void figure_free(Figure *figure);

#endif
