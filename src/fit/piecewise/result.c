#include "fit/piecewise/result.h"

#include "fit/denoise/shape/demands.h"
#include "fit/pieces.h"
#include "fit/piecewise/solver/squares.h"

/* As a share of the range of y: how far the solver may be from an exact shape. */
#define SOLVER_ERROR 1e-10

static const double factorial[MAX_TERMS] = {1, 1, 2, 6, 24, 120, 720, 5040};

/* Each piece as a Taylor series about its left end, in the task's y and in powers of the distance
 * over a power of two. So no rounding stands between it and the user's units. */
typedef struct {
    const PiecewiseFit *source;
    const Draft *draft;
    double *terms;
} TaylorPieces;

static int length_exponent(const Draft *draft, size_t piece)
{
    return ilogb(draft->breaks[piece + 1] - draft->breaks[piece]);
}

static void add_draft(const TaylorPieces *series, const Draft *draft)
{
    const Task *task = &series->source->task;
    double *term = series->terms;
    for (size_t j = 0; j < draft->pieces; j++) {
        double length = ldexp(1, length_exponent(draft, j));
        for (int k = 0; k <= task->degree; k++)
            *term++ += draft_taylor(task, draft, j, -1, k, length);
    }
}

/* y less a polynomial at x, in twice the working precision (Graillat's compensated Horner). */
static double exact_miss(const double *terms, int degree, double x, double y)
{
    double value = terms[degree], lost = 0;
    for (int k = degree - 1; k >= 0; k--) {
        Sum sum = {value * x, fma(value, x, -(value * x))};
        sum_add(&sum, terms[k]);
        value = sum.sum;
        lost = lost * x + sum.lost;
    }
    return (y - value) - lost;
}

/* One step of iterative refinement. The solver is exact to a share of the largest y, but the
 * constant term of 1 + t + ... + t^5 from 0 to 20 is a three-millionth of that. */
static bool refine(const TaylorPieces *series)
{
    const Draft *draft = series->draft;
    Task task = series->source->task;
    Draft *correction = &task.shop->trial;
    const Sites sites = task.sites;
    double *miss = shelf_get(task.shop, &task.shop->misses, sites.count, sizeof(double));
    if (!miss || !draft_copy(&task, correction, draft))
        return false;
    SiteRange range = {0};
    for (size_t j = 0; j < draft->pieces; j++) {
        double scale = ldexp(1, -length_exponent(draft, j));
        range = sites_of_piece(&sites, draft, j, range);
        for (size_t i = range.first; i < range.end; i++)
            miss[i] = exact_miss(series->terms + j * task_terms(&task), task.degree,
                                 (sites.t[i] - draft->breaks[j]) * scale, sites.y[i]);
    }
    task.sites.y = miss;
    task.careful = sites.count < 100000;
    for (size_t side = 0; side < 2; side++)
        task.pin[side].term[0] = task.pin[side].term[1] = 0;
    if (squares_fit(&task, correction))
        add_draft(series, correction);
    return !task.shop->out_of_memory;
}

/* False if a double cannot hold a term that matters. */
static bool set_rows(const TaylorPieces *series, Spline *spline)
{
    const PiecewiseFit *source = series->source;
    const Draft *draft = series->draft;
    const double *term = series->terms;
    bool held = true;
    for (size_t j = 0; j < draft->pieces; j++) {
        int exponent = ilogb(source->unit), step = length_exponent(draft, j);
        spline->breaks[j] = draft->breaks[j];
        for (int k = 0; k <= spline->degree; k++, term++, exponent -= step) {
            double derivative = spline->derivative[k][j] = ldexp(*term * factorial[k], exponent);
            held = held && isfinite(derivative) &&
                   (k == 0 || fabs(derivative) >= DBL_MIN || fabs(*term) < 1e-15);
        }
        spline->derivative[0][j] += source->level;
    }
    size_t last = draft->pieces - 1;
    double stop = draft->breaks[last + 1];
    finish_pieces(spline, draft->pieces, stop,
                  spline_piece(spline, last, stop - draft->breaks[last], 0));
    return held;
}

/* Where a shape holds the curve flat or straight, what is left is the solver's error. */
static void flatten(const Task *task, const Draft *draft, double error)
{
    for (size_t j = 0; j < draft->pieces; j++) {
        double *terms = draft_terms(task, draft, j), bent = 0;
        for (int k = 2; k <= task->degree; k++)
            bent += fabs(terms[k]);
        /* The slope of a narrow piece matters to those beside it if the bend is kept. */
        double share = task->bend ? 2 * draft_half_width(draft, j) / (task->stop - task->start) : 1;
        int kept = bent + fabs(terms[1]) < error * share ? 0
                   : task->bend && bent < error * share  ? 1
                                                         : task->degree;
        for (int k = kept + 1; k <= task->degree; k++)
            terms[k] = 0;
    }
}

static bool is_flat(const Spline *spline, size_t row)
{
    bool flat = true;
    for (int k = 1; k <= spline->degree; k++)
        flat = flat && spline->derivative[k][row] == 0;
    return flat;
}

/* Makes the demands hold exactly in the numbers of each row. */
static void polish_rows(const Spline *spline, const Settings *settings, double error)
{
    Extent bounds = demanded_bounds(settings);
    int sign[] = {0, demanded_trend(settings), demanded_bend(settings)};
    double *value = spline->derivative[0];
    for (size_t j = 0; j <= spline->pieces; j++) {
        bool flat = is_flat(spline, j), after_flat = j > 0 && is_flat(spline, j - 1);
        double near = flat || spline->degree == 1 || j == spline->pieces ? error : 0;
        if (j > 0 && ((flat && after_flat) || sign[1] * (value[j] - value[j - 1]) < 0))
            value[j] = value[j - 1];
        else if (value[j] < bounds.low + near)
            value[j] = bounds.low;
        else if (value[j] > bounds.high - near)
            value[j] = bounds.high;
        for (int k = 1; k <= 2 && k <= spline->degree; k++)
            if (sign[k] * spline->derivative[k][j] < 0)
                spline->derivative[k][j] = 0;
    }
}

bool piecewise_spline(const PiecewiseFit *source, Draft *draft, bool least_squares)
{
    Fit *fit = source->fit;
    const Task *task = &source->task;
    const Settings *settings = &fit->settings;
    Spline *spline = &fit->spline;
    double error = SOLVER_ERROR;
    if (settings->tolerance > 0)
        error = smaller(error, 1e-7 * settings->tolerance / source->unit);
    if (task_has_shape(task))
        flatten(task, draft, error);
    TaylorPieces series = {
        source, draft,
        arena_zeroed(&fit->scratch, draft->pieces * task_terms(task), sizeof(double))};
    if (!series.terms || !fit_create(fit, task->degree, draft->pieces))
        return FAIL_MEMORY(&fit->problem);
    add_draft(&series, draft);
    if (least_squares && !task_has_shape(task) && !refine(&series))
        return false;
    if (!set_rows(&series, spline))
        return FAIL(&fit->problem, "the curve or its derivatives are beyond the range of a double; "
                                   "express t or y in other units");
    if (task_has_shape(task))
        polish_rows(spline, settings, error * source->unit);
    for (size_t side = 0; side < 2; side++)
        for (int k = 0; k < 2; k++)
            if (settings->end[side].given >> k & 1)
                spline->derivative[k][side ? spline->pieces : 0] =
                    settings->end[side].derivative[k];
    spline->monotone = task->trend != 0;
    return true;
}
