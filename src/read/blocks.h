/* Cuts a sheet's rows into the blocks that become datasets: at blank lines, or by group. */
#ifndef READ_BLOCKS_H
#define READ_BLOCKS_H

#include "read/sheet.h"

typedef enum {
    BLOCKS_DETECT,
    BLOCKS_SPLIT,
    BLOCKS_JOIN,
    BLOCKS_OF_GRIDS /* one blank line ends a scan, and two a grid */
} BlockRule;

/* Some of a sheet's rows, in some order. */
typedef struct {
    size_t count;
    size_t first;      /* they follow each other from here, */
    const size_t *row; /* unless this lists them */
} Selection;

static inline size_t selected_row(const Selection *selection, size_t i)
{
    return selection->row ? selection->row[i] : selection->first + i;
}

typedef struct {
    Selection rows;
    size_t spacing;     /* blank lines before it: 1 or 2 */
    const char *group;  /* or NULL */
    const Fault *fault; /* the first in it, or NULL */
} DataBlock;

/* There is at least one block. False if memory runs out. */
bool blocks_cut(const Sheet *sheet, BlockRule rule, Arena *arena, DataBlock **blocks,
                size_t *count);

#endif
