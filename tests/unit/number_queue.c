/* The queue must give the text of number_write, which number.c checks against the C library. */
#include "text/number_queue.h"
#include "support.h"

enum { COUNT = 100003 };

static double any_bits(void)
{
    uint64_t bits = random_bits();
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static double sample(int kind)
{
    double size = decades(-5, 16);
    switch (kind) {
    case 0:
        return any_bits();
    case 1:
        return size;
    case 2: /* as people write them */
        return number_round(size, 1 + (int)(random_bits() % 16));
    case 3: /* few bits, which make exact ties */
        return ldexp((double)(random_bits() >> (11 + random_bits() % 53)),
                     -(int)(random_bits() % 60));
    default: /* beside a power of ten, where a carry goes through every digit */
        return pow(10, floor(log10(size))) * (1 + DBL_EPSILON / 2 * floor(uniform(-20, 20)));
    }
}

START_TEST(the_text_is_that_of_number_write)
{
    int precision = _i == 5 ? 6 : SHORTEST;
    double *values = doubles(2 * (size_t)COUNT);
    seed(16);
    for (size_t i = 0; i < COUNT; i++)
        values[2 * i] = random_bits() % 2 ? sample(_i) : -sample(_i);
    NumberQueue queue;
    number_queue_start(&queue, values, 2 * sizeof(double), COUNT, precision);
    for (size_t i = 0; i < COUNT; i++) {
        char queued[NUMBER_ROOM], single[NUMBER_ROOM];
        *number_queue_write(&queue, queued) = '\0';
        *number_write(single, values[2 * i], precision) = '\0';
        EXPECT(strcmp(queued, single) == 0, "%s was written as %s", single, queued);
    }
}
END_TEST

TEST_CASE(number_queue)
{
    tcase_add_loop_test(tests, the_text_is_that_of_number_write, 0, 6);
}
