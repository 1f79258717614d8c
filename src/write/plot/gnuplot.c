#include "write/plot/gnuplot.h"

#include "write/sink.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* NOLINTNEXTLINE(readability-redundant-declaration): POSIX puts it in no header */
extern char **environ;

#define PICTURE "\nsurface = 'pm3d'\nset grid\nset key above\n"

static const char *terminal_for(const char *path)
{
    static const struct {
        const char *ending, *terminal;
    } kinds[] = {{".png", "pngcairo size 1000,640 noenhanced" PICTURE},
                 {".svg", "svg size 1000,640 noenhanced background 'white'" PICTURE},
                 {".pdf", "pdfcairo size 8,5.12 noenhanced" PICTURE}};
    if (strcmp(path, "-") == 0)
        return "dumb size 79,24 nofeed noenhanced\nsurface = 'lines'\nset key above\n";
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; ending && i < LENGTH(kinds); i++)
        if (span_equal_folded(span_of(ending), span_of(kinds[i].ending)))
            return kinds[i].terminal;
    return NULL;
}

bool gnuplot_can_draw(const char *path)
{
    return terminal_for(path) != NULL;
}

/* Returns an errno, and gnuplot's status in `*status`. Its own start-up files are not read. */
static int spawn(const int descriptors[3], int *status)
{
    char name[] = "gnuplot", defaults[] = "--default-settings";
    char *arguments[] = {name, defaults, NULL};
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    for (int i = 0; i < 3 && !error; i++)
        error = posix_spawn_file_actions_adddup2(&actions, descriptors[i], i);
    if (!error)
        error = posix_spawnp(&child, name, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    while (!error && waitpid(child, status, 0) < 0)
        error = errno == EINTR ? 0 : errno;
    return error;
}

/* gnuplot ends an error report with the cause. */
static bool explain_failure(FILE *messages, Problem *problem)
{
    char line[200], last[200] = "no message";
    rewind(messages);
    while (fgets(line, sizeof line, messages)) {
        Span rest = span_of(line), text = span_trim(span_cut(&rest, '\n'));
        if (text.length > 0)
            snprintf(last, sizeof last, "%.*s", (int)text.length, text.start);
    }
    return FAIL(problem, "gnuplot could not draw the plot: %s", last);
}

/* gnuplot does not notice a failed write, so the picture is copied to its place from here. */
static bool deliver(FILE *picture, const char *path, Problem *problem)
{
    Sink sink;
    if (!sink_open(&sink, path, problem))
        return false;
    char bytes[BUFSIZ];
    bool copied = true;
    rewind(picture);
    for (size_t count; copied && (count = fread(bytes, 1, sizeof bytes, picture)) > 0;)
        copied = sink_write(&sink, (Span){bytes, count}, problem);
    if (strcmp(path, "-") == 0) /* the text terminal leaves its last line open */
        buffer_add_char(&sink.pending, '\n');
    return sink_close(&sink, copied, problem) && copied;
}

static bool run(FILE *files[3], const Span *script, size_t pieces, const char *path,
                Problem *problem)
{
    fprintf(files[0], "set encoding utf8\nset terminal %s", terminal_for(path));
    for (size_t i = 0; i < pieces; i++)
        fwrite(script[i].start, 1, script[i].length, files[0]);
    if (fflush(files[0]) != 0 || ferror(files[0]))
        return FAIL(problem, "cannot write the script for gnuplot: %s", strerror(errno));
    rewind(files[0]);
    int status = 0;
    int error = spawn((int[]){fileno(files[0]), fileno(files[1]), fileno(files[2])}, &status);
    if (error)
        return FAIL(problem,
                    "cannot start gnuplot: %s; --plot needs it installed (on Debian: apt "
                    "install gnuplot-nox)",
                    strerror(error));
    return status == 0 ? deliver(files[1], path, problem) : explain_failure(files[2], problem);
}

bool gnuplot_draw(const Span *script, size_t pieces, const char *path, Problem *problem)
{
    FILE *files[3] = {tmpfile(), tmpfile(), tmpfile()};
    bool drawn =
        files[0] && files[1] && files[2]
            ? run(files, script, pieces, path, problem)
            : FAIL(problem, "cannot create a temporary file for gnuplot: %s", strerror(errno));
    for (int i = 0; i < 3; i++)
        if (files[i])
            fclose(files[i]);
    return drawn;
}
