/* What a fatal signal must not leave behind: temporary files and a child process. The program
 * still dies of that signal, and one that was ignored when it started stays ignored. Call these
 * only while no other thread runs. */
#ifndef WRITE_INTERRUPT_H
#define WRITE_INTERRUPT_H

#include <signal.h>
#include <sys/types.h>

/* There may be two files at a time. A path must last until the same pointer is spared. */
void interrupt_removes(const char *path);
void interrupt_spares(const char *path);

/* There is one child at a time; 0 means none. */
void interrupt_kills(pid_t child);

/* Signals wait between these two, so that a file is created and noted in one step. */
sigset_t interrupt_hold(void);
void interrupt_release(const sigset_t *before);

#endif
