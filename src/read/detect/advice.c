#include "read/detect/advice.h"

#include "base/hash.h"
#include "read/detect/columns.h"
#include "read/detect/conventions.h"
#include "read/records/record.h"
#include "time/date_format.h"

#include <stdio.h>
#include <string.h>

enum { MOST_LISTED = 8, LIST_ROOM = 64 };

typedef struct {
    const Layout *layout;
    Lookahead *look;
    const FieldSurvey *survey;
    char detail[2 * LIST_ROOM]; /* of the best remedy so far */
} Adviser;

typedef enum { T_USELESS, T_CHANGES, T_ADVANCES } TrialResult;

/* Reads the rows of the survey with other options. Most of them must be rows. With a `group` in the
 * first column, t is followed through each run of it, and runs must have three rows on average. The
 * order of day and month is another message's matter. */
static TrialResult try_options(const Adviser *adviser, const char *columns, const char *format,
                               bool group)
{
    Lookahead *look = adviser->look;
    ReadOptions options = *adviser->layout->options;
    Layout layout = *adviser->layout;
    options.columns = columns;
    options.group = group ? "1" : NULL;
    options.extra = NULL;
    layout.options = &options;
    layout.dates.format = format;
    Picker picker = {.problem = &(Problem){.line = 0}};
    Cursor cursor = layout.start = adviser->survey->first;
    Record record;
    size_t rows = adviser->survey->rows, read = 0, steps = 0, rises = 0, falls = 0;
    Key key[MAX_KEYS] = {{.folded = false}}, before = key[0];
    double values[MOST_LISTED];
    char room[JOINED_ROOM];
    uint64_t run = 0;
    if (!columns_pick(&picker, &layout, look, cursor) || layout.values > MOST_LISTED ||
        (format && !is_value(record_key_kind(
                       &layout, record_cell(&layout, &look->fields, layout.columns, room), false))))
        rows = 0;
    else
        conventions_detect(&layout, look);
    layout.dates.order = layout.dates.order ? layout.dates.order : ORDER_DMY;
    layout.decimal = (char)(layout.decimal ? layout.decimal : '.');
    for (size_t i = 0; i < rows && look_record(look, &cursor, false, &record); i++) {
        if (!record_read(&layout, &look->fields, key, values, picker.problem))
            continue;
        uint64_t name = group ? hash_text(HASH_START, look->fields.field[0]) : 1;
        read++;
        steps += name == run;
        rises += name == run && instant_compare(key->instant, before.instant) > 0;
        falls += name == run && instant_compare(key->instant, before.instant) < 0;
        before = key[0];
        run = name;
    }
    picker_free(&picker);
    if (4 * read <= 3 * rows || (group && 3 * steps < 2 * read))
        return T_USELESS;
    return rises == steps || falls == steps || !layout.keys ? T_ADVANCES
           : rises + falls                                  ? T_CHANGES
                                                            : T_USELESS;
}

static bool has_numbers(const FieldSurvey *survey, size_t field)
{
    return field < survey->width && 2 * survey->field[field].numbers >= survey->rows;
}

/* Numbers other than a count of the rows, such as 1, 2, 3 under "index" or under no name. */
static bool has_data(const Adviser *adviser, size_t field)
{
    static const char *const counts[] = {"",   "n",     "no",  "nr",      "#",
                                         "id", "index", "row", "rownames"};
    const FieldSurvey *survey = adviser->survey;
    return has_numbers(survey, field) &&
           !(field == 0 && adviser->layout->names && survey->field[0].rises + 1 == survey->rows &&
             span_among(layout_name(adviser->layout, 0), counts, LENGTH(counts)));
}

static bool has_times(const FieldSurvey *survey, size_t field)
{
    return field < survey->width && 2 * survey->field[field].times > survey->rows;
}

