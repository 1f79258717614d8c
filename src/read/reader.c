#include "read/reader.h"

#include "read/detect/steps.h"
#include "read/stream.h"

#include <stdlib.h>

static bool describe_frame(Input *input)
{
    Layout *layout = &input->layout;
    Frame *frame = &input->frame;
    if (layout->heading) { /* the columns become t, y and the group */
        Column value = layout->columns[0];
        value.name = value.title = "";
        Column columns[] = {value, value, layout->columns[layout->groups ? layout->values : 0]};
        layout->columns = arena_copy(&input->arena, columns, LENGTH(columns), sizeof value);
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
    frame->labels = layout->columns ? arena_get(&input->arena, count, sizeof(ColumnLabel)) : NULL;
    for (size_t k = 0; frame->labels && k < count; k++)
        frame->labels[k] = (ColumnLabel){layout->columns[k].name, layout->columns[k].field + 1};
    return frame->labels != NULL;
}

/* For a t that does not advance as it is written. Two series of a day each look like two days. */
static bool advise(Input *input, Head *head, SeriesSample *sample)
{
    const ReadOptions *options = input->layout.options;
    Advice *advice = &input->frame.t_advice;
    bool done = advise_on_t(head, advice) &&
                (advice->remedy || (options->any_order && options->any_repeats) ||
                 series_advise(input, sample));
    const double *t = input->frame.rows.key[0].value;
    int64_t cycle = layout_cycle(&input->layout);
    if (done && input->rollovers > 0 &&
        fabs(t[input->frame.rows.count - 1] - t[0]) >= (double)cycle &&
        advice->remedy == ADVISE_GROUP && !name_is_of_t(span_of(advice->detail)))
        warn_advising(head->listener, frame_line(&input->frame, input->rollover_row), ADVISE_GROUP,
                      advice->detail, "t starts over here, and is taken to have passed %s",
                      cycle_name(cycle));
    return done;
}

/* False if memory runs out. Without rows there are only faults. */
static bool review(Input *input, Head *head, SeriesSample *sample)
{
    Arena arena = {0};
    size_t count;
    const Selection *sequences = input_sequences(input, &arena, &count);
    bool done = sequences && describe_frame(input);
    if (done && input->frame.rows.count > 0)
        warn_of_suspects(input, sequences, count, head);
    if (done && layout_cycle(&input->layout))
        done = settle_cycles(input, &arena, head->listener);
    else if (done && input->folds.count > 0)
        done = settle_folds(input, sequences, count, &arena, head->listener);
    arena_free(&arena);
    return done && (!sample->rose || !sample->fell || advise(input, head, sample));
}

bool input_read(Input *input, const char *path, const ReadOptions *options,
                const Listener *listener, Problem *problem)
{
    Source source;
    SeriesSample sample = {0};
    Head head = {&source, &input->layout, &input->arena, listener, .problem = problem};
    *input = (Input){0};
    if (!source_open(&source, path, problem))
        return false;
    source.encoding.name = options->encoding;
    source.original = options->keep_bytes ? &input->original : NULL;
    bool read = layout_detect(&head, options) && stream_read(input, &head, &sample) &&
                head_has_memory(&head, review(input, &head, &sample));
    if (head.unfit)
        advise_on_columns(&head);
    if (head.failure.text[0])
        *problem = head.failure;
    input->encoding = source.encoding;
    source_close(&source);
    free(sample.rows.item);
    buffer_free(&head.text);
    head_free(&head);
    return read && !head.failure.text[0];
}
