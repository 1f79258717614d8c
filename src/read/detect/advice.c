#include "read/detect/advice.h"

#include "read/cell.h"

#include <stdio.h>
#include <string.h>

enum { MOST_LISTED = 8, NO_FIELD = SURVEY_FIELDS };

static Span name_of(const Findings *findings, size_t field)
{
    const Header *header = &findings->layout->header;
    return header->line ? header_name(header, findings->picker, findings->layout, field)
                        : (Span){"", 0};
}

static bool is_most(const Survey *survey, size_t rows)
{
    return 4 * rows > 3 * survey->rows;
}

/* The first field from `field` on that has numbers, or else dates or times. */
static size_t next_with(const Survey *survey, size_t field, bool numbers)
{
    for (; field < survey->width; field++) {
        const Profile *profile = &survey->field[field];
        if (is_most(survey, numbers ? profile->numbers : profile->dates + profile->clocks))
            return field;
    }
    return NO_FIELD;
}

static void list_columns(const Findings *findings, Buffer *list)
{
    size_t listed = 0;
    for (size_t field = next_with(findings->survey, 0, true); field != NO_FIELD;
         field = next_with(findings->survey, field + 1, true)) {
        Span name = name_of(findings, field);
        if (listed == MOST_LISTED) {
            buffer_add_text(list, ", ...");
            break;
        }
        buffer_format(list, "%s%zu", listed++ ? ", " : "", field + 1);
        if (name.length > 0)
            buffer_format(list, " (%.*s)", name.length < 20 ? (int)name.length : 20, name.start);
    }
}

/* The first chosen column that lacks what it needs. */
static const Column *find_unfit(const Findings *findings)
{
    const Layout *layout = findings->layout;
    for (size_t k = 0; k < layout->keys + layout->values; k++) {
        size_t field = layout->columns[k].field;
        if (next_with(findings->survey, field, true) != field &&
            (k >= layout->keys ||
             (next_with(findings->survey, field, false) != field && layout->columns[k].span == 1)))
            return &layout->columns[k];
    }
    return NULL;
}

/* A column that never changes, such as a station's number, is neither t nor y. */
static size_t next_varying(const Survey *survey, size_t from)
{
    size_t field = next_with(survey, from, true);
    while (field != NO_FIELD && survey->field[field].changes == 1)
        field = next_with(survey, field + 1, true);
    return field != NO_FIELD ? field : next_with(survey, from, true);
}

bool advise_columns(const Findings *findings, size_t line, Problem *problem)
{
    const Survey *survey = findings->survey;
    const Layout *layout = findings->layout;
    const Column *unfit = find_unfit(findings);
    size_t t = next_with(survey, 0, false);
    t = t != NO_FIELD ? t : next_varying(survey, 0);
    if (!unfit || unfit->field >= SURVEY_FIELDS || next_with(survey, 0, true) == NO_FIELD)
        return false;
    size_t y = next_varying(survey, t + 1);
    y = y != NO_FIELD ? y : next_with(survey, 0, true);
    const char *sample = survey->field[unfit->field].sample, *other = "";
    bool is_key = unfit < layout->columns + layout->keys;
    if (is_key && span_has_digit(span_of(sample)))
        other = ", or --date-format if it holds dates";
    else if (!is_key && survey->field[unfit->field].numbers > 0)
        other = ", or name its text in --missing";
    else if (!is_key && layout->kind == TIME_DATE && strlen(sample) >= 3 && strlen(sample) <= 4 &&
             sample[strlen(sample) - 1] == 'T')
        other = ", with --timezone if that is a zone";
    char choice[2 * NUMBER_ROOM], shown[2 * NUMBER_ROOM] = "";
    snprintf(choice, sizeof choice, t == y ? "%zu" : "%zu,%zu", t + 1, y + 1);
    if (sample[0])
        snprintf(shown, sizeof shown, "\"%s\" in ", sample);
    Buffer list = {0};
    list_columns(findings, &list);
    problem_set(problem, line, NO_POINT,
                "%scolumn %zu %s; there are numbers in column%s %.*s; try -c %s%s", shown,
                unfit->field + 1, sample[0] ? "is not a number" : "has no values at all",
                span_has(buffer_span(&list), ',') ? "s" : "", (int)buffer_span(&list).length,
                buffer_span(&list).start, choice, other);
    buffer_free(&list);
    return true;
}

