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

static bool fits_here(Span text, size_t i, char wanted)
{
    if (wanted == '^')
        return is_word_edge(text, i);
    return wanted && wanted != '|' && i < text.length && folded(text.start[i]) == folded(wanted);
}

/* At a mismatch, the last star takes more text, up to where its next letter stands. */
static bool fits_pattern(Span text, const char *pattern)
{
    const char *star = NULL;
    for (size_t i = 0, starred = 0; i < text.length || (*pattern && *pattern != '|'); pattern++) {
        if (*pattern == '*') {
            star = pattern;
            starred = i;
        } else if (*pattern == '_') {
            i += i < text.length && is_one_of(text.start[i], " _");
        } else if (fits_here(text, i, *pattern)) {
            i += *pattern != '^';
        } else if (star && starred++ < text.length) {
            char next = star[1 + (star[1] == '^')];
            while (is_letter(next) && starred < text.length &&
                   (text.start[starred] | 0x20) != (next | 0x20))
                starred++;
            pattern = star;
            i = starred;
        } else {
            return false;
        }
    }
    return true;
}

bool span_like(Span span, const char *patterns)
{
    int first = span.length > 0 ? span.start[0] | 0x20 : 0;
    for (const char *p = patterns;; p++) {
        if ((!is_letter(*p) || (*p | 0x20) == first) && fits_pattern(span, p))
            return true;
        while (*p && *p != '|')
            p++;
        if (!*p)
            return false;
    }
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
