#include "cli/data_file.h"

#include "cli/fitting/function.h"
#include "cli/fitting/surface.h"
#include "cli/report.h"
#include "cli/report_input.h"
#include "read/reader.h"
#include "rewrite/file_text.h"
#include "write/names.h"

#include <stdio.h>
#include <string.h>

void data_file_read(DataFile *file, const Job *job)
{
    const Options *options = job->delivery->options;
    Messages *messages = job->delivery->messages;
    Listener listener = messages_listener(messages);
    Problem problem;
    *file = (DataFile){.job = job};
    messages_about(messages, file_label(job->path), NULL);
    if (!input_read(&file->input, job->path, &options->read, &listener, &problem) ||
        !((file->blocks =
               blocks_cut(&file->input, options->blocks, &listener, &file->dataset_count)) ||
          FAIL_MEMORY(&problem)))
        say_error(messages, &problem);
    else if (options->settings.measure)
        report_input(messages->file, &file->input, file->dataset_count);
    if (options->read.keep_bytes) {
        original_set_aside(&file->input.original);
        delivery_open_copy(job->delivery, &file->input);
    }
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

/* A table's only curve serves every dataset. Of several, each serves the group of its name, or else
 * the dataset of its number. */
static const Model *saved_model(const DataFile *file, size_t dataset)
{
    const Table *table = file->job->table;
    const char *group = file->blocks[dataset].group;
    for (size_t i = 0; group && i < table->count; i++) {
        const Model *model = &table->models[(dataset + i) % table->count];
        if (model->identity.group && strcmp(model->identity.group, group) == 0)
            return model;
    }
    if (group && table->models->identity.group)
        return NULL;
    if (table->count == 1)
        return table->models;
    return !group && table->count == file->dataset_count ? &table->models[dataset] : NULL;
}

static bool take_saved_model(const DataFile *file, size_t dataset, Model *model, Problem *problem)
{
    const Frame *frame = &file->input.frame;
    const Model *saved = saved_model(file, dataset);
    const Method *method = saved ? method_named(span_of(saved->method)) : NULL;
    size_t line = frame_line(frame, selected_row(&file->blocks[dataset].rows, 0));
    if (frame->rows.keys == 0)
        return FAIL_AT_LINE(problem, line,
                            "this file has no columns of both t and y; if it holds "
                            "only t, give it to --at-file");
    if (!saved)
        return FAIL_AT_LINE(problem, line,
                            "none of the table's %zu datasets is known to be this one; give the "
                            "--group that the table was made with",
                            file->job->table->count);
    if (saved->track_count != frame->values)
        return FAIL_AT_LINE(problem, line,
                            "the table has %zu columns of y and this file %zu; choose as many "
                            "with --columns",
                            saved->track_count, frame->values);
    if (saved->mapping.axis.kind != frame->kind)
        return FAIL_AT_LINE(
            problem, line, "t is in %s here, but in %s in the table; check --columns",
            time_kind_names[frame->kind], time_kind_names[saved->mapping.axis.kind]);
    if (method && method->data == DATA_BINS && file->job->delivery->options->request.fill)
        return FAIL(problem,
                    "a table does not tell which interval a row stands for; drop --load, "
                    "and fill the file with -m %s",
                    method->name);
    *model = *saved;
    return true;
}

static bool fit_block(const DataFile *file, size_t dataset, Fitting *fitting)
{
    const Problem *fault = file->blocks[dataset].fault;
    Model *model = &fitting->model;
    if (fault) {
        fitting->problem = *fault;
        return false;
    }
    if (file->job->table)
        return take_saved_model(file, dataset, model, &fitting->problem);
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
    if (!job->table && !fitting.options->request.fill)
        count_missing(file, *fitting.rows, fitting.edge_row);
    job->delivery->in_place.rows = *fitting.rows;
    *model = fitting.model;
    return true;
}

void data_file_close(DataFile *file)
{
    Delivery *delivery = file->job->delivery;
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
    if (options->read.keep_bytes)
        delivery_close_copy(delivery, file->job->path);
    input_free(&file->input);
}
