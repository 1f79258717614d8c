#include "read/review/suspects.h"

#include "base/numeric.h"
#include "time/date_format.h"

#define HUGE_FILL 1e19

/* Rows of nines, the limits of integers and floats, and the marks of well logs and loggers. */
static bool is_usual_fill(double value)
{
    static const double others[] = {999.25, 6999,  7999,  7777,       8888,       88888,
                                    32767,  32768, 65535, 2147483647, 2147483648, 4294967295};
    for (size_t i = 0; i < LENGTH(others); i++)
        if (fabs(value) == others[i])
            return true;
    if (fabs(value) >= HUGE_FILL)
        return true;
    Decimal decimal = decimal_shortest(value);
    int nines = 0;
    for (; decimal.digits > 0 && decimal.digits % 10 == 0; decimal.exponent++)
        decimal.digits /= 10;
    for (; decimal.digits % 10 == 9; nines++)
        decimal.digits /= 10;
    bool round = decimal.exponent > 0 && decimal.exponent < 5; /* 9900, but not 9.99e8 */
    return decimal.digits == 0 && nines > 1 && !round && (value >= 99 || value <= -9.9);
}

typedef struct {
    double low, high;
} Range;

/* A missing value fails both comparisons. */
static void widen(Range *range, double value)
{
    range->low = value < range->low ? value : range->low;
    range->high = value > range->high ? value : range->high;
}

/* A negative fill value need only be far below the others. A positive one is more often a true
 * value, so it must also be further from them than they are from each other, and a short one much
 * further. */
static bool stands_out(double fill, Range others)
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

/* Being far from the other values, a fill value is the least or the greatest. */
static bool warn_of_fill(const Frame *frame, size_t column, const Listener *listener)
{
    const double *values = frame->rows.values + column;
    size_t count = frame->rows.count, stride = frame->rows.stride;
    Range all = {HUGE_VAL, -HUGE_VAL}, others = all;
    for (size_t i = 0; i < count; i++)
        widen(&all, values[i * stride]);
    if (all.low > all.high)
        return false;
    double ends[2] = {is_usual_fill(all.low) ? all.low : (double)NAN,
                      is_usual_fill(all.high) ? all.high : (double)NAN};
    if (isnan(ends[0]) && isnan(ends[1]))
        return false;
    size_t uses[2] = {0, 0}, first[2] = {0, 0};
    for (size_t i = 0; i < count; i++) {
        double value = values[i * stride];
        bool high = value == ends[1];
        if (!high && value != ends[0])
            widen(&others, value);
        else if (uses[high]++ == 0)
            first[high] = i;
    }
    bool warned = false;
    for (int k = 0; k < 2; k++) {
        if (uses[k] == 0 || !stands_out(ends[k], others))
            continue;
        warn_at(listener, frame_line(frame, first[k]),
                "%s looks like a fill value, and is fitted as it stands in %zu row%s; if it means "
                "\"no value\", give --missing=%s",
                number_text(ends[k]).text, uses[k], uses[k] == 1 ? "" : "s",
                number_text(ends[k]).text);
        warned = true;
    }
    return warned;
}

/* How sure it must be that numbers which fit a format are meant that way. */
typedef enum {
    ANY_ROWS,     /* no other numbers look like that */
    IF_DISTORTED, /* reading them as numbers changes the proportions of the steps */
    IF_EVENED     /* and as times, the steps are all equal */
} Proof;

typedef struct {
    const char *format;
    double least, most;
    Proof proof;
} Compact;

enum { SAMPLE_ROWS = 4000 };

static bool is_compact(const Compact *compact, const double *t, size_t count)
{
    double before = 0, step = 0, ratio = 0;
    bool distorted = false, even = count > 3;
    for (size_t i = 0; i < count; i++) {
        Date date;
        if (t[i] < compact->least || t[i] > compact->most || t[i] != floor(t[i]) ||
            date_format_read(span_of(number_text(t[i]).text), compact->format, &date) != DATE_VALID)
            return false;
        double now = (double)date.seconds;
        if (i > 0 && t[i] != t[i - 1]) {
            double next = (now - before) / (t[i] - t[i - 1]);
            distorted |= ratio != 0 && fabs(next / ratio - 1) > 0.2;
            distorted |= compact->proof == IF_DISTORTED && floor(t[i] / 100) != floor(t[0] / 100);
            even &= step == 0 || now - before == step;
            ratio = next;
            step = now - before;
        }
        before = now;
    }
    return compact->proof == ANY_ROWS || (distorted && (even || compact->proof == IF_DISTORTED));
}

static void warn_of_compact_times(const Frame *frame, const Listener *listener)
{
    static const Compact forms[] = {{"%Y%m%d%H%M%S", 18e12, 22e12, ANY_ROWS},
                                    {"%Y%m%d%H%M", 18e10, 22e10, ANY_ROWS},
                                    {"%Y%m%d%H", 19e8, 21e8, IF_DISTORTED},
                                    {"%Y%m%d", 18e6, 22e6, IF_DISTORTED},
                                    {"%Y%j", 19e5, 21e5, IF_EVENED},
                                    {"%Y%m", 18e4, 21e4, IF_DISTORTED},
                                    {"%y%m%d%H%M", 1e8, 1e10, IF_EVENED},
                                    {"%y%m%d", 1e4, 1e6, IF_EVENED},
                                    {"%H%M", 0, 2400, IF_EVENED},
                                    {"%H%M%S", 0, 240000, IF_EVENED}};
    const Rows *rows = &frame->rows;
    for (size_t i = 0; i < LENGTH(forms); i++) {
        if (is_compact(&forms[i], rows->key[0].value, fewer(rows->count, SAMPLE_ROWS))) {
            warn_at(listener, frame_line(frame, 0),
                    "t looks like %s but is read as numbers, which jump where the clock or the "
                    "calendar does not; give --date-format %s",
                    forms[i].format[1] == 'H' ? "times of day" : "dates", forms[i].format);
            return;
        }
    }
}

void warn_of_suspects(const Input *input, const Listener *listener)
{
    const Frame *frame = &input->frame;
    if (frame->kind == TIME_NUMBER && frame->rows.keys > 0 && frame->rows.count > 1 &&
        frame->values > 0 && !input->layout.options->no_dates)
        warn_of_compact_times(frame, listener);
    for (size_t k = 0; k < frame->values && !warn_of_fill(frame, k, listener);)
        k++;
}
