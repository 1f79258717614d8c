#include "write/plot/gnuplot.h"

#include "base/memory.h"
#include "write/plot/child.h"
#include "write/sink.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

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

bool gnuplot_draws_svg(const char *path)
{
    return terminal_for(path) == terminal_for(".svg");
}

/* Returns 0 or an errno. gnuplot's own start-up files are not read. */
static int run(const Span *script, size_t pieces, const char *path, ChildResult *result)
{
    Span *input = memory_resize(NULL, pieces + 2, sizeof(Span));
    if (!input)
        return ENOMEM;
    input[0] = span_of("set encoding utf8\nset terminal ");
    input[1] = span_of(terminal_for(path));
    memcpy(input + 2, script, pieces * sizeof(Span));
    /* gnuplot reads its standard input a byte at a time, unless it is named as a file. */
    char name[] = "gnuplot", defaults[] = "--default-settings", file[] = "/dev/stdin";
    char *arguments[] = {name, defaults, access(file, F_OK) == 0 ? file : NULL, NULL};
    int error = child_run(arguments, input, pieces + 2, result);
    free(input);
    return error;
}

/* gnuplot ends an error report with the cause, after a place in a script that the user never saw.
 */
static bool explain_failure(const ChildResult *result, const char *path, Problem *problem)
{
    if (WIFSIGNALED(result->status))
        return FAIL(problem, "gnuplot could not draw the plot: %s",
                    strsignal(WTERMSIG(result->status)));
    Span last = span_of("no message");
    for (Span rest = buffer_span(&result->messages); rest.length > 0;) {
        Span line = span_trim(span_cut(&rest, '\n'));
        if (span_take(&line, "\"/dev/stdin\" line "))
            span_cut(&line, ' ');
        if (line.length > 0)
            last = line;
    }
    const char *lack = "unknown or ambiguous terminal type";
    for (size_t i = 0; strstr(terminal_for(path), "cairo") && i + strlen(lack) <= last.length; i++)
        if (memcmp(last.start + i, lack, strlen(lack)) == 0)
            return FAIL(problem,
                        "this gnuplot was built without cairo, and cannot draw %s; give --plot a "
                        ".svg file, or install one with cairo (on Debian: apt install gnuplot-nox)",
                        strrchr(path, '.'));
    return FAIL(problem, "gnuplot could not draw the plot: %.*s",
                last.length < 200 ? (int)last.length : 200, last.start);
}

/* gnuplot does not notice a failed write, so the picture is put in its place from here. */
static bool deliver(Span picture, const char *path, Problem *problem)
{
    Sink sink;
    if (!sink_open(&sink, path, problem))
        return false;
    bool written = sink_write(&sink, picture, problem);
    if (strcmp(path, "-") == 0) /* the text terminal leaves its last line open */
        buffer_add_char(&sink.pending, '\n');
    return sink_close(&sink, written, problem) && written;
}

static bool is_drawn(int error, const ChildResult *result, const char *path, Problem *problem)
{
    if (error == ENOMEM)
        return FAIL_MEMORY(problem);
    if (error)
        return FAIL(problem, "cannot start gnuplot: %s%s", strerror(error),
                    error == ENOENT || error == EACCES
                        ? "; --plot needs it installed (on Debian: apt install gnuplot-nox)"
                        : "");
    return (result->status == 0 && result->output.length > 0) ||
           explain_failure(result, path, problem);
}

bool gnuplot_draw(const Span *script, size_t pieces, const char *path, Problem *problem)
{
    ChildResult result = {0};
    bool drawn = is_drawn(run(script, pieces, path, &result), &result, path, problem) &&
                 deliver(buffer_span(&result.output), path, problem);
    buffer_free(&result.output);
    buffer_free(&result.messages);
    return drawn;
}
