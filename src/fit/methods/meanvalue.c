/* The quadratic that keeps each bin's mean, and on request never falls below zero. */
#include "fit/method.h"
#include "fit/pieces.h"
#include "fit/solvers/histospline.h"
#include "fit/solvers/nonnegative.h"

static bool check_meanvalue(const Settings *settings, Problem *problem)
{
    if (!check_one_per_end(settings, problem))
        return false;
    for (int right = 0; right < 2; right++) {
        const End *end = &settings->end[right];
        const char *name = right ? "right" : "left";
        if (end->given == END_MIX && fabs(end->mix[right]) <= fabs(end->mix[!right]))
            return FAIL_USAGE(problem,
                              "the mixed condition at the %s end may have no solution; it needs %s",
                              name, right ? "|b| > |a|" : "|a| > |b|");
        bool allowed = !end->given || (end->given == END_D0 && end->derivative[0] >= 0) ||
                       (end->given == END_D1 && end->derivative[1] == 0);
        if (settings->nonnegative && !allowed)
            return FAIL_USAGE_WITH_REMEDY(
                problem, REMEDY_NONNEGATIVE_END,
                "this condition at the %s end may take the curve below zero", name);
    }
    return true;
}

static bool check_moments(Fit *fit)
{
    const End *end = fit->settings.end;
    size_t last = fit->data.count - 1;
    if (last == 0 && end[0].given == END_D2 && end[1].given == END_D2)
        return FAIL_AT_POINT(
            &fit->problem, 0,
            "one bin has one second derivative, not two; prescribe d0 or d1 at one end");
    for (int right = 0; right < 2; right++)
        if (end[right].given == END_D2 && isnan(fit->data.y[right ? last : 0]))
            return FAIL_AT_POINT(&fit->problem, right ? last : 0,
                                 "a bin without a value is straight, and takes no second "
                                 "derivative; prescribe d0 or d1");
    return true;
}

/* The least starting slope that keeps a parabola above zero, with room for the rounding of its
 * values: the greatest of -(value / x + moment x / 2) over the piece. */
static double least_slope(double value, double moment, double width)
{
    value -= 16 * DBL_EPSILON * value;
    moment -= 16 * DBL_EPSILON * fabs(moment);
    if (moment * width * width > 2 * value)
        return value > 0 ? -sqrt(2 * value) * sqrt(moment) : 0;
    return 0 - (value / width + moment * width / 2);
}

static bool stays_nonnegative(const Spline *spline)
{
    double *const *d = spline->derivative;
    for (size_t i = 0; i < spline->pieces; i++)
        if (d[0][i] < 0 ||
            d[1][i] < least_slope(d[0][i], d[2][i], spline->breaks[i + 1] - spline->breaks[i]))
            return false;
    return d[0][spline->pieces] >= 0;
}

/* S is one straight line across neighbouring bins without a value, so they become one bin. */
static bool merge_missing(Fit *fit, Data *bins)
{
    const Data *data = &fit->data;
    size_t second = 1; /* of two neighbours without a value */
    while (second < data->count && !(isnan(data->y[second]) && isnan(data->y[second - 1])))
        second++;
    *bins = *data;
    if (second == data->count)
        return true;
    double *edge = fit_doubles(fit, data->count + 1), *mean = fit_doubles(fit, data->count);
    if (!edge || !mean)
        return false;
    *bins = (Data){.t = edge, .y = mean};
    for (size_t i = 0; i < data->count; i++) {
        if (i == 0 || !isnan(data->y[i]) || !isnan(data->y[i - 1])) {
            edge[bins->count] = data->t[i];
            mean[bins->count++] = data->y[i];
        }
    }
    edge[bins->count] = data->t[data->count];
    return true;
}

static bool pin_ends(const Histopolant *curve, Fit *fit)
{
    for (int right = 0; right < 2; right++) {
        const End *end = &fit->settings.end[right];
        size_t edge = right ? curve->bins.count : 0;
        if (end->given != END_D0)
            continue;
        if (curve->pinned[edge] && end->derivative[0] > 0)
            return FAIL_AT_POINT(&fit->problem, right ? fit->data.count - 1 : 0,
                                 "a nonnegative curve is zero all over a bin whose mean is zero; "
                                 "drop the value prescribed at this end");
        curve->pinned[edge] = true;
        curve->value[edge] = end->derivative[0];
    }
    return true;
}

static bool fit_nonnegative(Fit *fit)
{
    Data bins;
    Histopolant curve;
    if (!merge_missing(fit, &bins) || !histopolant_create(&curve, fit, bins) ||
        !pin_ends(&curve, fit) ||
        !histopolant_solve(&curve, fit, fit->settings.ends == ENDS_PERIODIC) ||
        !fit_create(fit, 2, MAX_PARABOLAS * bins.count))
        return false;
    Spline *spline = &fit->spline;
    size_t row = 0;
    for (size_t i = 0; i < bins.count; i++) {
        Parabola pieces[MAX_PARABOLAS];
        size_t count = histopolant_pieces(&curve, i, pieces);
        for (size_t k = 0; k < count; k++, row++) {
            Parabola piece = pieces[k];
            double end = k + 1 < count ? pieces[k + 1].start : bins.t[i + 1];
            spline->breaks[row] = piece.start;
            spline->derivative[0][row] = piece.value;
            spline->derivative[1][row] =
                larger(least_slope(piece.value, piece.moment, end - piece.start), piece.slope);
            spline->derivative[2][row] = piece.moment;
        }
    }
    finish_pieces(spline, row, bins.t[bins.count], curve.value[bins.count]);
    return true;
}

/* The plain curve is the answer wherever it is not negative. It is tried in memory that can be
 * released before the constrained one is sought. */
static bool plain_curve_serves(Fit *fit, bool *serves)
{
    *serves = false;
    if (extent_of(fit->data.y, fit->data.count).low == 0) /* it swings about a mean of zero */
        return true;
    Arena memory = {0};
    Fit trial = {.data = fit->data, .settings = fit->settings, .arena = &memory};
    bool fitted = fit_histospline(&trial, NULL, 0);
    *serves = fitted && stays_nonnegative(&trial.spline);
    arena_free(&memory);
    return fitted || FAIL_MEMORY(&fit->problem);
}

static bool fit_meanvalue(Fit *fit)
{
    bool nonnegative = fit->settings.nonnegative, plain = true;
    for (size_t i = 0; nonnegative && i < fit->data.count; i++)
        if (fit->data.y[i] < 0)
            return FAIL_WITH_REMEDY(&fit->problem, i, REMEDY_NEGATIVE_VALUE,
                                    "the value is negative, which no nonnegative curve can keep");
    if (!check_moments(fit) || (nonnegative && !plain_curve_serves(fit, &plain)))
        return false;
    return plain ? fit_histospline(fit, NULL, 0) : fit_nonnegative(fit);
}

const Method method_meanvalue = {
    .name = "meanvalue",
    .summary = "quadratic that keeps each interval's mean or total",
    .data = DATA_BINS,
    .takes = TAKES_NONNEGATIVE,
    .ends = ENDS_BIT(ENDS_NATURAL) | ENDS_BIT(ENDS_PERIODIC),
    .conditions = END_D0 | END_D1 | END_D2 | END_MIX,
    .promises = PROMISES_DATA,
    .continuity = CONTINUITY_MEASURED,
    .swing_remedy = REMEDY_SMOOTH_BINS,
    .sign_remedy = REMEDY_BOUND_AT_ZERO,
    .check = check_meanvalue,
    .fit = fit_meanvalue,
};
