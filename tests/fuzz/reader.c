/* The first byte chooses options, and the rest is a data file. Whatever is fitted must also load
 * from its table. */
#include "harness.h"

#include <stdio.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const char *const choices[] = {"-v",
                                          "-m shape -c t,y",
                                          "-m monotone --sort --duplicates=mean",
                                          "-m meanvalue --totals --nonnegative",
                                          "-m smooth --bins=bounds --group 4",
                                          "-m smooth-cubic -w 3",
                                          "-m biquartic",
                                          "-m biquartic --matrix",
                                          "--curve -m akima --ends=periodic",
                                          "-m pchip -c 1,2- --max-gap 3 --missing=-9",
                                          "-m quartic -c 2",
                                          "-m meanvalue --bins=end --max-gap 2",
                                          "-m han --decimal=comma --date-order=mdy --skip 1",
                                          "--degree 7 -F ; --blocks=split",
                                          "-m linear --group g -P 3",
                                          "-m meanvalue --bins=centers --time-unit=s"};
    if (size == 0)
        return 0;
    Span input = {(const char *)bytes + 1, size - 1};
    char arguments[128];
    const char *choice = choices[bytes[0] % LENGTH(choices)];
    snprintf(arguments, sizeof arguments, "%s %s", choice,
             bytes[0] & 16 ? "-n 4 -f json" : "-a data -f csv");
    run_splfit(span_of(arguments), input, false, -1);

    static char table[1 << 22];
    int saved = scratch_file(span_of(""));
    snprintf(arguments, sizeof arguments, "%s -t", choice);
    run_splfit(span_of(arguments), input, false, saved);
    ssize_t length = pread(saved, table, sizeof table, 0);
    if (length > 0 && (size_t)length < sizeof table)
        REQUIRE(run_splfit(span_of("-t"), (Span){table, (size_t)length}, true, saved) == 0);
    close(saved);
    return 0;
}
