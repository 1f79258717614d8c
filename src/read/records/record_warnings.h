/* Lines that can be read, but perhaps not as they were meant. Each function warns of one kind, and
 * tells whether it did. */
#ifndef READ_RECORDS_RECORD_WARNINGS_H
#define READ_RECORDS_RECORD_WARNINGS_H

#include "read/fields.h"
#include "read/layout.h"

/* A row with more or fewer fields than it should have, so that a value may be cut or misplaced. */
bool warn_of_width(const Layout *layout, const Fields *fields, bool first, const Listener *listener,
                   size_t line);

/* A row that counts as a comment only because its label starts with # or %. Overwrites `fields`. */
bool warn_of_comment(const Layout *layout, Fields *fields, Span text, const Listener *listener,
                     size_t line);

#endif
