/* Growing text. A failed allocation sticks, so a run of appends needs one check at its end. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/problem.h"
#include "base/span.h"

typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed;
} Buffer;

/* Room for `more` bytes after the text, or NULL. The caller adds to `length` what it uses. */
char *buffer_room(Buffer *buffer, size_t more);
void buffer_add(Buffer *buffer, Span text);
void buffer_add_text(Buffer *buffer, const char *text);
void buffer_add_char(Buffer *buffer, char c);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
Span buffer_span(const Buffer *buffer);

/* The text with a NUL after it, or NULL if memory ran out on the way. */
const char *buffer_text(Buffer *buffer);
void buffer_free(Buffer *buffer);

#endif
