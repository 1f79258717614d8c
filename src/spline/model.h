/* Everything that was fitted to one dataset, with the names it is written under. Fitting and
 * loading both end in a Model, and every form of output starts from one. */
#ifndef SPLINE_MODEL_H
#define SPLINE_MODEL_H

#include "spline/surface.h"
#include "spline/track.h"

typedef enum { MODEL_FUNCTION, MODEL_PATH, MODEL_SURFACE } ModelKind;
extern const char *const model_kind_names[MODEL_SURFACE + 1];

/* The t of the data, or their x and y, for --at data. Without them, the breaks serve. */
typedef struct {
    size_t count[2];
    const Place *places[2];
} DataPlaces;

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
    Mapping mapping;
    Place start, stop; /* of all tracks together */
    bool rate;         /* the curve is totals per unit of t */
    size_t track_count;
    Track *tracks; /* a surface has one, for its name */
    Surface surface;
    DataPlaces data_places;
    /* For residuals: the t of each row of the data, in the order of the file. */
    size_t row_count;
    const Place *row_places;
} Model;

/* Sets `start` and `stop` from the tracks, and the ends of a mapping that has no period. An end
 * that is one of the mapping keeps every digit of it. */
void model_find_range(Model *model);

/* The t of the data along a direction; for a loaded fit, which has none, the breaks of its first
 * track. NULL if memory runs out. */
const Place *model_places(const Model *model, size_t direction, size_t *count, Arena *arena);

/* Moves each break to the nearest x that a t can be written for, so that a table loses nothing.
 * Only breaks within a tenth of a second or unit of the origin move, and by less than 1e-18. */
void spline_fit_to_axis(Spline *spline, const Axis *axis);

#endif
