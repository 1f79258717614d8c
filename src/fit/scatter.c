#include "fit/scatter.h"

#include "base/numeric.h"

enum { FEWEST = 12, SAMPLE = 400 };

/* Von Neumann's ratio. For independent values it is 1, with a deviation of 1 / sqrt(n). A trend
 * lowers it by the share of the variance that it explains. */
bool scatter_has_no_trend(const double *y, size_t count)
{
    double n = 0, mean = 0, squares = 0, steps = 0, previous = 0;
    for (size_t i = 0; i < count; i++) {
        if (isnan(y[i]))
            continue;
        double deviation = y[i] - mean;
        steps += n++ > 0 ? (y[i] - previous) * (y[i] - previous) : 0;
        mean += deviation / n;
        squares += deviation * (y[i] - mean);
        previous = y[i];
    }
    return n >= FEWEST && steps > 2 * squares * smaller(larger(1 - 2 / sqrt(n), 0.5), 0.8);
}

/* Each fifth of the range must hold a twelfth of the values. Of normal noise the outer ones do not.
 */
bool scatter_is_even(const double *y, size_t count)
{
    enum { PARTS = 5 };
    Extent extent = extent_of(y, count);
    size_t held[PARTS] = {0}, least = count;
    for (size_t i = 0; i < count; i++) {
        double share = (y[i] - extent.low) / (extent.high - extent.low);
        if (share >= 0)
            held[fewer((size_t)(share * PARTS), PARTS - 1)]++;
    }
    for (size_t part = 0; part < PARTS; part++)
        least = fewer(held[part], least);
    return 12 * least > count;
}

bool scatter_is_surface(const double *x, const double *y, const double *z, size_t count)
{
    size_t row[SAMPLE], kept = 0;
    for (size_t i = 0; i < count; i += (count - 1) / SAMPLE + 1)
        if (!isnan(y[i]) && !isnan(z[i]))
            row[kept++] = i;
    Extent across = extent_of(y, count);
    double aspect = (x[count - 1] - x[0]) / (across.high - across.low), along_x = 0, in_plane = 0;
    for (size_t i = 1; i < kept; i++) {
        size_t here = row[i], nearest = row[i - 1];
        double least = HUGE_VAL;
        for (const size_t *other = row; other < row + kept; other++) {
            double dx = x[*other] - x[here], dy = (y[*other] - y[here]) * aspect;
            if (*other != here && dx * dx + dy * dy < least) {
                least = dx * dx + dy * dy;
                nearest = *other;
            }
        }
        along_x += fabs(z[here] - z[row[i - 1]]);
        in_plane += fabs(z[here] - z[nearest]);
    }
    return in_plane < 0.75 * along_x;
}
