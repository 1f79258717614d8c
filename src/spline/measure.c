#include "spline/measure.h"

#include "base/numeric.h"

double spline_energy(const Spline *spline, int order)
{
    Sum total = {0};
    for (size_t i = 0; i < spline->pieces; i++) {
        double width = spline->breaks[i + 1] - spline->breaks[i];
        double term[MAX_DEGREE + 1], scale = 1, mean = 0;
        for (int j = 0; order + j <= spline->degree; j++) {
            term[j] = spline->derivative[order + j][i] * scale;
            scale *= width / (j + 1);
            mean += term[j] * term[j] / (2 * j + 1);
            for (int k = 0; k < j; k++)
                mean += 2 * term[j] * term[k] / (j + k + 1);
        }
        sum_add(&total, mean * width);
    }
    return overflow_as_infinity(sum_value(total));
}

/* The sum of the magnitudes of a derivative's Taylor terms at the end of a piece: a bound on the
 * derivative, and the scale of its rounding error. */
static inline double piece_size(const Spline *spline, size_t row, int order)
{
    double width = spline->breaks[row + 1] - spline->breaks[row], size = 0;
    for (int k = spline->degree; k >= order; k--)
        size = fabs(spline->derivative[k][row]) + size * width;
    return size;
}

/* How far a derivative jumps at the end of a piece, beyond what the break's rounding explains. */
static inline double jump(const Spline *spline, size_t row, int order)
{
    double end = spline->breaks[row + 1];
    double arriving = spline_piece(spline, row, end - spline->breaks[row], order);
    const double *rate = spline->derivative[order + 1] + row;
    return fabs(arriving - spline->derivative[order][row + 1]) -
           4 * DBL_EPSILON * fabs(end) * (fabs(rate[0]) + fabs(rate[1]));
}

int spline_continuity(const Spline *spline)
{
    for (int order = 1; order < spline->degree; order++) {
        for (size_t i = 0; i + 1 < spline->pieces; i++) {
            double size = piece_size(spline, i, order) + piece_size(spline, i + 1, order);
            /* A slope is no more certain than the values that it comes from. */
            double width = smaller(spline->breaks[i + 1] - spline->breaks[i],
                                   spline->breaks[i + 2] - spline->breaks[i + 1]);
            double noise = order == 1 ? fabs(spline->derivative[0][i + 1]) / width : 0;
            if (jump(spline, i, order) > 1e-8 * size + 64 * DBL_EPSILON * noise)
                return order - 1;
        }
    }
    return spline->degree - 1;
}

/* For a fixed degree the inner loop unrolls. */
ALWAYS_INLINE bool pieces_join(const Spline *spline, size_t first, size_t last, double size,
                               int degree)
{
    double *const *d = spline->derivative;
    for (size_t i = first; i < last; i++) {
        double width = spline->breaks[i + 1] - spline->breaks[i];
        double arriving = d[degree][i], bound = fabs(arriving);
#pragma GCC unroll 4
        for (int k = degree; k > 0; k--) {
            arriving = d[k - 1][i] + arriving * (width * (1.0 / k));
            bound = fabs(d[k - 1][i]) + bound * width;
        }
        double allowed = 1e-9 * bound + 1e-8 * size;
        if (!(width > 0 && isfinite(bound) &&
              (fabs(arriving - d[0][i + 1]) <= allowed || jump(spline, i, 0) <= allowed)))
            return false;
    }
    return true;
}

bool spline_is_sound(const Spline *spline, size_t first, size_t last, double size)
{
    return spline->degree == 3 ? pieces_join(spline, first, last, size, 3)
                               : pieces_join(spline, first, last, size, spline->degree);
}
