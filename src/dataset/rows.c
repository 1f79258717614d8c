#include "dataset/rows.h"

#include <stdlib.h>
#include <string.h>

bool rows_reserve(Rows *rows, size_t more)
{
    size_t capacity = rows->capacity;
    if (rows->values && rows->count + more <= capacity)
        return true;
    double *values =
        memory_grow(rows->values, &capacity, rows->count + more, rows->stride * sizeof(double));
    if (!values)
        return false;
    rows->values = values;
    for (Instants *key = rows->key; key < rows->key + rows->keys; key++) {
        if (!(values = memory_resize(key->value, capacity, sizeof(double))))
            return false;
        key->value = values;
        Exact *exact = key->exact ? memory_resize(key->exact, capacity, sizeof(Exact)) : NULL;
        if (key->exact && !exact)
            return false;
        key->exact = exact;
    }
    rows->capacity = capacity;
    return true;
}

bool rows_start_exact(Rows *rows, size_t key)
{
    Exact *exact = rows->key[key].exact = memory_resize(NULL, rows->capacity, sizeof(Exact));
    if (exact)
        memset(exact, 0, rows->count * sizeof(Exact));
    return exact != NULL;
}

bool rows_append(Rows *rows, const Rows *more)
{
    if (more->count == 0)
        return true;
    if (!rows_reserve(rows, more->count))
        return false;
    for (size_t k = 0; k < rows->keys; k++) {
        const Instants *from = &more->key[k], *to = &rows->key[k];
        if (from->exact && !to->exact && !rows_start_exact(rows, k))
            return false;
        memcpy(to->value + rows->count, from->value, more->count * sizeof(double));
        if (from->exact)
            memcpy(to->exact + rows->count, from->exact, more->count * sizeof(Exact));
        else if (to->exact)
            memset(to->exact + rows->count, 0, more->count * sizeof(Exact));
    }
    memcpy(rows->values + rows->count * rows->stride, more->values,
           more->count * rows->stride * sizeof(double));
    rows->count += more->count;
    return true;
}

void rows_free(Rows *rows)
{
    for (size_t k = 0; k < MAX_KEYS; k++) {
        free(rows->key[k].value);
        free(rows->key[k].exact);
    }
    free(rows->values);
    *rows = (Rows){0};
}
