/* How the t that people write maps to the x that a spline is built on. Ordinary numbers are their
 * own x. For dates and for numbers far from zero, x is the distance from an exact origin. */
#ifndef TIME_AXIS_H
#define TIME_AXIS_H

#include "time/date.h"

#include <math.h>

typedef enum { TIME_NUMBER, TIME_DATE, TIME_CLOCK } TimeKind;
extern const char *const time_kind_names[TIME_CLOCK + 1];

/* A t as it was written. `exact` may be 0 where `value` tells all its digits. */
typedef struct {
    double value; /* seconds, for a date or a clock */
    Exact exact;
} Instant;

/* From this size on, a number may be measured from an origin. */
#define LARGE_TIME 1e6

static inline bool instant_is_large(double value)
{
    return fabs(value) >= LARGE_TIME && fabs(value) < EXACT_LIMIT;
}

Instant instant_from_date(const Date *date);

Exact instant_exact(Instant instant);
int instant_compare(Instant a, Instant b);

/* Reads a plain number or a date, as options and saved tables have them. */
bool instant_read(Span text, DateOrder order, Instant *instant, TimeKind *kind);

typedef struct {
    TimeKind kind;
    bool shifted; /* x = (t - origin) / unit; otherwise x = t */
    bool zoned;   /* times are written with a Z */
    int32_t unit; /* seconds in one unit of x; 1 for numbers */
    Exact origin;
    const Zone *zone; /* or NULL; dates are written in its local time, and follow its calendar */
} Axis;

/* A place on an axis. `exact` is its t if the axis is shifted. */
typedef struct {
    double x;
    Exact exact;
} Place;

/* The axis for data from `first` to `last`. */
Axis axis_spanning(TimeKind kind, int32_t unit, Instant first, Instant last);

/* x is infinite for a number too far from the origin to be placed. */
Place axis_place(const Axis *axis, Instant instant);
Place axis_place_exact(const Axis *axis, Exact exact);

/* The t of fewest decimals that maps to x. There is one for every x but those within a tenth of
 * a second of the origin, for which the result's x tells the nearest that has one. */
Place axis_place_at(const Axis *axis, double x);

/* The decimals that a date needs, or DATE_ONLY at midnight if there is no zone. */
int axis_places(const Axis *axis, Exact exact);

/* Writes t within NUMBER_ROOM. `precision` applies to ordinary numbers, `places` to dates. */
char *axis_write(char *out, const Axis *axis, Place place, int precision, int places);
NumberText axis_text(const Axis *axis, Place place);

/* "s", "min", "h" or "d"; unit_from_name gives 0 for anything else. */
const char *unit_name(int32_t unit);
int32_t unit_from_name(Span name);

#endif
