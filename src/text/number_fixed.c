#include "text/number_fixed.h"

#include "text/decimal.h"

#include <math.h>
#include <stdio.h>

/* Below 2^51 every half is a double, so a product that is not rounded to a half is rounded to the
 * side of it on which the exact product lies. */
char *number_write_fixed(char *out, double value, int decimals)
{
    enum { MOST_DECIMALS = 15 };
    uint64_t unit = whole_powers[decimals <= MOST_DECIMALS ? decimals : 0];
    double scaled = fabs(value) * (double)unit;
    bool small = decimals <= MOST_DECIMALS && scaled < 0x1p51;
    uint64_t digits = small ? (uint64_t)scaled : 0;
    double fraction = scaled - (double)digits;
    if (!small || fraction == 0.5)
        return out +
               snprintf(out, FIXED_ROOM, "%.*f", decimals, isnan(value) ? scaled : value + 0.0);
    digits += fraction > 0.5;
    int wholes = 1;
    while (digits >= whole_powers[decimals + wholes])
        wholes++;
    *out = '-';
    out = digits_write(out + (value < 0), digits / unit, wholes);
    if (decimals == 0)
        return out;
    *out = '.';
    return digits_write(out + 1, digits % unit, decimals);
}
