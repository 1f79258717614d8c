/* Where output goes. A regular file is written beside its place and renamed into it, so it is
 * there whole or not at all, even after an interrupt. One such sink may be open at a time. */
#ifndef WRITE_SINK_H
#define WRITE_SINK_H

#include "base/buffer.h"

typedef struct {
    const char *name; /* for messages */
    int descriptor;
    bool owned;
    Buffer target;  /* where the temporary file is to go; empty if there is none */
    Buffer pending; /* text not yet written; callers may add to it */
    int error;      /* the errno of a failed write, after which nothing more is written */
} Sink;

/* NULL and "-" are standard output. Needs sink_close only on success. */
bool sink_open(Sink *sink, const char *path, Problem *problem);

/* Adds text, and writes what has gathered if that is much. */
bool sink_write(Sink *sink, Span text, Problem *problem);

/* Writes the rest. A file that is not to be kept leaves the old one in place. */
bool sink_close(Sink *sink, bool keep, Problem *problem);

static inline bool sink_replaces_file(const Sink *sink)
{
    return sink->target.length > 0;
}

#endif
