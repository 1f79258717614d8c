#include "spline/scale.h"

#include "base/numeric.h"
#include "text/number.h"

double antilog(double logarithm)
{
    double value = exp(logarithm);
    if (!isnormal(value))
        return value;
    /* A logarithm of size 10 or more has lost a digit of its number, and one of 100 two. */
    double tidy = number_round(value, DBL_DIG - (fabs(logarithm) > 2) - (fabs(logarithm) > 20) -
                                          (fabs(logarithm) > 200));
    return log(tidy) == logarithm ? tidy : value;
}

/* The derivatives of exp(g) by x, from Leibniz's rule on (exp g)' = g' exp g. */
static void differentiate_exponential(const Taylor *g, int order, double *out)
{
    out[0] = antilog(g->derivative[0]);
    for (int n = 1; n <= order; n++) {
        double binomial = 1;
        out[n] = 0;
        for (int k = 0; k < n && k < g->degree; k++) {
            out[n] += binomial * g->derivative[k + 1] * out[n - 1 - k];
            binomial = binomial * (n - 1 - k) / (k + 1);
        }
    }
}

double scale_derivative(Scale scale, const Taylor *g, int order)
{
    double by_x[MAX_ORDER + 2];
    by_x[0] = g->derivative[0];
    for (int k = 1; k <= order; k++)
        by_x[k] = k <= g->degree ? g->derivative[k] : 0;
    if (scale.log_y)
        differentiate_exponential(g, order, by_x);
    /* With D = d/dx, t^n times the nth derivative by t is D (D - 1) ... (D - n + 1). */
    double t = order > 0 ? scale_t(scale, g->x) : 1;
    for (int n = 0; scale.log_t && n < order; n++)
        for (int k = 0; k < order - n; k++)
            by_x[k] = (by_x[k + 1] - n * by_x[k]) / t;
    return overflow_as_infinity(by_x[scale.log_t ? 0 : order]);
}

static double taylor_value(const Taylor *g, double distance)
{
    double value = g->derivative[g->degree];
    for (int k = g->degree; k > 0; k--)
        value = g->derivative[k - 1] + value * (distance / k);
    return value;
}

/* f dt/dx */
static double integrand(Scale scale, const Taylor *g, double distance)
{
    double value = taylor_value(g, distance), log_rate = scale.log_t ? g->x + distance : 0;
    return scale.log_y ? exp(value + log_rate) : value * exp(log_rate);
}

/* The Gauss-Legendre rule of eight points (Abramowitz and Stegun, table 25.4). */
static double gauss(Scale scale, const Taylor *g, double middle, double half)
{
    static const double nodes[] = {0.1834346424956498, 0.5255324099163290, 0.7966664774136267,
                                   0.9602898564975363};
    static const double weights[] = {0.3626837833783620, 0.3137066458778873, 0.2223810344533745,
                                     0.1012285362903763};
    double sum = 0;
    for (size_t i = 0; i < LENGTH(nodes); i++)
        sum += weights[i] * (integrand(scale, g, middle - half * nodes[i]) +
                             integrand(scale, g, middle + half * nodes[i]));
    return sum * half;
}

/* The integrand's exponent near a place: its value there, and the sizes of its Taylor terms. */
typedef struct {
    double value, term[MAX_DEGREE + 1];
} Exponent;

static Exponent exponent_at(Scale scale, const Taylor *g, double distance)
{
    Exponent exponent = {.value = scale.log_t ? g->x + distance : 0};
    double *term = exponent.term;
    for (int k = 0, factorial = 1; scale.log_y && k <= g->degree; factorial *= ++k)
        term[k] = g->derivative[k] / factorial;
    for (int done = 0; done < g->degree; done++) /* Horner's shift */
        for (int k = g->degree; k > done; k--)
            term[k - 1] += distance * term[k];
    exponent.value += term[0];
    term[1] += scale.log_t;
    return exponent;
}

/* A bound on how far the exponent moves within `width`. */
static double exponent_change(const Exponent *exponent, double width)
{
    double change = 0;
    for (int k = MAX_DEGREE; k > 0; k--)
        change = (change + fabs(exponent->term[k])) * width;
    return change;
}

/* Panels are kept so narrow that the exponent changes little within twice their width, which
 * leaves Gauss an error near rounding. One on which the integrand underflows may be of any width.
 */
double scale_integral(Scale scale, const Taylor *g, double width)
{
    enum { UNDERFLOW_EXPONENT = -746 };
    Sum total = {0};
    double panel = width, done = 0;
    while (done < width && isfinite(total.sum)) {
        Exponent exponent = exponent_at(scale, g, done);
        double allowed = larger(0.5, UNDERFLOW_EXPONENT - exponent.value);
        panel = smaller(2 * panel, width - done);
        while (exponent_change(&exponent, 2 * panel) > allowed && done + panel / 2 > done)
            panel /= 2;
        sum_add(&total, gauss(scale, g, done + panel / 2, panel / 2));
        done = panel == width - done ? width : done + panel;
    }
    return overflow_as_infinity(sum_value(total));
}

double scale_angle(Scale scale, double value, int precision)
{
    if (scale.wrap == 0 || !isfinite(value))
        return value;
    double least = scale.centred ? -scale.wrap / 2 : 0, limit = least + scale.wrap;
    double angle = fmod(value, scale.wrap);
    angle += angle < least ? scale.wrap : angle >= limit ? -scale.wrap : 0;
    /* 360.1 less 360 has fewer good digits than a double shows. */
    if (angle != value && angle != 0) {
        int lost = (int)ceil(log10(larger(fabs(value / angle), 1)));
        double tidy = lost < DBL_DIG ? number_round(angle, DBL_DIG - lost) : 0;
        angle = fabs(tidy - angle) <= DBL_EPSILON * fabs(value) ? tidy : angle;
    }
    return angle < least || larger(angle, number_round(angle, precision)) >= limit ? least : angle;
}

double scale_turn(Scale scale, double difference)
{
    return scale.wrap == 0 ? difference : remainder(difference, scale.wrap);
}
