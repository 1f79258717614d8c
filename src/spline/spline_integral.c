/* The integrals of a spline. */
#include "base/numeric.h"
#include "spline/spline.h"

enum { MANY_PIECES = 16 };

/* Expands about a, so that a narrow interval is not the difference of two wide ones. */
double spline_row_integral(const Spline *spline, size_t row, double a, double b, int degree)
{
    if (scale_has_log(spline->scale)) {
        Taylor g = spline_taylor(spline, row, smaller(a, b), degree);
        return sign_of(b - a) * scale_integral(spline->scale, &g, fabs(b - a));
    }
    double distance = a - spline->breaks[row], width = b - a, sum = 0;
    for (int k = degree; k >= 0; k--)
        sum = (sum + spline_horner(spline, row, distance, k, degree)) * width / (k + 1);
    return sum;
}

static double piece_integral(const Spline *spline, size_t row)
{
    return spline_row_integral(spline, row, spline->breaks[row], spline->breaks[row + 1],
                               spline->degree);
}

/* Adds the pieces [first, last) from the segment tree, in which node i is the sum of nodes 2i and
 * 2i + 1. No sum holds a piece from outside the stretch, so a large one cannot hide it. */
static void add_pieces(const Spline *spline, size_t first, size_t last, Sum *total)
{
    for (first += spline->pieces, last += spline->pieces; first < last; first /= 2, last /= 2) {
        if (first % 2)
            sum_add(total, spline->sums[first++]);
        if (last % 2)
            sum_add(total, spline->sums[--last]);
    }
}

static double inner_integral(const Spline *spline, double a, double b, size_t *cursor)
{
    Sum total = {0};
    size_t row = locate(spline->breaks, spline->pieces + 1, a, *cursor);
    for (; row < spline->pieces && a < b; row++) {
        double end = smaller(b, spline->breaks[row + 1]);
        sum_add(&total, spline_row_integral(spline, row, a, end, spline->degree));
        a = end;
        *cursor = row;
        if (spline->sums && row + MANY_PIECES < spline->pieces &&
            spline->breaks[row + MANY_PIECES] < b) {
            size_t last = locate(spline->breaks, spline->pieces + 1, b, row);
            add_pieces(spline, row + 1, last, &total);
            a = spline->breaks[last];
            row = last - 1;
        }
    }
    return sum_value(total);
}

double spline_repeated_integral(const Spline *spline, double integral, double width, double periods,
                                double count)
{
    double period = spline_stop(spline) - spline_start(spline);
    if (count == 0)
        return 0;
    if (spline->scale.log_t)
        return integral * exp(periods * period) * (expm1(count * period) / expm1(period));
    return count * (integral + spline_rise(spline) * width * (periods + (count - 1) / 2));
}

/* The integral from a to b of the first period, as it is in `count` periods from `periods` on. */
static double repeated(const Spline *spline, double a, double b, double periods, double count,
                       size_t *cursor)
{
    double integral = count > 0 ? inner_integral(spline, a, b, cursor) : 0;
    return spline_repeated_integral(spline, integral, b - a, periods, count);
}

static double periodic_integral(const Spline *spline, double a, double b, size_t *cursor)
{
    double from, to, start = spline_start(spline), stop = spline_stop(spline);
    a = spline_wrap(spline, a, &from);
    b = spline_wrap(spline, b, &to);
    if (from == to)
        return repeated(spline, a, b, from, 1, cursor);
    double between = repeated(spline, start, stop, from + 1, to - from - 1, cursor);
    double head = repeated(spline, a, stop, from, 1, cursor);
    return head + between + repeated(spline, start, b, to, 1, cursor);
}

static double ascending_integral(const Spline *spline, double a, double b, Extrapolation outside,
                                 size_t *cursor)
{
    if (spline->periodic)
        return overflow_as_infinity(periodic_integral(spline, a, b, cursor));
    double start = spline_start(spline), stop = spline_stop(spline);
    int degree = extrapolated_degree(outside, spline->degree);
    if ((a < start || b > stop) && degree < 0)
        return (double)NAN;
    double sum = inner_integral(spline, larger(a, start), smaller(b, stop), cursor);
    if (a < start)
        sum += spline_row_integral(spline, 0, a, smaller(b, start), degree);
    if (b > stop)
        sum += spline_row_integral(spline, spline->pieces, larger(a, stop), b, degree);
    return overflow_as_infinity(sum);
}

double spline_integral(const Spline *spline, double a, double b, Extrapolation outside,
                       size_t *cursor)
{
    return a <= b ? ascending_integral(spline, a, b, outside, cursor)
                  : -ascending_integral(spline, b, a, outside, cursor);
}

bool spline_accumulate(Spline *spline, Arena *arena)
{
    spline->area = arena_doubles(arena, spline->pieces + 1);
    if (!spline->area)
        return false;
    Sum total = {0};
    spline->area[0] = 0;
    for (size_t i = 0; i < spline->pieces; i++) {
        sum_add(&total, piece_integral(spline, i));
        spline->area[i + 1] = sum_value(total);
    }
    return true;
}

bool spline_index_integrals(Spline *spline, Arena *arena)
{
    size_t count = spline->pieces;
    if (count <= MANY_PIECES)
        return true;
    double *sums = arena_doubles(arena, 2 * count);
    if (!sums)
        return false;
    for (size_t i = 2 * count - 1; i > 0; i--)
        sums[i] = i >= count ? piece_integral(spline, i - count) : sums[2 * i] + sums[2 * i + 1];
    spline->sums = sums;
    return true;
}
