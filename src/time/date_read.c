#include "time/calendar.h"
#include "time/scanner.h"

enum { NO_YEAR = -100000, FURTHEST_YEAR = 30000 };

static inline Part take_part(Scanner *s)
{
    return s->at < s->end && is_letter(*s->at) ? take_month_name(s) : take_number(s, 9);
}

static bool is_name(Part part)
{
    return part.digits == 0 && part.value > 0;
}

static bool is_short(Part part)
{
    return part.digits == 1 || part.digits == 2;
}

/* Punctuation between parts, as one character; a space stands for "." or "," with spaces too. */
static inline char take_joint(Scanner *s)
{
    char joint = '\0';
    if (s->at < s->end && (*s->at == '-' || *s->at == '/' || *s->at == '.' || *s->at == ','))
        joint = *s->at++;
    if (joint != '-' && joint != '/' && take_spaces(s))
        joint = ' ';
    return joint;
}

static int full_year(Part year)
{
    if (year.digits == 2)
        return year_of_two_digits(year.value);
    return year.digits == 4 ? year.value : NO_YEAR;
}

DateOrder date_only_order(unsigned orders)
{
    for (DateOrder order = ORDER_DMY; order <= ORDER_YMD; order++)
        if (orders == 1U << order)
            return order;
    return ORDER_UNKNOWN;
}

static Civil in_order(const Part parts[3], DateOrder order)
{
    if (order == ORDER_YMD)
        return (Civil){full_year(parts[0]), parts[1].value, parts[2].value};
    bool month_first = order == ORDER_MDY;
    return (Civil){full_year(parts[2]), parts[!month_first].value, parts[month_first].value};
}

/* Three numbers, of which the first is no year of four digits. With dots and such a year at the
 * end, the day comes first unless the order says otherwise. */
static Civil order_parts(Scanner *s, const Part parts[3], char joint, DateOrder order, Date *date)
{
    bool full = parts[2].digits == 4;
    for (DateOrder each = ORDER_DMY; each <= ORDER_YMD; each++) {
        Civil civil = in_order(parts, each);
        if (civil.year != NO_YEAR && civil.month <= 12 && civil.day <= 31 &&
            (full || (civil.month > 0 && civil.day > 0)))
            date->orders |= 1U << each;
    }
    date->needs_order = joint != '.' || !full;
    if (order == ORDER_YMD && full)
        order = ORDER_UNKNOWN;
    if (order == ORDER_UNKNOWN)
        order = date->needs_order ? date_only_order(date->orders) : ORDER_DMY;
    s->ambiguous =
        order == ORDER_UNKNOWN && date->orders != 0 && (!full || parts[0].value != parts[1].value);
    return in_order(parts, order);
}

/* The year is NO_YEAR if the parts are not those of a date. */
static Civil from_three_parts(Scanner *s, const Part parts[3], const char joints[2],
                              DateOrder order, Date *date)
{
    bool regular = joints[0] == joints[1] && joints[0] != ' ' && joints[0] != ',';
    if (regular && parts[0].digits == 4 && (is_short(parts[1]) || is_name(parts[1])) &&
        is_short(parts[2]))
        return (Civil){parts[0].value, parts[1].value, parts[2].value};
    if (regular && order == ORDER_YMD && parts[0].digits == 2 && is_short(parts[2]) &&
        (is_short(parts[1]) || is_name(parts[1])))
        return in_order(parts, ORDER_YMD);
    bool year_last = parts[2].digits == 4 || (regular && parts[2].digits == 2);
    if (year_last && is_short(parts[0]) && is_name(parts[1]))
        return (Civil){full_year(parts[2]), parts[1].value, parts[0].value};
    if (year_last && is_name(parts[0]) && is_short(parts[1]))
        return (Civil){full_year(parts[2]), parts[0].value, parts[1].value};
    if (year_last && regular && is_short(parts[0]) && is_short(parts[1]))
        return order_parts(s, parts, joints[0], order, date);
    return (Civil){NO_YEAR, 0, 0};
}

