/* Each system is made from a known solution. */
#include "linalg/banded.h"
#include "linalg/tridiagonal.h"
#include "support.h"

static double *random_values(size_t count)
{
    double *values = doubles(count);
    for (size_t i = 0; i < count; i++)
        values[i] = uniform(-1, 1);
    return values;
}

START_TEST(tridiagonal_and_cyclic_systems)
{
    void (*const solvers[])(const Tridiagonal *) = {tridiagonal_solve, cyclic_solve,
                                                    tridiagonal_solve_from_both_ends};
    seed(7);
    for (size_t count = 1; count < 40; count++) {
        for (size_t solver = 0; solver < (count > 1 ? 3U : 2U); solver++) {
            bool cyclic = solvers[solver] == cyclic_solve;
            double *x = random_values(count);
            Tridiagonal system = {count, random_values(count), doubles(count), random_values(count),
                                  doubles(count)};
            system.lower[0] *= cyclic;
            system.upper[count - 1] *= cyclic;
            for (size_t i = 0; i < count; i++) {
                system.sum[i] = 3 + system.lower[i] + system.upper[i];
                system.right[i] = system.lower[i] * x[(i + count - 1) % count] + 3 * x[i] +
                                  system.upper[i] * x[(i + 1) % count];
            }
            solvers[solver](&system);
            for (size_t i = 0; i < count; i++)
                EXPECT_NEAR(system.right[i], x[i], 1e-14);
        }
    }
}
END_TEST

/* A diagonal of 2 + 1e-30 would be singular. */
START_TEST(row_sums_keep_a_tiny_excess)
{
    Tridiagonal system = {3, (double[]){0, -1, -1}, (double[]){1e-30, 1e-30, 1e-30},
                          (double[]){-1, -1, 0}, (double[]){1e-30, 2e-30, 6e-30}};
    tridiagonal_solve(&system);
    for (size_t i = 0; i < 3; i++)
        EXPECT_NEAR(system.right[i], 3, 1e-15);
}
END_TEST

START_TEST(banded_systems_need_no_diagonal)
{
    seed(8);
    Banded matrix;
    ck_assert(banded_create(&matrix, test_arena(), 12, 2, 1));
    double *x = random_values(12), *right = doubles(12);
    for (size_t i = 0; i < 12; i++) {
        for (size_t j = i < 2 ? 0 : i - 2; j < fewer(i + 2, 12); j++) {
            banded_row(&matrix, i)[j] = j == i ? 0 : uniform(1, 2);
            right[i] += banded_row(&matrix, i)[j] * x[j];
        }
    }
    ck_assert(banded_factor(&matrix));
    banded_solve(&matrix, right);
    for (size_t i = 0; i < 12; i++)
        EXPECT_NEAR(right[i], x[i], 1e-13);
    banded_clear(&matrix);
    ck_assert(!banded_factor(&matrix));
}
END_TEST

/* The second entry of each array lies beyond the system. */
START_TEST(a_cycle_of_one_row)
{
    double right[] = {6, 100};
    cyclic_solve(&(Tridiagonal){1, (double[]){1, 1}, (double[]){3, 9}, (double[]){1, 1}, right});
    EXPECT_NEAR(right[0], 2, 0);
}
END_TEST

TEST_CASE(linalg)
{
    tcase_add_test(tests, a_cycle_of_one_row);
    tcase_add_test(tests, tridiagonal_and_cyclic_systems);
    tcase_add_test(tests, row_sums_keep_a_tiny_excess);
    tcase_add_test(tests, banded_systems_need_no_diagonal);
}
