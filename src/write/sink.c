#include "write/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { WRITE_SIZE = 64 << 10, MAX_LINKS = 40 };

/* The program's one mutable global: a signal handler can reach nothing else. It changes only
 * while signals are held, and before threads start or after they end. */
static char temporary[PATH_MAX];

static const int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGXCPU};

static void remove_and_die(int number)
{
    if (temporary[0])
        unlink(temporary);
    signal(number, SIG_DFL);
    raise(number);
}

static void catch_signals(void)
{
    for (size_t i = 0; i < LENGTH(fatal_signals); i++) {
        struct sigaction action = {.sa_handler = remove_and_die}, old;
        if (sigaction(fatal_signals[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(fatal_signals[i], &action, NULL);
    }
}

static sigset_t hold_signals(void)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    return before;
}

static size_t directory_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

/* The file that a path names, so that a symbolic link stays one. */
static const char *follow_links(Buffer *target, const char *path)
{
    buffer_add_text(target, path);
    for (int i = 0; (path = buffer_text(target)) && i < MAX_LINKS; i++) {
        char link[PATH_MAX];
        ssize_t length = readlink(path, link, sizeof link);
        if (length <= 0)
            break;
        target->length = link[0] == '/' ? 0 : directory_length(path);
        buffer_add(target, (Span){link, (size_t)length});
    }
    return path;
}

/* Leaves errno set on failure. */
static int open_beside(Buffer *target, const char *path, const struct stat *existing)
{
    errno = ENOMEM;
    if (!(path = follow_links(target, path)) || (existing && access(path, W_OK) != 0))
        return -1;
    catch_signals();
    sigset_t before = hold_signals();
    snprintf(temporary, sizeof temporary, "%.*s.splfit-XXXXXX", (int)directory_length(path), path);
    int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        temporary[0] = '\0';
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (descriptor >= 0) {
        mode_t mask = umask(0);
        umask(mask);
        fchmod(descriptor, existing ? existing->st_mode & 0777 : 0666 & ~mask);
    }
    return descriptor;
}

bool sink_open(Sink *sink, const char *path, Problem *problem)
{
    *sink = (Sink){.name = "standard output", .descriptor = STDOUT_FILENO};
    if (!path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return true;
    struct stat status;
    bool exists = stat(path, &status) == 0;
    Span name = span_of(path);
    bool inherited = span_take(&name, "/dev/fd/") || span_take(&name, "/proc/self/fd/") ||
                     span_is(name, "/dev/stderr");
    *sink = (Sink){.name = path, .owned = true};
    if (inherited || (exists ? !S_ISREG(status.st_mode) : errno != ENOENT))
        sink->descriptor = open(path, O_WRONLY | O_APPEND);
    else
        sink->descriptor = open_beside(&sink->target, path, exists ? &status : NULL);
    /* If standard error is closed, its number is free, and messages would land in this file. */
    if (sink->descriptor == STDERR_FILENO && (sink->descriptor = dup(STDERR_FILENO)) >= 0)
        close(STDERR_FILENO);
    if (sink->descriptor >= 0)
        return true;
    (void)(errno == ENOMEM ? FAIL_MEMORY(problem)
                           : FAIL(problem, "cannot create %s: %s; check its folder and permissions",
                                  path, strerror(errno)));
    buffer_free(&sink->target);
    return false;
}

static void write_all(Sink *sink, Span text)
{
    while (text.length > 0 && !sink->error) {
        ssize_t count = write(sink->descriptor, text.start, text.length);
        if (count >= 0)
            text = (Span){text.start + count, text.length - (size_t)count};
        else if (errno != EINTR)
            sink->error = errno;
    }
}

static void flush(Sink *sink)
{
    if (sink->pending.failed && !sink->error)
        sink->error = ENOMEM;
    write_all(sink, buffer_span(&sink->pending));
    sink->pending.length = 0;
}

/* A reader that has gone away wants no more, and no message. */
static bool is_well(const Sink *sink, Problem *problem)
{
    if (sink->error == EPIPE) {
        *problem = (Problem){.point = NO_POINT};
        return false;
    }
    if (sink->error == ENOMEM)
        return FAIL_MEMORY(problem);
    return !sink->error || FAIL(problem, "cannot write %s: %s; make room, or write elsewhere",
                                sink->name, strerror(sink->error));
}

bool sink_write(Sink *sink, Span text, Problem *problem)
{
    if (sink->pending.length + text.length < WRITE_SIZE) {
        buffer_add(&sink->pending, text);
        text.length = 0;
    }
    if (text.length > 0 || sink->pending.failed) {
        flush(sink);
        write_all(sink, text);
    }
    return is_well(sink, problem);
}

bool sink_close(Sink *sink, bool keep, Problem *problem)
{
    bool reported = sink->error != 0;
    if (keep || !sink_replaces_file(sink))
        flush(sink);
    if (sink->owned && close(sink->descriptor) != 0 && !sink->error)
        sink->error = errno;
    if (sink_replaces_file(sink)) {
        sigset_t before = hold_signals();
        if (keep && !sink->error && rename(temporary, sink->target.bytes) != 0)
            sink->error = errno;
        if (!keep || sink->error)
            unlink(temporary);
        temporary[0] = '\0';
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    buffer_free(&sink->target);
    buffer_free(&sink->pending);
    return reported || is_well(sink, problem);
}
