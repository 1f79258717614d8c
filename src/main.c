/* splfit: fit a spline to measurements, and write samples of it, answers about it or its table.
 *
 *     bytes -> rows -> dataset -> fit -> piecewise polynomial -> samples, answers or table -> bytes
 *          read/      dataset/    fit/         spline/              answer/, write/, table/
 *
 * rewrite/ puts results into a copy of the user's file, and write/code/ prints the curve as code.
 * cli/ knows the options, drives each stage, and alone prints messages. */
#include "cli/data_file.h"
#include "cli/load.h"
#include "cli/options/help.h"
#include "cli/options/parse.h"
#include "cli/targets.h"

#include <signal.h>
#include <unistd.h>

/* The pipeline: read a file, then fit and write each of its datasets. */
static void process_file(const Job *job)
{
    DataFile file;
    data_file_read(&file, job);
    for (size_t i = 0; i < file.dataset_count && !delivery_is_broken(job->delivery); i++) {
        Arena *arena = delivery_arena(job->delivery);
        Model model;
        if (data_file_fit(&file, i, arena, &model))
            deliver(job->delivery, &model, arena);
    }
    data_file_close(&file);
}

static int obey(Options *options, int argc, char **argv)
{
    Messages messages = {0};
    Problem problem;
    if (!options_parse(options, argc, argv, &problem)) {
        say_error(&messages, &problem);
        return messages.status;
    }
    if (options->given[OPTION_HELP])
        return options->method       ? print_method_help(options->method)
               : options->short_help ? print_short_help()
                                     : print_help();
    if (options->given[OPTION_VERSION])
        return print_version();
    if (argc < 2 && isatty(STDIN_FILENO))
        return print_usage();

    messages.quiet = options->given[OPTION_QUIET];
    if (!targets_prepare(options, &problem))
        say_error(&messages, &problem);
    else if (options->given[OPTION_LOAD])
        deliver_table(options, &messages, process_file);
    else
        for_each_file(options, NULL, &messages, process_file);
    return messages.status;
}

int main(int argc, char **argv)
{
    Options options;
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is a failed write like any other */
    int status = obey(&options, argc, argv);
    options_free(&options);
    return status;
}
