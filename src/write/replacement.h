/* A file that is written beside its place and renamed into it, so that it is there whole or not at
 * all, even after an interrupt. Two may be open at a time. */
#ifndef WRITE_REPLACEMENT_H
#define WRITE_REPLACEMENT_H

#include "base/buffer.h"

#include <sys/stat.h>

typedef struct {
    Buffer target, temporary;
} Replacement;

/* The file that a path names or would create, with symbolic links followed, built in `target`.
 * NULL if memory runs out. */
const char *replacement_target(Buffer *target, const char *path);

/* The length of a path up to and including its last slash. */
size_t folder_length(const char *path);

/* Returns a descriptor, or -1 with errno set. `old` describes the file to be replaced, if there is
 * one; the new file gets its permissions, and its owner and group as far as that is allowed. */
int replacement_open(Replacement *replacement, const char *path, const struct stat *old);

/* Puts the new file in place, or else removes it. Returns 0 or an errno. */
int replacement_finish(Replacement *replacement, bool keep);

#endif
