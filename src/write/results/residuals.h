/* Rows "t y fit residual", and the weight after a robust fit: one for each row of the data. */
#ifndef WRITE_RESULTS_RESIDUALS_H
#define WRITE_RESULTS_RESIDUALS_H

#include "write/output.h"
#include "write/sampling/sampler.h"

bool residuals_write(Output *output, const Sampler *sampler, Arena *arena, Problem *problem);

/* y less the fit; for angles, the short way round. */
double residual_at(const Track *track, double x, double y, Extrapolation outside,
                   TrackCursor *cursor);

#endif
