/* Everything that was fitted to one dataset, with the names it is written under. Fitting and
 * loading both end in a Model, and every form of output starts from one. */
#ifndef SPLINE_MODEL_H
#define SPLINE_MODEL_H

#include "spline/scale.h"
#include "spline/surface.h"
#include "time/axis.h"

/* The version of the saved table, which splfit(5) describes. */
enum { TABLE_VERSION = 1 };

typedef enum { MODEL_FUNCTION, MODEL_PATH, MODEL_SURFACE } ModelKind;
extern const char *const model_kind_names[MODEL_SURFACE + 1];

/* What a track was fitted to: points; bins, with count + 1 edges; or one coordinate of a path. */
typedef struct {
    size_t count;
    const double *t, *y;
    bool binned;
} Observations;

/* The t of the data, or their x and y, for --at data. Without them, the breaks serve. */
typedef struct {
    size_t count[2];
    const Place *places[2];
} DataPlaces;

/* One column's fit: a spline for each run of data between gaps, in ascending order. */
typedef struct {
    const char *name;
    size_t run_count;
    Spline *runs;
    Observations data; /* none if the fit was loaded */
} Track;

/* What sets a dataset apart from the others in one output. */
typedef struct {
    const char *label;      /* NULL for a dataset that has the output to itself */
    const char *label_name; /* what the labels are: "file", "dataset" or a column's name */
    const char *group;      /* NULL if it is no group */
    size_t spacing;         /* blank lines between it and the dataset before */
} Identity;

typedef struct {
    ModelKind kind;
    const char *method;
    Identity identity;
    const char *axis_names[2]; /* t; or x and y */
    Axis axis;
    Place start, stop; /* of all tracks together */
    size_t track_count;
    Track *tracks; /* a surface has one, for its name */
    Surface surface;
    DataPlaces data_places;
} Model;

typedef struct {
    size_t run, row;
} TrackCursor;

/* As spline_value, spline_values and spline_integral. Between runs there is only NaN. */
double track_value(const Track *track, double x, int order, Extrapolation outside,
                   TrackCursor *cursor);
void track_values(const Track *track, Samples samples, int order, Extrapolation outside,
                  TrackCursor *cursor);
double track_integral(const Track *track, double a, double b, Extrapolation outside,
                      TrackCursor *cursor);

/* Sets `start` and `stop` from the tracks. */
void model_find_range(Model *model);

/* Prepares for the order INTEGRAL. */
bool model_accumulate(const Model *model, Arena *arena);

/* Moves each break to the nearest x that a t can be written for, so that a table loses nothing.
 * Only breaks within a tenth of a second or unit of the origin move, and by less than 1e-18. */
void spline_fit_to_axis(Spline *spline, const Axis *axis);

#endif
