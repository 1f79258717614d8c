/* Doubles with a fixed count of decimals. */
#ifndef TEXT_NUMBER_FIXED_H
#define TEXT_NUMBER_FIXED_H

#include "text/number.h"

/* The largest double has 309 digits before the point. */
enum { FIXED_ROOM = 309 + MAX_PRECISION + 11 };

/* Writes what %.*f would, within FIXED_ROOM, and returns the end. Either zero has no sign. */
char *number_write_fixed(char *out, double value, int decimals);

#endif
