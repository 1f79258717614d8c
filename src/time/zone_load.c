/* A TZif file (RFC 8536) lists a zone's past transitions, and ends with a POSIX TZ rule for the
 * later ones. The rule is worked out here for one whole cycle of the calendar. */
#include "time/calendar.h"
#include "time/scanner.h"
#include "time/zone.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 17, HEADER_SIZE = 44, TYPE_SIZE = 6, RULE_YEARS = 403 };

/* The counts in a header, in their order there. */
enum { UT_FLAGS, STANDARD_FLAGS, LEAPS, TIMES, TYPES, CHARACTERS, COUNTS };

/* "M3.5.0/2": in March, the last Sunday, at 02:00. */
typedef struct {
    int month, week, weekday;
    int32_t time;
} Change;

static int64_t big_endian(const char *bytes, size_t size)
{
    uint64_t value = bytes[0] & 0x80 ? UINT64_MAX : 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | (unsigned char)bytes[i];
    return (int64_t)value;
}

/* Takes a header and its block of data off the file. Times have `width` bytes. */
static const char *take_block(Span *file, size_t width, size_t counts[COUNTS])
{
    if (file->length < HEADER_SIZE || memcmp(file->start, "TZif", 4) != 0)
        return NULL;
    const size_t sizes[COUNTS] = {1, 1, width + 4, width + 1, TYPE_SIZE, 1};
    size_t size = HEADER_SIZE;
    for (size_t k = 0; k < COUNTS; k++) {
        counts[k] = (size_t)big_endian(file->start + HEADER_SIZE - 4 * (COUNTS - k), 4);
        if (counts[k] > LARGEST_FILE)
            return NULL;
        size += counts[k] * sizes[k];
    }
    if (size > file->length)
        return NULL;
    const char *block = file->start + HEADER_SIZE;
    *file = (Span){file->start + size, file->length - size};
    return block;
}

static void set_abbreviation(Transition *transition, Span name)
{
    snprintf(transition->abbreviation, ABBREVIATION_ROOM, "%.*s", SHOWN(name));
}

/* Before the first transition, the first type holds. */
static bool read_transitions(Zone *zone, const char *block, const size_t counts[COUNTS])
{
    const char *indices = block + 8 * counts[TIMES], *types = indices + counts[TIMES];
    const char *names = types + TYPE_SIZE * counts[TYPES];
    for (size_t i = 0; i <= counts[TIMES]; i++) {
        size_t type = i ? (unsigned char)indices[i - 1] : 0;
        size_t name = type < counts[TYPES] ? (unsigned char)types[TYPE_SIZE * type + 5] : SIZE_MAX;
        if (name >= counts[CHARACTERS])
            return false;
        Transition *next = &zone->transitions[zone->count++];
        next->start = i ? big_endian(block + 8 * (i - 1), 8) : INT64_MIN;
        next->offset = (int32_t)big_endian(types + TYPE_SIZE * type, 4);
        set_abbreviation(next, (Span){names + name, counts[CHARACTERS] - name});
        if (next->offset <= -DAY || next->offset >= DAY)
            return false;
    }
    return true;
}

/* [+-]h[:mm[:ss]] */
static bool take_duration(Scanner *s, int32_t *seconds)
{
    bool negative = !take(s, '+') && take(s, '-');
    Part hours = take_number(s, 3);
    *seconds = hours.value * HOUR;
    for (int unit = MINUTE; unit > 0 && take(s, ':'); unit /= MINUTE)
        *seconds += take_number(s, 2).value * unit;
    *seconds *= negative ? -1 : 1;
    return hours.digits > 0;
}

/* "CET-1" or "<+03>-3". POSIX counts offsets to the west. */
static void take_type(Scanner *s, int32_t usual_offset, Transition *type)
{
    Span name = take_word(s), rest = span_between(s->at, s->end);
    if (span_take(&rest, "<")) {
        name = span_cut(&rest, '>');
        s->at = rest.start;
    }
    set_abbreviation(type, name);
    int32_t west;
    type->offset = take_duration(s, &west) ? -west : usual_offset;
}

static bool take_change(Scanner *s, Change *change)
{
    change->month = take(s, ',') && take(s, 'M') ? take_number(s, 2).value : -1;
    change->week = take(s, '.') ? take_number(s, 1).value : -1;
    change->weekday = take(s, '.') ? take_number(s, 1).value : -1;
    change->time = 2 * HOUR;
    return change->month >= 1 && change->month <= 12 && change->week >= 1 && change->weekday >= 0 &&
           (!take(s, '/') || take_duration(s, &change->time));
}

