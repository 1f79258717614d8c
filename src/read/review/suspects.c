#include "read/review/review.h"

#include "base/numeric.h"
#include "read/detect/steps.h"
#include "time/calendar.h"

#include <string.h>

#define HUGE_FILL 1e19

/* Rows of nines, negative rows of another high digit, vast negative powers of ten, the limits of
 * integers (which loggers scale by ten or a hundred) and of floats, and the marks of well logs and
 * loggers. */
static bool is_usual_fill(double value)
{
    static const double others[] = {999.25, 6999,   7999,   7777,       8888,       88888,
                                    32767,  32768,  65535,  3276.7,     3276.8,     6553.5,
                                    327.67, 327.68, 655.35, 2147483647, 2147483648, 4294967295};
    for (size_t i = 0; i < LENGTH(others); i++)
        if (fabs(value) == others[i])
            return true;
    if (fabs(value) >= HUGE_FILL)
        return true;
    Decimal decimal = decimal_shortest(value);
    int repeats = 0;
    for (; decimal.digits > 0 && decimal.digits % 10 == 0; decimal.exponent++)
        decimal.digits /= 10;
    uint64_t digit = decimal.digits % 10;
    for (; decimal.digits > 0 && decimal.digits % 10 == digit; repeats++)
        decimal.digits /= 10;
    if (decimal.digits > 0)
        return false;
    if (digit != 9)
        return digit == 1 && repeats == 1 ? value <= -1e9
                                          : digit >= 6 && repeats > 2 && value <= -666;
    bool round = decimal.exponent > 0 && decimal.exponent < 5; /* 9900, but not 9.99e8 */
    return repeats > 1 && !round && (value >= 99 || value <= -9.9);
}

/* A negative fill value need only be far below the others. A positive one is more often a true
 * value, so it must also be further from them than they are from each other, and a short one much
 * further. */
static bool stands_out(double fill, Extent others)
{
    if (others.low > others.high)
        return fill <= -999 || fill == 9999;
    double distance = larger(others.low - fill, fill - others.high);
    if (fabs(fill) >= HUGE_FILL)
        return fabs(fill) > 1e12 * larger(fabs(others.low), fabs(others.high));
    if (fill <= -9.99 && distance > fabs(fill) / 2)
        return true;
    double spread = (others.high - others.low) * (fill < 999 ? 3 : 1);
    return distance > spread && distance > fabs(fill) / 2;
}

/* Returns whether the column has the value. `line` is where it was declared, or 0. */
static bool warn_of_uses(const Frame *frame, size_t column, double fill, size_t line,
                         const Listener *listener)
{
    size_t uses = 0, first = 0;
    for (size_t i = 0; i < frame->rows.count; i++)
        if (frame->rows.values[i * frame->rows.stride + column] == fill && uses++ == 0)
            first = i;
    if (uses > 0)
        warn_advising(listener, frame_line(frame, first), ADVISE_FILL_VALUE, number_text(fill).text,
                      "%s %s%.0zu, and is fitted as it stands in %zu row%s", number_text(fill).text,
                      line ? "is declared as a fill value on line " : "looks like a fill value",
                      line, COUNTED(uses));
    return uses > 0;
}

/* True values of 99 and -99 are too common to go by their neighbours. */
static bool is_long(double value)
{
    return value < -99 || value >= 999;
}

/* Whether a value is a usual fill value that stands out from the items [first, end). A file may
 * have several marks, such as -9999 and -8888, and one must not hide the other. */
static bool is_fill(const Rows *rows, size_t column, double value, const Selection *items,
                    size_t first, size_t end)
{
    Extent others = {HUGE_VAL, -HUGE_VAL};
    if (!is_usual_fill(value))
        return false;
    for (size_t k = first; k < end && !(others.low < value && value < others.high); k++) {
        double other = rows->values[selected_row(items, k) * rows->stride + column];
        if (other != value && (other < others.low || other > others.high) &&
            !((is_long(other) || other == -99) && fabs(other) < HUGE_FILL && is_usual_fill(other)))
            others = extent_including(others, other);
    }
    return stands_out(value, others);
}

/* A fill value is the least or the greatest of its column. A long one may also
 * lie within that range, as where another group has larger values, and stand out from the rows near
 * it. */
