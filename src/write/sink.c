#include "write/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { WRITE_SIZE = 64 << 10, PIPE_SIZE = 1 << 20 };

bool sink_is_standard(const char *path)
{
    return !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

bool sink_is_inherited(const char *path)
{
    if (sink_is_standard(path))
        return true;
    Span name = span_of(path);
    return span_take(&name, "/dev/fd/") || span_take(&name, "/proc/self/fd/") ||
           span_is(name, "/dev/stderr");
}

/* Returns a descriptor, or -1 with errno set. */
static int open_path(Sink *sink, const char *path)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    int descriptor =
        sink_is_inherited(path) || (exists ? !S_ISREG(status.st_mode) : errno != ENOENT)
            ? open(path, O_WRONLY | O_APPEND)
            : replacement_open(&sink->replacement, path, exists ? &status : NULL);
    if (descriptor < 0 || descriptor > STDERR_FILENO)
        return descriptor;
    /* A standard stream is closed. If this file took its number, messages could land in it. */
    int moved = fcntl(descriptor, F_DUPFD, STDERR_FILENO + 1);
    close(descriptor);
    return moved;
}

bool sink_open(Sink *sink, const char *path, Problem *problem)
{
    *sink = (Sink){.name = "standard output", .descriptor = STDOUT_FILENO};
    if (sink_is_standard(path))
        return true;
    *sink = (Sink){.name = path, .owned = true};
    sink->descriptor = open_path(sink, path);
    if (sink->descriptor >= 0)
        return true;
    int error = errno;
    if (sink_replaces_file(sink))
        replacement_finish(&sink->replacement, false);
    return error == ENOMEM ? FAIL_MEMORY(problem)
                           : FAIL(problem, "cannot create %s: %s; check its folder and permissions",
                                  path, strerror(error));
}

static void write_all(Sink *sink, Span text)
{
    while (text.length > 0 && !sink->error) {
        ssize_t count = write(sink->descriptor, text.start, text.length);
        if (count >= 0)
            text = (Span){text.start + count, text.length - (size_t)count};
        else if (errno == EAGAIN) /* another process has made the descriptor non-blocking */
            poll(&(struct pollfd){.fd = sink->descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            sink->error = errno;
    }
}

/* Linux's pipes hold 64 KiB, so writer and reader would wake each other that often. A user may have
 * only so many larger ones, so short outputs leave them alone. This may fail without harm. */
static void widen_pipe(Sink *sink)
{
#ifdef F_SETPIPE_SZ
    int size = sink->is_long ? -1 : fcntl(sink->descriptor, F_GETPIPE_SZ);
    if (size > 0 && size < PIPE_SIZE)
        fcntl(sink->descriptor, F_SETPIPE_SZ, PIPE_SIZE);
#endif
    sink->is_long = true;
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
        widen_pipe(sink);
        flush(sink);
        write_all(sink, text);
    }
    return is_well(sink, problem);
}

bool sink_flush(Sink *sink, Problem *problem)
{
    flush(sink);
    return is_well(sink, problem);
}

/* Otherwise a power cut could find the rename on the disk, and not the data. */
static void sync_file(Sink *sink)
{
    if (!sink->error && !sink->synced_later && fsync(sink->descriptor) != 0 && errno != EINVAL &&
        errno != ENOTSUP)
        sink->error = errno;
}

bool sink_close(Sink *sink, bool keep, Problem *problem)
{
    bool reported = sink->error != 0, replaces = sink_replaces_file(sink);
    if (keep || !replaces)
        flush(sink);
    if (keep && replaces)
        sync_file(sink);
    if (sink->owned && close(sink->descriptor) != 0 && !sink->error)
        sink->error = errno;
    int error = replaces ? replacement_finish(&sink->replacement, keep && !sink->error) : 0;
    if (error)
        sink->error = error;
    buffer_free(&sink->pending);
    return reported || is_well(sink, problem);
}