/* The user's own y if it has numbers; else the next that changes, unlike a station's height. */
static size_t choose_y(const Adviser *adviser, size_t t)
{
    const Layout *layout = adviser->layout;
    size_t y = layout->columns[layout->keys + layout->values - 1].field;
    if (layout->options->columns && has_numbers(adviser->survey, y))
        return y;
    for (size_t k = 1; k < 2 * (size_t)SURVEY_FIELDS; k++) {
        y = (t + k) % SURVEY_FIELDS;
        if (y != t && has_data(adviser, y) &&
            (adviser->survey->field[y].changes > 0 || (k > SURVEY_FIELDS && y > t)))
            return y;
    }
    return t;
}

/* The columns to try: the first with times that change, or else the first with numbers that
 * advance, or else change, unless they `must_advance`. Only a side file takes one column alone. */
static bool choose_columns(Adviser *adviser, bool must_advance)
{
    const ReadOptions *options = adviser->layout->options;
    bool single = options->fixed_values && options->keys + options->values == 1;
    int best = 0;
    for (size_t t = 0; t < adviser->survey->width && (single || options->keys == 1); t++) {
        char list[LIST_ROOM];
        size_t y = choose_y(adviser, t);
        bool times = options->keys > 0 && has_times(adviser->survey, t);
        if (!(times || has_data(adviser, t)) || (!single && y == t))
            continue;
        snprintf(list, sizeof list, single ? "%zu" : "%zu,%zu", t + 1, y + 1);
        TrialResult result = try_options(adviser, list, options->date_format, false);
        int merit = result == T_USELESS ? 0 : 1 + (result == T_ADVANCES && t < y) + 2 * times;
        if (merit > best)
            memcpy(adviser->detail, list, sizeof list);
        best = merit > best ? merit : best;
    }
    return best > must_advance;
}

/* The columns for a t in the field `t`: the user's values, or else the field `y`. */
static void list_with_values(const Layout *layout, size_t t, size_t y, char list[LIST_ROOM])
{
    int length = snprintf(list, LIST_ROOM, "%zu", t + 1);
    for (size_t k = layout->keys; k < layout->keys + layout->values && k < MOST_LISTED; k++)
        length += snprintf(list + length, LIST_ROOM - (size_t)length, ",%zu",
                           (layout->options->columns ? layout->columns[k].field : y) + 1);
}

/* Many numbers fit a part of a date, so a column that has a name must have one that starts as that
 * part's may, in English or German. "year,plot" is no "%Y %m". A year lies from 1600 to 2400. */
static bool names_suit(const Adviser *adviser, size_t field, Span format)
{
    static const char *const parts[][2] = {{"%y", "yj"},      {"%m", "m"},  {"%q", "q"},
                                           {"%d", "dtj"},     {"%j", "dj"}, {"%H", "htuzsl"},
                                           {"%H%M", "htuzsl"}};
    for (size_t year; format.length > 0; field++) {
        Span part = span_cut(&format, ' '), name = layout_name(adviser->layout, field);
        if (span_is(part, "%Y") &&
            span_to_count(span_of(adviser->survey->field[field].sample), &year) &&
            (year < 1600 || year > 2400))
            return false;
        for (size_t k = 0; k < LENGTH(parts); k++)
            if (span_is(part, parts[k][0]) &&
                (name.length ? !strchr(parts[k][1], name.start[0] | 0x20) : k == 0))
                return false;
    }
    return true;
}

/* Tries the spellings that programs and loggers are known to write on a date that starts at `first`
 * and reaches beyond `beyond`: each day with each time, of which the first to advance wins. */
