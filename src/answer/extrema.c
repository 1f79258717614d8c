#include "answer/extrema.h"

#include "answer/rest.h"
#include "base/parallel.h"

typedef enum { TURN_END, TURN_MINIMUM, TURN_MAXIMUM, TURN_GAP } TurnKind;

/* For each run: its first node, its minima and maxima by turns, its last node, and the gap. */
typedef struct {
    Outline outline;
    Question question;
    Extent listed; /* turns count if their t is from `low` on and below `high` */
    bool has_rests;
    size_t count;
    size_t *node;
    double *value;
    unsigned char *kind;
    Arena scratch;
} Turns;

static bool differ(const Turns *turns, size_t a, size_t b)
{
    const Node *nodes = turns->outline.nodes;
    return !(fabs(nodes[a].value - nodes[b].value) <= nodes[a].rounding + nodes[b].rounding);
}

static void add_turn(Turns *turns, size_t node, TurnKind kind)
{
    turns->node[turns->count] = node;
    turns->value[turns->count] = turns->outline.nodes[node].value;
    turns->kind[turns->count++] = (unsigned char)kind;
}

/* The farthest node so far becomes a turn once the curve has come back from it by more than
 * rounding. Returns the node after the run. */
static size_t follow_run(Turns *turns, size_t first)
{
    const Node *nodes = turns->outline.nodes;
    size_t farthest = first, i = first + 1;
    double direction = 0;
    add_turn(turns, first, TURN_END);
    for (; !isnan(nodes[i].value); i++) {
        double rise = nodes[i].value - nodes[farthest].value;
        if (direction * rise > 0) {
            farthest = i;
        } else if (differ(turns, i, farthest)) {
            if (direction != 0)
                add_turn(turns, farthest, direction > 0 ? TURN_MAXIMUM : TURN_MINIMUM);
            direction = sign_of(rise);
            farthest = i;
        }
    }
    if (i - 1 > first)
        add_turn(turns, i - 1, TURN_END);
    return i;
}

/* A whole period has no ends, so it is seen with a period before it and one after. */
static void look_around(Turns *turns, const Question *question)
{
    const Spline *spline = question->track->runs;
    double start = spline_start(spline), period = spline_stop(spline) - start;
    turns->question = *question;
    turns->listed = (Extent){-HUGE_VAL, HUGE_VAL};
    if (!spline->periodic || !question->whole || question->order == INTEGRAL ||
        (spline->scale.log_t && question->order > 0))
        return;
    turns->question.range = (Extent){scale_t(spline->scale, start - period),
                                     scale_t(spline->scale, start + 2 * period)};
    start -= 1e-9 * period;
    turns->listed = (Extent){scale_t(spline->scale, start), scale_t(spline->scale, start + period)};
}

static bool find_turns(Turns *turns, const Question *question, Problem *problem)
{
    Outline *outline = &turns->outline;
    look_around(turns, question);
    if (!outline_trace(outline, &turns->question, ROUNDING_GENEROUS, problem))
        return false;
    turns->has_rests = rests_flatten(outline);
    turns->node = arena_get(&turns->scratch, outline->count, sizeof(size_t));
    turns->value = arena_doubles(&turns->scratch, outline->count);
    turns->kind = arena_get(&turns->scratch, outline->count, 1);
    if (!turns->node || !turns->value || !turns->kind)
        return FAIL_MEMORY(problem);
    for (size_t i = 0; i < outline->count; i++) {
        if (!isnan(outline->nodes[i].value))
            i = follow_run(turns, i);
        add_turn(turns, i, TURN_GAP);
    }
    return true;
}

static void free_turns(Turns *turns)
{
    outline_free(&turns->outline);
    arena_free(&turns->scratch);
}

/* A turn lies at the middle of the nodes that share its value. Those that only come near it, as a
 * break beside a smooth top does, are no plateau. */
