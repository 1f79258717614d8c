/* Distances along an axis. With dates, one of a day or more follows the calendar of the axis's
 * zone, so that a day may have 23 or 25 hours. */
#ifndef TIME_STEP_H
#define TIME_STEP_H

#include "time/axis.h"

/* A distance as it is written: a plain number, or with dates some seconds or months. */
typedef struct {
    double size;
    int32_t seconds; /* in one of `size`; 0 for a plain number */
    int32_t months;  /* instead of seconds */
    bool aligned;    /* samples fall on its whole multiples */
} Step;

/* A step in the units of x; a usage problem if it has a unit and the axis none. A month counts as
 * its longest in a step, and as its mean in a period. */
bool step_on_axis(Step step, const Axis *axis, const char *option, double *size, Problem *problem);
bool period_on_axis(Step period, const Axis *axis, const char *option, double *size,
                    Problem *problem);

/* Whether two x lie further apart than `length`, by more than their rounding. Two midnights with 25
 * hours between them are not further apart than a day. */
bool axis_exceeds(const Axis *axis, double from, double to, double length);

/* The place that is some months and days after a local time, or before it. A day that the clocks
 * skipped is passed over. */
Place axis_advance(const Axis *axis, Exact local, int64_t months, int64_t days);

#endif
