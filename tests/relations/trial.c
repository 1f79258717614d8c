#include "trial.h"

#include "cli/options/parse.h"
#include "time/calendar.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Options that name a file to write, or that print no curve. Those that describe the layout of a
 * file are left out too, as the test writes its own. */
static const char *const left_out =
    " method blocks from-column boundary load table output output-dir plot format name fill append "
    "report trace quiet help version ";

/* Values to try, separated by blanks, by an option's name or that of its argument. Any other option
 * gets one of its listed choices, or else a value of the last row that it accepts. */
static const struct {
    const char *name, *values;
} pools[] = {
    {"samples", "2 7 30"},
    {"step", "[4] [7] [28] [2.5]"},
    {"range", "{10},{60} {33}, ,{50} {-20},{130} {70},{95}"},
    {"at", "data {20} {90},{3.5},{41} {-8},{50},{150}"},
    {"at-file", "places"},
    {"where", "4 2.5,6,40"},
    {"where-file", "levels"},
    {"derivative", "0 1 2 -1 0,1 1,0,-1"},
    {"period", "[96] [100] [28] [41]"},
    {"max-gap", "[6] [9] [30]"},
    {"cutoff", "[20] [40]"},
    {"wrap", "360 7 4"},
    {"timezone", "Europe/Berlin America/Sao_Paulo Asia/Tokyo UTC-03:30"},
    {"group", "g"},
    {"keep", "increasing decreasing convex concave increasing,concave"},
    {"within", "2,7 3, ,6"},
    {"confidence", "95"},
    {"prediction", "80"},
    {"left", "d1=0 d1=0.5 d2=0 d0=4"},
    {"right", "d1=0 d1=-0.25 d2=0 d0=4"},
    {"d2-at", "{20}=0"},
    {"pieces", "1 2 3"},
    {"norm", "1.5 4 inf"},
    {"max-iterations", "500"},
    {"COL", "w"},
    {"T,...", "{20} {20},{57}"},
    {"", "2 3 5 0.5"},
};

/* SplitMix64. */
double trial_uniform(Trial *trial, double low, double high)
{
    uint64_t z = trial->state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return low + (high - low) * (double)((z ^ z >> 31) >> 11) * 0x1p-53;
}

static size_t below(Trial *trial, size_t count)
{
    return (size_t)trial_uniform(trial, 0, (double)count);
}

const char *trial_choose(Trial *trial, const char *const *choices, size_t count)
{
    return choices[below(trial, count)];
}

static bool is_stored_in(OptionId id, size_t offset, size_t size)
{
    return option_table[id].offset >= offset && option_table[id].offset < offset + size;
}

bool option_takes_part(OptionId id)
{
    if (is_stored_in(id, offsetof(Options, read), sizeof(ReadOptions)))
        return id == OPTION_GROUP || id == OPTION_TIMEZONE || option_table[id].takes;
    char word[64];
    snprintf(word, sizeof word, " %s ", option_table[id].name);
    return !strstr(left_out, word);
}

/* A quarter of a unit, a quarter of a day, or five minutes. */
static double tick_size(const Trial *trial)
{
    return (double[]){0.25, 6 * HOUR, 5 * MINUTE}[trial->kind];
}

double trial_tick(const Trial *trial)
{
    return tick_size(trial) / (trial->kind == TIME_NUMBER ? 1 : trial->options.dataset.time_unit);
}

/* Times of day are written as a clock shows them, so they start again at midnight. */
static void add_t(Buffer *text, const Trial *trial, double tick)
{
    char room[NUMBER_ROOM], *end;
    Exact t = exact_from_double(trial->origin) +
              exact_round(exact_from_double(tick * tick_size(trial)), 6);
    if (trial->kind == TIME_DATE)
        end = date_write(room, t, 0, trial->marked);
    else if (trial->kind == TIME_CLOCK)
        end = clock_write(room,
                          tick <= LAST_TICK + 2 && !trial_has(trial, OPTION_PERIOD) &&
                                  !trial_has(trial, OPTION_ENDS)
                              ? t % (EXACT_ONE * DAY)
                              : t,
                          0);
    else
        end = exact_write(room, t, 0);
    buffer_add(text, span_between(room, end));
}

static void expand(Buffer *text, const Trial *trial, const char *pattern)
{
    for (char *end; *pattern; pattern++) {
        if (*pattern != '{' && *pattern != '[') {
            buffer_add_char(text, *pattern);
            continue;
        }
        double ticks = strtod(pattern + 1, &end);
        if (*pattern == '{')
            add_t(text, trial, ticks);
        else
            buffer_format(text, "%.12g%s", ticks * tick_size(trial),
                          trial->kind == TIME_NUMBER ? "" : "s");
        pattern = end;
    }
}

