#include "cli/side_files.h"

#include "read/reader.h"

#include <string.h>

typedef bool Take(const Input *input, Options *options, void *result, Problem *problem);

static bool read_side_file(Options *options, const char *path, ReadOptions read, Take *take,
                           void *result, Messages *messages)
{
    Input own, *input = read.keep_bytes ? &options->side_input : &own;
    Problem problem;
    Listener listener = messages_listener(messages);
    read.fixed_values = true;
    read.order = options->read.order;
    read.date_format = read.no_dates ? NULL : options->read.date_format;
    read.any_dates = true;
    read.zone = options->read.zone;
    read.decimal = options->read.decimal;
    read.encoding = options->read.encoding;
    read.jobs = options->read.jobs;
    read.optional_group = read.keep_bytes ? options->read.group : NULL;
    if (read.keep_bytes) /* the input refers to its options */
        options->side_read = read;
    messages->file = file_label(path);
    messages->side_file = true;
    bool taken =
        input_read(input, path, read.keep_bytes ? &options->side_read : &read, &listener, &problem);
    if (taken && input->fault)
        problem = *input->fault;
    taken = taken && !input->fault && take(input, options, result, &problem);
    if (!taken)
        say_error(messages, &problem);
    messages->side_file = false;
    if (!read.keep_bytes)
        input_free(input);
    return taken;
}

static bool take_places(const Input *input, Options *options, void *result, Problem *problem)
{
    const Rows *rows = &input->frame.rows;
    Instant *items = arena_get(&options->arena, rows->count, rows->keys * sizeof(Instant));
    if (!items)
        return FAIL_MEMORY(problem);
    for (size_t i = 0; i < rows->count * rows->keys; i++)
        items[i] = instant_at(&rows->key[i % rows->keys], i / rows->keys);
    *(InstantList *)result = (InstantList){
        rows->count * rows->keys, items, input->layout.kind,
        .local = input->layout.kind == TIME_DATE && !input->frame.zoned, .zone = input->frame.zone};
    return true;
}

bool read_at_file(Options *options, ModelKind kind, Messages *messages)
{
    const char *path = options->given[OPTION_AT_FILE];
    if (!path)
        return true;
    options->request.sampling = SAMPLE_LIST;
    ReadOptions read = options->side_read;
    read.keys = kind == MODEL_SURFACE ? 2 : 1;
    read.keep_empty = read.keep_bytes;
    return read_side_file(options, path, read, take_places, &options->request.list, messages);
}

static bool is_order(double value)
{
    return value == 0 || value == 1 || value == 2;
}

static bool take_boundary(const Input *input, Options *options, void *result, Problem *problem)
{
    const Rows *rows = &input->frame.rows;
    Boundary *boundary = result;
    boundary->count = rows->count;
    boundary->values = arena_get(&options->arena, rows->count, sizeof(BoundaryValue));
    boundary->lines = arena_get(&options->arena, rows->count, sizeof(size_t));
    if (!boundary->values || !boundary->lines)
        return FAIL_MEMORY(problem);
    for (size_t i = 0; i < rows->count; i++) {
        const double *row = rows->values + i * rows->stride;
        boundary->lines[i] = frame_line(&input->frame, i);
        if (!is_order(row[0]) || !is_order(row[1]) || isnan(row[2]))
            return FAIL_AT_LINE(problem, boundary->lines[i],
                                "this is no boundary value; a row is "
                                "\"x y i j value\", with orders i and j from 0 to 2");
        boundary->values[i] = (BoundaryValue){
            {rows->key[0].value[i], rows->key[1].value[i]}, {(int)row[0], (int)row[1]}, row[2]};
    }
    return true;
}

bool read_boundary(Options *options, Boundary *boundary, Messages *messages)
{
    *boundary = (Boundary){.path = options->given[OPTION_BOUNDARY]};
    return !boundary->path ||
           read_side_file(options, boundary->path,
                          (ReadOptions){.keys = 2, .values = 3, .no_dates = true}, take_boundary,
                          boundary, messages);
}

/* Whether the first of several columns counts 1, 2, 3 and so on, as sample numbers do. */
static bool counts_rows(const Frame *frame)
{
    for (size_t i = 0; i < frame->rows.count; i++)
        if (frame->rows.values[i] != (double)(i + 1))
            return false;
    return frame->width > 1 && frame->rows.count > 2;
}

/* Whether rows such as 2,5 may each be one number. Nothing else in such a file tells. */
static bool may_have_decimal_commas(const Input *input)
{
    const Layout *layout = &input->layout;
    return layout->separator == ',' && !layout->decimal && layout->named == 0 &&
           input->frame.width == 2;
}

static bool take_levels(const Input *input, Options *options, void *result, Problem *problem)
{
    const Rows *rows = &input->frame.rows;
    double *levels = arena_doubles(&options->arena, rows->count);
    if (!levels)
        return FAIL_MEMORY(problem);
    memcpy(levels, rows->values, rows->count * sizeof(double));
    options->request.levels = (NumberList){rows->count, levels};
    Listener listener = messages_listener(result);
    if (options->side_read.columns)
        return true;
    if (counts_rows(&input->frame))
        warn_at(&listener, frame_line(&input->frame, 0),
                "the levels are taken from the first column, which only counts the rows; "
                "if they are in another, give --from-column");
    else if (may_have_decimal_commas(input))
        warn_at(&listener, frame_line(&input->frame, 0),
                "the levels are taken to end at the commas; if those are decimal marks, give "
                "--decimal=comma, and otherwise --decimal=point");
    return true;
}

bool read_levels(Options *options, Messages *messages)
{
    const char *path = options->given[OPTION_WHERE_FILE];
    ReadOptions read = options->side_read;
    read.values = 1;
    read.no_dates = read.keep_empty = true;
    read.missing_count = options->read.missing_count;
    memcpy(read.missing, options->read.missing, sizeof read.missing);
    return !path || read_side_file(options, path, read, take_levels, messages, messages);
}
