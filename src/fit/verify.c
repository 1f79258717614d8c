/* Each promise is checked to the precision of the numbers nearby, so that a large value in one
 * place hides no fault in another. The method states its promises, and the settings add to them:
 *
 *     every method                      finite pieces that meet
 *     PROMISES_DATA                     the values of the points, or the means of the bins
 *     bounds, nonnegative, keep         the limits of f, f' and f'' at every t
 *     prescribed ends                   the value, slope or f'' that was asked for
 *     a spline marked monotone          no turn between two points
 *     PROMISES_BENDS                    the sign of f'' where the data bend one way
 */
#include "fit/verify.h"

#include "base/parallel.h"
#include "fit/pieces.h"

#include <string.h>

#define TOLERANCE 1e-9

/* The pieces and the data are each cut into the same number of chunks, which fit the cache. A
 * batch of chunks has one finding, whichever thread takes it. */
enum { CHUNK = 1024, BATCH = POINTS_PER_JOB / CHUNK };

typedef struct {
    const char *fault; /* or NULL */
    double t;          /* of the fault */
    Excursion furthest;
} Finding;

typedef struct {
    const Method *method;
    const Fit *fit;
    double slack; /* what any value may be off by, wherever it is */
    double negligible;
    Extent limits;
    size_t chunks;
    Finding *findings;
} Inspection;

typedef struct {
    size_t first, last;
} Range;

static bool found(Finding *finding, double t, const char *fault)
{
    *finding = (Finding){.fault = fault, .t = t};
    return false;
}

/* What a value at t may be off by, in view of the data around it. */
static double slack_at(const Inspection *inspection, double t)
{
    const Data *data = &inspection->fit->data;
    size_t i = locate(data->t, data->count, t, 0), first = i - fewer(i, 2);
    Extent nearby = extent_of(data->y + first, fewer(i + 4, data->count) - first);
    return inspection->slack + TOLERANCE * extent_magnitude(nearby);
}

static bool pieces_meet(const Inspection *inspection, Range rows, Extent *hull, Finding *finding)
{
    const Spline *spline = &inspection->fit->spline;
    for (size_t row = rows.first;
         (row = spline_first_unsound(spline, row, rows.last, inspection->slack, hull)) < rows.last;
         row++) {
        double t = spline->breaks[row];
        if (spline_first_unsound(spline, row, row + 1, slack_at(inspection, t), hull) == row)
            return found(finding, t, "its pieces do not meet");
    }
    for (int k = 0; k <= spline->degree && rows.last == spline->pieces; k++)
        if (!isfinite(spline->derivative[k][rows.last]))
            return found(finding, spline_stop(spline), "it is not finite");
    return true;
}

/* The row that holds t, searching on from `row`. */
static inline size_t row_at(const Spline *spline, size_t row, double t)
{
    while (row < spline->pieces && spline->breaks[row + 1] <= t)
        row++;
    return row;
}

static size_t first_row(const Fit *fit, Range items)
{
    return locate(fit->spline.breaks, fit->spline.pieces + 1, fit->data.t[items.first], 0);
}

static bool values_are_met(const Inspection *inspection, Range points, Finding *finding)
{
    const Spline *spline = &inspection->fit->spline;
    const double *t = inspection->fit->data.t, *y = inspection->fit->data.y;
    size_t first = points.first, bytes = (points.last - first) * sizeof(double);
    if (points.last <= spline->pieces + 1 &&
        memcmp(spline->breaks + first, t + first, bytes) == 0 &&
        memcmp(spline->derivative[0] + first, y + first, bytes) == 0)
        return true;
    for (size_t i = first, row = first_row(inspection->fit, points); i < points.last; i++) {
        row = row_at(spline, row, t[i]);
        if (spline->breaks[row] == t[i] && spline->derivative[0][row] == y[i])
            continue;
        double miss = fabs(spline_piece(spline, row, t[i] - spline->breaks[row], 0) - y[i]);
        if (!(miss <= inspection->slack + TOLERANCE * fabs(y[i]) ||
              miss <= slack_at(inspection, t[i]) +
                          ROUNDING * spline_piece_size(spline, fewer(row, spline->pieces - 1), 0)))
            return found(finding, t[i], "it misses a point");
    }
    return true;
}

