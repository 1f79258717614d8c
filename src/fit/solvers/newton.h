/* Newton's method for the minimum of a convex function with a tridiagonal Hessian. Most equations
 * settle early, so each step solves only windows around those that are still open. If full steps
 * do not converge, later ones are damped by a line search that bisects on the slope. */
#ifndef FIT_SOLVERS_NEWTON_H
#define FIT_SOLVERS_NEWTON_H

#include "fit/fit.h"

/* An equation is settled when its residual is this small beside the sum of its own terms. */
#define NEWTON_TOLERANCE (64 * DBL_EPSILON)

/* A step solves (diagonal, upper) step = residual; the residual is minus the gradient. */
typedef struct {
    double *diagonal, *upper, *residual;
    unsigned char *open;
} Equations;

typedef struct {
    size_t count;
    double *x;
    const void *context;
    /* Sets equations [first, last) for the current x. */
    void (*assemble)(const void *context, const Equations *equations, size_t first, size_t last);
    /* Moves x[first, last) by step[first, last), keeping it feasible. NULL simply adds. */
    void (*advance)(const void *context, const double *step, size_t first, size_t last);
    /* Full steps are fastest, but only damped ones are sure to converge: damp after this many. */
    size_t full_steps;
} NewtonSystem;

enum { NEWTON_FULL_STEPS = 100, NEWTON_MAX_STEPS = 1000 };

/* False if memory runs out. */
bool equations_create(Equations *equations, Arena *arena, size_t count);

/* Counts an iteration and traces the 2-norm of its residual. */
void equations_record(const Equations *equations, Fit *fit, size_t count);

/* Records that iterations ran out, at the first open equation. Always false. */
bool equations_give_up(const Equations *equations, Fit *fit, size_t count);

/* Whether a solve failed by itself, rather than for want of memory or at the user's limit. */
bool equations_diverged(const Fit *fit);

bool newton_solve(const NewtonSystem *system, Fit *fit);

/* Where the Hessian is nearly singular, small windows only pass a residual to and fro. This widens
 * them as the steps go on. */
bool newton_solve_widening(const NewtonSystem *system, Fit *fit);

#endif
