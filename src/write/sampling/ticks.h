/* The places at which a fit is sampled. Each is computed from its index, so there is no drift,
 * no storage, and any thread can start anywhere. */
#ifndef WRITE_SAMPLING_TICKS_H
#define WRITE_SAMPLING_TICKS_H

#include "write/request.h"

typedef enum {
    TICKS_LIST,
    TICKS_FLOATING,  /* first + stride i / divisor */
    TICKS_RATIO,     /* (start + increment i) / divisor, from whole numbers */
    TICKS_DECIMAL,   /* (start + increment i) 10^exponent */
    TICKS_GEOMETRIC, /* first 10^(stride i / divisor) */
    TICKS_EXACT,     /* base + tick round(ticks i / parts) */
    TICKS_MONTHS     /* base + increment i months */
} TickRule;

typedef struct {
    TickRule rule;
    const Axis *axis;
    size_t count;
    Place first, last;
    bool short_of_end; /* the steps stop before the end of the range */
    int places;        /* of a date, as for axis_write */
    int exponent;
    const Place *list;
    double stride, divisor;
    int64_t start, increment;
    const Zone *zone; /* if set, the rule gives local times there */
    Exact base, tick, ticks, parts;
} Ticks;

void ticks_by_list(Ticks *ticks, const Axis *axis, const Place *list, size_t count);
void ticks_by_count(Ticks *ticks, const Axis *axis, Place from, Place to, size_t count);
/* Equal ratios between positive numbers. */
void ticks_by_ratio(Ticks *ticks, const Axis *axis, Place from, Place to, size_t count);
bool ticks_by_step(Ticks *ticks, const Axis *axis, Place from, Place to, Step step,
                   Problem *problem);

/* Where the clocks jump ahead by a step or more, as they skipped 30 December 2011 in Samoa, leaves
 * out the steps that would not come before the next. False if memory runs out. */
bool ticks_drop_skipped(Ticks *ticks, Arena *arena);

Place ticks_at(const Ticks *ticks, size_t i);
void ticks_fill(const Ticks *ticks, size_t first, size_t count, Place *places);

#endif
