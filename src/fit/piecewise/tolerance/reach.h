/* Brings a draft within a corridor. The task has the corridor's middle for y, and weights such that
 * a worst residual of 1 touches its side. */
#ifndef FIT_PIECEWISE_TOLERANCE_REACH_H
#define FIT_PIECEWISE_TOLERANCE_REACH_H

#include "fit/piecewise/solver/draft.h"

/* A draft is inside if its worst residual is at most this, which leaves room for rounding. */
static inline double inside_limit(const Task *task)
{
    return 1 - 1e-6 - task->margin;
}

typedef enum {
    REACH_SQUARES, /* least squares alone */
    REACH_FIXED,   /* the least worst residual, with the breaks as they are */
    REACH_SLIDING  /* and with the breaks free to slide */
} ReachEffort;

/* Fits the draft from its breaks; if there is a `guide`, it starts near that curve. Stops as soon
 * as it is inside. If it cannot get there, its norm estimates the least worst residual that it can
 * have, and is infinite if its breaks cannot meet the demands. */
bool reach(const Task *task, Draft *draft, const Draft *guide, ReachEffort effort);

/* Replaces a draft that meets the task's demands and is smooth but for rounding by the nearest one
 * that does and is so to the last digits. */
bool refit(const Task *task, Draft *draft);

/* Measures a draft that has its terms. One that swings far between the sites is not inside. */
bool draft_is_inside(const Task *task, Draft *draft);

/* How far each piece is outside, from 1 up, or else its worst residual. The result is in the shelf,
 * or NULL if memory runs out. */
double *piece_errors(const Task *task, const Draft *draft, Shelf *shelf);

#endif
