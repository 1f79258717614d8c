#include "spline/uncertainty.h"

#include "spline/spline.h"

/* With more degrees of freedom, Student's quantiles change by less than a part in 5000. */
enum { MOST_FREEDOM = 10000 };

/* The probability that |T| < sqrt(freedom) tan(angle): Abramowitz and Stegun, 26.7.3 and 26.7.4. */
static double student_probability(double angle, unsigned freedom)
{
    bool odd = freedom % 2;
    double cosine = cos(angle), term = odd ? cosine : 1, sum = 0;
    for (unsigned k = odd; k + 2 <= freedom; k += 2) {
        sum += term;
        term *= cosine * cosine * (k + 1) / (k + 2);
    }
    return odd ? (angle + sin(angle) * sum) / M_PI_2 : sin(angle) * sum;
}

double uncertainty_multiplier(const Uncertainty *uncertainty, double percent)
{
    unsigned freedom = (unsigned)larger(1, smaller(round(uncertainty->freedom), MOST_FREEDOM));
    double low = 0, high = M_PI_2;
    for (int step = 0; step < DBL_MANT_DIG; step++) {
        double middle = (low + high) / 2;
        if (100 * student_probability(middle, freedom) < percent)
            low = middle;
        else
            high = middle;
    }
    return sqrt(freedom) * tan(low);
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