static int64_t local_time_of(const Change *change, int year)
{
    int64_t first = civil_to_days((Civil){year, change->month, 1});
    int day = 1 + (change->weekday - weekday_of(first) + 7) % 7 + 7 * (change->week - 1);
    while (!civil_exists((Civil){year, change->month, day}))
        day -= 7;
    return (first + day - 1) * DAY + change->time;
}

/* A rule without changes by month leaves the last transition in force. */
static void apply_rule(Zone *zone, Span rule)
{
    Scanner s = {.at = rule.start, .end = span_end(rule)};
    Transition types[2]; /* standard time, summer time */
    Change ends[2];      /* of each */
    take_type(&s, 0, &types[0]);
    take_type(&s, types[0].offset + HOUR, &types[1]);
    int64_t last = zone->count > 1 ? zone->transitions[zone->count - 1].start : 0;
    if (!take_change(&s, &ends[0]) || !take_change(&s, &ends[1]) || last < INT32_MIN ||
        last > INT64_C(1) << 37)
        return;
    int first_year = civil_from_days(last / DAY).year;
    for (int k = 0; k < 2 * RULE_YEARS; k++) {
        int ending = (k + (ends[0].month > ends[1].month)) % 2;
        Transition next = types[!ending];
        next.start = local_time_of(&ends[ending], first_year + k / 2) - types[ending].offset;
        if (next.start > zone->transitions[zone->count - 1].start)
            zone->transitions[zone->count++] = next;
    }
    zone->cyclic = true;
}

/* The first block is there for old readers, with times of four bytes. */
static bool read_tzif(Zone *zone, Span file, Arena *arena, Problem *problem)
{
    size_t counts[COUNTS];
    const char *block = take_block(&file, 4, counts) ? take_block(&file, 8, counts) : NULL;
    if (block && counts[LEAPS] > 0) {
        Span plain = span_of(zone->name);
        bool has_twin = span_take(&plain, "right/");
        return FAIL_USAGE(problem,
                          "the time zone \"%.60s\" counts leap seconds, which dates here do not "
                          "have; give one without them, such as %.60s",
                          zone->name, has_twin ? plain.start : "Europe/Berlin");
    }
    if (block) {
        zone->transitions =
            arena_get(arena, 1 + counts[TIMES] + (size_t)2 * RULE_YEARS, sizeof(Transition));
        if (!zone->transitions)
            return FAIL_MEMORY(problem);
        if (read_transitions(zone, block, counts)) {
            span_take(&file, "\n");
            apply_rule(zone, span_cut(&file, '\n'));
            return true;
        }
    }
    return FAIL_USAGE(problem,
                      "the system has no time zone \"%.60s\"; give a name such as Europe/Berlin or "
                      "America/New_York, or an offset such as UTC-07:00",
                      zone->name);
}

/* Empty if there is no such file. A name may come from a saved table, so it must stay within the
 * database. */
static Span read_file(const char *name, char *bytes)
{
    const char *folder = getenv("TZDIR");
    char path[1024];
    int length = snprintf(path, sizeof path, "%s/%s",
                          folder && folder[0] ? folder : "/usr/share/zoneinfo", name);
    FILE *file = length < (int)sizeof path && !strstr(name, "..") ? fopen(path, "rb") : NULL;
    if (!file)
        return (Span){"", 0};
    Span contents = {bytes, fread(bytes, 1, LARGEST_FILE, file)};
    fclose(file);
    return contents;
}

const Zone *zone_load(const char *name, Arena *arena, Problem *problem)
{
    Zone *zone = arena_zeroed(arena, 1, sizeof *zone);
    Transition *fixed = arena_zeroed(arena, 1, sizeof *fixed);
    char *bytes = zone && fixed && (zone->name = arena_text(arena, span_of(name)))
                      ? memory_resize(NULL, LARGEST_FILE, 1)
                      : NULL;
    if (!bytes) {
        (void)FAIL_MEMORY(problem);
        return NULL;
    }
    Scanner s = {.at = name, .end = name + strlen(name)};
    bool loaded = take_offset(&s, &fixed->offset) && s.at == s.end && !s.impossible;
    zone->transitions = fixed;
    zone->count = loaded;
    loaded = loaded || read_tzif(zone, read_file(name, bytes), arena, problem);
    free(bytes);
    return loaded ? zone : NULL;
}
