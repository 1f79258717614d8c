/* A block of rows made ready for fitting: t ascending and on its axis, equal t merged, and each
 * column on its own. */
#ifndef DATASET_DATASET_H
#define DATASET_DATASET_H

#include "base/problem.h"
#include "dataset/frame.h"
#include "spline/scale.h"

typedef enum {
    DUPLICATES_REFUSE, /* unless they agree */
    DUPLICATES_MEAN,
    DUPLICATES_FIRST,
    DUPLICATES_LAST,
    DUPLICATES_KEEP
} Duplicates;

/* What the extra column holds. */
typedef enum { EXTRA_OTHER, EXTRA_WEIGHTS, EXTRA_SIGMA } ExtraKind;

typedef struct {
    bool sort;
    bool replicates; /* the method takes several points at one t */
    Duplicates duplicates;
    ExtraKind extra;
    int32_t time_unit; /* in seconds */
} DatasetOptions;

typedef struct {
    const Frame *frame;
    Selection rows; /* where each item came from */
    Axis axis;
    const double *t;
    const double *until;    /* the second key, or NULL */
    const double **columns; /* the values, then any extra one for each; NaN where missing */
} Dataset;

bool dataset_build(Dataset *dataset, const Frame *frame, const Selection *rows,
                   const DatasetOptions *options, Scale scale, Arena *arena,
                   const Listener *listener, Problem *problem);

/* A path: t is the length along the chords. Rows with a missing coordinate
 * and repeats of a point are left out. A closed path ends on its first point. */
bool dataset_build_path(Dataset *dataset, const Frame *frame, const Selection *rows, bool closed,
                        Arena *arena, Problem *problem);

static inline size_t dataset_line(const Dataset *dataset, size_t item)
{
    return frame_line(dataset->frame, selected_row(&dataset->rows, item));
}

/* An item's first or second key, with all its digits. */
Place dataset_place(const Dataset *dataset, size_t key, size_t item);

/* Combines a value, which has `share` of the weight, with earlier ones. False if they differ
 * and the rule refuses that. Angles, which have a `wrap`, agree if they are whole turns apart, and
 * their mean lies on the short way between them. */
bool duplicates_merge(Duplicates rule, double wrap, double *merged, double value, double share);

#endif
