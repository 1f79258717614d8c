#include "time/scanner.h"

#include "text/powers.h"
#include "time/calendar.h"

bool take_spaces(Scanner *s)
{
    const char *before = s->at;
    while (s->at < s->end && is_blank(*s->at))
        s->at++;
    return s->at > before;
}

Span take_word(Scanner *s)
{
    const char *start = s->at;
    while (s->at < s->end && is_letter(*s->at))
        s->at++;
    return span_between(start, s->at);
}

/* The place, from 1, of the name that the next word abbreviates; -1 if there is none. */
static int take_name(Scanner *s, const char *const *names, int count)
{
    Scanner ahead = *s;
    Span word = take_word(&ahead);
    for (int i = 0; i < count && word.length >= 3; i++) {
        if ((word.start[0] | 0x20) != names[i][0])
            continue;
        Span name = span_of(names[i]);
        if (word.length <= name.length &&
            span_equal_folded(word, (Span){name.start, word.length})) {
            s->at = ahead.at;
            return i + 1;
        }
    }
    return -1;
}

Part take_month_name(Scanner *s)
{
    static const char *const names[] = {"january",   "february", "march",    "april",
                                        "may",       "june",     "july",     "august",
                                        "september", "october",  "november", "december"};
    return (Part){take_name(s, names, LENGTH(names)), 0};
}

bool take_weekday(Scanner *s)
{
    static const char *const names[] = {"monday", "tuesday",  "wednesday", "thursday",
                                        "friday", "saturday", "sunday"};
    return take_name(s, names, LENGTH(names)) > 0;
}

void take_decimals(Scanner *s, Date *date)
{
    int places = 0;
    for (date->fraction = 0; s->at < s->end && is_digit(*s->at); s->at++) {
        if (places < EXACT_PLACES) {
            date->fraction = date->fraction * 10 + (uint64_t)(*s->at - '0');
            places++;
        }
    }
    date->fraction *= whole_powers[EXACT_PLACES - places];
}

void take_fraction(Scanner *s, Date *date)
{
    if (s->end - s->at >= 2 && is_digit(s->at[1]) && (take(s, '.') || take(s, ',')))
        take_decimals(s, date);
}

bool take_meridiem(Scanner *s, int *hour)
{
    Scanner ahead = *s;
    take_spaces(&ahead);
    Span word = take_word(&ahead);
    bool dotted = word.length == 1 && take(&ahead, '.') &&
                  (take(&ahead, 'm') || take(&ahead, 'M')) && take(&ahead, '.');
    bool afternoon = span_equal_folded(word, span_of(dotted ? "p" : "pm"));
    if (!afternoon && !span_equal_folded(word, span_of(dotted ? "a" : "am")))
        return false;
    s->at = ahead.at;
    s->impossible |= *hour < 1 || *hour > 12;
    *hour = *hour % 12 + (afternoon ? 12 : 0);
    return true;
}

bool take_offset(Scanner *s, int32_t *offset)
{
    static const char *const universal[] = {"Z", "UTC", "GMT"};
    Span name = take_word(s);
    *offset = 0;
    if (name.length > 0 && !span_among(name, universal, LENGTH(universal)))
        return false;
    bool west = take(s, '-');
    if (!west && !take(s, '+'))
        return name.length > 0;
    Part hours = take_number(s, 2), minutes = {0, 2}, seconds = {0, 2};
    if (take(s, ':') || (s->at < s->end && is_digit(*s->at)))
        minutes = take_number(s, 2);
    if (take(s, ':'))
        seconds = take_number(s, 2);
    s->impossible |= hours.value > 23 || minutes.value > 59 || seconds.value > 59;
    *offset = (west ? -1 : 1) * (hours.value * HOUR + minutes.value * MINUTE + seconds.value);
    return hours.digits >= (name.length > 0 ? 1 : 2) && minutes.digits == 2 && seconds.digits == 2;
}

static bool is_abbreviation(Span word)
{
    for (size_t i = 0; i < word.length; i++)
        if (word.start[i] > 'Z')
            return false;
    return word.length >= 3 && word.length <= 5;
}

/* A name in brackets after an offset, as in "+01:00[Europe/Berlin]", adds nothing. */
static void take_remark(Scanner *s)
{
    Scanner ahead = *s;
    take_spaces(&ahead);
    if ((take(&ahead, '[') && s->end[-1] == ']') || (take(&ahead, '(') && s->end[-1] == ')'))
        if (take_word(&ahead).length > 0)
            s->at = s->end;
}

bool take_zone(Scanner *s, Date *date)
{
    take_spaces(s);
    bool square = take(s, '['), round = !square && take(s, '(');
    Scanner start = *s;
    int32_t offset;
    date->zoned = take_offset(s, &offset);
    if (date->zoned) {
        date->seconds -= offset;
    } else {
        *s = start;
        date->abbreviation = take_word(s);
    }
    if (square || round)
        return (date->zoned || is_abbreviation(date->abbreviation)) && take(s, square ? ']' : ')');
    if (date->zoned)
        take_remark(s);
    return date->zoned || is_abbreviation(date->abbreviation);
}

void negate_time(Date *date)
{
    date->seconds = -date->seconds - (date->fraction > 0);
    date->fraction = date->fraction ? whole_powers[EXACT_PLACES] - date->fraction : 0;
}
