/* The columns of values in an output: for each track and derivative, the curve and its bands. */
#ifndef WRITE_RESULTS_COLUMNS_H
#define WRITE_RESULTS_COLUMNS_H

#include "write/sampling/sampler.h"

typedef enum { COLUMN_CURVE, COLUMN_BAND_LOW, COLUMN_BAND_HIGH } ColumnKind;

typedef struct {
    ColumnKind kind;
    size_t track;
    const int *order; /* a surface has two */
    Band band;
} OutputColumn;

typedef struct {
    const Sampler *sampler;
    size_t count;
    OutputColumn *items;
} OutputColumns;

/* False if memory runs out. */
bool columns_list(OutputColumns *columns, const Sampler *sampler, Arena *arena);

/* What a column of a band adds to the name of its curve; "" for the curve itself. */
const char *column_band_name(const Sampler *sampler, const OutputColumn *column);

/* Fills in each column's name. False if memory runs out. */
bool columns_name(const OutputColumns *columns, const char **names, Arena *arena);

/* A column's values at the places that sampler_abscissa gave, as they are printed. */
void column_values(const Sampler *sampler, const OutputColumn *column, Samples samples,
                   TrackCursor *cursor);

#endif
