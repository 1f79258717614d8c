#include "answer/outline.h"

#include "answer/roots.h"

#include <stdlib.h>

/* Far more pieces than this come only of a range that spans a vast number of periods. */
#define MAX_REPEATED_PIECES 2e7

/* One polynomial of a run: a piece, or what goes on beyond an end. */
typedef struct {
    const Spline *spline;
    size_t row;
    int degree;
    double periods; /* by which it is moved */
} Piece;

typedef struct {
    Outline *outline;
    RoundingRule rule;
    Extent range; /* of x */
} Tracer;

static double shift_of(const Piece *piece)
{
    return piece->periods * (spline_stop(piece->spline) - spline_start(piece->spline));
}

static double piece_value(const Piece *piece, double x, int order)
{
    const Spline *spline = piece->spline;
    double value = spline_row_value(spline, piece->row, x, order, piece->degree);
    return order == INTEGRAL && piece->periods != 0
               ? value + piece->periods * spline->area[spline->pieces]
               : value;
}

/* The sum of the sizes of the Taylor terms of a derivative of g. */
static double size_of_terms(const Piece *piece, double distance, int order)
{
    double size = 0;
    for (int k = piece->degree; k >= order; k--)
        size = fabs(piece->spline->derivative[k][piece->row]) + size * distance;
    return size;
}

/* The spacing of the values from which a piece's derivatives come. */
static double spacing_of(const Piece *piece, RoundingRule rule)
{
    const Spline *spline = piece->spline;
    double spacing = rule == ROUNDING_CAUTIOUS
                         ? (spline_stop(spline) - spline_start(spline)) / (double)spline->pieces
                         : 0;
    for (size_t i = piece->row - (piece->row > 0); i <= piece->row + 1 && i < spline->pieces; i++)
        spacing = larger(spline->breaks[i + 1] - spline->breaks[i], spacing);
    return spacing;
}

/* Rounding comes of the evaluation, of x itself, and for a derivative of the differences of values
 * that it was computed from. */
static double rounding_at(const Tracer *tracer, const Piece *piece, double x, double value)
{
    const Spline *spline = piece->spline;
    int order = tracer->outline->question->order;
    double distance = fabs(x - spline->breaks[piece->row]);
    if (order == INTEGRAL)
        return 16 * DBL_EPSILON * (fabs(value) + fabs(spline->area[piece->row]));
    double size = size_of_terms(piece, distance, 0) + spline->scale.log_y;
    if (order == 0 && distance == 0)
        size /= 4;
    else
        size += fabs(x) * size_of_terms(piece, distance, 1) / 8;
    if (order > 0) {
        double spacing = spacing_of(piece, tracer->rule);
        size += spacing * size_of_terms(piece, spacing, 1);
        size *= pow(3 / spacing + spline->scale.log_t, order) /
                (spline->scale.log_t ? exp(order * x) : 1);
    }
    if (spline->scale.log_y)
        size *= order == 0 ? value : piece_value(piece, x, 0);
    return 8 * DBL_EPSILON * (size + (order > 0 ? fabs(value) : spline->scale.wrap / 4));
}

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
    outline->values = (Extent){smaller(node.value, outline->values.low),
                               larger(node.value, outline->values.high)};
    return true;
}

static Node node_at(const Tracer *tracer, const Piece *piece, double x)
{
    double value = overflow_as_infinity(piece_value(piece, x, tracer->outline->question->order));
    return (Node){x + shift_of(piece), value, rounding_at(tracer, piece, x, value), piece->row};
}

static void multiply_add(Polynomial *sum, const Polynomial *a, const Polynomial *b)
{
    while (sum->degree < a->degree + b->degree)
        sum->coefficient[++sum->degree] = 0;
    for (int i = 0; i <= a->degree; i++)
        for (int j = 0; j <= b->degree; j++)
            sum->coefficient[i + j] += a->coefficient[i] * b->coefficient[j];
}

/* A polynomial in s = (x - break) / unit that has the sign of a derivative of f. Derivative n is a
 * positive factor times P_n, where P_0 is g, or 1 under log y, and
 *
 *     P_(n+1) = P_n' + (g' under log y) P_n - (n under log t) P_n. */
