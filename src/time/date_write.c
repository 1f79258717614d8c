#include "time/calendar.h"
#include "time/date.h"

static char *two_digits(char *out, uint32_t value, char after)
{
    out[0] = (char)('0' + value / 10);
    out[1] = (char)('0' + value % 10);
    out[2] = after;
    return out + 3;
}

static char *minutes_on(char *out, uint32_t seconds, uint64_t fraction, int places)
{
    out = two_digits(out, seconds / MINUTE, ':');
    return fraction_write(two_digits(out, seconds % MINUTE, '.') - 1, fraction, places);
}

char *date_write(char *out, Exact instant, int places, bool zoned)
{
    int64_t seconds;
    uint64_t fraction = exact_split(instant, &seconds);
    int64_t days = seconds / DAY - (seconds % DAY < 0);
    uint32_t time = (uint32_t)(seconds - days * DAY);
    Civil civil = civil_from_days(days);
    if (civil.year < 0 || civil.year > 9999) { /* the expanded form of ISO 8601 */
        *out++ = civil.year < 0 ? '-' : '+';
        out = digits_write(out, (uint64_t)(civil.year < 0 ? -civil.year : civil.year), 5);
    } else {
        out = digits_write(out, (uint64_t)civil.year, 4);
    }
    *out++ = '-';
    out = two_digits(out, (uint32_t)civil.month, '-');
    out = two_digits(out, (uint32_t)civil.day, 'T');
    if (places == DATE_ONLY && time == 0 && fraction == 0)
        return out - 1;
    out = minutes_on(two_digits(out, time / HOUR, ':'), time % HOUR, fraction, places);
    if (zoned)
        *out++ = 'Z';
    return out;
}

char *date_write_local(char *out, Exact instant, int places, const Zone *zone)
{
    int64_t seconds;
    exact_split(instant, &seconds);
    int32_t offset = zone_offset(zone, seconds);
    uint32_t size = (uint32_t)(offset < 0 ? -offset : offset);
    out = date_write(out, instant + EXACT_ONE * offset, places == DATE_ONLY ? 0 : places, false);
    *out++ = offset < 0 ? '-' : '+';
    out = two_digits(two_digits(out, size / HOUR, ':'), size % HOUR / MINUTE, ':');
    return (size % MINUTE ? two_digits(out, size % MINUTE, ':') : out) - 1;
}

char *clock_write(char *out, Exact since_midnight, int places)
{
    if (since_midnight < 0) {
        *out++ = '-';
        since_midnight = -since_midnight;
    }
    int64_t seconds;
    uint64_t fraction = exact_split(since_midnight, &seconds);
    uint64_t hours = (uint64_t)seconds / HOUR;
    int count = 2;
    for (uint64_t rest = hours / 100; rest > 0; rest /= 10)
        count++;
    out = digits_write(out, hours, count);
    *out++ = ':';
    return minutes_on(out, (uint32_t)(seconds % HOUR), fraction, places);
}
