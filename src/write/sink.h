/* Where output goes. A regular file is replaced whole or not at all (see replacement.h); devices,
 * pipes and descriptors that the program was started with are written as they are. */
#ifndef WRITE_SINK_H
#define WRITE_SINK_H

#include "base/problem.h"
#include "write/replacement.h"

typedef struct {
    const char *name; /* for messages */
    int descriptor;
    bool owned;
    bool is_long;            /* more has been written than `pending` holds */
    bool synced_later;       /* set by a caller that will sync many files at once */
    Replacement replacement; /* empty unless a regular file is written */
    Buffer pending;          /* text not yet written; callers may add to it */
    int error;               /* the errno of a failed write, after which nothing more is written */
} Sink;

/* NULL, "-" and /dev/stdout are standard output. It is inherited, and so is /dev/fd/3. */
bool sink_is_standard(const char *path);
bool sink_is_inherited(const char *path);

/* Needs sink_close only on success. */
bool sink_open(Sink *sink, const char *path, Problem *problem);

/* Adds text, and writes what has gathered if that is much. */
bool sink_write(Sink *sink, Span text, Problem *problem);

/* Writes all that has gathered. */
bool sink_flush(Sink *sink, Problem *problem);

/* Writes the rest. A file that is not to be kept leaves the old one in place. */
bool sink_close(Sink *sink, bool keep, Problem *problem);

static inline bool sink_replaces_file(const Sink *sink)
{
    return sink->replacement.target.length > 0;
}

#endif
