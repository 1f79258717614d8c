/* Equal readings are no proof that there is no noise. Rows that repeat one measurement become one.
 */
#ifndef FIT_DENOISE_NOISE_REPEATS_H
#define FIT_DENOISE_NOISE_REPEATS_H

#include "fit/denoise/solver/points.h"

/* Merges rows that stand twice, readings that a slow sensor has held, and the plateaus of a slow
 * signal that was rounded. `period` is 0 for open data. It allocates from `arena`, and returns
 * false if memory runs out. */
bool repeats_merge(Readings *readings, double period, Arena *arena);

#endif
