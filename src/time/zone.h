/* Time zones, from the system's database of TZif files (RFC 8536). A loaded zone never changes, so
 * threads may share it. An offset is in seconds east of UTC; a local time is counted in seconds
 * from 1970 on the zone's own clocks. */
#ifndef TIME_ZONE_H
#define TIME_ZONE_H

#include "base/memory.h"
#include "base/problem.h"
#include "text/exact.h"

enum { ABBREVIATION_ROOM = 8 };

/* From `start` on, clocks have this offset. */
typedef struct {
    int64_t start;
    int32_t offset;
    char abbreviation[ABBREVIATION_ROOM];
} Transition;

typedef struct {
    const char *name;
    Transition *transitions; /* ascending; the first starts before any date */
    size_t count;
    bool cyclic; /* the last 400 years repeat for ever */
} Zone;

/* `name` is one such as Europe/Berlin, or UTC, or a fixed offset such as UTC-07:00. NULL, with a
 * usage problem, if there is no such zone. */
const Zone *zone_load(const char *name, Arena *arena, Problem *problem);

int32_t zone_offset(const Zone *zone, int64_t instant);

/* The most seconds that the clocks ever jump ahead. */
int32_t zone_longest_skip(const Zone *zone);

/* How many instants have this local time: none in an hour that the clocks skip, two in one that
 * they repeat. Both offsets are always set. They are those before and after such a change. */
int zone_offsets_of_local(const Zone *zone, int64_t local, int32_t offsets[2]);

/* The offset that an abbreviation such as EST has around that time. False if it is not the zone's.
 */
bool zone_offset_of_name(const Zone *zone, Span abbreviation, int64_t instant, int32_t *offset);

/* An instant as the zone's clocks show it, and back. A repeated time is taken as the first, and a
 * skipped one as if the clocks had not changed yet. A NULL zone is UTC. */
Exact zone_to_local(const Zone *zone, Exact instant);
Exact zone_from_local(const Zone *zone, Exact local);

#endif
