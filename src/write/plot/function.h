/* The layers of a function of t. */
#ifndef WRITE_PLOT_FUNCTION_H
#define WRITE_PLOT_FUNCTION_H

#include "answer/question.h"
#include "write/plot/figure.h"
#include "write/sampling/sampler.h"

/* One series for each track and derivative. `answers` has an entry for each track, or is NULL. */
void plot_function(Figure *figure, const Sampler *sampler, const Answers *answers, Arena *arena);

#endif
