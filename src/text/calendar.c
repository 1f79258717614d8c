#include "text/calendar.h"

/* Years are counted from March, which puts the leap day last, and from the year -400, which keeps
 * every count positive. */
enum { DAYS_IN_400_YEARS = 146097, YEAR_SHIFT = 400, DAYS_TO_1970 = 719468 + DAYS_IN_400_YEARS };

int days_in_month(int year, int month)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return lengths[month - 1] +
           (month == 2 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

static int64_t days_before_year(int64_t year)
{
    return 365 * year + year / 4 - year / 100 + year / 400;
}

/* From March, months run 31 30 31 30 31: 153 days in five. */
static int days_before_month(int month)
{
    return (153 * month + 2) / 5;
}

int64_t civil_to_days(Civil civil)
{
    int64_t year = civil.year + YEAR_SHIFT - (civil.month < 3);
    return days_before_year(year) + days_before_month((civil.month + 9) % 12) + civil.day - 1 -
           DAYS_TO_1970;
}

Civil civil_from_days(int64_t days)
{
    days += DAYS_TO_1970;
    int64_t year = (days + 2) * 400 / DAYS_IN_400_YEARS;
    year -= days_before_year(year) > days;
    int in_year = (int)(days - days_before_year(year));
    int month = (5 * in_year + 2) / 153;
    return (Civil){(int)year - YEAR_SHIFT + (month >= 10), (month + 2) % 12 + 1,
                   in_year - days_before_month(month) + 1};
}

Civil civil_of(Exact instant, Exact *time_of_day)
{
    int64_t seconds;
    exact_split(instant, &seconds);
    int64_t days = seconds / DAY - (seconds % DAY < 0);
    *time_of_day = instant - EXACT_ONE * (Exact)days * DAY;
    return civil_from_days(days);
}

Exact add_months(Exact instant, int64_t months)
{
    Exact time_of_day;
    Civil civil = civil_of(instant, &time_of_day);
    months += civil_months(civil) + (int64_t)12 * YEAR_SHIFT;
    civil.year = (int)(months / 12) - YEAR_SHIFT;
    civil.month = (int)(months % 12) + 1;
    int length = days_in_month(civil.year, civil.month);
    if (civil.day > length)
        civil.day = length;
    return EXACT_ONE * (Exact)civil_to_days(civil) * DAY + time_of_day;
}
