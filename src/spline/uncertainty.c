#include "spline/uncertainty.h"

#include <stdint.h>

/* With more degrees of freedom, Student's quantiles change by less than a part in 5000. */
enum { MOST_DF = 10000 };

/* The probability that |T| < sqrt(residual_df) tan(angle): Abramowitz and Stegun, 26.7.3
 * and 26.7.4. */
static double student_probability(double angle, unsigned residual_df)
{
    bool odd = residual_df % 2;
    double cosine = cos(angle), term = odd ? cosine : 1, sum = 0;
    for (unsigned k = odd; k + 2 <= residual_df; k += 2) {
        sum += term;
        term *= cosine * cosine * (k + 1) / (k + 2);
    }
    return odd ? (angle + sin(angle) * sum) / M_PI_2 : sin(angle) * sum;
}

double uncertainty_multiplier(const Uncertainty *uncertainty, double percent)
{
    unsigned residual_df = (unsigned)larger(1, smaller(round(uncertainty->residual_df), MOST_DF));
    double low = 0, high = M_PI_2;
    for (int step = 0; step < DBL_MANT_DIG; step++) {
        double middle = (low + high) / 2;
        if (100 * student_probability(middle, residual_df) < percent)
            low = middle;
        else
            high = middle;
    }
    return sqrt(residual_df) * tan(low);
}

/* Derivative `order` of s to the `power`. */
static double power_derivative(double s, int power, int order)
{
    double value = order <= power;
    for (int k = 0; k < power; k++)
        value *= k < order ? power - k : s;
    return value;
}

/* The same for the Taylor polynomial of `degree` about s, at a distance from there. */
static double continued(double s, double distance, int power, int order, int degree)
{
    double value = 0;
    for (int k = degree; k >= order; k--)
        value = power_derivative(s, power, k) + value * distance / (k - order + 1);
    return value;
}

double uncertainty_error(const Uncertainty *uncertainty, double x, const double factor[4],
                         int degree, bool noise, size_t *cursor)
{
    const double *breaks = uncertainty->breaks;
    double start = breaks[0], stop = breaks[uncertainty->pieces];
    if (uncertainty->periodic && (x < start || x > stop))
        x = larger(start, smaller(x - floor((x - start) / (stop - start)) * (stop - start), stop));
    double inside = larger(start, smaller(x, stop));
    if (inside == x)
        degree = uncertainty->degree;
    if (degree < 0)
        return (double)NAN;

    size_t piece = *cursor = locate(breaks, uncertainty->pieces, inside, *cursor);
    double width = breaks[piece + 1] - breaks[piece], s = (inside - breaks[piece]) / width;
    int terms = uncertainty->degree + 1;
    double row[MAX_DEGREE + 1] = {0}, size = 0;
    for (int power = 0; power < terms; power++) {
        for (int k = 3; k >= 0; k--)
            row[power] = row[power] / width +
                         factor[k] * continued(s, (x - inside) / width, power, k, degree);
        size = larger(size, fabs(row[power]));
    }

    double variance = 0;
    const double *covariance = uncertainty->covariance + piece * (size_t)(terms * (terms + 1) / 2);
    for (int i = 0; i < terms && size > 0; i++)
        for (int j = i; j < terms; j++)
            variance += (i == j ? 1 : 2) * (row[i] / size) * (row[j] / size) * *covariance++;
    double error = size * sqrt(larger(variance, 0));
    if (noise) {
        const double *ends = uncertainty->noise + piece;
        error = hypot(error, factor[0] * sqrt((1 - s) * ends[0] + s * ends[1]));
    }
    return uncertainty->y_unit * error;
}

static double error_of_value(const Uncertainty *uncertainty, double x, size_t *cursor)
{
    return uncertainty_error(uncertainty, x, (double[4]){1}, 0, false, cursor);
}

bool uncertainty_add_trend(Uncertainty *uncertainty, const Spline *spline, int trend, Arena *arena)
{
    size_t count = spline->pieces + 1, cursor = 0;
    BreakError *at = arena_get(arena, count, sizeof *at);
    if (!at)
        return false;
    for (size_t j = 0; j < count; j++)
        at[j].error = error_of_value(uncertainty, spline->breaks[j], &cursor);
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0, before = SIZE_MAX; i < count; i++) {
            size_t j = side ? count - 1 - i : i;
            while (before != SIZE_MAX && at[before].error >= at[j].error)
                before = at[before].surer[side];
            at[j].surer[side] = before;
            before = j;
        }
    }
    uncertainty->trend = trend;
    uncertainty->at_break = at;
    return true;
}

/* A falling curve cannot be above its upper limit at an earlier t, and so on. This is how far the
 * band reaches from the curve at break j, given the limits at the breaks to one side. */
static double reach_at_break(const Spline *spline, size_t j, int side, double multiplier)
{
    const BreakError *at = spline->uncertainty->at_break;
    const double *value = spline->derivative[0];
    double reach = HUGE_VAL;
    for (size_t k = j; k != SIZE_MAX && fabs(value[k] - value[j]) < reach; k = at[k].surer[side])
        reach = smaller(reach, fabs(value[k] - value[j]) + multiplier * at[k].error);
    return reach;
}

/* Between two breaks the limits move in step with the curve, and so are monotone too. */
Extent uncertainty_narrow(const Spline *spline, double x, double value, Extent band,
                          double multiplier, bool noise, size_t row)
{
    const Uncertainty *uncertainty = spline->uncertainty;
    if (uncertainty->trend) {
        size_t j = locate(spline->breaks, spline->pieces, x, fewer(row, spline->pieces - 1)),
               cursor = 0;
        const double *ends = spline->derivative[0] + j, *breaks = spline->breaks + j;
        double share = ends[0] != ends[1] ? (value - ends[0]) / (ends[1] - ends[0])
                                          : (x - breaks[0]) / (breaks[1] - breaks[0]);
        double whole = band.high - value, reach[2];
        double own = noise ? multiplier * error_of_value(uncertainty, x, &cursor) : whole;
        double of_noise = own < whole ? whole * sqrt(1 - (own / whole) * (own / whole)) : 0;
        for (int side = 0; side < 2; side++)
            reach[side] =
                hypot(of_noise, (1 - share) * reach_at_break(spline, j, side, multiplier) +
                                    share * reach_at_break(spline, j + 1, side, multiplier));
        band =
            (Extent){value - reach[uncertainty->trend < 0], value + reach[uncertainty->trend > 0]};
    }
    return noise ? band
                 : (Extent){smaller(larger(band.low, uncertainty->bounds.low), value),
                            larger(smaller(band.high, uncertainty->bounds.high), value)};
}
