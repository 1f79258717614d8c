#include "read/detect/split_dates.h"

#include "read/cell.h"
#include "time/date_format.h"

#include <stdio.h>
#include <string.h>

static bool name_starts_with(const Findings *findings, size_t field, const char *initials)
{
    Span name = findings_name(findings, field);
    return name.length == 0 || span_has(span_of(initials), (char)(name.start[0] | 0x20));
}

/* The directives for a field that goes on from those so far, which end in `last`; or NULL. */
static const char *next_part(const Findings *findings, size_t field, char last)
{
    const Survey *survey = findings->survey;
    const Profile *profile = &survey->field[field];
    Date date;
    char month[sizeof profile->sample + sizeof " 2000"];
    snprintf(month, sizeof month, "%s 2000", profile->sample);
    if (last == 'Y' && profile->texts == survey->rows &&
        date_read(span_of(month), ORDER_DMY, &date) == DATE_VALID && date.months > 0)
        return date.months == 3 ? " Q%q" : " %b";
    if (last == 'Y' && date_format_read(span_of(profile->sample), "M%m", &date) == DATE_VALID)
        return " M%m";
    if (last == 'Y' && survey_within(survey, field, 1, 12) &&
        name_starts_with(findings, field, "m"))
        return " %m";
    if (last == 'Y' && survey_within(survey, field, 1, 4) && name_starts_with(findings, field, "q"))
        return " %q";
    if (last == 'Y')
        return survey_within(survey, field, 1, 366) && name_starts_with(findings, field, "dj")
                   ? " %j"
                   : NULL;
    if (last == 'm' || last == 'b')
        return survey_within(survey, field, 1, 31) && name_starts_with(findings, field, "dtj")
                   ? " %d"
                   : NULL;
    if (last == 'H' || last == 'M')
        return !survey_within(survey, field, 0, 59) ? NULL : last == 'H' ? " %M" : " %S";
    if (last != 'd' && last != 'j')
        return NULL;
    if (profile->clocks == survey->rows)
        return strchr(profile->sample, ':') == strrchr(profile->sample, ':') ? " %H:%M"
                                                                             : " %H:%M:%S";
    if (!survey_within(survey, field, 0, 240000) || !name_starts_with(findings, field, "htuzsl"))
        return NULL;
    if (profile->high <= 24 && strlen(profile->sample) <= 2)
        return " %H";
    return profile->high <= 2400 && strlen(profile->sample) <= 4 ? " %H%M" : " %H%M%S";
}

enum { FORMAT_ROOM = 64 };

/* The directives for fields that end in the year, as in "31,12,2023"; or NULL. */
static const char *parts_before_year(const Findings *findings, size_t field)
{
    const Survey *survey = findings->survey;
    bool month_first =
        survey_within(survey, field, 1, 12) && name_starts_with(findings, field, "m");
    if (survey_within(survey, field + 1, 1600, 2400))
        return month_first && findings_name(findings, field).length > 0 ? "%m %Y" : NULL;
    if (!survey_within(survey, field + 2, 1600, 2400))
        return NULL;
    bool mdy = month_first && next_part(findings, field + 1, 'm');
    bool dmy = next_part(findings, field, 'm') && survey_within(survey, field + 1, 1, 12) &&
               name_starts_with(findings, field + 1, "m");
    return mdy == dmy ? NULL : mdy ? "%m %d %Y" : "%d %m %Y";
}

/* Writes the directives with which a date may start at a field; nothing if none can. */
static void first_part(const Findings *findings, size_t field, char format[FORMAT_ROOM])
{
    const Survey *survey = findings->survey;
    const char *sample = survey->field[field].sample;
    const char *joint = strpbrk(sample, "-/."), *last = joint ? strrchr(sample, *joint) : NULL;
    format[0] = '\0';
    const char *parts = parts_before_year(findings, field);
    if (parts)
        snprintf(format, FORMAT_ROOM, "%s", parts);
    else if (survey_within(survey, field, 0, 99) && findings_name(findings, field).length > 0 &&
             name_starts_with(findings, field, "y"))
        snprintf(format, FORMAT_ROOM, "%%y");
    else if (survey_within(survey, field, 1600, 2400))
        snprintf(format, FORMAT_ROOM, "%%Y");
    else if (survey_within(survey, field, 16000101, 24001231))
        snprintf(format, FORMAT_ROOM, "%%Y%%m%%d");
    if (survey->field[field].dates < survey->rows || joint == last || strchr(sample, ':') ||
        cell_has_letter(span_of(sample)))
        return;
    const char *order = findings->layout->dates.order == ORDER_MDY ? "mdY" : "dmY";
    if (joint - sample == 4)
        order = "Ymd";
    else if (strlen(last + 1) < 4)
        return;
    snprintf(format, FORMAT_ROOM, "%%%c%c%%%c%c%%%c", order[0], *joint, order[1], *joint, order[2]);
}

