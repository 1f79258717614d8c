#include "spline/spline.h"

#include "base/numeric.h"

bool spline_create(Spline *spline, Arena *arena, int degree, size_t pieces)
{
    size_t rows = pieces + 1;
    *spline = (Spline){.pieces = pieces, .degree = degree};
    spline->breaks = arena_get(arena, rows, (size_t)(degree + 2) * sizeof(double));
    if (!spline->breaks)
        return false;
    for (int k = 0; k <= degree; k++)
        spline->derivative[k] = spline->breaks + (size_t)(k + 1) * rows;
    return true;
}

void spline_close(const Spline *spline)
{
    size_t last = spline->pieces;
    double width = spline->breaks[last] - spline->breaks[last - 1];
    for (int k = 1; k <= spline->degree; k++)
        spline->derivative[k][last] = spline_piece(spline, last - 1, width, k);
}

void spline_move_row(const Spline *spline, size_t from, size_t to)
{
    spline->breaks[to] = spline->breaks[from];
    for (int k = 0; k <= spline->degree; k++)
        spline->derivative[k][to] = spline->derivative[k][from];
}

inline size_t locate(const double *breaks, size_t count, double x, size_t hint)
{
    size_t low = 0, high = count;
    if (hint < count && breaks[hint] <= x) {
        /* Samples mostly move on by a break or two, too irregularly for a branch to guess. */
        low = hint;
        if (count - low > 3 && x < breaks[low + 3])
            return low + (breaks[low + 1] <= x) + (breaks[low + 2] <= x);
    }
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (breaks[middle] <= x)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* Horner's rule on the Taylor series, cut off after the derivative `degree`. */
static inline double taylor(const Spline *spline, size_t row, double distance, int order,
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

double spline_piece(const Spline *spline, size_t row, double distance, int order)
{
    return taylor(spline, row, distance, order, spline->degree);
}

int extrapolated_degree(Extrapolation outside, int degree)
{
    if (outside == EXTRAPOLATE_POLYNOMIAL)
        return degree;
    if (outside == EXTRAPOLATE_LINEAR)
        return 1;
    return outside == EXTRAPOLATE_CONSTANT ? 0 : -1;
}

/* Expands about a, so that a narrow interval is not the difference of two wide ones. */
static double row_integral(const Spline *spline, size_t row, double a, double b, int degree)
{
    double distance = a - spline->breaks[row], width = b - a, sum = 0;
    for (int k = degree; k >= 0; k--)
        sum = (sum + taylor(spline, row, distance, k, degree)) * width / (k + 1);
    return sum;
}

static double inner_integral(const Spline *spline, double a, double b, size_t *cursor)
{
    Sum total = {0};
    size_t row = locate(spline->breaks, spline->pieces + 1, a, *cursor);
    for (; row < spline->pieces && a < b; row++) {
        double end = smaller(b, spline->breaks[row + 1]);
        sum_add(&total, row_integral(spline, row, a, end, spline->degree));
        a = end;
        *cursor = row;
    }
    return sum_value(total);
}

/* Brings x into the period, and tells how many periods it was away. */
static double wrap(const Spline *spline, double x, double *periods)
{
    double start = spline_start(spline), stop = spline_stop(spline), period = stop - start;
    *periods = 0;
    if (x >= start && x <= stop)
        return x;
    double rest = fmod(x - start, period);
    if (rest < 0)
        rest += period;
    *periods = round((x - start - rest) / period);
    return smaller(start + rest, stop);
}

static double periodic_integral(const Spline *spline, double a, double b, size_t *cursor)
{
    double from, to, start = spline_start(spline), stop = spline_stop(spline);
    a = wrap(spline, a, &from);
    b = wrap(spline, b, &to);
    if (from == to)
        return inner_integral(spline, a, b, cursor);
    double between = to - from > 1 ? inner_integral(spline, start, stop, cursor) : 0;
    double head = inner_integral(spline, a, stop, cursor);
    return head + (to - from - 1) * between + inner_integral(spline, start, b, cursor);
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
        sum += row_integral(spline, 0, a, smaller(b, start), degree);
    if (b > stop)
        sum += row_integral(spline, spline->pieces, larger(a, stop), b, degree);
    return overflow_as_infinity(sum);
}

double spline_integral(const Spline *spline, double a, double b, Extrapolation outside,
                       size_t *cursor)
{
    return a <= b ? ascending_integral(spline, a, b, outside, cursor)
                  : -ascending_integral(spline, b, a, outside, cursor);
}

static inline double within_piece(const Spline *spline, size_t row, double value)
{
    const double *ends = spline->derivative[0] + row;
    return spline->monotone
               ? smaller(larger(value, smaller(ends[0], ends[1])), larger(ends[0], ends[1]))
               : value;
}

double spline_value(const Spline *spline, double x, int order, Extrapolation outside,
                    size_t *cursor)
{
    double periods = 0;
    int degree = spline->degree;
    bool inside = x >= spline_start(spline) && x <= spline_stop(spline);
    if (!inside && spline->periodic)
        x = wrap(spline, x, &periods);
    else if (!inside)
        degree = extrapolated_degree(outside, degree);
    if (degree < 0 || (spline->pieces == 0 && order > 0))
        return (double)NAN;

    size_t row = *cursor = locate(spline->breaks, spline->pieces + 1, x, *cursor);
    if (order == INTEGRAL)
        return overflow_as_infinity((periods != 0 ? periods * spline->area[spline->pieces] : 0) +
                                    spline->area[row] +
                                    row_integral(spline, row, spline->breaks[row], x, degree));
    double value = taylor(spline, row, x - spline->breaks[row], order, degree);
    return order == 0 && inside && row < spline->pieces ? within_piece(spline, row, value) : value;
}

/* The value of a cubic inside its range is worth a loop of its own. */
void spline_values(const Spline *spline, Samples samples, int order, Extrapolation outside,
                   size_t *cursor)
{
    double start = spline_start(spline), stop = spline_stop(spline);
    for (size_t i = 0; i < samples.count; i++) {
        double x = samples.x[i];
        if (order == 0 && spline->degree == 3 && x >= start && x < stop) {
            size_t row = *cursor = locate(spline->breaks, spline->pieces + 1, x, *cursor);
            samples.values[i] =
                within_piece(spline, row, taylor(spline, row, x - spline->breaks[row], 0, 3));
        } else {
            samples.values[i] = spline_value(spline, x, order, outside, cursor);
        }
    }
}

bool spline_accumulate(Spline *spline, Arena *arena)
{
    spline->area = arena_doubles(arena, spline->pieces + 1);
    if (!spline->area)
        return false;
    Sum total = {0};
    spline->area[0] = 0;
    for (size_t i = 0; i < spline->pieces; i++) {
        sum_add(&total,
                row_integral(spline, i, spline->breaks[i], spline->breaks[i + 1], spline->degree));
        spline->area[i + 1] = sum_value(total);
    }
    return true;
}
