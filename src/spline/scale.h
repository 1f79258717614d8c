/* How a spline's own x and y stand for the user's t and y. */
#ifndef SPLINE_SCALE_H
#define SPLINE_SCALE_H

#include <stdbool.h>

typedef struct {
    bool log_t, log_y; /* the spline is over ln t, or is ln y */
    double wrap;       /* y is an angle of this period, or 0 */
    bool centred;      /* angles are printed from -wrap/2 on, rather than from 0 */
} Scale;

#endif
