/* The guards of src/base, at sizes and in states that no ordinary input reaches. */
#include "base/buffer.h"
#include "base/hash.h"
#include "base/parallel.h"
#include "base/sort.h"
#include "support.h"

#include <stdlib.h>

START_TEST(sizes_that_wrap_around_are_refused)
{
    size_t count = SIZE_MAX / 8 + 2; /* times 8, this wraps to 8 */
    ck_assert_ptr_null(memory_resize(NULL, count, 8));
    ck_assert_ptr_null(arena_get(test_arena(), count, 8));
    ck_assert_ptr_null(arena_zeroed(test_arena(), count, 8));
    ck_assert_ptr_nonnull(arena_get(test_arena(), 5, 0));
}
END_TEST

START_TEST(growth_meets_the_need_or_changes_nothing)
{
    size_t capacity = 0;
    char *items = memory_grow(NULL, &capacity, 0, 1);
    ck_assert_ptr_nonnull(items);
    items = memory_grow(items, &capacity, 1000, 1);
    ck_assert_uint_eq(capacity, 1000);
    ck_assert_ptr_null(memory_grow(items, &capacity, SIZE_MAX / 2, 1));
    ck_assert_uint_eq(capacity, 1000);
    items = memory_resize(items, 0, 1); /* realloc would free it, and return NULL */
    ck_assert_ptr_nonnull(items);
    free(items);
}
END_TEST

START_TEST(a_buffer_that_has_failed_stays_so)
{
    Buffer buffer = {0};
    ck_assert_ptr_nonnull(buffer_span(&buffer).start);
    buffer_add_text(&buffer, "ab");
    ck_assert_ptr_null(buffer_room(&buffer, SIZE_MAX / 2));
    buffer_add_text(&buffer, "c");
    buffer_format(&buffer, "%d", 1);
    ck_assert(buffer.failed && buffer.length == 2);
    ck_assert_ptr_null(buffer_text(&buffer));
    buffer_free(&buffer);
}
END_TEST

START_TEST(spans_look_no_further_than_their_ends)
{
    const char *text = "abcd";
    Span middle = {text + 1, 2};
    ck_assert(!span_is(middle, "bcd") && !span_equal_folded(middle, span_of("BCD")));
    ck_assert(!span_take(&middle, "bcd") && !span_take_last(&middle, "abc"));
    ck_assert(!span_equal_folded(span_of("["), span_of("{")));
    ck_assert_uint_eq(span_trim((Span){"    ", 2}).length, 0);
}
END_TEST

START_TEST(patterns_fit_whole_spans)
{
    static const struct {
        const char *text, *patterns;
        bool fits;
    } cases[] = {
        {"NaN", "na|nan", true},      {"nan2", "na|nan", false},      {"", "|x", true},
        {"", "x|y", false},           {"a|b", "a|b", false},          {"aab", "*ab", true},
        {"abab", "*ab*b", true},      {"aba", "*ab", false},          {"no data", "no_data", true},
        {"NODATA", "no_data", true},  {"no  data", "no_data", false}, {"gpsLat", "*^lat^*", true},
        {"latent", "*^lat^*", false}, {"flat lat", "*^lat^*", true}};
    for (size_t i = 0; i < LENGTH(cases); i++)
        ck_assert_msg(span_like(span_of(cases[i].text), cases[i].patterns) == cases[i].fits,
                      "%s against %s", cases[i].text, cases[i].patterns);
    ck_assert(span_like((Span){"abc", 2}, "ab") && !span_like((Span){"abc", 2}, "abc|*c"));
}
END_TEST

START_TEST(counts_are_digits_that_fit)
{
    size_t count;
    ck_assert(span_to_count(span_of("042"), &count) && count == 42);
    ck_assert(!span_to_count(span_of(""), &count) && !span_to_count(span_of("4x"), &count));
    ck_assert(!span_to_count(span_of("18446744073709551619"), &count)); /* 2^64 + 3 */
}
END_TEST

START_TEST(arithmetic_keeps_its_corners)
{
    Sum total = {0};
    const double terms[] = {1, 1e100, 1, -1e100}; /* Neumaier's example, on which Kahan gets 0 */
    for (size_t i = 0; i < LENGTH(terms); i++)
        sum_add(&total, terms[i]);
    ck_assert_double_eq(sum_value(total), 2);
    Extent extent = extent_of((double[]){NAN, -3, 2, NAN}, 4);
    ck_assert(extent.low == -3 && extent.high == 2);
    ck_assert_double_eq(extent_magnitude(extent_of(terms, 0)), 0);
    ck_assert_double_infinite(overflow_as_infinity(NAN));
    ck_assert_uint_eq(hash_double(HASH_START, -0.0), hash_double(HASH_START, 0.0));
}
END_TEST

