#include "spline/track.h"

#include "spline/uncertainty.h"

double track_start(const Track *track)
{
    return scale_t(track_scale(track), spline_start(&track->runs[0]));
}

double track_stop(const Track *track)
{
    return scale_t(track_scale(track), spline_stop(&track->runs[track->run_count - 1]));
}

int track_degree(const Track *track)
{
    int degree = 0;
    for (size_t run = 0; run < track->run_count; run++)
        if (track->runs[run].degree > degree)
            degree = track->runs[run].degree;
    return degree;
}

const Spline *track_run_at(const Track *track, double x, TrackCursor *cursor)
{
    size_t low = 0, high = track->run_count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (spline_start(&track->runs[middle]) <= x)
            low = middle;
        else
            high = middle;
    }
    if (low != cursor->run)
        *cursor = (TrackCursor){.run = low};
    return &track->runs[low];
}

/* The run that covers x from `low` to `high`, or goes on to there; NULL in a gap, or at a t that
 * has no logarithm. */
static const Spline *run_over(const Track *track, double low, double high, TrackCursor *cursor)
{
    const Spline *run = track_run_at(track, low, cursor);
    bool in_gap = run != &track->runs[track->run_count - 1] && high > spline_stop(run);
    return in_gap || !isfinite(low) || !isfinite(high) ? NULL : run;
}

/* The spline's x for a t. One that misses the end of a run by the rounding of a logarithm is that
 * end, as the t that track_start and track_stop give must lie on the track. */
static double x_of(const Track *track, double t, TrackCursor *cursor)
{
    if (!track_scale(track).log_t)
        return t;
    double x = log(t), slack = 2 * DBL_EPSILON * larger(fabs(x), 1);
    const Spline *run = track_run_at(track, x + slack, cursor);
    double inside = smaller(larger(x, spline_start(run)), spline_stop(run));
    return isfinite(x) && fabs(inside - x) <= slack ? inside : x;
}

double track_value(const Track *track, double t, int order, Extrapolation outside,
                   TrackCursor *cursor)
{
    double x = x_of(track, t, cursor);
    const Spline *run = run_over(track, x, x, cursor);
    return run ? spline_value(run, x, order, outside, &cursor->row) : (double)NAN;
}

void track_values(const Track *track, Samples samples, int order, Extrapolation outside,
                  TrackCursor *cursor)
{
    if (track->run_count == 1 && !track_scale(track).log_t)
        spline_values(track->runs, samples, order, outside, &cursor->row);
    else
        for (size_t i = 0; i < samples.count; i++)
            samples.values[i] = track_value(track, samples.x[i], order, outside, cursor);
}

double track_integral(const Track *track, double a, double b, Extrapolation outside,
                      TrackCursor *cursor)
{
    double from = x_of(track, a, cursor), to = x_of(track, b, cursor);
    const Spline *run =
        from <= to ? run_over(track, from, to, cursor) : run_over(track, to, from, cursor);
    return run ? spline_integral(run, from, to, outside, &cursor->row) : (double)NAN;
}

bool track_accumulate(const Track *track, Arena *arena)
{
    for (size_t run = 0; run < track->run_count; run++)
        if (!track->runs[run].area && !spline_accumulate(&track->runs[run], arena))
            return false;
    return true;
}

bool track_index_integrals(const Track *track, Arena *arena)
{
    for (size_t run = 0; run < track->run_count; run++)
        if (!spline_index_integrals(&track->runs[run], arena))
            return false;
    return true;
}

/* How a derivative of f responds to each derivative of g, to first order: the delta method. A small
 * change e(x) of g changes f by e, or under log y by e f. */
static void find_sensitivities(Scale scale, const Taylor *g, int order, double factor[4])
{
    Scale of_t = {.log_t = scale.log_t};
    for (int k = 0; k < 4; k++) {
        Taylor change = {.x = g->x, .degree = 3};
        change.derivative[k] = 1;
        factor[k] = scale_derivative(of_t, &change, order);
        double binomial = 1;
        if (scale.log_y)
            factor[k] *= scale_derivative(scale, g, 0);
        for (int j = 1; scale.log_y && j <= order; j++) {
            binomial = binomial * (order + 1 - j) / j;
            factor[k] += binomial * scale_derivative(scale, g, j) *
                         scale_derivative(of_t, &change, order - j);
        }
    }
}

/* The band of a value is symmetric in g, and so stays positive under log y. */
Extent track_band(const Track *track, double t, int order, Band band, Extrapolation outside,
                  TrackCursor *cursor)
{
    double x = x_of(track, t, cursor), value = track_value(track, t, order, outside, cursor),
           periods = 0;
    const Spline *run = &track->runs[cursor->run];
    const Uncertainty *uncertainty = run->uncertainty;
    if (isnan(value) || !uncertainty)
        return (Extent){(double)NAN, (double)NAN};
    double unfolded = x;
    x = run->periodic ? spline_wrap(run, x, &periods) : x;
    bool inside = x >= spline_start(run) && x <= spline_stop(run);
    int degree = inside ? run->degree : extrapolated_degree(outside, run->degree);
    Taylor g = spline_taylor(run, cursor->row, x, degree);
    g.x = unfolded;
    g.derivative[0] += periods * spline_rise(run);
    double factor[4] = {1, 0, 0, 0};
    if (order > 0)
        find_sensitivities(run->scale, &g, order, factor);
    if (cursor->multiplier == 0)
        cursor->multiplier = uncertainty_multiplier(uncertainty, band.percent);
    double reach =
        cursor->multiplier * uncertainty_error(uncertainty, x, factor, degree,
                                               band.kind == BAND_PREDICTION, &cursor->band_row);
    double middle = order == 0 ? g.derivative[0] : value;
    Extent extent = {middle - reach, middle + reach};
    if (order == 0 && inside)
        extent = uncertainty_narrow(run, x, middle, extent, cursor->multiplier,
                                    band.kind == BAND_PREDICTION, cursor->row);
    return order == 0 && run->scale.log_y ? (Extent){antilog(extent.low), antilog(extent.high)}
                                          : extent;
}
