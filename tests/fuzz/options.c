/* The input is a command line, which is run on numbers, large numbers, dates and a grid. */
#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const char *const files[] = {
        "t y w\n0 1 1\n1 3 2\n2.5 4 0\n3 NA 1\n4 9 1\n7 1 3\n",
        "1700000000000000001 1\n1700000000000000002 4\n1700000001000000000 1\n",
        "day,y\n2024-01-01,3\n2024-02-01,0\n2024-04-01,7\n2024-05-01,3\n",
        "0 0 1\n0 1 2\n1 0 3\n1 1 5\n2 0 1\n2 1 1\n"};
    for (size_t i = 0; i < LENGTH(files); i++)
        run_splfit((Span){(const char *)bytes, size}, span_of(files[i]), false, -1);
    return 0;
}
