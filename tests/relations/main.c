/* usage: relations [FIRST [COUNT]]
 *
 * Draws a trial for each of COUNT seeds from FIRST on, and tests every relation on it. One trial
 * alone leaves its files behind, so that the commands that failed can be run again by hand. */
#include "relations.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* A run of COVERING_TRIALS or more must have met every option. */
enum { USUAL_TRIALS = 120, COVERING_TRIALS = 300, MOST_RELATIONS = 16 };

typedef struct {
    size_t passed, failed;
    size_t of_relation[MOST_RELATIONS], of_option[OPTION_COUNT];
} Tally;

static void test_trial(uint64_t seed, Tally *tally)
{
    Trial trial;
    trial_draw(&trial, seed);
    trial_write(&trial, "data");
    if (run(&trial, "%s -t data", trial.fit).status != 0) /* the data have no such fit */
        return;
    for (OptionId id = FIRST_OPTION; id < OPTION_COUNT; id++)
        tally->of_option[id] += trial_has(&trial, id);
    for (size_t i = 0; i < relation_count; i++) {
        if (!relations[i].any_model && options_model_kind(&trial.options) != MODEL_FUNCTION)
            continue;
        trial_write(&trial, "data");
        RelationResult result = relations[i].test(&trial);
        tally->of_relation[i] += result != RELATION_IDLE;
        tally->passed += result == RELATION_HOLDS;
        tally->failed += result == RELATION_BROKEN;
        if (result == RELATION_BROKEN)
            printf("FAIL relations: seed %llu: %s\n\n", (unsigned long long)seed,
                   relations[i].name);
    }
}

/* A new option that no value suits needs a row in the pools of trial.c. */
static void check_coverage(Tally *tally)
{
    for (size_t i = 0; i < relation_count; i++)
        if (tally->of_relation[i] < COVERING_TRIALS / 30)
            tally->failed +=
                printf("FAIL relations: too few trials of: %s\n", relations[i].name) > 0;
    for (OptionId id = FIRST_OPTION; id < OPTION_COUNT; id++)
        if (option_takes_part(id) && tally->of_option[id] == 0)
            tally->failed +=
                printf("FAIL relations: no trial has --%s\n", option_table[id].name) > 0;
}

int main(int argc, char **argv)
{
    static const char *const files[] = {"data", "other", "table", "places", "levels", "messages"};
    uint64_t first = argc > 1 ? strtoull(argv[1], NULL, 10) : 1;
    uint64_t count = argc > 2 ? strtoull(argv[2], NULL, 10) : argc > 1 ? 1 : USUAL_TRIALS;
    char folder[] = "/tmp/splfit-relations-XXXXXX";
    Tally tally = {0};
    if (!mkdtemp(folder) || chdir(folder) != 0) {
        perror(folder);
        return 1;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (uint64_t seed = first; seed < first + count; seed++) {
        test_trial(seed, &tally);
        outcomes_forget();
    }
    if (count >= COVERING_TRIALS)
        check_coverage(&tally);
    for (size_t i = 0; count > 1 && i < LENGTH(files); i++)
        unlink(files[i]);
    if (count == 1 || rmdir(folder) != 0)
        printf("the files are in %s\n", folder);
    printf("relations: %zu passed, %zu failed\n", tally.passed, tally.failed);
    return tally.failed > 0;
}
