/* Writes the copy of a user's file with its additions, in blocks and on several threads. */
#ifndef REWRITE_COPY_H
#define REWRITE_COPY_H

#include "rewrite/additions.h"
#include "write/request.h"
#include "write/sink.h"

/* `*open_line` tells whether the sink's last line lacks its end, before and after. The last line of
 * one file must not run into the first of the next. */
bool copy_write(Sink *sink, const Additions *additions, const char *path, const Request *request,
                bool *open_line, Problem *problem);

#endif
