#include "read/header.h"

#include "base/hash.h"
#include "base/numeric.h"
#include "read/cell.h"
#include "text/quote.h"

/* Some formats put marks of their own before the names, as LAS does with "~A". In Grace's files, a
 * line that starts with "@" is a setting and has no names. */
static size_t first_name(const Fields *fields)
{
    Span first = fields->separator == BLANKS ? field_at(fields, 0) : span_of("");
    return span_is(first, "@") ? fields->count : span_like(first, "~A|~ASCII|!|//|;");
}

/* The fields of a label such as "avg-cpu:", "VARIABLES =" or "FIELDS" before the names. */
static size_t label_length(const Header *header)
{
    const Span *name = header->name;
    return header->count < 3       ? 0
           : span_is(name[1], "=") ? 2
                                   : span_is(name[0], "FIELDS") ||
                                         (span_like(name[0], "*:") && !span_like(name[1], "*:"));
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

bool names_are_same(Span a, Span b)
{
    while (a.length > 0 || b.length > 0)
        if (take_folded(&a) != take_folded(&b))
            return false;
    return true;
}

static uint32_t *chain_of(const Header *header, Span name)
{
    uint64_t hash = HASH_START;
    for (uint32_t code; (code = take_folded(&name)) != 0;)
        hash = hash_word(hash, code);
    return &header->chains[hash % header->count];
}

Header *header_take(const Fields *fields, Span line, size_t number, Arena *arena)
{
    size_t count = fields_filled(fields), size = 1;
    for (size_t i = 0; i < count; i++)
        size += fields->field[i].length + 1;
    line = span_trim(line);
    Header *header =
        arena_copy(arena,
                   &(Header){.name = arena_get(arena, count, sizeof(Span)),
                             .chains = arena_zeroed(arena, 2 * count, sizeof(uint32_t)),
                             .width = fields->count,
                             .line = number,
                             .comment = is_comment(line),
                             .text = {arena_text(arena, line), line.length}},
                   1, sizeof *header);
    char *text = arena_get(arena, size, 1);
    if (!header || !header->name || !header->chains || !header->text.start || !text)
        return NULL;
    header->quoted = span_take(&line, "\"");
    bool bracketed = false;
    for (size_t i = first_name(fields); i < count; i++) {
        Span field = fields->field[i];
        bool opens = field.length > 0 && is_one_of(field.start[0], "([") && header->count > 0 &&
                     !is_one_of(header->name[0].start[0], "([");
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
    for (size_t i = header->count; i-- > 0;) {
        uint32_t *chain = chain_of(header, header->name[i]);
        header->chains[header->count + i] = *chain;
        *chain = header->name[i].length > 0 ? (uint32_t)i + 1 : *chain;
        header->values += is_value(cell_kind(header->name[i], false));
    }
    return header;
}

size_t header_find(const Header *header, Span name, size_t *index)
{
    bool (*const tests[])(Span, Span) = {span_equal, span_equal_folded, names_are_same};
    size_t matches = 0;
    for (; header && header->count > 0 && matches == 0; header = header->above)
        for (size_t k = 0, first = *chain_of(header, name); k < LENGTH(tests) && matches == 0; k++)
            for (size_t i = first; i > 0; i = header->chains[header->count + i - 1])
                if (tests[k](header->name[i - 1], name) && matches++ == 0 && index)
                    *index = i - 1;
    return matches;
}

bool name_is_unit(Span name)
{
    static const char common[] =
        "degree^*|degrees*|ms|us|ns|sec|min|mm|cm|km|nm|um|kg|mg|mV|mA|kW|kN|Hz|Pa|"
        "hPa|kPa|MPa|bar|mbar|psi|ppm|ml|kWh|mAU|a.u.|rpm|ohm|volt|volts|second|seconds|TS|RN|Avg|"
        "Smp|"
        "Tot|Sequence|UTC|counts|cps|meters|metres|minutes|percent|kelvin|celsius|angstrom|dB|dBm|"
        "dbar|"
        "kHz|MHz|GHz|eV|keV|ppb|PSU|NTU|lbf|ft|uA|uV|kV|mW";
    if (name.length == 0 || is_one_of(name.start[0], "([-=_%\xc2\xb0") || span_has(name, '='))
        return true;
    if (name.length == 1)
        return is_one_of(name.start[0], "shdmglKCVAWN#");
    if (is_one_of(name.start[name.length - 1], "sdn") &&
        span_to_count((Span){name.start, name.length - 1}, &(size_t){0}))
        return true;
    Span rest = name;
    return (name.length <= 8 && span_has(name, '/') && span_cut(&rest, '/').length <= 3) ||
           (name.length <= 7 && span_like(name, "deg*")) || span_like(name, common);
}

HeaderGrade header_grade(const Header *header)
{
    size_t units = header->width - header->count, sure = 0;
    bool repeats = false;
    for (size_t i = 0; i < header->count; i++) {
        Span name = header->name[i];
        bool unit = name_is_unit(name);
        units += unit;
        sure += unit && (name.length > 1 || span_is(name, "s"));
        repeats = repeats || header_find(header, name, NULL) > 1;
    }
    return units == header->width                 ? GRADE_UNITS
           : repeats || 2 * units > header->width ? GRADE_SECONDARY
           : 3 * sure >= header->count            ? GRADE_MIXED
                                                  : GRADE_NAMES;
}

#define WORDS_FOR_TIME                                                                          \
    "time|uhrzeit|zeit|hour|heure|hora|ora|tijd|tid|czas|godzina|Čas|čas|kl|klo|klokkeslett|" \
    "clock|horário|horario|saat|aika|hh|hr|utc|gmt|lst|Время|时间|"                     \
    "時刻"

/* The words may be run together, as in "HHMMSS" and "localtime". */
bool name_is_time_of_day(Span name, bool dates_repeat, bool chosen)
{
    static const char known[] = WORDS_FOR_TIME
        "|stamp|of|day|local|start|end|sample|sampled|sampling|obs|observation|log|mm|ss|mn|"
        "mess|measurement|reading|collection|collected|acq|acquisition|record|recorded|event|"
        "activity|gps|system|"
        "est|edt|cst|cdt|mst|mdt|pst|pdt|cet|cest|bst|ist|jst|aest|mez";
    bool time = name.length == 0, plain = true;
    for (size_t i = 0; i < name.length && !is_one_of(name.start[i], "(["); i++) {
        Span word = {name.start + i, fewer(name.length - i, sizeof "measurement")};
        while (word.length > 1 && !span_like(word, known))
            word.length--;
        time |= span_like(word, WORDS_FOR_TIME);
        plain &= word.length > 1 || !is_letter(word.start[0]);
        i += word.length - 1;
    }
    return dates_repeat ? time || !chosen : time && plain;
}

bool name_is_of_t(Span name)
{
    static const char usual[] =
        "t|x|time|zeit|date|datum|year|month|day|hour|wavelength|wavenumber|wl|lambda|"
        "freq|frequency|depth|height|distance|temp|energy|angle|step|cycle|age|conc|dose|timestamp|"
        "epoch|iter|iteration|frame";
    Span word = leading_letters(name);
    return !span_has_digit(name) && !span_is(name, "l") &&
           (span_like(word, usual) || span_like(name, "*]") ||
            (word.length > 0 && name_is_unit(name)));
}
