/* Remedies for columns that seem to be the wrong ones. The reader itself tries each on the rows of
 * the head's survey. */
#include "read/review/review.h"

#include "read/detect/steps.h"
#include "read/stream.h"

#include <stdio.h>
#include <string.h>

enum { MOST_LISTED = 8, LIST_ROOM = 64 };

typedef struct {
    Head *head;
    const Layout *layout;
    const FieldSurvey *survey;
    int best;                   /* the merit of the best remedy so far, */
    char detail[2 * LIST_ROOM]; /* and what it names */
    bool far_y;                 /* that is a date format, and y does not follow the date */
} Adviser;

enum { T_USELESS, T_CHANGES, T_ADVANCES }; /* the merits of a trial */

static bool is_best(Adviser *adviser, int merit)
{
    return merit > adviser->best && (adviser->best = merit);
}

/* t is followed through each group. Most lines must be rows, and a group must have three on
 * average. Any line of numbers could head a wide table, so they must be years or dates. */
static int judge_trial(const Input *input, size_t lines)
{
    const Instants *t = &input->frame.rows.key[0];
    size_t rows = input->frame.rows.count, steps = 0, rises = 0, falls = 0,
           after[SURVEY_ROWS] = {0};
    for (size_t row = 0; row < rows && input->frame.rows.keys > 0; row++) {
        size_t *last = &after[input->layout.groups ? input->group_of.item[row] % SURVEY_ROWS : 0];
        int step = *last ? instant_compare(instant_at(t, row), instant_at(t, *last - 1)) : 0;
        steps += *last > 0;
        rises += step > 0;
        falls += step < 0;
        *last = row + 1;
    }
    const Key *heading = input->layout.heading;
    if (4 * rows <= 3 * lines || (input->layout.options->group && 3 * steps < 2 * rows) ||
        (heading && input->layout.kind == TIME_NUMBER && fabs(heading->instant.value - 2000) > 200))
        return T_USELESS;
    return rises == steps || falls == steps ? T_ADVANCES : rises + falls ? T_CHANGES : T_USELESS;
}

/* Of `change`, only the columns, the format, the group and `transpose` count. */
static int try_options(const Adviser *adviser, ReadOptions change)
{
    Head *head = adviser->head;
    ReadOptions options = *adviser->layout->options;
    options.columns = change.columns;
    options.date_format = change.date_format;
    options.group = change.group;
    options.transpose = change.transpose;
    options.extra = options.optional_group = NULL;
    options.separator = adviser->layout->separator;
    options.skip = 0;
    options.text = TEXT_SKIP;
    options.trial = true;
    Input input = {0};
    Source none = {.drained = true};
    Listener deaf = {NULL, NULL};
    Head trial = {&none, &input.layout, &input.arena, &deaf, .problem = &(Problem){.line = 0}};
    trial.text.bytes = head->text.bytes + adviser->survey->first.offset;
    trial.text.length = adviser->survey->end.offset - adviser->survey->first.offset;
    bool read = layout_detect(&trial, &options) && stream_read(&input, &trial, NULL);
    int result = read ? judge_trial(&input, adviser->survey->rows) : T_USELESS;
    head_has_memory(head, !trial.failure.text[0]);
    head_free(&trial);
    input_free(&input);
    return result;
}

