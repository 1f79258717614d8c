/* The loop over files and their datasets. One that fails does not stop the rest, and only one
 * file is in memory at a time. */
#include "cli/delivery.h"
#include "cli/fitting.h"
#include "cli/report.h"
#include "cli/report_input.h"
#include "cli/run.h"
#include "cli/targets.h"
#include "read/reader.h"

#include <stdio.h>

typedef struct {
    const Options *options;
    const Boundary *boundary;
    Delivery *delivery;
    const char *name;
    bool among_files; /* others share its output */
    Input input;
    DataBlock *blocks;
    size_t block_count;
    size_t missing, missing_row;
} File;

/* A label tells a dataset from all others in its output: "file", "file:group" or "file:2". */
static bool identify(const File *file, size_t index, Arena *arena, Identity *identity)
{
    const DataBlock *block = &file->blocks[index];
    const Column *group = layout_group(&file->input.layout);
    char number[NUMBER_ROOM];
    snprintf(number, sizeof number, "%zu", index + 1);
    const char *part = block->group ? block->group : number;
    bool has_parts = block->group || file->block_count > 1;
    *identity =
        (Identity){.label_name = "dataset", .group = block->group, .spacing = block->spacing};
    if (group)
        identity->label_name = group->name[0] ? group->name : "group";
    if (!file->among_files)
        return !has_parts || (identity->label = arena_text(arena, span_of(part)));
    identity->label_name = "file";
    const char *lead = output_name(arena, file->name, "", has_parts ? ":" : "");
    return lead && (identity->label = output_name(arena, lead, "", has_parts ? part : ""));
}

static void count_missing(File *file, Selection selection, size_t edge_row)
{
    const Rows rows = file->input.frame.rows;
    for (size_t k = 0; k < file->input.layout.values; k++) {
        for (size_t i = 0; i < selection.count; i++) {
            size_t row = selected_row(&selection, i);
            if (isnan(rows.values[row * rows.stride + k]) && row != edge_row &&
                (file->missing++ == 0 || row < file->missing_row))
                file->missing_row = row;
        }
    }
}

static bool fit_block(const File *file, size_t index, Fitting *fitting)
{
    const Fault *fault = file->blocks[index].fault;
    Model *model = &fitting->model;
    if (fault)
        return FAIL_AT_LINE(&fitting->problem, fault->line, "%s", fault->text);
    *model =
        (Model){.kind = options_model_kind(file->options), .method = file->options->method->name};
    if (!identify(file, index, fitting->arena, &model->identity))
        return FAIL_MEMORY(&fitting->problem);
    if (file->options->settings.measure)
        report_dataset(model);
    return model->kind == MODEL_SURFACE ? fit_surface(fitting) : fit_function(fitting);
}

static void run_block(File *file, size_t index)
{
    Arena arena = {0};
    Messages *messages = file->delivery->messages;
    Fitting fitting = {.options = file->options,
                       .boundary = file->boundary,
                       .messages = messages,
                       .input = &file->input,
                       .rows = &file->blocks[index].rows,
                       .arena = &arena,
                       .edge_row = NO_ITEM};
    if (fit_block(file, index, &fitting)) {
        count_missing(file, *fitting.rows, fitting.edge_row);
        deliver(file->delivery, &fitting.model, &arena);
    } else {
        messages->file = fitting.problem_file ? fitting.problem_file : file->name;
        say_error(messages, &fitting.problem);
    }
    messages->file = file->name;
    arena_free(&arena);
}

static void run_file(const Boundary *boundary, Delivery *delivery, const char *path,
                     bool among_files)
{
    const Options *options = delivery->options;
    File file = {.options = options,
                 .boundary = boundary,
                 .delivery = delivery,
                 .name = file_label(path),
                 .among_files = among_files};
    Listener listener = messages_listener(delivery->messages);
    Problem problem;
    delivery->messages->file = file.name;
    if (!input_read(&file.input, path, &options->read, &listener, &problem) ||
        !(blocks_cut(&file.input, options->blocks, &file.input.arena, &file.blocks,
                     &file.block_count) ||
          FAIL_MEMORY(&problem)))
        say_error(delivery->messages, &problem);
    else if (options->settings.measure)
        report_input(file.name, &file.input, file.block_count);
    for (size_t i = 0; i < file.block_count && !delivery_is_broken(delivery); i++)
        run_block(&file, i);
    if (file.missing > 0 && !delivery_is_broken(delivery))
        warn_at(&listener, frame_line(&file.input.frame, file.missing_row),
                "left out %zu missing value%s%s", file.missing,
                file.missing == 1 ? "" : "s, the first here",
                options->given[OPTION_MAX_GAP] || options_model_kind(options) != MODEL_FUNCTION
                    ? ""
                    : "; the fit bridges them unless --max-gap is given");
    input_free(&file.input);
}

static void run_into_directory(const Options *options, const Boundary *boundary, Messages *messages)
{
    Buffer path = {0};
    for (size_t i = 0; i < options->file_count; i++) {
        Delivery delivery;
        Problem problem;
        const char *target = target_in_directory(options, options->files[i], &path);
        if (!target) {
            (void)FAIL_MEMORY(&problem);
            say_error(messages, &problem);
            break;
        }
        if (delivery_open(&delivery, options, target, messages)) {
            run_file(boundary, &delivery, options->files[i], false);
            delivery_close(&delivery);
        }
    }
    buffer_free(&path);
}

void run_files(Options *options, Messages *messages)
{
    Boundary boundary;
    Delivery delivery;
    if (!read_at_file(options, options_model_kind(options), messages) ||
        !read_boundary(options, &boundary, messages))
        return;
    if (options->given[OPTION_OUTPUT_DIR]) {
        run_into_directory(options, &boundary, messages);
    } else if (delivery_open(&delivery, options, options->given[OPTION_OUTPUT], messages)) {
        if (options->file_count == 0)
            run_file(&boundary, &delivery, "-", false);
        for (size_t i = 0; i < options->file_count && !delivery_is_broken(&delivery); i++)
            run_file(&boundary, &delivery, options->files[i], options->file_count > 1);
        delivery_close(&delivery);
    }
}
