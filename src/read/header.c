#include "read/header.h"

#include "text/quote.h"

/* Some formats put marks of their own before the names, as LAS does with "~A". In Grace's files, a
 * line that starts with "@" is a setting and has no names. */
static size_t first_name(const Fields *fields)
{
    static const char *const marks[] = {"~A", "~ASCII", "!", "//", ";"};
    if (fields->separator != BLANKS)
        return 0;
    if (span_is(field_at(fields, 0), "@"))
        return fields->count;
    return span_among(field_at(fields, 0), marks, LENGTH(marks));
}

/* The fields of a label such as "avg-cpu:", "VARIABLES =" or "FIELDS" before the names. */
static size_t label_length(const Header *header)
{
    if (header->count < 3)
        return 0;
    Span first = header->name[0], second = header->name[1];
    if (span_is(second, "="))
        return 2;
    return span_is(first, "FIELDS") ||
           (span_take_last(&first, ":") && !span_take_last(&second, ":"));
}

bool header_take(Header *header, const Fields *fields, Span line, size_t number, Arena *arena)
{
    size_t count = fields_filled(fields), size = 1;
    for (size_t i = 0; i < count; i++)
        size += fields->field[i].length + 1;
    line = span_trim(line);
    *header = (Header){.name = arena_get(arena, count, sizeof(Span)),
                       .width = fields->count,
                       .line = number,
                       .comment = is_comment(line),
                       .text = {arena_text(arena, line), line.length}};
    header->quoted = span_take(&line, "\"");
    char *text = arena_get(arena, size, 1);
    if (!header->name || !header->text.start || !text)
        return false;
    bool bracketed = false;
    for (size_t i = first_name(fields); i < count; i++) {
        Span field = fields->field[i];
        bool opens = field.length > 0 && span_has(span_of("(["), field.start[0]) &&
                     header->count > 0 && !span_has(span_of("(["), header->name[0].start[0]);
        if (fields->separator == BLANKS && (bracketed || opens)) {
            text[-1] = ' ';
            header->name[header->count - 1].length += field.length + 1;
            bracketed = !span_has(field, ')') && !span_has(field, ']');
        } else {
            header->name[header->count++] = (Span){text, field.length};
        }
        for (size_t k = 0; k < field.length; k++)
            *text++ = field.start[k];
        *text++ = '\0';
    }
    header->label = fields->separator == BLANKS ? label_length(header) : 0;
    return true;
}

/* The next letter in lower case, for the Latin, Greek and Cyrillic alphabets; 0 at the end. */
static uint32_t take_folded(Span *name)
{
    while (span_take(name, " ") || span_take(name, "_") || span_take(name, "-") ||
           span_take(name, "!"))
        continue;
    uint32_t code = name->length ? utf8_take(name) : 0;
    if ((code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde) ||
        (code >= 0x391 && code <= 0x3a9) || (code >= 0x410 && code <= 0x42f))
        return code + 0x20;
    if ((code >= 0x139 && code <= 0x148) || (code >= 0x179 && code <= 0x17e))
        return code + code % 2;
    return code >= 0x100 && code <= 0x177 ? code | 1 : code;
}

/* "air_temp", "Air Temp" and "airTemp" are one name. */
static bool same_words(Span a, Span b)
{
    while (a.length > 0 || b.length > 0)
        if (take_folded(&a) != take_folded(&b))
            return false;
    return true;
}

size_t header_find(const Header *header, Span name, size_t *index)
{
    bool (*const tests[])(Span, Span) = {span_equal, span_equal_folded, same_words};
    size_t matches = 0;
    for (; header && matches == 0; header = header->above)
        for (size_t k = 0; k < LENGTH(tests) && matches == 0; k++)
            for (size_t i = 0; i < header->count; i++)
                if (header->name[i].length > 0 && tests[k](header->name[i], name) && matches++ == 0)
                    *index = i;
    return matches;
}
