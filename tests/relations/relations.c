#include "relations.h"

#include "time/calendar.h"

#include <stdio.h>
#include <string.h>

static RelationResult judge(bool holds, const Outcome *a, const Outcome *b)
{
    for (const Outcome *shown = a; !holds && shown; shown = shown == b ? NULL : b)
        printf("$ %s\n%.500s[status %d]\n", shown->command, shown->text, shown->status);
    return holds ? RELATION_HOLDS : RELATION_BROKEN;
}

/* Angles are near if they are whole turns apart. */
static bool near(double a, double b, double tolerance, double wrap)
{
    double difference = wrap > 0 ? remainder(a - b, wrap) : a - b;
    return (isnan(a) && isnan(b)) || fabs(difference) <= tolerance * (1 + fabs(a) + fabs(b));
}

/* A tick that is no break, and no hour that the clocks repeat; within the data or beyond them. */
static double draw_tick(Trial *trial, int low, int high)
{
    return floor(trial_uniform(trial, low, high)) + round(trial_uniform(trial, 110, 440)) / 1000;
}

static const char *draw_outside(Trial *trial)
{
    static const char *const rules[] = {"-e nan", "-e constant", "-e linear"};
    return trial_choose(trial, rules, LENGTH(rules));
}

static bool has_steps(const Trial *trial)
{
    return strcmp(trial->method->name, "previous") == 0 ||
           strcmp(trial->method->name, "nearest") == 0;
}

/* A table has no data, so its breaks stand in for them. */
static RelationResult loaded_equals_direct(Trial *trial)
{
    for (OptionId id = FIRST_OPTION; id < OPTION_COUNT; id++)
        if (!option_table[id].with_load && strstr(trial->request, option_table[id].name) &&
            trial_has(trial, id))
            return RELATION_IDLE;
    if (trial->options.request.sampling == SAMPLE_DATA)
        return RELATION_IDLE;
    static const char *const formats[] = {"text", "text", "csv", "json", "c"};
    const char *format = trial_choose(trial, formats, LENGTH(formats));
    Outcome table = run(trial, "%s -t data", trial->fit);
    outcome_save(&table, "table", false);
    Outcome direct = run(trial, "%s %s -f %s data", trial->fit, trial->request, format);
    Outcome loaded = run(trial, "-l table %s -f %s", trial->request, format);
    return judge(direct.status == loaded.status && strcmp(direct.text, loaded.text) == 0, &direct,
                 &loaded);
}

static bool same_cells(const Outcome *a, const Outcome *b)
{
    bool same = a->status == b->status && a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        for (size_t k = 0; same && k < MOST_CELLS; k++)
            same = near(cell(a, i, k), cell(b, i, k), 0, 0);
    return same;
}

static RelationResult formats_agree(Trial *trial)
{
    Outcome text = run(trial, "%s %s data", trial->fit, trial->request);
    Outcome csv = run(trial, "%s %s -f csv data", trial->fit, trial->request);
    Outcome json = run(trial, "%s %s -f json data", trial->fit, trial->request);
    if (text.status != 0)
        return RELATION_IDLE;
    return same_cells(&text, &csv) ? judge(same_cells(&text, &json), &text, &json)
                                   : judge(false, &text, &csv);
}

static RelationResult samples_ascend(Trial *trial)
{
    const Request *request = &trial->options.request;
    if (request->sampling == SAMPLE_LIST || trial_has(trial, OPTION_AT_FILE) ||
        request->want == WANT_LEVELS)
        return RELATION_IDLE;
    Outcome rows = run(trial, "%s %s data", trial->fit, trial->request);
    bool ties = request->want == WANT_RESIDUALS || request->sampling == SAMPLE_DATA ||
                request_is_question(request) || request->precision != SHORTEST,
         ascends = true;
    for (size_t i = 1; i < rows.first_block; i++)
        ascends = ascends && (cell(&rows, i, 0) > cell(&rows, i - 1, 0) ||
                              (ties && cell(&rows, i, 0) == cell(&rows, i - 1, 0)));
    return rows.first_block < 2 ? RELATION_IDLE : judge(ascends, &rows, &rows);
}

/* The fit follows a table of other data, which starts elsewhere and has another unit of time. */
static RelationResult merged_equals_alone(Trial *trial)
{
    static const char *const requests[] = {"", "-d 1", "-d -1", "--means", "--integrals"};
    const char *request = trial_choose(trial, requests, LENGTH(requests)),
               *outside = draw_outside(trial);
    Trial other = *trial;
    other.origin -= trial->kind == TIME_NUMBER ? 1.7 : 5 * MINUTE;
    other.options.given[OPTION_GROUP] = NULL;
    trial_write(&other, "other");
    Outcome first = run(trial, "-m linear -c t,z --duplicates=first -t other %s",
                        trial->kind == TIME_NUMBER ? "" : "--time-unit=min");
    Outcome second = run(trial, "%s -t data", trial->fit);
    outcome_save(&first, "table", false);
    outcome_save(&second, "table", true);
    const char *places = "-a {-8},{0},{31.3},{60},{96},{120}";
    Outcome merged = run(trial, "-l table --merge %s %s %s", places, outside, request);
    Outcome alone = run(trial, "%s %s %s %s data", trial->fit, places, outside, request);
    size_t column = request[0] && request[1] == '-' ? 2 : 1;
    bool same = merged.status == 0 && merged.count == alone.first_block;
    for (size_t i = 0; i < merged.count; i++)
        same = same && near(cell(&merged, i, column + 1), cell(&alone, i, column), 0, 0);
    return alone.status != 0 ? RELATION_IDLE : judge(same, &merged, &alone);
}

