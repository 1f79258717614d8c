/* Takes pieces out of a curve that is inside its corridor, and keeps it inside. */
#ifndef FIT_PIECEWISE_TOLERANCE_PRUNE_H
#define FIT_PIECEWISE_TOLERANCE_PRUNE_H

#include "fit/piecewise/solver/draft.h"

typedef struct {
    double limit; /* of the workshop's work */
    Draft window, trial, failure, nearest, output;
    Shelf errors, worths;
} Pruner;

/* The task is as for `reach`. False if memory runs out. */
bool prune(Pruner *self, const Task *task, Draft *draft);

#endif
