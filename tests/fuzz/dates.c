/* Whatever reads as a date must print as ISO 8601 that reads back, by the short way too. */
#include "harness.h"
#include "time/axis.h"
#include "time/date_format.h"

static bool same_instant(const Date *a, const Date *b)
{
    return a->seconds == b->seconds && a->fraction == b->fraction && a->clock == b->clock;
}

static void check_round_trip(const Date *date, const Zone *zone)
{
    /* At the very ends of what can be read, an offset or 24:00 may step outside. */
    if (llabs(date->seconds) > 800000000000)
        return;
    Date again;
    Axis axis = {date->clock ? TIME_CLOCK : TIME_DATE, true, date->zoned, 1, 0, zone};
    NumberText iso = axis_text(&axis, axis_place(&axis, instant_from_date(date)));
    REQUIRE(date_read(span_of(iso.text), ORDER_UNKNOWN, &again) == DATE_VALID &&
            same_instant(date, &again));
}

/* Text before a line feed is a format for the text after it. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static Arena lasting;
    static const Zone *zone;
    Arena arena = {0};
    Problem problem;
    Span text = {(const char *)bytes, size};
    Date date, again;
    if (!zone)
        zone = zone_load("America/Santiago", &lasting, &problem);
    const char *format =
        span_has(text, '\n') ? date_format_prepare(span_cut(&text, '\n'), &arena, &problem) : NULL;
    const char *end = date_scan_iso(text.start, span_end(text), &date);
    if (end)
        REQUIRE(date_read(span_between(text.start, end), ORDER_UNKNOWN, &again) == DATE_VALID &&
                same_instant(&date, &again));
    for (DateOrder order = ORDER_UNKNOWN; order <= ORDER_YMD; order++) {
        DateStyle style = {order, format, false, order % 2 ? zone : NULL, order > 1};
        if (date_read_styled(text, &style, &date) >= DATE_REPEATED)
            check_round_trip(&date, style.zone);
    }
    arena_free(&arena);
    return 0;
}
