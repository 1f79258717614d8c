/* A data frame: a file's rows as numbers, with the names of their columns and the line that each
 * row came from. It is all that a dataset knows of a file. */
#ifndef DATASET_FRAME_H
#define DATASET_FRAME_H

#include "dataset/rows.h"

typedef struct {
    const char *name; /* "" if there is none */
    size_t number;    /* in the file, from 1 */
} ColumnLabel;

/* From this row on, rows lie on successive lines. */
typedef struct {
    size_t row, line;
} Mark;

typedef struct {
    Rows rows;
    size_t values;       /* in a row; a weight or a second derivative may follow them */
    ColumnLabel *labels; /* of the keys, the values and the extra value */
    TimeKind kind;
    bool zoned;           /* the dates stated their offset from UTC */
    const Zone *zone;     /* whose calendar they follow, or NULL */
    int months;           /* in the period that a date names, as 2024-03 or 2024Q1 does; or 0 */
    const char *t_advice; /* the remedy if t seems to be only a part of a date; or NULL */
    bool restarts;        /* t starts over after a comment */
    size_t width;         /* columns in the file, chosen or not */
    Mark *marks;
    size_t mark_count, mark_room;
} Frame;

static inline bool frame_has_extra(const Frame *frame)
{
    return frame->rows.stride > frame->values;
}

static inline const ColumnLabel *frame_value_label(const Frame *frame, size_t value)
{
    return &frame->labels[frame->rows.keys + value];
}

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
