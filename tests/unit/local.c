/* The methods in which far points hardly matter. The slopes are those of SciPy's
 * PchipInterpolator and Akima1DInterpolator. */
#include "support.h"

static const struct {
    double t[6], y[6], pchip[6], akima[6];
} cases[] = {
    {{0, 1, 3, 4, 7, 8},
     {0, 0.1, 5, 9, 9.5, 9.4},
     {0, 0.1743083003953, 3.122123893805, 0.3779527559055, 0, -0.1666666666667},
     {-1.075, 1.516025641026, 3.039083557951, 0.7293577981651, -0.08265582655827,
      -0.2333333333333}},
    {{0, 1, 2, 3, 4, 5}, {4, 2, 0, 0.0, 0, 3}, {-2, -2, 0, 0, 0, 4.5}, {-2, -2, -1, 0, 0, 4.5}},
    {{0, 1, 2, 4, 5, 6}, {0, 1, 2, 4, 7, 10}, {1, 1, 1, 1.588235294118, 3, 3}, {1, 1, 1, 2, 3, 3}},
    {{0, 1, 2, 3, 4, 5}, {0, 1, 2, 5, 8, 11}, {1, 1, 1.5, 3, 3, 3}, {1, 1, 2, 3, 3, 3}},
    {{0, 1, 2, 3, 4, 5},
     {0, 1, -9, -8, 0, -1},
     {3, 0, 0, 1.7777777777778, 0, -3},
     {6.5, -4.5, -3.2777777777778, 4.85, 4.0625, -5.5}},
};

START_TEST(slopes_are_scipys)
{
    Data data = points(6, cases[_i].t, cases[_i].y);
    Fit pchip = fitted("pchip", data, DEFAULTS), akima = fitted("akima", data, DEFAULTS);
    for (size_t i = 0; i < 6; i++) {
        EXPECT_NEAR(value_at(&pchip, data.t[i], 1), cases[_i].pchip[i], 1e-12);
        EXPECT_NEAR(value_at(&akima, data.t[i], 1), cases[_i].akima[i], 1e-12);
    }
}
END_TEST

/* Three periods of the same data, fitted openly, show in their middle what closing must give. */
START_TEST(a_closed_curve_is_the_middle_of_a_repeated_one)
{
    enum { PERIOD = 80, COUNT = 3 * PERIOD + 1 };
    double *t = even_mesh(COUNT, -PERIOD, 2 * PERIOD), *y = doubles(COUNT);
    for (size_t i = 0; i < COUNT; i++)
        y[i] = sin(2 * M_PI * (double)(i % PERIOD) / PERIOD);
    Fit open = fitted("monotone", points(COUNT, t, y), DEFAULTS);
    Fit closed = fitted("monotone", points(PERIOD + 1, t + PERIOD, y + PERIOD),
                        (Settings){.ends = ENDS_PERIODIC});
    for (int i = 0; i < 9; i++)
        EXPECT_NEAR(value_at(&closed, i - 4.5, 0), value_at(&open, i - 4.5, 0), 1e-14);
}
END_TEST

TEST_CASE(local)
{
    tcase_add_test(tests, a_closed_curve_is_the_middle_of_a_repeated_one);
    tcase_add_loop_test(tests, slopes_are_scipys, 0, LENGTH(cases));
}
