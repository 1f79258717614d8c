/* Checked allocation. Every function here returns NULL when memory runs out. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include "base/span.h"

/* realloc for `count` items; `items` is left as it was on failure. Release with free. */
void *memory_resize(void *items, size_t count, size_t size);

/* Makes room for `needed` items, at least doubling `*capacity` if it must grow. */
void *memory_grow(void *items, size_t *capacity, size_t needed, size_t size);

/* As memory_grow, for the array that `pointer` points to. False if memory runs out. */
bool memory_reserve(void *pointer, size_t *capacity, size_t needed, size_t size);

/* A growing array, empty when zeroed. Release its `item` with free. */
#define LIST(type)              \
    struct {                    \
        type *item;             \
        size_t count, capacity; \
    }

/* Appends a value. False if memory runs out. */
#define LIST_ADD(list, ...)                                                                   \
    (memory_reserve(&(list).item, &(list).capacity, (list).count + 1, sizeof *(list).item) && \
     ((list).item[(list).count] = (__VA_ARGS__), ++(list).count))

/* Blocks that are released together, so that a failure halfway needs no clean-up of its own. */
typedef struct {
    struct ArenaBlock *newest;
} Arena;

void *arena_get(Arena *arena, size_t count, size_t size);
void *arena_zeroed(Arena *arena, size_t count, size_t size);
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);
double *arena_doubles(Arena *arena, size_t count);
char *arena_text(Arena *arena, Span text);
void arena_free(Arena *arena);

#endif
