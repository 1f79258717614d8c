#include "write/code/listing.h"

#include <string.h>

const char *listing_checked(Listing *listing, const char *text)
{
    listing->text.failed = listing->text.failed || !text;
    return text ? text : "";
}

const char *listing_keep(Listing *listing, Buffer *buffer)
{
    const char *text = buffer_text(buffer);
    text = listing_checked(listing, text ? arena_text(&listing->scratch, span_of(text)) : NULL);
    buffer_free(buffer);
    return text;
}

static void add_filled(Buffer *text, bool tight, const char *pattern, const char *const *arguments)
{
    for (const char *next = pattern; *next; next++) {
        if (next[0] == '$' && is_digit(next[1])) {
            buffer_add_text(text, arguments[*++next - '1']);
        } else if (tight && (strncmp(next, " * ", 3) == 0 || strncmp(next, " / ", 3) == 0)) {
            buffer_add_char(text, next[1]);
            next += 2;
        } else {
            buffer_add_char(text, *next);
        }
    }
}

const char *listing_fill(Listing *listing, const char *pattern, const char *const *arguments)
{
    Buffer text = {0};
    add_filled(&text, listing->language->tight, pattern, arguments);
    return listing_keep(listing, &text);
}

void listing_put(Listing *listing, const char *pattern, const char *const *arguments)
{
    add_filled(&listing->text, listing->language->tight, pattern, arguments);
}

const char *listing_number(Listing *listing, double value)
{
    if (isnan(value))
        return listing->language->nan;
    NumberText number = number_text(value);
    return FILL(listing, listing->language->points && !strpbrk(number.text, ".e") ? "$1.0" : "$1",
                number.text);
}

const char *listing_count(Listing *listing, size_t count)
{
    return FILL(listing, "$1", number_text((double)count).text);
}

const char *listing_helper(Listing *listing, const char *role)
{
    return listing_checked(listing, identifiers_claim(listing->identifiers, listing->name, role,
                                                      listing->language->reserved));
}

void listing_each(Listing *listing, size_t first, size_t end,
                  void (*put)(Listing *listing, size_t stretch, const void *context),
                  const void *context)
{
    Arena kept = listing->scratch;
    listing->scratch = (Arena){0};
    for (size_t i = first; i < end && !listing->text.failed; i++) {
        put(listing, i, context);
        arena_free(&listing->scratch);
    }
    listing->scratch = kept;
}
