#include "base/sort.h"
#include "support.h"

/* Spread values, rounded ones with many ties, and a cluster that the leading digits cannot part. */
START_TEST(the_order_ascends_and_is_stable)
{
    enum { COUNT = 5000 };
    double *values = doubles(COUNT);
    seed(7);
    for (size_t i = 0; i < COUNT; i++)
        values[i] = _i == 0   ? gaussian() * decades(-9, 9)
                    : _i == 1 ? round(10 * gaussian())
                              : 1 + 1e-13 * uniform(0, 1);
    values[3] = -1e300;
    values[9] = -(double)NAN;
    const size_t *order = sorted_order(values, COUNT, test_arena());
    ck_assert_uint_eq(order[0], 3);
    ck_assert_uint_eq(order[COUNT - 1], 9);
    for (size_t i = 1; i + 1 < COUNT; i++) {
        double before = values[order[i - 1]], after = values[order[i]];
        EXPECT(before < after || (before == after && order[i - 1] < order[i]),
               "entry %zu is out of order", i);
    }
}
END_TEST

TEST_CASE(sort)
{
    tcase_add_loop_test(tests, the_order_ascends_and_is_stable, 0, 3);
}
