/* Errors and warnings on standard error, and the exit status that they add up to. */
#ifndef CLI_MESSAGES_H
#define CLI_MESSAGES_H

#include "base/problem.h"

enum { EXIT_DONE = 0, EXIT_DATA = 1, EXIT_USAGE = 2 };

typedef struct {
    const char *file;  /* that messages are about now, or NULL */
    const char *group; /* within that file, or NULL */
    bool side_file;    /* an option names the file, so those for the layout do not apply to it */
    bool quiet;
    size_t errors;
    int status;
} Messages;

static inline void messages_about(Messages *messages, const char *file, const char *group)
{
    messages->file = file;
    messages->group = group;
}

/* Always false. A problem without text only sets the status. */
bool say_error(Messages *messages, const Problem *problem);
void say_warning(const Messages *messages, const Problem *warning);

/* Passes what it hears to say_warning. */
Listener messages_listener(Messages *messages);

/* How a path is named in messages. */
const char *file_label(const char *path);

/* Prints "key: value" for --report, with the value made safe for a terminal. */
void say_fact(const char *key, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
