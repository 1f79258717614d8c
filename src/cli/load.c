#include "cli/load.h"

#include "cli/delivery.h"
#include "cli/report.h"
#include "cli/side_files.h"
#include "table/load.h"

/* Only a norm other than 2 notes that its pieces are cut finer than its data. */
static bool has_fine_pieces(const Model *model)
{
    for (const Track *track = model->tracks; track < model->tracks + model->track_count; track++)
        for (size_t run = 0; run < track->run_count; run++)
            if (track->runs[run].data_spacing > 0)
                return true;
    return false;
}

static bool check_request(const Request *request, const Model *model, Problem *problem)
{
    return request_check(request, model->kind, problem) &&
           (!has_fine_pieces(model) || request_check_norm(request, problem));
}

static void deliver_models(const Table *table, Delivery *delivery, const char *name)
{
    const Options *options = delivery->options;
    for (size_t i = 0; i < table->count && !delivery_is_broken(delivery); i++) {
        Model *model = &table->models[i];
        Problem problem;
        messages_about(delivery->messages, name, model->identity.group);
        if (options->settings.measure)
            report_loaded(model);
        if (check_request(&options->request, model, &problem))
            deliver(delivery, model, delivery_arena(delivery));
        else
            say_error(delivery->messages, &problem);
    }
}

/* --timezone replaces the zones of a table. Without it, side files are read in the first. */
static void settle_zones(const Table *table, ReadOptions *read)
{
    for (Model *model = table->models; model < table->models + table->count; model++)
        if (read->zone && model->mapping.axis.kind == TIME_DATE)
            model->mapping.axis.zone = read->zone;
    for (const Model *model = table->models; model < table->models + table->count; model++)
        read->zone = read->zone ? read->zone : model->mapping.axis.zone;
}

static bool read_side_files(const Table *table, Options *options, Messages *messages)
{
    const Zone *given = options->read.zone;
    settle_zones(table, &options->read);
    bool read = read_at_file(options, table->models->kind, messages);
    options->read.zone = given;
    return read && read_levels(options, messages);
}

static void serve_data_files(const Table *table, Options *options, Messages *messages,
                             void (*process)(const Job *job))
{
    Problem problem;
    for (const Model *model = table->models; model < table->models + table->count; model++) {
        if (!check_request(&options->request, model, &problem)) {
            say_error(messages, &problem);
            return;
        }
    }
    settle_zones(table, &options->read);
    for_each_file(options, table, messages, process);
}

void deliver_table(Options *options, Messages *messages, void (*process)(const Job *job))
{
    const char *path = options->given[OPTION_LOAD];
    Table table;
    Delivery delivery;
    Problem problem;
    messages->file = file_label(path);
    if (!table_load(&table, path, &problem)) {
        say_error(messages, &problem);
    } else if (options_rewrite_data(options)) {
        serve_data_files(&table, options, messages, process);
    } else if (read_side_files(&table, options, messages) &&
               delivery_open(&delivery, options, options->given[OPTION_OUTPUT], messages)) {
        deliver_models(&table, &delivery, file_label(path));
        delivery_close(&delivery);
    }
    table_free(&table);
}
