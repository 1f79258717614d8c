/* The broken line of fewest pieces that passes through a corridor. */
#ifndef FIT_PIECEWISE_TOLERANCE_LINKS_H
#define FIT_PIECEWISE_TOLERANCE_LINKS_H

#include "fit/piecewise/tolerance/corridor.h"

/* Among the lines of fewest pieces, it finds one whose worst error is about the least. It keeps the
 * shape, and between the first and the last site the bounds and the values at the ends. It knows
 * nothing of prescribed slopes. False if memory runs out. */
bool links_fit(const Corridor *corridor, double tolerance, Draft *draft);

#endif
