#include "text/powers.h"
#include "time/calendar.h"
#include "time/date.h"

enum { NO_YEAR = -100000, FURTHEST_YEAR = 30000 };

typedef struct {
    const char *at, *end;
    bool impossible, ambiguous;
} Scanner;

/* A run of digits or a month's name. `digits` is 0 for a name; `value` is -1 for neither. */
typedef struct {
    int value, digits;
} Part;

static inline bool take(Scanner *s, char c)
{
    if (s->at == s->end || *s->at != c)
        return false;
    s->at++;
    return true;
}

static bool take_spaces(Scanner *s)
{
    const char *before = s->at;
    while (s->at < s->end && is_blank(*s->at))
        s->at++;
    return s->at > before;
}

static inline Part take_number(Scanner *s, int most)
{
    Part part = {0, 0};
    for (; part.digits < most && s->at < s->end && is_digit(*s->at); part.digits++)
        part.value = part.value * 10 + (*s->at++ - '0');
    return part.digits ? part : (Part){-1, 0};
}

static Span take_word(Scanner *s)
{
    const char *start = s->at;
    while (s->at < s->end && is_letter(*s->at))
        s->at++;
    return span_between(start, s->at);
}

static Part take_month_name(Scanner *s)
{
    static const char *const names[] = {"january",   "february", "march",    "april",
                                        "may",       "june",     "july",     "august",
                                        "september", "october",  "november", "december"};
    Span word = take_word(s);
    for (int month = 0; month < 12 && word.length >= 3; month++) {
        Span name = span_of(names[month]);
        if (word.length <= name.length && span_equal_folded(word, (Span){name.start, word.length}))
            return (Part){month + 1, 0};
    }
    return (Part){-1, 0};
}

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

/* Two digits mean 1969 to 2068, as in POSIX. */
static int full_year(Part year)
{
    if (year.digits == 2)
        return year.value + (year.value < 69 ? 2000 : 1900);
    return year.digits == 4 ? year.value : NO_YEAR;
}

/* Day and month as numbers, with the year last. Dots mean day first unless told otherwise. */
static Civil order_parts(Scanner *s, const Part parts[3], char joint, DateOrder order, Date *date)
{
    int first = parts[0].value, second = parts[1].value;
    if (parts[2].digits == 4 && (first > 12) != (second > 12))
        date->shows = first > 12 ? ORDER_DMY : ORDER_MDY;
    date->needs_order = joint != '.' || parts[2].digits != 4;
    if (order == ORDER_UNKNOWN)
        order = date->needs_order ? date->shows : ORDER_DMY;
    s->ambiguous =
        order == ORDER_UNKNOWN && (parts[2].digits == 2 || (first != second && first <= 12));
    int year = full_year(parts[2]);
    return order == ORDER_MDY ? (Civil){year, first, second} : (Civil){year, second, first};
}

/* The year is NO_YEAR if the parts are not those of a date. */
static Civil from_three_parts(Scanner *s, const Part parts[3], const char joints[2],
                              DateOrder order, Date *date)
{
    bool regular = joints[0] == joints[1] && joints[0] != ' ' && joints[0] != ',';
    if (regular && parts[0].digits == 4 && (is_short(parts[1]) || is_name(parts[1])) &&
        is_short(parts[2]))
        return (Civil){parts[0].value, parts[1].value, parts[2].value};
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
    date->month_only = s->at == s->end;
    if (date->month_only)
        return from_two_parts(parts, joints[0]);
    joints[1] = take_joint(s);
    parts[2] = take_part(s);
    return from_three_parts(s, parts, joints, order, date);
}

static void take_fraction(Scanner *s, Date *date)
{
    if (s->end - s->at < 2 || (*s->at != '.' && *s->at != ',') || !is_digit(s->at[1]))
        return;
    int places = 0;
    for (s->at++; s->at < s->end && is_digit(*s->at); s->at++) {
        if (places < EXACT_PLACES) {
            date->fraction = date->fraction * 10 + (uint64_t)(*s->at - '0');
            places++;
        }
    }
    date->fraction *= whole_powers[EXACT_PLACES - places];
}

/* Applies an AM or PM, if one follows. */
static void take_meridiem(Scanner *s, int *hour)
{
    Scanner ahead = *s;
    take_spaces(&ahead);
    Span word = take_word(&ahead);
    bool afternoon = span_equal_folded(word, (Span){"pm", 2});
    if (!afternoon && !span_equal_folded(word, (Span){"am", 2}))
        return;
    s->at = ahead.at;
    s->impossible |= *hour < 1 || *hour > 12;
    *hour = *hour % 12 + (afternoon ? 12 : 0);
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
    return true;
}

/* After a space only what cannot be a measurement counts: "12:00 -5" and "12:00 -1000" are a time
 * and a number. */
static bool take_zone(Scanner *s, Date *date)
{
    static const char *const universal[] = {"Z", "UTC", "GMT"};
    bool spaced = take_spaces(s);
    Span name = take_word(s);
    date->zoned = true;
    if (name.length > 0 && !span_among(name, universal, LENGTH(universal)))
        return false;
    if (s->at == s->end)
        return name.length > 0;
    bool west = take(s, '-');
    if (!west && !take(s, '+'))
        return false;
    Part hours = take_number(s, 2);
    bool colon = take(s, ':');
    Part minutes = take_number(s, 2);
    if (minutes.digits == 0 && !colon && !spaced)
        minutes = (Part){0, 2};
    if (hours.digits != 2 || minutes.digits != 2 || (spaced && west && !colon && hours.value > 9))
        return false;
    s->impossible |= hours.value > 23 || minutes.value > 59;
    date->seconds += (int64_t)(west ? 1 : -1) * (hours.value * HOUR + minutes.value * MINUTE);
    return true;
}

static bool take_clock(Scanner *s, int hour, bool negative, Date *date)
{
    date->clock = true;
    if (!take_time(s, hour, date))
        return false;
    if (negative) {
        date->seconds = -date->seconds - (date->fraction > 0);
        date->fraction = date->fraction ? whole_powers[EXACT_PLACES] - date->fraction : 0;
    }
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
    if (hour.digits == 0 || (!marked && (s->at == s->end || *s->at != ':')))
        return false;
    return take_time(s, hour.value, date) && (s->at == s->end || take_zone(s, date));
}

DateStatus date_read(Span text, DateOrder order, Date *date)
{
    Scanner s = {.at = text.start, .end = span_end(text)};
    *date = (Date){0};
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
    if (!read || s.at != s.end)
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
    *date = (Date){.seconds = civil_to_days(civil) * DAY + seconds};
    Scanner s = {.at = text + SIZE, .end = end};
    if (s.at < end && *s.at == '.')
        take_fraction(&s, date);
    date->zoned = take(&s, 'Z');
    return s.at;
}
