#include "answer/outline.h"

#include "base/parallel.h"

#include <stdlib.h>
#include <string.h>

/* Far more pieces than this come only of a range that spans a vast number of periods. */
#define MAX_REPEATED_PIECES 2e7

/* Room for so many is reserved. What is not used costs nothing, and the nodes need not move. */
enum { NODES_PER_PIECE = 3 };

typedef struct {
    Outline *outline;
    Rounding rounding;
    Extent range; /* of x */
} Tracer;

static bool append(Outline *outline, Node node)
{
    if (!outline->nodes || outline->count == outline->capacity) {
        Node *nodes =
            memory_grow(outline->nodes, &outline->capacity, outline->count + 1, sizeof node);
        if (!nodes)
            return false;
        outline->nodes = nodes;
    }
    outline->nodes[outline->count++] = node;
    outline->values = extent_including(outline->values, node.value);
    return true;
}

static Node node_at(const Tracer *tracer, const CurvePiece *piece, double x)
{
    int order = tracer->outline->question->order;
    double value = overflow_as_infinity(piece_value(piece, x, order));
    return (Node){x + piece_shift(piece), value,
                  piece_rounding(piece, x, order, value, tracer->rounding), piece->row};
}

/* Whether the curve jumps from the end of one piece to the start of the next. Values jump only
 * after a constant piece, and a derivative only by more than a solver may have left. */
static bool jumps(const Outline *outline, const Node *end, const Node *start)
{
    double jump = fabs(start->value - end->value);
    if (outline->question->order <= 0)
        return end[-1].value == end->value && jump > end->rounding + start->rounding;
    return jump > end->rounding + start->rounding + 1e-9 * (fabs(end->value) + fabs(end[-1].value));
}

/* Adds what the range holds of a piece that lasts from one x to another. */
static bool trace_piece(const Tracer *tracer, const CurvePiece *piece, double from, double to)
{
    Outline *outline = tracer->outline;
    double shift = piece_shift(piece);
    bool has_width = from < to;
    from = larger(from, tracer->range.low - shift);
    to = smaller(to, tracer->range.high - shift);
    if (from > to || (from == to && has_width && to == tracer->range.low - shift))
        return true;
    Node start = node_at(tracer, piece, from);
    Node *end = outline->count > 1 ? &outline->nodes[outline->count - 1] : NULL;
    if (end && !isnan(end->value) && !isnan(end[-1].value)) {
        start.x = end->x;
        outline->count -= !jumps(outline, end, &start);
    }
    if (!append(outline, start))
        return false;
    if (from == to)
        return true;
    double turns[MAX_TERMS];
    size_t count = piece_turns(piece, outline->question->order, from, to, turns);
    for (size_t i = 0; i < count; i++)
        if (turns[i] > from && turns[i] < to && !append(outline, node_at(tracer, piece, turns[i])))
            return false;
    return append(outline, node_at(tracer, piece, to));
}

/* The last row is a piece of no width, which holds the value at the end. */
static bool trace_pieces(const Tracer *tracer, const Spline *spline, double periods, bool with_end)
{
    CurvePiece piece = {spline, 0, spline->degree, periods};
    double shift = piece_shift(&piece);
    piece.row = locate(spline->breaks, spline->pieces + 1, tracer->range.low - shift, 0);
    for (; piece.row < spline->pieces + with_end &&
           spline->breaks[piece.row] <= tracer->range.high - shift;
         piece.row++)
        if (!trace_piece(tracer, &piece, spline->breaks[piece.row],
                         spline->breaks[fewer(piece.row + 1, spline->pieces)]))
            return false;
    return true;
}

static bool trace_periods(const Tracer *tracer, const Spline *spline, Problem *problem)
{
    double first, last;
    spline_wrap(spline, tracer->range.low, &first);
    spline_wrap(spline, tracer->range.high, &last);
    if ((last - first - 1) * (double)spline->pieces > MAX_REPEATED_PIECES)
        return FAIL(problem, "the range holds too many periods to list the answers; narrow it");
    for (size_t i = 0; i <= (size_t)(last - first); i++)
        if (!trace_pieces(tracer, spline, first + (double)i, false))
            return FAIL_MEMORY(problem);
    return true;
}

/* Stretches of one spline that meet at breaks, each traced on a thread of its own. */
typedef struct {
    const Spline *spline;
    Tracer tracers[MAX_JOBS];
    Outline outlines[MAX_JOBS];
    bool with_end;
} Shares;

static bool trace_shares(void *context, size_t first, size_t last)
{
    const Shares *shares = context;
    bool traced = true;
    for (size_t i = first; i < last; i++) {
        Outline own = *shares->tracers[i].outline; /* out of the others' cache lines */
        Tracer tracer = shares->tracers[i];
        tracer.outline = &own;
        traced = traced && trace_pieces(&tracer, shares->spline, 0, shares->with_end);
        *shares->tracers[i].outline = own;
    }
    return traced;
}

/* Each share starts with the node that the one before ends on. */
static bool join_share(Outline *outline, const Outline *share)
{
    Node *nodes = memory_grow(outline->nodes, &outline->capacity, outline->count + share->count,
                              sizeof(Node));
    if (!nodes)
        return false;
    memcpy(nodes + outline->count, share->nodes + 1, (share->count - 1) * sizeof(Node));
    outline->nodes = nodes;
    outline->count += share->count - 1;
    outline->values = (Extent){smaller(outline->values.low, share->values.low),
                               larger(outline->values.high, share->values.high)};
    return true;
}

