/* What a plot is to show, as layers of vertices. A failed allocation sticks, so a figure needs one
 * check, when it is drawn. */
#ifndef WRITE_PLOT_FIGURE_H
#define WRITE_PLOT_FIGURE_H

#include "spline/model.h"

/* In the order in which they are drawn. */
typedef enum {
    LAYER_BAND,   /* x, low, high */
    LAYER_LEVELS, /* lines at the levels that were asked for */
    LAYER_POINTS,
    LAYER_CLOUD, /* upright strokes, each for points that overlap */
    LAYER_BINS,
    LAYER_CURVE,
    LAYER_OUTLIERS,
    LAYER_WIDTHS, /* of peaks */
    LAYER_ANSWERS,
    LAYER_SURFACE, /* scan by scan */
    LAYER_SCATTER, /* points of a surface */
    LAYER_KINDS
} LayerKind;

/* One whose x is NaN breaks a line. */
typedef struct {
    double at[3];
} Vertex;

#define LINE_BREAK ((Vertex){{(double)NAN, 0, 0}})

static inline bool is_break(Vertex vertex)
{
    return isnan(vertex.at[0]);
}

typedef struct {
    LayerKind kind;
    size_t series;     /* from 0; it sets the colour */
    const char *title; /* for the key; "" for none */
    Vertex *vertices;
    size_t count, capacity;
} Layer;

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

/* Adds to the last layer. What has no place on the axes breaks the line. */
void figure_add_vertex(Figure *figure, Vertex vertex);

void figure_free(Figure *figure);

#endif
