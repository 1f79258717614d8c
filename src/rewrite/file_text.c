#include "rewrite/file_text.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* A log may grow meanwhile. Its copy then ends where the first reading did. */
static bool is_unchanged(int descriptor, const struct stat *seen)
{
    struct stat now;
    return fstat(descriptor, &now) == 0 &&
           (now.st_size > seen->st_size ||
            (now.st_size == seen->st_size && now.st_mtim.tv_sec == seen->st_mtim.tv_sec &&
             now.st_mtim.tv_nsec == seen->st_mtim.tv_nsec));
}

static bool read_again(FileText *file, const Original *original, const struct stat *seen,
                       Problem *problem)
{
    char *bytes = arena_get(&file->arena, original->size, 1);
    size_t got = 0;
    if (!bytes)
        return FAIL_MEMORY(problem);
    for (ssize_t count = 1; got < original->size && count != 0;) {
        count = pread(original->descriptor, bytes + got, original->size - got,
                      original->start + (off_t)got);
        if (count < 0 && errno != EINTR)
            return FAIL(problem, "cannot read: %s", strerror(errno));
        got += count > 0 ? (size_t)count : 0;
    }
    file->bytes = (Span){bytes, got};
    return (got == original->size && is_unchanged(original->descriptor, seen)) ||
           FAIL(problem, "the file changed while it was fitted; run the command again");
}

static bool narrow(FileText *file, const Encoding *encoding)
{
    size_t count = file->text.length / encoding->unit;
    const unsigned char *unit = (const unsigned char *)file->text.start;
    unsigned char *text = arena_get(&file->arena, count, 1);
    for (size_t i = 0; text && i < count; i++, unit += encoding->unit) {
        uint32_t code = 0;
        for (size_t k = 0; k < encoding->unit; k++)
            code = code << 8 | unit[encoding->big_endian ? k : encoding->unit - 1 - k];
        text[i] = code < 0x80 ? (unsigned char)code : 0x80;
    }
    file->text = (Span){(const char *)text, count};
    return text != NULL;
}

bool file_text_load(FileText *file, const Input *input, const struct stat *seen, Problem *problem)
{
    const Encoding *encoding = &input->encoding;
    *file = (FileText){.bytes = buffer_span(&input->original.bytes)};
    if (input->original.descriptor > 0 && !read_again(file, &input->original, seen, problem))
        return false;
    file->text = span_between(file->bytes.start + encoding->mark, span_end(file->bytes));
    return encoding->unit <= 1 || narrow(file, encoding) || FAIL_MEMORY(problem);
}

void file_text_free(FileText *file)
{
    arena_free(&file->arena);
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