static void add_values(const Layout *layout, size_t after, Buffer *advice)
{
    for (size_t k = layout->keys; k < layout->keys + layout->values && k < MOST_LISTED; k++) {
        size_t field = layout->columns[k].field;
        buffer_format(advice, ",%zu", (layout->options->columns ? field : after) + 1);
    }
}

static bool is_chosen_value(const Layout *layout, size_t field)
{
    for (size_t k = layout->keys;
         layout->options->columns && k < layout->keys + layout_stride(layout) + layout->groups; k++)
        if (layout->columns[k].field == field)
            return true;
    return false;
}

/* A date that starts at `first` has as many parts as reach t and tell the rows apart. */
static bool advise_format(const Findings *findings, size_t first, Buffer *advice)
{
    const Survey *survey = findings->survey;
    size_t t = findings->layout->columns[0].field, end = first + 1;
    char format[FORMAT_ROOM];
    first_part(findings, first, format);
    uint64_t changes = survey->field[first].changes;
    for (const char *blank = format; (blank = strchr(blank, ' ')); blank++)
        changes |= survey->field[end++].changes;
    char last = (char)(strchr(format, 'd') ? 'd' : strchr(format, 'm') ? '\0' : 'Y');
    while (format[0] && (end <= t || !survey_all_differ(survey, changes)) &&
           end + 1 < survey->width && !is_chosen_value(findings->layout, end)) {
        size_t length = strlen(format);
        const char *part = next_part(findings, end, last);
        if (!part)
            break;
        snprintf(format + length, sizeof format - length, "%s", part);
        last = part[strlen(part) - 1];
        changes |= survey->field[end++].changes;
    }
    if (end <= t || end - first < 2)
        return false;
    buffer_format(advice, "if the date is in columns %zu to %zu, give --date-format '%s' -c %zu",
                  first + 1, end, format, first + 1);
    add_values(findings->layout, end, advice);
    return true;
}

/* The nearest field to t that has dates without a time in every row, or else times without a date.
 */
static size_t nearest_with(const Survey *survey, size_t t, bool clocks)
{
    for (size_t k = 0; k < 2 * survey->width; k++) {
        size_t field = k % 2 ? t + (k + 1) / 2 : t - k / 2;
        if (field < survey->width &&
            (clocks ? survey->field[field].clocks : survey->field[field].dates) == survey->rows &&
            clocks == (strchr(survey->field[field].sample, ':') != NULL))
            return field;
    }
    return SIZE_MAX;
}

void advise_on_t(const Findings *findings, Buffer *advice)
{
    const Layout *layout = findings->layout;
    const Survey *survey = findings->survey;
    size_t t = layout->columns[0].field;
    if (layout->keys != 1 || layout->dates.format || layout->columns[0].span > 1 ||
        layout->columns[0].time || t >= survey->width)
        return;
    size_t day = nearest_with(survey, t, false), time = nearest_with(survey, t, true);
    if (day != SIZE_MAX && time != SIZE_MAX && (t == day || t == time)) {
        buffer_format(advice,
                      "if t is the date in column %zu with the time in column %zu, give -c %zu",
                      day + 1, time + 1, day + 1);
        if (layout->separator != BLANKS || time != day + 1)
            buffer_format(advice, ",%zu", time + 1);
        add_values(layout, layout->columns[1].field, advice);
        return;
    }
    if (t >= 2 && parts_before_year(findings, t - 2) && advise_format(findings, t - 2, advice))
        return;
    for (size_t back = 0; back <= t && back < 6; back++)
        if (advise_format(findings, t - back, advice))
            return;
}
