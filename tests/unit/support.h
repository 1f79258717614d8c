/* What the unit tests share: seeded data, and fits that must succeed. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "fit/driver.h"
#include "fit/registry.h"

#include <check.h>

/* Each test file adds its `tests` to a case of its own, which registers itself. */
void register_case(const char *name, void (*add)(TCase *tests));
#define TEST_CASE(name)                                           \
    static void add_tests(TCase *tests);                          \
    __attribute__((constructor)) static void register_tests(void) \
    {                                                             \
        register_case(#name, add_tests);                          \
    }                                                             \
    static void add_tests(TCase *tests)

/* Check's own assertions write to a file even when they hold, which is too slow for millions. */
#define EXPECT(condition, ...) ((condition) ? (void)0 : (void)ck_abort_msg(__VA_ARGS__))
#define EXPECT_NEAR(actual, expected, tolerance) \
    expect_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
void expect_near(double actual, double expected, double tolerance, const char *what,
                 const char *file, int line);

/* Memory that lasts until the test ends, or until `forget`. */
Arena *test_arena(void);
double *doubles(size_t count);
void forget(void);

void seed(uint64_t value);
uint64_t random_bits(void);
double uniform(double low, double high);
double decades(double low, double high); /* 10 to a uniform power */
double gaussian(void);
double *gaussians(size_t count);

/* Places from 0 on, with widths that spread over some decades about 1. */
double *random_mesh(size_t count, double spread);
double *even_mesh(size_t count, double from, double to);
double *sampled(double (*function)(double), const double *t, size_t count);

Data points(size_t count, const double *t, const double *y);
/* Even points on [0, 1], with AR(1) noise of that size and correlation. */
Data noisy_points(double (*truth)(double), size_t count, double size, double correlation);

bool try_fit(Fit *fit, const char *method, Data data, Settings settings);
Fit fitted(const char *method, Data data, Settings settings);
#define DEFAULTS ((Settings){0})

double value_at(const Fit *fit, double x, int order);
double mean_over(const Fit *fit, double from, double to);

/* The root mean square of the error at the points. */
double rms_error(const Fit *fit, double (*truth)(double));

/* The largest error on a fine grid. Here and below, a NaN makes it infinite. */
double largest_error(const Fit *fit, double (*function)(double));

/* The largest jump of a derivative at a break, relative to its largest value. */
double largest_jump(const Fit *fit, int order);

#endif
