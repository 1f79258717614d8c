#include "write/csv_header.h"

#include "base/hash.h"
#include "text/quote.h"

static void add_field(Buffer *text, const char *field)
{
    if (field) {
        quote_csv(text, span_of(field));
        buffer_add_char(text, ',');
    }
}

static size_t width_with_labels(const OutputSection *section)
{
    return section_width(section) + (section->model->identity.label != NULL) +
           (section->column != NULL);
}

void csv_add_labels(Buffer *text, const OutputSection *section)
{
    add_field(text, section->model->identity.label);
    add_field(text, section->column);
}

bool csv_header_write(CsvHeader *header, const OutputSection *section, Buffer *text,
                      Problem *problem)
{
    const Identity *identity = &section->model->identity;
    header->width = width_with_labels(section);
    header->values = section->shape.values;
    header->names = arena_get(&header->arena, header->values, sizeof(char *));
    for (size_t k = 0; k < header->values; k++)
        if (!header->names ||
            !(header->names[k] =
                  arena_text(&header->arena, span_of(section->names[section->shape.places + k]))))
            return FAIL_MEMORY(problem);
    add_field(text, identity->label ? identity->label_name : NULL);
    add_field(text, section->column ? "column" : NULL);
    for (size_t i = 0; i < section_width(section); i++) {
        quote_csv(text, span_of(section->names[i]));
        buffer_add_char(text, i + 1 < section_width(section) ? ',' : '\n');
    }
    return true;
}

/* A hash table of the header's names, in any case: `values` heads, then the next of each name, as
 * indexes plus one. A name leaves its chain when a column takes it. */
static size_t *chain_of(const CsvHeader *header, size_t *chains, const char *name)
{
    uint64_t hash = HASH_START;
    for (; *name; name++)
        hash = hash_word(hash, (uint64_t)(*name | 0x20));
    return &chains[hash % header->values];
}

/* The first column of the header that has the name and is not taken; or the count of columns. */
static size_t take_column(const CsvHeader *header, size_t *chains, const char *name)
{
    size_t *next = chains + header->values;
    for (size_t *link = chain_of(header, chains, name); *link; link = &next[*link - 1]) {
        size_t k = *link - 1;
        if (span_equal_folded(span_of(name), span_of(header->names[k]))) {
            *link = next[k];
            return k;
        }
    }
    return header->values;
}

bool csv_header_match(CsvHeader *header, OutputSection *section, Arena *arena,
                      const Listener *listener, Problem *problem)
{
    size_t count = header->values, unknown = count, moved = count;
    if (width_with_labels(section) != header->width || section->shape.values != count)
        return FAIL(problem,
                    "this dataset has %zu columns and those before it %zu, which one CSV "
                    "file cannot hold; use --output-dir",
                    width_with_labels(section), header->width);
    const char *const *names = section->names + section->shape.places;
    size_t *moves = arena_get(arena, count, sizeof(size_t));
    size_t *chains = arena_zeroed(arena, 2 * count, sizeof(size_t));
    if (!moves || !chains)
        return FAIL_MEMORY(problem);
    for (size_t k = count; k-- > 0;) {
        size_t *head = chain_of(header, chains, header->names[k]);
        chains[count + k] = *head;
        *head = k + 1;
    }
    for (size_t k = 0; k < count; k++) {
        moves[k] = take_column(header, chains, names[k]);
        if (moves[k] == count) {
            unknown = fewer(k, unknown);
            continue;
        }
        moved = moves[k] == k ? moved : fewer(k, moved);
    }
    if (moved < count && unknown < count)
        return FAIL(problem,
                    "the column %.60s would stand under the name %.60s of the datasets before it; "
                    "name the columns in --columns, or use --output-dir",
                    names[moved], header->names[moved]);
    section->moves = moved < count ? moves : NULL;
    if (unknown < count && section->model->tracks[0].name[0] && !header->warned) {
        header->warned = true;
        warn_at(listener, 0,
                "the column %.60s stands under the name %.60s of the datasets before it; "
                "--output-dir, --merge and -f json keep each name",
                names[unknown], header->names[unknown]);
    }
    return true;
}
