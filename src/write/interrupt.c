#include "write/interrupt.h"

#include "base/span.h"

#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_FILES = 2 }; /* the rows and the picture */

/* The program's one mutable global: a signal handler can reach nothing else. */
static struct {
    const char *_Atomic paths[MOST_FILES];
    _Atomic pid_t child;
    bool handled;
} leftovers;

static void clean_up_and_die(int number)
{
    for (size_t i = 0; i < MOST_FILES; i++) {
        const char *path = atomic_load(&leftovers.paths[i]);
        if (path)
            unlink(path);
    }
    pid_t child = atomic_load(&leftovers.child);
    if (child > 0 && kill(child, SIGKILL) == 0)
        waitpid(child, NULL, 0);
    signal(number, SIG_DFL);
    raise(number);
}

static void handle(int number)
{
    struct sigaction action = {.sa_handler = clean_up_and_die}, old;
    sigfillset(&action.sa_mask);
    if (sigaction(number, NULL, &old) == 0 && old.sa_handler == SIG_DFL)
        sigaction(number, &action, NULL);
}

/* Every signal that ends a process by default and can be caught. */
static void handle_fatal_signals(void)
{
    static const int fatal[] = {
        SIGABRT,
        SIGALRM,
        SIGBUS,
        SIGFPE,
        SIGHUP,
        SIGILL,
        SIGINT,
        SIGPIPE,
        SIGPROF,
        SIGQUIT,
        SIGSEGV,
        SIGSYS,
        SIGTERM,
        SIGTRAP,
        SIGUSR1,
        SIGUSR2,
        SIGVTALRM,
        SIGXCPU,
        SIGXFSZ,
#ifdef SIGPOLL
        SIGPOLL,
#endif
#if defined SIGPWR && defined SIGSTKFLT /* Linux */
        SIGPWR,
        SIGSTKFLT,
#endif
    };
    if (leftovers.handled)
        return;
    leftovers.handled = true;
    for (size_t i = 0; i < LENGTH(fatal); i++)
        handle(fatal[i]);
#ifdef SIGRTMIN
    for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
        handle(number);
#endif
}

static void exchange_path(const char *old, const char *path)
{
    for (size_t i = 0; i < MOST_FILES; i++) {
        if (atomic_load(&leftovers.paths[i]) == old) {
            atomic_store(&leftovers.paths[i], path);
            return;
        }
    }
}

void interrupt_removes(const char *path)
{
    handle_fatal_signals();
    exchange_path(NULL, path);
}

void interrupt_spares(const char *path)
{
    exchange_path(path, NULL);
}

void interrupt_kills(pid_t child)
{
    handle_fatal_signals();
    atomic_store(&leftovers.child, child);
}

sigset_t interrupt_hold(void)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    return before;
}

void interrupt_release(const sigset_t *before)
{
    pthread_sigmask(SIG_SETMASK, before, NULL);
}
