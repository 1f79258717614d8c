/* Data of extreme magnitude are fitted in other units, a power of two apart, so that no method
 * meets an overflow or an underflow on the way. The change is exact; ordinary data skip it. */
#ifndef FIT_UNITS_H
#define FIT_UNITS_H

#include "fit/method.h"

typedef struct {
    int t, y; /* the user's values are the method's times 2 to these powers */
} Units;

/* Replaces the fit's data and settings. `size` is the largest |y|. */
bool units_enter(Units *units, const Method *method, Fit *fit, double size);

/* Brings the result back, or fails if a double cannot hold it. */
bool units_leave(const Units *units, const Method *method, Fit *fit);

#endif
