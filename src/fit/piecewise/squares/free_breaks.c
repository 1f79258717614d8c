/* The number of pieces climbs a ladder, and each fit starts from the one before. */
#include "fit/piecewise/squares/free_breaks.h"

#include "fit/piecewise/solver/descent.h"
#include "fit/piecewise/solver/squares.h"
#include "fit/piecewise/squares/bins.h"
#include "fit/piecewise/squares/placer.h"
#include "fit/piecewise/unitless.h"

/* Attempts for each break: on the way to a given count, on a count that competes with others, and
 * on the final one. Beside each stands the most work that they may take. */
enum { PASSING_ATTEMPTS = 3, RIVAL_ATTEMPTS = 10, FINAL_ATTEMPTS = 80 };
#define PASSING_WORK 1e7
#define RIVAL_WORK 2e7
#define FINAL_WORK 6e8

/* So many counts in a row may fail to beat the best. A peak needs three more breaks to show. */
enum { PATIENCE = 3 };

/* A break this share of the way from a site to the next is tried on the site. */
#define SNAP 2e-3

/* A break goes where the noise suits it best, so Schwarz's own penalty is too low. On simulated
 * broken lines of 30 to 250 points, it gave a wrong count half as often again as 1.15 or 1.3 times
 * that did. */
#define PENALTY 1.2

/* Residuals below this share of the range of y count as none. */
#define NO_NOISE 1e-6

static size_t next_rung(size_t pieces)
{
    return pieces + (pieces < 10 ? 1 : pieces < 200 ? pieces / 4 : pieces);
}

/* A break counts twice: it adds a coefficient, and its place is fitted. */
static double parameters(const PiecewiseFit *source, size_t pieces)
{
    return (double)(2 * pieces + task_terms(&source->task) - 2) - (double)pin_count(&source->task);
}

typedef struct {
    const PiecewiseFit *source;
    Placer placer;
    Draft *chosen, scored;
    double least_squares; /* that count as more than none */
    double score;         /* of the chosen fit */
} CountChoice;

/* Schwarz's criterion, with the small-sample factor of Hurvich and Tsai. */
static double criterion(const CountChoice *self, double squares, size_t pieces)
{
    double rows = (double)self->source->rows, fitted = parameters(self->source, pieces);
    return rows * log(larger(squares + self->source->scatter, self->least_squares)) +
           PENALTY * fitted * log(rows) * rows / larger(rows - fitted - 1, 0.5);
}

/* Judges the placer's fit on all the sites, and chooses it if it is the best yet. */
static bool compete(CountChoice *self)
{
    const Task *task = &self->source->task;
    Draft *scored = &self->scored;
    placer_improve(&self->placer, RIVAL_ATTEMPTS, RIVAL_WORK);
    scored->norm = HUGE_VAL;
    if (isinf(self->placer.best.norm) || !draft_copy(task, scored, &self->placer.best))
        return false;
    if (self->placer.task.sites.count < task->sites.count && squares_fit(task, scored))
        descend(task, scored, (Descent){.power = 2, .steps = 1});
    double score = criterion(self, scored->norm * scored->norm, scored->pieces);
    if (!(score < self->score))
        return false;
    self->score = score;
    return draft_copy(task, self->chosen, scored);
}

/* Data that swing many times gain nothing from the first few breaks. So the climb goes on while
 * the residuals are well above the noise. */
static void climb(CountChoice *self)
{
    const PiecewiseFit *source = self->source;
    const Task *task = &source->task;
    double noise = noise_squares(&task->sites) * (1.1 + 3 / sqrt((double)task->sites.count));
    size_t failures = 0;
    for (size_t pieces = 1; !task->shop->out_of_memory;) {
        failures = compete(self) ? 0 : failures + 1;
        size_t next = fewer(next_rung(pieces), MOST_CHOSEN_PIECES);
        bool unexplained = self->scored.norm * self->scored.norm > noise &&
                           criterion(self, noise / 2, next) < self->score;
        unexplained = unexplained && !placer_is_hurried(&self->placer);
        bool room = parameters(source, next) <= (double)task->sites.count &&
                    parameters(source, next) < (double)source->rows;
        if (next == pieces || (!room && (isfinite(self->score) || pieces > 8)) ||
            criterion(self, 0, next) >= self->score || (failures > PATIENCE && !unexplained))
            return;
        placer_grow(&self->placer, pieces = next);
    }
}

