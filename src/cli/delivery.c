#include "cli/delivery.h"

#include "table/save.h"
#include "write/samples.h"

bool delivery_open(Delivery *delivery, const Options *options, const char *path, Messages *messages)
{
    Problem problem;
    *delivery = (Delivery){.options = options,
                           .messages = messages,
                           .errors_before = messages->errors,
                           .has_output = path || !options->given[OPTION_PLOT]};
    messages->file = NULL;
    return !delivery->has_output ||
           output_open(&delivery->output, path, &options->request, &problem) ||
           say_error(messages, &problem);
}

static bool write_rows(Delivery *delivery, const Model *model, Arena *arena, Problem *problem)
{
    const Request *request = &delivery->options->request;
    Sampler sampler;
    if (request->want == WANT_TABLE)
        return table_write(&delivery->output, model, arena, problem);
    if (!sampler_create(&sampler, model, request, DEFAULT_SAMPLES, arena, problem))
        return false;
    if (request->want != WANT_SAMPLES && sampler.ticks->short_of_end && request->range.count == 0) {
        Listener listener = messages_listener(delivery->messages);
        warn_at(&listener, 0,
                "the last whole step ends at %s, and what lies between there and %s "
                "is in no interval; choose a step that divides the range, or -n",
                axis_text(&model->axis, sampler.ticks->last).text,
                axis_text(&model->axis, model->stop).text);
    }
    return samples_write(&delivery->output, &sampler, arena, problem);
}

static bool draw(Delivery *delivery, const Model *model, Arena *arena, Problem *problem)
{
    Sampler sampler;
    return sampler_create(&sampler, model, &delivery->options->request, plot_sample_count(model),
                          arena, problem) &&
           plot_add(&delivery->plot, &sampler, arena, problem);
}

bool deliver(Delivery *delivery, const Model *model, Arena *arena)
{
    Problem problem;
    if ((!delivery->has_output || write_rows(delivery, model, arena, &problem)) &&
        (!delivery->options->given[OPTION_PLOT] || draw(delivery, model, arena, &problem)))
        return true;
    if (delivery->output.sink.error)
        delivery->messages->file = NULL;
    return say_error(delivery->messages, &problem);
}

void delivery_close(Delivery *delivery)
{
    Messages *messages = delivery->messages;
    Output *output = &delivery->output;
    Problem problem;
    bool whole = messages->errors == delivery->errors_before;
    messages->file = NULL;
    if (delivery->has_output) {
        if (!whole && sink_replaces_file(&output->sink) && output->sections > 0 &&
            !output->broken) {
            (void)FAIL(&problem,
                       "%s is not written, as it would be incomplete; standard output "
                       "takes the datasets that succeed",
                       output->sink.name);
            say_error(messages, &problem);
        }
        if (!output_close(output, whole, &problem))
            say_error(messages, &problem);
    }
    if (!plot_draw(&delivery->plot, delivery->options->given[OPTION_PLOT], &problem))
        say_error(messages, &problem);
    plot_free(&delivery->plot);
}
