#include "text/spelling.h"

enum { GROUP_SPACE = ' ' };

/* Removes the next character and returns the ASCII that stands for it, or NUL. */
static char take_character(Span *text)
{
    const unsigned char *bytes = (const unsigned char *)text->start;
    if (bytes[0] < 0x80) {
        *text = (Span){text->start + 1, text->length - 1};
        return (char)bytes[0];
    }
    if (span_take(text, "\xe2\x88\x92") || span_take(text, "\xe2\x80\x93"))
        return '-';
    if (span_take(text, "\xc2\xa0") || span_take(text, "\xa0") || span_take(text, "\xe2\x80\xaf") ||
        span_take(text, "\xe2\x80\x89") || span_take(text, "\xe2\x80\x99"))
        return GROUP_SPACE;
    if (text->length < 3 || bytes[0] != 0xef || bytes[1] != 0xbc || (bytes[2] & 0xc0) != 0x80)
        return '\0';
    *text = (Span){text->start + 3, text->length - 3};
    return (char)(bytes[2] - 0x60); /* U+FF01 is "!" */
}

static bool is_group_mark(char c, char mark)
{
    return c == GROUP_SPACE || c == '\'' || c == (mark == '.' ? ',' : '.');
}

/* Drops the marks from a whole part such as 12,345,678, or the Indian 1,23,45,678. */
static bool ungroup(PlainNumber *plain, char mark)
{
    char *text = plain->text;
    size_t first = plain->length > 0 && (text[0] == '-' || text[0] == '+');
    size_t from = first, to = first, group = 0;
    char used = '\0';
    for (; from < plain->length; from++) {
        char c = text[from];
        if (is_digit(c)) {
            text[to++] = c;
            group++;
        } else if (!is_group_mark(c, mark)) {
            break;
        } else if (used ? c != used || (group != 3 && (group != 2 || c != ','))
                        : group < 1 || group > 3 || text[first] == '0') {
            return false;
        } else {
            used = c;
            group = 0;
        }
    }
    for (; from < plain->length; from++) {
        char c = text[from];
        if (is_group_mark(c, mark))
            return false;
        if (c == mark)
            c = '.';
        text[to++] = c;
    }
    plain->length = to;
    return !used || group == 3;
}

bool number_respell(Span text, char mark, PlainNumber *plain, double *value)
{
    plain->length = 0;
    if (text.length >= LONGEST_NUMBER)
        return false;
    bool bracketed = span_take(&text, "(");
    if (bracketed && !span_take_last(&text, ")"))
        return false;
    if (bracketed || span_take_last(&text, "-"))
        plain->text[plain->length++] = '-';
    while (text.length > 0) {
        char c = take_character(&text);
        if (c == 'd' || c == 'D')
            c = 'e';
        if (c == '\0' || (c > '9' && (c | 0x20) != 'e'))
            return false;
        plain->text[plain->length++] = c;
    }
    return ungroup(plain, mark) && number_read((Span){plain->text, plain->length}, value);
}
