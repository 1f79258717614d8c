/* Whatever reads as a date must print as ISO 8601 that reads back, by the short way too. */
#include "harness.h"
#include "time/axis.h"

static bool same_instant(const Date *a, const Date *b)
{
    return a->seconds == b->seconds && a->fraction == b->fraction && a->clock == b->clock;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Span text = {(const char *)bytes, size};
    Date date, again;
    const char *end = date_scan_iso(text.start, span_end(text), &date);
    if (end)
        REQUIRE(date_read(span_between(text.start, end), ORDER_UNKNOWN, &again) == DATE_VALID &&
                same_instant(&date, &again));
    for (DateOrder order = ORDER_UNKNOWN; order <= ORDER_MDY; order++) {
        /* At the very ends of what can be read, an offset or 24:00 may step outside. */
        if (date_read(text, order, &date) != DATE_VALID || llabs(date.seconds) > 800000000000)
            continue;
        Axis axis = {date.clock ? TIME_CLOCK : TIME_DATE, true, date.zoned, 1, 0};
        NumberText iso = axis_text(&axis, axis_place(&axis, instant_from_date(&date)));
        REQUIRE(date_read(span_of(iso.text), ORDER_UNKNOWN, &again) == DATE_VALID &&
                same_instant(&date, &again));
    }
    return 0;
}
