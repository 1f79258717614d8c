#include "text/encoding.h"

#include "base/numeric.h"
#include "text/quote.h"

#include <errno.h>
#include <string.h>

/* Converts as much of `text` as is whole, and stops at a character that cannot be converted. */
static int convert(iconv_t converter, Span *text, Buffer *out)
{
    size_t room = 4 * text->length + 8;
    char *in, *start = buffer_room(out, room), *end = start;
    memcpy(&in, &text->start, sizeof in); /* iconv only reads it */
    int error = start && iconv(converter, &in, &text->length, &end, &room) == SIZE_MAX ? errno : 0;
    text->start = in;
    out->length += (size_t)(end - start);
    return error;
}

bool encoding_write(const Encoding *encoding, Span text, Buffer *out)
{
    if (!encoding->name) {
        buffer_add(out, text);
        return true;
    }
    iconv_t encoder = iconv_open(encoding->name, "UTF-8");
    if ((intptr_t)encoder == -1)
        return false;
    while (text.length > 0 && convert(encoder, &text, out) != 0) {
        utf8_take(&text);
        convert(encoder, &(Span){"?", 1}, out);
    }
    iconv_close(encoder);
    return true;
}

/* A byte-order mark outranks the name that was given. Without one, UTF-16 shows by the zero halves
 * of its ASCII. */
void encoding_identify(Encoding *encoding, Span text)
{
    static const struct {
        const char *start;
        Encoding encoding;
    } marks[] = {{"\xff\xfe", {"UTF-16LE", 2, 2, false}},
                 {"\xfe\xff", {"UTF-16BE", 2, 2, true}},
                 {"\xff\xfe\0\0", {"UTF-32LE", 4, 4, false}},
                 {"\0\0\xfe\xff", {"UTF-32BE", 4, 4, true}},
                 {"\xef\xbb\xbf", {NULL, 3, 1, false}}};
    size_t zeros[2] = {0, 0}, seen = text.length < 256 ? text.length : 256;
    for (size_t i = 0; i < seen; i++)
        zeros[i % 2] += text.start[i] == '\0';
    Buffer ascii = {0};
    encoding->unit = encoding_write(encoding, span_of("0,+\n"), &ascii) &&
                     span_is(buffer_span(&ascii), "0,+\n") &&
                     !(encoding->name && strstr(encoding->name, "2022"));
    encoding->unit |= !encoding->name;
    buffer_free(&ascii);
    for (size_t big = 0; big < 2; big++)
        if (zeros[!big] > seen / 4 && zeros[big] <= seen / 16)
            *encoding = (Encoding){marks[big].encoding.name, 0, 2, big};
    for (size_t i = 0; i < LENGTH(marks); i++)
        if (text.length >= marks[i].encoding.mark &&
            memcmp(text.start, marks[i].start, marks[i].encoding.mark) == 0)
            *encoding = marks[i].encoding;
}

/* A shell may have added a line feed of one byte to UTF-16. */
void encoding_decode(const Encoding *encoding, iconv_t decoder, Buffer *raw, bool last, Buffer *out)
{
    Span text = buffer_span(raw);
    for (int error; (error = convert(decoder, &text, out)) != 0 && (error != EINVAL || last);) {
        size_t broken = error == EINVAL
                            ? text.length
                            : fewer(text.length, encoding->unit > 1 ? encoding->unit : 1);
        buffer_add_text(out, span_is(text, "\n") ? "" : "\xef\xbf\xbd");
        text = (Span){text.start + broken, text.length - broken};
    }
    if (text.length > 0)
        memmove(raw->bytes, text.start, text.length);
    raw->length = text.length;
}

/* Western names seldom have accented letters alone, or three of them in a row, or a sign such as
 * "¹" or "¿" inside a word, as Polish has when it is read as Latin-1. */
bool is_misencoded(Span name)
{
    size_t run = 0, letters = 0;
    for (uint32_t before = 0, code; name.length > 0; before = code) {
        size_t length = name.length;
        code = utf8_take(&name);
        run = code >= 0x80 && name.length + 1 == length ? run + 1 : 0;
        letters += code < 0x80 && is_letter((char)code);
        bool inside =
            before >= 'A' && name.length > 0 && (is_letter(name.start[0]) || name.start[0] & 0x80);
        if (run > 2 || (run > 0 && code < 0xc0 && inside &&
                        !strchr("\x92\x96\x9a\x9c\x9e\xa0\xb0\xb2\xb4\xb5\xb7", (int)code)))
            return true;
    }
    return run > 1 && letters == 0;
}
