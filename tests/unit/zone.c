/* Expected offsets come from the C library's localtime_r, which reads the same database. */
#include "time/zone.h"
#include "support.h"
#include "time/calendar.h"

#include <stdlib.h>
#include <time.h>

static int64_t libc_local_time(time_t instant)
{
    struct tm parts;
    localtime_r(&instant, &parts);
    int seconds = parts.tm_hour * HOUR + parts.tm_min * MINUTE + parts.tm_sec;
    return civil_to_days((Civil){parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday}) * DAY +
           seconds;
}

static void compare_at(const Zone *zone, int64_t instant)
{
    int32_t offsets[2], offset = zone_offset(zone, instant);
    EXPECT(instant + offset == libc_local_time(instant), "%s at %lld", zone->name,
           (long long)instant);
    EXPECT(zone_offsets_of_local(zone, instant + offset, offsets) > 0 &&
               (offsets[0] == offset || offsets[1] == offset),
           "%s back from %lld", zone->name, (long long)instant);
}

/* Both hemispheres, changes of half an hour, at midnight and by negative summer time, and a day
 * that was left out. Without a database, each name must be refused. */
START_TEST(zones_agree_with_localtime)
{
    static const char *const names[] = {
        "Europe/Berlin",    "America/New_York", "Australia/Lord_Howe",
        "America/Santiago", "Europe/Dublin",    "Pacific/Apia",
        "Asia/Kolkata",     "America/Nuuk",     "Africa/Casablanca"};
    for (size_t i = 0; i < LENGTH(names); i++) {
        Arena arena = {0};
        Problem problem;
        const Zone *zone = zone_load(names[i], &arena, &problem);
        setenv("TZ", names[i], 1);
        tzset();
        ck_assert(zone || libc_local_time(1700000000) == 1700000000);
        for (size_t k = 1; zone && k < zone->count; k++) {
            compare_at(zone, zone->transitions[k].start - 1);
            compare_at(zone, zone->transitions[k].start);
        }
        for (int64_t instant = -4000000000; zone && instant < 100000000000; instant += 23456789)
            compare_at(zone, instant);
        arena_free(&arena);
    }
    unsetenv("TZ");
    tzset();
}
END_TEST

TEST_CASE(zone)
{
    tcase_add_test(tests, zones_agree_with_localtime);
}
