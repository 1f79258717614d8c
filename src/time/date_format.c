#include "time/date_format.h"

#include "base/buffer.h"
#include "time/calendar.h"
#include "time/scanner.h"

#include <string.h>

typedef enum {
    YEAR,
    MONTH,
    DAY_OF_MONTH,
    DAY_OF_YEAR,
    HOURS,
    MINUTES,
    SECONDS,
    QUARTER,
    QUANTITIES
} Quantity;

enum { UNSET = -1 };

typedef struct {
    char letter;
    Quantity quantity;
    int width;
} Numeral;

static const Numeral numerals[] = {{'Y', YEAR, 4},         {'y', YEAR, 2},        {'m', MONTH, 2},
                                   {'d', DAY_OF_MONTH, 2}, {'j', DAY_OF_YEAR, 3}, {'H', HOURS, 2},
                                   {'I', HOURS, 2},        {'M', MINUTES, 2},     {'S', SECONDS, 2},
                                   {'q', QUARTER, 1}};

typedef struct {
    Scanner text;
    const char *format; /* what is left of it */
    int value[QUANTITIES];
    Span meridiem;
    bool epoch;
    Date *date;
} Match;

static const Numeral *numeral_at(const char *format)
{
    for (size_t i = 0; format[0] == '%' && i < LENGTH(numerals); i++)
        if (format[1] == numerals[i].letter)
            return &numerals[i];
    return NULL;
}

/* Where fields were joined, a blank has taken the place of their separator. */
static bool is_joint(char c)
{
    return is_blank(c) || c == ',' || c == ';' || c == '|';
}

bool date_format_has(const char *format, const char *letters)
{
    for (; (format = strchr(format, '%')); format += 2)
        if (strchr(letters, format[1]))
            return true;
    return false;
}

static const char *find_fault(const char *format)
{
    for (const char *mark = format; (mark = strchr(mark, '%')); mark += 2)
        if (!mark[1] || !(numeral_at(mark) || strchr("bapfzs*%", mark[1])))
            return "has an unknown directive; use %Y %y %m %b %d %j %H %I %p %M %S %z %s or %%";
    if (!date_format_has(format, "YymbdjHIMSs"))
        return "has no part of a date or time; give one such as '%Y%m%d %H%M'";
    static const char *const rivals[] = {"Yys", "mbjqs", "djs", "HIs", "Ms", "Ss"};
    for (size_t i = 0; i < LENGTH(rivals); i++) {
        size_t uses = 0;
        for (const char *mark = format; (mark = strchr(mark, '%')); mark += 2)
            uses += strchr(rivals[i], mark[1]) != NULL;
        if (uses > 1)
            return "gives one part twice; note that %m is the month and %M the minute";
    }
    if (date_format_has(format, "M") && !date_format_has(format, "HI") &&
        date_format_has(format, "Yymbdj"))
        return "has a minute but no hour; note that %m is the month and %M the minute";
    if (date_format_has(format, "I") != date_format_has(format, "p") &&
        !date_format_has(format, "H"))
        return "needs both %I and %p for AM and PM; for a clock of 24 hours use %H";
    return NULL;
}

static void spell_out(Span text, Buffer *format)
{
    static const char *const shorthands[][2] = {
        {"%%", "%%"}, {"%F", "%Y-%m-%d"}, {"%T", "%H:%M:%S"}, {"%B", "%b"},
        {"%A", "%a"}, {"%e", "%d"},       {"%Z", "%z"}};
    while (text.length > 0) {
        size_t i = 0;
        while (i < LENGTH(shorthands) && !span_take(&text, shorthands[i][0]))
            i++;
        if (i < LENGTH(shorthands)) {
            buffer_add_text(format, shorthands[i][1]);
        } else {
            buffer_add_char(format, text.start[0]);
            text = (Span){text.start + 1, text.length - 1};
        }
    }
}

const char *date_format_prepare(Span text, Arena *arena, Problem *problem)
{
    Buffer spelled = {0};
    spell_out(span_trim(text), &spelled);
    const char *format = spelled.failed ? NULL : arena_text(arena, buffer_span(&spelled));
    buffer_free(&spelled);
    const char *fault = format ? find_fault(format) : NULL;
    if (!format)
        (void)FAIL_MEMORY(problem);
    else if (fault)
        (void)FAIL_USAGE(problem, "the date format \"%.*s\" %s", SHOWN(text), fault);
    return fault ? NULL : format;
}

size_t date_format_parts(const char *format)
{
    size_t parts = 1;
    for (; *format; format++)
        parts += is_joint(format[0]) && !is_joint(format[1]);
    return parts;
}

/* Numerals that touch, as in %H%M, share their digits from the right, because loggers and
 * spreadsheets drop leading zeros: 930 is 09:30, and 5 is 00:05. */
