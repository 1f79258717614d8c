/* Whatever reads as a number must agree with strtod, and print as text that reads back. */
#include "harness.h"
#include "text/exact.h"
#include "text/spelling.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static void check_printing(double value, int precision)
{
    char ours[NUMBER_ROOM], theirs[400];
    REQUIRE(strtod(number_text(value).text, NULL) == value);
    *number_write(ours, value, precision) = '\0';
    snprintf(theirs, sizeof theirs, "%.*g", precision, value + 0.0);
    REQUIRE(strcmp(ours, theirs) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    double value;
    if (size >= sizeof value) {
        memcpy(&value, bytes, sizeof value);
        if (isfinite(value))
            check_printing(value, 1 + bytes[size - 1] % MAX_PRECISION);
    }
    for (const char *mark = ".,"; *mark; mark++) {
        PlainNumber plain;
        if (!number_respell((Span){(const char *)bytes, size}, *mark, &plain, &value))
            continue;
        char text[LONGEST_NUMBER + 1];
        snprintf(text, sizeof text, "%.*s", (int)plain.length, plain.text);
        REQUIRE(value == strtod(text, NULL));
        if (isfinite(value))
            check_printing(value, 1 + (int)(size % 17));
        if (fabs(value) < EXACT_LIMIT)
            REQUIRE(fabs(exact_to_double(exact_read(span_of(text)), 1) - value) <=
                    2e-18 + 0x1p-52 * fabs(value));
    }
    return 0;
}
