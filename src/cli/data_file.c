#include "cli/data_file.h"

#include "cli/fitting/function.h"
#include "cli/fitting/surface.h"
#include "cli/report.h"
#include "cli/report_input.h"
#include "read/reader.h"
#include "write/names.h"

#include <stdio.h>

void data_file_read(DataFile *file, const Job *job)
{
    const Options *options = job->delivery->options;
    Messages *messages = job->delivery->messages;
    Listener listener = messages_listener(messages);
    Problem problem;
    *file = (DataFile){.job = job};
    messages_about(messages, file_label(job->path), NULL);
    if (!input_read(&file->input, job->path, &options->read, &listener, &problem) ||
        !(blocks_cut(&file->input, options->blocks, &listener, &file->input.arena, &file->blocks,
                     &file->dataset_count) ||
          FAIL_MEMORY(&problem)))
        say_error(messages, &problem);
    else if (options->settings.measure)
        report_input(messages->file, &file->input, file->dataset_count);
}

/* A label tells a dataset from all others in its output: "file", "file:group" or "file:2". */
static bool identify(const DataFile *file, size_t dataset, Arena *arena, Identity *identity)
{
    const DataBlock *block = &file->blocks[dataset];
    const Column *group = layout_group(&file->input.layout);
    char number[NUMBER_ROOM] = "";
    if (file->dataset_count > 1)
        snprintf(number, sizeof number, "%zu", dataset + 1);
    *identity = (Identity){.label_name = group ? name_or(group->name, "group") : "dataset",
                           .group = block->group,
                           .spacing = block->spacing};
    if (file->job->among_files)
        identity->label_name = "file";
    else if (!block->group && !number[0])
        return true;
    identity->label = name_joined(arena, file->job->among_files ? file_label(file->job->path) : "",
                                  ":", block->group ? block->group : number);
    return identity->label != NULL;
}

static void count_missing(DataFile *file, Selection selection, size_t edge_row)
{
    const Rows rows = file->input.frame.rows;
    for (size_t k = 0; k < file->input.frame.values; k++) {
        for (size_t i = 0; i < selection.count; i++) {
            size_t row = selected_row(&selection, i);
            if (isnan(rows.values[row * rows.stride + k]) && row != edge_row &&
                (file->missing++ == 0 || row < file->missing_row))
                file->missing_row = row;
        }
    }
}

static bool fit_block(const DataFile *file, size_t dataset, Fitting *fitting)
{
    const Fault *fault = file->blocks[dataset].fault;
    Model *model = &fitting->model;
    if (fault) {
        fitting->problem = *fault->problem;
        return false;
    }
    *model = (Model){.kind = options_model_kind(fitting->options),
                     .method = fitting->options->method->name};
    if (!identify(file, dataset, fitting->arena, &model->identity))
        return FAIL_MEMORY(&fitting->problem);
    if (fitting->options->settings.measure)
        report_dataset(model);
    return model->kind == MODEL_SURFACE ? fit_surface(fitting) : fit_function(fitting);
}

bool data_file_fit(DataFile *file, size_t dataset, Arena *arena, Model *model)
{
    const Job *job = file->job;
    Messages *messages = job->delivery->messages;
    Fitting fitting = {.options = job->delivery->options,
                       .boundary = job->boundary,
                       .messages = messages,
                       .input = &file->input,
                       .rows = &file->blocks[dataset].rows,
                       .arena = arena,
                       .edge_row = NO_ITEM};
    messages_about(messages, file_label(job->path), file->blocks[dataset].group);
    if (!fit_block(file, dataset, &fitting)) {
        messages->file = fitting.problem_file ? fitting.problem_file : messages->file;
        return say_error(messages, &fitting.problem);
    }
    count_missing(file, *fitting.rows, fitting.edge_row);
    *model = fitting.model;
    return true;
}

void data_file_close(DataFile *file)
{
    const Delivery *delivery = file->job->delivery;
    const Options *options = delivery->options;
    Listener listener = messages_listener(delivery->messages);
    messages_about(delivery->messages, file_label(file->job->path), NULL);
    if (file->missing > 0 && !delivery_is_broken(delivery))
        warn_at(&listener, frame_line(&file->input.frame, file->missing_row),
                "left out %zu missing value%s%s", file->missing,
                file->missing == 1 ? "" : "s, the first here",
                options->given[OPTION_MAX_GAP] || options_model_kind(options) != MODEL_FUNCTION
                    ? ""
                    : "; the fit bridges them unless --max-gap is given");
    input_free(&file->input);
}