static Answer answer_for(const Turns *turns, size_t turn)
{
    const Node *nodes = turns->outline.nodes;
    size_t node = turns->node[turn], first = node, last = node;
    while (first > turns->node[turn - 1] && !differ(turns, first - 1, node))
        first--;
    while (last < turns->node[turn + 1] && !differ(turns, last + 1, node))
        last++;
    if (first > turns->node[turn - 1] && last < turns->node[turn + 1] &&
        nodes[last].x - nodes[first].x < 1e-6 * (nodes[last + 1].x - nodes[first - 1].x))
        first = last = node;
    double from = outline_t(&turns->outline, first);
    Answer answer = {from + (outline_t(&turns->outline, last) - from) / 2, turns->value[turn]};
    if (turns->has_rests && first < last) /* the curve is not quite as flat as its outline */
        answer.y = track_value(turns->question.track, answer.t, 0, turns->question.outside,
                               &(TrackCursor){0});
    return answer;
}

/* A curve that jumps at the very end of the range has a turn there, as pchip's f'' may. */
static bool is_at_end(const Turns *turns, size_t turn, double t)
{
    for (size_t beside = turn - 1; beside <= turn + 1; beside += 2)
        if (turns->kind[beside] == TURN_END && outline_t(&turns->outline, turns->node[beside]) == t)
            return true;
    return false;
}

/* Adds a turn to the answers, if it is to be listed. */
static bool list_turn(const Turns *turns, size_t turn, Answers *answers)
{
    Answer answer = answer_for(turns, turn);
    if (answer.t < turns->listed.low || answer.t >= turns->listed.high ||
        is_at_end(turns, turn, answer.t))
        return false;
    if (isfinite(turns->listed.low))
        answer.t = larger(answer.t, track_start(turns->question.track));
    answers->items[answers->count++] = answer;
    return true;
}

static bool list_extrema(const Turns *turns, Answers *answers, Arena *arena)
{
    bool *is_maximum = arena_get(arena, turns->count, sizeof(bool));
    *answers = (Answers){.items = arena_get(arena, turns->count, sizeof(Answer)),
                         .is_maximum = is_maximum};
    if (!answers->items || !is_maximum)
        return false;
    for (size_t turn = 0; turn < turns->count; turn++) {
        if (turns->kind[turn] != TURN_MINIMUM && turns->kind[turn] != TURN_MAXIMUM)
            continue;
        is_maximum[answers->count] = turns->kind[turn] == TURN_MAXIMUM;
        list_turn(turns, turn, answers);
    }
    return true;
}

bool answer_extrema(Answers *answers, const Question *question, Arena *arena, Problem *problem)
{
    Turns turns = {0};
    bool found = find_turns(&turns, question, problem) &&
                 (list_extrema(&turns, answers, arena) || FAIL_MEMORY(problem));
    free_turns(&turns);
    return found;
}

/* Each side of the peaks is measured in one sweep over the turns, with a monotonic stack. Side 0
 * sweeps from the left and looks back to the left; side 1 is its mirror. */
typedef struct {
    const Turns *turns;
    size_t *stack[2];
    double *base[2]; /* for each turn: the lowest value on the way to a higher one */
    size_t *chosen;  /* the turn of each peak */
    Peak *peaks;
    size_t count;
} Survey;

static size_t in_sweep(size_t step, size_t count, size_t side)
{
    return side ? count - 1 - step : step;
}

/* Peaks that differ by rounding alone are equally high. Only near ties need a look at that. */
static bool is_higher(const Turns *turns, size_t turn, size_t other)
{
    double excess = turns->value[turn] - turns->value[other];
    return excess > 1e-9 * fabs(turns->value[turn]) ||
           (excess > 0 && differ(turns, turns->node[turn], turns->node[other]));
}

/* Of two equal tops the earlier counts as the higher, so 0 5 4.9 5 0 has one peak of height 5. */
static bool overtops(const Turns *turns, size_t turn, size_t other)
{
    return turn < other ? !is_higher(turns, other, turn) : is_higher(turns, turn, other);
}

static bool find_bases(void *context, size_t first_side, size_t last_side)
{
    const Survey *survey = context;
    const Turns *turns = survey->turns;
    for (size_t side = first_side; side < last_side; side++) {
        size_t *stack = survey->stack[side], height = 0;
        double *base = survey->base[side];
        for (size_t step = 0; step < turns->count; step++) {
            size_t turn = in_sweep(step, turns->count, side);
            base[turn] = turns->value[turn];
            while (height > 0 && !overtops(turns, stack[height - 1], turn))
                base[turn] = smaller(base[stack[--height]], base[turn]);
            stack[height++] = turn;
            height = turns->kind[turn] == TURN_GAP ? 0 : height;
        }
    }
    return true;
}

