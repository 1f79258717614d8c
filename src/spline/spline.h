/* The piecewise polynomial in which every one-dimensional fit ends, and its one evaluator. */
#ifndef SPLINE_SPLINE_H
#define SPLINE_SPLINE_H

#include "base/memory.h"
#include "base/numeric.h"
#include "spline/scale.h"

enum { INTEGRAL = -1 };

/* Row i holds break i and the derivatives there, from the right. The last row, row `pieces`,
 * holds the limits from the left. A spline of no pieces is a lone point. */
typedef struct {
    size_t pieces;
    int degree;
    bool periodic;
    bool monotone; /* no piece turns, so rounding may not carry a value past either end of it */
    Scale scale;   /* plain while the spline is being fitted */
    double data_spacing; /* the least between the points, if the pieces are cut finer; or 0 */
    /* A curve within this of one of its bounds may rest on it; 0 if it comes near none. */
    double bound_slack;
    Extent bounds; /* infinite for none */
    double *breaks;
    double *derivative[MAX_DEGREE + 1];
    double *area;       /* the integral up to each break, once spline_accumulate has been called */
    const double *sums; /* of pieces' integrals, once spline_index_integrals has been called */
    const struct Uncertainty *uncertainty; /* for bands, or NULL */
} Spline;

typedef enum {
    EXTRAPOLATE_ERROR,
    EXTRAPOLATE_NAN,
    EXTRAPOLATE_CONSTANT,
    EXTRAPOLATE_LINEAR,
    EXTRAPOLATE_POLYNOMIAL
} Extrapolation;

/* Makes room for that many pieces; a builder that uses fewer lowers `pieces`. */
bool spline_create(Spline *spline, Arena *arena, int degree, size_t pieces);

/* Fills the last row's derivatives, but not its value, from the last piece. */
void spline_close(const Spline *spline);

/* Copies one row over another. */
void spline_move_row(const Spline *spline, size_t from, size_t to);

static inline double spline_start(const Spline *spline)
{
    return spline->breaks[0];
}

static inline double spline_stop(const Spline *spline)
{
    return spline->breaks[spline->pieces];
}

/* The last of `count` ascending breaks at or before x, or 0. The search starts from `hint`. */
size_t locate(const double *breaks, size_t count, double x, size_t hint);

/* A derivative of one row's polynomial at a distance from its break. */
double spline_piece(const Spline *spline, size_t row, double distance, int order);

/* Horner's rule on the Taylor series, cut off after the derivative `degree`. */
static inline double spline_horner(const Spline *spline, size_t row, double distance, int order,
                                   int degree)
{
    static const double inverse[] = {0, 1, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5, 1.0 / 6, 1.0 / 7};
    if (order > degree)
        return 0;
    double value = spline->derivative[degree][row];
#pragma GCC unroll 4
    for (int k = degree; k > order; k--)
        value = spline->derivative[k - 1][row] + value * (distance * inverse[k - order]);
    return value;
}

/* The derivatives of one row's polynomial, cut off after `degree`, at x. */
Taylor spline_taylor(const Spline *spline, size_t row, double x, int degree);

/* Brings x into the period, and tells how many periods it was away. An x that then misses a break
 * by rounding alone is that break, so that a step comes at the same phase in every period. */
double spline_wrap(const Spline *spline, double x, double *periods);

/* What the angle of a periodic spline gains over each period: some whole turns, or mostly 0. */
double spline_rise(const Spline *spline);

/* Adds `slope` times the distance from `origin` to a spline of degree 1 or more. */
void spline_add_line(Spline *spline, double origin, double slope);

/* The degree that a polynomial keeps outside the data, or -1 if it has no value there. */
int extrapolated_degree(Extrapolation outside, int degree);

/* From here on, places are the spline's own x, and results are in the user's units, by its scale.
 * Angles stay unwrapped. */

/* A derivative, or the order INTEGRAL, from one row's polynomial cut off after `degree`. */
double spline_row_value(const Spline *spline, size_t row, double x, int order, int degree);
double spline_row_integral(const Spline *spline, size_t row, double a, double b, int degree);

/* spline_row_value, some periods on from x. In the logarithm of t, each period is longer than the
 * last by one factor, so slopes shrink and integrals grow. */
double spline_repeated_value(const Spline *spline, size_t row, double x, double periods, int order,
                             int degree);

/* What an `integral` over some `width` of the first period becomes some periods on, summed over
 * `count` successive periods. */
double spline_repeated_integral(const Spline *spline, double integral, double width, double periods,
                                double count);

/* A derivative at x; order INTEGRAL needs spline_accumulate. NaN outside the breaks, unless the
 * spline is periodic or `outside` says how to go on. `*cursor` remembers the row, from 0. */
double spline_value(const Spline *spline, double x, int order, Extrapolation outside,
                    size_t *cursor);

/* spline_value at many places. */
typedef struct {
    const double *x;
    double *values;
    size_t count;
} Samples;
void spline_values(const Spline *spline, Samples samples, int order, Extrapolation outside,
                   size_t *cursor);

/* The integral from a to b, summed over the pieces between them alone. */
double spline_integral(const Spline *spline, double a, double b, Extrapolation outside,
                       size_t *cursor);

/* Each is false if memory runs out. The index makes the time of spline_integral logarithmic in the
 * pieces that it spans. */
bool spline_accumulate(Spline *spline, Arena *arena);
bool spline_index_integrals(Spline *spline, Arena *arena);

#endif
