/* A data frame: a file's rows as numbers, with the names of their columns and the line that each
 * row came from. It is all that a dataset knows of a file. */
#ifndef DATASET_FRAME_H
#define DATASET_FRAME_H

#include "base/problem.h"
#include "dataset/rows.h"

typedef struct {
    const char *name; /* "" if there is none */
    size_t number;    /* in the file, from 1 */
} ColumnLabel;

/* A remedy that the reader has tried on the rows, as in a Problem; 0 if it has found none. */
typedef struct {
    int remedy;
    const char *detail;
    bool misread; /* t is not what was meant, so sorting or merging would not help either */
} Advice;

/* From this row on, rows lie on successive lines. */
typedef struct {
    size_t row, line;
} Mark;

typedef struct {
    Rows rows;
    size_t values;       /* in a row; a weight or a second derivative may follow them */
    ColumnLabel *labels; /* of the keys, the values and the extra value */
    TimeKind kind;
    bool zoned;       /* the dates stated their offset from UTC */
    const Zone *zone; /* whose calendar they follow, or NULL */
    int months;       /* in the period that a date names, as 2024-03 or 2024Q1 does; or 0 */
    Advice t_advice;  /* for a t that does not advance */
    bool restarts;    /* t starts over after a comment */
    size_t width;     /* columns in the file, chosen or not */
    LIST(Mark) marks;
} Frame;

static inline bool frame_has_extra(const Frame *frame)
{
    return frame->rows.stride > frame->values;
}

static inline const ColumnLabel *frame_value_label(const Frame *frame, size_t value)
{
    return &frame->labels[frame->rows.keys + value];
}

/* Ends a problem about a t that does not advance with the reader's remedy or, if there is none,
 * with the other one. Always false. */
bool frame_advise(const Frame *frame, Problem *problem, const char *otherwise);

/* False if memory runs out. */
bool frame_note_line(Frame *frame, size_t row, size_t line);
size_t frame_line(const Frame *frame, size_t row);
void frame_free(Frame *frame);

/* Some of a frame's rows, in some order. */
typedef struct {
    size_t count;
    size_t first;      /* they follow each other from here, */
    const size_t *row; /* unless this lists them */
} Selection;

static inline size_t selected_row(const Selection *selection, size_t i)
{
    return selection->row ? selection->row[i] : selection->first + i;
}

#endif
