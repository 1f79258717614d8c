/* A stretch of text that lives elsewhere and need not end in NUL. The locale plays no part. */
#ifndef BASE_SPAN_H
#define BASE_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct {
    const char *start;
    size_t length;
} Span;

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* The two arguments of "%.*s" that show as much of a span as a message has room for. */
#define SHOWN(span) (int)((span).length < 60 ? (span).length : 60), (span).start

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static inline bool is_one_of(char c, const char *set)
{
    while (*set && *set != c)
        set++;
    return *set != '\0';
}

static inline Span span_between(const char *start, const char *end)
{
    return (Span){start, (size_t)(end - start)};
}

static inline const char *span_end(Span span)
{
    return span.start + span.length;
}

Span span_of(const char *text);
bool span_equal(Span a, Span b);
bool span_equal_folded(Span a, Span b); /* ASCII letters in any case */
bool span_is(Span span, const char *word);
bool span_among(Span span, const char *const *words, size_t count); /* in any case */
bool span_has(Span span, char c);
bool span_has_digit(Span span);

/* Whether the whole span fits one of the patterns, which "|" separates. Letters match in any case,
 * "*" stands for any text, "_" for a blank, an underscore or nothing, and "^" for the edge of a
 * word, which "noData" has before its D. */
bool span_like(Span span, const char *patterns);

/* Each removes the prefix or suffix, if it is there. Inline, a literal costs one comparison. */
static inline bool span_take(Span *span, const char *prefix)
{
    size_t length = strlen(prefix);
    if (span->length < length || memcmp(span->start, prefix, length) != 0)
        return false;
    *span = (Span){span->start + length, span->length - length};
    return true;
}

static inline bool span_take_last(Span *span, const char *suffix)
{
    size_t length = strlen(suffix);
    if (span->length < length || memcmp(span_end(*span) - length, suffix, length) != 0)
        return false;
    span->length -= length;
    return true;
}

/* Removes and returns the text before the first mark, or all of it. The mark goes too. */
Span span_cut(Span *rest, char mark);

/* Drops blanks, no-break spaces, byte-order marks and padding NULs from both ends. */
Span span_trim(Span span);

/* Reads a span of digits only. */
bool span_to_count(Span span, size_t *count);

#endif
