#include "read/source.h"

#include "read/binary.h"
#include "text/decimal.h"
#include "text/quote.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool source_open(Source *source, const char *path, Problem *problem)
{
    *source = (Source){.descriptor = STDIN_FILENO, .owned = strcmp(path, "-") != 0};
    if (source->owned && (source->descriptor = open(path, O_RDONLY | O_CLOEXEC)) < 0) {
        source->owned = false;
        return FAIL(problem, "cannot open: %s; check the name", strerror(errno));
    }
    struct stat status;
    if (fstat(source->descriptor, &status) == 0 && S_ISREG(status.st_mode))
        source->size = (size_t)status.st_size;
#ifdef F_SETPIPE_SZ
    else /* lets the writer run ahead while a block is parsed; harmless if this is no pipe */
        fcntl(source->descriptor, F_SETPIPE_SZ, 4 * BLOCK_SIZE);
#endif
    return true;
}

void source_close(Source *source)
{
    if (source->owned)
        close(source->descriptor);
    source->owned = false;
    buffer_free(&source->raw);
    buffer_free(&source->partial);
}

/* Another program may have left the descriptor non-blocking. */
static bool await_input(const Source *source)
{
    struct pollfd wanted = {.fd = source->descriptor, .events = POLLIN};
    return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

static bool fill(Source *source, Buffer *into, Problem *problem)
{
    /* A small file gets a small buffer, and one byte more in which to see its end. */
    size_t wanted = BLOCK_SIZE, got = 0;
    if (source->encoding == ENCODING_UNSEEN && source->size > 8 && source->size < BLOCK_SIZE)
        wanted = source->size + 1;
    char *room = buffer_room(into, wanted + 1 + SCAN_PADDING);
    if (!room)
        return FAIL_MEMORY(problem);
    while (got < wanted && !source->drained) {
        ssize_t count = read(source->descriptor, room + got, wanted - got);
        if (count < 0 && errno != EINTR && !(errno == EAGAIN && await_input(source)))
            return FAIL(problem, "cannot read: %s", strerror(errno));
        source->drained = count == 0;
        got += count > 0 ? (size_t)count : 0;
    }
    into->length += got;
    return true;
}

/* Takes a byte-order mark off. Without one, UTF-16 shows by the zero halves of its ASCII. */
static bool identify(Source *source, Span *text, Problem *problem)
{
    const char *other = binary_format(*text);
    if (other)
        return FAIL(problem, "this is not text but %s", other);
    if (text->length >= 4 && (memcmp(text->start, "\xff\xfe\0\0", 4) == 0 ||
                              memcmp(text->start, "\0\0\xfe\xff", 4) == 0))
        return FAIL(problem, "this is UTF-32; save it as UTF-8 or UTF-16");
    size_t zeros[2] = {0, 0}, seen = text->length < 256 ? text->length : 256;
    for (size_t i = 0; i < seen; i++)
        zeros[i % 2] += text->start[i] == '\0';
    if (span_take(text, "\xef\xbb\xbf"))
        source->encoding = ENCODING_UTF8_BOM;
    else if (span_take(text, "\xff\xfe") || (zeros[1] > seen / 4 && zeros[0] <= seen / 16))
        source->encoding = ENCODING_UTF16_LE;
    else if (span_take(text, "\xfe\xff") || (zeros[0] > seen / 4 && zeros[1] <= seen / 16))
        source->encoding = ENCODING_UTF16_BE;
    else
        source->encoding = ENCODING_UTF8;
    return true;
}

static uint32_t unit_at(const Source *source, size_t offset)
{
    const unsigned char *bytes = (const unsigned char *)source->raw.bytes + offset;
    bool big = source->encoding == ENCODING_UTF16_BE;
    return (uint32_t)bytes[!big] << 8 | bytes[big];
}

/* Moves whole characters from `raw` to the block. What is broken becomes U+FFFD. */
static bool decode_utf16(Source *source, Buffer *block, Problem *problem)
{
    size_t length = source->raw.length, at = 0;
    char *start = buffer_room(block, 2 * length + 4), *out = start;
    if (!start || source->raw.failed)
        return FAIL_MEMORY(problem);
    for (; at + 2 <= length && (source->drained || at + 4 <= length); at += 2) {
        uint32_t code = unit_at(source, at);
        if (code >> 10 == 0xd800 >> 10 && at + 4 <= length &&
            unit_at(source, at + 2) >> 10 == 0xdc00 >> 10) {
            at += 2;
            code = 0x10000 + ((code & 0x3ff) << 10 | (unit_at(source, at) & 0x3ff));
        }
        out = utf8_write(out, code >> 11 == 0xd800 >> 11 ? 0xfffd : code);
    }
    if (source->drained && at < length && source->raw.bytes[at] != '\n')
        out = utf8_write(out, 0xfffd);
    block->length += (size_t)(out - start);
    source->raw.length = length - at;
    if (at > 0)
        memmove(source->raw.bytes, source->raw.bytes + at, length - at);
    return true;
}

static bool add_text(Source *source, Buffer *block, Problem *problem)
{
    if (source->encoding >= ENCODING_UTF16_LE)
        return fill(source, &source->raw, problem) && decode_utf16(source, block, problem);
    size_t from = block->length;
    if (!fill(source, block, problem))
        return false;
    if (source->encoding != ENCODING_UNSEEN)
        return true;
    Span text = {block->bytes + from, block->length - from};
    if (!identify(source, &text, problem))
        return false;
    if (source->encoding >= ENCODING_UTF16_LE) {
        buffer_add(&source->raw, text);
        block->length = from;
        return decode_utf16(source, block, problem);
    }
    memmove(block->bytes + from, text.start, text.length);
    block->length = from + text.length;
    return true;
}

/* Turns CR LF and a lone CR into LF, from `from` on. */
static void unify_line_ends(Source *source, Buffer *block, size_t from)
{
    char *in = block->bytes + from, *out = in, *end = block->bytes + block->length;
    while (in < end) {
        if (source->after_cr && *in == '\n')
            in++;
        char *cr = memchr(in, '\r', (size_t)(end - in)), *stop = cr ? cr : end;
        if (out != in)
            memmove(out, in, (size_t)(stop - in));
        out += stop - in;
        source->after_cr = cr != NULL;
        if (cr)
            *out++ = '\n';
        in = cr ? cr + 1 : end;
    }
    block->length = (size_t)(out - block->bytes);
}

bool source_read(Source *source, Buffer *block, Problem *problem)
{
    size_t start = block->length;
    const char *line_end = NULL;
    buffer_add(block, buffer_span(&source->partial));
    source->partial.length = 0;
    while (!line_end && !source->drained) {
        size_t from = block->length;
        if (!add_text(source, block, problem))
            return false;
        unify_line_ends(source, block, from);
        line_end = memchr(block->bytes + from, '\n', block->length - from);
        size_t length = (line_end ? (size_t)(line_end - block->bytes) : block->length) - start;
        source->overlong = length > LONGEST_LINE;
        if (source->overlong)
            return FAIL(problem, "this line is longer than the limit of 16 MiB; check that the "
                                 "file is a text table");
    }
    if (source->drained && block->length > start && block->bytes[block->length - 1] != '\n')
        buffer_add_char(block, '\n');
    char *padding = buffer_room(block, SCAN_PADDING);
    if (!padding)
        return FAIL_MEMORY(problem);
    memset(padding, 0, SCAN_PADDING);
    size_t whole = block->length;
    while (whole > start && block->bytes[whole - 1] != '\n')
        whole--;
    if (whole < block->length)
        buffer_add(&source->partial, (Span){block->bytes + whole, block->length - whole});
    block->length = whole;
    return !source->partial.failed || FAIL_MEMORY(problem);
}

const char *encoding_name(Encoding encoding)
{
    static const char *const names[] = {"UTF-8", "UTF-8", "UTF-8 with BOM", "UTF-16LE", "UTF-16BE"};
    return names[encoding];
}
