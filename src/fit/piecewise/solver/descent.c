/* Levenberg-Marquardt with variable projection. Moving a break by h adds to the curve, to first
 * order, -h degree J (t - break)^(degree - 1) on its right, where J is the jump of the highest
 * term. So the Gauss-Newton step is a linear fit in which that lower term may jump too, and h is
 * read from the ratio of the two jumps. For degree 1 this is Muggeo's iteration.
 *
 * A higher norm is minimised by Newton's method, whose step is the same fit with other weights and
 * values. */
#include "fit/piecewise/solver/descent.h"

#include "fit/piecewise/solver/squares.h"

/* Breaks stay this share of the distance between the sites around them apart. A best fit often
 * wants two to coincide, and gains next to nothing from the last of the way. */
#define CLOSEST 1e-3

#define FIRST_DAMPING 0.1
#define MOST_DAMPING 1e5
#define STUCK 1e24 /* the factor on the damping of a break that must not move */

typedef struct {
    const Task *task;
    Draft *draft;
    Descent how;
    double damping;
    double *miss, *trial_miss; /* for each site */
    double *target, *weight;
    double *stiffness, *caution, *last_move; /* for each break */
} Descender;

/* x^(power / 2), or 0 if that is negligible. */
static inline double half_power(double x, int power, double least)
{
    x = x > least ? x : 0;
    for (int p = 2; p < power; p *= 2)
        x *= x;
    return x;
}

static double least_square(int power)
{
    return power > 2 ? exp2(-80.0 / power) : 0;
}

static void measure(const Task *task, Draft *draft, int power, double *miss)
{
    const Sites *sites = &task->sites;
    double worst = 0, sum = 0;
    draft_values(task, draft, sites, miss);
    for (size_t i = 0; i < sites->count; i++) {
        miss[i] = sites->y[i] - miss[i];
        double square = sites->weight[i] * miss[i] * miss[i];
        worst = larger(worst, square);
        sum += square;
    }
    draft->worst = isfinite(sum) ? sqrt(worst) : HUGE_VAL;
    draft->norm = isfinite(sum) ? sqrt(sum) : HUGE_VAL;
    task->shop->work += (double)sites->count * (power == 2 ? 2 : 10);
    if (power == 2 || !isfinite(sum) || worst < DBL_MIN)
        return;
    double least = least_square(power), scale = 1 / worst;
    sum = 0;
    for (size_t i = 0; i < sites->count; i++)
        sum += half_power(sites->weight[i] * miss[i] * miss[i] * scale, power, least);
    draft->norm = draft->worst * pow(sum, 1.0 / power);
}

const double *draft_measure(const Task *task, Draft *draft, int power)
{
    double *miss = shelf_get(task->shop, &task->shop->misses, task->sites.count, sizeof(double));
    if (miss)
        measure(task, draft, power, miss);
    return miss;
}

bool draft_order_breaks(const Task *task, const Draft *draft)
{
    const Sites *sites = &task->sites;
    double *breaks = draft->breaks;
    for (size_t j = 2; j < draft->pieces; j++) {
        double moved = breaks[j];
        size_t at = j;
        for (; at > 1 && breaks[at - 1] > moved; at--)
            breaks[at] = breaks[at - 1];
        breaks[at] = moved;
    }
    for (size_t j = 1, site = 0; j <= draft->pieces; j++) {
        site = site_from(sites, breaks[j - 1], site);
        double before = site > 0 ? sites->t[site - 1] : task->start;
        double after = site < sites->count ? sites->t[site] : task->stop;
        double least = larger(CLOSEST * (after - before), 16 * DBL_EPSILON * fabs(breaks[j - 1]));
        if (j < draft->pieces)
            breaks[j] = larger(breaks[j], breaks[j - 1] + least);
        if (!(breaks[j] - breaks[j - 1] > larger(least / 2, DBL_MIN)))
            return false;
    }
    return true;
}

typedef struct {
    double weight, squares; /* the sums of the norm's own weights, and of those times squares */
} Emphasis;

/* Sets `weight` to the second derivative of the norm by each residual, relative to the worst. */
static Emphasis emphasise(const Descender *self)
{
    const Sites *sites = &self->task->sites;
    int power = self->how.power;
    double worst = self->draft->worst, scale = 1 / (worst * worst), least = least_square(power);
    Emphasis total = {0, 0};
    if (power == 2)
        return (Emphasis){(double)sites->count, self->draft->norm * self->draft->norm};
    for (size_t i = 0; i < sites->count; i++) {
        double square = sites->weight[i] * self->miss[i] * self->miss[i] * scale;
        double raised = half_power(square, power, least);
        total.weight += self->weight[i] = raised / (square + DBL_MIN);
        total.squares += raised;
    }
    total.squares /= scale;
    self->task->shop->work += 12 * (double)sites->count;
    return total;
}

/* The least-squares problem of Newton's step. Sites that the norm ignores get a little weight,
 * which holds the curve where it is. */
static Task newton_task(const Descender *self, Emphasis total)
{
    Task task = *self->task;
    const Sites *sites = &self->task->sites;
    int power = self->how.power;
    if (power == 2)
        return task;
    double hold = (1e-5 + 0.03 * self->damping) * total.weight / (double)sites->count;
    for (size_t i = 0; i < sites->count; i++) {
        double own = self->weight[i], share = own / ((own + hold) * (power - 1));
        self->target[i] = sites->y[i] - self->miss[i] * (1 - share);
        self->weight[i] = sites->weight[i] * (own + hold);
    }
    task.sites.y = self->target;
    task.sites.weight = self->weight;
    task.restraint *= smaller(hold, 1);
    return task;
}

