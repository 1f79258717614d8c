#include "write/code/expression.h"

const char *write_sum(Listing *listing, const char *text, double number)
{
    if (number == 0)
        return text;
    return FILL(listing, number < 0 ? "$1 - $2" : "$1 + $2", text,
                listing_number(listing, fabs(number)));
}

/* The signs of a sum have blanks around them, and those of numbers have none. */
const char *write_bracketed(Listing *listing, const char *text)
{
    int depth = 0;
    for (const char *next = text; *next; next++) {
        depth += (*next == '(' || *next == '[') - (*next == ')' || *next == ']');
        if (depth == 0 && next[0] == ' ' && (next[1] == '+' || next[1] == '-'))
            return FILL(listing, "($1)", text);
    }
    return text;
}

static const char *write_log_ratio(Listing *listing, const char *t, double origin)
{
    return FILL(listing, listing->language->log,
                origin == 1 ? t : FILL(listing, "$1 / $2", t, listing_number(listing, origin)));
}

static const char *write_difference(Listing *listing, const char *t, double origin)
{
    double whole = trunc(origin);
    if (!timeline_is_decimal(&listing->curve.line) || fabs(origin) < 1e4)
        return write_sum(listing, t, -origin);
    return write_sum(listing, write_sum(listing, t, -whole),
                     exact_to_double(exact_from_double(whole) - exact_from_double(origin), 1));
}

const char *write_distance(Listing *listing, const char *argument, double origin)
{
    return timeline_takes_log(&listing->curve.line) ? write_log_ratio(listing, argument, origin)
                                                    : write_difference(listing, argument, origin);
}

/* Adds a coefficient times a power, which is NULL for the power 0, to a sum that may be NULL. */
static const char *add_term(Listing *listing, const char *sum, double coefficient,
                            const char *power)
{
    const char *term = listing_number(listing, sum ? fabs(coefficient) : coefficient);
    if (power)
        term = FILL(listing, "$1 * $2", term, power);
    return sum ? FILL(listing, coefficient < 0 ? "$1 - $2" : "$1 + $2", sum, term) : term;
}

/* 1 + 2*x - 3*x^2 */
static const char *write_powers(Listing *listing, CodeTerms terms, const char *x)
{
    const char *sum = NULL;
    for (size_t k = 0; k < terms.count; k++) {
        const char *power =
            k > 1 ? FILL(listing, listing->language->power, x, listing_count(listing, k)) : x;
        if (terms.at[k] != 0)
            sum = add_term(listing, sum, terms.at[k], k > 0 ? power : NULL);
    }
    return sum ? sum : "0";
}

/* 1 + x * (2 - 3 * x) */
static const char *write_horner(Listing *listing, CodeTerms terms, const char *x)
{
    const char *sum = listing_number(listing, terms.at[terms.count - 1]);
    for (size_t k = terms.count - 1; k-- > 0;) {
        const char *constant = terms.at[k] != 0 ? listing_number(listing, terms.at[k]) : NULL;
        if (k + 2 == terms.count) {
            sum = add_term(listing, constant, terms.at[k + 1], x);
        } else {
            sum = FILL(listing, "$1 * ($2)", x, sum);
            sum = constant ? FILL(listing, "$1 + $2", constant, sum) : sum;
        }
    }
    return sum;
}

static const char *write_terms(Listing *listing, CodeTerms terms, const char *x)
{
    if (terms.count == 0)
        return NULL;
    return (listing->language->for_people ? write_powers : write_horner)(listing, terms, x);
}

static const char *write_divided(Listing *listing, const char *value, const char *t)
{
    int power = curve_divisor(&listing->curve);
    if (power == 0)
        return value;
    return FILL(listing, "$1 / $2", write_bracketed(listing, value),
                power == 1
                    ? t
                    : FILL(listing, listing->language->power, t, listing_number(listing, power)));
}

const char *write_product(Listing *listing, const char *factor, const char *exponent,
                          const char *argument)
{
    const char *value = exponent ? FILL(listing, listing->language->exp, exponent) : factor;
    if (factor && exponent)
        value = FILL(listing, "$1 * $2", write_bracketed(listing, factor), value);
    return listing->curve.line.period > 0 ? value : write_divided(listing, value, argument);
}

const char *write_stretch(Listing *listing, const Stretch *stretch, const char *argument,
                          const char *x)
{
    const Expansion *expansion = &stretch->expansion;
    if (!stretch->defined)
        return listing->language->nan;
    if (expansion->factor.count == 1 && expansion->factor.at[0] == 0)
        return listing_number(listing, expansion->offset);
    if (!x)
        x = write_bracketed(listing, write_distance(listing, argument, stretch->origin));
    return write_sum(listing,
                     write_product(listing, write_terms(listing, expansion->factor, x),
                                   write_terms(listing, expansion->exponent, x), argument),
                     expansion->offset);
}

const char *write_not_beyond(Listing *listing, const Stretch *stretch, const char *argument)
{
    return FILL(listing, stretch->closed ? "$1 <= $2" : "$1 < $2", argument,
                listing_number(listing, stretch->to));
}

const char *write_from_start(Listing *listing, const char *t)
{
    const Timeline *line = &listing->curve.line;
    return write_sum(listing,
                     line->log ? write_log_ratio(listing, t, line->start)
                               : write_difference(listing, t, line->start),
                     line->slack);
}

const char *write_periods(Listing *listing, const char *from_start)
{
    return FILL(listing, listing->language->floor, write_bracketed(listing, from_start),
                listing_number(listing, listing->curve.line.period));
}

/* The integrals are those of spline_repeated_integral. */
const char *write_repeated(Listing *listing, const char *value, const char *t, const char *periods,
                           const char *phase)
{
    const Timeline *line = &listing->curve.line;
    const Spline *spline = listing->curve.track->runs;
    if (listing->curve.order != INTEGRAL)
        return write_divided(listing, value, t);
    const char *period = listing_number(listing, line->period);
    double area = spline->area[spline->pieces], rise = spline_rise(spline) * timeline_rate(line);
    if (line->log) {
        const char *growth =
            FILL(listing, listing->language->exp, FILL(listing, "$1 * $2", period, periods));
        return add_term(listing, FILL(listing, "$1 * $2", growth, value),
                        area / expm1(line->period), FILL(listing, "($1 - 1)", growth));
    }
    value = add_term(listing, value, area, periods);
    if (rise == 0)
        return value;
    return add_term(listing, value, rise,
                    FILL(listing, "$1 * ($2 + $3 * ($1 - 1) / 2)", periods, phase, period));
}

const char *write_period_end(Listing *listing)
{
    const CodeCurve *curve = &listing->curve;
    return listing_number(listing,
                          timeline_t(&curve->line, spline_stop(curve->track->runs), LEAST_T));
}
