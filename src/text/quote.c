#include "text/quote.h"

#include "text/number.h"

#include <stdio.h>
#include <string.h>

enum { CHARACTER_ROOM = 8 };

uint32_t utf8_take(Span *text)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text->start;
    size_t length = bytes[0] < 0xc0 ? 1 : 2 + (size_t)(bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t code = bytes[0] & (0xffU >> length);
    bool valid = length > 1 && length <= text->length && bytes[0] < 0xf8;
    for (size_t i = 1; valid && i < length; i++) {
        valid = (bytes[i] & 0xc0) == 0x80;
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    if (!valid || code < least[length] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) {
        code = bytes[0];
        length = 1;
    }
    *text = (Span){text->start + length, text->length - length};
    return code;
}

char *utf8_write(char *out, uint32_t code)
{
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(more ? (0xff80U >> more) | code >> (6 * more) : code);
    while (more-- > 0)
        *out++ = (char)(0x80 | (code >> (6 * more) & 0x3f));
    return out;
}

static bool is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7f && code < 0xa0);
}

/* Each writes one character in its own way, within CHARACTER_ROOM. */
typedef char *Escape(char *out, uint32_t code);

static char *escape_visible(char *out, uint32_t code)
{
    return is_control(code) ? out + snprintf(out, CHARACTER_ROOM, "\\x%02x", code & 0xff)
                            : utf8_write(out, code);
}

static char *escape_json(char *out, uint32_t code)
{
    if (is_control(code))
        return out + snprintf(out, CHARACTER_ROOM, "\\u%04x", code & 0xff);
    if (code == '"' || code == '\\')
        *out++ = '\\';
    return utf8_write(out, code);
}

static char *escape_csv(char *out, uint32_t code)
{
    if (code == '"')
        *out++ = '"';
    return code == '\n' || code == '\t' ? utf8_write(out, code) : escape_visible(out, code);
}

static char *escape_gnuplot(char *out, uint32_t code)
{
    if (is_control(code))
        code = ' ';
    if (code >= 0x80 || is_letter((char)code))
        return utf8_write(out, code);
    return out + snprintf(out, CHARACTER_ROOM, "\\%03o", code & 0x7f);
}

static void add_escaped(Buffer *out, Span text, Escape *escape, const char *quote)
{
    buffer_add_text(out, quote);
    while (text.length > 0) {
        char bytes[CHARACTER_ROOM];
        buffer_add(out, span_between(bytes, escape(bytes, utf8_take(&text))));
    }
    buffer_add_text(out, quote);
}

void quote_visible(Buffer *out, Span text)
{
    add_escaped(out, text, escape_visible, "");
}

void quote_visible_into(char *out, size_t size, Span text)
{
    const char *last = out + size - CHARACTER_ROOM;
    while (text.length > 0 && out < last)
        out = escape_visible(out, utf8_take(&text));
    *out = '\0';
}

void quote_json(Buffer *out, Span text)
{
    add_escaped(out, text, escape_json, "\"");
}

static bool take_hex_byte(Span *text, uint32_t *code)
{
    static const char hex[16] = "0123456789abcdef";
    const char *high = text->length >= 2 ? memchr(hex, text->start[0], sizeof hex) : NULL;
    const char *low = high ? memchr(hex, text->start[1], sizeof hex) : NULL;
    if (!low)
        return false;
    *code = (uint32_t)(16 * (high - hex) + (low - hex));
    *text = (Span){text->start + 2, text->length - 2};
    return true;
}

bool unquote_json(Buffer *out, Span quoted)
{
    if (!span_take(&quoted, "\"") || !span_take_last(&quoted, "\""))
        return false;
    while (quoted.length > 0) {
        uint32_t code;
        if (span_take(&quoted, "\\u00")) {
            if (!take_hex_byte(&quoted, &code))
                return false;
        } else if (span_take(&quoted, "\\") && quoted.length == 0) {
            return false;
        } else {
            code = utf8_take(&quoted);
        }
        char bytes[CHARACTER_ROOM];
        buffer_add(out, span_between(bytes, utf8_write(bytes, code)));
    }
    return true;
}

void quote_csv(Buffer *out, Span text)
{
    Span trimmed = span_trim(text);
    double number;
    bool formula = trimmed.length > 0 && span_has(span_of("=+-@\n"), trimmed.start[0]) &&
                   !number_read(trimmed, &number);
    /* A spreadsheet that splits at semicolons or tabs must not find a formula either. */
    bool quoted = trimmed.length != text.length ||
                  (text.length > 0 && span_has(span_of("#%"), text.start[0]));
    for (const char *special = ",;\"\n\t"; *special; special++)
        quoted = quoted || span_has(text, *special);
    if (quoted)
        buffer_add_char(out, '"');
    if (formula)
        buffer_add_char(out, '\'');
    add_escaped(out, text, escape_csv, "");
    if (quoted)
        buffer_add_char(out, '"');
}

void quote_gnuplot(Buffer *out, Span text)
{
    add_escaped(out, text, escape_gnuplot, "\"");
}
