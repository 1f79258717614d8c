/* After the look-ahead, blocks stream through the threads. Each runs the fast path over its
 * block ahead of time; in file order, its rows are then accepted and the rest of the block read. */
#include "read/reader.h"

#include "base/parallel.h"
#include "read/detect/advice.h"
#include "read/detect/columns.h"
#include "read/detect/detect.h"
#include "read/records/fast_path.h"
#include "read/records/lines.h"
#include "read/review/review.h"

#include <stdlib.h>

/* How many numbers of a long pipe get room at once. */
enum { PIPE_NUMBERS = 4 << 20 };

typedef struct {
    _Alignas(128) Buffer text; /* threads must not share a cache line */
    Rows rows;
    Span rest; /* what the fast path left */
} TextBlock;

typedef struct {
    Source *source;
    LineReader *lines;
    FastPlan plan;
    SeriesSample *sample;
    Problem read_problem; /* empty until a read fails */
    TextBlock blocks[MAX_SLOTS];
} BlockStream;

static bool read_text(const FastPlan *plan, LineReader *lines, Span text)
{
    Rows *rows = &lines->input->frame.rows;
    while (text.length > 0) {
        size_t before = rows->count;
        if (lines_allow_fast_path(lines))
            text = fast_path_read(plan, text, rows);
        if (!lines_count_rows(lines, rows->count - before) ||
            (text.length > 0 && !lines_take(lines, span_cut(&text, '\n'))))
            return false;
    }
    return true;
}

static bool claim(void *context, size_t slot)
{
    BlockStream *stream = context;
    Buffer *text = &stream->blocks[slot].text;
    text->length = 0;
    return !source_finished(stream->source) &&
           source_read(stream->source, text, &stream->read_problem);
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
    LineReader *lines = stream->lines;
    const TextBlock *block = &stream->blocks[slot];
    Span text = buffer_span(&block->text);
    size_t line = lines->line;
    bool fast = lines_allow_fast_path(lines);
    if (fast && !rows_append(&lines->input->frame.rows, &block->rows))
        return FAIL_MEMORY(lines->problem);
    return (!fast || lines_count_rows(lines, block->rows.count)) &&
           read_text(&stream->plan, lines, fast ? block->rest : text) &&
           (series_note(stream->sample, lines->input, text, line) || FAIL_MEMORY(lines->problem));
}

static bool read_stream(Source *source, LineReader *lines, const FastPlan *plan,
                        SeriesSample *sample)
{
    size_t jobs = lines->input->layout.options->jobs;
    static const Stages stages = {claim, work, commit};
    BlockStream stream = {.source = source, .lines = lines, .plan = *plan, .sample = sample};
    const Rows *rows = &lines->input->frame.rows;
    for (size_t i = 0; i < parallel_slots(jobs); i++)
        stream.blocks[i].rows = (Rows){.keys = rows->keys, .stride = rows->stride};
    bool read = parallel_stream(jobs, &stages, &stream);
    for (size_t i = 0; i < parallel_slots(jobs); i++) {
        buffer_free(&stream.blocks[i].text);
        rows_free(&stream.blocks[i].rows);
    }
    if (!read || !stream.read_problem.text[0])
        return read;
    *lines->problem = stream.read_problem;
    lines->problem->line = source->overlong ? lines->line : 0;
    return false;
}

static bool describe_frame(Input *input, Problem *problem)
{
    Layout *layout = &input->layout;
    Frame *frame = &input->frame;
    if (layout->heading) { /* the columns become t, y and the group */
        Column *columns = arena_get(&input->arena, 3, sizeof(Column));
        if (!columns)
            return FAIL_MEMORY(problem);
        columns[0] = layout->columns[0];
        columns[0].name = columns[0].title = "";
        columns[1] = columns[0];
        columns[2] = layout->columns[layout->groups ? layout->values : 0];
        layout->columns = columns;
        layout->keys = layout->values = 1;
        layout->groups = layout->groups > 0;
    }
    size_t count = layout->keys + layout_stride(layout);
    frame->values = layout->values;
    frame->width = layout->width;
    frame->kind = layout->kind;
    frame->zoned = layout->zoned;
    frame->zone = layout->kind == TIME_DATE ? layout->dates.zone : NULL;
    frame->months = layout->months;
    if (!(frame->labels = arena_get(&input->arena, count, sizeof(ColumnLabel))))
        return FAIL_MEMORY(problem);
    for (size_t k = 0; k < count; k++)
        frame->labels[k] = (ColumnLabel){layout->columns[k].name, layout->columns[k].field + 1};
    return true;
}