static bool warn_of_fill(const Input *input, size_t column, const Selection *sequences,
                         size_t count, const Listener *listener)
{
    enum { REACH = 16 };
    const Rows *rows = &input->frame.rows;
    Extent all = {HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < rows->count; i++)
        all = extent_including(all, rows->values[i * rows->stride + column]);
    bool warned = false;
    for (int k = 0; k < (all.low < all.high) + (all.low <= all.high); k++)
        if (is_fill(rows, column, k ? all.high : all.low, &(Selection){0}, 0, rows->count))
            warned = warn_of_uses(&input->frame, column, k ? all.high : all.low, 0, listener);
    for (size_t g = 0; g < count && !warned && (is_long(all.low) || is_long(all.high)); g++) {
        double before = 0;
        for (size_t i = 0; i < sequences[g].count; i++) {
            double value = rows->values[selected_row(&sequences[g], i) * rows->stride + column];
            if (is_long(value) && !(2 * fabs(value - before) <= fabs(value)) &&
                is_fill(rows, column, value, &sequences[g], i - fewer(i, REACH),
                        fewer(i + 1 + REACH, sequences[g].count)))
                return warn_of_uses(&input->frame, column, value, 0, listener);
            before = value;
        }
    }
    return warned;
}

/* How sure it must be that numbers which fit a format are meant that way. */
typedef enum {
    ANY_ROWS,     /* no other numbers look like that */
    IF_DISTORTED, /* reading them as numbers changes the proportions of the steps */
    IF_MANY,      /* and there are many rows, or as times the steps are all equal */
    IF_VARIED /* the same, but round numbers fit too, so the many must differ in their last part */
} Proof;

typedef struct {
    const char *format;
    double least, most;
    Proof proof;
} Compact;

enum { SAMPLE_ROWS = 4000, MANY_ROWS = 8, MANY_ENDINGS = 12 };

/* 1650, 1655, 1700 are even steps as %H%M, and distorted ones as numbers. A first row that is
 * `stray` distorts the steps too, and leaves only their evenness as proof. */
static bool is_compact(const Compact *compact, const double *t, size_t count, bool stray)
{
    double before = 0, step = 0, ratio = 0;
    bool distorted = false, even = count > 3, fractions = strchr(compact->format, 'S') != NULL;
    DateStyle style = {.format = compact->format,
                       .decimal_months = strstr(compact->format, ".%m") != NULL};
    double period = strchr(compact->format, 'j') ? 1000 : 100; /* of the last part */
    bool seen[100] = {false};
    size_t endings = 0; /* the different last parts, once the part before has moved on */
    for (size_t i = 0; i < count; i++) {
        Date date;
        double written = fractions ? floor(t[i]) : t[i];
        if (t[i] < compact->least || t[i] > compact->most ||
            date_read_styled(span_of(number_text(written).text), &style, &date) != DATE_VALID)
            return false;
        double now = (double)date.seconds + (t[i] - written);
        if (i > 0 && t[i] != t[i - 1]) {
            double next = (now - before) / (t[i] - t[i - 1]);
            distorted |= ratio != 0 && fabs(next / ratio - 1) > 0.2;
            even &= step == 0 || fabs(now - before - step) < (date.months ? 4 * DAY : 1e-6);
            ratio = next;
            step = now - before;
        }
        before = now;
        if (floor(t[i] / period) != floor(t[0] / period)) {
            bool *ending = &seen[(int)fmod(t[i], 100)];
            endings += !*ending;
            *ending = true;
        }
    }
    if (compact->proof <= IF_DISTORTED)
        return compact->proof == ANY_ROWS || distorted || endings > 0;
    bool many = compact->proof == IF_MANY ? count >= MANY_ROWS : endings >= MANY_ENDINGS;
    return distorted && (even || (many && !stray));
}

