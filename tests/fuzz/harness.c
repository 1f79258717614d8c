#include "harness.h"

#include "cli/messages.h"
#include "cli/options/parse.h"

#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MAX_ARGUMENTS = 32, ADDED = 2 };

int splfit_main(int argc, char **argv);

int scratch_file(Span contents)
{
    int descriptor = memfd_create("fuzz", 0);
    REQUIRE(descriptor >= 0 &&
            write(descriptor, contents.start, contents.length) == (ssize_t)contents.length);
    return descriptor;
}

static bool names_a_file(const Options *options)
{
    static const OptionId ids[] = {OPTION_OUTPUT,   OPTION_OUTPUT_DIR, OPTION_PLOT,
                                   OPTION_LOAD,     OPTION_AT_FILE,    OPTION_WHERE_FILE,
                                   OPTION_BOUNDARY, OPTION_HELP,       OPTION_VERSION};
    for (size_t i = 0; i < LENGTH(ids); i++)
        if (options->given[ids[i]])
            return true;
    return options->file_count > 0;
}

int run_splfit(Span arguments, Span input, bool load, int output)
{
    Arena arena = {0};
    char *words[MAX_ARGUMENTS + ADDED + 1] = {arena_text(&arena, span_of("splfit"))};
    int count = 1, descriptor = scratch_file(input);
    while (arguments.length > 0 && count < MAX_ARGUMENTS)
        words[count++] = arena_text(&arena, span_cut(&arguments, ' '));
    Options options;
    Problem problem;
    bool allowed = options_parse(&options, count, words, &problem) && !names_a_file(&options);
    options_free(&options);

    char from[32], to[32] = "--output=/dev/full";
    snprintf(from, sizeof from, "%s/dev/fd/%d", load ? "--load=" : "", descriptor);
    if (output >= 0)
        snprintf(to, sizeof to, "--output=/dev/fd/%d", output);
    memmove(words + 1 + ADDED, words + 1, (size_t)(count - 1) * sizeof *words);
    words[1] = to;
    words[2] = from;
    int status = allowed ? splfit_main(count + ADDED, words) : EXIT_USAGE;
    arena_free(&arena);
    close(descriptor);
    return status;
}