/* A bin with a mean starts and ends at a break. */
static bool means_are_kept(const Inspection *inspection, Range bins, Finding *finding)
{
    static const double inverse[] = {1,       1.0 / 2, 1.0 / 3, 1.0 / 4,
                                     1.0 / 5, 1.0 / 6, 1.0 / 7, 1.0 / 8};
    const Spline *spline = &inspection->fit->spline;
    const Data *data = &inspection->fit->data;
    for (size_t i = bins.first, row = first_row(inspection->fit, bins); i < bins.last; i++) {
        if (isnan(data->y[i]))
            continue;
        double mean = 0, size = 0, per_width = 1 / width_of(data, i);
        for (row = row_at(spline, row, data->t[i]);
             row < spline->pieces && spline->breaks[row] < data->t[i + 1]; row++) {
            double width = spline->breaks[row + 1] - spline->breaks[row], sum = 0, terms = 0;
            for (int k = spline->degree; k >= 0; k--) {
                double factor = (k ? width : width * per_width) * inverse[k];
                sum = (sum + spline->derivative[k][row]) * factor;
                terms = (terms + fabs(spline->derivative[k][row])) * factor;
            }
            mean += sum;
            size += terms;
        }
        if (!(fabs(mean - data->y[i]) <= 1e-12 * size + inspection->negligible))
            return found(finding, data->t[i], "it misses the mean of a bin");
    }
    return true;
}

/* Whether a derivative keeps within limits on one piece, to the precision of that piece. */
static bool piece_keeps(const Inspection *inspection, size_t row, int order, Extent limits)
{
    const Spline *spline = &inspection->fit->spline;
    double slack = order == 0 ? inspection->negligible : inspection->slack;
    for (int k = 0; k < order; k++)
        slack /= spline->breaks[row + 1] - spline->breaks[row];
    slack += (order == 0 ? ROUNDING : TOLERANCE) * spline_piece_size(spline, row, order);
    limits = (Extent){limits.low - slack, limits.high + slack};
    Excursion beyond = {0};
    spline_find_excursion(spline, row, row + 1, order, limits, &beyond);
    return beyond.distance == 0;
}

static bool limits_hold(const Inspection *inspection, Range rows, int order, Extent limits,
                        Finding *finding)
{
    static const char *const faults[] = {"it crosses a bound", "it turns the wrong way",
                                         "it bends the wrong way"};
    const Spline *spline = &inspection->fit->spline;
    if (isinf(limits.low) && isinf(limits.high))
        return true;
    for (size_t row = rows.first;
         (row = spline_first_doubtful(spline, row, rows.last, order, limits)) < rows.last; row++)
        if (!piece_keeps(inspection, row, order, limits))
            return found(finding, spline->breaks[row], faults[order]);
    return true;
}

static bool lies_within(Extent inner, Extent outer)
{
    return inner.low >= outer.low && inner.high <= outer.high;
}

static Extent signs(bool not_negative, bool not_positive)
{
    return (Extent){not_negative ? 0 : -HUGE_VAL, not_positive ? 0 : HUGE_VAL};
}

static Extent bounds_of(const Settings *settings)
{
    const Bound *bound = settings->bounds;
    double low = bound[0].given ? bound[0].value : -HUGE_VAL;
    return (Extent){settings->nonnegative && !settings->scale.log_y ? larger(low, 0) : low,
                    bound[1].given ? bound[1].value : HUGE_VAL};
}

static bool demands_hold(const Inspection *inspection, Range rows, Extent hull, Finding *finding)
{
    const Settings *settings = &inspection->fit->settings;
    unsigned keep = settings->keep;
    Extent bounds = bounds_of(settings);
    return (lies_within(hull, bounds) || limits_hold(inspection, rows, 0, bounds, finding)) &&
           limits_hold(inspection, rows, 1, signs(keep & KEEP_INCREASING, keep & KEEP_DECREASING),
                       finding) &&
           limits_hold(inspection, rows, 2, signs(keep & KEEP_CONVEX, keep & KEEP_CONCAVE),
                       finding);
}

/* The quick test for a cubic, whose f' or f'' is a parabola at most: from its three Bernstein
 * coefficients, raised by their rounding error. */
