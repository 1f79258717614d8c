/* Loads what `splfit -t` saved. splfit(5) describes the format. */
#ifndef TABLE_LOAD_H
#define TABLE_LOAD_H

#include "base/problem.h"
#include "spline/model.h"

typedef struct {
    Model *models;
    size_t count, capacity;
    Arena arena;
} Table;

/* All or nothing. The table needs table_free even on failure. */
bool table_load(Table *table, const char *path, Problem *problem);
void table_free(Table *table);

#endif
