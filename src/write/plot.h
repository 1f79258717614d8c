/* Gathers data and fits into one gnuplot script. */
#ifndef WRITE_PLOT_H
#define WRITE_PLOT_H

#include "base/buffer.h"
#include "base/numeric.h"
#include "write/sampler.h"

/* What one track was fitted to: points; bins, with count + 1 edges; or for a path one coordinate.
 * A loaded fit has none. */
typedef struct {
    size_t count;
    const double *t, *y;
    bool binned;
} PlotData;

typedef struct {
    Buffer settings, blocks, curves; /* the three parts of the script */
    size_t block_count, colours;
    ModelKind kind;
    size_t dimensions;
    Axis axis;        /* of the first dataset, which the others are drawn on */
    Extent extent[3]; /* of all that is drawn, along each axis */
} Plot;

/* How many samples draw a model smoothly. */
size_t plot_sample_count(const Model *model);

/* `data` has an entry for each track, or is NULL. */
bool plot_add(Plot *plot, const Sampler *sampler, const PlotData *data, Arena *arena,
              Problem *problem);

/* Draws what was added, if anything was. */
bool plot_draw(const Plot *plot, const char *path, Problem *problem);
void plot_free(Plot *plot);

#endif