/* The t where the curve first comes down to a level, between the nodes of a turn at or below it and
 * of its neighbour above. */
static double descend(const Outline *outline, size_t below, size_t above, double level)
{
    while (below + 1 != above && above + 1 != below) {
        size_t middle = (below + above) / 2;
        *(outline->nodes[middle].value <= level ? &below : &above) = middle;
    }
    return outline_crossing(outline, fewer(below, above), level);
}

/* The stack holds the turns that are lower than all since, so the nearest at or below a level is
 * found by bisection. */
static bool find_flanks(void *context, size_t first_side, size_t last_side)
{
    const Survey *survey = context;
    const Turns *turns = survey->turns;
    for (size_t side = first_side; side < last_side; side++) {
        size_t *stack = survey->stack[side], height = 0;
        for (size_t step = 0, done = 0; done < survey->count; step++) {
            size_t turn = in_sweep(step, turns->count, side),
                   peak = in_sweep(done, survey->count, side);
            if (turn == survey->chosen[peak]) {
                double level = turns->value[turn] - survey->peaks[peak].prominence / 2;
                size_t low = 0, high = height;
                while (high - low > 1) {
                    size_t middle = (low + high) / 2;
                    *(turns->value[stack[middle]] <= level ? &low : &high) = middle;
                }
                size_t foot = stack[low];
                *(side ? &survey->peaks[peak].right : &survey->peaks[peak].left) =
                    descend(&turns->outline, turns->node[foot],
                            turns->node[side ? foot - 1 : foot + 1], level);
                done++;
            }
            while (height > 0 && turns->value[stack[height - 1]] >= turns->value[turn])
                height--;
            stack[height++] = turn;
            height = turns->kind[turn] == TURN_GAP ? 0 : height;
        }
    }
    return true;
}

static bool list_peaks(Turns *turns, double least, Answers *answers, Arena *arena)
{
    size_t most = turns->count / 2,
           jobs = turns->count >= POINTS_PER_JOB ? turns->outline.question->jobs : 1;
    Survey survey = {.turns = turns,
                     .chosen = arena_get(&turns->scratch, most, sizeof(size_t)),
                     .peaks = arena_get(arena, most, sizeof(Peak))};
    *answers = (Answers){.items = arena_get(arena, most, sizeof(Answer)), .peaks = survey.peaks};
    bool ready = survey.chosen && survey.peaks && answers->items;
    for (size_t side = 0; side < 2; side++) {
        survey.stack[side] = arena_get(&turns->scratch, turns->count, sizeof(size_t));
        survey.base[side] = arena_doubles(&turns->scratch, turns->count);
        ready = ready && survey.stack[side] && survey.base[side];
    }
    if (!ready)
        return false;
    parallel_for(jobs, 2, 1, find_bases, &survey);
    for (size_t turn = 0; turn < turns->count; turn++) {
        double top = turns->value[turn], base = larger(survey.base[0][turn], survey.base[1][turn]);
        if (turns->kind[turn] != TURN_MAXIMUM)
            continue;
        if (top - base + 2 * DBL_EPSILON * (fabs(top) + fabs(base)) < least) {
            answers->most_prominent = larger(top - base, answers->most_prominent);
            continue;
        }
        survey.chosen[survey.count] = turn;
        survey.peaks[survey.count].prominence = top - base;
        survey.count += list_turn(turns, turn, answers);
    }
    return parallel_for(jobs, 2, 1, find_flanks, &survey);
}

bool answer_peaks(Answers *answers, const Question *question, double prominence, Arena *arena,
                  Problem *problem)
{
    Turns turns = {0};
    bool found = find_turns(&turns, question, problem) &&
                 (list_peaks(&turns, prominence, answers, arena) || FAIL_MEMORY(problem));
    free_turns(&turns);
    return found;
}
