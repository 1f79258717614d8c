#include "write/stream.h"

#include "base/numeric.h"
#include "base/parallel.h"

/* Most of a block's room is never touched: numbers are far shorter than they may be. */
enum { BLOCK_ROOM = 1 << 20, CACHE_LINE = 128 };

typedef struct {
    size_t first, last;
    char *text, *end;
    TrackCursor *cursors;
} Block;

typedef struct {
    Sink *sink;
    const OutputSection *section;
    const Pen *pen;
    Problem *problem;
    size_t next, block_rows;
    Block blocks[MAX_JOBS];
} Stream;

static bool claim(void *context, size_t thread)
{
    Stream *stream = context;
    Block *block = &stream->blocks[thread];
    block->first = stream->next;
    block->last = stream->next += fewer(stream->block_rows, stream->section->rows - stream->next);
    return block->first < block->last;
}

static void work(void *context, size_t thread)
{
    Stream *stream = context;
    Block *block = &stream->blocks[thread];
    block->end = stream->section->write(stream->section->context, stream->pen, block->first,
                                        block->last, block->text, block->cursors);
}

static bool commit(void *context, size_t thread)
{
    const Stream *stream = context;
    const Block *block = &stream->blocks[thread];
    if (!block->end)
        return FAIL_OVERFLOW(stream->problem);
    return sink_write(stream->sink, span_between(block->text, block->end), stream->problem);
}

bool stream_rows(Sink *sink, const OutputSection *section, const Pen *pen, size_t jobs,
                 Problem *problem)
{
    static const Stages stages = {claim, work, commit};
    size_t room = pen_row_room(pen, section->width);
    Stream stream = {.sink = sink, .section = section, .pen = pen, .problem = problem};
    stream.block_rows = fewer(BLOCK_ROOM / room + 1, section->rows);
    jobs = fewer(jobs, (section->rows + stream.block_rows / 2) / stream.block_rows);
    Arena arena = {0};
    bool ready = true;
    for (Block *block = stream.blocks; ready && block < stream.blocks + jobs; block++) {
        block->cursors =
            arena_zeroed(&arena, section->model->track_count + CACHE_LINE / sizeof(TrackCursor),
                         sizeof(TrackCursor));
        block->text = arena_get(&arena, stream.block_rows, room);
        ready = block->cursors && block->text;
    }
    bool written = ready ? parallel_stream(jobs, &stages, &stream) : FAIL_MEMORY(problem);
    arena_free(&arena);
    return written;
}
