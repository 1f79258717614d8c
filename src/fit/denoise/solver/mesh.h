/* The knots, and the data reduced to four equations for each piece between them. After that
 * reduction the cost of a fit depends on the pieces alone. */
#ifndef FIT_DENOISE_SOLVER_MESH_H
#define FIT_DENOISE_SOLVER_MESH_H

#include "fit/denoise/solver/cubic.h"
#include "fit/denoise/solver/points.h"
#include "linalg/givens.h"

typedef struct {
    double width;      /* as a share of the whole */
    size_t first, end; /* its points: those after its left knot, up to and at its right one */
    double weight;     /* of those points */
    size_t parts;      /* what mesh_split is to cut it into */
    size_t parent;     /* the piece that it was cut from */
} Piece;

/* How f''' before a knot follows from the cubic after it: as row . cubic - offset, give or take. */
typedef struct {
    double row[4], offset, variance;
} Gain;

/* The integral of lambda f''^2 is a tridiagonal quadratic form in f'' at the knots. By its Cholesky
 * factor it is the sum over the knots of weight (f''(this knot) + share f''(next knot))^2. */
typedef struct {
    double weight, share;
} BendTerm;

typedef struct {
    const Points *points;
    size_t count;  /* of pieces */
    double *knots; /* in the user's units */
    Piece *pieces;

    Triangle *equations;
    bool plain; /* whether those go by the given weights alone, and so are not gathered again */
    double weight, observations; /* of all the points together */
    double line_squares;         /* that the best straight line leaves, or for a period the mean */
    double log_determinant; /* of that line's normal equations, and of the noise's covariance */

    /* The latest fit, and each piece's part in its fitted degrees of freedom and its penalty. */
    BendTerm *bends; /* for each knot, if the order is 2 */
    Gain *gains;
    Cubic *cubics;
    double *df, *roughness;
    double (*seams)[3][4]; /* room for closing a periodic fit */

    Arena arena;
} Mesh;

/* About `pieces` pieces with equal numbers of points, or a knot at every t if that is fewer. These
 * two functions return false if memory runs out. Release the mesh with mesh_free in either case. */
bool mesh_create(Mesh *mesh, const Points *points, size_t pieces);

/* Cuts each piece into its `parts`: at points, or with `anywhere` evenly. */
bool mesh_split(Mesh *mesh, bool anywhere);

void mesh_free(Mesh *mesh);

/* Reduces the points, with their present weights and correlation. A new mesh needs this. */
void mesh_gather(Mesh *mesh);

/* Adds an equation for each prescribed value or slope, with `weight` times that of all the points,
 * and counts them. mesh_gather does so with as much weight as the sum of squares can bear. */
size_t mesh_hold_ends(const Mesh *mesh, double weight);

/* Whether there is a point inside the piece at which to cut it. */
bool mesh_can_split(const Mesh *mesh, size_t piece);

/* Sets each point's residual from the latest fit, scaled to the variance of a point of weight 1
 * whatever its weight and leverage. */
void mesh_residuals(const Mesh *mesh);

#endif
