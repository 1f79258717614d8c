/* Dates and times of day, read in their many spellings and written in ISO 8601. */
#ifndef TIME_DATE_H
#define TIME_DATE_H

#include "time/zone.h"

typedef enum { ORDER_UNKNOWN, ORDER_DMY, ORDER_MDY, ORDER_YMD } DateOrder;

typedef enum {
    DATE_NONE,         /* not laid out like a date */
    DATE_IMPOSSIBLE,   /* 31 November, or 12:75 */
    DATE_AMBIGUOUS,    /* 03/04/2024, with no order to go by */
    DATE_UNKNOWN_ZONE, /* EST, with no zone that says what it means */
    DATE_SKIPPED,      /* a local time that the clocks jumped over */
    DATE_REPEATED,     /* a local time that they showed twice; the date is the first */
    DATE_VALID
} DateStatus;

typedef struct {
    int64_t seconds;   /* since 1970 in UTC; for a clock, since midnight */
    uint64_t fraction; /* in the last place of an Exact */
    bool clock;        /* a time without a date */
    bool timed;        /* a time of day was written */
    bool zoned;        /* it stated its offset from UTC */
    bool weekday;      /* it starts with the day of the week */
    int months;        /* 1, 3 or 12 if it names a month, a quarter or a year; otherwise 0 */
    Span abbreviation; /* of a zone, within the text */
    bool needs_order;  /* laid out as 03/04/2024 is */
    unsigned orders;   /* if laid out so, or with dots: bit 1 << order for each that it fits */
} Date;

/* The order, if a set of them has just one. */
DateOrder date_only_order(unsigned orders);

/* Reads any of the usual spellings, and knows no zones. */
DateStatus date_read(Span text, DateOrder order, Date *date);

/* Whether a date in a usual spelling may start with this word. It spares date_read most words. */
bool date_may_start(Span word);

/* What the user has said about dates. */
typedef struct {
    DateOrder order;
    const char *format;  /* from date_format_prepare, or NULL for the usual spellings */
    bool lenient;        /* the usual spellings are read where the format does not match */
    const Zone *zone;    /* of times without an offset; NULL for UTC */
    bool decimal_months; /* the format is "%Y.%m", and the file writes January as .01 */
    bool leap; /* a format without a year means 1972, as the file has 29 February or day 366 */
} DateStyle;

enum { LEAP_YEAR_START = 730 * 86400 }; /* of 1972 */

/* The seconds after which the dates start again: a year if they have none and, for a `clock`, a
 * day, or an hour if it shows none. Otherwise 0. */
int64_t date_style_cycle(const DateStyle *style, bool clock);

/* The seconds by which `count` cycles move the date t. A leap year has one year on either side. */
int64_t date_style_cycles(const DateStyle *style, bool clock, double t, int64_t count);
bool date_style_past_leap_day(const DateStyle *style, double t);

/* What is passed when a cycle of so many seconds ends, such as "midnight". */
const char *cycle_name(int64_t cycle);

DateStatus date_read_styled(Span text, const DateStyle *style, Date *date);

/* Turns a valid date that states no offset from the zone's local time into UTC. */
DateStatus date_apply_zone(Date *date, const Zone *zone);

/* Reads the commonest form, 2024-03-31T12:30:05 with any fraction and Z, where it lies. Returns its
 * end, or NULL to leave the text to date_read. */
const char *date_scan_iso(const char *text, const char *end, Date *date);

/* `places` is the least count of decimals to show; DATE_ONLY leaves out a time of midnight. */
enum { DATE_ONLY = -1 };
char *date_write(char *out, Exact instant, int places, bool zoned);
char *date_write_local(char *out, Exact instant, int places, const Zone *zone);
char *clock_write(char *out, Exact since_midnight, int places);

#endif
