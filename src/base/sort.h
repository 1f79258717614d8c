#ifndef BASE_SORT_H
#define BASE_SORT_H

#include "base/memory.h"

/* The indices of values in ascending order, NaNs last; equal ones keep theirs. The time is linear.
 * The result and some scratch come from the arena; NULL if memory runs out. */
size_t *sorted_order(const double *values, size_t count, Arena *arena);

#endif
