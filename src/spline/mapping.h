/* The way between the t and y that a user writes and those of a spline. Each model has one Mapping,
 * and whatever stands for a t or a y goes through it, whether it comes from the data, an option, a
 * side file, a saved table or another model.
 *
 *     t as written --zone, day--> instant --origin, unit--> Place --log, period--> spline's x
 *     y as written --log, or turns of an angle--> spline's value
 *
 * `axis` takes a t as far as its Place, and gives lengths their calendar (time/step.h). `scale` has
 * the rest; each spline bears it, so that the evaluator answers in the user's units. */
#ifndef SPLINE_MAPPING_H
#define SPLINE_MAPPING_H

#include "spline/scale.h"
#include "time/step.h"

typedef struct {
    Axis axis;
    Scale scale;
    double period; /* in the spline's x, after which the curve repeats; or 0 */
    Place ends[2]; /* the first and last t of the data, before they were folded into a period */
} Mapping;

/* A date in an option, before any zone is applied to it. */
typedef struct {
    Span text;
    Date date;
} WrittenDate;

/* The t that an option or a side file gives, before they meet a dataset. */
typedef struct {
    size_t count;
    const Instant *items;
    TimeKind kind;
    const WrittenDate *dates; /* of an option, in place of `items` */
    bool local;               /* a file's dates state no offset, and were read in `zone` */
    const Zone *zone;
} InstantList;

/* The places of a list, or a usage problem that names `option`. A date without an offset is in the
 * mapping's zone. If the data pass midnight, a time of day before their start is on the next day
 * where that is nearer to them. */
bool mapping_places(const Mapping *mapping, const InstantList *list, const char *option,
                    Arena *arena, Place **places, Problem *problem);

/* The same for the items 2 `pair` and 2 `pair` + 1, as the ends of a range. `open` has a flag for
 * each item; such an end is left as it is. A range of times of day may pass midnight. */
bool mapping_range(const Mapping *mapping, const InstantList *list, const bool *open, size_t pair,
                   const char *option, Place range[2], Problem *problem);

/* Widens `common` to a mapping whose places serve for `other` too. */
void mapping_unite(Mapping *common, const Mapping *other);

/* A place of one mapping as a place of another, of the same kind of t. */
Place mapping_move(const Mapping *from, const Mapping *to, Place place);

/* How far a spline's x lies into the period that starts at `start`: from 0 to below the period. */
double mapping_phase(const Mapping *mapping, double start, double x);

/* The x of that phase in the first period, as it would be written: with a period of 24, the x of
 * 32.1 is 8.1 to the last digit. */
double mapping_fold(const Mapping *mapping, double start, double x);

#endif