START_TEST(a_new_problem_forgets_the_last)
{
    Problem problem;
    (void)FAIL_USAGE_WITH_REMEDY(&problem, 1, "first");
    (void)FAIL(&problem, "%0999d", 0);
    ck_assert(!problem.usage && !problem.remedy);
    ck_assert_uint_eq(strlen(problem.text), sizeof problem.text - 1);
}
END_TEST

START_TEST(sorting_is_stable_across_signs_and_zeros)
{
    const double values[] = {0.0, 2, -0.0, -1, 2, -3, 1e-300};
    const size_t expected[] = {5, 3, 0, 2, 6, 1, 4};
    const size_t *order = sorted_order(values, LENGTH(values), test_arena());
    ck_assert_mem_eq(order, expected, sizeof expected);
}
END_TEST

enum { ITEMS = 100, GRAIN = 30 };

/* Counts a visit to each item, or two if the range is too short. The last range fails. */
static bool visit(void *context, size_t first, size_t last)
{
    int *visits = context;
    for (size_t i = first; i < last; i++)
        visits[i] += last - first < GRAIN ? 2 : 1;
    return last < ITEMS;
}

START_TEST(a_loop_visits_each_item_once_and_reports_failure)
{
    for (size_t jobs = 1; jobs <= 8; jobs++) {
        int visits[ITEMS] = {0};
        ck_assert(!parallel_for(jobs, ITEMS, GRAIN, visit, visits));
        for (size_t i = 0; i < ITEMS; i++)
            EXPECT(visits[i] == 1, "%zu jobs visit item %zu %d times", jobs, i, visits[i]);
    }
}
END_TEST

/* One claim or one commit is refused; those after it would succeed, if they were tried. */
typedef struct {
    size_t claims, commits, bad_claim, bad_commit;
    size_t block[MAX_SLOTS];
    bool disordered;
} Trial;

static bool claim(void *context, size_t slot)
{
    Trial *trial = context;
    trial->block[slot] = trial->claims;
    return trial->claims++ != trial->bad_claim && trial->claims < 100000;
}

static void work(void *context, size_t slot)
{
    const Trial *trial = context;
    for (volatile size_t spin = 0; spin < trial->block[slot] % 7 * 9000; spin++)
        continue;
}

static bool commit(void *context, size_t slot)
{
    Trial *trial = context;
    trial->disordered |= trial->block[slot] != trial->commits;
    return trial->commits++ != trial->bad_commit;
}

START_TEST(a_stream_keeps_its_order_and_stops_at_a_refusal)
{
    static const Stages stages = {claim, work, commit};
    Trial ended = {.bad_claim = 500, .bad_commit = SIZE_MAX};
    ck_assert(parallel_stream(4, &stages, &ended));
    ck_assert(ended.claims == 501 && ended.commits == 500 && !ended.disordered);
    Trial abandoned = {.bad_claim = SIZE_MAX, .bad_commit = 500};
    ck_assert(!parallel_stream(4, &stages, &abandoned));
    ck_assert_uint_le(abandoned.claims, 500 + parallel_slots(4));
    ck_assert(abandoned.commits == 501 && !abandoned.disordered);
}
END_TEST

TEST_CASE(base)
{
    tcase_add_test(tests, sizes_that_wrap_around_are_refused);
    tcase_add_test(tests, growth_meets_the_need_or_changes_nothing);
    tcase_add_test(tests, a_buffer_that_has_failed_stays_so);
    tcase_add_test(tests, spans_look_no_further_than_their_ends);
    tcase_add_test(tests, patterns_fit_whole_spans);
    tcase_add_test(tests, counts_are_digits_that_fit);
    tcase_add_test(tests, arithmetic_keeps_its_corners);
    tcase_add_test(tests, a_new_problem_forgets_the_last);
    tcase_add_test(tests, sorting_is_stable_across_signs_and_zeros);
    tcase_add_test(tests, a_loop_visits_each_item_once_and_reports_failure);
    tcase_add_test(tests, a_stream_keeps_its_order_and_stops_at_a_refusal);
}
