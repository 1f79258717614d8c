/* Dates as the user's options say they are written. */
#include "time/calendar.h"
#include "time/date_format.h"

#include <string.h>

/* A day that is named without a time starts when it starts, even where midnight is skipped or
 * repeated. */
DateStatus date_apply_zone(Date *date, const Zone *zone)
{
    int32_t offsets[2];
    if (date->abbreviation.length > 0) {
        if (!zone || !zone_offset_of_name(zone, date->abbreviation, date->seconds, offsets))
            return DATE_UNKNOWN_ZONE;
        date->seconds -= offsets[0];
        return DATE_VALID;
    }
    if (!zone || date->zoned || date->clock)
        return DATE_VALID;
    int count = zone_offsets_of_local(zone, date->seconds, offsets);
    date->seconds -= offsets[0];
    if (count == 1 || !date->timed)
        return DATE_VALID;
    return count == 0 ? DATE_SKIPPED : DATE_REPEATED;
}

DateStatus date_read_styled(Span text, const DateStyle *style, Date *date)
{
    /* A spreadsheet takes 2020.10 for a number, and saves it as 2020.1. */
    char whole[sizeof "2020.10"];
    if (style->decimal_months && text.length + 2 == sizeof whole &&
        text.start[text.length - 2] == '.') {
        memcpy(whole, text.start, text.length);
        whole[text.length] = '0';
        text = (Span){whole, text.length + 1};
    }
    DateStatus status =
        style->format ? date_format_read(text, style->format, style->leap, date) : DATE_NONE;
    if (status == DATE_NONE && (!style->format || style->lenient))
        status = date_read(text, style->order, date);
    return status == DATE_VALID ? date_apply_zone(date, style->zone) : status;
}

int64_t date_style_cycle(const DateStyle *style, bool clock)
{
    const char *format = style->format;
    if (clock)
        return !format || date_format_has(format, "HI") ? DAY
               : date_format_has(format, "M")           ? HOUR
                                                        : MINUTE;
    return format && !style->zone && !date_format_has(format, "Yys")
               ? (int64_t)(365 + style->leap) * DAY
               : 0;
}

const char *cycle_name(int64_t cycle)
{
    return cycle > DAY     ? "New Year"
           : cycle == DAY  ? "midnight"
           : cycle == HOUR ? "the hour"
                           : "the minute";
}

/* The years around 1972 lack 29 February, which moves the days after it unless %j counts them. */
int64_t date_style_cycles(const DateStyle *style, bool clock, double t, int64_t count)
{
    if (!style->leap || count == 0)
        return count * date_style_cycle(style, clock);
    return (int64_t)((count > 0 ? 366 : -365) - date_style_past_leap_day(style, t)) * DAY;
}

bool date_style_past_leap_day(const DateStyle *style, double t)
{
    return style->leap && t >= LEAP_YEAR_START + 60.0 * DAY && !date_format_has(style->format, "j");
}
