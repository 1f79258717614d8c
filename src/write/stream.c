#include "write/stream.h"

#include "base/numeric.h"
#include "base/parallel.h"

#include <string.h>

/* Most of a block's room is never touched: numbers are far shorter than they may be. A batch is
 * computed and then formatted while it is still in the nearest cache. */
enum { BLOCK_ROOM = 1 << 20, BATCH_NUMBERS = 512, CACHE_LINE = 128 };

typedef struct {
    _Alignas(CACHE_LINE) size_t first;
    size_t last;
    char *text, *end; /* `end` is NULL after an overflow */
    RowBatch batch;
    TrackCursor *cursors;
    double *spare; /* a row of values */
} RowBlock;

typedef struct {
    RowBlock blocks[MAX_SLOTS];
    Sink *sink;
    const OutputSection *section;
    const RowFormat *style;
    Problem *problem;
    size_t next, block_rows, batch_rows;
} RowStream;

static bool overflowed(Problem *problem)
{
    return FAIL(problem, "a result is beyond the range of a double; sample nearer to the data, or "
                         "express them in other units");
}

static bool create_batch(RowBlock *block, const OutputSection *section, size_t rows, Arena *arena)
{
    block->batch.places = arena_get(arena, rows, section->shape.places * sizeof(Place));
    block->batch.values = arena_doubles(arena, rows * section->shape.values);
    block->cursors = arena_zeroed(arena, section->shape.values + CACHE_LINE / sizeof(TrackCursor),
                                  sizeof(TrackCursor));
    block->batch.words = arena_get(arena, rows, sizeof(char *));
    block->spare = arena_doubles(arena, section->shape.values);
    return block->batch.words && block->spare && block->batch.places && block->batch.values &&
           block->cursors;
}

static void move_values(const RowBlock *block, const OutputSection *section)
{
    size_t width = section->shape.values;
    for (size_t i = 0; i < block->batch.count; i++) {
        double *row = block->batch.values + i * width;
        memcpy(block->spare, row, width * sizeof(double));
        for (size_t k = 0; k < width; k++)
            row[section->moves[k]] = block->spare[k];
    }
}

/* False if a value is infinite. */
static bool fill_batch(RowBlock *block, const OutputSection *section, size_t first, size_t count)
{
    bool finite = true;
    block->batch.first = first;
    block->batch.count = count;
    section->fill(section->context, &block->batch, block->cursors);
    if (section->moves)
        move_values(block, section);
    for (size_t i = 0; i < count * section->shape.values; i++)
        finite &= !(fabs(block->batch.values[i]) > DBL_MAX);
    return finite;
}

bool stream_check(const OutputSection *section, Problem *problem)
{
    Arena arena = {0};
    RowBlock block;
    bool finite = create_batch(&block, section, 1, &arena) || FAIL_MEMORY(problem);
    size_t stride = section->rows / (section->rows_to_check + 1) + 1;
    for (size_t row = 0; finite && row + 1 < section->rows + stride && section->rows > 0;
         row += stride)
        finite =
            fill_batch(&block, section, fewer(row, section->rows - 1), 1) || overflowed(problem);
    arena_free(&arena);
    return finite;
}

static bool claim(void *context, size_t slot)
{
    RowStream *stream = context;
    RowBlock *block = &stream->blocks[slot];
    block->first = stream->next;
    block->last = stream->next += fewer(stream->block_rows, stream->section->rows - stream->next);
    return block->first < block->last;
}

static void work(void *context, size_t slot)
{
    RowStream *stream = context;
    RowBlock *block = &stream->blocks[slot];
    block->end = block->text;
    for (size_t row = block->first; block->end && row < block->last; row += stream->batch_rows)
        block->end =
            fill_batch(block, stream->section, row, fewer(stream->batch_rows, block->last - row))
                ? row_format_write(stream->style, &block->batch, block->end)
                : NULL;
}

static bool commit(void *context, size_t slot)
{
    const RowStream *stream = context;
    const RowBlock *block = &stream->blocks[slot];
    return block->end
               ? sink_write(stream->sink, span_between(block->text, block->end), stream->problem)
               : overflowed(stream->problem);
}

bool stream_rows(Sink *sink, const OutputSection *section, const RowFormat *style, size_t jobs,
                 Problem *problem)
{
    static const Stages stages = {claim, work, commit};
    if (section->rows == 0)
        return true;
    size_t room = row_format_room(style);
    RowStream stream = {.sink = sink, .section = section, .style = style, .problem = problem};
    stream.block_rows = fewer(BLOCK_ROOM / room + 1, section->rows);
    stream.batch_rows = fewer((BATCH_NUMBERS - 1) / section_width(section) + 1, stream.block_rows);
    jobs = fewer(jobs, (section->rows + stream.block_rows / 2) / stream.block_rows);
    Arena arena = {0};
    bool ready = true;
    for (RowBlock *block = stream.blocks; ready && block < stream.blocks + parallel_slots(jobs);
         block++)
        ready = create_batch(block, section, stream.batch_rows, &arena) &&
                (block->text = arena_get(&arena, stream.block_rows, room));
    bool written = ready ? parallel_stream(jobs, &stages, &stream) : FAIL_MEMORY(problem);
    arena_free(&arena);
    return written;
}