/* A good fit with a break too many is the best start for one without it. */
static void choose_count(CountChoice *self)
{
    const Sites *sites = &self->source->task.sites;
    for (size_t i = 0; i < sites->count; i++)
        self->least_squares += NO_NOISE * NO_NOISE * sites->weight[i];
    climb(self);
    if (isinf(self->score))
        return;
    placer_resume(&self->placer, self->chosen);
    placer_improve(&self->placer, FINAL_ATTEMPTS / 4, FINAL_WORK / 4);
    compete(self);
    for (size_t failures = 0; self->placer.best.pieces > 1 && failures < 2;) {
        placer_shrink(&self->placer);
        failures = compete(self) ? 0 : failures + 1;
    }
    placer_resume(&self->placer, self->chosen);
}

static bool search(const PiecewiseFit *source, size_t pieces, Draft *draft)
{
    const Task *task = &source->task;
    CountChoice choice = {.source = source, .chosen = draft, .score = HUGE_VAL};
    Placer *placer = &choice.placer;
    placer_start(placer, task);
    if (pieces == 0)
        choose_count(&choice);
    while (placer->best.pieces < pieces && !task->shop->out_of_memory) {
        placer_improve(placer, PASSING_ATTEMPTS, PASSING_WORK);
        placer_grow(placer, fewer(next_rung(placer->best.pieces), pieces));
    }
    placer_improve(placer, FINAL_ATTEMPTS * fewer(placer->best.pieces, 5), FINAL_WORK);
    return isfinite(placer->best.norm) && draft_copy(task, draft, &placer->best);
}

/* Puts each break that is very near a site on it. */
static void snap_breaks(const Sites *sites, const Draft *draft)
{
    for (size_t j = 1, i = 0; j < draft->pieces; j++) {
        double *t = &draft->breaks[j];
        i = locate(sites->t, sites->count - 1, *t, i);
        double share = (*t - sites->t[i]) / (sites->t[i + 1] - sites->t[i]),
               site = sites->t[i + (share > 0.5)];
        if (fabs(share - (share > 0.5)) < SNAP && site > t[-1] && site < t[1])
            *t = site;
    }
}

/* The last descent is on the sites themselves, and to the last digit if they are few. For straight
 * pieces, the sum of squares has a corner wherever a break passes a site. Its minimum is often in
 * such a corner, which a descent only creeps towards. */
static void settle(const Task *task, Draft *draft)
{
    bool few = task->sites.count < 10000 && draft->pieces < 100 && !task_has_shape(task);
    Descent last = {.power = 2, .steps = few ? 100 : 12, .least_gain = few ? 0 : 1e-10};
    descend(task, draft, last);
    Draft snapped = {0};
    if (task->degree > 1 || !draft_copy(task, &snapped, draft))
        return;
    snap_breaks(&task->sites, &snapped);
    last.sticky = true;
    if (!squares_fit(task, &snapped))
        return;
    descend(task, &snapped, last);
    if (snapped.norm <= draft->norm * (1 + 1e-12) + 1e-14)
        draft_swap(draft, &snapped);
}

bool breaks_choose(const PiecewiseFit *source, size_t pieces, Draft *draft)
{
    const Task *task = &source->task;
    UnitlessTask unitless;
    if (!unitless_create(&unitless, task))
        return false;
    PiecewiseFit copy = *source;
    copy.task = unitless.task;
    copy.scatter /= unitless.unit * unitless.unit;
    if (!search(&copy, pieces, draft) || !unitless_restore(&unitless, draft) ||
        !squares_fit(task, draft))
        return false;
    if (draft->pieces > 1)
        settle(task, draft);
    return !task->shop->out_of_memory;
}
