#include "spline/model.h"

#include "base/numeric.h"

const char *const model_kind_names[] = {"function", "path", "surface"};

/* The last run that starts at or before x, or the first. */
static inline const Spline *find_run(const Track *track, double x, TrackCursor *cursor)
{
    if (track->run_count == 1)
        return track->runs;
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

static bool in_gap_after(const Track *track, const Spline *run, double x)
{
    return run != &track->runs[track->run_count - 1] && x > spline_stop(run);
}

double track_value(const Track *track, double x, int order, Extrapolation outside,
                   TrackCursor *cursor)
{
    const Spline *run = find_run(track, x, cursor);
    return in_gap_after(track, run, x) ? (double)NAN
                                       : spline_value(run, x, order, outside, &cursor->row);
}

void track_values(const Track *track, Samples samples, int order, Extrapolation outside,
                  TrackCursor *cursor)
{
    if (track->run_count == 1)
        spline_values(track->runs, samples, order, outside, &cursor->row);
    else
        for (size_t i = 0; i < samples.count; i++)
            samples.values[i] = track_value(track, samples.x[i], order, outside, cursor);
}

double track_integral(const Track *track, double a, double b, Extrapolation outside,
                      TrackCursor *cursor)
{
    const Spline *run = find_run(track, smaller(a, b), cursor);
    return in_gap_after(track, run, larger(a, b))
               ? (double)NAN
               : spline_integral(run, a, b, outside, &cursor->row);
}

void model_find_range(Model *model)
{
    double start = HUGE_VAL, stop = -HUGE_VAL;
    for (size_t i = 0; i < model->track_count; i++) {
        const Track *track = &model->tracks[i];
        start = smaller(start, spline_start(&track->runs[0]));
        stop = larger(stop, spline_stop(&track->runs[track->run_count - 1]));
    }
    model->start = axis_place_at(&model->axis, start);
    model->stop = axis_place_at(&model->axis, stop);
}

bool model_accumulate(const Model *model, Arena *arena)
{
    for (size_t i = 0; i < model->track_count; i++)
        for (size_t run = 0; run < model->tracks[i].run_count; run++)
            if (!spline_accumulate(&model->tracks[i].runs[run], arena))
                return false;
    return true;
}

void spline_fit_to_axis(Spline *spline, const Axis *axis)
{
    if (!axis->shifted)
        return;
    bool merged = false;
    for (size_t i = 0; i <= spline->pieces && spline->breaks[i] * axis->unit < 0.1; i++) {
        spline->breaks[i] = axis_place_at(axis, spline->breaks[i]).x;
        merged = merged || (i > 0 && spline->breaks[i] == spline->breaks[i - 1]);
    }
    if (!merged)
        return;
    size_t kept = 0;
    for (size_t i = 1; i <= spline->pieces; i++) {
        kept += spline->breaks[i] != spline->breaks[kept];
        spline_move_row(spline, i, kept);
    }
    spline->pieces = kept;
}