static bool warn_of_compact_times(const Frame *frame, bool stray, const Listener *listener)
{
    static const Compact forms[] = {{"%Y%m%d%H%M%S", 18e12, 22e12, ANY_ROWS},
                                    {"%Y%m%d%H%M", 18e10, 22e10, ANY_ROWS},
                                    {"%Y%m%d%H", 19e8, 21e8, IF_DISTORTED},
                                    {"%Y%m%d", 18e6, 22e6, IF_DISTORTED},
                                    {"%Y%j", 19e5, 21e5, IF_DISTORTED},
                                    {"%Y%m", 18e4, 21e4, IF_DISTORTED},
                                    {"%Y.%m", 1600, 2200, IF_MANY},
                                    {"%Y.%q", 1600, 2200, IF_MANY},
                                    {"%Y%q", 19e3, 21e3, IF_MANY},
                                    {"%y%m%d%H%M%S", 1e10, 1e12, IF_MANY},
                                    {"%y%m%d%H%M", 1e8, 1e10, IF_MANY},
                                    {"%y%m%d", 1e4, 1e6, IF_MANY},
                                    {"%d%m%Y", 1011900, 31122100, IF_MANY},
                                    {"%m%d%Y", 1011900, 12312100, IF_MANY},
                                    {"%H%M", 0, 2400, IF_VARIED},
                                    {"%H%M%S", 0, 240000, IF_VARIED}};
    const Rows *rows = &frame->rows;
    for (size_t i = 0; i < LENGTH(forms); i++) {
        if (is_compact(&forms[i], rows->key[0].value, fewer(rows->count, SAMPLE_ROWS), stray)) {
            warn_advising(
                listener, frame_line(frame, 0), ADVISE_COMPACT_FORMAT, forms[i].format,
                "t looks like %s but is read as numbers, which jump where the clock or the "
                "calendar does not",
                forms[i].format[1] == 'H' ? "times of day" : "dates");
            return true;
        }
    }
    return false;
}

/* Without a header, a line of sizes or settings reads as a row. It gives itself away by lying far
 * off the even grid below it, as "9 1" does above t = 400, 400.5, 401. */
static bool starts_astray(const Input *input)
{
    enum { WITNESSES = 8, FAR = 10 };
    const Frame *frame = &input->frame;
    const double *t = frame->rows.key[0].value;
    if (input->layout.header.line || input->groups.count > 0 || frame->rows.count <= WITNESSES)
        return false;
    double step = t[2] - t[1];
    for (size_t i = 2; i <= WITNESSES; i++)
        if (!(fabs(t[i] - t[i - 1] - step) < fabs(step) / 10))
            return false;
    return fabs(t[1] - t[0]) > FAR * fabs(step);
}

/* Returns whether the name is in an unknown encoding. */
static bool warn_of_encoding(Span name, size_t line, const Head *head)
{
    if (head->layout->options->encoding || !is_misencoded(name))
        return false;
    warn_advising(head->listener, line, ADVISE_ENCODING, "",
                  "the name \"%.*s\" is not UTF-8, and unlikely to be Latin-1", SHOWN(name));
    return true;
}

static bool warn_of_declared_fill(const Frame *frame, Head *head)
{
    enum { MOST = 8 };
    Cursor cursor = head->top;
    Span line;
    double fill;
    for (size_t found = 0; found < MOST && cursor.line < head->layout->start.line &&
                           look_line(head, &cursor, &line);) {
        bool declares = declares_fill(head->layout, line, &fill);
        found += declares;
        for (size_t k = 0; declares && k < frame->values; k++)
            if (warn_of_uses(frame, k, fill, cursor.line - 1, head->listener))
                return true;
    }
    return false;
}

void warn_of_suspects(const Input *input, const Selection *sequences, size_t count, Head *head)
{
    const Layout *layout = &input->layout;
    const Frame *frame = &input->frame;
    bool numbers = frame->kind == TIME_NUMBER && frame->rows.keys > 0 && frame->rows.count > 1 &&
                   frame->values > 0 && !layout->options->no_dates;
    bool stray = numbers && starts_astray(input), warned = false;
    if (numbers && !warn_of_compact_times(frame, stray, head->listener) && stray)
        warn_advising(head->listener, frame_line(frame, 0), ADVISE_SKIP,
                      number_text((double)frame_line(frame, 0)).text,
                      "t = %s lies far from the evenly spaced rows below it",
                      number_text(frame->rows.key[0].value[0]).text);
    for (size_t k = 0; k < layout_column_count(layout) && !warned; k++)
        warned = warn_of_encoding(span_of(layout->columns[k].title), layout->header.line, head);
    for (size_t g = 0; g < input->groups.count && !warned; g++)
        warned = sequences[g].count > 0 &&
                 warn_of_encoding(input->groups.item[g].name,
                                  frame_line(frame, sequences[g].row[0]), head);
    warned = warn_of_declared_fill(frame, head);
    for (size_t k = 0; k < frame->values && !warned; k++)
        warned = warn_of_fill(input, k, sequences, count, head->listener);
}
