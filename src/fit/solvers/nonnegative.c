#include "fit/solvers/nonnegative.h"

#include "fit/pieces.h"
#include "fit/solvers/newton.h"

#include <string.h>

/* Newton's method needs about 20 steps on all but the hardest data. Each Gauss-Seidel sweep
 * gains half a digit. */
enum { NEWTON_STEPS = 40, MAX_SWEEPS = 2000 };

bool histopolant_create(Histopolant *curve, Fit *fit, Data bins)
{
    size_t edges = bins.count + 1;
    *curve =
        (Histopolant){bins, fit_doubles(fit, edges), arena_get(&fit->scratch, edges, sizeof(bool)),
                      NEGLIGIBLE * extent_of(bins.y, bins.count).high};
    if (!curve->value || !curve->pinned)
        return FAIL_MEMORY(&fit->problem);
    for (size_t i = 0; i < edges; i++) {
        double before = bins.y[i - (i > 0)], after = bins.y[i - (i == bins.count)];
        double least = isnan(before) || after < before ? after : before;
        curve->pinned[i] = least <= curve->negligible;
        curve->value[i] = least > curve->negligible ? least : 0;
    }
    return true;
}

static inline bool touches_zero(double a, double b, double mean)
{
    return a + b > 3 * mean && a - sqrt(a) * sqrt(b) + b > 3 * mean;
}

/* h sqrt(c) for the parabolas c x^2 of a bin that touches zero, in an order that cannot
 * underflow. */
static inline double steepness_of(double a, double b, double mean)
{
    return (a / mean * sqrt(a) + b / mean * sqrt(b)) / 3;
}

/* Derivatives of a bin's energy by the value at its left [0] and right [1] edge. */
typedef struct {
    double gradient[2], curvature[2], mixed;
    double size[2]; /* of the gradient's terms */
} Energy;

static inline Energy energy_of(const Histopolant *curve, size_t bin)
{
    double a = curve->value[bin], b = curve->value[bin + 1], mean = curve->bins.y[bin];
    double k = 4 / width_of(&curve->bins, bin);
    if (isnan(mean)) /* a straight line: (a - b)^2 / h */
        return (Energy){
            {k / 2 * (a - b), k / 2 * (b - a)}, {k / 2, k / 2}, -k / 2, {k * (a + b), k * (a + b)}};
    if (!touches_zero(a, b, mean)) { /* (4/h)((a-g)^2 + (a-g)(b-g) + (b-g)^2) */
        double left = a - mean, right = b - mean, size = k * (a + b + 3 * mean);
        return (Energy){
            {k * (2 * left + right), k * (left + 2 * right)}, {2 * k, 2 * k}, k, {size, size}};
    }
    /* 4 (a^1.5 + b^1.5)^2 / (9 h g) */
    double root_a = sqrt(a), root_b = sqrt(b), rise = k * steepness_of(a, b, mean);
    k /= 2;
    return (Energy){{rise * root_a, rise * root_b},
                    {k * (a / mean) + rise / (2 * root_a), k * (b / mean) + rise / (2 * root_b)},
                    k * (root_a * root_b / mean),
                    {rise * root_a, rise * root_b}};
}

static inline bool is_settled(double gradient, double size)
{
    return fabs(gradient) <= NEWTON_TOLERANCE * size && isfinite(size);
}

/* The energy's curvature can be infinite at 0, so a value there sits a step out; `advance` lifts
 * it if it must. */
static inline bool moves(const Histopolant *curve, size_t i)
{
    return !curve->pinned[i] && curve->value[i] > 0;
}

static void assemble(const void *context, const Equations *equations, size_t first, size_t last)
{
    static const Energy none = {.mixed = 0};
    const Histopolant *curve = context;
    size_t bins = curve->bins.count;
    Energy before = first > 0 ? energy_of(curve, first - 1) : none;
    for (size_t i = first; i < last; i++) {
        Energy after = i < bins ? energy_of(curve, i) : none;
        double gradient = before.gradient[1] + after.gradient[0];
        bool moving = moves(curve, i);
        equations->diagonal[i] = moving ? before.curvature[1] + after.curvature[0] : 1;
        equations->upper[i] = moving && i < bins && moves(curve, i + 1) ? after.mixed : 0;
        equations->residual[i] = moving ? -gradient : 0;
        equations->open[i] =
            !curve->pinned[i] && !is_settled(gradient, before.size[1] + after.size[0]);
        before = after;
    }
}