/* The level is one that the curve has at some t, so there must be an answer. */
static RelationResult answers_evaluate_back(Trial *trial)
{
    static const char *const orders[] = {"0", "0", "1", "-1"};
    const char *order = trial_choose(trial, orders, LENGTH(orders)), *outside = draw_outside(trial);
    Outcome known = run(trial, "%s -d %s %s -a {%g} data", trial->fit, order, outside,
                        draw_tick(trial, -10, 200));
    double level = cell(&known, 0, 1), wrap = order[0] == '0' ? trial->options.scale.wrap : 0;
    if (!isnormal(level) || has_steps(trial))
        return RELATION_IDLE;
    Outcome answers = run(trial, "%s -d %s %s -r {-12},{202} --where=%.17g data", trial->fit, order,
                          outside, level);
    if (isnan(cell(&answers, 0, 0)))
        return judge(false, &known, &answers);
    /* A slope may pass the level in a jump. */
    for (size_t i = 0; i < fewer(answers.first_block, 3) && order[0] != '1'; i++) {
        Span t = answers.rows[answers.first_block - 1 - i].cell[0];
        Outcome back = run(trial, "%s -d %s %s -a %.*s data", trial->fit, order, outside, SHOWN(t));
        if (!near(cell(&back, 0, 1), level, 1e-7, wrap))
            return judge(false, &answers, &back);
    }
    return RELATION_HOLDS;
}

/* The mean slope between two close t lies between the slopes there and in the middle. */
static RelationResult derivatives_match_differences(Trial *trial)
{
    const double reach = 1e-3, tick = draw_tick(trial, -10, 300);
    int order = (int)floor(trial_uniform(trial, -1, 2));
    Outcome rows = run(trial, "%s -d %d,%d %s -a {%.9g},{%.9g},{%.9g} data", trial->fit, order,
                       order + 1, draw_outside(trial), tick - reach, tick, tick + reach);
    double wrap = trial->options.scale.wrap, rise = cell(&rows, 2, 1) - cell(&rows, 0, 1);
    double width = 2 * reach * trial_tick(trial), slope = cell(&rows, 1, 2);
    double before = cell(&rows, 0, 2) - slope, after = cell(&rows, 2, 2) - slope;
    if (isnan(rise + slope) || (has_steps(trial) && order == 0 && rise != 0))
        return RELATION_IDLE;
    double miss = rise - slope * width;
    miss = (order == 0 && wrap > 0 ? remainder(miss, wrap) : miss) / width;
    miss = order == -1 && wrap > 0 ? remainder(miss, wrap) : miss;
    double allowed = fabs(before) + fabs(after) + 1e-6 * fabs(slope) +
                     1e-11 * (1 + fabs(cell(&rows, 1, 1))) / width;
    return judge(fabs(miss) <= allowed, &rows, &rows);
}

/* From a to b to c and back to a, as integrals, as means, and as differences of -d -1. */
static RelationResult integrals_add_up(Trial *trial)
{
    double a = draw_tick(trial, -10, 60), b = a + floor(trial_uniform(trial, 1, 40)),
           c = b + floor(trial_uniform(trial, 1, 300));
    char options[2 * PATTERN_ROOM];
    snprintf(options, sizeof options, "%s %s -a {%.9g},{%.9g},{%.9g},{%.9g} data", trial->fit,
             draw_outside(trial), a, b, c, a);
    Outcome parts = run(trial, "--integrals %s", options), areas = run(trial, "-d -1 %s", options),
            means = run(trial, "--means %s", options);
    double first = cell(&parts, 0, 2), second = cell(&parts, 1, 2), back = cell(&parts, 2, 2);
    double size = 1 + fabs(first) + fabs(second) + fabs(cell(&areas, 0, 1));
    double width = trial->kind == TIME_DATE ? (cell(&parts, 0, 1) - cell(&parts, 0, 0)) /
                                                  trial->options.dataset.time_unit
                                            : (b - a) * trial_tick(trial);
    if (isnan(first))
        return RELATION_IDLE;
    if (!near(first / width, cell(&means, 0, 2), 1e-9, trial->options.scale.wrap))
        return judge(false, &parts, &means);
    return judge(fabs(cell(&areas, 1, 1) - cell(&areas, 0, 1) - first) <=
                         1e-9 * (isnan(size) ? 1 + fabs(first) : size) &&
                     (isnan(second) ||
                      (fabs(first + second + back) <= 1e-9 * size &&
                       fabs(cell(&areas, 2, 1) - cell(&areas, 0, 1) + back) <= 1e-9 * size)),
                 &parts, &areas);
}