/* How far a break moves for each unit of the jump that the loose fit gives it. */
static double leverage(const Task *task, const Draft *draft, size_t at)
{
    double jump = draft_jump(task, draft, at, task->degree);
    return -jump_length(draft, at) / (task->degree * copysign(larger(fabs(jump), 1e-40), jump));
}

static bool is_stuck(const Descender *self, size_t at)
{
    const Sites *sites = &self->task->sites;
    double t = self->draft->breaks[at];
    return self->how.sticky && sites->t[locate(sites->t, sites->count, t, 0)] == t;
}

/* A break that goes back and forth, as one does about a point where straight pieces meet, is
 * damped more, so that it does not hold up the others. */
static bool move_breaks(const Descender *self, const Task *newton, double squares, Draft *trial)
{
    const Draft *draft = self->draft;
    const double *breaks = draft->breaks;
    Draft *step = &newton->shop->step;
    double cost = self->damping * squares / (self->how.power - 1) / (double)draft->pieces;
    for (size_t j = 1; j < draft->pieces; j++) {
        double share = 2 * leverage(newton, draft, j) / (breaks[j + 1] - breaks[j - 1]);
        self->stiffness[j] = cost * self->caution[j] * share * share;
        if (is_stuck(self, j))
            self->stiffness[j] *= STUCK;
    }
    if (!draft_copy(newton, step, draft) || !squares_fit_loosely(newton, step, self->stiffness))
        return false;
    for (size_t j = 1; j < draft->pieces; j++) {
        double move = leverage(newton, draft, j) * draft_jump(newton, step, j, newton->degree - 1);
        if (is_stuck(self, j))
            continue;
        double caution = self->caution[j];
        self->caution[j] = move * self->last_move[j] < 0 ? 4 * caution : larger(caution / 2, 1);
        self->last_move[j] = sign_of(move);
        double back = j > 1 ? breaks[j] - breaks[j - 2] : breaks[j] - breaks[0];
        double on = breaks[fewer(j + 2, draft->pieces)] - breaks[j];
        trial->breaks[j] += smaller(larger(move, -0.75 * back), 0.75 * on);
    }
    if (self->how.power > 2)
        draft_values(newton, step, &newton->sites, self->target);
    return draft_order_breaks(newton, trial);
}

/* Returns the share by which the norm fell, or -1 if the step failed. */
static double try_step(Descender *self)
{
    const Task *task = self->task;
    Draft *draft = self->draft, *trial = &task->shop->trial;
    Emphasis total = emphasise(self);
    Task newton = newton_task(self, total);
    bool moves = !self->how.fixed && draft->pieces > 1;
    if (!draft_copy(task, trial, draft) ||
        (moves && !move_breaks(self, &newton, total.squares, trial)) ||
        !squares_fit(&newton, trial))
        return -1;
    measure(task, trial, self->how.power, self->trial_miss);
    double gain = 1 - trial->norm / draft->norm, *kept = self->miss;
    double least = self->how.least_gain > 0 ? 0 : -16 * DBL_EPSILON;
    if (!(gain > least) && !(trial->worst <= self->how.enough))
        return gain > -self->how.least_gain / 16 ? 0 : -1;
    self->miss = self->trial_miss;
    self->trial_miss = kept;
    return draft_copy(task, draft, trial) ? larger(gain, 0) : -1;
}

static bool descender_create(Descender *self)
{
    Workshop *shop = self->task->shop;
    size_t count = self->task->sites.count, breaks = self->draft->pieces;
    size_t arrays = self->how.power > 2 ? 4 : 2;
    self->miss = shelf_get(shop, &shop->misses, arrays * count, sizeof(double));
    self->stiffness = shelf_get(shop, &shop->knobs, 3 * breaks, sizeof(double));
    if (!self->miss || !self->stiffness)
        return false;
    self->trial_miss = self->miss + count;
    self->target = self->miss + (arrays - 2) * count; /* least squares uses neither */
    self->weight = self->target + count;
    self->caution = self->stiffness + breaks;
    self->last_move = self->caution + breaks;
    for (size_t j = 0; j < breaks; j++) {
        self->caution[j] = 1;
        self->last_move[j] = 0;
    }
    return true;
}

double descend(const Task *task, Draft *draft, Descent how)
{
    Descender self = {.task = task, .draft = draft, .how = how, .damping = FIRST_DAMPING};
    if (!descender_create(&self))
        return HUGE_VAL;
    measure(task, draft, how.power, self.miss);
    if (isinf(draft->worst))
        return HUGE_VAL;
    for (int step = 0, slow = 0; step < how.steps && slow < 2; step++) {
        if (draft->worst <= larger(how.enough, 1e-150) || self.damping > MOST_DAMPING)
            break;
        double gain = try_step(&self);
        self.damping = gain < 0 ? self.damping * 8 : larger(self.damping / 4, 1e-6);
        double needed = how.to_beat > 0 ? (1 - how.to_beat / draft->norm) / 30 : 0;
        if (gain >= 0)
            slow = gain < larger(how.least_gain, needed) ? slow + 1 : 0;
    }
    if (draft->worst <= 1e-150)
        return 0;
    Emphasis total = emphasise(&self);
    return sqrt(total.squares / total.weight);
}
