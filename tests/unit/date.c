/* Expected values come from the C library's gmtime_r, strftime and strtod, and from `date -u -d ...
 * +%s`. */
#include "support.h"
#include "time/axis.h"
#include "time/calendar.h"
#include "time/date_format.h"

#include <stdlib.h>
#include <time.h>

START_TEST(calendar_agrees_with_gmtime)
{
    for (int64_t days = -719528; days < 2932897; days++) { /* the years 0 to 9999 */
        time_t seconds = days * DAY;
        struct tm parts;
        gmtime_r(&seconds, &parts);
        Civil civil = civil_from_days(days);
        EXPECT(civil.year == parts.tm_year + 1900 && civil.month == parts.tm_mon + 1 &&
                   civil.day == parts.tm_mday && civil_to_days(civil) == days,
               "day %lld", (long long)days);
    }
}
END_TEST

START_TEST(reads_each_spelling)
{
    static const struct {
        const char *text;
        int64_t seconds;
    } cases[] = {{"2024-03-31", 1711843200},
                 {"2024/03/31", 1711843200},
                 {"31.03.2024", 1711843200},
                 {"31/03/2024", 1711843200},
                 {"3/31/2024", 1711843200},
                 {"31 Mar 2024", 1711843200},
                 {"March 31, 2024", 1711843200},
                 {"31-MAR-24", 1711843200},
                 {"2024-Mar-31", 1711843200},
                 {"2024-03", 1709251200},
                 {"Mar 2024", 1709251200},
                 {"03/2024", 1709251200},
                 {"2024-03-31T12:30:05", 1711888205},
                 {"2024-03-31 12:30:05Z", 1711888205},
                 {"2024-03-31T18:00:05+05:30", 1711888205},
                 {"2024-03-31 07:30:05 -0500", 1711888205},
                 {"20240331T123005Z", 1711888205},
                 {"3/31/2024 12:30:05 PM", 1711888205},
                 {"2024-03-31 13:30:05 +01", 1711888205},
                 {"2024-03-31 05:30:05 [UTC-07:00]", 1711888205},
                 {"2024-03-31 14:30:05 GMT+2", 1711888205},
                 {"2024-03-31T14:30:05+02:00[Europe/Berlin]", 1711888205},
                 {"Sun, 31 Mar 2024 12:30:05 GMT", 1711888205},
                 {"2024-03-31 UTC", 1711843200},
                 {"3/31/24", 1711843200},
                 {"31.12.98", 915062400},
                 {"2024Q2", 1711929600},
                 {"Q2 2024", 1711929600},
                 {"2024M03", 1709251200},
                 {"2021-W01", 1609718400},
                 {"2020-W53", 1609113600},
                 {"2024-03-30T24:00", 1711843200},
                 {"2000-02-29", 951782400},
                 {"1969-12-31", -86400},
                 {"12:30:05", 45005},
                 {"12:00 AM", 0},
                 {"100:00:00", 360000},
                 {"+10000-01-01", 253402300800},
                 {"-00001-12-31", -62167305600}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Date date;
        ck_assert_msg(date_read(span_of(cases[i].text), ORDER_UNKNOWN, &date) == DATE_VALID &&
                          date.seconds == cases[i].seconds,
                      "%s", cases[i].text);
    }
}
END_TEST

START_TEST(refuses_the_impossible_and_the_ambiguous)
{
    static const struct {
        const char *text;
        DateStatus status;
    } cases[] = {{"2023-11-31", DATE_IMPOSSIBLE},
                 {"1900-02-29", DATE_IMPOSSIBLE},
                 {"2024-13", DATE_IMPOSSIBLE},
                 {"2024-01-01T25:00", DATE_IMPOSSIBLE},
                 {"12:60", DATE_IMPOSSIBLE},
                 {"13/13/2024", DATE_IMPOSSIBLE},
                 {"03/04/2024", DATE_AMBIGUOUS},
                 {"26/02/12", DATE_AMBIGUOUS},
                 {"2024Q5", DATE_IMPOSSIBLE},
                 {"2021-W53", DATE_IMPOSSIBLE},
                 {"1.2.3", DATE_NONE},
                 {"2024.5", DATE_NONE},
                 {"2024-01-01 12", DATE_NONE},
                 {"2024-01-01 12:00 -5", DATE_NONE},
                 {"Mars 2024", DATE_NONE},
                 {"", DATE_NONE}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        Date date;
        ck_assert_msg(date_read(span_of(cases[i].text), ORDER_UNKNOWN, &date) == cases[i].status,
                      "%s", cases[i].text);
    }
}
END_TEST

static DateStatus read_in_format(const char *format, const char *text, Date *date)
{
    Arena arena = {0};
    Problem problem;
    const char *prepared = date_format_prepare(span_of(format), &arena, &problem);
    ck_assert_msg(prepared, "%s", format);
    DateStatus status = date_format_read(span_of(text), prepared, false, date);
    arena_free(&arena);
    return status;
}

