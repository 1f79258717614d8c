#include "fit/piecewise/solver/squares.h"

#include "fit/piecewise/solver/shape.h"

/* A prescribed end is an equation with this many times the weight of the site nearest to it. */
#define PIN_WEIGHT 1e32

/* The weight of a tie-break in least squares, over that of a site. */
#define TIE_WEIGHT 1e-14

/* Normal equations serve a piece only while each pivot keeps this share of its diagonal entry. */
#define LEAST_PIVOT 1e-7

static double weight_near(const Sites *sites, size_t i)
{
    return sites->count > 0 ? sites->weight[fewer(i, sites->count - 1)] : 1;
}

/* The weighted sums of s^k, and of y s^k. */
typedef struct {
    double power[2 * MAX_DEGREE + 1], value[MAX_TERMS];
} PowerSums;

ALWAYS_INLINE PowerSums sums_of_degree(int degree, const PieceBasis *basis, size_t piece,
                                       SiteRange range)
{
    const Sites *sites = &basis->task->sites;
    double left = basis->draft->breaks[piece], scale = 1 / draft_half_width(basis->draft, piece);
    PowerSums sums = {{0}, {0}};
    for (size_t i = range.first; i < range.end; i++) {
        double s = (sites->t[i] - left) * scale - 1, term = sites->weight[i], y = sites->y[i];
#pragma GCC unroll 7
        for (int k = 0; k <= 2 * degree; k++) {
            sums.power[k] += term;
            if (k <= degree)
                sums.value[k] += term * y;
            term *= s;
        }
    }
    return sums;
}

/* The quick way: degree + 1 equations, from Cholesky's factors, stand for all the sites. */
static bool add_by_sums(BandSquares *band, const PieceBasis *basis, size_t piece, SiteRange range)
{
    int degree = basis->task->degree;
    PowerSums sums = degree == 1   ? sums_of_degree(1, basis, piece, range)
                     : degree == 3 ? sums_of_degree(3, basis, piece, range)
                                   : sums_of_degree(degree, basis, piece, range);
    double row[MAX_TERMS][MAX_TERMS + 1], pivot[MAX_TERMS];
    for (int k = 0; k <= degree; k++) {
        for (int j = 0; j < k; j++)
            row[k][j] = 0;
        for (int j = k; j <= degree + 1; j++) {
            double entry = j <= degree ? sums.power[k + j] : sums.value[k];
            for (int i = 0; i < k; i++)
                entry -= pivot[i] * row[i][k] * row[i][j];
            if (j == k && !((pivot[k] = entry) > LEAST_PIVOT * sums.power[k + k]))
                return false;
            row[k][j] = entry / pivot[k];
        }
    }
    for (int k = 0; k <= degree; k++) {
        BandEquation equation = basis_equation(basis, piece, row[k], row[k][degree + 1]);
        band_add(band, &equation, pivot[k]);
    }
    return true;
}

static void add_row(BandSquares *band, const PieceBasis *basis, size_t piece, const double *row,
                    double value, double weight)
{
    BandEquation equation = basis_equation(basis, piece, row, value);
    band_add(band, &equation, weight);
    basis->task->shop->work += (double)(15 * task_terms(basis->task));
}

static void add_each_site(BandSquares *band, const PieceBasis *basis, size_t piece, SiteRange range)
{
    const Sites *sites = &basis->task->sites;
    double left = basis->draft->breaks[piece], half = draft_half_width(basis->draft, piece);
    for (size_t i = range.first; i < range.end; i++) {
        double powers[MAX_TERMS] = {1}, s = (sites->t[i] - left) / half - 1;
        for (int k = 1; k <= basis->task->degree; k++)
            powers[k] = powers[k - 1] * s;
        add_row(band, basis, piece, powers, sites->y[i], sites->weight[i]);
    }
}

/* Of the curves that fit a piece with too few sites equally well, the one is taken whose slope is
 * nearest to that of the broken line through the sites. Within a tolerance, that pulls harder. */
static void add_tie_break(BandSquares *band, const PieceBasis *basis, size_t piece, SiteRange range)
{
    const Task *task = basis->task;
    const Sites *sites = &task->sites;
    Extent values = values_around(task, range);
    double size = values.high - values.low + 2 * task->tolerance;
    double weight = task->tolerance > 0 ? task->restraint / (size * size)
                                        : TIE_WEIGHT * weight_near(sites, range.first);
    double half = draft_half_width(basis->draft, piece);
    size_t i = range.first - (range.first > 0);
    for (int k = 0; k < task->degree; k++) {
        double across = (2.0 * k + 1) / task->degree, row[MAX_TERMS], rise = 0, share = 1;
        double t = basis->draft->breaks[piece] + across * half;
        while (i + 1 < sites->count && sites->t[i + 1] < t)
            i++;
        if (i + 1 < sites->count && sites->t[i] < t) {
            share = half / (sites->t[i + 1] - sites->t[i]);
            rise = (sites->y[i + 1] - sites->y[i]) * share;
        }
        taylor_row(task->degree, 1, across - 1, row);
        add_row(band, basis, piece, row, rise, weight / larger(share, 1e-3));
    }
}

