/* The one solver of denoise. Over the cubic splines f on a mesh, it minimises
 *
 *     the sum of squares of the equations + the integral of lambda(t) f^(order)(t)^2
 *
 * by a square-root information filter and the smoother of Rauch, Tung and Striebel, whose state is
 * the cubic of one piece. Unlike B-spline coefficients, that state holds the derivatives
 * themselves, so neither heavy smoothing nor uneven knots make the penalty cancel. */
#ifndef FIT_DENOISE_SOLVER_SMOOTHER_H
#define FIT_DENOISE_SOLVER_SMOOTHER_H

#include "fit/denoise/solver/mesh.h"

typedef struct {
    int order;      /* 2, 3, or 4 for the jumps of f''' */
    double *lambda; /* for each piece */
} Stiffness;

typedef struct {
    double minimum;         /* of the sum of squares and the penalty */
    double log_determinant; /* of the normal equations */
    double squares, df;     /* from smoother_fit alone */
} Outcome;

/* Leaves the mesh's fit undefined. */
Outcome smoother_score(const Mesh *mesh, Stiffness stiffness);

/* Sets the means of the mesh's cubics, for equations that need not be the mesh's own. */
void smoother_solve(const Mesh *mesh, const Triangle *equations, Stiffness stiffness);

/* Sets all of the mesh's fit. */
Outcome smoother_fit(const Mesh *mesh, Stiffness stiffness);

/* Order 4: the weight of the squared jump of the last coefficient after piece j. */
ALWAYS_INLINE double jump_weight(const Mesh *mesh, Stiffness stiffness, size_t j)
{
    if (stiffness.order < 4)
        return 0;
    const double *lambda = stiffness.lambda + j;
    return 72 / (mesh->pieces[j].width / lambda[0] + mesh->pieces[j + 1].width / lambda[1]);
}

/* The number of coefficients of a spline on the mesh. */
static inline double smoother_dimension(const Mesh *mesh)
{
    return (double)mesh->count + (mesh->points->periodic ? 0 : 3);
}

#endif
