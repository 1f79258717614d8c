#include "answer/piece.h"

#include "base/numeric.h"

#define SLIVER 1e-3

double piece_shift(const CurvePiece *piece)
{
    return piece->periods * (spline_stop(piece->spline) - spline_start(piece->spline));
}

double piece_value(const CurvePiece *piece, double x, int order)
{
    return spline_repeated_value(piece->spline, piece->row, x, piece->periods, order,
                                 piece->degree);
}

/* The sum of the sizes of the Taylor terms of a derivative of g. */
static double size_of_terms(const CurvePiece *piece, double distance, int order)
{
    double size = 0;
    for (int k = piece->degree; k >= order; k--)
        size = fabs(piece->spline->derivative[k][piece->row]) + size * distance;
    return size;
}

/* What a value has of the error in the slope at its break. That slope is known only as well as the
 * steepest one on the piece, and as its width. So a curve that touches 0 at a break may well dip
 * below it just after. */
static double inherited(const CurvePiece *piece, double x, double distance)
{
    const Spline *spline = piece->spline;
    if (piece->row == spline->pieces)
        return 0;
    double width = spline->breaks[piece->row + 1] - spline->breaks[piece->row];
    return smaller(distance, width) * size_of_terms(piece, width, 1) * (16 + fabs(x) / width / 4);
}

/* The spacing of the values from which a piece's derivatives come: that of the narrowest piece
 * nearby. One that is far narrower than the others was cut by the method, not by the data. */
static double spacing_of(const CurvePiece *piece)
{
    const Spline *spline = piece->spline;
    Extent widths = extent_of(NULL, 0);
    for (size_t i = piece->row - fewer(piece->row, 2); i <= piece->row + 2 && i < spline->pieces;
         i++) {
        double width = spline->breaks[i + 1] - spline->breaks[i];
        widths = extent_including(widths, width);
    }
    return larger(widths.low, widths.high * SLIVER);
}

/* Each order of derivative divides the values' error by the spacing once more. */
static double magnification(const CurvePiece *piece, int order, RoundingRule rule)
{
    const Spline *spline = piece->spline;
    double spacing = larger(spacing_of(piece), spline->data_spacing);
    double factor = 3 / spacing + spline->scale.log_t;
    if (rule == ROUNDING_CAUTIOUS)
        spacing = larger(spacing, (spline_stop(spline) - spline_start(spline)) /
                                      (double)spline->pieces * SLIVER);
    for (int k = 1; k < order; k++)
        factor *= 3 / spacing + spline->scale.log_t * k;
    return factor;
}

/* Rounding comes of the evaluation, of x itself, of the slope at the break, and for a derivative of
 * the differences of values that it was computed from. An integral also has what the solver left of
 * each bin's total. */
double piece_rounding(const CurvePiece *piece, double x, int order, double value, Rounding rounding)
{
    const Spline *spline = piece->spline;
    double distance = fabs(x - spline->breaks[piece->row]);
    if (order == INTEGRAL)
        return 256 * DBL_EPSILON * (fabs(value) + fabs(spline->area[piece->row]));
    double size = size_of_terms(piece, distance, 0) + spline->scale.log_y;
    if (order == 0 && distance == 0)
        size /= 4;
    else
        size += fabs(x) * size_of_terms(piece, distance, 1) / 8 + inherited(piece, x, distance);
    if (order > 0 || !spline->monotone)
        size += rounding.largest / 4;
    if (order > 0)
        size = (size + spacing_of(piece) * size_of_terms(piece, spacing_of(piece), 1)) *
               magnification(piece, order, rounding.rule) /
               (spline->scale.log_t ? exp(order * x) : 1);
    if (spline->scale.log_y)
        size *= order == 0 ? value : piece_value(piece, x, 0);
    return 8 * DBL_EPSILON * (size + (order > 0 ? fabs(value) : spline->scale.wrap / 4));
}

static void multiply_add(Polynomial *sum, const Polynomial *a, const Polynomial *b)
{
    while (sum->degree < a->degree + b->degree)
        sum->coefficient[++sum->degree] = 0;
    for (int i = 0; i <= a->degree; i++)
        for (int j = 0; j <= b->degree; j++)
            sum->coefficient[i + j] += a->coefficient[i] * b->coefficient[j];
}

/* A polynomial in s = (x - break) / unit that has the sign of a derivative of f. Derivative n is a
 * positive factor times P_n, where P_0 is g, or 1 under log y, and
 *
 *     P_(n+1) = P_n' + (g' under log y) P_n - (n under log t) P_n. */
static void sign_of_derivative(const CurvePiece *piece, double unit, int order, Polynomial *result)
{
    Scale scale = piece->spline->scale;
    double power = 1;
    result->degree = piece->degree;
    for (int k = 0; k <= piece->degree; k++) {
        result->coefficient[k] = piece->spline->derivative[k][piece->row] * power;
        power *= unit / (k + 1);
    }
    if (!scale_has_log(scale)) {
        for (int n = 0; n < order; n++)
            polynomial_differentiate(result, result);
        return;
    }
    Polynomial rate = {0};
    if (scale.log_y) {
        polynomial_differentiate(result, &rate);
        *result = (Polynomial){0, {1}};
    }
    for (int n = 0; n < order; n++) {
        Polynomial before = *result;
        polynomial_differentiate(&before, result);
        multiply_add(result, &before, &rate);
        rate.coefficient[0] -= scale.log_t ? unit : 0;
    }
}

size_t piece_turns(const CurvePiece *piece, int order, double from, double to,
                   double turns[MAX_TERMS])
{
    const Spline *spline = piece->spline;
    double origin = spline->breaks[piece->row],
           unit = larger(fabs(from - origin), fabs(to - origin));
    if (spline->monotone && order == 0 && from >= origin && piece->row < spline->pieces)
        return 0;
    Polynomial slope;
    sign_of_derivative(piece, unit, order + 1, &slope);
    size_t count =
        polynomial_sign_changes(&slope, (from - origin) / unit, (to - origin) / unit, turns);
    for (size_t i = 0; i < count; i++)
        turns[i] = origin + turns[i] * unit;
    return count;
}
