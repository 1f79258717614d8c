/* Expected values come from the C library's strtod and printf. */
#include "support.h"
#include "text/spelling.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double random_double(void)
{
    double value;
    do {
        uint64_t bits = random_bits();
        memcpy(&value, &bits, sizeof value);
    } while (!isfinite(value));
    return value;
}

static void expect_read(const char *text)
{
    double value = 0, expected = strtod(text, NULL);
    EXPECT(number_read(span_of(text), &value) && value == expected &&
               !signbit(value) == !signbit(expected),
           "%s reads as %a, not %a", text, value, expected);
}

static int significant_digits(const char *text)
{
    int count = 0, zeros = 0;
    for (; *text && *text != 'e'; text++) {
        if (*text == '0')
            zeros += count > 0;
        else if (is_digit(*text))
            count += 1 + zeros, zeros = 0;
    }
    return count;
}

/* It reads back; one digit fewer does not; and printf's rounding, if that reads back, is it. */
static void expect_shortest(double value)
{
    NumberText shortest = number_text(value);
    char other[400];
    int digits = significant_digits(shortest.text);
    EXPECT(strtod(shortest.text, NULL) == value, "%a prints as %s", value, shortest.text);
    snprintf(other, sizeof other, "%.*g", digits - 1, value);
    EXPECT(digits < 2 || strtod(other, NULL) != value, "%s is shorter than %s", other,
           shortest.text);
    snprintf(other, sizeof other, "%.*g", digits, value);
    EXPECT(strtod(other, NULL) != value || strtold(other, NULL) == strtold(shortest.text, NULL),
           "%s is nearer than %s", other, shortest.text);
}

static void expect_printf(double value, int precision)
{
    char ours[NUMBER_ROOM], theirs[NUMBER_ROOM];
    *number_write(ours, value, precision) = '\0';
    snprintf(theirs, sizeof theirs, "%.*g", precision, value);
    EXPECT(strcmp(ours, theirs) == 0, "%a at %d digits is %s, not %s", value, precision, ours,
           theirs);
}

START_TEST(reads_as_strtod_does)
{
    char text[64];
    seed(1);
    for (int i = 0; i < 1000000; i++) {
        snprintf(text, sizeof text, "%" PRIu64 "e%d", random_bits() >> random_bits() % 64,
                 (int)(random_bits() % 680) - 350);
        expect_read(text);
        snprintf(text, sizeof text, "%.*f", (int)(random_bits() % 22),
                 gaussian() * decades(-6, 12));
        expect_read(text);
    }
}
END_TEST

START_TEST(reads_halfway_cases_and_limits)
{
    static const char *const edges[] = {"9007199254740993",
                                        "9007199254740995",
                                        "9007199254740993.0000000000000000000001",
                                        "1e23",
                                        "4.9406564584124654e-324",
                                        "2.4703282292062327e-324",
                                        "2.4703282292062328e-324",
                                        "2.2250738585072011e-308",
                                        "2.2250738585072014e-308",
                                        "1.7976931348623157e308",
                                        "1.7976931348623159e308",
                                        "1e-400",
                                        "1e400",
                                        "-0",
                                        "0e99999999999",
                                        "0e100",
                                        "1e-99999",
                                        "1e99999",
                                        ".5",
                                        "5.",
                                        "+2",
                                        "0.000000000000000000000000000001234567890123456789",
                                        "18446744073709551616"};
    for (size_t i = 0; i < LENGTH(edges); i++)
        expect_read(edges[i]);
    char text[64];
    seed(2);
    for (int i = 0; i < 200000; i++) { /* odd 54-bit numbers lie halfway between two doubles */
        uint64_t odd = (random_bits() >> 10 | UINT64_C(1) << 53 | 1) << random_bits() % 10;
        snprintf(text, sizeof text, "%" PRIu64, odd + random_bits() % 3 - 1);
        expect_read(text);
    }
}
END_TEST