static inline bool cubic_has_sign(const Spline *spline, size_t row, int order, double sign)
{
    double width = spline->breaks[row + 1] - spline->breaks[row];
    double value = spline->derivative[order][row],
           rise = spline->derivative[order + 1][row] * width;
    double curve = order == 1 ? spline->derivative[3][row] * width * width / 2 : 0;
    double left = sign * value + ROUNDING * (fabs(value) + fabs(rise) + fabs(curve));
    double middle = left + sign * rise / 2, right = left + sign * (rise + curve);
    return smaller(left, right) >= 0 && middle * fabs(middle) + left * right > 0;
}

/* Checks the sign of a derivative between each two of some points. That of f' is the chord's.
 * That of f'' is known if `change`, which counts from the first point, agrees at both. */
static bool signs_follow_data(const Inspection *inspection, Range points, const double *change,
                              Finding *finding)
{
    const Spline *spline = &inspection->fit->spline;
    const Data *data = &inspection->fit->data;
    size_t row = first_row(inspection->fit, points);
    int order = change ? 2 : 1;
    for (size_t i = points.first; i + 1 < points.last; i++) {
        double left = change ? change[i - points.first] : data->y[i + 1] - data->y[i];
        double right = change ? change[i + 1 - points.first] : left;
        double sign = sign_of(left) == sign_of(right) ? sign_of(left) : 0;
        for (; row < spline->pieces && spline->breaks[row] < data->t[i + 1]; row++)
            if (sign != 0 && !(spline->degree == 3 && cubic_has_sign(spline, row, order, sign)) &&
                !limits_hold(inspection, (Range){row, row + 1}, order, signs(sign > 0, sign < 0),
                             finding))
                return false;
    }
    return true;
}

static bool shape_is_kept(const Inspection *inspection, Range points, Finding *finding)
{
    const Spline *spline = &inspection->fit->spline;
    const Data *data = &inspection->fit->data;
    points = (Range){points.first - (points.first > 0), fewer(points.last + 2, data->count)};
    if (!(inspection->method->promises & PROMISES_BENDS))
        return !spline->monotone || spline->degree < 2 ||
               signs_follow_data(inspection, points, NULL, finding);
    double change[CHUNK + 3];
    slope_changes(&(Data){.count = points.last - points.first,
                          .t = data->t + points.first,
                          .y = data->y + points.first},
                  change);
    return signs_follow_data(inspection, points, change, finding);
}

static bool tolerance_holds(const Inspection *inspection, Range points, Finding *finding)
{
    const Fit *fit = inspection->fit;
    const Data *data = &fit->data;
    Extent allowed = tolerated(&fit->settings, fit->settings.tolerance);
    for (size_t i = points.first, row = first_row(fit, points); i < points.last; i++) {
        row = row_at(&fit->spline, row, data->t[i]);
        double miss =
            spline_piece(&fit->spline, row, data->t[i] - fit->spline.breaks[row], 0) - data->y[i];
        if (!(miss >= allowed.low - inspection->slack &&
              miss <= allowed.high + inspection->slack) &&
            !(data->extra && data->extra[i] == 0))
            return found(finding, data->t[i], "it is further from a point than the tolerance");
    }
    return true;
}

static bool data_are_kept(const Inspection *inspection, Range items, Finding *finding)
{
    const Method *method = inspection->method;
    if (inspection->fit->settings.tolerance > 0 && items.first < items.last)
        return tolerance_holds(inspection, items, finding);
    if (!(method->promises & PROMISES_DATA) || items.first == items.last)
        return true;
    if (method->data == DATA_BINS)
        return means_are_kept(inspection, items, finding);
    return values_are_met(inspection, items, finding) && shape_is_kept(inspection, items, finding);
}

/* A solver may carry the rounding of a derivative's largest value to either end. */
static bool end_is_met(const Inspection *inspection, size_t side, Finding *finding)
{
    const Spline *spline = &inspection->fit->spline;
    const End *end = &inspection->fit->settings.end[side];
    size_t row = side ? spline->pieces - 1 : 0;
    double t = spline->breaks[row + side], width = spline->breaks[row + 1] - spline->breaks[row];
    double slack = slack_at(inspection, t) + TOLERANCE * spline_piece_size(spline, row, 0);
    for (int k = 0; k < 3; k++) {
        if (end->given & 1U << k) {
            double largest = extent_magnitude(extent_of(spline->derivative[k], spline->pieces));
            double miss =
                spline_piece(spline, row, t - spline->breaks[row], k) - end->derivative[k];
            if (!(fabs(miss) <= slack + TOLERANCE * largest))
                return found(finding, t, "it misses a prescribed end");
        }
        slack /= width;
    }
    return true;
}

