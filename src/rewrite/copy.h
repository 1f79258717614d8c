/* Writes the copy of a user's file with its additions, in blocks and on several threads. */
#ifndef REWRITE_COPY_H
#define REWRITE_COPY_H

#include "rewrite/editor.h"
#include "write/sink.h"

bool copy_write(Sink *sink, const Rewriting *rewriting, size_t jobs, Problem *problem);

#endif
