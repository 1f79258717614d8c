/* Rows of values, derivatives, integrals or means. */
#ifndef WRITE_RESULTS_SAMPLES_H
#define WRITE_RESULTS_SAMPLES_H

#include "write/output.h"
#include "write/sampling/sampler.h"

bool samples_write(Output *output, const Sampler *sampler, Arena *arena, Problem *problem);

#endif