/* Rows that merge, or fold onto each other, leave their residuals. */
static RelationResult curves_meet_their_points(Trial *trial)
{
    if (!(trial->method->promises & PROMISES_DATA) || trial->method->data != DATA_POINTS ||
        trial_has(trial, OPTION_DUPLICATES))
        return RELATION_IDLE;
    Outcome rows = run(trial, "%s --residuals data", trial->fit);
    bool meets = rows.status == 0;
    for (size_t i = 0; i < rows.count; i++)
        meets = meets && (isnan(cell(&rows, i, 1)) || near(cell(&rows, i, 1), cell(&rows, i, 2),
                                                           1e-9, trial->options.scale.wrap));
    return judge(meets, &rows, &rows);
}

/* These give numbers in the units of t, which a constant need not meet. */
static bool prescribes_slopes(const Trial *trial)
{
    return trial_has(trial, OPTION_LEFT) || trial_has(trial, OPTION_RIGHT) ||
           trial_has(trial, OPTION_D2_AT) || trial_has(trial, OPTION_MOMENTS) ||
           trial_has(trial, OPTION_TOTALS);
}

static RelationResult constants_stay_constant(Trial *trial)
{
    const double level = 3.5;
    Trial flat = *trial;
    for (TrialRow *row = flat.rows; row < flat.rows + flat.row_count; row++)
        row->y = row->z = isnan(row->y) ? row->y : level;
    if (prescribes_slopes(trial))
        return RELATION_IDLE;
    trial_write(&flat, "other");
    bool means = trial_uniform(trial, 0, 2) < 1, constant = true;
    Outcome rows = run(trial, "%s %s -r {-10},{300} -n 24 %s other", trial->fit,
                       draw_outside(trial), means ? "--means" : "");
    for (size_t i = 0; i < rows.count; i++)
        constant =
            constant && (isnan(cell(&rows, i, 1 + means)) ||
                         near(cell(&rows, i, 1 + means), level, 1e-8, trial->options.scale.wrap));
    return judge(constant && rows.status == 0, &rows, &rows);
}

/* The values of the trial, and of a copy with other data or further options. */
static RelationResult changes_nothing(Trial *trial, const Trial *changed, const char *options)
{
    const char *request = "-e constant -a {-5},{0},{13.2},{20},{47.4},{77.1},{96},{141.3}";
    trial_write(changed, "other");
    Outcome before = run(trial, "%s %s data", trial->fit, request);
    Outcome after = run(changed, "%s %s %s other", trial->fit, options, request);
    bool same = before.status == after.status && before.count == after.count;
    for (size_t i = 0; i < before.count; i++)
        same =
            same && near(cell(&before, i, 1), cell(&after, i, 1), 1e-5, trial->options.scale.wrap);
    return judge(same, &before, &after);
}

static RelationResult unit_changes_nothing(Trial *trial)
{
    static const char *const units[] = {"--time-unit=s", "--time-unit=min", "--time-unit=h"};
    return trial->kind == TIME_NUMBER || prescribes_slopes(trial) ||
                   trial->options.settings.has_parameter
               ? RELATION_IDLE
               : changes_nothing(trial, trial, trial_choose(trial, units, LENGTH(units)));
}

/* The same local times in a zone without summer time, or the same instants in any zone. Bins and
 * gaps of days rightly follow the calendar of that. */
static RelationResult zone_changes_nothing(Trial *trial)
{
    if (trial->kind != TIME_DATE)
        return RELATION_IDLE;
    if (!trial->marked)
        return trial_has(trial, OPTION_TIMEZONE)
                   ? RELATION_IDLE
                   : changes_nothing(trial, trial, "--timezone=Asia/Kolkata");
    return trial->method->data == DATA_BINS || trial_has(trial, OPTION_MAX_GAP)
               ? RELATION_IDLE
               : changes_nothing(trial, trial, "--timezone=Australia/Lord_Howe");
}

/* Dates move by 28 years, after which the calendar repeats. */
static RelationResult origin_changes_nothing(Trial *trial)
{
    Trial moved = *trial;
    moved.origin += (double[]){1700000000, 10227.0 * DAY, -9 * HOUR}[trial->kind];
    moved.origin = round(10 * moved.origin) / 10;
    return trial->options.scale.log_t ? RELATION_IDLE : changes_nothing(trial, &moved, "");
}

const Relation relations[] = {
    {"loaded equals direct", loaded_equals_direct, true},
    {"CSV and JSON equal text", formats_agree, true},
    {"samples ascend", samples_ascend, false},
    {"merged equals alone", merged_equals_alone, false},
    {"curves meet their points", curves_meet_their_points, false},
    {"answers evaluate back", answers_evaluate_back, false},
    {"derivatives match differences", derivatives_match_differences, false},
    {"integrals add up", integrals_add_up, false},
    {"constants stay constant", constants_stay_constant, false},
    {"the unit changes nothing", unit_changes_nothing, false},
    {"the zone changes nothing", zone_changes_nothing, false},
    {"the origin changes nothing", origin_changes_nothing, false},
};
const size_t relation_count = LENGTH(relations);
