/* What can be asked of a fitted curve, and the form of the answers. */
#ifndef ANSWER_QUESTION_H
#define ANSWER_QUESTION_H

#include "spline/track.h"

/* The curve that is asked: one derivative of a track, over a range of t. Beyond the data it goes on
 * only if it is periodic or `outside` says how. */
typedef struct {
    const Track *track;
    int order; /* INTEGRAL needs track_accumulate */
    Extrapolation outside;
    Extent range;
    size_t jobs;
    bool whole; /* the range is that of the track, as none was given */
} Question;

typedef struct {
    double t, y; /* t is NaN for a level that is never reached; angles are unwrapped */
} Answer;

typedef struct {
    double prominence;
    double left, right; /* the t at half the prominence */
} Peak;

typedef struct {
    size_t count;
    Answer *items;
    const bool *is_maximum;  /* for each extremum; otherwise NULL */
    const Peak *peaks;       /* for each peak; otherwise NULL */
    const size_t *level_end; /* for each level, the index after its last answer; otherwise NULL */
    const Extent *t_band[BAND_KINDS]; /* each answer's interval of t; NULL if not asked for */
    double most_prominent;            /* of the maxima too low to be peaks; 0 if there is none */
    size_t unreached;                 /* levels */
    Extent reached;                   /* by the curve in the range */
} Answers;

#endif
