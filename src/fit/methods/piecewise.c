/* A spline near the points with few pieces: least squares with given or free breaks, or the fewest
 * pieces within a tolerance. The parts are in fit/piecewise/:
 *
 *     setup.c       the points and the demands, in units in which y is about 1
 *     solver/       the fit for given breaks, and their descent to a local minimum
 *     squares/      the search for the best breaks, and for their number
 *     tolerance/    the search for the fewest
 *     moves.c       changes to the breaks that both searches make
 *     unitless.c    the rounded copy of the task that both searches work on
 *     result.c      the spline in the user's units
 *     bands.c       the noise and the bands
 */
#include "fit/denoise/shape/demands.h"
#include "fit/method.h"
#include "fit/piecewise/bands.h"
#include "fit/piecewise/result.h"
#include "fit/piecewise/solver/squares.h"
#include "fit/piecewise/squares/free_breaks.h"
#include "fit/piecewise/tolerance/fewest.h"

#include <stdlib.h>

static bool check_piecewise(const Settings *settings, Problem *problem)
{
    if ((settings->pieces > 0) + (settings->break_count > 0) + (settings->tolerance > 0) > 1)
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_ONE_COUNT, "the pieces are set twice");
    if (settings->tolerance > 0 && settings->bands)
        return FAIL_USAGE_WITH_REMEDY(problem, REMEDY_BAND_OR_TOLERANCE,
                                      "only a least-squares fit has a band");
    if (settings->tolerance >= 1 && settings->scale.log_y)
        return FAIL_USAGE(problem, "in the logarithm of y, the tolerance is a share of y; give "
                                   "one below 1, such as 0.05 for 5%%");
    return demands_check(settings, problem);
}

/* Each piece adds one coefficient, and each t or prescribed end settles one. Returns 0 if there are
 * too few for even one piece. */
static size_t most_pieces(const Task *task)
{
    size_t known = task->sites.count + pin_count(task);
    return known - fewer(known, (size_t)task->degree);
}

/* Three points give their parabola, and not one of many cubics. A shape may need the cubic. */
static void lower_degree_to_points(Task *task, const Settings *settings)
{
    size_t known = task->sites.count + pin_count(task);
    bool counted = settings->pieces + settings->break_count > 0 && !settings->df_at_most;
    if (most_pieces(task) == 0 && known > 1 && !counted && !demands_a_shape(settings))
        task->degree = (int)known - 1;
}

/* A run between gaps makes do with what it has. */
static bool check_count(const PiecewiseFit *self, size_t pieces)
{
    const Task *task = &self->task;
    size_t most = most_pieces(task), sites = task->sites.count;
    if (pieces <= most || self->fit->settings.df_at_most)
        return true;
    if (most == 0)
        return FAIL_WITH_REMEDY(&self->fit->problem, NO_POINT, REMEDY_DEGREE_FOR_POINTS,
                                "%zu different t allow one piece of degree %zu at most", sites,
                                sites + pin_count(task) - 1);
    return FAIL_WITH_REMEDY(&self->fit->problem, NO_POINT, REMEDY_FEWER_PIECES,
                            "%zu different t allow at most %zu piece%s of degree %d, not %zu",
                            sites, COUNTED(most), task->degree, pieces);
}

static int ascending(const void *a, const void *b)
{
    return (int)sign_of(*(const double *)a - *(const double *)b);
}

/* Breaks that lie in other runs between gaps are theirs. */
static bool take_breaks(const PiecewiseFit *self, Draft *draft)
{
    const Settings *settings = &self->fit->settings;
    const Task *task = &self->task;
    if (!draft_reset(task, draft, settings->break_count + 1))
        return false;
    double *breaks = draft->breaks;
    size_t count = 1;
    for (size_t i = 0; i < settings->break_count; i++)
        if (settings->breaks[i] > task->start && settings->breaks[i] < task->stop)
            breaks[count++] = settings->breaks[i];
    if (count <= settings->break_count && !settings->df_at_most)
        return FAIL(&self->fit->problem,
                    "a break lies outside the rows that have a value; drop it");
    qsort(breaks + 1, count - 1, sizeof *breaks, ascending);
    draft->pieces = 1;
    for (size_t i = 1; i < count; i++)
        if (breaks[i] > breaks[draft->pieces - 1])
            breaks[draft->pieces++] = breaks[i];
    breaks[draft->pieces] = task->stop;
    return check_count(self, draft->pieces);
}

static bool fit_least_squares(PiecewiseFit *self, Draft *draft)
{
    Fit *fit = self->fit;
    const Settings *settings = &fit->settings;
    Task careful = self->task;
    careful.careful = true;
    size_t most = most_pieces(&careful), pieces = fewer(settings->pieces, most + (most == 0));
    if (settings->break_count > 0 ? !take_breaks(self, draft)
                                  : !check_count(self, settings->pieces))
        return false;
    bool placed = settings->break_count > 0 || (pieces == 1 ? draft_reset(&careful, draft, 1)
                                                            : breaks_choose(self, pieces, draft));
    if (!placed || !squares_fit(&careful, draft))
        return FAIL_WITH_REMEDY(&fit->problem, NO_POINT, REMEDY_MORE_PIECES,
                                "so few pieces of degree %d cannot meet all the demands",
                                careful.degree);
    if (settings->break_count + settings->pieces == 0 &&
        draft->pieces > MOST_CHOSEN_PIECES * 9 / 10)
        warnings_add(&fit->warnings, NO_POINT, REMEDY_SET_PIECES,
                     "the search ended at %zu pieces, and more might fit better", draft->pieces);
    return true;
}

static bool fit_piecewise(Fit *fit)
{
    PiecewiseFit self;
    Draft draft = {0};
    bool least_squares = fit->settings.tolerance == 0;
    bool fitted = piecewise_prepare(&self, fit);
    if (fitted)
        lower_degree_to_points(&self.task, &fit->settings);
    fitted = fitted &&
             (least_squares ? fit_least_squares(&self, &draft)
                            : fewest_pieces(&self, &draft, &least_squares)) &&
             piecewise_spline(&self, &draft, least_squares) && piecewise_statistics(&self, &draft);
    return self.shop.out_of_memory ? FAIL_MEMORY(&fit->problem) : fitted;
}

const Method method_piecewise = {
    .name = "piecewise",
    .summary = "few pieces: a polynomial, a broken trend, or a small table",
    .takes = TAKES_PIECES | TAKES_DEGREE | TAKES_WEIGHTS | TAKES_REPLICATES | TAKES_SHAPE |
             TAKES_NONNEGATIVE | TAKES_BANDS,
    .degrees = DEGREE_BIT(MAX_DEGREE + 1) - DEGREE_BIT(1),
    .conditions = END_D0 | END_D1,
    .coarse = true,
    .continuity = CONTINUITY_FULL,
    .swing_remedy = REMEDY_WITHIN,
    .sign_remedy = REMEDY_BOUND_AT_ZERO,
    .own_units = true,
    .check = check_piecewise,
    .fit = fit_piecewise,
};