static void sign_of_derivative(const Piece *piece, double unit, int order, Polynomial *result)
{
    Scale scale = piece->spline->scale;
    double power = 1;
    result->degree = piece->degree;
    for (int k = 0; k <= piece->degree; k++) {
        result->coefficient[k] = piece->spline->derivative[k][piece->row] * power;
        power *= unit / (k + 1);
    }
    if (!scale_has_log(scale)) {
        for (int n = 0; n < order; n++)
            polynomial_differentiate(result, result);
        return;
    }
    Polynomial rate = {0};
    if (scale.log_y) {
        polynomial_differentiate(result, &rate);
        *result = (Polynomial){0, {1}};
    }
    for (int n = 0; n < order; n++) {
        Polynomial before = *result;
        polynomial_differentiate(&before, result);
        multiply_add(result, &before, &rate);
        rate.coefficient[0] -= scale.log_t ? unit : 0;
    }
}

/* Whether the curve jumps from the end of one piece to the start of the next. Values jump only
 * after a constant piece, and a derivative only by more than a solver may have left. */
static bool jumps(const Outline *outline, const Node *end, const Node *start)
{
    double jump = fabs(start->value - end->value);
    if (outline->question->order <= 0)
        return outline->question->order == 0 && end[-1].value == end->value &&
               jump > end->rounding + start->rounding;
    return jump > end->rounding + start->rounding + 1e-9 * (fabs(end->value) + fabs(end[-1].value));
}

/* Adds what the range holds of a piece that lasts from one x to another. */
static bool trace_piece(const Tracer *tracer, const Piece *piece, double from, double to)
{
    Outline *outline = tracer->outline;
    double shift = shift_of(piece), origin = piece->spline->breaks[piece->row], turns[MAX_TERMS];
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
    double unit = larger(fabs(from - origin), fabs(to - origin));
    size_t count = 0;
    if (!(piece->spline->monotone && outline->question->order == 0 && from >= origin &&
          piece->row < piece->spline->pieces)) {
        Polynomial slope;
        sign_of_derivative(piece, unit, outline->question->order + 1, &slope);
        count =
            polynomial_sign_changes(&slope, (from - origin) / unit, (to - origin) / unit, turns);
    }
    for (size_t i = 0; i < count; i++) {
        double x = origin + turns[i] * unit;
        if (x > from && x < to && !append(outline, node_at(tracer, piece, x)))
            return false;
    }
    return append(outline, node_at(tracer, piece, to));
}

/* The last row is a piece of no width, which holds the value at the end. */
static bool trace_pieces(const Tracer *tracer, const Spline *spline, double periods, bool with_end)
{
    Piece piece = {spline, 0, spline->degree, periods};
    double shift = shift_of(&piece);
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
    return ((!before || trace_piece(tracer, &(Piece){spline, 0, degree, 0}, -HUGE_VAL,
                                    spline_start(spline))) &&
            trace_pieces(tracer, spline, 0, !after) &&
            (!after || trace_piece(tracer, &(Piece){spline, spline->pieces, degree, 0},
                                   spline_stop(spline), HUGE_VAL))) ||
           FAIL_MEMORY(problem);
}

bool outline_trace(Outline *outline, const Question *question, RoundingRule rule, Problem *problem)
{
    const Track *track = question->track;
    Scale scale = track_scale(track);
    Tracer tracer = {
        outline, rule, {scale_x(scale, question->range.low), scale_x(scale, question->range.high)}};
    *outline = (Outline){.question = question, .values = extent_of(NULL, 0)};
    if (scale.log_y && (question->order + 1) * (track_degree(track) - 1) >= MAX_TERMS)
        return FAIL_USAGE(
            problem,
            "so high a derivative of a fit in logarithms cannot be solved; ask for a lower one");
    /* Room that is not used costs nothing, and spares moving the nodes. */
    outline->nodes = memory_grow(NULL, &outline->capacity, 3 * track->runs[0].pieces, sizeof(Node));
    for (size_t run = 0; run < track->run_count; run++) {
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
    Piece piece;
    int order;
    double level;
} Equation;

static double excess(const void *context, double x, double *slope)
{
    const Equation *equation = context;
    const Piece *piece = &equation->piece;
    *slope = piece_value(piece, x, equation->order + 1) * (piece->spline->scale.log_t ? exp(x) : 1);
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
    double shift = shift_of(&equation.piece);
    return scale_t(spline->scale,
                   shift + root_between(excess, &equation, (Point){a->x - shift, a->value - level},
                                        (Point){b->x - shift, b->value - level}));
}
