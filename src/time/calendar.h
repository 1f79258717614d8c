/* The Gregorian calendar, in UTC and without leap seconds. Instants are seconds since 1970. */
#ifndef TIME_CALENDAR_H
#define TIME_CALENDAR_H

#include "text/exact.h"

enum { MINUTE = 60, HOUR = 3600, DAY = 86400, WEEK = 7 * DAY, DAYS_IN_400_YEARS = 146097 };

typedef struct {
    int year, month, day; /* month and day from 1 */
} Civil;

bool civil_exists(Civil civil);
int64_t civil_to_days(Civil civil);
Civil civil_from_days(int64_t days);

/* Of a day counted from 1970; 0 is Sunday. */
static inline int weekday_of(int64_t days)
{
    return (int)((days % 7 + 11) % 7);
}

/* The day of an instant, and how far into that day it is. */
Civil civil_of(Exact instant, Exact *time_of_day);

/* Months since January of year 0. */
static inline int64_t civil_months(Civil civil)
{
    return 12 * (int64_t)civil.year + civil.month - 1;
}

/* The same day and time some months on. A month's last day stays the last, and so does a day that
 * the new month is too short for. */
Exact add_months(Exact instant, int64_t months);

#endif