/* Near 0 the gradient by one value v is root sqrt(v) + linear v - pull. */
typedef struct {
    double root, linear, pull;
} NearZero;

static inline void add_near_zero(NearZero *sum, const Histopolant *curve, size_t bin, double other)
{
    double mean = curve->bins.y[bin], k = 4 / width_of(&curve->bins, bin);
    if (other > 3 * mean) {
        sum->root += k * steepness_of(other, 0, mean);
    } else {
        sum->linear += isnan(mean) ? k / 2 : 2 * k;
        sum->pull += isnan(mean) ? k / 2 * other : k * (3 * mean - other);
    }
}

/* No value falls below a tenth of itself in one step. One that nothing pulls up is best at 0
 * exactly, and one at 0 that is pulled goes to where the pull is balanced. */
static void advance(const void *context, const double *step, size_t first, size_t last)
{
    const Histopolant *curve = context;
    double *value = curve->value;
    for (size_t i = first; i < last; i++)
        if (isfinite(step[i]))
            value[i] = larger(value[i] + step[i], value[i] / 10);
    for (size_t i = first; i < last; i++) {
        if (curve->pinned[i])
            continue;
        NearZero near = {0, 0, 0};
        if (i > 0)
            add_near_zero(&near, curve, i - 1, value[i - 1]);
        if (i < curve->bins.count)
            add_near_zero(&near, curve, i, value[i + 1]);
        if (near.pull <= 0) {
            value[i] = 0;
        } else if (value[i] == 0) {
            double root = 2 * near.pull /
                          (near.root + hypot(near.root, 2 * sqrt(near.linear) * sqrt(near.pull)));
            value[i] = root * root;
        }
    }
}

/* Takes a limited number of steps, in memory that is released afterwards. */
static bool take_newton_steps(const Histopolant *curve, Fit *fit, bool *converged)
{
    NewtonSystem system = {curve->bins.count + 1, curve->value, curve, assemble, advance,
                           NEWTON_STEPS};
    Fit trial = {.data = curve->bins,
                 .settings = {.jobs = fit->settings.jobs, .max_iterations = NEWTON_STEPS}};
    *converged = newton_solve(&system, &trial);
    arena_free(&trial.scratch);
    fit->summary.iterations = trial.summary.iterations;
    return *converged || trial.summary.iterations == NEWTON_STEPS || FAIL_MEMORY(&fit->problem);
}

/* Gauss-Seidel minimises over one block of edges at a time. Across a bin with a mean, an edge
 * passes on little more than half of a change. A missing bin may pass on all of it, so its two
 * edges form one block. In a periodic fit edge `bins.count` is a copy of edge 0. */
typedef struct {
    const Histopolant *curve;
    bool periodic;
    double ceiling; /* no value of the minimum is higher */
} Relaxation;

typedef struct {
    size_t edge;
    size_t partner;   /* at the other end of the straight line over a missing bin */
    double stiffness; /* 2 / that line's width, or 0 if there is none */
} EdgeBlock;

#define NO_BIN SIZE_MAX

/* The bin before (side 0) or after (side 1) an edge. */
static size_t bin_beside(const Relaxation *relaxation, size_t edge, int side)
{
    size_t count = relaxation->curve->bins.count;
    if (edge == (side ? count : 0))
        return !relaxation->periodic ? NO_BIN : side ? 0 : count - 1;
    return side ? edge : edge - 1;
}

static bool is_missing(const Relaxation *relaxation, size_t bin)
{
    return bin != NO_BIN && isnan(relaxation->curve->bins.y[bin]);
}

static EdgeBlock block_at(const Relaxation *relaxation, size_t edge)
{
    int side = is_missing(relaxation, bin_beside(relaxation, edge, 1));
    EdgeBlock block = {edge, edge, 0};
    double width = 0;
    for (size_t bin; is_missing(relaxation, bin = bin_beside(relaxation, block.partner, side));) {
        width += width_of(&relaxation->curve->bins, bin);
        block.partner = bin + (size_t)side;
        block.stiffness = 2 / width;
    }
    return block;
}