int trial_words(const Trial *trial, const char *pattern, char *words[MOST_WORDS], Arena *arena)
{
    Buffer text = {0};
    int count = 0;
    buffer_add_text(&text, "splfit ");
    expand(&text, trial, pattern);
    for (Span rest = buffer_span(&text); rest.length > 0 && count + 1 < MOST_WORDS;) {
        Span word = span_cut(&rest, ' ');
        if (word.length > 0)
            words[count++] = arena_text(arena, word);
    }
    words[count] = NULL;
    buffer_free(&text);
    return count;
}

/* A search for breaks under a shape or a bound takes tenths of a second, and a trial fits its
 * data some thirty times. */
static bool is_slow(const Options *options)
{
    const char *const *given = options->given;
    return options->method->takes & TAKES_PIECES && !given[OPTION_BREAKS] &&
           !given[OPTION_TOLERANCE] && options->settings.pieces != 1 &&
           (given[OPTION_KEEP] || given[OPTION_WITHIN] || given[OPTION_NONNEGATIVE]);
}

/* The program's own checks say what is valid. */
static bool is_valid(Trial *trial)
{
    char pattern[2 * PATTERN_ROOM + 8], *words[MOST_WORDS];
    Arena arena = {0};
    Options options;
    Problem problem;
    snprintf(pattern, sizeof pattern, "%s %s data", trial->fit, trial->request);
    bool valid =
        options_parse(&options, trial_words(trial, pattern, words, &arena), words, &problem) &&
        !is_slow(&options) && (trial->kind == TIME_DATE || !options.given[OPTION_TIMEZONE]) &&
        (trial->kind == TIME_NUMBER ? !options.given[OPTION_TIME_UNIT] : !options.scale.log_t);
    options_free(&options);
    arena_free(&arena);
    if (valid)
        trial->options = options;
    return valid;
}

static Span draw_value(Trial *trial, const OptionRow *row)
{
    size_t pool = 0, count = 1;
    while (pools[pool].name[0] && strcmp(pools[pool].name, row->name) != 0 &&
           strcmp(pools[pool].name, row->argument) != 0)
        pool++;
    char mark = !pools[pool].name[0] && strchr(row->argument, '|') ? '|' : ' ';
    Span values = span_of(mark == '|' ? row->argument : pools[pool].values);
    for (size_t i = 0; i < values.length; i++)
        count += values.start[i] == mark;
    for (size_t skipped = below(trial, count); skipped > 0; skipped--)
        span_cut(&values, mark);
    return span_cut(&values, mark);
}

/* Bands and residuals need the data, so a saved table cannot give them, but they change no fit. */
static bool shapes_the_fit(OptionId id)
{
    return id == OPTION_TIMEZONE ||
           !(option_table[id].with_load ||
             is_stored_in(id, offsetof(Options, request), sizeof(Request)));
}

static void try_option(Trial *trial, OptionId id)
{
    const OptionRow *row = &option_table[id];
    char *pattern = shapes_the_fit(id) ? trial->fit : trial->request;
    size_t length = strlen(pattern);
    for (int attempt = 0; attempt < (row->argument ? 6 : 1); attempt++) {
        Span value = row->argument ? draw_value(trial, row) : span_of("");
        snprintf(pattern + length, PATTERN_ROOM - length, " --%s%s%.*s", row->name,
                 row->argument ? "=" : "", SHOWN(value));
        if (is_valid(trial))
            return;
        pattern[length] = '\0';
    }
}

/* Takes a method, one that smooths twice as often, and then options at random, as far as they go
 * with those before. */
static void draw_options(Trial *trial, OptionId favoured)
{
    do
        trial->method = methods[below(trial, method_count)];
    while (!option_suits(favoured, trial->method) ||
           (!(trial->method->takes & TAKES_DF) && below(trial, 2)));
    if (trial->method->data == DATA_GRID)
        trial->kind = TIME_NUMBER;
    trial->request[0] = '\0';
    snprintf(trial->fit, PATTERN_ROOM, "-m %s", trial->method->name);
    if (!is_valid(trial))
        abort();
    for (size_t i = 0, last = 6 + below(trial, 30); i <= last; i++) {
        OptionId id = i == 0 || i == last
                          ? favoured
                          : (OptionId)(FIRST_OPTION + below(trial, OPTION_COUNT - FIRST_OPTION));
        if (option_takes_part(id) && !trial_has(trial, id) && option_suits(id, trial->method))
            try_option(trial, id);
    }
}

/* The options take turns to be favoured: the draw is repeated until that one is in it, as some need
 * others beside them. The dates pass the end of summer time in Europe, and the times of day pass
 * midnight. */
