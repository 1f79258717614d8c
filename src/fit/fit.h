/* What a method is given and what it gives back. */
#ifndef FIT_FIT_H
#define FIT_FIT_H

#include "base/numeric.h"
#include "base/problem.h"
#include "fit/remedy.h"
#include "spline/scale.h"
#include "spline/surface.h"

/* Points, or bins: then t holds count + 1 edges and y the means, NaN for a bin without one.
 * t ascends, strictly unless the method takes replicates. */
typedef struct {
    size_t count;
    const double *t, *y;
    const double *extra; /* a weight or a moment for each y, or NULL */
    size_t margin;       /* points at either end that only stand in for a closed curve */
} Data;

/* The share of the largest value that rounding alone may change any other by. */
#define ROUNDING 1e-13

/* A value this small beside the largest may be taken for zero, as its curve would underflow. */
#define NEGLIGIBLE 1e-200

typedef enum {
    ENDS_DEFAULT,
    ENDS_NATURAL,
    ENDS_NOT_A_KNOT,
    ENDS_PERIODIC,
    ENDS_AUTO,
    ENDS_DIFFERENCES,
    ENDS_REPEAT
} Ends;

/* What is prescribed at one end. Bit k of `given` stands for derivative k. */
enum { END_D0 = 1, END_D1 = 2, END_D2 = 4, END_MIX = 8 };
typedef struct {
    unsigned given;
    double derivative[3];
    double mix[3]; /* a, b, f: a S'(left) + b S'(right) = f on the end bin */
} End;

typedef enum { SOLVER_NEWTON, SOLVER_JACOBI, SOLVER_GAUSS_SEIDEL } Solver;

enum { KEEP_INCREASING = 1, KEEP_DECREASING = 2, KEEP_CONVEX = 4, KEEP_CONCAVE = 8 };

typedef struct {
    bool given;
    double value;
} Bound;

/* All zeros is every method's default. */
typedef struct {
    End end[2]; /* left, right */
    size_t max_iterations;
    void (*trace)(size_t iteration, double residual);
    double d2_at, d2_value;
    double parameter, df; /* alpha or lambda; degrees of freedom */
    double cutoff;        /* the period of the wave that smoothing halves, or 0 */
    double norm;          /* p of the Lp norm of f'' to minimise; 0 stands for 2 */
    /* With ENDS_PERIODIC and a method that takes replicates: the data may cover any number of
     * periods, none of them a closing repeat, and the spline covers one from the first t. */
    double period;
    Bound bounds[2]; /* low, high */
    unsigned keep;
    Scale scale; /* what the data stand for, which only messages need to know */
    const double *through;
    size_t through_count;
    size_t pieces;        /* how many, or 0 */
    const double *breaks; /* the inner ones, in any order */
    size_t break_count;
    double tolerance; /* the most that a point may be missed by, or 0; a share of y in its log */
    size_t jobs;
    Ends ends;
    int degree;
    Solver solver;
    bool has_d2_at, has_parameter, has_df;
    bool midpoints, nonnegative;
    bool robust, white_noise;
    bool coordinate; /* y is a coordinate of a path, whose zero and whose gaps mean nothing */
    bool bands;      /* give the spline its uncertainty */
    bool df_at_most; /* data too few for `df` get all that they allow, rather than a problem */
    bool measure;    /* fill in the whole Summary */
} Settings;

/* How far below and above a value a tolerance lets the curve be. */
static inline Extent tolerated(const Settings *settings, double tolerance)
{
    return settings->scale.log_y ? (Extent){log1p(-tolerance), log1p(tolerance)}
                                 : (Extent){-tolerance, tolerance};
}

/* The curve minimises another norm of f'' than the usual one, in pieces of its own degree. */
static inline bool has_other_norm(const Settings *settings)
{
    return settings->norm != 0 && settings->norm != 2;
}

typedef struct {
    size_t points, iterations;
    int continuity;
    double energy, max_deviation;
    double parameter, df, residual; /* of the smoothing methods */
    double noise, correlation; /* of denoise: a typical standard deviation, and that at lag one */
    size_t outliers;
    double norm; /* the least Lp norm of f'' */
} Summary;

enum { MAX_WARNINGS = 4 };
typedef struct {
    size_t count;
    Problem item[MAX_WARNINGS];
} Warnings;

/* `point` may be NO_POINT. */
void warnings_add(Warnings *warnings, size_t point, Remedy remedy, const char *format, ...)
    PRINTF_LIKE(4, 5);

typedef struct {
    Data data;
    Settings settings;
    Arena *arena;      /* holds the result */
    Arena scratch;     /* released when the method returns */
    double slope_unit; /* what a slope of 1 in `data` is to the user */
    Spline spline;
    const double *robust_weights; /* from 0 to 1 for each point, in `arena`; or NULL */
    Summary summary;
    Problem problem;
    Warnings warnings;
} Fit;

/* A boundary value of a surface: a partial derivative at a node. */
typedef struct {
    double point[2];
    int order[2];
    double value;
} BoundaryValue;

/* The same for a grid. A problem's point is an index into `boundary`. */
typedef struct {
    size_t count[2];
    const double *nodes[2];
    const double *z; /* y runs fastest */
    const BoundaryValue *boundary;
    size_t boundary_count;
    Settings settings;
    Arena *arena;
    Arena scratch;
    Surface surface;
    Problem problem;
    Warnings warnings;
} GridFit;

static inline double width_of(const Data *data, size_t i)
{
    return data->t[i + 1] - data->t[i];
}

static inline double slope_of(const Data *data, size_t i)
{
    return (data->y[i + 1] - data->y[i]) / width_of(data, i);
}

#endif
