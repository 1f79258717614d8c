/* A request applied to one model: where to sample, checked before any row is written. */
#ifndef WRITE_SAMPLING_SAMPLER_H
#define WRITE_SAMPLING_SAMPLER_H

#include "write/sampling/ticks.h"

typedef struct {
    const Model *model;
    const Request *request;
    Ticks ticks[2];   /* along t; or x and y */
    bool paired;      /* a surface's points are a list of x y pairs, in ticks[0] */
    bool leaves_data; /* some sample lies outside them */
    size_t rows;
    size_t order_count; /* columns for each track */
    const int *orders;  /* for a surface, two for each */
} Sampler;

/* `default_count` applies if the request names no sampling. */
bool sampler_create(Sampler *sampler, const Model *model, const Request *request,
                    size_t default_count, Arena *arena, Problem *problem);

/* Where a track is evaluated for a place. A place that lies outside the data by rounding alone is
 * their end. */
double sampler_abscissa(const Sampler *sampler, const Track *track, Place place);

/* The point of a surface's row, and a partial derivative there. */
void sampler_point(const Sampler *sampler, size_t row, double point[2]);
double sampler_surface_value(const Sampler *sampler, const double point[2], const int order[2],
                             size_t cursor[2]);

#endif
