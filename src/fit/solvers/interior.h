/* Least squares under linear inequalities, by Mehrotra's predictor-corrector method (Nocedal and
 * Wright, section 16.6). Each Newton step is the caller's own least-squares problem, in which every
 * inequality stands as one more weighted equation. */
#ifndef FIT_SOLVERS_INTERIOR_H
#define FIT_SOLVERS_INTERIOR_H

#include <stdbool.h>
#include <stddef.h>

/* The caller scales each inequality such that its variance without the others is about 1. */
typedef struct {
    double excess;         /* by how much the latest solution obeys it */
    double weight, target; /* of its equation, excess = target */
    double slack, multiplier;
    double slack_step, multiplier_step;
} InteriorPair;

typedef struct {
    size_t count;
    InteriorPair *pairs;
    double weight;    /* of all the points together */
    double least_gap; /* the iteration ends when slack * multiplier is this share of `weight` */
    void *context;
    void (*solve)(void *context); /* with the pairs' equations; it sets each excess */
    void (*advance)(void *context, double share); /* moves the result towards that solution */
} InteriorProgramme;

/* With this least gap, flat stretches are flat to about 1e-12. */
#define INTERIOR_EXACT 1e-26

/* On entry, the caller's result and each excess are those of the fit without inequalities. False if
 * the steps ran out or stalled far from the optimum, or while some were still broken, as when they
 * cannot all hold. */
bool interior_solve(const InteriorProgramme *programme);

#endif