static void add_pin(BandSquares *band, const PieceBasis *basis, size_t side)
{
    const Task *task = basis->task;
    const Pin *pin = &task->pin[side];
    size_t piece = side ? basis->draft->pieces - 1 : 0;
    double weight = PIN_WEIGHT * weight_near(&task->sites, side ? SIZE_MAX : 0), power = 1;
    for (int k = 0; pin->given >> k; k++) {
        double row[MAX_TERMS];
        taylor_row(task->degree, k, side ? 1 : -1, row);
        BandEquation equation = basis_equation(basis, piece, row, pin->term[k] * power);
        /* The other B-splines vanish to this order at the end, but for rounding. */
        for (int j = k + 1; j <= task->degree; j++)
            equation.entry[side ? task->degree - j : j] = 0;
        equation_normalise(&equation);
        band_add(band, &equation, pin->given >> k & 1 ? weight : 0);
        power *= draft_half_width(basis->draft, piece) / pin->length;
    }
}

static bool gather(const Task *task, const Draft *draft, const double *stiffness, PieceBasis *basis,
                   BandSquares *band)
{
    size_t terms = task_terms(task), repeats = stiffness ? 2 : 1;
    if (!basis_create(basis, task, draft, repeats))
        return false;
    /* An inequality or a stiffness on a jump spans two pieces. */
    bool jumps = stiffness || (task->bend && task->degree == 1);
    *band = (BandSquares){.count = basis->count, .width = terms + (jumps ? repeats : 0)};
    band->rows = shelf_get(task->shop, &task->shop->band,
                           band_doubles(band->count, band->width) + band->count, sizeof(double));
    if (!band->rows)
        return false;
    band_clear(band);
    add_pin(band, basis, 0);
    SiteRange range = {0};
    for (size_t piece = 0; piece < draft->pieces; piece++) {
        range = sites_of_piece(&task->sites, draft, piece, range);
        size_t count = range.end - range.first;
        if (task->careful || count <= terms || !add_by_sums(band, basis, piece, range))
            add_each_site(band, basis, piece, range);
        if (count < terms)
            add_tie_break(band, basis, piece, range);
        if (stiffness && piece + 1 < draft->pieces) {
            BandEquation jump = basis_jump(basis, piece + 1, task->degree - 1);
            band_add(band, &jump, stiffness[piece + 1]);
        }
    }
    add_pin(band, basis, 1);
    task->shop->work +=
        (double)(terms * (task->sites.count + 30 * (draft->pieces + 2) * band->width));
    return true;
}

bool squares_gather(const Task *task, const Draft *draft, PieceBasis *basis, BandSquares *band)
{
    return gather(task, draft, NULL, basis, band);
}

/* Prescribed ends can contradict each other, as two values and a slope do on one straight piece. */
static bool pins_hold(const Task *task, const Draft *draft)
{
    for (size_t side = 0; side < 2; side++) {
        const Pin *pin = &task->pin[side];
        size_t piece = side ? draft->pieces - 1 : 0;
        for (int k = 0; k < 2; k++) {
            double term = draft_taylor(task, draft, piece, side ? 1 : -1, k, pin->length);
            double scale = k ? draft_half_width(draft, piece) / pin->length : 1;
            if (pin->given >> k & 1 && !(fabs(term - pin->term[k]) * scale <= 1e-11))
                return false;
        }
    }
    return true;
}

bool squares_fit_loosely(const Task *task, Draft *draft, const double *stiffness)
{
    PieceBasis basis;
    BandSquares band;
    if (!gather(task, draft, stiffness, &basis, &band))
        return false;
    double *coefficients = band_row(&band, band.count);
    band_solve(&band, coefficients);
    if (task_has_shape(task) && !shape_impose(&basis, &band, coefficients))
        return false;
    basis_expand(&basis, coefficients, draft->terms);
    return pins_hold(task, draft);
}

bool squares_fit(const Task *task, Draft *draft)
{
    return squares_fit_loosely(task, draft, NULL);
}
