/* splfit: fit a spline to measurements, and write samples of it or its table.
 *
 *     bytes -> rows -> dataset -> fit -> piecewise polynomial -> samples or table -> bytes
 *     \------ read/ ------/      fit/          spline/           \------ write/ ------/
 *
 * cli/ drives each dataset along that line, and alone prints messages. */
#include "cli/options/help.h"
#include "cli/options/parse.h"
#include "cli/run.h"
#include "cli/targets.h"

#include <signal.h>
#include <unistd.h>

static int run(Options *options, int argc, char **argv)
{
    Messages messages = {0};
    Problem problem;
    if (!options_parse(options, argc, argv, &problem)) {
        say_error(&messages, &problem);
        return messages.status;
    }
    if (options->given[OPTION_HELP])
        return print_help();
    if (options->given[OPTION_VERSION])
        return print_version();
    if (argc < 2 && isatty(STDIN_FILENO))
        return print_usage();

    messages.quiet = options->given[OPTION_QUIET];
    if (!targets_prepare(options, &problem))
        say_error(&messages, &problem);
    else if (options->given[OPTION_LOAD])
        run_table(options, &messages);
    else
        run_files(options, &messages);
    return messages.status;
}

int main(int argc, char **argv)
{
    Options options;
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is a failed write like any other */
    int status = run(&options, argc, argv);
    options_free(&options);
    return status;
}
