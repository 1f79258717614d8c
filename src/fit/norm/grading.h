/* Quintics that follow f'' = |u|^r along a line u. The power is singular where u is 0, so the
 * pieces shrink towards that place, as in a geometrically graded mesh. */
#ifndef FIT_NORM_GRADING_H
#define FIT_NORM_GRADING_H

#include "fit/norm/dual.h"

enum { QUINTIC_TERMS = 6, GRADES = 32 };

/* The Bernstein coefficients of the quintic that has the true f'' at both ends and at two inner
 * places, and its hat integrals. So f, f' and f'' are the true ones at every break. */
void fit_quintic(const Dual *dual, Bend bend, const double u[2], HatIntegrals integrals,
                 double coefficient[QUINTIC_TERMS]);

/* A power looks the same at every scale, so one table serves all pieces. Each grade describes the
 * piece on which u falls from 1 to `ratio`, with a slope of 1. */
typedef struct {
    double ratio;
    double error;      /* the greatest in f */
    double wrong_sign; /* the integral of what must be cut off to keep the sign of f'' */
} Grade;

typedef struct {
    Grade grade[GRADES]; /* from the longest piece to the shortest */
} Grading;

Grading grading_for(const Dual *dual);

/* The ratio of the longest piece whose `error` and `wrong_sign` are within these. */
double longest_piece(const Grading *grading, double error, double wrong_sign);

#endif
