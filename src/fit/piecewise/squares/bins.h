/* Means of neighbouring sites, which stand in for many sites while breaks are sought. */
#ifndef FIT_PIECEWISE_SQUARES_BINS_H
#define FIT_PIECEWISE_SQUARES_BINS_H

#include "fit/piecewise/solver/draft.h"

/* Gives from `count` to three times as many means, or the sites themselves if they are few. False
 * if memory runs out. */
bool sites_binned(const Task *task, size_t count, Sites *means);

/* The sum of squares that noise alone would leave, from how far each site is from the chord of its
 * neighbours (Gasser, Sroka and Jennen-Steinmetz). */
double noise_squares(const Sites *sites);

#endif