START_TEST(refuses_what_is_no_number)
{
    static const char *const texts[] = {"",      "-",    ".",  "e5",  "1e", "1e+",
                                        "1.2.3", "0x10", "1 ", "--1", "nan"};
    for (size_t i = 0; i < LENGTH(texts); i++) {
        double value;
        ck_assert_msg(!number_read(span_of(texts[i]), &value), "%s is read", texts[i]);
    }
    char digits[10 * LONGEST_NUMBER];
    double value;
    memset(digits, '0', sizeof digits);
    ck_assert(number_read((Span){digits, LONGEST_NUMBER}, &value) && value == 0);
    ck_assert(!number_read((Span){digits, sizeof digits}, &value));
}
END_TEST

START_TEST(prints_the_shortest_text)
{
    seed(3);
    for (int i = 0; i < 500000; i++) {
        expect_shortest(random_double());
        expect_shortest(number_round(gaussian() * decades(-8, 18), 1 + (int)(random_bits() % 17)));
    }
    for (int exponent = -1074; exponent < 1024; exponent++) {
        expect_shortest(ldexp(1, exponent));
        expect_shortest(nextafter(ldexp(1, exponent), 0));
        expect_shortest(nextafter(ldexp(1, exponent), HUGE_VAL));
    }
    for (int i = 1; i < 5000; i++)
        expect_shortest(i * DBL_TRUE_MIN);
}
END_TEST

START_TEST(prints_plainly_where_it_can)
{
    ck_assert_str_eq(number_text(100).text, "100");
    ck_assert_str_eq(number_text(0.25).text, "0.25");
    ck_assert_str_eq(number_text(1700000000.5).text, "1700000000.5");
    ck_assert_str_eq(number_text(1e-12).text, "1e-12");
    ck_assert_str_eq(number_text(-0.0).text, "0");
    ck_assert_str_eq(number_text(-(double)NAN).text, "nan");
    ck_assert_str_eq(number_text(-HUGE_VAL).text, "-inf");
    ck_assert_uint_eq(decimal_shortest(0).digits, 0);
    ck_assert_str_eq(number_text(DBL_MAX).text, "1.7976931348623157e+308");
}
END_TEST

START_TEST(rounds_as_printf_does)
{
    seed(4);
    for (int i = 0; i < 400000; i++) {
        expect_printf(random_double(), 1 + i % 20);
        expect_printf(gaussian() * decades(-6, 18), 1 + i % 17);
        expect_printf((double)(1 + random_bits() % 100000) / 16, 1 + i % 8); /* exact ties */
    }
    for (int exponent = -323; exponent <= 308; exponent++)
        for (int precision = 1; precision <= 17; precision++)
            for (int side = -1; side <= 1; side++)
                expect_printf(pow(10, exponent) * (1 + side * DBL_EPSILON), precision);
}
END_TEST

START_TEST(understands_spellings)
{
    static const struct {
        const char *text;
        char mark;
        double value;
    } cases[] = {{"1.5D+02", '.', 150},
                 {"\xe2\x88\x92"
                  "2.5",
                  '.', -2.5},
                 {"1,234.5", '.', 1234.5},
                 {"1.234,5", ',', 1234.5},
                 {"1\xc2\xa0"
                  "234,5",
                  ',', 1234.5},
                 {"1'234", '.', 1234},
                 {"12,34,567", '.', 1234567},
                 {"(3.5)", '.', -3.5},
                 {"3.5-", '.', -3.5},
                 {"\xef\xbc\x91\xef\xbc\x92", '.', 12},
                 {"1,23", '.', NAN},
                 {"0,234", '.', NAN},
                 {"1.5", ',', NAN},
                 {"1,2345.6", '.', NAN},
                 {"(-3)", '.', NAN},
                 {"(3", '.', NAN}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        PlainNumber plain;
        double value = 0;
        bool read = number_respell(span_of(cases[i].text), cases[i].mark, &plain, &value);
        ck_assert_msg(isnan(cases[i].value) ? !read : read && value == cases[i].value, "%s",
                      cases[i].text);
    }
}
END_TEST

TEST_CASE(number)
{
    tcase_add_test(tests, reads_as_strtod_does);
    tcase_add_test(tests, reads_halfway_cases_and_limits);
    tcase_add_test(tests, refuses_what_is_no_number);
    tcase_add_test(tests, prints_the_shortest_text);
    tcase_add_test(tests, prints_plainly_where_it_can);
    tcase_add_test(tests, rounds_as_printf_does);
    tcase_add_test(tests, understands_spellings);
}
