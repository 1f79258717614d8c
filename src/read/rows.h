/* Rows of numbers, stored compactly. */
#ifndef READ_ROWS_H
#define READ_ROWS_H

#include "read/layout.h"

/* `exact` exists only once some t needs it. */
typedef struct {
    double *value;
    Exact *exact;
} Moments;

static inline Moment moment_at(const Moments *moments, size_t i)
{
    return (Moment){moments->value[i], moments->exact ? moments->exact[i] : 0};
}

typedef struct {
    size_t keys, stride;
    size_t count, capacity;
    Moments key[MAX_KEYS];
    double *values; /* `stride` for each row */
} Rows;

/* Each is false if memory runs out. A key's row must have been reserved. */
bool rows_reserve(Rows *rows, size_t more);
bool rows_start_exact(Rows *rows, size_t key);
bool rows_append(Rows *rows, const Rows *more);
void rows_free(Rows *rows);

static inline bool rows_set_key(Rows *rows, size_t key, size_t row, Moment moment)
{
    Moments *moments = &rows->key[key];
    moments->value[row] = moment.value;
    if (moment.exact && !moments->exact && !rows_start_exact(rows, key))
        return false;
    if (moments->exact)
        moments->exact[row] = moment.exact;
    return true;
}

#endif
