#include "base/span.h"

#include <stdint.h>
#include <string.h>

Span span_of(const char *text)
{
    return (Span){text, strlen(text)};
}

bool span_equal(Span a, Span b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.start, b.start, a.length) == 0);
}

static int folded(char c)
{
    return is_letter(c) ? c | 0x20 : c;
}

bool span_equal_folded(Span a, Span b)
{
    if (a.length != b.length)
        return false;
    for (size_t i = 0; i < a.length; i++)
        if (folded(a.start[i]) != folded(b.start[i]))
            return false;
    return true;
}

bool span_is(Span span, const char *word)
{
    return span_equal(span, span_of(word));
}

bool span_among(Span span, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (span_equal_folded(span, span_of(words[i])))
            return true;
    return false;
}

static bool is_word_edge(Span text, size_t i)
{
    return i == 0 || i == text.length || !is_letter(text.start[i - 1]) ||
           !is_letter(text.start[i]) || (text.start[i - 1] >= 'a' && text.start[i] < 'a');
}

/* At a mismatch, the last star takes one more character. */
static bool fits_pattern(Span text, const char *pattern)
{
    const char *star = NULL;
    for (size_t i = 0, starred = 0; i < text.length || (*pattern && *pattern != '|'); pattern++) {
        if (*pattern == '*') {
            star = pattern;
            starred = i;
        } else if (*pattern == '_') {
            i += i < text.length && is_one_of(text.start[i], " _");
        } else if (*pattern == '^' ? is_word_edge(text, i)
                                   : *pattern && *pattern != '|' && i < text.length &&
                                         folded(text.start[i]) == folded(*pattern)) {
            i += *pattern != '^';
        } else if (star && starred < text.length) {
            pattern = star;
            i = ++starred;
        } else {
            return false;
        }
    }
    return true;
}

bool span_like(Span span, const char *patterns)
{
    while (!fits_pattern(span, patterns))
        if (!(patterns = strchr(patterns, '|')) || !*++patterns)
            return false;
    return true;
}

bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c);
}

bool span_has(Span span, char c)
{
    return span.length > 0 && memchr(span.start, c, span.length) != NULL;
}

bool span_has_digit(Span span)
{
    for (size_t i = 0; i < span.length; i++)
        if (is_digit(span.start[i]))
            return true;
    return false;
}

bool span_take(Span *span, const char *prefix)
{
    size_t length = strlen(prefix);
    if (span->length < length || memcmp(span->start, prefix, length) != 0)
        return false;
    *span = (Span){span->start + length, span->length - length};
    return true;
}

bool span_take_last(Span *span, const char *suffix)
{
    size_t length = strlen(suffix);
    if (span->length < length || memcmp(span_end(*span) - length, suffix, length) != 0)
        return false;
    span->length -= length;
    return true;
}

Span span_cut(Span *rest, char mark)
{
    const char *end = span_end(*rest);
    const char *found = rest->length ? memchr(rest->start, mark, rest->length) : NULL;
    Span head = span_between(rest->start, found ? found : end);
    *rest = span_between(found ? found + 1 : end, end);
    return head;
}

/* Ctrl-Z is how DOS marks the end of a file. */
static bool is_padding(char c)
{
    return is_blank(c) || c == '\0' || c == '\f' || c == '\v' || c == '\x1a';
}

Span span_trim(Span span)
{
    while (span.length > 0) {
        if (is_padding(span.start[0]))
            span = (Span){span.start + 1, span.length - 1};
        else if (is_padding(span.start[span.length - 1]))
            span.length--;
        else if (!span_take(&span, "\xc2\xa0") && !span_take_last(&span, "\xc2\xa0") &&
                 !span_take(&span, "\xef\xbb\xbf"))
            break;
    }
    return span;
}

bool span_to_count(Span span, size_t *count)
{
    *count = 0;
    for (size_t i = 0; i < span.length; i++) {
        if (!is_digit(span.start[i]) || *count > SIZE_MAX / 10 - 1)
            return false;
        *count = *count * 10 + (size_t)(span.start[i] - '0');
    }
    return span.length > 0;
}