static bool trace_in_parallel(const Tracer *tracer, const Spline *spline, bool with_end)
{
    size_t first = locate(spline->breaks, spline->pieces + 1, tracer->range.low, 0);
    size_t pieces = locate(spline->breaks, spline->pieces + 1, tracer->range.high, first) - first;
    size_t count = fewer(tracer->outline->question->jobs, pieces / POINTS_PER_JOB);
    if (count < 2)
        return trace_pieces(tracer, spline, 0, with_end);
    Shares shares = {.spline = spline, .tracers = {*tracer}, .with_end = with_end};
    for (size_t i = 1; i < count; i++) {
        Outline *outline = &shares.outlines[i];
        *outline = (Outline){.question = tracer->outline->question, .values = extent_of(NULL, 0)};
        outline->nodes =
            memory_grow(NULL, &outline->capacity, NODES_PER_PIECE * (pieces / count), sizeof(Node));
        shares.tracers[i - 1].range.high = spline->breaks[first + pieces / count * i];
        shares.tracers[i] = (Tracer){
            outline, tracer->rounding, {shares.tracers[i - 1].range.high, tracer->range.high}};
    }
    bool traced = parallel_for(count, count, 1, trace_shares, &shares);
    for (size_t i = 1; i < count; i++) {
        traced = traced && join_share(tracer->outline, &shares.outlines[i]);
        outline_free(&shares.outlines[i]);
    }
    return traced;
}

static bool trace_run(const Tracer *tracer, size_t run, Problem *problem)
{
    const Question *question = tracer->outline->question;
    const Spline *spline = &question->track->runs[run];
    if (spline->periodic)
        return trace_periods(tracer, spline, problem);
    if (spline->pieces == 0 && question->order > 0)
        return true;
    int degree = extrapolated_degree(question->outside, spline->degree);
    bool before = degree >= 0 && run == 0 && tracer->range.low < spline_start(spline);
    bool after = degree >= 0 && run + 1 == question->track->run_count &&
                 tracer->range.high > spline_stop(spline);
    return ((!before || trace_piece(tracer, &(CurvePiece){spline, 0, degree, 0}, -HUGE_VAL,
                                    spline_start(spline))) &&
            trace_in_parallel(tracer, spline, !after) &&
            (!after || trace_piece(tracer, &(CurvePiece){spline, spline->pieces, degree, 0},
                                   spline_stop(spline), HUGE_VAL))) ||
           FAIL_MEMORY(problem);
}

bool outline_trace(Outline *outline, const Question *question, RoundingRule rule, Problem *problem)
{
    const Track *track = question->track;
    Scale scale = track_scale(track);
    Tracer tracer = {outline,
                     {rule, 0},
                     {scale_x(scale, question->range.low), scale_x(scale, question->range.high)}};
    *outline = (Outline){.question = question, .values = extent_of(NULL, 0)};
    if (scale.log_y && (question->order + 1) * (track_degree(track) - 1) >= MAX_TERMS)
        return FAIL_USAGE(
            problem,
            "so high a derivative of a fit in logarithms cannot be solved; ask for a lower one");
    outline->nodes = memory_grow(NULL, &outline->capacity, NODES_PER_PIECE * track->runs[0].pieces,
                                 sizeof(Node));
    for (size_t run = 0; run < track->run_count; run++) {
        const Spline *spline = &track->runs[run];
        if (rule == ROUNDING_GENEROUS)
            tracer.rounding.largest =
                extent_magnitude(extent_of(spline->derivative[0], spline->pieces + 1));
        if (!trace_run(&tracer, run, problem))
            return false;
        if (!append(outline, (Node){.value = (double)NAN}))
            return FAIL_MEMORY(problem);
    }
    return isfinite(extent_magnitude(outline->values)) ||
           FAIL(problem, "the curve goes beyond the range of a double; ask nearer to the data");
}

void outline_free(Outline *outline)
{
    free(outline->nodes);
    *outline = (Outline){0};
}

double outline_t(const Outline *outline, size_t node)
{
    const Question *question = outline->question;
    double t = scale_t(track_scale(question->track), outline->nodes[node].x);
    return smaller(larger(t, question->range.low), question->range.high);
}

typedef struct {
    CurvePiece piece;
    int order;
    double level;
} Equation;

static double excess(const void *context, double x, double *slope)
{
    const Equation *equation = context;
    const CurvePiece *piece = &equation->piece;
    *slope = piece_value(piece, x, equation->order + 1) *
             (piece->spline->scale.log_t ? exp(x + piece_shift(piece)) : 1);
    return piece_value(piece, x, equation->order) - equation->level;
}

double outline_crossing(const Outline *outline, size_t node, double level)
{
    const Question *question = outline->question;
    const Node *a = &outline->nodes[node], *b = a + 1;
    if (a->x == b->x || sign_of(a->value - level) * sign_of(b->value - level) >= 0)
        return outline_t(outline, node + (fabs(b->value - level) < fabs(a->value - level)));
    double middle = a->x + (b->x - a->x) / 2;
    const Spline *spline = track_run_at(question->track, a->x, &(TrackCursor){0});
    Equation equation = {{spline, a->row, spline->degree, 0}, question->order, level};
    if (spline->periodic)
        spline_wrap(spline, middle, &equation.piece.periods);
    else if (middle < spline_start(spline) || middle > spline_stop(spline))
        equation.piece.degree = extrapolated_degree(question->outside, spline->degree);
    double shift = piece_shift(&equation.piece);
    return scale_t(spline->scale,
                   shift + root_between(excess, &equation, (Point){a->x - shift, a->value - level},
                                        (Point){b->x - shift, b->value - level}));
}