static TrialResult choose_format(Adviser *adviser, size_t first, size_t beyond)
{
    static const char *const days[] = {
        "%Y %m",    "%Y %b",    "%Y M%m",   "%Y %q",       "%Y Q%q",   "%m %Y",    "%b-%y",
        "%qQ%Y",    "%qQ%y",    "%M:%S",    "%H:%M:%S:%f", "%a %b %d", "%b %d",    "%Y %m %d",
        "%Y %b %d", "%Y %j",    "%y %m %d", "%m %d %Y",    "%d %m %Y", "%Y%m%d",   "%Y-%m-%d",
        "%Y/%m/%d", "%Y_%m_%d", "%Y:%m:%d", "%Y-%j",       "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y",
        "%d-%m-%Y", "%d%b%Y",   "%d/%b/%Y"};
    static const char *const times[] = {"",
                                        " %H",
                                        " %H%M",
                                        " %H%M%S",
                                        " %H:%M",
                                        " %H:%M:%S",
                                        " %H %M",
                                        " %H %M %S",
                                        ":%H%M",
                                        ":%H:%M:%S",
                                        "T%H",
                                        "_%H%M%S",
                                        "-%H%M%S",
                                        "_%H-%M-%S",
                                        "-%H-%M-%S",
                                        "-%H:%M:%S",
                                        "%H:%M",
                                        " %H.%M.%S",
                                        " %H:%M -%*",
                                        " %H:%M:%S:%f",
                                        " %H:%M:%S %z UTC",
                                        " %H:%M:%S %Y",
                                        " %H:%M:%S %z %Y"};
    TrialResult best = T_USELESS;
    for (size_t i = 0; i < LENGTH(days) * LENGTH(times) && best < T_ADVANCES; i++) {
        const char *day = days[i / LENGTH(times)], *time = times[i % LENGTH(times)];
        char format[LIST_ROOM], list[LIST_ROOM];
        snprintf(format, sizeof format, "%s%s", day, time);
        if ((time[0] && !date_format_has(day, "dj")) ||
            (day[1] == 'a') != date_format_has(time, "Y"))
            continue;
        bool whole = adviser->layout->separator != BLANKS &&
                     strchr(adviser->survey->field[first].sample, ' ');
        size_t end = first + (whole ? 1 : date_format_parts(format));
        if (end <= beyond ||
            end + (adviser->layout->values > 0 && !adviser->layout->options->columns) >
                adviser->survey->width ||
            (!whole && !names_suit(adviser, first, span_of(format))))
            continue;
        list_with_values(adviser->layout, first, end, list);
        TrialResult result = try_options(adviser, list, format, false);
        if (result > best)
            snprintf(adviser->detail, sizeof adviser->detail, "%s\n%s", format, list);
        best = result > best ? result : best;
    }
    return best;
}

/* Whether the first row ends in successive years, or in dates. */
static bool looks_wide(const FieldSurvey *survey)
{
    const FieldProfile *last = &survey->field[survey->width < 3 ? 1 : survey->width - 1];
    size_t year, before;
    if (!span_to_count(span_of(last->sample), &year) ||
        !span_to_count(span_of(last[-1].sample), &before))
        return survey->width >= 3 && last->times == 1 && last[-1].times == 1;
    return survey->width >= 3 && year >= 1800 && year <= 2200 && year > before &&
           year <= before + 10;
}

static ReadRemedy choose_remedy(Adviser *adviser, const Column *unfit)
{
    const Layout *layout = adviser->layout;
    const char *sample = adviser->survey->field[unfit->field].sample;
    size_t t = layout->columns[0].field;
    bool is_t = unfit < layout->columns + layout->keys;
    if (layout->keys == 1 && t < adviser->survey->width && layout->kind == TIME_NUMBER &&
        (is_t || !layout->options->columns) && choose_format(adviser, t, unfit->field))
        return ADVISE_DATE_FORMAT;
    if (looks_wide(adviser->survey) && !layout->options->fixed_values)
        return ADVISE_TRANSPOSE;
    if (choose_columns(adviser, false))
        return ADVISE_COLUMNS;
    return !is_t                             ? ADVISE_CORRECT_Y
           : span_has_digit(span_of(sample)) ? ADVISE_OWN_FORMAT
                                             : ADVISE_CHECK_LAYOUT;
}

