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

double spline_piece(const Spline *spline, size_t row, double distance, int order)
{
    return spline_horner(spline, row, distance, order, spline->degree);
}

int extrapolated_degree(Extrapolation outside, int degree)
{
    if (outside == EXTRAPOLATE_POLYNOMIAL)
        return degree;
    if (outside == EXTRAPOLATE_LINEAR)
        return degree > 0;
    return outside == EXTRAPOLATE_CONSTANT ? 0 : -1;
}

double spline_wrap(const Spline *spline, double x, double *periods)
{
    double start = spline_start(spline), stop = spline_stop(spline), period = stop - start;
    *periods = 0;
    if (x >= start && x <= stop)
        return x;
    double rest = fmod(x - start, period);
    if (rest < 0)
        rest += period;
    *periods = round((x - start - rest) / period);
    double inside = smaller(start + rest, stop), slack = 4 * DBL_EPSILON * (fabs(x) + fabs(start));
    double nearby = spline->breaks[locate(spline->breaks, spline->pieces + 1, inside + slack, 0)];
    if (nearby < inside || slack > 1e-6 * period)
        return inside;
    *periods += nearby == stop;
    return nearby == stop ? start : nearby;
}

double spline_rise(const Spline *spline)
{
    double wrap = spline->scale.wrap, *value = spline->derivative[0];
    return wrap > 0 ? wrap * round((value[spline->pieces] - value[0]) / wrap) : 0;
}

void spline_add_line(Spline *spline, double origin, double slope)
{
    for (size_t i = 0; i <= spline->pieces; i++) {
        spline->derivative[0][i] += slope * (spline->breaks[i] - origin);
        spline->derivative[1][i] += slope;
    }
    spline->monotone = false;
}

static inline double within_piece(const Spline *spline, size_t row, double value)
{
    const double *ends = spline->derivative[0] + row;
    return spline->monotone
               ? smaller(larger(value, smaller(ends[0], ends[1])), larger(ends[0], ends[1]))
               : value;
}

Taylor spline_taylor(const Spline *spline, size_t row, double x, int degree)
{
    Taylor g = {.x = x, .degree = degree};
    double distance = x - spline->breaks[row];
    for (int k = 0; k <= degree; k++)
        g.derivative[k] = spline_horner(spline, row, distance, k, degree);
    if (distance > 0 && row < spline->pieces)
        g.derivative[0] = within_piece(spline, row, g.derivative[0]);
    return g;
}

double spline_row_value(const Spline *spline, size_t row, double x, int order, int degree)
{
    double distance = x - spline->breaks[row];
    if (order == INTEGRAL)
        return spline->area[row] + spline_row_integral(spline, row, spline->breaks[row], x, degree);
    if (scale_has_log(spline->scale)) {
        Taylor g = spline_taylor(spline, row, x, degree);
        return scale_derivative(spline->scale, &g, order);
    }
    double value = spline_horner(spline, row, distance, order, degree);
    return order == 0 && distance > 0 && row < spline->pieces ? within_piece(spline, row, value)
                                                              : value;
}

double spline_repeated_value(const Spline *spline, size_t row, double x, double periods, int order,
                             int degree)
{
    double value = spline_row_value(spline, row, x, order, degree);
    if (periods == 0)
        return value;
    double start = spline_start(spline), period = spline_stop(spline) - start;
    if (order == INTEGRAL)
        return spline_repeated_integral(spline, spline->area[spline->pieces], period, 0, periods) +
               spline_repeated_integral(spline, value, x - start, periods, 1);
    if (order == 0)
        return value + periods * spline_rise(spline);
    return spline->scale.log_t && value != 0 ? value * exp(-order * periods * period) : value;
}

double spline_value(const Spline *spline, double x, int order, Extrapolation outside,
                    size_t *cursor)
{
    double periods = 0;
    int degree = spline->degree;
    bool inside = x >= spline_start(spline) && x <= spline_stop(spline);
    if (!inside && spline->periodic)
        x = spline_wrap(spline, x, &periods);
    else if (!inside)
        degree = extrapolated_degree(outside, degree);
    if (degree < 0 || (spline->pieces == 0 && order > 0))
        return (double)NAN;

    size_t row = *cursor = locate(spline->breaks, spline->pieces + 1, x, *cursor);
    double value = spline_repeated_value(spline, row, x, periods, order, degree);
    return order == INTEGRAL ? overflow_as_infinity(value) : value;
}

/* The value of a cubic inside its range is worth a loop of its own. */
void spline_values(const Spline *spline, Samples samples, int order, Extrapolation outside,
                   size_t *cursor)
{
    double start = spline_start(spline), stop = spline_stop(spline);
    bool plain = order == 0 && spline->degree == 3 && !scale_has_log(spline->scale);
    for (size_t i = 0; i < samples.count; i++) {
        double x = samples.x[i];
        if (plain && x >= start && x < stop) {
            size_t row = *cursor = locate(spline->breaks, spline->pieces + 1, x, *cursor);
            samples.values[i] = within_piece(
                spline, row, spline_horner(spline, row, x - spline->breaks[row], 0, 3));
        } else {
            samples.values[i] = spline_value(spline, x, order, outside, cursor);
        }
    }
}