static double gradient_at(const Relaxation *relaxation, EdgeBlock block, double *size)
{
    const double *value = relaxation->curve->value;
    double gradient = block.stiffness * (value[block.edge] - value[block.partner]);
    *size = block.stiffness * (value[block.edge] + value[block.partner]);
    for (int side = 0; side < 2; side++) {
        size_t bin = bin_beside(relaxation, block.edge, side);
        if (bin != NO_BIN && !is_missing(relaxation, bin)) {
            Energy energy = energy_of(relaxation->curve, bin);
            gradient += energy.gradient[!side];
            *size += energy.size[!side];
        }
    }
    return gradient;
}

/* Each of these sets an edge's value, and tells whether the energy falls toward higher ones. */
typedef bool Probe(const Relaxation *relaxation, EdgeBlock block, double value);

static bool probe_edge(const Relaxation *relaxation, EdgeBlock block, double value)
{
    const Histopolant *curve = relaxation->curve;
    curve->value[block.edge] = value;
    if (relaxation->periodic && block.edge % curve->bins.count == 0)
        curve->value[0] = curve->value[curve->bins.count] = value;
    double size;
    return gradient_at(relaxation, block, &size) < 0;
}

/* Bisecting the bit pattern, which orders as the value does, finds the minimum at any magnitude
 * in 64 steps. */
static void bisect(const Relaxation *relaxation, EdgeBlock block, Probe *probe)
{
    uint64_t low = 0, high;
    double value = relaxation->ceiling;
    memcpy(&high, &value, sizeof high);
    if (!probe(relaxation, block, 0))
        return;
    for (uint64_t middle = high / 2; middle > low; middle = low + (high - low) / 2) {
        memcpy(&value, &middle, sizeof value);
        *(probe(relaxation, block, value) ? &low : &high) = middle;
    }
    memcpy(&value, &low, sizeof value);
    probe(relaxation, block, value);
}

static bool probe_pair(const Relaxation *relaxation, EdgeBlock block, double value)
{
    probe_edge(relaxation, block, value);
    bisect(relaxation, (EdgeBlock){block.partner, block.edge, block.stiffness}, probe_edge);
    return probe_edge(relaxation, block, value);
}

/* Minimises over an edge's block unless it is settled, and opens the edges beside any change. */
static void relax(const Relaxation *relaxation, size_t edge, bool *open)
{
    const Histopolant *curve = relaxation->curve;
    EdgeBlock block = block_at(relaxation, edge);
    double size, gradient = gradient_at(relaxation, block, &size);
    if (curve->pinned[edge] || is_settled(gradient, size))
        return;
    size_t ends[2] = {edge, block.partner};
    double old[2] = {curve->value[edge], curve->value[block.partner]};
    bool pair = block.stiffness > 0 && !curve->pinned[block.partner];
    bisect(relaxation, block, pair ? probe_pair : probe_edge);
    for (int k = 0; k < 2; k++) {
        double value = curve->value[ends[k]];
        if (fabs(value - old[k]) <= 4 * DBL_EPSILON * value + DBL_MIN)
            continue;
        for (int side = 0; side < 2; side++) {
            size_t bin = bin_beside(relaxation, ends[k], side);
            if (bin != NO_BIN && !is_missing(relaxation, bin))
                open[bin + (size_t)side] = true;
        }
    }
}

/* Starts from the two ends, or from every edge. */
static bool gauss_seidel(const Histopolant *curve, Fit *fit, bool periodic, bool everywhere)
{
    size_t count = curve->bins.count;
    double *value = curve->value;
    bool *open = arena_get(&fit->scratch, count + 1, sizeof(bool));
    if (!open)
        return FAIL_MEMORY(&fit->problem);
    Relaxation relaxation = {curve, periodic, 4 * extent_of(curve->bins.y, count).high};
    for (size_t i = 0; i <= count; i++) {
        open[i] = everywhere || i < 2 || i + 2 > count;
        if (curve->pinned[i])
            relaxation.ceiling = larger(2 * value[i], relaxation.ceiling);
    }
    /* Between two missing bins the seam lies on one straight line, and is no unknown. */
    bool spanned = periodic && isnan(curve->bins.y[0]) && isnan(curve->bins.y[count - 1]);
    for (int sweep = 0; memchr(open, true, count + 1); sweep++) {
        if (sweep == MAX_SWEEPS)
            return FAIL(&fit->problem, "the fit did not converge; look for nearly equal t");
        for (bool *next = open; (next = memchr(next, true, count + 1 - (size_t)(next - open)));) {
            size_t edge = (size_t)(next - open);
            *next = false;
            if (!spanned || edge % count != 0)
                relax(&relaxation, edge, open);
        }
    }
    if (spanned) {
        double before = width_of(&curve->bins, count - 1), after = width_of(&curve->bins, 0);
        value[0] = value[count] = (after * value[count - 1] + before * value[1]) / (before + after);
    }
    return true;
}

