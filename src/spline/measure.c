#include "spline/measure.h"

#include <stdint.h>
#include <stdlib.h>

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

double spline_piece_size(const Spline *spline, size_t row, int order)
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
            double size =
                spline_piece_size(spline, i, order) + spline_piece_size(spline, i + 1, order);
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

/* For a fixed degree the inner loops of this and of `first_doubtful` unroll. */
ALWAYS_INLINE size_t first_unsound(const Spline *spline, size_t row, size_t last, double slack,
                                   Extent *hull, int degree)
{
    double *const *d = spline->derivative;
    Extent extent = *hull;
    for (; row < last; row++) {
        double width = spline->breaks[row + 1] - spline->breaks[row], start = d[0][row];
        double rise = 0, reach = 0;
#pragma GCC unroll 4
        for (int k = degree; k > 0; k--) {
            double step = width * (1.0 / k), term = d[k][row];
            rise = (k < degree ? term + rise : term) * step;
            reach = (k < degree ? fabs(term) + reach : fabs(term)) * step;
        }
        extent = (Extent){smaller(extent.low, start - reach), larger(extent.high, start + reach)};
        double size = fabs(start) + reach, allowed = 1e-9 * size + slack;
        if (!(width > 0 && size <= DBL_MAX &&
              (degree == 0 || fabs(start + rise - d[0][row + 1]) <= allowed ||
               jump(spline, row, 0) <= allowed)))
            break;
    }
    *hull = extent;
    return row;
}

size_t spline_first_unsound(const Spline *spline, size_t first, size_t last, double slack,
                            Extent *hull)
{
    switch (spline->degree) {
    case 2:
        return first_unsound(spline, first, last, slack, hull, 2);
    case 3:
        return first_unsound(spline, first, last, slack, hull, 3);
    default:
        return first_unsound(spline, first, last, slack, hull, spline->degree);
    }
}

/* A polynomial on an interval in Bernstein's basis. It lies within the range of its coefficients,
 * of which the first and the last are its values at the ends. */
typedef struct {
    double from, width;
    double coefficient[MAX_DEGREE + 1];
} Bernstein;

ALWAYS_INLINE void to_bernstein(const Spline *spline, size_t row, int order, int degree,
                                Bernstein *piece)
{
    double *b = piece->coefficient;
    piece->from = spline->breaks[row];
    piece->width = spline->breaks[row + 1] - piece->from;
#pragma GCC unroll 5
    for (int k = 0; k <= degree; k++) {
        b[k] = spline->derivative[order + k][row];
#pragma GCC unroll 4
        for (int j = 0; j < k; j++)
            b[k] *= piece->width * (1.0 / (degree - j));
    }
#pragma GCC unroll 4
    for (int pass = 1; pass <= degree; pass++)
#pragma GCC unroll 4
        for (int k = degree; k >= pass; k--)
            b[k] += b[k - 1];
}

static inline double distance_outside(double value, Extent limits)
{
    return larger(value - limits.high, limits.low - value);
}

/* No value is further outside than this. The two ends' coefficients always have a weight of at
 * least 2^(1 - degree) between them. */
ALWAYS_INLINE double furthest_possible(const Bernstein *piece, int degree, Extent limits)
{
    const double *b = piece->coefficient;
    Extent ends = {smaller(b[0], b[degree]), larger(b[0], b[degree])}, all = ends;
#pragma GCC unroll 3
    for (int k = 1; k < degree; k++)
        all = extent_including(all, b[k]);
    double share = 2.0 / (1 << degree);
    return larger(all.high - share * (all.high - ends.high) - limits.high,
                  limits.low - (all.low + share * (ends.low - all.low)));
}

/* De Casteljau's algorithm. `right` comes in as the whole. */
static void halve(Bernstein *left, Bernstein *right, int degree)
{
    left->from = right->from;
    left->width = right->width /= 2;
    right->from += right->width;
    for (int pass = 0; pass <= degree; pass++) {
        left->coefficient[pass] = right->coefficient[0];
        for (int k = 0; k < degree - pass; k++)
            right->coefficient[k] = (right->coefficient[k] + right->coefficient[k + 1]) / 2;
    }
}

