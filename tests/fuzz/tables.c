/* Loads the input as a saved table: as it is, and with its checksums made right as splfit(5)
 * describes them, so that damage reaches the checks behind the checksum. */
#include "base/buffer.h"
#include "base/hash.h"
#include "harness.h"
#include "text/number.h"

#include <inttypes.h>

static uint64_t hash_rows(uint64_t hash, Span rest)
{
    while (rest.length > 0 && rest.start[0] != '#') {
        for (Span line = span_cut(&rest, '\n'); line.length > 0;) {
            double value;
            if (number_read(span_cut(&line, ' '), &value))
                hash = hash_double(hash, value);
        }
    }
    return hash;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Span rest = {(const char *)bytes, size};
    run_splfit(span_of("-n 3"), rest, true, -1);
    Buffer mended = {0};
    for (uint64_t hash = HASH_START; rest.length > 0;) {
        Span line = span_cut(&rest, '\n'), words = line;
        if (span_take(&words, "# checksum")) {
            buffer_format(&mended, "# checksum: %016" PRIx64 "\n", hash_rows(hash, rest));
            continue;
        }
        if (span_take(&words, "# splfit-table"))
            hash = HASH_START;
        else if (span_take(&words, "# "))
            hash = hash_text(hash, words);
        buffer_add(&mended, line);
        buffer_add_char(&mended, '\n');
    }
    static const char *const requests[] = {
        "-n 5 -d 0,1 -v",     "-t",        "-a data -f csv",     "-n 3 --integrals -f json",
        "--where 1,20 -d -1", "--peaks 0", "--merge -n 3 -f csv"};
    for (size_t i = 0; i < LENGTH(requests); i++)
        run_splfit(span_of(requests[i]), buffer_span(&mended), true, -1);
    buffer_free(&mended);
    return 0;
}