/* The distance from t to the next double, or at most twice that. */
static double resolution(const Data *bins, size_t bin)
{
    return DBL_EPSILON * larger(fabs(bins->t[bin]), fabs(bins->t[bin + 1]));
}

/* The higher an edge is above a bin's mean, the sooner S must fall from it. Lowers an edge where t
 * cannot resolve so short a fall; beside the mean that pulled it up, that is a rounding error. */
static void limit_to_resolution(const Histopolant *curve, bool periodic)
{
    const Data *bins = &curve->bins;
    double *value = curve->value;
    for (size_t bin = 0; bin < bins->count; bin++) {
        for (size_t i = bin; i <= bin + 1; i++) {
            double mean = bins->y[bin];
            if (value[i] > 3 * mean && !curve->pinned[i])
                value[i] = smaller(
                    value[i], mean * larger(3, width_of(bins, bin) / (2 * resolution(bins, bin))));
        }
    }
    if (periodic)
        value[0] = value[bins->count] = smaller(value[0], value[bins->count]);
}

bool histopolant_solve(const Histopolant *curve, Fit *fit, bool periodic)
{
    size_t count = curve->bins.count;
    bool converged;
    if (periodic && (curve->pinned[0] || curve->pinned[count])) {
        curve->pinned[0] = curve->pinned[count] = true;
        curve->value[0] = curve->value[count] = 0;
    }
    if (!take_newton_steps(curve, fit, &converged))
        return false;
    if (periodic)
        curve->value[count] = curve->value[0];
    if ((periodic || !converged) && !gauss_seidel(curve, fit, periodic, !converged))
        return false;
    limit_to_resolution(curve, periodic);
    return true;
}

/* The parabola with the values a and b at the ends of an interval, and the given mean. */
static inline Parabola parabola_between(double from, double to, double a, double b, double mean)
{
    double width = to - from, excess = isnan(mean) ? 0 : 3 * ((mean - a) + (mean - b)) / width;
    return (Parabola){from, a, (b - a) / width + excess, -2 * excess / width};
}

/* Where a parabola of that length from `edge` meets zero. The break is rounded toward the edge,
 * so that the parabola stays above zero, but it is neither the edge nor beyond `limit`. */
static double foot_of(double edge, double length, double limit)
{
    double foot = limit > edge ? smaller(edge + length, limit) : larger(edge - length, limit);
    if (fabs(foot - edge) > length)
        foot = nextafter(foot, edge);
    return foot == edge ? nextafter(edge, limit) : foot;
}

size_t histopolant_pieces(const Histopolant *curve, size_t bin, Parabola pieces[MAX_PARABOLAS])
{
    const double *t = curve->bins.t + bin, *value = curve->value + bin;
    double mean = curve->bins.y[bin] <= curve->negligible ? 0 : curve->bins.y[bin];
    if (!touches_zero(value[0], value[1], mean)) {
        pieces[0] = parabola_between(t[0], t[1], value[0], value[1], mean);
        return 1;
    }
    /* A parabola's area is a third of its height times its length. The higher one takes what area
     * the lower one leaves, so the mean is kept however the breaks are rounded. */
    int high = value[1] > value[0], low = !high;
    double width = t[1] - t[0], foot[2] = {t[0], t[1]}, area[2] = {0, 0};
    if (value[low] > 0) {
        double length = width * (sqrt(value[low]) / steepness_of(value[0], value[1], mean));
        foot[low] = foot_of(t[low], length, t[high]);
        area[low] = value[low] * larger(length, fabs(foot[low] - t[low])) / 3;
    }
    area[high] = mean * width - area[low];
    foot[high] = foot_of(t[high], 3 * area[high] / value[high], foot[low]);
    size_t count = 0;
    if (foot[0] > t[0])
        pieces[count++] = parabola_between(t[0], foot[0], value[0], 0, area[0] / (foot[0] - t[0]));
    if (foot[1] > foot[0])
        pieces[count++] = (Parabola){foot[0], 0, 0, 0};
    if (t[1] > foot[1])
        pieces[count++] = parabola_between(foot[1], t[1], 0, value[1], area[1] / (t[1] - foot[1]));
    return count;
}
