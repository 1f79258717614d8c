/* A user's file as it was read, and the same as text in which each ASCII character is one byte. */
#ifndef REWRITE_FILE_TEXT_H
#define REWRITE_FILE_TEXT_H

#include "read/input.h"

#include <sys/stat.h>

typedef struct {
    Span bytes;
    /* Character i stands at byte `mark + i * unit` of the encoding. In UTF-16 and UTF-32, any unit
     * that is not ASCII becomes the byte 0x80. */
    Span text;
    Arena arena;
} FileText;

/* A regular file is read a second time, so that it takes no memory during the fit. `seen` is its
 * status after the first time. Needs file_text_free even on failure. */
bool file_text_load(FileText *file, const Input *input, const struct stat *seen, Problem *problem);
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
