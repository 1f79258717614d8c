/* Rows of numbers, stored compactly. */
#ifndef DATASET_ROWS_H
#define DATASET_ROWS_H

#include "base/memory.h"
#include "time/axis.h"

enum { MAX_KEYS = 2 };

/* A missing value is NaN. One that is not even marked, as when t stands alone, has the sign bit. */
#define VALUE_MISSING copysign((double)NAN, 1)
#define VALUE_ABSENT copysign((double)NAN, -1)

static inline bool value_is_absent(double value)
{
    return isnan(value) && signbit(value);
}

/* `exact` exists only once some t needs it. */
typedef struct {
    double *value;
    Exact *exact;
} Instants;

static inline Instant instant_at(const Instants *instants, size_t i)
{
    return (Instant){instants->value[i], instants->exact ? instants->exact[i] : 0};
}

typedef struct {
    size_t keys, stride;
    size_t count, capacity;
    Instants key[MAX_KEYS];
    double *values; /* `stride` for each row */
} Rows;

/* Each is false if memory runs out. A key's row must have been reserved. */
bool rows_reserve(Rows *rows, size_t more);
bool rows_start_exact(Rows *rows, size_t key);
bool rows_append(Rows *rows, const Rows *more);
void rows_free(Rows *rows);

static inline bool rows_set_key(Rows *rows, size_t key, size_t row, Instant instant)
{
    Instants *instants = &rows->key[key];
    instants->value[row] = instant.value;
    if (instant.exact && !instants->exact && !rows_start_exact(rows, key))
        return false;
    if (instants->exact)
        instants->exact[row] = instant.exact;
    return true;
}

#endif
