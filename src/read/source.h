/* Bytes to lines: whatever a file's encoding and line ends, it comes out as UTF-8 (legacy bytes
 * pass through) in blocks of whole lines, each ended by a line feed. */
#ifndef READ_SOURCE_H
#define READ_SOURCE_H

#include "base/buffer.h"

enum { LONGEST_LINE = 16 << 20, BLOCK_SIZE = 256 << 10 };

typedef enum {
    ENCODING_UNSEEN,
    ENCODING_UTF8,
    ENCODING_UTF8_BOM,
    ENCODING_UTF16_LE,
    ENCODING_UTF16_BE
} Encoding;

typedef struct {
    int descriptor;
    bool owned;
    size_t size; /* of a regular file; otherwise 0 */
    Encoding encoding;
    bool drained;   /* the descriptor has no more */
    bool after_cr;  /* a line feed that comes next belongs to the line end before */
    bool overlong;  /* the failure is a line's, the one after those that were read */
    Buffer raw;     /* UTF-16 that waits for its other half */
    Buffer partial; /* the start of a line whose end has not come yet */
} Source;

/* "-" is standard input. */
bool source_open(Source *source, const char *path, Problem *problem);
void source_close(Source *source);

/* Appends about BLOCK_SIZE of lines to `block`: at least one, until the source is finished. The
 * padding that decimal_scan needs follows them. */
bool source_read(Source *source, Buffer *block, Problem *problem);

static inline bool source_finished(const Source *source)
{
    return source->drained && source->partial.length == 0;
}

const char *encoding_name(Encoding encoding);

#endif