static Range chunk_of(const Inspection *inspection, size_t count, size_t chunk)
{
    size_t length = (count + inspection->chunks - 1) / inspection->chunks;
    return (Range){fewer(chunk * length, count), fewer((chunk + 1) * length, count)};
}

static bool inspect_chunk(const Inspection *inspection, size_t chunk, Finding *finding)
{
    const Fit *fit = inspection->fit;
    Range rows = chunk_of(inspection, fit->spline.pieces, chunk);
    Extent hull = {HUGE_VAL, -HUGE_VAL};
    if (!pieces_meet(inspection, rows, &hull, finding) ||
        !demands_hold(inspection, rows, hull, finding) ||
        (chunk == 0 && !end_is_met(inspection, 0, finding)) ||
        (chunk + 1 == inspection->chunks && !end_is_met(inspection, 1, finding)) ||
        !data_are_kept(inspection, chunk_of(inspection, fit->data.count, chunk), finding))
        return false;
    bool confined = fit->spline.monotone && inspection->method->promises & PROMISES_DATA;
    if (!confined && !lies_within(hull, inspection->limits))
        spline_find_excursion(&fit->spline, rows.first, rows.last, 0, inspection->limits,
                              &finding->furthest);
    return true;
}

static bool inspect_batches(void *context, size_t first, size_t last)
{
    const Inspection *inspection = context;
    for (size_t chunk = first * BATCH; chunk < fewer(last * BATCH, inspection->chunks); chunk++)
        if (!inspect_chunk(inspection, chunk, &inspection->findings[chunk / BATCH]))
            return false;
    return true;
}

/* The size to which the demands on a curve force it, however small the data are. */
static double demanded_size(const Fit *fit)
{
    Extent bounds = bounds_of(&fit->settings);
    double span = spline_stop(&fit->spline) - spline_start(&fit->spline);
    double size = larger(larger(bounds.low, -bounds.high), 0);
    for (int side = 0; side < 2; side++) {
        const End *end = &fit->settings.end[side];
        if (end->given & END_D0)
            size = larger(size, fabs(end->derivative[0]));
        if (end->given & END_D1)
            size = larger(size, fabs(end->derivative[1]) * span);
    }
    return size;
}

bool verify_fit(const Method *method, Fit *fit, double size, Extent limits, Excursion *furthest)
{
    /* The curve of another norm is approximated by pieces, whatever the method. */
    bool coarse = method->coarse || has_other_norm(&fit->settings);
    if (method->coarse)
        size = larger(size, demanded_size(fit));
    size_t chunks = (fit->spline.pieces + fit->data.count) / CHUNK + 1,
           batches = chunks / BATCH + 1;
    Inspection inspection = {.method = method,
                             .fit = fit,
                             .slack = (coarse ? TOLERANCE : ROUNDING) * size + DBL_MIN,
                             .negligible = (coarse ? ROUNDING : 2 * NEGLIGIBLE) * size + DBL_MIN,
                             .limits = limits,
                             .chunks = chunks,
                             .findings = arena_zeroed(&fit->scratch, batches, sizeof(Finding))};
    if (!inspection.findings)
        return FAIL_MEMORY(&fit->problem);
    parallel_for(fit->settings.jobs, batches, 2, inspect_batches, &inspection);
    *furthest = (Excursion){0};
    for (const Finding *finding = inspection.findings; batches-- > 0; finding++) {
        if (finding->fault)
            return FAIL_AT_POINT(
                &fit->problem, locate(fit->data.t, fit->data.count, finding->t, 0),
                "this fit cannot be computed to working precision: %s; look for "
                "nearly equal t or extreme values, or try a method of lower degree",
                finding->fault);
        if (finding->furthest.distance > furthest->distance)
            *furthest = finding->furthest;
    }
    return true;
}
