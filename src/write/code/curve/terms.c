#include "write/code/curve/terms.h"

#include "base/numeric.h"

#include <string.h>

/* A series keeps so many terms. The rest of those that are computed tell its error. */
enum { SERIES_TERMS = 16, SERIES_COMPUTED = SERIES_TERMS + 2 * MAX_DEGREE };

double terms_value(CodeTerms terms, double x)
{
    double value = 0;
    for (size_t k = terms.count; k-- > 0;)
        value = terms.at[k] + x * value;
    return value;
}

double terms_size(CodeTerms terms, double x)
{
    double size = 0;
    for (size_t k = terms.count; k-- > 0;)
        size = fabs(terms.at[k]) + fabs(x) * size;
    return size;
}

double terms_reach(CodeTerms terms, double width)
{
    enum { MOST_CANCELLED = 64 };
    while (terms_size(terms, width) >
           MOST_CANCELLED * (fabs(terms_value(terms, 0)) + fabs(terms_value(terms, width / 2)) +
                             fabs(terms_value(terms, width))))
        width /= 2;
    return width;
}

void terms_shift(CodeTerms terms, double distance)
{
    for (size_t done = 0; done + 1 < terms.count; done++)
        for (size_t k = terms.count - 1; k > done; k--)
            terms.at[k - 1] += distance * terms.at[k];
}

void terms_trim(CodeTerms *terms, size_t first, double x, double size)
{
    double power = 1;
    for (size_t k = 0; k < terms->count; k++) {
        if (k >= first && isnormal(power) && fabs(terms->at[k] * power) <= size)
            terms->at[k] = 0;
        power *= x;
    }
    while (terms->count > 1 && terms->at[terms->count - 1] == 0)
        terms->count--;
}

double expansion_value(const Expansion *expansion, double x)
{
    double factor = expansion->factor.count > 0 ? terms_value(expansion->factor, x) : 1;
    return expansion->offset + factor * exp(terms_value(expansion->exponent, x));
}

Expansion expansion_copy(const Expansion *expansion, ExpansionRoom *room)
{
    CodeTerms factor = expansion->factor, exponent = expansion->exponent;
    for (size_t k = 0; k < factor.count; k++)
        room->factor[k] = factor.at[k];
    for (size_t k = 0; k < exponent.count; k++)
        room->exponent[k] = exponent.at[k];
    return (Expansion){
        expansion->offset, {factor.count, room->factor}, {exponent.count, room->exponent}};
}

/* g as the exponent under log y, and as the factor otherwise. All else in the room is zero. */
static Expansion expand_value(Scale scale, const Taylor *g, ExpansionRoom *room)
{
    memset(room, 0, sizeof *room);
    Expansion expansion = {0, {0, room->factor}, {0, room->exponent}};
    CodeTerms *terms = scale.log_y ? &expansion.exponent : &expansion.factor;
    for (int k = 0, factorial = 1; k <= g->degree; factorial *= ++k)
        terms->at[terms->count++] = g->derivative[k] / factorial;
    return expansion;
}

int highest_expandable(Scale scale, int degree)
{
    return scale.log_y && degree > 1 ? (MOST_TERMS - 1) / (degree - 1) : MAX_ORDER;
}

/* With D = d/dx, D (Q exp G) = (DQ + Q DG) exp G. Under log t, t^n times the nth derivative by t is
 * D (D - 1) ... (D - n + 1). */
Expansion expand_derivative(Scale scale, const Taylor *g, int order, ExpansionRoom *room)
{
    Expansion result = expand_value(scale, g, room);
    CodeTerms *factor = &result.factor, exponent = result.exponent;
    if (scale.log_y && order > 0)
        factor->at[factor->count++] = 1;
    for (int n = 0; n < order; n++) {
        double next[MOST_TERMS] = {0};
        for (size_t k = 0; k < factor->count; k++) {
            if (k > 0)
                next[k - 1] += (double)k * factor->at[k];
            if (scale.log_t)
                next[k] -= n * factor->at[k];
            for (size_t j = 1; j < exponent.count; j++)
                next[k + j - 1] += (double)j * exponent.at[j] * factor->at[k];
        }
        factor->count += exponent.count > 2 ? exponent.count - 2 : 0;
        memcpy(factor->at, next, sizeof next);
    }
    return result;
}

/* f dt/dx. Under log t, dt/dx is exp(g->x + x). */
static Expansion expand_integrand(Scale scale, const Taylor *g, ExpansionRoom *room)
{
    Expansion integrand = expand_value(scale, g, room);
    if (scale.log_y)
        integrand.factor.at[integrand.factor.count++] = 1;
    if (scale.log_t) {
        integrand.exponent.at[0] += g->x;
        integrand.exponent.at[1] += 1;
        integrand.exponent.count += integrand.exponent.count < 2 ? 2 - integrand.exponent.count : 0;
    }
    return integrand;
}

/* The series of the integral from x = 0. That of E = exp G follows from DE = E DG. */
static void integrate_series(const Expansion *integrand, double integral[SERIES_COMPUTED])
{
    const double *factor = integrand->factor.at, *exponent = integrand->exponent.at;
    double growth[SERIES_COMPUTED] = {exp(exponent[0])};
    integral[0] = 0;
    for (size_t n = 0; n + 1 < SERIES_COMPUTED; n++) {
        double product = 0;
        for (size_t k = 0; k <= n; k++) {
            product += factor[k] * growth[n - k];
            growth[n + 1] += (double)(k + 1) * exponent[k + 1] * growth[n - k];
        }
        growth[n + 1] /= (double)(n + 1);
        integral[n + 1] = product / (double)(n + 1);
    }
}

Expansion expand_integral(Scale scale, const Taylor *g, double area, double *width,
                          ExpansionRoom *room)
{
    Expansion integrand = expand_integrand(scale, g, room);
    double series[SERIES_COMPUTED];
    integrate_series(&integrand, series);
    CodeTerms kept = {SERIES_TERMS, series},
              rest = {SERIES_COMPUTED - SERIES_TERMS, series + SERIES_TERMS};
    while (scale_has_log(scale) && terms_size(rest, *width) * pow(*width, SERIES_TERMS) >
                                       16 * DBL_EPSILON * terms_size(kept, *width))
        *width /= 2;
    series[0] = area;
    return expansion_copy(&(Expansion){.factor = kept}, room);
}

/* The integral of Q exp(a + b x) is (Q/b - DQ/b^2 + ...) exp(a + b x), and a constant. Where b is
 * so near 0 that the two would cancel, as for f = 1/t, the series reaches far enough. */
Expansion expand_endless_integral(Scale scale, const Taylor *g, double area, double width,
                                  ExpansionRoom *room)
{
    Expansion result = expand_integrand(scale, g, room);
    double *factor = result.factor.at, slope = result.exponent.at[1];
    if (slope == 0 || (scale.log_y && fabs(slope) * width < 1e-3))
        return expand_integral(scale, g, area, &width, room);
    for (size_t k = result.factor.count; k-- > 0;)
        factor[k] = (factor[k] - (double)(k + 1) * factor[k + 1]) / slope;
    result.offset = area - expansion_value(&result, 0);
    return result;
}
