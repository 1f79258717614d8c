#include "cli/delivery.h"

#include "cli/targets.h"
#include "table/save.h"
#include "write/code/code.h"
#include "write/names.h"
#include "write/plot/script.h"
#include "write/results/answers.h"
#include "write/results/residuals.h"
#include "write/results/samples.h"

#include <string.h>
#include <unistd.h>

bool delivery_open(Delivery *delivery, const Options *options, const char *path, Messages *messages)
{
    Problem problem;
    *delivery = (Delivery){.options = options,
                           .messages = messages,
                           .errors_before = messages->errors,
                           .has_output = path || !options->given[OPTION_PLOT]};
    messages_about(messages, NULL, NULL);
    if (delivery->has_output && !output_open(&delivery->output, path, &options->request,
                                             messages_listener(messages), &problem))
        return say_error(messages, &problem);
    delivery->output.sink.synced_later = targets_sync_later(options);
    if (options->side_read.keep_bytes)
        delivery_open_copy(delivery, &options->side_input);
    return true;
}

void delivery_open_copy(Delivery *delivery, const Input *input)
{
    Problem problem;
    if (!in_place_open(&delivery->in_place, input, delivery->options->request.fill, &problem))
        say_error(delivery->messages, &problem);
}

Arena *delivery_arena(Delivery *delivery)
{
    arena_free(&delivery->arena);
    return delivery->options->request.merge ? &delivery->merge.arena : &delivery->arena;
}

/* Intervals that leave out an end of the data lose a part of the total. */
static void warn_of_lost_ends(const Output *output, const Sampler *sampler)
{
    const Model *model = sampler->model;
    const Request *request = sampler->request;
    const Ticks *ticks = sampler->ticks;
    if (!request_wants_intervals(request) || request->sampling != SAMPLE_STEP)
        return;
    if ((request->range.count == 0 || request->open[0]) && ticks->first.x > model->start.x)
        warn_at(&output->listener, 0,
                "the first aligned step starts at %s, and what lies between %s and there is in no "
                "interval; "
                "to include it, widen --range and give --extrapolate",
                axis_text(&model->mapping.axis, ticks->first).text,
                axis_text(&model->mapping.axis, model->start).text);
    if ((request->range.count == 0 || request->open[1]) && ticks->short_of_end)
        warn_at(
            &output->listener, 0,
            "the last whole step ends at %s, and what lies between there and %s "
            "is in no interval; choose a step that divides the range, or -n, or widen --range%s",
            axis_text(&model->mapping.axis, ticks->last).text,
            axis_text(&model->mapping.axis, request->open[1] ? model->mapping.ends[1] : model->stop)
                .text,
            model->mapping.period > 0 ? "" : " and give --extrapolate");
}

static void warn_of_step_in_days(const Output *output, const Sampler *sampler)
{
    const Request *request = sampler->request;
    Step step = request->step[0];
    if (request->sampling == SAMPLE_STEP && sampler->ticks->count == 1 &&
        sampler->model->mapping.axis.kind != TIME_NUMBER && !step.seconds && !step.months)
        warn_at(&output->listener, 0,
                "a step of %s%s is longer than the data; give it a unit, such as %smin",
                number_text(step.size).text, unit_name(sampler->model->mapping.axis.unit),
                number_text(step.size).text);
}

static bool write_rows(Output *output, const Model *model, Arena *arena, Problem *problem)
{
    const Request *request = output->request;
    Sampler sampler;
    if (request->want == WANT_TABLE)
        return table_write(output, model, arena, problem);
    if (request_is_code(request))
        return code_write(output, model, arena, problem);
    if (!sampler_create(&sampler, model, request, DEFAULT_SAMPLES, arena, problem))
        return false;
    warn_of_lost_ends(output, &sampler);
    warn_of_step_in_days(output, &sampler);
    return (request->want == WANT_RESIDUALS ? residuals_write : samples_write)(output, &sampler,
                                                                               arena, problem);
}

/* The answers serve both the rows and the plot. */
static bool answer(Delivery *delivery, const Model *model, const Answers **answers, Arena *arena,
                   Problem *problem)
{
    Listener listener = messages_listener(delivery->messages);
    Sampler sampler;
    return sampler_create(&sampler, model, &delivery->options->request, 2, arena, problem) &&
           (*answers = answers_find(&sampler, arena, &listener, problem)) &&
           (!delivery->has_output ||
            answers_write(&delivery->output, &sampler, *answers, arena, problem));
}

