/* Gathers data and fits into one gnuplot script. */
#ifndef WRITE_PLOT_PLOT_H
#define WRITE_PLOT_PLOT_H

#include "answer/question.h"
#include "base/buffer.h"
#include "base/numeric.h"
#include "write/sampling/sampler.h"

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

bool plot_add(Plot *plot, const Model *model, const Request *request, const Answers *answers,
              Arena *arena, Problem *problem);

/* Draws what was added, if anything was. */
bool plot_draw(const Plot *plot, const char *path, Problem *problem);
void plot_free(Plot *plot);

#endif
