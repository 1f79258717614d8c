#include "fit/solvers/nonnegative.h"

#include "fit/pieces.h"
#include "fit/solvers/newton.h"

#include <string.h>

bool profile_create(Profile *profile, Fit *fit, Data bins)
{
    size_t edges = bins.count + 1;
    *profile =
        (Profile){bins, fit_doubles(fit, edges), arena_get(&fit->scratch, edges, sizeof(bool))};
    if (!profile->value || !profile->pinned)
        return FAIL_MEMORY(&fit->problem);
    for (size_t i = 0; i < edges; i++) {
        double before = bins.y[i - (i > 0)], after = bins.y[i - (i == bins.count)];
        double least = isnan(before) || after < before ? after : before;
        profile->pinned[i] = least == 0;
        profile->value[i] = isnan(least) ? 0 : least;
    }
    return true;
}

static inline bool touches_zero(double a, double b, double mean)
{
    return a + b > 3 * mean && a - sqrt(a * b) + b > 3 * mean;
}

/* Derivatives of a bin's energy by the value at its left [0] and right [1] edge. */
typedef struct {
    double gradient[2], curvature[2], mixed;
    double size[2]; /* of the gradient's terms */
} Energy;

static inline Energy energy_of(const Profile *profile, size_t bin)
{
    double a = profile->value[bin], b = profile->value[bin + 1], mean = profile->bins.y[bin];
    double k = 4 / width_of(&profile->bins, bin);
    if (isnan(mean)) /* a straight line: (a - b)^2 / h */
        return (Energy){
            {k / 2 * (a - b), k / 2 * (b - a)}, {k / 2, k / 2}, -k / 2, {k * (a + b), k * (a + b)}};
    if (!touches_zero(a, b, mean)) { /* (4/h)((a-g)^2 + (a-g)(b-g) + (b-g)^2) */
        double left = a - mean, right = b - mean, size = k * (a + b + 3 * mean);
        return (Energy){
            {k * (2 * left + right), k * (left + 2 * right)}, {2 * k, 2 * k}, k, {size, size}};
    }
    /* 4 (a^1.5 + b^1.5)^2 / (9 h g) */
    double root_a = sqrt(a), root_b = sqrt(b), sum = a * root_a + b * root_b;
    k /= 3 * mean;
    return (Energy){{k * sum * root_a, k * sum * root_b},
                    {k * (1.5 * a + 0.5 * sum / root_a), k * (1.5 * b + 0.5 * sum / root_b)},
                    1.5 * k * root_a * root_b,
                    {k * sum * root_a, k * sum * root_b}};
}

/* The energy's curvature can be infinite at 0, so a value there sits a step out; `advance` lifts
 * it if it must. */
static inline bool moves(const Profile *profile, size_t i)
{
    return !profile->pinned[i] && profile->value[i] > 0;
}

static void assemble(const void *context, const Equations *equations, size_t first, size_t last)
{
    static const Energy none = {.mixed = 0};
    const Profile *profile = context;
    size_t bins = profile->bins.count;
    Energy before = first > 0 ? energy_of(profile, first - 1) : none;
    for (size_t i = first; i < last; i++) {
        Energy after = i < bins ? energy_of(profile, i) : none;
        double gradient = before.gradient[1] + after.gradient[0];
        bool moving = moves(profile, i);
        equations->diagonal[i] = moving ? before.curvature[1] + after.curvature[0] : 1;
        equations->upper[i] = moving && i < bins && moves(profile, i + 1) ? after.mixed : 0;
        equations->residual[i] = moving ? -gradient : 0;
        equations->open[i] =
            !profile->pinned[i] &&
            !(fabs(gradient) <= NEWTON_TOLERANCE * (before.size[1] + after.size[0]));
        before = after;
    }
}

/* Near 0 the gradient by one value v is root sqrt(v) + linear v - pull. */
typedef struct {
    double root, linear, pull;
} NearZero;

static inline void add_near_zero(NearZero *sum, const Profile *profile, size_t bin, double other)
{
    double mean = profile->bins.y[bin], k = 4 / width_of(&profile->bins, bin);
    if (other > 3 * mean) {
        sum->root += k * other * sqrt(other) / (3 * mean);
    } else {
        sum->linear += isnan(mean) ? k / 2 : 2 * k;
        sum->pull += isnan(mean) ? k / 2 * other : k * (3 * mean - other);
    }
}

/* Two values with a missing bin between them pull each other, and yet both are best at 0 if the
 * bins beyond them do not. So a neighbour that nothing else holds up counts as 0 already. */
