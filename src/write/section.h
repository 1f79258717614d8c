/* One table of an output, whose rows are computed on demand. */
#ifndef WRITE_SECTION_H
#define WRITE_SECTION_H

#include "write/row_format.h"

/* Rows that have the same columns. */
typedef struct {
    const Model *model;
    bool continues;     /* another section of the same dataset came before */
    const char *column; /* which of several tracks a table's section is of, or NULL */
    const char *const *names;
    RowShape shape;
    size_t rows;
    size_t rows_to_check; /* for overflow before any is printed, evenly spread; at least the ends */
    /* Each value is moved to this column, unless this is NULL. */
    const size_t *moves;
    Span header; /* for text, to stand above the rows */

    /* Computes a batch. `cursors` are the calling thread's own, one for each value. */
    void (*fill)(const void *context, const RowBatch *batch, TrackCursor *cursors);
    double (*place)(const void *context,
                    size_t row); /* a row's t; NULL if rounding it is harmless */
    const void *context;
} OutputSection;

static inline size_t section_width(const OutputSection *section)
{
    return section->shape.places + section->shape.values + section->shape.word;
}

#endif
