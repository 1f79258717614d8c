#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { HUGE_PAGE = 2 << 20 };

struct ArenaBlock {
    struct ArenaBlock *older;
    max_align_t items[];
};

/* Faulting in a large array 4 KiB at a time costs more than most fits do. */
static void ask_for_huge_pages(char *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    if (block && bytes >= HUGE_PAGE) {
        size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise(block - before, before + bytes, MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)bytes;
#endif
}

static bool too_large(size_t count, size_t size)
{
    return size > 0 && count > SIZE_MAX / 4 / size;
}

void *memory_resize(void *items, size_t count, size_t size)
{
    if (too_large(count, size))
        return NULL;
    size_t bytes = count * size;
    char *block = realloc(items, bytes ? bytes : 1);
    ask_for_huge_pages(block, bytes);
    return block;
}

void *memory_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    size_t wanted = *capacity < 8 ? 16 : 2 * *capacity;
    if (wanted < needed)
        wanted = needed;
    void *grown = memory_resize(items, wanted, size);
    if (grown)
        *capacity = wanted;
    return grown;
}

bool memory_reserve(void *pointer, size_t *capacity, size_t needed, size_t size)
{
    void *items;
    memcpy(&items, pointer, sizeof items);
    items = memory_grow(items, capacity, needed, size);
    return items && memcpy(pointer, &items, sizeof items);
}

void *arena_get(Arena *arena, size_t count, size_t size)
{
    if (too_large(count, size))
        return NULL;
    struct ArenaBlock *block = memory_resize(NULL, sizeof *block + count * size, 1);
    if (!block)
        return NULL;
    block->older = arena->newest;
    arena->newest = block;
    return block->items;
}

void *arena_zeroed(Arena *arena, size_t count, size_t size)
{
    void *items = arena_get(arena, count, size);
    return items ? memset(items, 0, count * size) : NULL;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = arena_get(arena, count, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

double *arena_doubles(Arena *arena, size_t count)
{
    return arena_get(arena, count, sizeof(double));
}

char *arena_text(Arena *arena, Span text)
{
    char *copy = arena_zeroed(arena, text.length + 1, 1);
    return copy && text.length ? memcpy(copy, text.start, text.length) : copy;
}

void arena_free(Arena *arena)
{
    while (arena->newest) {
        struct ArenaBlock *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
}
