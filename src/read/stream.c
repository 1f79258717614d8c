/* After the head, blocks stream through the threads. Each runs the fast path over its block ahead
 * of time; in file order, its rows are then accepted and the rest of the block read. */
#include "read/stream.h"

#include "base/parallel.h"
#include "read/records/fast_path.h"
#include "read/records/lines.h"

/* How many numbers of a long pipe get room at once. */
enum { PIPE_NUMBERS = 4 << 20 };

typedef struct {
    _Alignas(128) Buffer text; /* threads must not share a cache line */
    Rows rows;
    Span rest; /* what the fast path left */
} TextBlock;

typedef struct {
    TextBlock blocks[MAX_SLOTS];
    Head *head;
    SeriesSample *sample;
    FastPlan plan;
    LineReader lines;
} BlockStream;

/* The full reader must see the first row, the rest of an open record, the row after some text or a
 * comment, and a table whose columns are not those of the first. */
static bool allows_fast_path(const LineReader *lines)
{
    return lines->input->frame.rows.count > 0 && !lines->fields->open && !lines->now.line &&
           !lines->comment && lines->layout == &lines->input->layout;
}

/* `ahead` has the rows that a thread has read from the text, or is NULL. */
static bool read_text(BlockStream *stream, Span text, const TextBlock *ahead)
{
    LineReader *lines = &stream->lines;
    Input *input = lines->input;
    Rows *rows = &input->frame.rows;
    size_t first_line = lines->next_line;
    for (Span rest = text; rest.length > 0; ahead = NULL) {
        size_t before = rows->count;
        if (allows_fast_path(lines)) {
            input->starved |= ahead && !rows_append(rows, &ahead->rows);
            rest = ahead ? ahead->rest : fast_path_read(&stream->plan, rest, rows);
        }
        input->starved |=
            rows->count > before && !frame_note_line(&input->frame, before, lines->next_line);
        lines->next_line += rows->count - before;
        if (input->starved || (rest.length > 0 && !lines_take(lines, span_cut(&rest, '\n'))))
            return false;
    }
    if (stream->sample)
        series_note(stream->sample, input, text, first_line);
    return true;
}

static bool claim(void *context, size_t slot)
{
    BlockStream *stream = context;
    Head *head = stream->head;
    Buffer *text = &stream->blocks[slot].text;
    text->length = 0;
    return !source_finished(head->source) && source_read(head->source, text, &head->failure);
}

static void work(void *context, size_t slot)
{
    BlockStream *stream = context;
    TextBlock *block = &stream->blocks[slot];
    block->rows.count = 0;
    block->rest = fast_path_read(&stream->plan, buffer_span(&block->text), &block->rows);
}

static bool commit(void *context, size_t slot)
{
    BlockStream *stream = context;
    return read_text(stream, buffer_span(&stream->blocks[slot].text), &stream->blocks[slot]);
}

/* Room for as many rows again as the file's size promises saves moving them; it may fail. A pipe
 * promises nothing, and gets address space that costs no memory until it is used. */
static bool read_blocks(BlockStream *stream, size_t read_so_far)
{
    static const Stages stages = {claim, work, commit};
    Head *head = stream->head;
    Rows *rows = &stream->lines.input->frame.rows;
    size_t jobs = head->layout->options->jobs, size = head->source->size;
    rows_reserve(rows, size > head->text.length ? rows->count * (size / (read_so_far + 1))
                                                : PIPE_NUMBERS / (rows->keys + rows->stride));
    for (size_t i = 0; i < parallel_slots(jobs); i++)
        stream->blocks[i].rows = (Rows){.keys = rows->keys, .stride = rows->stride};
    bool read = parallel_stream(jobs, &stages, stream);
    for (size_t i = 0; i < parallel_slots(jobs); i++) {
        buffer_free(&stream->blocks[i].text);
        rows_free(&stream->blocks[i].rows);
    }
    if (!read) /* an earlier line is at fault */
        head->failure.text[0] = '\0';
    head->failure.line *= stream->lines.next_line;
    return read && !head->failure.text[0];
}

bool stream_read(Input *input, Head *head, SeriesSample *sample)
{
    const Layout *layout = &input->layout;
    BlockStream stream = {.head = head,
                          .sample = sample,
                          .lines = {input, &head->fields, head->listener, head->problem, layout,
                                    .next_line = layout->start.line}};
    Span text = {head->text.bytes + layout->start.offset, head->text.length - layout->start.offset};
    head->limit = head->text.length; /* the rest of the source goes to the rows */
    input->frame.rows = (Rows){.keys = layout->heading ? 1 : layout->keys,
                               .stride = layout->heading ? 1 : layout_stride(layout)};
    input->starved = !fast_path_plan(&stream.plan, layout, &input->arena);
    INPUT_ADD(input, breaks, (Break){.row = 0});
    INPUT_ADD(input, parts,
              (TablePart){layout->header.line, 0, layout->width, layout->width, layout->columns});
    bool read = !input->starved && read_text(&stream, text, NULL) &&
                (source_finished(head->source) || read_blocks(&stream, text.length)) &&
                lines_finish(&stream.lines);
    buffer_free(&stream.lines.group_room);
    arena_free(&stream.lines.names.arena);
    return head_has_memory(head, !input->starved) && read;
}
