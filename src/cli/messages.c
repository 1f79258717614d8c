#include "cli/messages.h"

#include "cli/input_remedies.h"
#include "cli/remedies.h"
#include "text/quote.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { VISIBLE_ROOM = 4096, GROUP_ROOM = 128 };

static void say(const Messages *messages, const Problem *problem, const char *kind)
{
    char file[VISIBLE_ROOM], text[VISIBLE_ROOM], line[32] = "", group[GROUP_ROOM];
    quote_visible_into(file, sizeof file, span_of(messages->file ? messages->file : ""));
    quote_visible_into(text, sizeof text, span_of(problem->text));
    quote_visible_into(group, sizeof group, span_of(messages->group ? messages->group : ""));
    char advice[sizeof problem->text], remedy[VISIBLE_ROOM];
    if (problem->remedy >= FIRST_READ_REMEDY)
        input_remedy_text(advice, sizeof advice, problem, messages->side_file);
    else
        snprintf(advice, sizeof advice, "%s", remedy_text((Remedy)problem->remedy));
    quote_visible_into(remedy, sizeof remedy, span_of(advice));
    if (messages->file && problem->line)
        snprintf(line, sizeof line, ":%zu", problem->line);
    fprintf(stderr, "splfit: %s%s%s%s%s%s%s%s%s%s\n", file, line, messages->file ? ": " : "", kind,
            group[0] ? "group " : "", group, group[0] ? ": " : "", text,
            problem->remedy ? "; " : "", remedy);
}

bool say_error(Messages *messages, const Problem *problem)
{
    if (problem->text[0])
        say(messages, problem, "");
    messages->errors++;
    if (messages->status != EXIT_USAGE)
        messages->status = problem->usage ? EXIT_USAGE : EXIT_DATA;
    return false;
}

void say_warning(const Messages *messages, const Problem *warning)
{
    if (!messages->quiet)
        say(messages, warning, "warning: ");
}

static void hear(void *context, const Problem *warning)
{
    say_warning(context, warning);
}

Listener messages_listener(Messages *messages)
{
    return (Listener){hear, messages};
}

const char *file_label(const char *path)
{
    return strcmp(path, "-") == 0 ? "stdin" : path;
}

void say_fact(const char *key, const char *format, ...)
{
    char value[VISIBLE_ROOM], visible[VISIBLE_ROOM];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    quote_visible_into(visible, sizeof visible, span_of(value));
    fprintf(stderr, "%s: %s\n", key, visible);
}