static bool take_numerals(Match *match)
{
    Scanner *s = &match->text;
    const Numeral *first = numeral_at(match->format), *numeral;
    int width = 0, digits = 0;
    for (const char *next = match->format; (numeral = numeral_at(next)); next += 2)
        width += numeral->width;
    while (digits < width && digits < s->end - s->at && is_digit(s->at[digits]))
        digits++;
    int lost = width - digits;
    bool may_lose = first->quantity >= HOURS || lost < first->width;
    if (digits == 0 || (lost > 0 && (first->letter == 'Y' || !may_lose)))
        return false;
    for (; (numeral = numeral_at(match->format)); match->format += 2) {
        int value = lost < numeral->width ? take_number(s, numeral->width - lost).value : 0;
        lost = lost < numeral->width ? 0 : lost - numeral->width;
        match->value[numeral->quantity] =
            numeral->letter == 'y' ? year_of_two_digits(value) : value;
    }
    if (match->format[-1] == 'S' && s->at < s->end && *s->at != match->format[0])
        take_fraction(s, match->date);
    return true;
}

static bool take_epoch(Match *match)
{
    Scanner *s = &match->text;
    Date *date = match->date;
    bool negative = take(s, '-');
    const char *start = s->at;
    for (; s->at < s->end && is_digit(*s->at); s->at++)
        if (!s->impossible && (date->seconds = date->seconds * 10 + (*s->at - '0')) > 250000000000)
            s->impossible = true;
    match->epoch = date->zoned = s->at > start;
    take_fraction(s, date);
    if (negative)
        negate_time(date);
    return match->epoch;
}

static bool take_directive(Match *match, char letter)
{
    Scanner *s = &match->text;
    switch (letter) {
    case 'b':
        return (match->value[MONTH] = take_month_name(s).value) > 0;
    case 'a':
        return take_weekday(s);
    case 'p':
        match->meridiem = take_word(s);
        return match->meridiem.length > 0;
    case 'f':
        take_decimals(s, match->date);
        return true;
    case '*':
        s->at = s->end;
        return true;
    case 'z':
        return take_zone(s, match->date);
    case 's':
        return take_epoch(match);
    default:
        return take(s, letter);
    }
}

static bool take_next(Match *match)
{
    Scanner *s = &match->text;
    if (numeral_at(match->format))
        return take_numerals(match);
    char c = *match->format++;
    if (c == '%')
        return take_directive(match, *match->format++);
    if (!is_joint(c))
        return take(s, c);
    const char *before = s->at;
    for (match->format--; is_joint(*match->format); match->format++) {
        take(s, *match->format);
        take_spaces(s);
    }
    return s->at > before;
}

static int value_or(const Match *match, Quantity quantity, int otherwise)
{
    return match->value[quantity] == UNSET ? otherwise : match->value[quantity];
}

static void add_day(Match *match, bool leap)
{
    const int *value = match->value;
    Date *date = match->date;
    Civil civil = {value_or(match, YEAR, leap ? 1972 : 1970),
                   value_or(match, MONTH, 3 * value_or(match, QUARTER, 1) - 2),
                   value_or(match, DAY_OF_MONTH, 1)};
    if (!civil_exists(civil)) {
        match->text.impossible = true;
        return;
    }
    int64_t days = civil_to_days(civil) + value_or(match, DAY_OF_YEAR, 1) - 1;
    match->text.impossible |= civil_from_days(days).year != civil.year;
    date->seconds += days * DAY;
    if (value[DAY_OF_MONTH] == UNSET && value[DAY_OF_YEAR] == UNSET && !date->timed)
        date->months = value[MONTH] != UNSET ? 1 : 3 + 9 * (value[QUARTER] == UNSET);
}

/* Without a date, the largest unit may pass its usual limit, as on a stopwatch. */
static bool add_time(Match *match)
{
    int hour = value_or(match, HOURS, 0), minute = value_or(match, MINUTES, 0);
    int second = value_or(match, SECONDS, 0);
    Date *date = match->date;
    Scanner meridiem = {.at = match->meridiem.start, .end = span_end(match->meridiem)};
    if (match->meridiem.length > 0 && !take_meridiem(&meridiem, &hour))
        return false;
    int seconds = hour * HOUR + minute * MINUTE + second;
    match->text.impossible |= meridiem.impossible || second > 59 ||
                              (minute > 59 && match->value[HOURS] != UNSET) ||
                              (!date->clock && seconds + (date->fraction > 0) > DAY);
    date->seconds += seconds;
    return true;
}

DateStatus date_format_read(Span text, const char *format, bool leap, Date *date)
{
    Match match = {.text = {.at = text.start, .end = span_end(text)},
                   .format = format,
                   .meridiem = {"", 0},
                   .date = date};
    *date = (Date){0};
    for (size_t k = 0; k < QUANTITIES; k++)
        match.value[k] = UNSET;
    while (*match.format)
        if (!take_next(&match))
            return DATE_NONE;
    date->clock = !match.epoch;
    for (Quantity k = YEAR; k < QUANTITIES; k++) {
        bool of_time = k >= HOURS && k <= SECONDS;
        date->clock = date->clock && (of_time || match.value[k] == UNSET);
        date->timed = date->timed || match.epoch || (of_time && match.value[k] != UNSET);
    }
    if (match.text.at != match.text.end || !add_time(&match))
        return DATE_NONE;
    if (!date->clock && !match.epoch)
        add_day(&match, leap);
    return match.text.impossible ? DATE_IMPOSSIBLE : DATE_VALID;
}