bool advise_columns(const Layout *layout, Lookahead *look, const FieldSurvey *survey)
{
    const Column *unfit = layout->columns, *end = unfit + layout->keys + layout->values;
    while (unfit < end && (has_numbers(survey, unfit->field) ||
                           (unfit < layout->columns + layout->keys && layout->kind != TIME_NUMBER)))
        unfit++;
    if (unfit == end || unfit->field >= SURVEY_FIELDS)
        return false;
    const FieldProfile *profile = &survey->field[unfit->field];
    char list[MOST_LISTED * 32] = "";
    for (size_t field = 0, listed = 0; field < survey->width && listed <= MOST_LISTED; field++) {
        Span name = layout_name(layout, field);
        if (has_numbers(survey, field))
            snprintf(list + strlen(list), sizeof list - strlen(list),
                     ++listed > MOST_LISTED ? ", ..."
                     : name.length          ? ", %zu (%.20s)"
                                            : ", %zu",
                     field + 1, name.start);
    }
    if (!list[0])
        return false;
    Adviser adviser = {layout, look, survey, ""};
    ReadRemedy remedy = choose_remedy(&adviser, unfit);
    bool text = profile->sample[0] && cell_kind(span_of(profile->sample), false) != CELL_NUMBER;
    return !FAIL_ADVISING(look->problem, survey->first.line, remedy, adviser.detail,
                          "%s%s%scolumn %zu %s; the columns with numbers are %s", text ? "\"" : "",
                          text ? profile->sample : "", text ? "\" in " : "", unfit->field + 1,
                          text               ? "is not a number"
                          : profile->numbers ? "has few numbers"
                                             : "has no values at all",
                          list + 2);
}

/* The nearest column of times for a date, or of dates for a time. */
static bool join_date_and_time(Adviser *adviser)
{
    const Layout *layout = adviser->layout;
    size_t t = layout->columns[0].field;
    for (size_t k = 1; layout->kind != TIME_NUMBER && k < 2 * adviser->survey->width; k++) {
        size_t other = k % 2 ? t + (k + 1) / 2 : t - k / 2;
        size_t day = layout->kind == TIME_CLOCK ? other : t;
        char list[LIST_ROOM];
        list_with_values(layout, t + other - day, layout->columns[1].field, list);
        snprintf(adviser->detail, sizeof adviser->detail, "%zu,%s", day + 1, list);
        if (has_times(adviser->survey, other) && try_options(adviser, adviser->detail, NULL, false))
            return true;
    }
    return false;
}

static ReadRemedy choose_for_t(Adviser *adviser)
{
    const Layout *layout = adviser->layout;
    size_t t = layout->columns[0].field;
    if (join_date_and_time(adviser))
        return ADVISE_DATE_AND_TIME;
    for (size_t first = t < 5 ? 0 : t - 5; first <= t; first++)
        if (choose_format(adviser, first, t + (first == t)))
            return ADVISE_SPLIT_DATE;
    if (layout->options->columns || layout->groups || layout->options->extra ||
        layout->kind != TIME_NUMBER)
        return 0;
    /* Where replicates are welcome, "0,42", "0,40", "0,43" may well be t and y. */
    if (adviser->survey->field[0].changes == 0 &&
        choose_columns(adviser, layout->options->any_repeats))
        return ADVISE_OTHER_T;
    memcpy(adviser->detail, "1", sizeof "1");
    return try_options(adviser, NULL, NULL, true) == T_ADVANCES ? ADVISE_GROUP : 0;
}

bool advise_on_t(const Layout *layout, Lookahead *look, Arena *arena, Advice *advice)
{
    const Column *t = layout->columns;
    FieldSurvey survey;
    Adviser adviser = {layout, look, &survey, ""};
    if (layout->keys != 1 || layout->dates.format || t->span > 1 || t->time)
        return true;
    survey_take(&survey, look, layout->start, SURVEY_ROWS);
    ReadRemedy remedy = t->field < survey.width ? choose_for_t(&adviser) : 0;
    *advice = (Advice){(int)remedy, arena_text(arena, span_of(adviser.detail)),
                       remedy && remedy != ADVISE_GROUP};
    return advice->detail != NULL;
}