static Civil from_two_parts(const Part parts[2], char joint)
{
    bool dashed = joint == '-' || joint == '/';
    if (parts[0].digits == 4 && (is_name(parts[1]) || (dashed && is_short(parts[1]))))
        return (Civil){parts[0].value, parts[1].value, 1};
    if (parts[1].digits == 4 && (is_name(parts[0]) || (dashed && is_short(parts[0]))))
        return (Civil){parts[1].value, parts[0].value, 1};
    return (Civil){NO_YEAR, 0, 0};
}

static Civil take_day(Scanner *s, Part first, DateOrder order, Date *date)
{
    if (first.digits == 8 && s->at < s->end && *s->at == 'T')
        return (Civil){first.value / 10000, first.value / 100 % 100, first.value % 100};
    Part parts[3] = {first};
    char joints[2];
    joints[0] = take_joint(s);
    parts[1] = take_part(s);
    if (!joints[0])
        return (Civil){NO_YEAR, 0, 0};
    date->months = s->at == s->end;
    if (date->months)
        return from_two_parts(parts, joints[0]);
    joints[1] = take_joint(s);
    parts[2] = take_part(s);
    return from_three_parts(s, parts, joints, order, date);
}

/* What follows the hour. A clock alone may run past 24 hours, as a stopwatch does. */
static bool take_time(Scanner *s, int hour, Date *date)
{
    bool colons = take(s, ':');
    Part minute = take_number(s, 2), second = {0, 2};
    if (colons ? take(s, ':') : s->at < s->end && is_digit(*s->at)) {
        second = take_number(s, 2);
        take_fraction(s, date);
    }
    if (minute.digits != 2 || second.digits != 2)
        return false;
    if (s->at < s->end)
        take_meridiem(s, &hour);
    int64_t seconds = (int64_t)hour * HOUR + (int64_t)minute.value * MINUTE + second.value;
    s->impossible |= minute.value > 59 || second.value > 59 ||
                     (!date->clock && seconds + (date->fraction > 0) > DAY);
    date->seconds += seconds;
    date->timed = true;
    return true;
}

static bool take_clock(Scanner *s, int hour, bool negative, Date *date)
{
    date->clock = true;
    if (!take_time(s, hour, date))
        return false;
    if (negative)
        negate_time(date);
    return true;
}

/* ISO 8601's year with a sign and five digits, which the edge of a bin may need. */
static Civil take_expanded_day(Scanner *s, Part year, bool negative)
{
    int month = take(s, '-') ? take_number(s, 2).value : -1,
        day = take(s, '-') ? take_number(s, 2).value : -1;
    bool regular = year.digits == 5 && year.value <= FURTHEST_YEAR && month >= 0 && day >= 0;
    return (Civil){regular ? (negative ? -year.value : year.value) : NO_YEAR, month, day};
}

/* Enters the day, and reads the time and zone after it. */
static bool finish_date(Scanner *s, Civil civil, Date *date)
{
    if (civil.year == NO_YEAR)
        return false;
    if (!civil_exists(civil))
        s->impossible = true;
    else
        date->seconds = civil_to_days(civil) * DAY;
    if (s->at == s->end)
        return true;
    bool marked = take(s, 'T') || take(s, 't') || take(s, '_');
    if (!marked && take_joint(s) != ' ')
        return false;
    Part hour = take_number(s, 2);
    if (hour.digits == 0) /* "2024-03-31 UTC" */
        return !marked && s->at < s->end && is_letter(*s->at) && take_zone(s, date) && date->zoned;
    if (!marked && (s->at == s->end || *s->at != ':'))
        return false;
    return take_time(s, hour.value, date) && (s->at == s->end || take_zone(s, date));
}

/* The Monday of a week as ISO 8601 counts them: the first has 4 January in it. */
static Civil first_day_of_week(int year, int week)
{
    int64_t fourth = civil_to_days((Civil){year, 1, 4});
    int64_t monday = fourth - (weekday_of(fourth) + 6) % 7 + 7 * (int64_t)(week - 1);
    return civil_from_days(monday + 3).year == year ? civil_from_days(monday) : (Civil){year, 0, 0};
}

/* Periods as statistical offices write them: 2024Q1, 2024-Q1, 2024 Q1, Q1 2024, 2024M03, 2024-W09.
 */
