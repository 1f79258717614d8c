#include "write/plot/time_labels.h"

#include "time/calendar.h"
#include "write/sampling/ticks.h"

#include <stdio.h>

/* The shortest round step that is at least so many seconds. */
static Step round_step(double seconds)
{
    static const int32_t times[] = {1,           2,           5,          10,         15,
                                    30,          MINUTE,      2 * MINUTE, 5 * MINUTE, 10 * MINUTE,
                                    15 * MINUTE, 30 * MINUTE, HOUR,       2 * HOUR,   3 * HOUR,
                                    6 * HOUR,    12 * HOUR};
    static const int32_t days[] = {1, 2, 4, 7, 14}, months[] = {1, 2, 3, 6};
    const double month = 30.44 * DAY;
    for (size_t i = 0; seconds > 0.5 && i < LENGTH(times); i++)
        if (times[i] >= seconds)
            return (Step){.size = times[i], .seconds = 1};
    for (size_t i = 0; seconds > 0.5 && i < LENGTH(days); i++)
        if (days[i] * DAY >= seconds)
            return days[i] < 7 ? (Step){.size = days[i], .seconds = DAY}
                               : (Step){.size = days[i] / 7.0, .seconds = 7 * DAY};
    for (size_t i = 0; seconds > 0.5 && i < LENGTH(months); i++)
        if (months[i] * month >= seconds)
            return (Step){.size = months[i], .months = 1};
    double least = seconds > 0.5 ? larger(seconds / (12 * month), 1) : seconds,
           power = pow(10, floor(log10(least)));
    double size = power * (least <= power       ? 1
                           : least <= 2 * power ? 2
                           : least <= 5 * power ? 5
                                                : 10);
    return seconds > 0.5 ? (Step){.size = size, .months = 12} : (Step){.size = size, .seconds = 1};
}

/* ISO 8601 without what the step makes plain. The day stands under the time, where it changes. */
static void add_label(Buffer *script, Span text, Step step, NumberText *last_day)
{
    bool dated = span_has(text, 'T') || !span_has(text, ':');
    Span day = dated ? span_cut(&text, 'T') : span_of(""), time = {text.start, 0};
    while (time.length < text.length &&
           (time.length == 0 || !span_has(span_of("Z+-"), text.start[time.length])))
        time.length++;
    if (step.months || (dated && step.seconds >= DAY)) {
        day.length -= step.months == 12 ? 6 : step.months ? 3 : 0;
        buffer_add(script, day);
        return;
    }
    if (step.size * step.seconds >= MINUTE)
        span_take_last(&time, ":00");
    buffer_add(script, time.length > 0 ? time : span_of("00:00"));
    if (dated && !span_is(day, last_day->text)) {
        buffer_format(script, "\\n%.*s", SHOWN(day));
        snprintf(last_day->text, sizeof last_day->text, "%.*s", SHOWN(day));
    }
}

void add_time_labels(Buffer *script, const Axis *axis, Extent range, size_t most)
{
    if (!(range.high > range.low))
        return;
    double seconds = (range.high - range.low) * axis->unit / (double)most;
    Step step = round_step(seconds);
    if (step.months && axis->kind == TIME_CLOCK)
        step = (Step){.size = ceil(seconds / DAY), .seconds = DAY};
    step.aligned = true;
    Ticks ticks;
    Problem unused;
    if (!ticks_by_step(&ticks, axis, axis_place_at(axis, range.low),
                       axis_place_at(axis, range.high), step, &unused))
        return;
    NumberText last_day = {""};
    for (size_t i = 0; i < ticks.count; i++) {
        Place place = ticks_at(&ticks, i);
        char text[NUMBER_ROOM];
        buffer_add_text(script, i ? ", \"" : "set rmargin 7\nset xtics (\"");
        add_label(script, span_between(text, axis_write(text, axis, place, SHORTEST, ticks.places)),
                  step, &last_day);
        buffer_format(script, "\" %s%s", number_text(place.x).text,
                      i + 1 < ticks.count ? "" : ")\n");
    }
}
