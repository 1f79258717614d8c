/* The vertices of a plot that are drawn in one style, and the thinning of those that form lines. */
#ifndef WRITE_PLOT_LAYER_H
#define WRITE_PLOT_LAYER_H

#include "base/numeric.h"

#include <stdbool.h>

/* In the order in which they are drawn. */
typedef enum {
    LAYER_BAND,   /* x, low, high */
    LAYER_LEVELS, /* lines at the levels that were asked for */
    LAYER_ERRORS, /* a bar for the standard deviation of each point */
    LAYER_POINTS,
    LAYER_CLOUD, /* upright strokes, each for points that overlap */
    LAYER_BINS,
    LAYER_CURVE,
    LAYER_OUTLIERS,
    LAYER_JOINTS, /* the breaks that a fit has placed between its pieces */
    LAYER_WIDTHS, /* of peaks, and of the intervals of t around answers */
    LAYER_ANSWERS,
    LAYER_SURFACE, /* scan by scan */
    LAYER_SCATTER, /* points of a surface */
    LAYER_KINDS
} LayerKind;

/* One whose x is NaN breaks a line. */
typedef struct {
    double at[3];
} PlotVertex;

#define LINE_BREAK ((PlotVertex){{(double)NAN, 0, 0}})

static inline bool is_break(PlotVertex vertex)
{
    return isnan(vertex.at[0]);
}

typedef struct {
    LayerKind kind;
    size_t series;     /* from 0; it sets the colour */
    const char *title; /* for the key; "" for none */
    PlotVertex *vertices;
    size_t count, capacity;
    size_t thinned; /* its count when it was last thinned */
} Layer;

static inline bool layer_is_marks(const Layer *layer)
{
    return layer->kind == LAYER_POINTS || layer->kind == LAYER_OUTLIERS ||
           layer->kind == LAYER_JOINTS || layer->kind == LAYER_ANSWERS;
}

/* Widens the extents along x, y and z to hold a layer. Both edges of a band count for y. */
void layer_measure(const Layer *layer, Extent extent[3]);

/* Equal cells along one axis of the picture. */
typedef struct {
    bool log;
    double start, density;
    size_t count;
} Cells;

Cells cells_over(Extent extent, bool logarithmic, size_t count);
size_t cell_of(const Cells *cells, double value);

/* Of vertices that follow each other in one cell, keeps the first, the last and the extremes. There
 * are cells along the first `axes` axes. With columns of pixels this is M4 (Jugel and others,
 * 2014), and the line looks the same. */
void layer_thin_by_cell(Layer *layer, const Cells *cells, size_t axes);

/* The same for so many stretches of equal count. */
void layer_thin_by_count(Layer *layer, size_t stretches);

#endif
