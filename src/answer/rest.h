/* Where a bounded curve rests on its bound. A smooth curve cannot lie flat against one. Between
 * readings of 103 and 101 that are kept below 100, it sags to 99.98; that is no turn of the data,
 * and no reason to say that 100 is never reached. */
#ifndef ANSWER_REST_H
#define ANSWER_REST_H

#include "answer/outline.h"

/* Notes the bounds in a spline that comes near them, and how near counts as resting. All is in the
 * spline's own units, and an infinite bound is none. */
void rest_note_bounds(Spline *spline, Extent bounds, const Observations *points);

typedef struct {
    size_t first, last; /* nodes; both SIZE_MAX if there is no such rest */
    double level;
} Rest;

/* The first rest from a node on. */
Rest rest_next(const Outline *outline, size_t from);

/* Makes each rest a plateau, but leaves a lone turn near a bound as it is. False if there is none.
 */
bool rests_flatten(const Outline *outline);

#endif
