#include "fit/solvers/gcv.h"

#include "base/parallel.h"

/* Candidates are given as decades below the stiffest fit, a scale without units. */
enum { BATCH = LANES, USUAL_BATCHES = 8, MAX_CANDIDATES = 30 * BATCH };
#define SCAN_STEP 0.5
#define FAR_BEYOND 30.0 /* decades above the stiffest, past which nothing changes */

typedef struct {
    double decades, stiffness;
    double residual_df, score;
} ScoredStiffness;

typedef struct {
    const Smoother *smoother;
    ScoredStiffness *candidates;
} Scoring;

static bool score_batches(void *context, size_t first, size_t last)
{
    const Scoring *scoring = context;
    const Smoother *smoother = scoring->smoother;
    for (; first < last; first++) {
        ScoredStiffness *candidates = scoring->candidates + first * BATCH;
        Sweep sweep;
        for (size_t i = 0; i < BATCH; i++)
            sweep.stiffness[i] = candidates[i].stiffness;
        smoother->sweep(smoother->context, &sweep);
        for (size_t i = 0; i < BATCH; i++) {
            Score score = sweep.score[i];
            double left = score.residual_df + (double)(smoother->observations - smoother->values);
            candidates[i].residual_df = score.residual_df;
            candidates[i].score = (larger(score.squares, 0) + smoother->scatter) / (left * left);
        }
    }
    return true;
}

static ScoredStiffness score_one(const Smoother *smoother, double stiffness)
{
    ScoredStiffness candidates[BATCH];
    for (int i = 0; i < BATCH; i++)
        candidates[i] = (ScoredStiffness){.stiffness = stiffness};
    score_batches(&(Scoring){smoother, candidates}, 0, 1);
    return candidates[0];
}

static double stiffness_at(const Smoother *smoother, double decades)
{
    return smoother->stiffest * pow(10, -decades);
}

/* Places BATCH candidates, `step` decades apart. */
static void place_batch(const Smoother *smoother, ScoredStiffness *candidates, double from,
                        double step)
{
    for (int i = 0; i < BATCH; i++) {
        candidates[i].decades = from + i * step;
        candidates[i].stiffness = stiffness_at(smoother, candidates[i].decades);
    }
}

/* Fills the candidates between the first and the last of a row. */
static void subdivide(const Smoother *smoother, ScoredStiffness row[BATCH + 2],
                      ScoredStiffness first, ScoredStiffness last)
{
    double step = (last.decades - first.decades) / (BATCH + 1);
    row[0] = first;
    row[BATCH + 1] = last;
    place_batch(smoother, row + 1, first.decades + step, step);
    score_batches(&(Scoring){smoother, row + 1}, 0, 1);
}

/* Scans from stiff to slack until the residual degrees of freedom are down to `enough`. Returns the
 * count. Threads score batches ahead, but those past that end are not counted. */
static size_t scan(const Smoother *smoother, size_t jobs, ScoredStiffness *candidates, double from,
                   double step, double enough)
{
    size_t count = 0, scored = 0;
    jobs = smoother->values >= POINTS_PER_JOB ? jobs : 1;
    size_t ahead = jobs > 1 ? fewer(jobs, USUAL_BATCHES) : 1;
    do {
        if (count == scored) {
            size_t batches = fewer(ahead, (MAX_CANDIDATES - count) / BATCH);
            for (; scored < count + batches * BATCH; scored += BATCH)
                place_batch(smoother, candidates + scored, from + (double)scored * step, step);
            parallel_for(jobs, batches, 1, score_batches, &(Scoring){smoother, candidates + count});
        }
        count += BATCH;
    } while (count < MAX_CANDIDATES && candidates[count - 1].residual_df > enough);
    return count;
}

/* The score's limit at interpolation rests on the few closest points, and is now and then the
 * lowest by chance. So the best is sought where the residual df are a twentieth of the values or
 * more, and followed further only while the score keeps falling. Of equal scores the smoother wins.
 */
static size_t best_of_scan(const Smoother *smoother, const ScoredStiffness *candidates,
                           size_t count)
{
    size_t best = 0;
    for (size_t i = 1; i < count; i++)
        if ((candidates[i].residual_df >= (double)smoother->values / 20 || i == best + 1) &&
            candidates[i].score < candidates[best].score * (1 - 1e-7))
            best = i;
    return best;
}

