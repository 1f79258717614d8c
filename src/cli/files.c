#include "cli/files.h"

#include "cli/targets.h"

static void write_into_directory(const Options *options, Job *job, Messages *messages,
                                 void (*process)(const Job *job))
{
    Buffer path = {0};
    Problem problem;
    for (size_t i = 0; i < options->file_count; i++) {
        const char *target = target_in_directory(options, options->files[i], &path);
        if (!target) {
            (void)FAIL_MEMORY(&problem);
            say_error(messages, &problem);
            break;
        }
        if (delivery_open(job->delivery, options, target, messages)) {
            job->path = options->files[i];
            process(job);
            delivery_close(job->delivery);
        }
    }
    buffer_free(&path);
    messages_about(messages, NULL, NULL);
    if (!targets_finish(options, &problem))
        say_error(messages, &problem);
}

void for_each_file(Options *options, const Table *table, Messages *messages,
                   void (*process)(const Job *job))
{
    Boundary boundary;
    Delivery delivery;
    Job job = {.boundary = &boundary, .table = table, .delivery = &delivery, .path = "-"};
    if (!read_at_file(options, options_model_kind(options), messages) ||
        !read_levels(options, messages) || !read_boundary(options, &boundary, messages))
        return;
    if (options->given[OPTION_OUTPUT_DIR]) {
        write_into_directory(options, &job, messages, process);
    } else if (delivery_open(&delivery, options, options->given[OPTION_OUTPUT], messages)) {
        job.among_files = options->file_count > 1;
        if (options->file_count == 0)
            process(&job);
        for (size_t i = 0; i < options->file_count && !delivery_is_broken(&delivery); i++) {
            job.path = options->files[i];
            process(&job);
        }
        delivery_close(&delivery);
    }
}
