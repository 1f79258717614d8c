/* The pieces that dates and times are made of. Each function takes its piece off the text, if that
 * comes next. */
#ifndef TIME_SCANNER_H
#define TIME_SCANNER_H

#include "time/date.h"

typedef struct {
    const char *at, *end;
    bool impossible, ambiguous;
} Scanner;

/* Digits, or a month's name. `digits` is 0 for a name; `value` is -1 for neither. */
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

static inline Part take_number(Scanner *s, int most)
{
    Part part = {0, 0};
    for (; part.digits < most && s->at < s->end && is_digit(*s->at); part.digits++)
        part.value = part.value * 10 + (*s->at++ - '0');
    return part.digits ? part : (Part){-1, 0};
}

bool take_spaces(Scanner *s);
Span take_word(Scanner *s);
Part take_month_name(Scanner *s);
bool take_weekday(Scanner *s);

/* The digits of a fraction of a second; and the same after a point or comma. */
void take_decimals(Scanner *s, Date *date);
void take_fraction(Scanner *s, Date *date);

/* Applies an AM or PM to the hour. */
bool take_meridiem(Scanner *s, int *hour);

/* Z, UTC, +01, -0700, +05:30 or GMT-7, in seconds east of UTC. */
bool take_offset(Scanner *s, int32_t *offset);

/* An offset, which is applied to the date, or an abbreviation such as EST. Either may stand in
 * brackets. */
bool take_zone(Scanner *s, Date *date);

/* Two digits mean 1969 to 2068, as in POSIX. */
static inline int year_of_two_digits(int year)
{
    return year + (year < 69 ? 2000 : 1900);
}

/* Turns a count of seconds and its fraction into their negative. */
void negate_time(Date *date);

#endif
