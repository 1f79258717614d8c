#include "fit/overshoot.h"

/* The share of the data's range by which a fit may leave it. A curve with given means has to
 * exceed them: over one full bin between empty ones it reaches 1.5 times the mean. */
#define POINTS_MARGIN 0.25
#define BINS_MARGIN (0.5 + POINTS_MARGIN)

/* The share of the largest value by which the curve of data that are never negative may be. The
 * natural spline of t^4 at 0, 1, 2, 3, 4 dips by 0.001 of it, and that of a step by 0.13. A
 * curve with given means has to go below the least: an empty bin beside a full one dips by 0.25. */
#define POINTS_DIP 0.02
#define BINS_DIP 0.2

static bool has_conditions(const Settings *settings)
{
    return settings->end[0].given || settings->end[1].given || settings->has_d2_at;
}

static Extent widened(Extent extent, double distance)
{
    return (Extent){extent.low - distance, extent.high + distance};
}

static Extent with_margin(Extent values, double share)
{
    return widened(values, share * values.high - share * values.low +
                               100 * ROUNDING * extent_magnitude(values));
}

/* Prescribed values count as data, and so does the rise that a prescribed derivative makes over
 * the interval that it governs. */
static Extent with_prescribed(const Method *method, const Fit *fit, Extent values)
{
    const Settings *settings = &fit->settings;
    const Data *data = &fit->data;
    size_t last = data->count - (method->data == DATA_POINTS);
    double rise = 0;
    for (int right = 0; right < 2; right++) {
        const End *end = &settings->end[right];
        double width = method->promises & PROMISES_DATA ? width_of(data, right ? last - 1 : 0)
                                                        : data->t[last] - data->t[0];
        if (end->given & END_D0)
            values = extent_including(values, end->derivative[0]);
        if (end->given & END_D1)
            rise += fabs(end->derivative[1]) * width;
        if (end->given & END_D2)
            rise += fabs(end->derivative[2]) * width * width / 2;
        if (end->given & END_MIX)
            rise += fabs(end->mix[2] / (fabs(end->mix[0]) - fabs(end->mix[1]))) * width;
    }
    if (settings->has_d2_at) {
        double width = width_of(data, locate(data->t, last, settings->d2_at, 0));
        rise += fabs(settings->d2_value) * width * width / 2;
    }
    return widened(values, rise);
}

/* Zero is a place like any other for a logarithm, an angle and a coordinate. Prescribed ends and a
 * negative bound may call for a curve below it. */
static bool is_never_negative(const Fit *fit, Extent values)
{
    const Settings *settings = &fit->settings;
    return !settings->scale.log_y && settings->scale.wrap == 0 && !settings->coordinate &&
           values.low >= 0 && !has_conditions(settings) &&
           !(settings->bounds[1].given && settings->bounds[1].value < 0);
}

static Extent range_limits(const Method *method, const Fit *fit, Extent values)
{
    const Bound *bound = fit->settings.bounds;
    values = with_prescribed(method, fit, values);
    /* A bound beyond the far side of the data drags the curve with it. */
    values.high = bound[0].given ? larger(bound[0].value, values.high) : values.high;
    values.low = bound[1].given ? smaller(bound[1].value, values.low) : values.low;
    Extent limits = with_margin(values, method->data == DATA_BINS ? BINS_MARGIN : POINTS_MARGIN);
    if (fit->settings.scale.log_y) /* above the data, the user's own units are the stricter */
        limits.high = values.high + log1p(-POINTS_MARGIN * expm1(values.low - values.high)) +
                      100 * ROUNDING * extent_magnitude(values);
    return limits;
}

Extent overshoot_limits(const Method *method, const Fit *fit, Extent values)
{
    if (method->extra_order > 0 && fit->data.extra) /* every bend is prescribed */
        return (Extent){-HUGE_VAL, HUGE_VAL};
    const Bound *bound = fit->settings.bounds;
    Extent limits = range_limits(method, fit, values);
    if (is_never_negative(fit, values))
        limits.low =
            larger(limits.low, -(method->data == DATA_BINS ? BINS_DIP : POINTS_DIP) * values.high);
    /* Whoever sets a bound accepts all that it allows. */
    return (Extent){bound[0].given ? -HUGE_VAL : limits.low,
                    bound[1].given ? HUGE_VAL : limits.high};
}

/* The widest interval over the narrowest, between the t or their logarithms. */
static double unevenness(const double *t, size_t count, bool logarithms)
{
    Extent widths = {HUGE_VAL, 0};
    for (size_t i = 0; i + 1 < count; i++)
        widths = extent_including(widths, logarithms ? t[i + 1] / t[i] : t[i + 1] - t[i]);
    return logarithms ? log(widths.high) / log(widths.low) : widths.high / widths.low;
}

/* Months count as even. */
static bool is_even(const double *t, size_t count)
{
    return unevenness(t, count, false) < 1.15;
}

static bool suits_log_axis(const Fit *fit)
{
    const Data *data = &fit->data;
    if (fit->settings.scale.log_t || !(data->t[0] > 0) ||
        data->t[data->count - 1] < 50 * data->t[0])
        return false;
    return unevenness(data->t, data->count, true) < 4;
}

/* Whether an interval near a point is hundreds of times narrower than another. */
static bool has_close_pair(const Data *data, size_t point)
{
    size_t first = point - fewer(point, 2);
    return unevenness(data->t + first, fewer(point + 4, data->count) - first, false) > 200;
}

