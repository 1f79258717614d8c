/* Cuts an input's rows into the blocks that become datasets: at breaks, or by group. */
#ifndef READ_BLOCKS_H
#define READ_BLOCKS_H

#include "read/input.h"

typedef enum {
    BLOCKS_DETECT,
    BLOCKS_SPLIT,
    BLOCKS_JOIN,
    BLOCKS_AT_TURNS, /* only where t starts over */
    BLOCKS_OF_GRIDS  /* one blank line ends a scan, and two a grid */
} BlockRule;

typedef struct {
    Selection rows;
    size_t spacing;       /* blank lines before it: 1 or 2 */
    const char *group;    /* or NULL */
    const Problem *fault; /* the first in it, or NULL */
} DataBlock;

/* There is at least one block. blocks_cut also drops unused rows. NULL if memory runs out. */
DataBlock *blocks_find(const Input *input, BlockRule rule, Arena *arena, size_t *count);
DataBlock *blocks_cut(Input *input, BlockRule rule, const Listener *listener, size_t *count);

#endif