void warn_of_row_names(const Findings *findings, const Listener *listener)
{
    static const char *const nameless[] = {"", "Unnamed: 0", "rownames"};
    const Layout *layout = findings->layout;
    const Survey *survey = findings->survey;
    const Header *header = &layout->header;
    const Profile *first = &survey->field[0];
    if (!header->line || layout->options->matrix || survey->width < 3 || survey->ragged)
        return;
    bool counts = first->wholes == survey->rows;
    bool skips = header_skips_row_names(header, findings->picker, layout);
    if (!layout->options->columns && counts && layout->columns[0].field == 0 &&
        span_among(name_of(findings, 0), nameless, LENGTH(nameless)))
        warn_at(listener, header->line,
                "column 1 has no name and seems to number the rows, but is read as data; try -c "
                "2,3, or give -c 1,2 if that is meant");
    else if (layout->by_name && !header->quoted && header->count + 1 == survey->width &&
             header->width == header->count && layout->named <= survey->width &&
             (skips || (counts && first->ascending && layout->named < survey->width)))
        warn_at(listener, header->line,
                "the header has one name too few, so the %s column is taken to have none; give "
                "the columns' numbers if that is wrong",
                skips ? "first" : "last");
}

static bool name_starts_with(const Findings *findings, size_t field, const char *initials)
{
    Span name = name_of(findings, field);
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

/* The directives for a field with which a date may start; or NULL. */
static const char *first_part(const Survey *survey, size_t field)
{
    const char *sample = survey->field[field].sample;
    if (survey_within(survey, field, 1600, 2400))
        return "%Y";
    if (survey_within(survey, field, 16000101, 24001231))
        return "%Y%m%d";
    if (survey->field[field].dates < survey->rows || strlen(sample) != strlen("2024-03-31"))
        return NULL;
    if (sample[4] == '-' || sample[4] == '/')
        return sample[4] == '-' ? "%Y-%m-%d" : "%Y/%m/%d";
    return NULL;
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
    const char *part = first_part(survey, first);
    size_t t = findings->layout->columns[0].field, end = first;
    char format[64] = "";
    uint64_t changes = 0;
    while (part) {
        size_t length = strlen(format);
        snprintf(format + length, sizeof format - length, "%s", part);
        changes |= survey->field[end++].changes;
        bool more = (end <= t || !survey_all_differ(survey, changes)) && end + 1 < survey->width &&
                    !is_chosen_value(findings->layout, end);
        part = more ? next_part(findings, end, part[strlen(part) - 1]) : NULL;
    }
    if (end <= t || end - first < 2)
        return false;
    buffer_format(advice, "if the date is in columns %zu to %zu, give --date-format '%s' -c %zu",
                  first + 1, end, format, first + 1);
    add_values(findings->layout, end, advice);
    return true;
}

void advise_on_t(const Findings *findings, Buffer *advice)
{
    const Layout *layout = findings->layout;
    const Survey *survey = findings->survey;
    size_t t = layout->columns[0].field;
    if (layout->keys != 1 || layout->dates.format || layout->columns[0].span > 1 ||
        t >= survey->width)
        return;
    size_t day = layout->kind == TIME_CLOCK && t > 0 ? t - 1 : t;
    if (day + 1 < survey->width && survey->field[day].dates == survey->rows &&
        survey->field[day + 1].clocks == survey->rows && !strchr(survey->field[day].sample, ':')) {
        buffer_format(advice, "if t is the date in column %zu and the time after it, give -c %zu",
                      day + 1, day + 1);
        if (layout->separator != BLANKS)
            buffer_format(advice, ",%zu", day + 2);
        add_values(layout, day + 2, advice);
        return;
    }
    for (size_t back = 0; back <= t && back < 6; back++)
        if (advise_format(findings, t - back, advice))
            return;
}
