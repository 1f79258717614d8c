#include "harness.h"

#include "cli/options/parse.h"
#include "cli/run.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MAX_ARGUMENTS = 32 };

int scratch_file(Span contents)
{
    int descriptor = memfd_create("fuzz", 0);
    REQUIRE(descriptor >= 0 &&
            write(descriptor, contents.start, contents.length) == (ssize_t)contents.length);
    return descriptor;
}

static bool names_a_file(const Options *options)
{
    static const OptionId ids[] = {OPTION_OUTPUT,  OPTION_OUTPUT_DIR, OPTION_PLOT, OPTION_LOAD,
                                   OPTION_AT_FILE, OPTION_BOUNDARY,   OPTION_HELP, OPTION_VERSION};
    for (size_t i = 0; i < LENGTH(ids); i++)
        if (options->given[ids[i]])
            return true;
    return options->file_count > 0;
}

int run_splfit(Span arguments, Span input, bool load, int output)
{
    Arena arena = {0};
    char *words[MAX_ARGUMENTS + 1] = {arena_text(&arena, span_of("splfit"))};
    int count = 1, descriptor = scratch_file(input);
    while (arguments.length > 0 && count < MAX_ARGUMENTS)
        words[count++] = arena_text(&arena, span_cut(&arguments, ' '));
    char from[32], to[32] = "/dev/full", *files[] = {from};
    snprintf(from, sizeof from, "/dev/fd/%d", descriptor);
    if (output >= 0)
        snprintf(to, sizeof to, "/dev/fd/%d", output);

    Options options;
    Problem problem;
    Messages messages = {.status = EXIT_USAGE};
    if (options_parse(&options, count, words, &problem) && !names_a_file(&options)) {
        messages.status = EXIT_DONE;
        options.files = files;
        options.file_count = 1;
        options.given[OPTION_OUTPUT] = to;
        options.given[OPTION_LOAD] = load ? from : NULL;
        (load ? run_table : run_files)(&options, &messages);
    }
    options_free(&options);
    arena_free(&arena);
    close(descriptor);
    return messages.status;
}
