/* A search makes many close decisions, so the last bit of one t can lead it to another minimum.
 * It therefore works on a copy of its task in which t runs from 0 to 1 and y from -1 to 1, both
 * rounded. The same data in other units, or from another origin, then give it the same bits. */
#ifndef FIT_PIECEWISE_UNITLESS_H
#define FIT_PIECEWISE_UNITLESS_H

#include "fit/piecewise/solver/draft.h"

typedef struct {
    const Task *original;
    Task task;
    double level, unit; /* the original y is level + unit y */
} UnitlessTask;

/* If rounding would merge two sites or spoil the tolerance, the copy is the original. False if
 * memory runs out. */
bool unitless_create(UnitlessTask *self, const Task *original);

/* Turns a draft of the copy into one of the original, which it fits but for that rounding. False if
 * its breaks cannot be told apart there. */
bool unitless_restore(const UnitlessTask *self, Draft *draft);

#endif
