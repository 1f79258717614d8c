/* One column's fit, as a function of the user's t: a spline for each run of data between gaps. */
#ifndef SPLINE_TRACK_H
#define SPLINE_TRACK_H

#include "base/numeric.h"
#include "spline/mapping.h"
#include "spline/spline.h"

/* A point that keeps less of its weight than this in a robust fit is an outlier. */
#define OUTLIER_WEIGHT 0.5

/* What a track was fitted to: points; bins, with count + 1 edges; or one coordinate of a path. */
typedef struct {
    size_t count;
    const double *t, *y;
    const double *sigma;          /* the standard deviation of each y, or NULL */
    const double *robust_weights; /* from 0 to 1, or NULL */
    bool binned;
} Observations;

typedef struct {
    const char *name;
    size_t run_count;
    Spline *runs;           /* in ascending order, and all of one scale */
    const Mapping *mapping; /* its own, if it was merged into another model; otherwise NULL */
    Observations data;      /* none if the fit was loaded */
    /* For residuals: the value and robust weight of each of the model's rows. */
    const double *row_values, *row_weights;
} Track;

static inline Scale track_scale(const Track *track)
{
    return track->runs[0].scale;
}

double track_start(const Track *track);
double track_stop(const Track *track);

/* The highest degree among the runs. */
int track_degree(const Track *track);

/* Remembers where the last sample lay. It starts as zeros, and serves one column of output. */
typedef struct {
    size_t run, row, band_row;
    double multiplier; /* of the run's band, or 0 */
} TrackCursor;

/* The last run that starts at or before a spline's x, or the first. */
const Spline *track_run_at(const Track *track, double x, TrackCursor *cursor);

/* As spline_value, spline_values and spline_integral. Between runs there is only NaN. */
double track_value(const Track *track, double t, int order, Extrapolation outside,
                   TrackCursor *cursor);
void track_values(const Track *track, Samples samples, int order, Extrapolation outside,
                  TrackCursor *cursor);
double track_integral(const Track *track, double a, double b, Extrapolation outside,
                      TrackCursor *cursor);

/* Each prepares every run, as the function of that name for a spline does. */
bool track_accumulate(const Track *track, Arena *arena);
bool track_index_integrals(const Track *track, Arena *arena);

typedef enum { BAND_CONFIDENCE, BAND_PREDICTION, BAND_KINDS } BandKind;

typedef struct {
    BandKind kind;
    double percent;
} Band;

/* The band around a derivative of order 0 or more; NaN where the fit has no uncertainty. */
Extent track_band(const Track *track, double t, int order, Band band, Extrapolation outside,
                  TrackCursor *cursor);

#endif
