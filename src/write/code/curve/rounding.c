#include "write/code/curve/rounding.h"

enum { PROBES = 9 };

static double probe(Extent reach, int i)
{
    return reach.low + (reach.high - reach.low) * i / (PROBES - 1);
}

static void round_expansion(Expansion *expansion, int precision)
{
    expansion->offset = number_round(expansion->offset, precision);
    for (size_t k = 0; k < expansion->factor.count; k++)
        expansion->factor.at[k] = number_round(expansion->factor.at[k], precision);
    for (size_t k = 0; k < expansion->exponent.count; k++)
        expansion->exponent.at[k] = number_round(expansion->exponent.at[k], precision);
}

double curve_round(CodeCurve *curve, int precision)
{
    double error = 0, magnitude = 0, relative = 0;
    for (size_t i = 0; i < curve->count && precision != SHORTEST; i++) {
        Stretch *stretch = &curve->stretches[i];
        ExpansionRoom room;
        Expansion exact = expansion_copy(&stretch->expansion, &room);
        Extent reach = stretch_reach(curve, stretch);
        round_expansion(&stretch->expansion, precision);
        for (int j = 0; stretch->defined && j < PROBES; j++) {
            double x = probe(reach, j), value = expansion_value(&exact, x);
            double moved = fabs(expansion_value(&stretch->expansion, x) - value);
            double first_t =
                curve->line.period > 0 ? curve->line.start * exp(stretch->origin) : stretch->origin;
            double divisor = curve_divisor(curve) ? pow(first_t * exp(x), curve_divisor(curve)) : 1;
            error = larger(moved / divisor, error);
            magnitude = larger(fabs(value) / divisor, magnitude);
            relative = larger(moved / fabs(value), relative);
        }
    }
    if (curve->order == 0 && track_scale(curve->track).log_y)
        return relative;
    return error > 0 ? error / magnitude : 0;
}

/* With -P 4 and pieces of ten years, 2001.5312 is 2001.53. Digits before the point all stay. */
static double round_break(double t, double width, int precision)
{
    double allowed = smaller(width * smaller(0.5 * pow(10, 1 - precision), 0.01), 0.5);
    for (; precision < DBL_DECIMAL_DIG; precision++)
        if (fabs(number_round(t, precision) - t) <= allowed)
            return number_round(t, precision);
    return t;
}

static void move_origin(const Timeline *line, Stretch *stretch, double origin)
{
    double distance = timeline_distance(line, stretch->origin, origin);
    terms_shift(stretch->expansion.factor, distance);
    terms_shift(stretch->expansion.exponent, distance);
    stretch->origin = origin;
}

/* A short break is a t of the data, or one that was given, and stays as it was written. */
static void round_breaks(CodeCurve *curve, int precision)
{
    for (Stretch *left = curve->stretches; left + 1 < curve->stretches + curve->count; left++) {
        Stretch *right = left + 1;
        double exact = left->to, width = smaller(exact - left->from, right->to - exact);
        if (!isfinite(width) || number_round(exact, DBL_DIG - 2) == exact)
            continue;
        left->to = right->from = round_break(exact, width, precision);
        for (Stretch *side = left; side <= right; side++)
            if (side->defined && side->origin == exact)
                move_origin(&curve->line, side, left->to);
    }
}

/* The most by which a stretch, written about another origin and rounded, misses its values. It
 * includes the rounding of whoever adds up the terms. */
static double error_about(const CodeCurve *curve, const Stretch *stretch, double origin,
                          int precision)
{
    ExpansionRoom room;
    Stretch moved = *stretch;
    Expansion *written = &moved.expansion;
    *written = expansion_copy(&stretch->expansion, &room);
    move_origin(&curve->line, &moved, origin);
    round_expansion(written, precision);
    Extent reach = stretch_reach(curve, stretch);
    double shift = timeline_distance(&curve->line, origin, stretch->origin), error = 0;
    for (int i = 0; i < PROBES; i++) {
        double x = probe(reach, i) + shift,
               value = expansion_value(&stretch->expansion, probe(reach, i));
        double sizes = terms_size(written->factor, x) * exp(terms_value(written->exponent, x)) +
                       terms_size(written->exponent, x) * fabs(value);
        error = larger(
            overflow_as_infinity(fabs(expansion_value(written, x) - value) + DBL_EPSILON * sizes),
            error);
    }
    return error;
}

static double largest_value(CodeTerms terms, Extent reach)
{
    double largest = 0;
    for (int i = 0; i < PROBES; i++)
        largest = larger(fabs(terms_value(terms, probe(reach, i))), largest);
    return largest;
}

void curve_centre(CodeCurve *curve)
{
    enum { MOST_CANCELLED = 32 };
    for (Stretch *stretch = curve->stretches; stretch < curve->stretches + curve->count;
         stretch++) {
        Extent reach = stretch_reach(curve, stretch);
        CodeTerms terms = stretch->expansion.exponent.count > 0 ? stretch->expansion.exponent
                                                                : stretch->expansion.factor;
        if (terms_size(terms, reach.high) <= MOST_CANCELLED * largest_value(terms, reach))
            continue;
        double half = timeline_takes_log(&curve->line) ? stretch->origin * expm1(reach.high / 2)
                                                       : reach.high / 2;
        move_origin(&curve->line, stretch, round_break(stretch->origin + half, half, 1));
    }
}

static void simplify_stretch(const CodeCurve *curve, Stretch *stretch, int precision)
{
    Expansion *expansion = &stretch->expansion;
    Extent reach = stretch_reach(curve, stretch);
    double magnitude = 0, plain = timeline_takes_log(&curve->line);
    for (int i = 0; i < PROBES; i++)
        magnitude = larger(fabs(expansion_value(expansion, probe(reach, i))), magnitude);
    double allowed = 16 * DBL_EPSILON * magnitude;
    if (precision != SHORTEST)
        allowed = larger(0.5 * pow(10, floor(log10(magnitude)) + 1 - precision), allowed);
    if (error_about(curve, stretch, plain, precision) <=
        larger(allowed, error_about(curve, stretch, stretch->origin, precision)))
        move_origin(&curve->line, stretch, plain);
    /* 2*t is not written as 3e-16 + 2*t. */
    double noise = precision != SHORTEST && precision < 12 ? 1e-13 : 2 * DBL_EPSILON;
    double x = extent_magnitude(stretch_reach(curve, stretch));
    if (isfinite(stretch->to - stretch->from) && expansion->exponent.count == 0)
        terms_trim(&expansion->factor, 0, x, noise * magnitude);
    if (isfinite(stretch->to - stretch->from))
        terms_trim(&expansion->exponent, 0, x, noise);
}

void curve_simplify(CodeCurve *curve, int precision)
{
    if (precision != SHORTEST)
        round_breaks(curve, precision);
    for (size_t i = 0; i < curve->count; i++)
        if (curve->stretches[i].defined)
            simplify_stretch(curve, &curve->stretches[i], precision);
}
