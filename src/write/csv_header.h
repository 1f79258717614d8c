/* The one header of a CSV output, under which the columns of every dataset must stand. */
#ifndef WRITE_CSV_HEADER_H
#define WRITE_CSV_HEADER_H

#include "base/buffer.h"
#include "write/section.h"

typedef struct {
    size_t width, values;
    const char **names; /* of the values */
    bool warned;
    Arena arena;
} CsvHeader;

/* The fields that start each row of a section, and tell it from the others. */
void csv_add_labels(Buffer *text, const OutputSection *section);

/* Makes the first section's names the header. */
bool csv_header_write(CsvHeader *header, const OutputSection *section, Buffer *text,
                      Problem *problem);

/* Sets a later section's `moves`, if it has the header's names in another order. Other names get a
 * warning, and a name that would stand under another of the header's is a problem. */
bool csv_header_match(CsvHeader *header, OutputSection *section, Arena *arena,
                      const Listener *listener, Problem *problem);

#endif
