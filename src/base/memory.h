/* Checked allocation. Every function here returns NULL when memory runs out. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include "base/span.h"

/* realloc for `count` items; `items` is left as it was on failure. Release with free. */
void *memory_resize(void *items, size_t count, size_t size);

/* Makes room for `needed` items, at least doubling `*capacity` if it must grow. */
void *memory_grow(void *items, size_t *capacity, size_t needed, size_t size);

/* Blocks that are released together, so that a failure halfway needs no clean-up of its own. */
typedef struct {
    struct ArenaBlock *newest;
} Arena;

void *arena_get(Arena *arena, size_t count, size_t size);
void *arena_zeroed(Arena *arena, size_t count, size_t size);
double *arena_doubles(Arena *arena, size_t count);
char *arena_text(Arena *arena, Span text);
void arena_free(Arena *arena);

#endif