/* Whether the interval after a point is a gap that the fit could be split at: more than five times
 * as wide as two thirds of those around it. In 0 1 2 30 31 32 the third interval is one; in
 * 0 0.01 1 1.01 2 2.01, which has close pairs instead, none is. */
static bool is_gap(const Fit *fit, size_t point)
{
    enum { NEIGHBOURS = 6 };
    const Data *data = &fit->data;
    const Settings *settings = &fit->settings;
    if (settings->ends == ENDS_PERIODIC || settings->coordinate || settings->has_d2_at ||
        settings->through_count > 0 || point + 1 >= data->count)
        return false;
    size_t intervals = 1, narrow = 0;
    for (int side = 0; side < 2; side++) {
        for (size_t i = point, seen = 0;
             seen < NEIGHBOURS && (side ? i + 2 < data->count : i > 0);) {
            i = side ? i + 1 : i - 1;
            if (width_of(data, i) == 0) /* replicates */
                continue;
            seen++;
            intervals++;
            narrow += 5 * width_of(data, i) < width_of(data, point);
        }
    }
    return 3 * narrow >= 2 * intervals;
}

Remedy remedy_for_swings(const Fit *fit, size_t point, bool has_midpoints)
{
    const Settings *settings = &fit->settings;
    bool free_ends = !settings->ends && !has_conditions(settings);
    if (has_midpoints && !settings->midpoints && free_ends && is_even(fit->data.t, fit->data.count))
        return REMEDY_MIDPOINTS_OR_MONOTONE;
    if (suits_log_axis(fit))
        return REMEDY_LOG_T;
    if (is_gap(fit, point))
        return REMEDY_MAX_GAP_OR_MONOTONE;
    return has_close_pair(&fit->data, point) ? REMEDY_CLOSE_T : REMEDY_MONOTONE;
}

/* `negative` says that the curve is so, of data that never are. */
static Remedy remedy_for(const Method *method, const Fit *fit, bool negative, size_t point)
{
    bool has_midpoints = method->swing_remedy == REMEDY_MIDPOINTS_OR_MONOTONE;
    if (method->swing_remedy && !has_midpoints) {
        if (method->data == DATA_POINTS && is_gap(fit, point))
            return REMEDY_MAX_GAP;
        return negative && method->sign_remedy ? method->sign_remedy : method->swing_remedy;
    }
    if (fit->settings.ends == ENDS_PERIODIC)
        return REMEDY_MONOTONE;
    return remedy_for_swings(fit, point, has_midpoints && !negative);
}

/* Enough digits to tell the ends of a range apart. */
static int digits_for(Extent values)
{
    return (int)smaller(4.3 + log10(extent_magnitude(values) / (values.high - values.low)), 15);
}

void warn_of_overshoot(const Method *method, Fit *fit, Extent values, Excursion furthest)
{
    const Data *data = &fit->data;
    size_t point = locate(data->t, data->count - (method->data == DATA_POINTS), furthest.t, 0);
    bool negative = furthest.value < 0 && is_never_negative(fit, values);
    Remedy remedy = remedy_for(method, fit, negative, point);
    const char *place = method->data == DATA_BINS ? "in this bin" : "before the next point";
    const char *kind = method->data == DATA_BINS      ? "means"
                       : fit->settings.scale.wrap > 0 ? "unwrapped angles"
                                                      : "data";
    if (negative && furthest.value >= range_limits(method, fit, values).low) {
        warnings_add(&fit->warnings, point, remedy,
                     "the curve falls to %.4g %s, though the %s are never negative", furthest.value,
                     place, kind);
        return;
    }
    if (fit->settings.scale.log_y) {
        values = (Extent){exp(values.low), exp(values.high)};
        furthest.value = exp(furthest.value);
    }
    int digits = digits_for(values);
    warnings_add(&fit->warnings, point, remedy,
                 "the curve %s to %.*g %s, though the %s range only from %.*g to %.*g",
                 furthest.value > values.high ? "rises" : "falls", digits, furthest.value, place,
                 kind, digits + 2, values.low + 0.0, digits + 2, values.high + 0.0);
}

Remedy remedy_for_surface_swings(const GridFit *fit)
{
    bool may_move_knots = !fit->settings.midpoints && !fit->settings.ends && !fit->boundary_count;
    return may_move_knots && is_even(fit->nodes[0], fit->count[0]) &&
                   is_even(fit->nodes[1], fit->count[1])
               ? REMEDY_MIDPOINTS
               : REMEDY_FIT_LINES;
}

bool warn_of_surface_overshoot(GridFit *fit, Extent values)
{
    if (fit->boundary_count > 0) /* the user has prescribed where it heads */
        return false;
    double point[2];
    Excursion furthest =
        surface_excursion(&fit->surface, with_margin(values, POINTS_MARGIN), point);
    if (furthest.distance == 0)
        return false;
    int digits = digits_for(values);
    warnings_add(&fit->warnings, NO_POINT, remedy_for_surface_swings(fit),
                 "the surface %s to %.*g near x = %g, y = %g, though the data range only from "
                 "%.*g to %.*g",
                 furthest.value > values.high ? "rises" : "falls", digits, furthest.value, point[0],
                 point[1], digits + 2, values.low + 0.0, digits + 2, values.high + 0.0);
    return true;
}
