/* Text encodings, through iconv. */
#ifndef TEXT_ENCODING_H
#define TEXT_ENCODING_H

#include "base/buffer.h"

#include <iconv.h>

typedef struct {
    const char *name; /* for iconv; NULL if the bytes pass through */
    size_t mark;      /* bytes in the byte-order mark */
    size_t unit;      /* bytes in an ASCII character; 0 if ASCII is not itself, as in EBCDIC */
    bool big_endian;
} Encoding;

/* Completes an encoding, which may have a name, from the first bytes of a file. */
void encoding_identify(Encoding *encoding, Span text);

/* Moves the whole characters of `raw` to `out`, and at the `last` call the rest too. What is broken
 * becomes U+FFFD. */
void encoding_decode(const Encoding *encoding, iconv_t decoder, Buffer *raw, bool last,
                     Buffer *out);

/* Appends UTF-8 text in the encoding, with "?" for what that lacks. False if the system does not
 * know the encoding. */
bool encoding_write(const Encoding *encoding, Span text, Buffer *out);

/* Whether a name is neither UTF-8 nor likely to be Latin-1. */
bool is_misencoded(Span name);

#endif