static ScoredStiffness cross_validate(const Smoother *smoother, size_t jobs)
{
    /* With one value to spare every score is the same: nothing tells noise from signal. */
    if (smoother->observations <= smoother->least_df + 1)
        return (ScoredStiffness){.stiffness = 0};
    ScoredStiffness candidates[MAX_CANDIDATES], row[BATCH + 2];
    /* The range grows with the values. Beyond a million the step grows instead of the count of
     * candidates, so that time stays linear. */
    double range = 2 * (double)smoother->least_df * log10((double)smoother->values) + 7;
    size_t count =
        scan(smoother, jobs, candidates, 0, larger(SCAN_STEP, range / (USUAL_BATCHES * BATCH - 1)),
             1e-4 * (double)smoother->values);
    size_t best = best_of_scan(smoother, candidates, count);
    if (best == 0 || best == count - 1)
        return candidates[best];
    const ScoredStiffness *middle = &candidates[best];
    for (int round = 0; round < 3; round++) {
        subdivide(smoother, row, middle[-1], middle[1]);
        middle = &row[1];
        for (int i = 2; i <= BATCH; i++)
            if (row[i].score < middle->score)
                middle = &row[i];
    }
    /* The vertex of a parabola moves smoothly with the data, whichever way a near tie fell. */
    double before = middle[-1].score - middle->score, after = middle[1].score - middle->score;
    double offset = before >= 0 && after >= 0 && before + after > 0
                        ? (before - after) / (before + after) / 2
                        : 0;
    ScoredStiffness vertex = *middle;
    vertex.decades += offset * (middle[1].decades - middle->decades);
    vertex.stiffness = stiffness_at(smoother, vertex.decades);
    return vertex;
}

/* Whether the stiffest fit already meets the data to six digits of their range. */
static bool nothing_to_smooth(const Smoother *smoother, const Data *data)
{
    Extent values = extent_of(data->y, data->count);
    double score = score_one(smoother, smoother->stiffest).score;
    return sqrt(score * (double)smoother->observations) <= 1e-6 * (values.high - values.low);
}

/* Cross-validation takes correlated noise for signal. Any curve may need ten degrees of freedom;
 * one that spends a third of the others as well has hardly smoothed. */
static double cross_validate_or_warn(const Smoother *smoother, Fit *fit)
{
    ScoredStiffness best = cross_validate(smoother, fit->settings.jobs);
    double df = (double)smoother->values - best.residual_df;
    if (smoother->observations > 10 && df - 10 > (double)(smoother->observations - 10) / 3 &&
        !nothing_to_smooth(smoother, &fit->data))
        warnings_add(&fit->warnings, NO_POINT, smoother->if_hardly_smoothed,
                     "cross-validation hardly smoothed the data: it chose %.0f degrees of freedom "
                     "for %zu values",
                     df, smoother->observations);
    return best.stiffness;
}

/* The last candidate of a row, but for its very last, with more residual df than are wanted. */
static const ScoredStiffness *bracket(const ScoredStiffness *row, size_t count, double residual_df)
{
    size_t i = 0;
    while (i + 2 < count && row[i + 1].residual_df > residual_df)
        i++;
    return &row[i];
}

static double match_residual_df(const Smoother *smoother, size_t jobs, double residual_df)
{
    if (residual_df >= (double)(smoother->values - smoother->least_df))
        return stiffness_at(smoother, -FAR_BEYOND);
    ScoredStiffness candidates[MAX_CANDIDATES], row[BATCH + 2];
    size_t count = scan(smoother, jobs, candidates, -10, 3, residual_df);
    const ScoredStiffness *low = bracket(candidates, count, residual_df);
    for (int round = 0; round < 6; round++) {
        subdivide(smoother, row, low[0], low[1]);
        low = bracket(row, BATCH + 2, residual_df);
    }
    double share = (low[0].residual_df - residual_df) / (low[0].residual_df - low[1].residual_df);
    share = smaller(larger(share, 0), 1);
    return stiffness_at(smoother, low[0].decades + share * (low[1].decades - low[0].decades));
}

double smoothing_weight_unit(Fit *fit)
{
    const Data *data = &fit->data;
    double largest = data->extra ? 0 : 1;
    for (size_t i = 0; data->extra && i < data->count; i++)
        if (!isnan(data->y[i]))
            largest = larger(data->extra[i], largest);
    if (largest == 0)
        (void)FAIL(&fit->problem, "every weight is zero; at least one must be positive");
    return largest;
}

bool smoothing_choose(const Smoother *smoother, Fit *fit, double *stiffness)
{
    const Settings *settings = &fit->settings;
    double parameter = settings->parameter, values = (double)smoother->values;
    double df = settings->df_at_most ? smaller(settings->df, values) : settings->df;
    if (settings->has_df && (df < (double)smoother->least_df || df > values))
        return FAIL_WITH_REMEDY(
            &fit->problem, NO_POINT, REMEDY_DF,
            "these data allow no fit with %g degrees of freedom, only from %zu to %zu",
            settings->df, smoother->least_df, smoother->values);
    if (!settings->has_parameter) {
        double chosen = 0;
        if (settings->cutoff > 0)
            chosen = smaller(smoother->at_cutoff, stiffness_at(smoother, -FAR_BEYOND));
        else if (!settings->has_df)
            chosen = cross_validate_or_warn(smoother, fit);
        else if (df < values)
            chosen = match_residual_df(smoother, settings->jobs, values - df);
        parameter = chosen * smoother->weight_unit;
        parameter = smoother->inverse ? 1 / parameter : parameter;
    }
    /* Always by way of the parameter, so that the reported one gives this fit again. */
    *stiffness = smaller((smoother->inverse ? 1 / parameter : parameter) / smoother->weight_unit,
                         stiffness_at(smoother, -FAR_BEYOND));
    fit->summary.parameter = parameter;
    if (settings->measure)
        fit->summary.df = larger(values - score_one(smoother, *stiffness).residual_df,
                                 (double)smoother->least_df);
    return true;
}