START_TEST(formats_read_what_strftime_writes)
{
    static const char *const formats[] = {"%Y%m%d%H%M%S",         "%y %j %H%M %S", "%d%b%Y:%T",
                                          "%m/%d/%y %I:%M:%S %p", "%F %T %z",      "%a %B %e %T %Y",
                                          "%%%Y-%j %H%M%S"};
    for (time_t seconds = 0; seconds < 3000000000; seconds += 1234567) {
        for (size_t i = 0; i < LENGTH(formats); i++) {
            char text[64];
            struct tm parts;
            Date date;
            strftime(text, sizeof text, formats[i], gmtime_r(&seconds, &parts));
            EXPECT(read_in_format(formats[i], text, &date) == DATE_VALID && date.seconds == seconds,
                   "%s", text);
        }
    }
}
END_TEST

START_TEST(formats_restore_lost_zeros_and_refuse_the_rest)
{
    Date date;
    ck_assert(read_in_format("%H%M", "130", &date) == DATE_VALID && date.seconds == 5400);
    ck_assert(read_in_format("%m%d%Y", "3312024", &date) == DATE_VALID &&
              date.seconds == 1711843200);
    ck_assert(read_in_format("%s", "-1.25", &date) == DATE_VALID && date.seconds == -2 &&
              date.fraction == EXACT_ONE / 4 * 3);
    ck_assert(read_in_format("%M:%S.%f", "75:01.5", &date) == DATE_VALID && date.clock &&
              date.seconds == 4501 && date.fraction == EXACT_ONE / 2);
    ck_assert(read_in_format("%Y%m%d", "2024331", &date) == DATE_NONE);
    ck_assert(read_in_format("%Y %j", "2023 366", &date) == DATE_IMPOSSIBLE);
    ck_assert(read_in_format("%Y%m%d %H%M", "20240331 2401", &date) == DATE_IMPOSSIBLE);
}
END_TEST

START_TEST(months_keep_their_day_where_they_can)
{
    Exact january_31 = EXACT_ONE * 1706659200;
    ck_assert(add_months(january_31, 1) == EXACT_ONE * 1709164800);  /* 2024-02-29 */
    ck_assert(add_months(january_31, 2) == EXACT_ONE * 1711843200);  /* 2024-03-31 */
    ck_assert(add_months(january_31, -2) == EXACT_ONE * 1701302400); /* 2023-11-30 */
}
END_TEST

START_TEST(exact_numbers_round_as_strtod_does)
{
    seed(5);
    for (int i = 0; i < 300000; i++) {
        char text[NUMBER_ROOM];
        Exact value = ((Exact)(random_bits() >> 6) << 64 | random_bits()) >> random_bits() % 120;
        value = exact_round(i % 2 ? value : -value, (int)(random_bits() % 19));
        *exact_write(text, value, 0) = '\0';
        EXPECT(exact_read(span_of(text)) == value, "%s does not read back", text);
        EXPECT(exact_to_double(value, 1) == strtod(text, NULL), "%s is rounded wrongly", text);
    }
}
END_TEST

/* Saved tables rest on this. */
START_TEST(every_place_has_a_text_that_reads_back)
{
    static const Axis axes[] = {
        {TIME_DATE, true, false, DAY, EXACT_ONE * 1711843200 + 5000},
        {TIME_CLOCK, true, false, MINUTE, EXACT_ONE * 45005},
        {TIME_NUMBER, true, false, 1, EXACT_ONE * INT64_C(1700000000123456789)}};
    seed(6);
    for (size_t i = 0; i < 300000; i++) {
        const Axis *axis = &axes[i % LENGTH(axes)];
        double x = gaussian() * decades(-14, 4);
        Place place = axis_place_at(axis, x);
        NumberText text = axis_text(axis, place);
        Instant instant;
        TimeKind kind;
        EXPECT(place.x == x ||
                   (fabs(x) * axis->unit < 0.1 && fabs(place.x - x) * axis->unit < 2e-17),
               "%a moves to %a", x, place.x);
        EXPECT(instant_read(span_of(text.text), ORDER_UNKNOWN, &instant, &kind) &&
                   kind == axis->kind && axis_place(axis, instant).x == place.x &&
                   axis_place_at(axis, place.x).x == place.x,
               "%s is not %a", text.text, place.x);
    }
}
END_TEST

TEST_CASE(date)
{
    tcase_add_test(tests, calendar_agrees_with_gmtime);
    tcase_add_test(tests, reads_each_spelling);
    tcase_add_test(tests, refuses_the_impossible_and_the_ambiguous);
    tcase_add_test(tests, formats_read_what_strftime_writes);
    tcase_add_test(tests, formats_restore_lost_zeros_and_refuse_the_rest);
    tcase_add_test(tests, months_keep_their_day_where_they_can);
    tcase_add_test(tests, exact_numbers_round_as_strtod_does);
    tcase_add_test(tests, every_place_has_a_text_that_reads_back);
}
