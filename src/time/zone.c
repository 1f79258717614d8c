#include "time/zone.h"

#include "time/calendar.h"

static size_t transition_at(const Zone *zone, int64_t instant)
{
    static const int64_t cycle = (int64_t)DAYS_IN_400_YEARS * DAY;
    int64_t end = zone->transitions[zone->count - 1].start;
    if (zone->cyclic && instant > end)
        instant -= ((instant - end) / cycle + 1) * cycle;
    size_t low = 0, high = zone->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        *(zone->transitions[middle].start <= instant ? &low : &high) = middle;
    }
    return low;
}

int32_t zone_offset(const Zone *zone, int64_t instant)
{
    return zone->transitions[transition_at(zone, instant)].offset;
}

int32_t zone_longest_skip(const Zone *zone)
{
    int32_t longest = 0;
    for (size_t i = 1; i < zone->count; i++) {
        int32_t skip = zone->transitions[i].offset - zone->transitions[i - 1].offset;
        longest = skip > longest ? skip : longest;
    }
    return longest;
}

int zone_offsets_of_local(const Zone *zone, int64_t local, int32_t offsets[2])
{
    offsets[0] = zone_offset(zone, local - DAY);
    offsets[1] = zone_offset(zone, local + DAY);
    if (offsets[0] == offsets[1])
        return 1;
    bool before = zone_offset(zone, local - offsets[0]) == offsets[0];
    bool after = zone_offset(zone, local - offsets[1]) == offsets[1];
    if (before != after)
        offsets[0] = offsets[1] = offsets[after];
    return before + after;
}

/* An abbreviation may have changed its meaning, so the search goes back in time first. */
bool zone_offset_of_name(const Zone *zone, Span abbreviation, int64_t instant, int32_t *offset)
{
    size_t now = transition_at(zone, instant);
    for (size_t k = 0; k < zone->count; k++) {
        const Transition *transition = &zone->transitions[k <= now ? now - k : k];
        if (span_is(abbreviation, transition->abbreviation)) {
            *offset = transition->offset;
            return true;
        }
    }
    return false;
}

Exact zone_to_local(const Zone *zone, Exact instant)
{
    int64_t seconds;
    if (!zone)
        return instant;
    exact_split(instant, &seconds);
    return instant + EXACT_ONE * zone_offset(zone, seconds);
}

Exact zone_from_local(const Zone *zone, Exact local)
{
    int64_t seconds;
    int32_t offsets[2];
    if (!zone)
        return local;
    exact_split(local, &seconds);
    zone_offsets_of_local(zone, seconds, offsets);
    return local - EXACT_ONE * offsets[0];
}
