/* The data as denoise sees them: without rows of no weight, folded if they are periodic, in units
 * in which t spans 1 and y about as much, and with all that is known of their noise. */
#ifndef FIT_DENOISE_SOLVER_POINTS_H
#define FIT_DENOISE_SOLVER_POINTS_H

#include "fit/fit.h"
#include "spline/track.h"

/* Noise below this share of the data's range counts as none. */
#define NOISE_FLOOR 1e-9

/* The standard deviation of a normal variable over the median of its absolute value. */
#define MAD_SCALE 1.4826

/* The rows, some of which may have been merged into one reading. */
typedef struct {
    Data data;
    size_t *of_row; /* the reading that each row went into, or NULL if none were merged */
    double scatter; /* the standard deviation of the rows about their readings */
} Readings;

typedef struct {
    const Readings *readings;
    size_t count, sites; /* of rows, and of distinct t */
    const double *t;     /* in the user's units, ascending */
    double *y;
    const size_t *row; /* of each point among the readings, or NULL if that is its own index */
    double start, stop;
    double level, unit; /* the user's y is level + unit y */
    double rounding;    /* the variance that rounding y must have caused, or 0 */
    double unevenness; /* the standard deviation of the steps between distinct t, over their mean */
    bool stepped;      /* whether y mostly stays exactly the same, and never flickers */
    bool periodic;
    End end[2]; /* in these units */
    size_t jobs;

    double negligible;    /* a weight of the user's up to this counts as none */
    double *given;        /* the user's weights over the largest, or NULL */
    double *precision;    /* the given weight over the noise's relative variance, or NULL */
    double *robustness;   /* a further weight, from 0 for an outlier to 1, or NULL */
    double log_variances; /* the sum of the logarithms of those relative variances */
    double correlation;   /* of the noise of neighbours */
    double redundancy;    /* points per independent one, for correlation that is not whitened */

    double *residual, *work; /* room for a number for each point */
} Points;

bool points_prepare(Points *points, Fit *fit, const Readings *readings);

/* Some consecutive points as data of their own, which share the arrays. */
Points points_window(const Points *points, size_t first, size_t count);

static inline double clamped(double x, double low, double high)
{
    return smaller(larger(x, low), high);
}

static inline double points_span(const Points *points)
{
    return points->stop - points->start;
}

/* The index after the last point that has the t of point i. */
static inline size_t site_end(const Points *points, size_t i)
{
    size_t end = i + 1;
    while (points->sites != points->count && end < points->count && points->t[end] == points->t[i])
        end++;
    return end;
}

/* Whether point i has one just before it. Replicates have no order, so they have none. */
static inline bool has_predecessor(const Points *points, size_t i)
{
    const double *t = points->t;
    return i > 0 &&
           (points->sites == points->count || (t[i - 1] < t[i] && (i < 2 || t[i - 2] < t[i - 1]) &&
                                               (i + 1 == points->count || t[i] < t[i + 1])));
}

/* An entry of an array of factors, which are all 1 if there is no array. */
static inline double factor_at(const double *factors, size_t i)
{
    return factors ? factors[i] : 1;
}

static inline double weight_at(const Points *points, size_t i)
{
    return factor_at(points->precision, i) * factor_at(points->robustness, i);
}

static inline bool points_are_modelled(const Points *points)
{
    return points->correlation > 0 || points->redundancy > 1 || points->precision != points->given;
}

/* A residual that fades with its point's robustness weight. */
static inline double robust_residual(const Points *points, size_t i)
{
    return points->residual[i] * factor_at(points->robustness, i);
}

/* The value of that rank among `count`, which are reordered (Hoare's selection). */
double select_rank(double *values, size_t count, size_t rank);

#endif
