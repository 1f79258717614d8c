/* The search for the breaks that leave the least sum of squares. That sum has many local minima,
 * so the breaks descend again and again, each time after some were moved from where they do least
 * to where the residuals show a pattern. */
#ifndef FIT_PIECEWISE_SQUARES_PLACER_H
#define FIT_PIECEWISE_SQUARES_PLACER_H

#include "fit/piecewise/solver/draft.h"

/* Running out of memory shows in the workshop, and as a best fit of infinite norm. So do demands
 * that no breaks were found to meet. */
typedef struct {
    const Task *whole;
    Task task; /* on binned sites, if they are many */
    size_t bins;
    Draft best, trial, base;
    Shelf sums, loads;
} Placer;

/* Starts with one piece. */
void placer_start(Placer *self, const Task *task);

/* Goes on from the best fit to one of more pieces, or of one fewer. */
void placer_grow(Placer *self, size_t pieces);
void placer_shrink(Placer *self);

/* Takes over the breaks of an earlier fit. */
void placer_resume(Placer *self, const Draft *draft);

/* Whether so much work has been done that each attempt is now cut short. */
bool placer_is_hurried(const Placer *self);

/* Makes so many attempts for each break, or as many as `work` pays for. */
void placer_improve(Placer *self, size_t attempts, double work);

#endif
