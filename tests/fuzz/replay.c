/* Runs a fuzzer once on each file that is named. */
#include "harness.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    static uint8_t bytes[1 << 16];
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        REQUIRE(file);
        size_t size = fread(bytes, 1, sizeof bytes, file);
        fclose(file);
        fprintf(stderr, "%s\n", argv[i]);
        LLVMFuzzerTestOneInput(bytes, size);
    }
    printf("replay: %d passed, 0 failed\n", argc - 1);
    return 0;
}
