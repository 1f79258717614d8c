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

static bool check_bends(Fit *fit)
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

/* What must be added to a parabola's second derivative for rounding never to take a value below
 * zero: a few units in the last place where it just touches zero, and otherwise nothing. */
static double clearance(Part part, double width)
{
    double low = part.slope < 0 && part.bend > 0 ? smaller(-part.slope / part.bend, width) : width;
    double least = part.value + low * (part.slope + low * part.bend / 2);
    double error =
        8 * DBL_EPSILON * (part.value + low * (fabs(part.slope) + low * fabs(part.bend) / 2));
    return least < error ? 2 * (error - least) / (low * low) : 0;
}

static bool stays_nonnegative(const Spline *spline)
{
    for (size_t i = 0; i < spline->pieces; i++) {
        Part part = {spline->breaks[i], spline->derivative[0][i], spline->derivative[1][i],
                     spline->derivative[2][i]};
        if (part.value < 0 || clearance(part, spline->breaks[i + 1] - part.start) > 0)
            return false;
    }
    return spline->derivative[0][spline->pieces] >= 0;
}

/* S is one straight line across neighbouring bins without a value, so they become one bin. */
static bool merge_missing(Fit *fit, Data *bins)
{
    const Data *data = &fit->data;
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

static bool pin_ends(const Profile *profile, Fit *fit)
{
    for (int right = 0; right < 2; right++) {
        const End *end = &fit->settings.end[right];
        size_t edge = right ? profile->bins.count : 0;
        if (end->given != END_D0)
            continue;
        if (profile->pinned[edge] && end->derivative[0] > 0)
            return FAIL_AT_POINT(&fit->problem, right ? fit->data.count - 1 : 0,
                                 "a nonnegative curve is zero all over a bin whose mean is zero; "
                                 "drop the value prescribed at this end");
        profile->pinned[edge] = true;
        profile->value[edge] = end->derivative[0];
    }
    return true;
}

static bool fit_nonnegative(Fit *fit)
{
    Data bins;
    Profile profile;
    if (!merge_missing(fit, &bins) || !profile_create(&profile, fit, bins) ||
        !pin_ends(&profile, fit) ||
        !profile_solve(&profile, fit, fit->settings.ends == ENDS_PERIODIC) ||
        !fit_create(fit, 2, MAX_PARTS * bins.count))
        return false;
    Spline *spline = &fit->spline;
    size_t row = 0;
    for (size_t i = 0; i < bins.count; i++) {
        Part parts[MAX_PARTS];
        size_t count = profile_parts(&profile, i, parts);
        for (size_t k = 0; k < count; k++, row++) {
            Part part = parts[k];
            double end = k + 1 < count ? parts[k + 1].start : bins.t[i + 1];
            spline->breaks[row] = part.start;
            spline->derivative[0][row] = part.value;
            spline->derivative[1][row] = part.slope;
            spline->derivative[2][row] = part.bend + clearance(part, end - part.start);
        }
    }
    finish_pieces(spline, row, bins.t[bins.count], profile.value[bins.count]);
    return true;
}

static bool fit_meanvalue(Fit *fit)
{
    bool nonnegative = fit->settings.nonnegative;
    for (size_t i = 0; nonnegative && i < fit->data.count; i++)
        if (fit->data.y[i] < 0)
            return FAIL_WITH_REMEDY(&fit->problem, i, REMEDY_NEGATIVE_VALUE,
                                    "the value is negative, which no nonnegative curve can keep");
    if (!check_bends(fit) || !fit_histospline(fit, NULL, 0))
        return false;
    return !nonnegative || stays_nonnegative(&fit->spline) || fit_nonnegative(fit);
}

const Method method_meanvalue = {
    .name = "meanvalue",
    .summary = "quadratic that keeps each interval's mean or total",
    .data = DATA_BINS,
    .takes = TAKES_NONNEGATIVE,
    .ends = ENDS_BIT(ENDS_NATURAL) | ENDS_BIT(ENDS_PERIODIC),
    .conditions = END_D0 | END_D1 | END_D2 | END_MIX,
    .continuity = CONTINUITY_MEASURED,
    .check = check_meanvalue,
    .fit = fit_meanvalue,
};
