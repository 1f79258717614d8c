#include "cli/options/suggest.h"

#include "cli/options/table.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST = 32 };

/* The edit distance in which swapping two neighbours is one edit (optimal string alignment). */
static size_t edit_distance(Span a, Span b)
{
    size_t cost[LONGEST + 1][LONGEST + 1];
    for (size_t i = 0; i <= a.length; i++) {
        for (size_t j = 0; j <= b.length; j++) {
            cost[i][j] = i + j;
            if (i == 0 || j == 0)
                continue;
            cost[i][j] = fewer(fewer(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + (a.start[i - 1] != b.start[j - 1]));
            if (i > 1 && j > 1 && a.start[i - 1] == b.start[j - 2] &&
                a.start[i - 2] == b.start[j - 1])
                cost[i][j] = fewer(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a.length][b.length];
}

/* An option is near if few edits make the name of it, or if it starts the name. */
static const char *nearest_option(Span name)
{
    const char *nearest = NULL;
    size_t least = name.length / 3 + 1;
    for (OptionId id = FIRST_OPTION; name.length <= LONGEST && id < OPTION_COUNT; id++) {
        Span rest = name, option = span_of(option_table[id].name);
        size_t distance = edit_distance(name, option);
        if (option.length > 2 && span_take(&rest, option.start))
            distance = fewer(distance, 2);
        if (distance < least || (distance == least && !nearest)) {
            least = distance;
            nearest = option.start;
        }
    }
    return nearest;
}

bool refuse_unknown_option(Span word, Problem *problem)
{
    Span name = word = span_cut(&word, '=');
    char matches[sizeof problem->text / 2] = "";
    span_take(&name, "--");
    for (OptionId id = FIRST_OPTION; id < OPTION_COUNT; id++) {
        size_t length = strlen(matches);
        if (strncmp(option_table[id].name, name.start, name.length) == 0)
            snprintf(matches + length, sizeof matches - length, "%s--%s", length ? ", " : "",
                     option_table[id].name);
    }
    if (matches[0])
        return FAIL_USAGE(problem, "the option %.*s is ambiguous; write out one of %s", SHOWN(word),
                          matches);
    if (method_named(name))
        return FAIL_USAGE(problem, "the option %.*s is unknown; did you mean -m %.*s?", SHOWN(word),
                          SHOWN(name));
    const char *nearest = nearest_option(name);
    return nearest
               ? FAIL_USAGE(problem, "the option %.*s is unknown; did you mean --%s?", SHOWN(word),
                            nearest)
               : FAIL_USAGE(problem, "the option %.*s is unknown; --help lists them", SHOWN(word));
}
