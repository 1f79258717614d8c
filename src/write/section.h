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
    Span header; /* for text, to stand above the rows */

    /* Computes a batch. `cursors` are the calling thread's own, one for each track. */
    void (*fill)(const void *context, const RowBatch *batch, TrackCursor *cursors);
    const void *context;
} OutputSection;

static inline size_t section_width(const OutputSection *section)
{
    return section->shape.places + section->shape.values;
}

#endif
