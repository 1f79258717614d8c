/* What a fatal signal must not leave behind: a temporary file and a child process. The program
 * still dies of that signal, and one that was ignored when it started stays ignored. Call these
 * only while no other thread runs. */
#ifndef WRITE_INTERRUPT_H
#define WRITE_INTERRUPT_H

#include <signal.h>
#include <sys/types.h>

/* There is one of each at a time; NULL and 0 mean none. The path must outlast its use here. */
void interrupt_removes(const char *path);
void interrupt_kills(pid_t child);

/* Signals wait between these two, so that a file is created and noted in one step. */
sigset_t interrupt_hold(void);
void interrupt_release(const sigset_t *before);

#endif