static bool complain(const Delivery *delivery, const Problem *problem)
{
    if (delivery->output.sink.error)
        messages_about(delivery->messages, NULL, NULL);
    return say_error(delivery->messages, problem);
}

void delivery_close_copy(Delivery *delivery, const char *path)
{
    Problem problem;
    arena_free(&delivery->arena); /* the file's bytes take the memory of the last fit */
    messages_about(delivery->messages, file_label(path), NULL);
    if (!in_place_close(&delivery->in_place, path, &delivery->output, &problem))
        complain(delivery, &problem);
    messages_about(delivery->messages, NULL, NULL);
}

bool deliver(Delivery *delivery, const Model *model, Arena *arena)
{
    const Request *request = &delivery->options->request;
    const Answers *answers = NULL;
    Problem problem;
    bool done = true;
    if (request->fill || request->append)
        done =
            in_place_add(&delivery->in_place, delivery->options, model, &answers, arena, &problem);
    else if (request_is_question(request))
        done = answer(delivery, model, &answers, arena, &problem);
    else if (request->merge)
        done = merge_add(&delivery->merge, model, &problem);
    else if (delivery->has_output)
        done = write_rows(&delivery->output, model, arena, &problem);
    if (done && delivery->options->given[OPTION_PLOT])
        done = plot_add(&delivery->figure, model, request, answers, arena, &problem);
    return done || complain(delivery, &problem);
}

static void write_merged(Delivery *delivery)
{
    Merge *merge = &delivery->merge;
    Model merged;
    Problem problem;
    if (merge->count == 0)
        return;
    merge_warn_of_midnight(merge, &delivery->output.listener);
    if (!merge_finish(merge, &merged, delivery->options->request.sampling == SAMPLE_DATA,
                      &problem) ||
        !write_rows(&delivery->output, &merged, &merge->arena, &problem))
        complain(delivery, &problem);
}

static void refuse_incomplete(Messages *messages, const char *name, const char *instead)
{
    Problem problem;
    (void)FAIL(&problem,
               "%s is not written, as it would be incomplete; %s the datasets that succeed", name,
               instead);
    say_error(messages, &problem);
}

static bool has_failed(const Delivery *delivery)
{
    return delivery->messages->errors > delivery->errors_before;
}

/* A copy of the data has every row, whatever failed. Only one to which nothing was added must not
 * take the place of an old file. */
static bool is_worth_keeping(const Delivery *delivery)
{
    const InPlace *in_place = &delivery->in_place;
    return !has_failed(delivery) ||
           (options_rewrite_data(delivery->options) && !delivery->options->given[OPTION_PLOT] &&
            delivery->messages->status != EXIT_USAGE && in_place->copies == in_place->files &&
            (in_place->datasets > 0 || access(delivery->output.sink.name, F_OK) != 0));
}

static void draw(Delivery *delivery, const char *path)
{
    Problem problem;
    if (has_failed(delivery) && strcmp(path, "-") != 0) {
        if (delivery->figure.series_count > 0)
            refuse_incomplete(delivery->messages, path, "--plot - draws");
    } else if (!figure_draw(&delivery->figure, path, &problem)) {
        say_error(delivery->messages, &problem);
    }
}

void delivery_close(Delivery *delivery)
{
    Messages *messages = delivery->messages;
    Output *output = &delivery->output;
    const Options *options = delivery->options;
    const char *picture = options->given[OPTION_PLOT];
    Problem problem;
    messages_about(messages, NULL, NULL);
    write_merged(delivery);
    if (options->side_read.keep_bytes)
        delivery_close_copy(
            delivery, name_or(options->given[OPTION_AT_FILE], options->given[OPTION_WHERE_FILE]));
    bool replaces = delivery->has_output && sink_replaces_file(&output->sink);
    if (replaces && !is_worth_keeping(delivery) &&
        output->sections + delivery->in_place.datasets > 0 && !output->broken)
        refuse_incomplete(messages, output->sink.name, "standard output takes");
    /* A file of rows takes its place last, so that a plot that fails leaves the old one. */
    if (picture && replaces) {
        if (!has_failed(delivery) && !sink_flush(&output->sink, &problem))
            say_error(messages, &problem);
        draw(delivery, picture);
    }
    if (delivery->has_output && !output_close(output, is_worth_keeping(delivery), &problem))
        say_error(messages, &problem);
    if (picture && !replaces)
        draw(delivery, picture);
    figure_free(&delivery->figure);
    merge_free(&delivery->merge);
    arena_free(&delivery->arena);
}
