#include "fit/denoise/shape/polish.h"

#include "fit/denoise/shape/demands.h"

/* Room for the rounding of Horner's rule, as a share of its terms. */
#define MARGIN (8 * DBL_EPSILON)

/* One piece, with its derivatives from the first on multiplied by powers of its width. */
typedef struct {
    double value, slope, bend, jerk;
} Terms;

static Terms terms_of(const Spline *spline, size_t j)
{
    double *const *d = spline->derivative, width = spline->breaks[j + 1] - spline->breaks[j];
    return (Terms){d[0][j], d[1][j] * width, d[2][j] * width * width,
                   d[3][j] * width * width * width};
}

static double size_of(Terms terms)
{
    return fabs(terms.slope) + fabs(terms.bend) + fabs(terms.jerk);
}

static bool is_flat(const Spline *spline, size_t j)
{
    double *const *d = spline->derivative;
    return d[1][j] == 0 && d[2][j] == 0 && d[3][j] == 0;
}

/* Sets what is only the solver's error to zero. */
static void flatten(const Spline *spline, size_t j, bool straighten, double tolerance)
{
    double *const *d = spline->derivative;
    double share =
        (spline->breaks[j + 1] - spline->breaks[j]) / (spline_stop(spline) - spline_start(spline));
    Terms terms = terms_of(spline, j);
    if (size_of(terms) < tolerance * share)
        d[1][j] = d[2][j] = d[3][j] = 0;
    if (straighten && fabs(terms.bend) + fabs(terms.jerk) < tolerance * share * share)
        d[2][j] = d[3][j] = 0;
}

static void keep_bend(const Spline *spline, size_t j, int sign)
{
    double *const *d = spline->derivative, width = spline->breaks[j + 1] - spline->breaks[j];
    if (sign * d[2][j] <= 0)
        d[2][j] = 0;
    double least = -sign * d[2][j] / width * (1 - MARGIN);
    if (sign * d[3][j] < least)
        d[3][j] = d[2][j] == 0 ? 0 : sign * least;
}

/* The slopes at the knots must be in order too, and between those that are prescribed. */
static void order_slopes(const Spline *spline, const Settings *settings, int sign)
{
    const End *end = settings->end;
    double least = end[0].given & END_D1 ? sign * end[0].derivative[1] : -HUGE_VAL;
    double most = end[1].given & END_D1 ? sign * end[1].derivative[1] : HUGE_VAL;
    double *const *d = spline->derivative;
    for (size_t j = 0; j <= spline->pieces; j++) {
        double slope = demanded_trend(settings) * d[1][j] < 0 ? 0 : d[1][j];
        least = smaller(larger(least, sign * slope), most);
        d[1][j] = least == 0 ? 0 : sign * least;
    }
    for (size_t j = 0; j < spline->pieces; j++) {
        double width = spline->breaks[j + 1] - spline->breaks[j];
        double room =
            fabs(d[1][j + 1] - d[1][j]) - 4 * MARGIN * (fabs(d[1][j]) + fabs(d[1][j + 1]));
        double change = fabs(d[2][j] + d[3][j] * width / 2) * width;
        for (int k = 2; k <= 3 && change > larger(room, 0); k++)
            d[k][j] = room > 0 ? d[k][j] * (room / change) : 0;
    }
}

/* Raising the slope at the left raises all three Bernstein coefficients of the slope. */
static void keep_trend(const Spline *spline, size_t j, int sign)
{
    double *const *d = spline->derivative, width = spline->breaks[j + 1] - spline->breaks[j];
    double first = sign * d[2][j] * width, second = sign * d[3][j] * width * width / 2;
    double least = -smaller(first / 2, first + second) + MARGIN * (fabs(first) + fabs(second));
    if (sign * d[1][j] <= larger(least, 0))
        d[1][j] = least > 0 ? sign * least : 0;
}

