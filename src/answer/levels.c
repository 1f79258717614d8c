/* One walk along the outline looks each stretch's values up among the sorted levels, so the time
 * goes with the pieces plus the answers, not with pieces times levels. */
#include "answer/levels.h"

#include "answer/rest.h"
#include "base/parallel.h"
#include "base/sort.h"

#include <stdlib.h>

/* Nodes at one level are one place, not a stretch, if they span less than this of their piece.
 * Rounding splits a zero of the slope that is as flat as a cube's by 1e-5. */
#define SAME_PLACE 1e-4
#define MAX_WINDINGS 1e6

/* The curve has `value` at a node, or on the way to the next. */
typedef struct {
    size_t level, node;
    double value;
} Hit;

typedef struct {
    Outline outline;
    double wrap;   /* 0 unless the curve is an angle */
    bool positive; /* it is an exponential, which is 0 only by underflow */
    size_t count;
    const double *levels;
    const size_t *order;
    double *sorted; /* angles from 0 to `wrap` */
    size_t present; /* how many are sorted: those that are not NaN */
    size_t hint;
    Rest rest; /* the next that the walk has not left */
    Hit *hits;
    size_t hit_count, capacity;
    size_t *row; /* of each hit among the answers */
    Answer *items;
    Arena scratch;
} LevelSearch;

static bool add_hit(LevelSearch *search, Hit hit)
{
    if (search->hit_count == search->capacity) {
        Hit *hits = memory_grow(search->hits, &search->capacity, search->hit_count + 1, sizeof hit);
        if (!hits)
            return false;
        search->hits = hits;
    }
    search->hits[search->hit_count++] = hit;
    return true;
}

static bool is_at(const Node *node, double value)
{
    return fabs(node->value - value) <= node->rounding;
}

static bool is_one_place(const Outline *outline, const Node *first, const Node *last)
{
    if (first->x == last->x)
        return true;
    const Spline *spline = track_run_at(outline->question->track, first->x, &(TrackCursor){0});
    return first->row < spline->pieces &&
           last->x - first->x <
               SAME_PLACE * (spline->breaks[first->row + 1] - spline->breaks[first->row]);
}

/* Adds the nodes at a level from `first` on, and up to `last` at least: the two ends of a stretch,
 * or the best of one place. A rest that never quite touches its bound gives its nearest node. */
static bool add_contact(LevelSearch *search, size_t level, size_t first, size_t last, double value)
{
    const Node *nodes = search->outline.nodes;
    size_t best = first;
    while (is_at(&nodes[last + 1], value))
        last++;
    for (size_t i = first; i <= last; i++)
        if (fabs(nodes[i].value - value) <= fabs(nodes[best].value - value))
            best = i;
    while (first < best && !is_at(&nodes[first], value))
        first++;
    while (last > best && !is_at(&nodes[last], value))
        last--;
    if (is_one_place(&search->outline, &nodes[first], &nodes[last]))
        return add_hit(search, (Hit){level, best, nodes[best].value});
    return add_hit(search, (Hit){level, first, nodes[first].value}) &&
           add_hit(search, (Hit){level, last, nodes[last].value});
}

/* Tries the levels, raised by `offset`, that lie among some values. */
static bool try_levels(LevelSearch *search, size_t i, Extent values, double offset)
{
    const Node *node = &search->outline.nodes[i], *next = node + 1;
    size_t k = search->hint =
        locate(search->sorted, search->present, values.high - offset, search->hint);
    for (k++; k-- > 0 && search->sorted[k] >= values.low - offset;) {
        double value = search->sorted[k] + offset;
        bool added = true;
        if (i >= search->rest.first && value == search->rest.level)
            added = i > search->rest.first ||
                    add_contact(search, search->order[k], i, search->rest.last, value);
        else if (is_at(node, value))
            added = (i > 0 && is_at(node - 1, value)) ||
                    add_contact(search, search->order[k], i, i, value);
        else if (!is_at(next, value) &&
                 sign_of(node->value - value) * sign_of(next->value - value) < 0)
            added = add_hit(search, (Hit){search->order[k], i, value});
        if (!added)
            return false;
    }
    return true;
}

/* An angle meets each level once in every winding. */
static bool walk(LevelSearch *search, Problem *problem)
{
    const Outline *outline = &search->outline;
    search->rest = rest_next(outline, 0);
    for (size_t i = 0; i < outline->count && search->present > 0; i++) {
        const Node *node = &outline->nodes[i];
        if (isnan(node->value))
            continue;
        Extent values = {smaller(node[1].value, node->value - 2 * node->rounding),
                         larger(node[1].value, node->value + 2 * node->rounding)};
        if (i > search->rest.last)
            search->rest = rest_next(outline, i);
        if (i == search->rest.first)
            values = extent_including(values, search->rest.level);
        if (search->positive)
            values.low = larger(values.low, DBL_TRUE_MIN);
        double lowest = search->wrap > 0 ? floor(values.low / search->wrap) : 0;
        double highest = search->wrap > 0 ? floor(values.high / search->wrap) : 0;
        if (highest - lowest > MAX_WINDINGS)
            return FAIL(problem,
                        "the angle winds too often to list the answers; ask nearer to the data");
        for (size_t k = 0; k <= (size_t)(highest - lowest); k++) {
            double winding = node[1].value < node->value ? highest - (double)k : lowest + (double)k;
            if (!try_levels(search, i, values, winding * search->wrap))
                return FAIL_MEMORY(problem);
        }
    }
    return true;
}

