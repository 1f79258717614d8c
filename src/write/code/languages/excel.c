/* One formula of a cell, with only the functions that Excel, LibreOffice and Gnumeric all have. */
#include "time/calendar.h"
#include "write/code/conditional.h"
#include "write/code/expression.h"

#include <string.h>

enum {
    LONGEST_FORMULA = 8192, /* characters, in Excel */
    DIGITS_KEPT = 15,       /* of a number that is typed into Excel */
    DAY_OF_1970 = 25569,
    FIRST_SURE_DAY = 61 /* 1900-03-01; Excel has a 29 February before it, and LibreOffice has not */
};

static const Conditionals conditionals = {.choose = "IF($1,$2,", .close = ")", .equals = "$1=$2"};

static bool is_cell(Span name)
{
    size_t letters = 0, row;
    span_take(&name, "$");
    for (; name.length > 0 && is_letter(*name.start); letters++)
        name = (Span){name.start + 1, name.length - 1};
    span_take(&name, "$");
    return letters >= 1 && letters <= 3 && span_to_count(name, &row) && row >= 1;
}

static int64_t whole_seconds(Exact instant)
{
    int64_t seconds;
    exact_split(instant, &seconds);
    return seconds;
}

static int32_t offset_at(const Axis *axis, int64_t instant)
{
    return axis->zone ? zone_offset(axis->zone, instant) : 0;
}

/* The first instant after `from` and up to `to` at which the clocks change, or one after `to`. No
 * zone changes them and back within a day. */
static int64_t next_change(const Axis *axis, int64_t from, int64_t to)
{
    int32_t offset = offset_at(axis, from);
    while (axis->zone && from < to && offset_at(axis, from + DAY) == offset)
        from += DAY;
    if (!axis->zone || from >= to)
        return to + 1;
    for (int64_t step = 1 << 16; step > 0; step /= 2)
        from += step < DAY && offset_at(axis, from + step) == offset ? step : 0;
    return from + 1;
}

/* A cell holds local time as days. It is good to a microsecond only, so a curve that is finer than
 * days counts the rounded seconds from its first midnight; or 08:00 might fall short of 08:00. */
static bool set_timeline(Timeline *line, const Model *model, const Track *track, Problem *problem)
{
    const Axis *axis = line->axis;
    const Place *ends = model->mapping.ends;
    line->digits = DIGITS_KEPT;
    if (axis->kind == TIME_NUMBER)
        return true;
    int64_t first = whole_seconds(ends[0].exact), last = whole_seconds(ends[1].exact);
    int64_t offset = offset_at(axis, first), day = (int64_t)floor((double)(first + offset) / DAY);
    if (axis->kind == TIME_DATE && day + DAY_OF_1970 < FIRST_SURE_DAY)
        return FAIL(problem, "spreadsheets do not agree on dates before March 1900; give t as a "
                             "number, such as the year");
    double pieces = 0;
    for (size_t run = 0; run < track->run_count; run++)
        pieces += (double)track->runs[run].pieces;
    bool in_days = axis->kind == TIME_DATE && (first + offset) % DAY == 0 &&
                   (last + offset) % DAY == 0 &&
                   pieces <= (model->stop.x - model->start.x) * axis->unit / DAY &&
                   next_change(axis, first, last) > last;
    line->unit = in_days ? DAY : 1;
    line->zero =
        axis->kind == TIME_CLOCK ? 0 : EXACT_ONE * ((in_days ? -DAY_OF_1970 : day) * DAY - offset);
    return true;
}

/* As in mapping_places, data from 23:00 to 25:00 take a time before 12:00 to be of the next day. */
static const char *write_clock(Listing *listing, const char *cell)
{
    const Mapping *mapping = &listing->model->mapping;
    double first = exact_to_double(mapping->ends[0].exact, DAY),
           last = exact_to_double(mapping->ends[1].exact, DAY);
    double turn = smaller(first, (first + last - 1) / 2);
    if (mapping->period == 0 && last >= 1 && turn > 0)
        cell = FILL(listing, "($1+($1<$2))", cell,
                    listing_number(listing, number_round(smaller(turn, 1) - 1e-9, 9)));
    return FILL(listing, "ROUND($1*86400,9)", cell);
}