/* Numbers other than a count of the rows, such as 1, 2, 3 under "index" or under no name. */
static bool has_data(const Adviser *adviser, size_t field)
{
    const FieldSurvey *survey = adviser->survey;
    return survey_has_numbers(survey, field) &&
           !(adviser->layout->names && survey->field[field].rises + 1 == survey->rows &&
             span_like(layout_name(adviser->layout, field), "|n|no|nr|#|id|index|row|rownames"));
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
    if (layout->options->columns && survey_has_numbers(adviser->survey, y))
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
 * advance, or else change. Only a side file takes one column alone. */
static bool choose_columns(Adviser *adviser)
{
    const ReadOptions *options = adviser->layout->options;
    bool single = options->fixed_values && options->keys + options->values == 1;
    for (size_t t = 0; t < adviser->survey->width && (single || options->keys == 1); t++) {
        char list[LIST_ROOM];
        size_t y = choose_y(adviser, t);
        bool times = options->keys > 0 && has_times(adviser->survey, t);
        if (!(times || has_data(adviser, t)) || (!single && y == t))
            continue;
        snprintf(list, sizeof list, single ? "%zu" : "%zu,%zu", t + 1, y + 1);
        int result = try_options(
            adviser, (ReadOptions){.columns = list, .date_format = options->date_format});
        if (result && is_best(adviser, T_CHANGES + (result == T_ADVANCES && t < y) + 2 * times))
            memcpy(adviser->detail, list, sizeof list);
    }
    return adviser->best > T_USELESS;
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

/* Tries a format on a date that starts in the current record's field `first` and reaches beyond
 * `beyond`. */
static void try_format(Adviser *adviser, const char *format, size_t first, size_t beyond)
{
    const Layout *layout = adviser->layout;
    size_t span = date_span_in_format(format, &adviser->head->fields, first), end = first + span;
    char list[LIST_ROOM];
    if (span == 0 || end <= beyond ||
        end + (layout->values > 0 && !layout->options->columns) > adviser->survey->width ||
        (span > 1 && !names_suit(adviser, first, span_of(format))))
        return;
    size_t y = survey_has_numbers(adviser->survey, end) ? end : choose_y(adviser, end);
    list_with_values(layout, first, y, list);
    if (is_best(adviser,
                try_options(adviser, (ReadOptions){.columns = list, .date_format = format}))) {
        snprintf(adviser->detail, sizeof adviser->detail, "%s\n%s", format, list);
        adviser->far_y = y != end && !layout->options->columns;
    }
}

/* Tries the spellings that programs and loggers are known to write: each day with each time, of
 * which the first to advance wins. */
static bool choose_format(Adviser *adviser, size_t first, size_t beyond)
{
    Span days =
        span_of("%Y %m|%Y %b|%Y M%m|%Y %q|%Y Q%q|%m %Y|%b-%y|%qQ%Y|%qQ%y|%M:%S|%H:%M:%S:%f|"
                "%a %b %d %H:%M:%S %Y|%a %b %d %H:%M:%S %z %Y|%b %d|%Y %m %d|%Y %b %d|%Y %j|"
                "%y %m %d|%m %d %Y|%d %m %Y|%Y%m%d|%Y-%m-%d|%Y/%m/%d|%Y_%m_%d|%Y:%m:%d|%Y-%j|"
                "%d.%m.%Y|%d/%m/%Y|%m/%d/%Y|%d-%m-%Y|%d%b%Y|%d/%b/%Y");
    bool seen = look_at(adviser->head, adviser->survey->first);
    while (seen && days.length > 0 && adviser->best < T_ADVANCES) {
        Span day = span_cut(&days, '|');
        Span times =
            span_of("| %H| %H%M| %H.%M| %H%M%S| %H:%M| %H:%M:%S| %H %M| %H %M %S|:%H%M|:%H:%M:%S|"
                    "T%H|_%H%M%S|-%H%M%S|_%H-%M-%S|-%H-%M-%S|-%H:%M:%S|%H:%M| %H.%M.%S|"
                    " %H:%M -%*| %H:%M:%S:%f| %H:%M:%S %z UTC");
        do {
            char format[LIST_ROOM];
            Span time = span_cut(&times, '|');
            snprintf(format, sizeof format, "%.*s%.*s", SHOWN(day), SHOWN(time));
            try_format(adviser, format, first, beyond);
        } while (times.length > 0 && !span_has(day, 'H') &&
                 (span_has(day, 'd') || span_has(day, 'j')) && adviser->best < T_ADVANCES);
    }
    return adviser->best > T_USELESS;
}

void advise_on_columns(Head *head)
{
    const Layout *layout = head->layout;
    const ReadOptions *options = layout->options;
    Adviser adviser = {head, layout, &head->survey, .best = T_USELESS};
    size_t t = layout->columns[0].field, field = head->unfit->field;
    bool is_t = head->unfit < layout->columns + layout->keys;
    int remedy = is_t ? ADVISE_CHECK_LAYOUT : ADVISE_CORRECT_Y;
    if (layout->keys == 1 && t < head->survey.width && layout->kind == TIME_NUMBER &&
        (is_t || !options->columns) && choose_format(&adviser, t, field))
        remedy = adviser.far_y ? ADVISE_SPLIT_DATE : ADVISE_DATE_FORMAT;
    else if (options->keys == 1 && !options->fixed_values &&
             try_options(&adviser, (ReadOptions){.transpose = true}) == T_ADVANCES)
        remedy = ADVISE_TRANSPOSE;
    else if (choose_columns(&adviser))
        remedy = ADVISE_COLUMNS;
    else if (is_t && span_has_digit(span_of(head->survey.field[field].sample)))
        remedy = ADVISE_OWN_FORMAT;
    problem_advise(head->problem, remedy, adviser.detail);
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
        if (has_times(adviser->survey, other) &&
            try_options(adviser, (ReadOptions){.columns = adviser->detail}))
            return true;
    }
    return false;
}

bool advise_on_t(Head *head, Advice *advice)
{
    const Layout *layout = head->layout;
    const ReadOptions *options = layout->options;
    const Column *t = layout->columns;
    Adviser adviser = {head, layout, &head->survey, .best = T_USELESS};
    if (layout->keys != 1 || layout->dates.format || t->span > 1 || t->time ||
        t->field >= head->survey.width)
        return true;
    int remedy = join_date_and_time(&adviser) ? ADVISE_DATE_AND_TIME : 0;
    for (size_t first = t->field < 5 ? 0 : t->field - 5; first <= t->field && !remedy; first++)
        remedy =
            choose_format(&adviser, first, t->field + (first == t->field)) ? ADVISE_SPLIT_DATE : 0;
    bool open = !remedy && !options->columns && !layout->groups && !options->extra;
    /* Where replicates are welcome, "0,42", "0,40", "0,43" may well be t and y. */
    if (open && layout->kind == TIME_NUMBER && head->survey.field[0].changes == 0 &&
        choose_columns(&adviser) && (adviser.best > T_CHANGES || !options->any_repeats))
        remedy = ADVISE_OTHER_T;
    *advice = (Advice){remedy, arena_text(head->arena, span_of(adviser.detail)), remedy != 0};
    static const char *const groups[] = {"1", "2"};
    for (size_t k = 0; open && !advice->remedy && k < LENGTH(groups); k++)
        if (try_options(&adviser, (ReadOptions){.group = groups[k]}) == T_ADVANCES)
            *advice = (Advice){ADVISE_GROUP, groups[k], false};
    return advice->detail != NULL;
}