/* Branch and bound: halves whatever may lie further outside than the worst value so far. */
static void search_piece(const Bernstein *piece, int degree, Extent limits, Excursion *worst)
{
    enum { DEPTH = 24 };
    Bernstein stack[DEPTH + 2];
    stack[0] = *piece;
    for (size_t count = 1; count > 0;) {
        Bernstein *top = &stack[count - 1];
        for (int end = 0; end < 2; end++) {
            double value = top->coefficient[end ? degree : 0];
            double distance = distance_outside(value, limits);
            if (distance > worst->distance)
                *worst = (Excursion){distance, top->from + end * top->width, value};
        }
        if (furthest_possible(top, degree, limits) > worst->distance * (1 + 1e-5) &&
            top->width * (1 << DEPTH) > piece->width)
            halve(&stack[count++], top, degree);
        else
            count--;
    }
}

ALWAYS_INLINE size_t first_doubtful(const Spline *spline, size_t row, size_t last, int order,
                                    Extent limits, int degree)
{
    for (Bernstein piece; row < last; row++) {
        to_bernstein(spline, row, order, degree, &piece);
        if (furthest_possible(&piece, degree, limits) > 0)
            break;
    }
    return row;
}

size_t spline_first_doubtful(const Spline *spline, size_t first, size_t last, int order,
                             Extent limits)
{
    int degree = spline->degree - order;
    switch (degree) {
    case 2:
        return first_doubtful(spline, first, last, order, limits, 2);
    case 3:
        return first_doubtful(spline, first, last, order, limits, 3);
    case 4:
        return first_doubtful(spline, first, last, order, limits, 4);
    default:
        return degree < 0 ? last : first_doubtful(spline, first, last, order, limits, degree);
    }
}

void spline_find_excursion(const Spline *spline, size_t first, size_t last, int order,
                           Extent limits, Excursion *worst)
{
    for (size_t row = first; row < last; row++) {
        Extent reached = {limits.low - worst->distance, limits.high + worst->distance};
        if ((row = spline_first_doubtful(spline, row, last, order, reached)) == last)
            break;
        Bernstein piece = {0};
        to_bernstein(spline, row, order, spline->degree - order, &piece);
        search_piece(&piece, spline->degree - order, limits, worst);
    }
}

/* How much of each derivative at a node can show in the value nearby: about the height of its
 * cardinal function on the wider interval beside the node. */
static inline void reach_at(const Surface *surface, int axis, size_t i, double reach[3])
{
    const double *node = surface->nodes[axis] + i;
    double width = larger(i > 0 ? node[0] - node[-1] : 0,
                          i + 1 < surface->count[axis] ? node[1] - node[0] : 0);
    reach[0] = 1;
    reach[1] = width / 3;
    reach[2] = width * width / 32;
}

/* Samples the four cells around a node. */
static void sample_cells(const Surface *surface, const size_t node[2], Extent limits,
                         Excursion *worst, double point[2])
{
    enum { SIDE = 17 };
    size_t cursor[2] = {0, 0};
    for (int sample = 0; sample < SIDE * SIDE; sample++) {
        double at[2];
        for (int axis = 0; axis < 2; axis++) {
            const double *x = surface->nodes[axis];
            int step = (axis ? sample % SIDE : sample / SIDE) - SIDE / 2;
            size_t i = node[axis];
            size_t other = step < 0 ? i - (i > 0) : fewer(i + 1, surface->count[axis] - 1);
            at[axis] = x[i] + (x[other] - x[i]) * (abs(step) * 2.0 / (SIDE - 1));
        }
        double value = surface_value(surface, at, surface_orders[0], EXTRAPOLATE_CONSTANT, cursor);
        if (distance_outside(value, limits) > worst->distance) {
            *worst = (Excursion){.distance = distance_outside(value, limits), .value = value};
            point[0] = at[0];
            point[1] = at[1];
        }
    }
}

/* Each line of nodes offers the one that may reach furthest. */
Excursion surface_excursion(const Surface *surface, Extent limits, double point[2])
{
    Excursion worst = {0};
    for (size_t i = 0; i < surface->count[0]; i++) {
        double x_reach[3], y_reach[3], furthest = worst.distance;
        size_t node[2] = {i, SIZE_MAX};
        reach_at(surface, 0, i, x_reach);
        for (size_t j = 0, at = i * surface->count[1]; j < surface->count[1]; j++, at++) {
            double distance = distance_outside(surface->partial[0][0][at], limits);
            reach_at(surface, 1, j, y_reach);
#pragma GCC unroll 8
            for (int k = 1; k < SURFACE_PARTIALS; k++)
                distance +=
                    fabs(surface->partial[k / 3][k % 3][at]) * (x_reach[k / 3] * y_reach[k % 3]);
            node[1] = distance > furthest ? j : node[1];
            furthest = larger(distance, furthest);
        }
        if (node[1] != SIZE_MAX)
            sample_cells(surface, node, limits, &worst, point);
    }
    return worst;
}