static bool sort_levels(LevelSearch *search)
{
    Arena *scratch = &search->scratch;
    const double *levels = search->levels;
    if (search->wrap > 0) {
        double *angles = arena_doubles(scratch, search->count);
        if (!angles)
            return false;
        for (size_t i = 0; i < search->count; i++)
            angles[i] = scale_angle((Scale){.wrap = search->wrap}, levels[i], 0);
        levels = angles;
    }
    search->order = sorted_order(levels, search->count, scratch);
    search->sorted = arena_doubles(scratch, search->count);
    if (!search->order || !search->sorted)
        return false;
    for (size_t i = 0; i < search->count && !isnan(levels[search->order[i]]); i++)
        search->sorted[search->present++] = levels[search->order[i]];
    return true;
}

static bool solve_hits(void *context, size_t first, size_t last)
{
    const LevelSearch *search = context;
    const Outline *outline = &search->outline;
    for (size_t i = first; i < last; i++) {
        const Hit *hit = &search->hits[i];
        search->items[search->row[i]].t = hit->value == outline->nodes[hit->node].value
                                              ? outline_t(outline, hit->node)
                                              : outline_crossing(outline, hit->node, hit->value);
    }
    return true;
}

/* A counting sort by level gives each hit its row. A level without hits gets one row of its own. */
static bool arrange(LevelSearch *search, Answers *answers, Arena *arena)
{
    size_t *next = arena_zeroed(arena, search->count, sizeof(size_t));
    search->row = arena_get(&search->scratch, search->hit_count, sizeof(size_t));
    if (!next || !search->row)
        return false;
    for (size_t i = 0; i < search->hit_count; i++)
        next[search->hits[i].level]++;
    for (size_t level = 0; level < search->count; level++)
        answers->unreached += next[level] == 0;
    search->items = answers->items =
        arena_get(arena, search->hit_count + answers->unreached, sizeof(Answer));
    if (!answers->items)
        return false;
    answers->unreached -= search->count - search->present;
    for (size_t level = 0; level < search->count; level++) {
        size_t rows = next[level] + (next[level] == 0);
        next[level] = answers->count;
        while (rows-- > 0)
            answers->items[answers->count++] = (Answer){(double)NAN, search->levels[level]};
    }
    for (size_t i = 0; i < search->hit_count; i++)
        search->row[i] = next[search->hits[i].level]++;
    for (size_t level = 0; level < search->count; level++)
        next[level] += next[level] == (level ? next[level - 1] : 0);
    answers->level_end = next;
    return true;
}

typedef struct {
    LevelSearch *search;
    Question question;
    Problem *problem;
    bool traced;
} Preparation;

/* The curve is traced while the levels are sorted. */
static bool prepare(void *context, size_t first, size_t last)
{
    Preparation *preparation = context;
    LevelSearch *search = preparation->search;
    if (first == 0)
        preparation->traced = outline_trace(&search->outline, &preparation->question,
                                            ROUNDING_CAUTIOUS, preparation->problem);
    return last < 2 || sort_levels(search);
}

bool answer_levels(Answers *answers, const Question *question, const double *levels, size_t count,
                   Arena *arena, Problem *problem)
{
    Scale scale = question->order == 0 ? track_scale(question->track) : (Scale){0};
    LevelSearch search = {
        .wrap = scale.wrap, .positive = scale.log_y, .count = count, .levels = levels};
    Preparation preparation = {&search, *question, problem, false};
    size_t jobs = count >= POINTS_PER_JOB ? question->jobs : 1;
    preparation.question.jobs -= jobs > 1;
    *answers = (Answers){0};
    search.hits = memory_grow(NULL, &search.capacity, count, sizeof(Hit));
    bool found =
        ((parallel_for(jobs, 2, 1, prepare, &preparation) && search.hits) ||
         FAIL_MEMORY(problem)) &&
        preparation.traced && walk(&search, problem) &&
        (arrange(&search, answers, arena) || FAIL_MEMORY(problem)) &&
        parallel_for(question->jobs, search.hit_count, POINTS_PER_JOB, solve_hits, &search);
    answers->reached = search.outline.values;
    outline_free(&search.outline);
    free(search.hits);
    arena_free(&search.scratch);
    return found;
}
