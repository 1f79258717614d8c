#include "time/calendar.h"

/* Years are counted from March, which puts the leap day last, and from the year -40000, which keeps
 * every count positive. */
enum { YEAR_SHIFT = 40000, DAYS_TO_1970 = 719468 + 100 * DAYS_IN_400_YEARS };

static int days_in_month(int year, int month)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return lengths[month - 1] +
           (month == 2 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

bool civil_exists(Civil civil)
{
    return civil.month >= 1 && civil.month <= 12 && civil.day >= 1 &&
           civil.day <= days_in_month(civil.year, civil.month);
}

static uint32_t days_before_year(uint32_t year)
{
    return 365 * year + year / 4 - year / 100 + year / 400;
}

/* From March, months run 31 30 31 30 31: 153 days in five. */
static uint32_t days_before_month(uint32_t month)
{
    return (153 * month + 2) / 5;
}

int64_t civil_to_days(Civil civil)
{
    bool early = civil.month < 3;
    uint32_t days = days_before_year((uint32_t)(civil.year + YEAR_SHIFT - early)) +
                    days_before_month((uint32_t)(civil.month + (early ? 9 : -3)));
    return (int64_t)days + civil.day - 1 - DAYS_TO_1970;
}

/* Every fourth century is a day longer than the others, and so is every fourth year. */
Civil civil_from_days(int64_t days)
{
    uint32_t quarters = 4 * (uint32_t)(days + DAYS_TO_1970) + 3;
    uint32_t century = quarters / DAYS_IN_400_YEARS;
    quarters = quarters % DAYS_IN_400_YEARS | 3;
    uint32_t year = 100 * century + quarters / 1461, in_year = quarters % 1461 / 4;
    uint32_t month = (5 * in_year + 2) / 153;
    return (Civil){(int)year - YEAR_SHIFT + (month >= 10), (int)month + (month >= 10 ? -9 : 3),
                   (int)(in_year - days_before_month(month)) + 1};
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
    bool last = civil.day == days_in_month(civil.year, civil.month);
    months += civil_months(civil) + (int64_t)12 * YEAR_SHIFT;
    civil.year = (int)(months / 12) - YEAR_SHIFT;
    civil.month = (int)(months % 12) + 1;
    int length = days_in_month(civil.year, civil.month);
    if (last || civil.day > length)
        civil.day = length;
    return EXACT_ONE * (Exact)civil_to_days(civil) * DAY + time_of_day;
}
