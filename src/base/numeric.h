/* Small pieces of arithmetic that inner loops need inline. */
#ifndef BASE_NUMERIC_H
#define BASE_NUMERIC_H

#include <float.h>
#include <math.h>
#include <stddef.h>

/* For a function whose arguments are constants, or too large to be passed, in a hot loop. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

static inline double smaller(double a, double b)
{
    return a < b ? a : b;
}

static inline double larger(double a, double b)
{
    return a > b ? a : b;
}

static inline double sign_of(double x)
{
    return (double)((x > 0) - (x < 0));
}

static inline size_t fewer(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* A NaN that comes of infinities cancelling must not pass for "no value". */
static inline double overflow_as_infinity(double result)
{
    return isnan(result) ? HUGE_VAL : result;
}

/* A sum that carries its rounding errors along (Neumaier). */
typedef struct {
    double sum, lost;
} Sum;

static inline void sum_add(Sum *total, double term)
{
    double sum = total->sum + term;
    total->lost +=
        fabs(total->sum) >= fabs(term) ? (total->sum - sum) + term : (term - sum) + total->sum;
    total->sum = sum;
}

static inline double sum_value(Sum total)
{
    return total.sum + total.lost;
}

/* The least and greatest of some values; NaNs are passed over. */
typedef struct {
    double low, high;
} Extent;

/* A NaN leaves the extent as it is. */
static inline Extent extent_including(Extent extent, double value)
{
    return (Extent){smaller(value, extent.low), larger(value, extent.high)};
}

static inline Extent extent_of(const double *values, size_t count)
{
    Extent extent = {HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < count; i++) {
        extent.low = smaller(values[i], extent.low);
        extent.high = larger(values[i], extent.high);
    }
    return extent;
}

static inline double extent_magnitude(Extent extent)
{
    return larger(larger(-extent.low, extent.high), 0);
}

#endif
