/* A user's file, read a second time and piece by piece, so that it takes no memory. */
#ifndef REWRITE_FILE_TEXT_H
#define REWRITE_FILE_TEXT_H

#include "read/input.h"

#include <sys/stat.h>

/* Moves what came through a long pipe to a nameless file in TMPDIR. If that fails, the bytes stay
 * in memory. */
void original_set_aside(Original *original);

static inline size_t original_size(const Original *original)
{
    return original->descriptor > 0 ? original->size : original->bytes.length;
}

/* Fails if a regular file is no longer as `seen` after the first reading. It may have grown. */
bool original_check(const Original *original, const struct stat *seen, Problem *problem);

/* Some of the file's bytes, and the same as text with one byte for each code unit. In UTF-16 and
 * UTF-32, any unit that is not ASCII becomes 0x80. */
typedef struct {
    Span bytes, text;
    Buffer byte_room, text_room;
} FileText;

/* Loads up to `size` bytes from `offset`. A FileText starts as zeros, and may be loaded again. */
bool file_text_load(FileText *file, const Input *input, size_t offset, size_t size,
                    Problem *problem);
void file_text_free(FileText *file);

/* Refuses a file in whose bytes the fields cannot be found. */
bool file_text_check(const Input *input, Problem *problem);

/* Takes the first line off some text, with its end: a line feed, a carriage return or both. */
static inline void text_skip_line(Span *text)
{
    const char *p = text->start, *end = span_end(*text);
    while (p < end && *p != '\n' && *p != '\r')
        p++;
    if (p < end)
        p += 1 + (*p == '\r' && p + 1 < end && p[1] == '\n');
    *text = span_between(p, end);
}

/* The line ends in text that does not stop between a carriage return and its line feed. */
size_t text_count_lines(Span text);

#endif
