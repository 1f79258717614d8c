#include "write/code/identifiers.h"

#include "base/buffer.h"
#include "base/hash.h"

enum { LONGEST_LABEL = 48 };

bool is_identifier(Span name)
{
    for (size_t i = 0; i < name.length; i++)
        if (!is_letter(name.start[i]) && !is_digit(name.start[i]) && name.start[i] != '_')
            return false;
    return name.length > 0 && is_letter(name.start[0]);
}

bool is_reserved(Span name, const char *words)
{
    for (Span rest = span_of(words); rest.length > 0;) {
        Span word = span_cut(&rest, ' ');
        bool prefix = span_take_last(&word, "*"), typed = span_take_last(&word, "+");
        if (name.length < word.length || !span_equal((Span){name.start, word.length}, word))
            continue;
        Span more = span_between(name.start + word.length, span_end(name));
        if (prefix || more.length == 0 || (typed && (span_is(more, "f") || span_is(more, "l"))))
            return true;
    }
    return false;
}

static Identifier *slot_of(const Identifiers *identifiers, Span name)
{
    size_t i = hash_text(HASH_START, name) % identifiers->capacity;
    while (identifiers->slots[i].name && !span_is(name, identifiers->slots[i].name))
        i = (i + 1) % identifiers->capacity;
    return &identifiers->slots[i];
}

static bool make_room(Identifiers *identifiers)
{
    if (2 * identifiers->count < identifiers->capacity)
        return true;
    Identifiers grown = {.capacity = 2 * identifiers->capacity + 16};
    if (!(grown.slots = arena_zeroed(&identifiers->arena, grown.capacity, sizeof(Identifier))))
        return false;
    for (size_t i = 0; i < identifiers->capacity; i++)
        if (identifiers->slots[i].name)
            *slot_of(&grown, span_of(identifiers->slots[i].name)) = identifiers->slots[i];
    identifiers->slots = grown.slots;
    identifiers->capacity = grown.capacity;
    return true;
}

/* C++ reserves every name with two underscores in a row. */
static void add_underscore(Buffer *name)
{
    if (name->length > 0 && name->bytes[name->length - 1] != '_')
        buffer_add_char(name, '_');
}

static void add_label(Buffer *name, const char *label)
{
    bool parted = true;
    for (size_t most = name->length + LONGEST_LABEL; *label && name->length < most; label++) {
        bool kept = is_letter(*label) || is_digit(*label);
        if (kept && parted)
            add_underscore(name);
        if (kept)
            buffer_add_char(name, *label);
        parted = !kept;
    }
}

const char *identifiers_claim(Identifiers *identifiers, const char *stem, const char *label,
                              const char *reserved)
{
    Buffer name = {0};
    buffer_add_text(&name, stem);
    add_label(&name, label);
    if (name.failed || !make_room(identifiers)) {
        buffer_free(&name);
        return NULL;
    }
    Identifier *first = slot_of(identifiers, buffer_span(&name)), *slot = first;
    size_t length = name.length, uses = first->name ? first->uses : 1;
    for (bool taken = first->name || is_reserved(buffer_span(&name), reserved);
         taken && !name.failed; taken = slot->name) {
        name.length = length;
        add_underscore(&name);
        buffer_format(&name, "%zu", ++uses);
        slot = slot_of(identifiers, buffer_span(&name));
    }
    const char *claimed = name.failed ? NULL : arena_text(&identifiers->arena, buffer_span(&name));
    if (claimed) {
        *slot = (Identifier){claimed, 1};
        first->uses = uses;
        identifiers->count++;
    }
    buffer_free(&name);
    return claimed;
}

void identifiers_free(Identifiers *identifiers)
{
    arena_free(&identifiers->arena);
    *identifiers = (Identifiers){0};
}
