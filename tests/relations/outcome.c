#include "outcome.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

int splfit_main(int argc, char **argv);

static Arena memory;

static void *need(void *block)
{
    if (!block)
        abort();
    return block;
}

static PrintedRow read_row(Span line)
{
    PrintedRow row = {0};
    for (const char *at = line.start, *end; at < span_end(line) && row.count < MOST_CELLS;
         at = end + 1) {
        end = at + strcspn(at, " ,[]\"\n");
        Span word = span_between(at, end);
        if (span_is(word, "nan") || span_is(word, "null") ||
            (word.length == 0 && at[0] == ',' && (at == line.start || at[-1] == ',')))
            row.cell[row.count++] = span_of("nan");
        else if (word.length > 0 && (is_digit(at[0]) || at[0] == '-'))
            row.cell[row.count++] = word;
    }
    return row;
}

static void read_rows(Outcome *outcome)
{
    size_t lines = 1;
    for (const char *at = outcome->text; *at; at++)
        lines += *at == '\n';
    outcome->rows = need(arena_get(&memory, lines, sizeof(PrintedRow)));
    bool parted = false;
    for (Span rest = span_of(outcome->text); rest.length > 0;) {
        Span line = span_cut(&rest, '\n');
        PrintedRow row = read_row(line);
        parted = parted || line.length == 0;
        if (row.count > 0 && line.start[0] != '#' && line.start[0] != '{') {
            outcome->rows[outcome->count++] = row;
            outcome->first_block += !parted;
        }
    }
}

/* Messages go to the file "messages". */
static int run_words(int count, char **words)
{
    int kept = dup(STDERR_FILENO), messages = open("messages", O_WRONLY | O_CREAT | O_APPEND, 0600);
    if (kept < 0 || messages < 0 || dup2(messages, STDERR_FILENO) < 0)
        abort();
    int status = splfit_main(count, words);
    dup2(kept, STDERR_FILENO);
    close(kept);
    close(messages);
    return status;
}

Outcome run(const Trial *trial, const char *format, ...)
{
    char pattern[4 * PATTERN_ROOM], *words[MOST_WORDS];
    int output = memfd_create("output", 0);
    int length = snprintf(pattern, sizeof pattern, "--output=/dev/fd/%d ", output);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(pattern + length, sizeof pattern - (size_t)length, format, arguments);
    va_end(arguments);
    int count = trial_words(trial, pattern, words, &memory);
    Buffer command = {0};
    for (int i = 0; i < count; i++)
        buffer_format(&command, "%s%s", i > 1 ? " " : "", i == 1 ? "" : words[i]);
    Outcome outcome = {.command = need(arena_text(&memory, buffer_span(&command)))};
    buffer_free(&command);

    outcome.status = run_words(count, words);
    size_t size = (size_t)lseek(output, 0, SEEK_END);
    char *text = need(arena_zeroed(&memory, size + 1, 1));
    if (pread(output, text, size, 0) != (ssize_t)size)
        abort();
    close(output);
    outcome.text = text;
    read_rows(&outcome);
    return outcome;
}

void outcomes_forget(void)
{
    arena_free(&memory);
}

void outcome_save(const Outcome *outcome, const char *name, bool append)
{
    FILE *file = need(fopen(name, append ? "a" : "w"));
    if (fputs(outcome->text, file) < 0 || fclose(file) != 0)
        abort();
}

double cell(const Outcome *outcome, size_t row, size_t column)
{
    Instant instant;
    TimeKind kind;
    return row < outcome->count && column < outcome->rows[row].count &&
                   instant_read(outcome->rows[row].cell[column], ORDER_UNKNOWN, &instant, &kind)
               ? instant.value
               : (double)NAN;
}
