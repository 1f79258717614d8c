#include "write/plot/child.h"

#include "write/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

/* NOLINTNEXTLINE(readability-redundant-declaration): POSIX puts it in no header */
extern char **environ;

enum { STREAMS = 3, READ_SIZE = 64 << 10 };

/* Both ends of the pipes for the child's standard input, output and error; -1 once closed. */
typedef struct {
    int ours[STREAMS], theirs[STREAMS];
} Pipes;

static void close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

/* The ends move above the standard descriptors, some of which the user may have closed. */
static int open_pipe(Pipes *pipes, int stream)
{
    int ends[2], error = 0;
    if (pipe(ends) != 0)
        return errno;
    for (int i = 0; i < 2; i++) {
        bool ours = (i == 1) == (stream == STDIN_FILENO);
        int *end = ours ? &pipes->ours[stream] : &pipes->theirs[stream];
        *end = fcntl(ends[i], F_DUPFD_CLOEXEC, STREAMS);
        if (*end < 0 || (ours && fcntl(*end, F_SETFL, O_NONBLOCK) != 0))
            error = errno;
        close(ends[i]);
    }
    return error;
}

/* A signal between the child's start and its being noted would leave it running, so signals wait.
 * The child must not inherit that. */
static int start(char *const *arguments, const posix_spawn_file_actions_t *actions, pid_t *child)
{
    posix_spawnattr_t attributes;
    int error = posix_spawnattr_init(&attributes);
    if (error)
        return error;
    sigset_t before = interrupt_hold();
    posix_spawnattr_setsigmask(&attributes, &before);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    error = posix_spawnp(child, arguments[0], actions, &attributes, arguments, environ);
    if (!error)
        interrupt_kills(*child);
    interrupt_release(&before);
    posix_spawnattr_destroy(&attributes);
    return error;
}

static int spawn(char *const *arguments, const Pipes *pipes, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    for (int i = 0; i < STREAMS && !error; i++)
        error = posix_spawn_file_actions_adddup2(&actions, pipes->theirs[i], i);
    if (!error)
        error = start(arguments, &actions, child);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static int error_unless_passing(void)
{
    return errno == EINTR || errno == EAGAIN ? 0 : errno;
}

static int feed(int end, Span *rest)
{
    ssize_t count = write(end, rest->start, rest->length);
    if (count < 0)
        return error_unless_passing();
    *rest = (Span){rest->start + count, rest->length - (size_t)count};
    return 0;
}

static int gather(int *end, Buffer *text)
{
    char *room = buffer_room(text, READ_SIZE);
    if (!room)
        return ENOMEM;
    ssize_t count = read(*end, room, READ_SIZE);
    if (count < 0)
        return error_unless_passing();
    if (count == 0)
        close_end(end);
    text->length += (size_t)count;
    return 0;
}

/* Serves whichever pipe is ready, until the child has closed both of its outputs. */
static int exchange(int ends[STREAMS], const Span *input, size_t pieces, ChildResult *result)
{
    Span rest = {0};
    int error = 0;
    while (!error && (ends[1] >= 0 || ends[2] >= 0)) {
        for (; rest.length == 0 && pieces > 0; pieces--)
            rest = *input++;
        if (rest.length == 0)
            close_end(&ends[0]);
        struct pollfd ready[] = {{ends[0], POLLOUT, 0}, {ends[1], POLLIN, 0}, {ends[2], POLLIN, 0}};
        if (poll(ready, STREAMS, -1) < 0)
            error = error_unless_passing();
        else if (ready[2].revents)
            error = gather(&ends[2], &result->messages);
        else if (ready[1].revents)
            error = gather(&ends[1], &result->output);
        else
            error = feed(ends[0], &rest);
    }
    return error;
}

static int attend(pid_t child, Pipes *pipes, const Span *input, size_t pieces, ChildResult *result)
{
    /* The child's end of its input stays open here, so that its early exit raises no SIGPIPE. */
    close_end(&pipes->theirs[1]);
    close_end(&pipes->theirs[2]);
    int error = exchange(pipes->ours, input, pieces, result);
    close_end(&pipes->ours[0]);
    if (error)
        kill(child, SIGKILL);
    if (waitpid(child, &result->status, 0) < 0 && !error)
        error = errno;
    interrupt_kills(0);
    return error;
}

int child_run(char *const *arguments, const Span *input, size_t pieces, ChildResult *result)
{
    Pipes pipes = {{-1, -1, -1}, {-1, -1, -1}};
    pid_t child = 0;
    int error = 0;
    *result = (ChildResult){0};
    signal(SIGCHLD, SIG_DFL); /* while it is ignored, a child's status is thrown away */
    for (int i = 0; i < STREAMS && !error; i++)
        error = open_pipe(&pipes, i);
    if (!error)
        error = spawn(arguments, &pipes, &child);
    if (!error)
        error = attend(child, &pipes, input, pieces, result);
    for (int i = 0; i < STREAMS; i++) {
        close_end(&pipes.ours[i]);
        close_end(&pipes.theirs[i]);
    }
    return error;
}