static bool read_rows(LineReader *lines, Lookahead *look, SeriesSample *sample)
{
    Input *input = lines->input;
    const Layout *layout = &input->layout;
    FastPlan plan;
    look->limit = look->text.length; /* the rest of the source goes to the rows */
    input->frame.rows = (Rows){.keys = layout->heading ? 1 : layout->keys,
                               .stride = layout->heading ? 1 : layout_stride(layout)};
    if (!fast_path_plan(&plan, layout, &input->arena))
        return FAIL_MEMORY(look->problem);
    Span head = {look->text.bytes + layout->start.offset, look->text.length - layout->start.offset};
    if (!read_text(&plan, lines, head))
        return false;
    if (!series_note(sample, input, head, layout->start.line))
        return FAIL_MEMORY(look->problem);
    if (source_finished(look->source))
        return lines_finish(lines);
    /* Room for as many rows again as the file's size promises saves moving them; it may fail. A
     * pipe promises nothing, and gets address space that costs no memory until it is used. */
    Rows *rows = &input->frame.rows;
    if (look->source->size > look->text.length)
        rows_reserve(rows, rows->count * (look->source->size / (head.length + 1)));
    else
        rows_reserve(rows, PIPE_NUMBERS / (rows->keys + rows->stride));
    return read_stream(look->source, lines, &plan, sample) && lines_finish(lines);
}

/* What only all the rows together can show. */
static bool review(Input *input, Lookahead *look, const SeriesSample *sample)
{
    const Listener *listener = look->listener;
    Problem *problem = look->problem;
    if (!describe_frame(input, problem))
        return false;
    if (input->frame.rows.count == 0) /* there are only faults */
        return true;
    if (!warn_of_suspects(input, listener) || !local_times_settle(input, listener))
        return FAIL_MEMORY(problem);
    const ReadOptions *options = input->layout.options;
    Advice *advice = &input->frame.t_advice;
    return !sample->rose || !sample->fell ||
           (advise_on_t(&input->layout, look, &input->arena, advice) &&
            (advice->remedy || (options->any_order && options->any_repeats) ||
             series_advise(input, sample, &look->fields))) ||
           FAIL_MEMORY(problem);
}

/* A file of samples may name the plate of each, as the standards do under --group plate. */
static bool adopt_group(Input *input, Lookahead *look)
{
    Layout *layout = &input->layout;
    ReadOptions names = {.group = layout->options->optional_group};
    if (header_lacks(&(Header){0}, &names).length == 0 ||
        header_lacks(&layout->header, &names).length > 0)
        return true;
    ReadOptions *options = arena_get(&input->arena, 1, sizeof *options);
    if (!options)
        return FAIL_MEMORY(look->problem);
    *options = *layout->options;
    options->group = names.group;
    return layout_detect(layout, look, options, &input->arena);
}

bool input_read(Input *input, const char *path, const ReadOptions *options,
                const Listener *listener, Problem *problem)
{
    Source source;
    Lookahead look = {
        .source = &source, .limit = LOOKAHEAD_LIMIT, .listener = listener, .problem = problem};
    LineReader lines = {0};
    SeriesSample sample = {0};
    *input = (Input){0};
    if (!source_open(&source, path, problem))
        return false;
    Original original = {0};
    source.encoding.name = options->encoding;
    source.original = options->keep_bytes ? &original : NULL;
    bool read = layout_detect(&input->layout, &look, options, &input->arena) &&
                adopt_group(input, &look) &&
                lines_open(&lines, input, &look.fields, listener, problem) &&
                read_rows(&lines, &look, &sample) && review(input, &look, &sample);
    buffer_free(&sample.text);
    free(sample.row);
    lines_close(&lines);
    input->encoding = source.encoding;
    source_close(&source);
    input->original = original;
    buffer_free(&look.text);
    fields_free(&look.fields);
    return read;
}
