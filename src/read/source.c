#include "read/source.h"

#include "text/decimal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool source_open(Source *source, const char *path, Problem *problem)
{
    *source = (Source){.descriptor = strcmp(path, "-") != 0 ? open(path, O_RDONLY | O_CLOEXEC)
                                                            : STDIN_FILENO};
    if (source->descriptor < 0)
        return FAIL(problem, "cannot open: %s; check the name", strerror(errno));
    struct stat status;
    if (fstat(source->descriptor, &status) == 0 && S_ISREG(status.st_mode))
        source->size = (size_t)status.st_size;
#ifdef F_SETPIPE_SZ
    else /* lets the writer run ahead while a block is parsed; harmless if this is no pipe */
        fcntl(source->descriptor, F_SETPIPE_SZ, 4 * BLOCK_SIZE);
#endif
    return true;
}

static bool fill(Source *source, Buffer *into, Problem *problem)
{
    /* A small file gets a small buffer, and one byte more in which to see its end. */
    size_t wanted = BLOCK_SIZE, got = 0;
    if (!source->started && source->size > 8 && source->size < BLOCK_SIZE)
        wanted = source->size + 1;
    char *room = buffer_room(into, wanted + 1 + SCAN_PADDING);
    if (!room)
        return FAIL_MEMORY(problem);
    while (got < wanted && !source->drained) {
        ssize_t count = read(source->descriptor, room + got, wanted - got);
        if (count < 0 && errno == EAGAIN) /* another program has left it non-blocking */
            poll(&(struct pollfd){.fd = source->descriptor, .events = POLLIN}, 1, -1);
        else if (count < 0 && errno != EINTR)
            return FAIL(problem, "cannot read: %s", strerror(errno));
        source->drained = count == 0;
        got += count > 0 ? (size_t)count : 0;
    }
    into->length += got;
    if (source->original)
        source->original->size += got;
    if (source->original && source->size == 0)
        buffer_add(&source->original->bytes, (Span){room, got});
    return true;
}

void source_close(Source *source)
{
    Original *original = source->original;
    Problem ignored;
    if (original && source->size > 0) {
        original->start = lseek(source->descriptor, 0, SEEK_CUR) - (off_t)original->size;
        original->size = (size_t)(lseek(source->descriptor, 0, SEEK_END) - original->start);
        original->descriptor = fcntl(source->descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        original->whole = original->descriptor > 0;
    } else if (original) {
        while (!source->drained && !original->bytes.failed && fill(source, &source->raw, &ignored))
            source->raw.length = 0;
        original->whole = source->drained && !original->bytes.failed;
    }
    if (source->descriptor > STDIN_FILENO)
        close(source->descriptor);
    if (source->decoding)
        iconv_close(source->decoder);
    buffer_free(&source->raw);
    buffer_free(&source->partial);
}

/* Settles the encoding by the first bytes, which stand in the block from `from` on. */
static bool begin(Source *source, Buffer *block, size_t from, Problem *problem)
{
    Span text = {block->bytes + from, block->length - from};
    const char *other = binary_format(text);
    if (other)
        return FAIL(problem, "this is not text but %s", other);
    encoding_identify(&source->encoding, text);
    text = span_between(text.start + source->encoding.mark, span_end(text));
    source->started = true;
    block->length = from + (source->encoding.name ? 0 : text.length);
    if (!source->encoding.name)
        return memmove(block->bytes + from, text.start, text.length) != NULL;
    buffer_add(&source->raw, text);
    source->decoder = iconv_open("UTF-8", source->encoding.name);
    source->decoding = (intptr_t)source->decoder != -1;
    return source->decoding || FAIL(problem, "this system cannot read %s; save the file as UTF-8",
                                    source->encoding.name);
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
        if (!fill(source, source->decoding ? &source->raw : block, problem) ||
            (!source->started && !begin(source, block, from, problem)))
            return false;
        if (source->decoding)
            encoding_decode(&source->encoding, source->decoder, &source->raw, source->drained,
                            block);
        if (block->failed || source->raw.failed)
            return FAIL_MEMORY(problem);
        unify_line_ends(source, block, from);
        line_end = memchr(block->bytes + from, '\n', block->length - from);
        if ((line_end ? (size_t)(line_end - block->bytes) : block->length) - start > LONGEST_LINE)
            return FAIL_AT_LINE(problem, 1,
                                "this line is longer than the limit of 16 MiB; check that the file "
                                "is a text table");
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