static Civil read_period(Scanner s, Date *date)
{
    Part year = take_number(&s, 4);
    bool spaced = year.digits > 0 && take_joint(&s) == ' ';
    bool quarter = take(&s, 'Q') || take(&s, 'q'), plain = !quarter && year.digits > 0 && !spaced;
    bool month = plain && (take(&s, 'M') || take(&s, 'm')), week = plain && !month && take(&s, 'W');
    Part number = take_number(&s, quarter ? 1 : 2);
    if (year.digits == 0 && take_joint(&s))
        year = take_number(&s, 4);
    if (year.digits != 4 || number.digits == 0 || s.at != s.end || !(quarter || month || week))
        return (Civil){NO_YEAR, 0, 0};
    if (week)
        return first_day_of_week(year.value, number.value);
    date->months = quarter ? 3 : 1;
    return (Civil){year.value, date->months * (number.value - 1) + 1, 1};
}

bool date_may_start(Span word)
{
    Scanner s = {.at = word.start, .end = span_end(word)};
    if (word.length == 0 || !is_letter(word.start[0]))
        return word.length > 0 &&
               (is_digit(word.start[0]) || word.start[0] == '-' || word.start[0] == '+');
    return (word.start[0] | 0x20) == 'q' || take_month_name(&s).value > 0 || take_weekday(&s);
}

DateStatus date_read(Span text, DateOrder order, Date *date)
{
    Scanner s = {.at = text.start, .end = span_end(text)};
    *date = (Date){0};
    Civil period = text.length <= sizeof "2024-W09" ? read_period(s, date) : (Civil){NO_YEAR, 0, 0};
    if (period.year != NO_YEAR) {
        s.at = s.end;
        return finish_date(&s, period, date) && !s.impossible ? DATE_VALID : DATE_IMPOSSIBLE;
    }
    date->weekday = text.length > 0 && is_letter(*s.at) && take_weekday(&s);
    if (date->weekday && take_joint(&s) != ' ')
        return DATE_NONE;
    bool negative = take(&s, '-'), has_sign = negative || take(&s, '+');
    Part first = take_part(&s);
    bool read;
    if (first.digits > 0 && s.at < s.end && *s.at == ':')
        read = take_clock(&s, first.value, negative, date);
    else
        read = first.value >= 0 && finish_date(&s,
                                               has_sign ? take_expanded_day(&s, first, negative)
                                                        : take_day(&s, first, order, date),
                                               date);
    if (!read || s.at != s.end || (date->weekday && date->clock))
        return DATE_NONE;
    if (s.ambiguous)
        return DATE_AMBIGUOUS;
    return s.impossible ? DATE_IMPOSSIBLE : DATE_VALID;
}

const char *date_scan_iso(const char *text, const char *end, Date *date)
{
    static const char pattern[] = "0000-00-00T00:00:00";
    enum { SIZE = sizeof pattern - 1, JOINT = 10 };
    if (end - text < SIZE || (text[JOINT] != 'T' && text[JOINT] != ' '))
        return NULL;
    int digit[SIZE];
    bool regular = true;
#pragma GCC unroll 19
    for (int i = 0; i < SIZE; i++) {
        digit[i] = (unsigned char)(text[i] - pattern[i]);
        regular &= i == JOINT || digit[i] <= (pattern[i] == '0' ? 9 : 0);
    }
    Civil civil = {1000 * digit[0] + 100 * digit[1] + 10 * digit[2] + digit[3],
                   10 * digit[5] + digit[6], 10 * digit[8] + digit[9]};
    int hour = 10 * digit[11] + digit[12];
    if (!regular || !civil_exists(civil) || hour > 23 || digit[14] > 5 || digit[17] > 5)
        return NULL;
    int seconds = hour * HOUR + (10 * digit[14] + digit[15]) * MINUTE + 10 * digit[17] + digit[18];
    *date = (Date){.seconds = civil_to_days(civil) * DAY + seconds, .timed = true};
    Scanner s = {.at = text + SIZE, .end = end};
    if (s.at < end && *s.at == '.')
        take_fraction(&s, date);
    date->zoned = take(&s, 'Z');
    return s.at;
}