static double neighbour(const Profile *profile, size_t i, size_t other, size_t first, size_t last)
{
    const double *mean = profile->bins.y;
    size_t beyond = other > i ? other : other - 1, far = 2 * other - i;
    if (!isnan(mean[fewer(i, other)]) || other < first || other >= last || profile->pinned[other])
        return profile->value[other];
    return beyond < profile->bins.count && profile->value[far] < 3 * mean[beyond]
               ? profile->value[other]
               : 0;
}

/* No value falls below a tenth of itself in one step. One that nothing pulls up is best at 0
 * exactly, and one at 0 that is pulled goes to where the pull is balanced. */
static void advance(const void *context, const double *step, size_t first, size_t last)
{
    const Profile *profile = context;
    double *value = profile->value;
    for (size_t i = first; i < last; i++)
        value[i] = larger(value[i] + step[i], value[i] / 10);
    for (size_t i = first; i < last; i++) {
        if (profile->pinned[i])
            continue;
        NearZero near = {0, 0, 0};
        if (i > 0)
            add_near_zero(&near, profile, i - 1, neighbour(profile, i, i - 1, first, last));
        if (i < profile->bins.count)
            add_near_zero(&near, profile, i, neighbour(profile, i, i + 1, first, last));
        if (near.pull <= 0) {
            value[i] = 0;
        } else if (value[i] == 0) {
            double root = 2 * near.pull /
                          (near.root + sqrt(near.root * near.root + 4 * near.linear * near.pull));
            value[i] = root * root;
        }
    }
}

/* Solves in scratch memory of its own, which a periodic fit would otherwise pile up. */
static bool solve(const Profile *profile, Fit *fit)
{
    NewtonSystem system = {profile->bins.count + 1, profile->value, profile, assemble, advance,
                           NEWTON_FULL_STEPS};
    Arena kept = fit->scratch;
    fit->scratch = (Arena){0};
    bool solved = newton_solve(&system, fit);
    arena_free(&fit->scratch);
    fit->scratch = kept;
    return solved;
}

/* The least energy is convex in the value at the seam too. Bisecting its bit pattern, which
 * orders as the value does, finds it at any magnitude in 64 steps. */
static bool solve_periodic(const Profile *profile, Fit *fit)
{
    size_t bins = profile->bins.count;
    double seam =
        profile->pinned[0] || profile->pinned[bins] ? 0 : 4 * extent_of(profile->bins.y, bins).high;
    double negligible = 1e-60 * seam; /* below this its neighbours would underflow */
    uint64_t low, high, middle = 0;
    memcpy(&low, &negligible, sizeof low);
    memcpy(&high, &seam, sizeof high);
    profile->pinned[0] = profile->pinned[bins] = true;
    do {
        memcpy(&seam, &middle, sizeof seam);
        profile->value[0] = profile->value[bins] = seam;
        if (!solve(profile, fit))
            return false;
        if (!(energy_of(profile, 0).gradient[0] + energy_of(profile, bins - 1).gradient[1] < 0))
            high = middle;
        else if (middle > low)
            low = middle;
        middle = low + (high - low) / 2;
    } while (high > low + 1);
    return true;
}

bool profile_solve(const Profile *profile, Fit *fit, bool periodic)
{
    return periodic ? solve_periodic(profile, fit) : solve(profile, fit);
}

/* from + distance, rounded toward `from`. */
static double short_of(double from, double distance)
{
    double sum = from + distance;
    return fabs(sum - from) > fabs(distance) ? nextafter(sum, from) : sum;
}

size_t profile_parts(const Profile *profile, size_t bin, Part parts[MAX_PARTS])
{
    double a = profile->value[bin], b = profile->value[bin + 1], mean = profile->bins.y[bin];
    double from = profile->bins.t[bin], to = profile->bins.t[bin + 1], width = to - from;
    if (!touches_zero(a, b, mean)) {
        double excess = isnan(mean) ? 0 : 3 * ((mean - a) + (mean - b)) / width;
        parts[0] = (Part){from, a, (b - a) / width + excess, -2 * excess / width};
        return 1;
    }
    /* Both parabolas are (steepness x distance)^2. Each break is rounded away from its vertex,
     * which costs the mean only the cube of that rounding. */
    double root_a = sqrt(a), root_b = sqrt(b);
    double steepness = (a * root_a + b * root_b) / (3 * width * mean), c = steepness * steepness;
    double lands = smaller(short_of(from, root_a / steepness), to);
    double leaves = larger(short_of(to, -root_b / steepness), lands);
    double late = larger(root_b / steepness - (to - leaves), 0);
    size_t count = 0;
    if (lands > from)
        parts[count++] = (Part){from, a, -2 * root_a * steepness, 2 * c};
    if (leaves > lands)
        parts[count++] = (Part){lands, 0, 0, 0};
    if (to > leaves)
        parts[count++] = (Part){leaves, c * late * late, 2 * c * late, 2 * c};
    return count;
}