/* A local time that comes twice is taken as the first. */
static const char *write_seconds(Listing *listing, const char *cell)
{
    const Axis *axis = listing->curve.line.axis;
    const Place *ends = listing->model->mapping.ends;
    int64_t first = whole_seconds(ends[0].exact), last = whole_seconds(ends[1].exact);
    int32_t offset = offset_at(axis, first);
    double day = DAY_OF_1970 + (double)(whole_seconds(listing->curve.line.zero) + offset) / DAY;
    const char *seconds = FILL(listing, "ROUND(($1)*86400,5)", write_sum(listing, cell, -day));
    for (int64_t at = next_change(axis, first, last);
         at <= last && strlen(seconds) <= LONGEST_FORMULA; at = next_change(axis, at, last)) {
        double local = DAY_OF_1970 + (double)(at + offset) / DAY;
        seconds =
            FILL(listing, "$1*($2>=$3)", write_sum(listing, seconds, offset - offset_at(axis, at)),
                 cell, listing_number(listing, number_round(local - 1e-9, DIGITS_KEPT)));
        offset = offset_at(axis, at);
    }
    return write_bracketed(listing, seconds);
}

static void warn_of_later_changes(const Listing *listing)
{
    const CodeCurve *curve = &listing->curve;
    const Axis *axis = curve->line.axis;
    int64_t last = whole_seconds(listing->model->mapping.ends[1].exact),
            year_on = last + 366 * (int64_t)DAY;
    if (curve->stretches[curve->count - 1].defined && next_change(axis, last, year_on) <= year_on)
        warn_at(listing->listener, 0,
                "the formula does not know when the clocks of %s change outside the data, and is "
                "off by that change there; "
                "give the data and the cell in UTC, without --timezone",
                axis->zone->name);
}

static bool refuse_length(const Listing *listing, Problem *problem)
{
    const CodeCurve *curve = &listing->curve;
    return FAIL(
        problem,
        "the formula for these %zu pieces is longer than the %d characters that Excel takes; "
        "fit fewer, with -m piecewise and its --tolerance or --pieces",
        curve->count - curve->before - curve->after, LONGEST_FORMULA);
}

/* A formula has no comments. Each of several has a line above it with its name. */
static bool write_formula(Listing *listing, Problem *problem)
{
    const Timeline *line = &listing->curve.line;
    const char *t = listing->given_name ? listing->given_name : "A1", *modulo = "MOD($1,$2)";
    curve_drop_implied(&listing->curve);
    if (listing->curve.count > LONGEST_FORMULA / 8)
        return refuse_length(listing, problem);
    if (line->axis->kind != TIME_NUMBER && line->unit == 1)
        t = (line->axis->kind == TIME_CLOCK ? write_clock : write_seconds)(listing, t);
    warn_of_later_changes(listing);
    const char *value = write_choice(listing, &conditionals, write_argument(listing, t, modulo));
    value = write_result(listing, &conditionals, value, t, modulo);
    PUT(listing, listing->alone ? "" : "$1\n", listing->name);
    size_t start = listing->text.length;
    for (const char *next = FILL(listing, "=$1", value); *next; next++)
        if (*next != ' ')
            buffer_add_char(&listing->text, *next);
    bool fits = listing->text.length - start <= LONGEST_FORMULA;
    buffer_add_char(&listing->text, '\n');
    return fits || refuse_length(listing, problem);
}

const Language excel_language = {
    .reserved = "",
    .between = "",
    .nan = "NA()",
    .log = "LN($1)",
    .exp = "EXP($1)",
    .power = "$1^$2",
    .floor = "INT($1 / $2)",
    .is_cell = is_cell,
    .set_timeline = set_timeline,
    .write = write_formula,
};
