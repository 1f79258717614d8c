#include "rewrite/file_text.h"

#include "base/numeric.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int open_nameless_file(void)
{
    const char *folder = getenv("TMPDIR");
    Buffer path = {0};
    buffer_format(&path, "%s/splfit-XXXXXX", folder && folder[0] ? folder : "/tmp");
    int descriptor = buffer_text(&path) ? mkstemp(path.bytes) : -1;
    if (descriptor >= 0) {
        unlink(path.bytes);
        fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    }
    buffer_free(&path);
    return descriptor;
}

void original_set_aside(Original *original)
{
    enum { LONG_PIPE = 4 << 20 };
    Span rest = buffer_span(&original->bytes);
    int descriptor = rest.length >= LONG_PIPE ? open_nameless_file() : -1;
    if (descriptor < 0)
        return;
    for (ssize_t count; descriptor > STDERR_FILENO && rest.length > 0 &&
                        (count = write(descriptor, rest.start, rest.length)) > 0;)
        rest = span_between(rest.start + count, span_end(rest));
    if (rest.length > 0) {
        close(descriptor);
        return;
    }
    size_t size = original->bytes.length;
    buffer_free(&original->bytes);
    *original = (Original){.descriptor = descriptor, .size = size, .whole = true};
}

static bool has_changed(Problem *problem)
{
    return FAIL(problem, "the file changed while it was in use; run the command again");
}

/* The copy of a log that grows ends where the first reading did. */
bool original_check(const Original *original, const struct stat *seen, Problem *problem)
{
    struct stat now;
    return original->descriptor <= 0 ||
           (fstat(original->descriptor, &now) == 0 &&
            (now.st_size > seen->st_size ||
             (now.st_size == seen->st_size && now.st_mtim.tv_sec == seen->st_mtim.tv_sec &&
              now.st_mtim.tv_nsec == seen->st_mtim.tv_nsec))) ||
           has_changed(problem);
}

static bool read_again(FileText *file, const Original *original, size_t offset, size_t size,
                       Problem *problem)
{
    char *bytes = buffer_room(&file->byte_room, size);
    if (!bytes)
        return FAIL_MEMORY(problem);
    for (size_t got = 0; got < size;) {
        ssize_t count = pread(original->descriptor, bytes + got, size - got,
                              original->start + (off_t)(offset + got));
        if (count == 0)
            return has_changed(problem);
        if (count < 0 && errno != EINTR)
            return FAIL(problem, "cannot read: %s", strerror(errno));
        got += count > 0 ? (size_t)count : 0;
    }
    file->bytes = (Span){bytes, size};
    return true;
}

static bool narrow(FileText *file, const Encoding *encoding)
{
    size_t count = file->bytes.length / encoding->unit;
    const unsigned char *unit = (const unsigned char *)file->bytes.start;
    unsigned char *text = (unsigned char *)buffer_room(&file->text_room, count);
    for (size_t i = 0; text && i < count; i++, unit += encoding->unit) {
        uint32_t code = 0;
        for (size_t k = 0; k < encoding->unit; k++)
            code = code << 8 | unit[encoding->big_endian ? k : encoding->unit - 1 - k];
        text[i] = code < 0x80 ? (unsigned char)code : 0x80;
    }
    file->text = (Span){(const char *)text, count};
    return text != NULL;
}

bool file_text_load(FileText *file, const Input *input, size_t offset, size_t size,
                    Problem *problem)
{
    const Original *original = &input->original;
    size = fewer(size, original_size(original) - offset);
    if (original->descriptor <= 0)
        file->bytes = (Span){buffer_span(&original->bytes).start + offset, size};
    else if (!read_again(file, original, offset, size, problem))
        return false;
    file->text = file->bytes;
    return input->encoding.unit <= 1 || narrow(file, &input->encoding) || FAIL_MEMORY(problem);
}

void file_text_free(FileText *file)
{
    buffer_free(&file->byte_room);
    buffer_free(&file->text_room);
}

/* In Shift JIS, GBK and Big5, the second byte of a character may be any from "@" on, such as "|".
 */
bool file_text_check(const Input *input, Problem *problem)
{
    const Encoding *encoding = &input->encoding;
    Buffer ideograph = {0};
    bool doubtful = encoding->name && encoding->unit == 1 && input->layout.separator >= '@' &&
                    encoding_write(encoding, span_of("\xe4\xb8\xad"), &ideograph) &&
                    ideograph.length == 2;
    buffer_free(&ideograph);
    return !(doubtful || (encoding->name && encoding->unit == 0)) ||
           FAIL(problem,
                "the fields of this file cannot be found without changing its bytes; convert it "
                "first, as in iconv -f %.40s -t UTF-8",
                encoding->name);
}

/* The loop has no branch and a narrow sum, so that it is vectorised. */
size_t text_count_lines(Span text)
{
    enum { STRETCH = 64 };
    const char *p = text.start;
    size_t count = 0;
    for (; span_end(text) - p > STRETCH; p += STRETCH) {
        unsigned char ends = 0;
        for (size_t i = 0; i < STRETCH; i++)
            ends += (unsigned char)((p[i] == '\n') | ((p[i] == '\r') & (p[i + 1] != '\n')));
        count += ends;
    }
    for (; p < span_end(text); p++)
        count += *p == '\n' || (*p == '\r' && (p + 1 == span_end(text) || p[1] != '\n'));
    return count;
}
