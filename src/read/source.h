/* Bytes to lines: whatever a file's encoding and line ends, it comes out as UTF-8 (bytes of an
 * unknown encoding pass through) in blocks of whole lines, each ended by a line feed. */
#ifndef READ_SOURCE_H
#define READ_SOURCE_H

#include "text/encoding.h"

#include <sys/types.h>

enum { LONGEST_LINE = 16 << 20, BLOCK_SIZE = 256 << 10 };

/* A file's bytes: a copy of what came through a pipe, or the way back to a regular file. */
typedef struct {
    Buffer bytes;
    int descriptor; /* above 0 for a regular file, which has `size` bytes from `start` */
    off_t start;
    size_t size;
    bool whole;
} Original;

/* `encoding.name` and `original` may be set between opening and reading. */
typedef struct {
    int descriptor;
    size_t size; /* of a regular file; otherwise 0 */
    Encoding encoding;
    iconv_t decoder;
    Original *original; /* receives the bytes, or is NULL */
    bool started, decoding;
    bool drained;   /* the descriptor has no more */
    bool after_cr;  /* a line feed that comes next belongs to the line end before */
    Buffer raw;     /* bytes that wait to be decoded */
    Buffer partial; /* the start of a line whose end has not come yet */
} Source;

/* "-" is standard input. Closing completes the original, however far the reading got. */
bool source_open(Source *source, const char *path, Problem *problem);
void source_close(Source *source);

/* Appends about BLOCK_SIZE of lines to `block`: at least one, until the source is finished. The
 * padding that decimal_scan needs follows them. A problem with the first of them is at line 1. */
bool source_read(Source *source, Buffer *block, Problem *problem);

/* "what it is; how to make text of it" for a file that is not text, and otherwise NULL. */
const char *binary_format(Span head);

static inline bool source_finished(const Source *source)
{
    return source->drained && source->partial.length == 0;
}

#endif
