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
    static const char *const readings[] = {
        "-m linear --text=skip",
        "-m linear --text=split -c t,y",
        "-m linear --transpose -v",
        "-m meanvalue --transpose --group 1,2 --timezone Europe/Berlin",
        "-m linear --timezone America/New_York",
        "-m meanvalue --totals --timezone America/Santiago",
        "-m smooth --bins=bounds --timezone Europe/Berlin",
        "-m linear --date-format %Y,%m,%d,%H%M -c 1,y",
        "-m linear --date-format %y%j,%I:%M:%S%p,%z --timezone EST5EDT",
        "-m linear --date-format %H%M --group 3",
        "-m linear --date-format %s --transpose -c 2-",
        "-m linear --date-order=ymd --encoding shift_jis",
        "-m linear --group g,2 --text=skip",
        "-m linear -c 3,1,4 --sort",
        "-m linear -c y --text=split",
        "-m smooth-cubic -c 1,2,3 -w 4 --duplicates=mean"};
    static const char *const outputs[] = {"-a data -f csv", "-n 4 -f json",
                                          "-s 9999 --align -r 0,1e6", "-s 300mo --align"};
    if (size == 0)
        return 0;
    Span input = {(const char *)bytes + 1, size - 1};
    char arguments[128];
    const char *choice = (bytes[0] & 32 ? readings : choices)[bytes[0] % 16];
    snprintf(arguments, sizeof arguments, "%s %s", choice,
             outputs[(bytes[0] >> 4 & 1) + 2 * (bytes[0] >> 7)]);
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
