/* Dates and times of day, read in their many spellings and written in ISO 8601. */
#ifndef TIME_DATE_H
#define TIME_DATE_H

#include "text/exact.h"

typedef enum { ORDER_UNKNOWN, ORDER_DMY, ORDER_MDY, ORDER_YMD } DateOrder;

typedef enum {
    DATE_NONE,       /* not laid out like a date */
    DATE_IMPOSSIBLE, /* 31 November, or 12:75 */
    DATE_AMBIGUOUS,  /* 03/04/2024, with no order to go by */
    DATE_VALID
} DateStatus;

typedef struct {
    int64_t seconds;   /* since 1970 in UTC; for a clock, since midnight */
    uint64_t fraction; /* in the last place of an Exact */
    bool clock;        /* a time without a date */
    bool month_only;
    bool zoned;       /* it stated its offset from UTC */
    bool needs_order; /* laid out as 03/04/2024 is */
    DateOrder shows;  /* the order that this text alone proves */
} Date;

DateStatus date_read(Span text, DateOrder order, Date *date);

/* Reads the commonest form, 2024-03-31T12:30:05 with any fraction and Z, where it lies. Returns its
 * end, or NULL to leave the text to date_read. */
const char *date_scan_iso(const char *text, const char *end, Date *date);

/* `places` is the least count of decimals to show; DATE_ONLY leaves out a time of midnight. */
enum { DATE_ONLY = -1 };
char *date_write(char *out, Exact instant, int places, bool zoned);
char *clock_write(char *out, Exact since_midnight, int places);

#endif