/* Moves a piece, and shrinks it if need be, until its Bernstein coefficients are within bounds. */
static void keep_bounds(const Spline *spline, size_t j, Extent bounds)
{
    double *const *d = spline->derivative;
    Terms terms = terms_of(spline, j);
    double rises[] = {terms.slope / 3, terms.slope * 2 / 3 + terms.bend / 6,
                      terms.slope + terms.bend / 2 + terms.jerk / 6};
    Extent rise = extent_of(rises, 3);
    rise.low = smaller(rise.low - MARGIN * size_of(terms), 0);
    rise.high = larger(rise.high + MARGIN * size_of(terms), 0);
    double room = (bounds.high - bounds.low) * (1 - MARGIN) - MARGIN * fabs(terms.value);
    double shrink = rise.high - rise.low > room ? larger(room, 0) / (rise.high - rise.low) : 1;
    for (int k = 1; k <= 3 && !is_flat(spline, j); k++)
        d[k][j] = shrink > 0 ? d[k][j] * shrink : 0;
    if (rise.low < 0 && d[0][j] + shrink * rise.low <= bounds.low)
        d[0][j] = nextafter(bounds.low - shrink * rise.low, bounds.high);
    if (rise.high > 0 && d[0][j] + shrink * rise.high >= bounds.high)
        d[0][j] = nextafter(bounds.high - shrink * rise.high, bounds.low);
}

/* Shrinks a monotone piece that would pass the bound ahead of it. On a curve that `steepens`, that
 * would put the slopes out of order, so the piece is moved back if there is room. */
static void stop_short(const Spline *spline, size_t j, double bound, bool steepens)
{
    Terms terms = terms_of(spline, j);
    double rise = fabs(terms.slope + terms.bend / 2 + terms.jerk / 6),
           room = fabs(bound - terms.value);
    if (rise <= room + MARGIN * fabs(bound))
        return;
    double *value = spline->derivative[0], clear = rise * (1 + MARGIN);
    if (steepens && j > 0 && clear < fabs(bound - value[j - 1])) {
        value[j] = bound + copysign(clear, value[j - 1] - bound);
        return;
    }
    for (int k = 1; k <= 3; k++)
        spline->derivative[k][j] = room > 0 ? spline->derivative[k][j] * (room / rise) : 0;
}

/* Those that the values at the knots must keep: a monotone curve stays between its ends. */
static Extent value_bounds(const Settings *settings)
{
    Extent bounds = demanded_bounds(settings);
    int trend = demanded_trend(settings);
    for (int side = 0; trend && side < 2; side++) {
        const End *end = &settings->end[side];
        if (end->given & END_D0)
            *((trend > 0) == side ? &bounds.high : &bounds.low) = end->derivative[0];
    }
    return bounds;
}

static void polish_values(const Spline *spline, const Settings *settings, double tolerance)
{
    Extent bounds = value_bounds(settings);
    int trend = demanded_trend(settings);
    double *value = spline->derivative[0];
    for (size_t j = 0; j <= spline->pieces; j++) {
        if (j > 0 && (is_flat(spline, j - 1) || trend * (value[j] - value[j - 1]) < 0))
            value[j] = value[j - 1];
        else if (value[j] < bounds.low + tolerance)
            value[j] = bounds.low;
        else if (value[j] > bounds.high - tolerance)
            value[j] = bounds.high;
    }
}

/* The last row holds the limits from the left. */
static void polish_last_row(const Spline *spline, const Settings *settings)
{
    double *const *d = spline->derivative;
    size_t last = spline->pieces;
    spline_close(spline);
    if (demanded_trend(settings) * d[1][last] < 0)
        d[1][last] = 0;
    for (int k = 0; settings->ends == ENDS_PERIODIC && k <= 2; k++)
        d[k][last] = d[k][0];
}

static void pin_ends(const Spline *spline, const Settings *settings)
{
    for (int side = 0; side < 2; side++)
        for (int k = 0; k < 2; k++)
            if (settings->end[side].given & (1U << k))
                spline->derivative[k][side ? spline->pieces : 0] =
                    settings->end[side].derivative[k];
}

void polish(Spline *spline, const Settings *settings, double tolerance)
{
    int trend = demanded_trend(settings), bend = demanded_bend(settings);
    for (size_t j = 0; j < spline->pieces; j++) {
        flatten(spline, j, bend != 0, tolerance);
        if (bend)
            keep_bend(spline, j, bend);
    }
    if (bend)
        order_slopes(spline, settings, bend);
    for (size_t j = 0; trend && j < spline->pieces; j++)
        keep_trend(spline, j, trend);
    pin_ends(spline, settings);
    polish_values(spline, settings, tolerance);
    Extent bounds = demanded_bounds(settings);
    for (size_t j = 0; j < spline->pieces; j++) {
        if (trend)
            stop_short(spline, j, trend > 0 ? bounds.high : bounds.low, trend == bend);
        else
            keep_bounds(spline, j, bounds);
    }
    polish_last_row(spline, settings);
    pin_ends(spline, settings);
    spline->monotone = trend != 0;
}