static void draw_command(Trial *trial)
{
    static const TimeKind kinds[] = {TIME_NUMBER, TIME_NUMBER, TIME_DATE, TIME_DATE, TIME_CLOCK};
    OptionId favoured = (OptionId)(FIRST_OPTION + trial->seed % (OPTION_COUNT - FIRST_OPTION));
    double october = DAY * (double)civil_to_days((Civil){2023, 10, 14}) + 3 * HOUR;
    int draws = 0;
    do {
        trial->kind = kinds[below(trial, LENGTH(kinds))];
        trial->marked = below(trial, 2);
        draw_options(trial, favoured);
    } while (option_takes_part(favoured) && !trial_has(trial, favoured) && ++draws < 100);
    trial->origin = (double[]){8.1, october, 20 * HOUR}[trial->kind];
}

/* Positive values of two decimals, with ties and a missing one, at even or uneven t. */
static void draw_rows(Trial *trial)
{
    const Options *options = &trial->options;
    const char *name = trial->method->name;
    bool even = below(trial, 3) == 0,
         repeats = trial_has(trial, OPTION_DUPLICATES) || options->dataset.replicates;
    double bend = strcmp(name, "convex") == 0 ? 1 : strcmp(name, "concave") == 0 ? -1 : 0;
    double phase = trial_uniform(trial, 0, 6), pace = trial_uniform(trial, 0.03, 0.2);
    TrialRow *row = trial->rows;
    for (int tick = 0; tick <= LAST_TICK; row++) {
        double y = 4.5 + 3 * sin(phase + pace * tick) + trial_uniform(trial, -0.6, 0.6);
        y = bend != 0 ? 5 + bend * ((tick - 40) * (tick - 40) / 500.0 - 3) : round(100 * y) / 100;
        bool tie = bend == 0 && tick > 0 && below(trial, 8) == 0;
        *row = (TrialRow){tick, tie ? row[-1].y : y,
                          bend != 0 ? 2 * y : round(trial_uniform(trial, 10, 80)) / 10,
                          round(trial_uniform(trial, 5, 30)) / 10};
        int next = tick + (even ? 4 : 3 + (int)below(trial, below(trial, 5) ? 4 : 14));
        int fixed = tick < 20 ? 20 : tick < LAST_TICK ? LAST_TICK : next; /* options name tick 20 */
        bool again = repeats && tick > 0 && tick < LAST_TICK && row < trial->rows + 20 &&
                     row[-1].tick != tick && below(trial, 5) == 0;
        tick = again ? tick : next > fixed - 2 ? fixed : next;
    }
    trial->row_count = (size_t)(row - trial->rows);
    if (options->settings.ends == ENDS_PERIODIC) {
        row[-1].y = trial->rows[0].y;
        row[-1].z = trial->rows[0].z;
    }
    if (trial->method->data != DATA_GRID && below(trial, 4) == 0)
        trial->rows[below(trial, 2) ? trial->row_count - 1 : below(trial, trial->row_count)].y =
            (double)NAN;
}

void trial_draw(Trial *trial, uint64_t seed)
{
    *trial = (Trial){.seed = seed, .state = seed};
    draw_command(trial);
    draw_rows(trial);
    size_t length = strlen(trial->fit);
    const char *keys = trial->options.bins.rule == BINS_BOUNDS ? "t,until"
                       : trial->method->data == DATA_GRID      ? "t,w"
                                                               : "t";
    snprintf(trial->fit + length, PATTERN_ROOM - length, " -c %s,y%s", keys,
             trial->method->data != DATA_GRID && below(trial, 4) == 0 ? ",z" : "");
}

static void write_file(const Trial *trial, const char *name, const char *pattern)
{
    Buffer text = {0};
    expand(&text, trial, pattern);
    FILE *file = fopen(name, "w");
    if (!file || fwrite(text.bytes, 1, text.length, file) != text.length || fclose(file) != 0)
        abort();
    buffer_free(&text);
}

/* A grid has each row at four y, which stand in the column w. */
void trial_write(const Trial *trial, const char *name)
{
    bool grid = trial->method->data == DATA_GRID;
    Buffer rows = {0};
    buffer_add_text(&rows, "t,until,y,z,w,g\n");
    for (int copy = 0; copy < (grid ? 4 : 1 + trial_has(trial, OPTION_GROUP)); copy++) {
        for (const TrialRow *row = trial->rows; row < trial->rows + trial->row_count; row++)
            buffer_format(&rows, "{%d},{%d},%.9g,%.9g,%.9g,%c\n", row->tick, row->tick + 2,
                          copy % 2 ? row->z : row->y, copy % 2 ? row->y : row->z,
                          grid ? 10.0 + 7 * copy : row->weight, grid ? 'a' : 'a' + copy);
    }
    write_file(trial, name, buffer_text(&rows));
    write_file(trial, "places", grid ? "{12} 11\n{80} 30\n" : "{12}\n{80}\n{61.5}\n");
    write_file(trial, "levels", "3\n5.5\n");
    buffer_free(&rows);
}
