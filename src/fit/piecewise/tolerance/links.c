/* Imai and Iri's greedy method, for a corridor that binds at the sites alone, so that a corner may
 * lie anywhere between two of them. The time is linear.
 *
 * Of the lines that pass the sites so far, the steepest rests on a low and then a high, and the
 * least steep on a high and then a low; two convex hulls keep track of them (O'Rourke). When even
 * the steepest passes under a site, it becomes a link, since no other leaves the next link more
 * room. The next link must cross it. That is so exactly if it passes under the highs so far, so it
 * inherits their hull, and no low. The same holds upside down.
 *
 * In a corridor that is narrowed to a shape, such links have that shape of their own accord. */
#include "fit/piecewise/tolerance/links.h"

/* The sites that bisection may pass, in all, for a smaller error with as many links. */
#define BISECTION_SITES 3e6

typedef struct {
    double t, y;
} LinkPoint;

typedef struct {
    LinkPoint rest; /* the later of the two points that it rests on */
    double slope;
    bool known;
} Link;

/* Side 0 has the lows and the steepest line. Side 1 is the same with y negated. */
typedef struct {
    LinkPoint *hull;
    size_t front, end;
    Link line;
    double bound;
} Flank;

typedef struct {
    const Corridor *corridor;
    Flank side[2];
    Link last;     /* the latest link that was settled */
    double failed; /* the t of the site that it missed */
    LinkPoint *corners;
    size_t count; /* of corners */
} LinkPath;

static inline double link_at(const Link *link, double t)
{
    return link->rest.y + link->slope * (t - link->rest.t);
}

static Link negated(Link link)
{
    return (Link){{link.rest.t, -link.rest.y}, -link.slope, link.known};
}

/* Whether b is on or under the chord from a to c. */
static inline bool sags(LinkPoint a, LinkPoint b, LinkPoint c)
{
    return (b.y - a.y) * (c.t - a.t) <= (c.y - a.y) * (b.t - a.t);
}

/* Lowers a side's line, if need be, to pass under a point. */
static inline void pass_under(Flank *side, LinkPoint point)
{
    if (side->front == side->end || (side->line.known && link_at(&side->line, point.t) <= point.y))
        return;
    const LinkPoint *hull = side->hull;
    while (side->front + 1 < side->end && !sags(hull[side->front], hull[side->front + 1], point))
        side->front++;
    LinkPoint pivot = hull[side->front];
    side->line = (Link){point, (point.y - pivot.y) / (point.t - pivot.t), true};
}

static inline void add_to_hull(Flank *side, LinkPoint point)
{
    while (side->end > side->front + 1 &&
           sags(side->hull[side->end - 2], side->hull[side->end - 1], point))
        side->end--;
    side->hull[side->end++] = point;
}

/* Adds the corner between the last link and this one. The flatter of the two gives its value, as
 * it suffers less from the rounding of t. */
static void settle(LinkPath *path, Link link, double failed)
{
    const Task *task = &path->corridor->source->task;
    Link last = path->last;
    LinkPoint corner = {task->start, link_at(&link, task->start)};
    if (last.known) {
        double t = path->failed - (link_at(&link, path->failed) - link_at(&last, path->failed)) /
                                      (link.slope - last.slope);
        corner.t = larger(smaller(t, path->failed), last.rest.t);
        corner.y = link_at(fabs(link.slope) < fabs(last.slope) ? &link : &last, corner.t);
    }
    if (!last.known || (corner.t > path->corners[path->count - 1].t && corner.t < task->stop))
        path->corners[path->count++] = corner;
    path->last = link;
    path->failed = failed;
}

/* The line of side k passes under site i. If it leaves the bounds on its way there, the next link
 * must cross it before that. */
static void turn(LinkPath *path, size_t k, size_t i)
{
    const double *t = path->corridor->t;
    Flank *side = &path->side[k];
    Link link = side->line;
    settle(path, k ? negated(link) : link, t[i]);
    side->front = side->end = 0;
    side->line.known = false;
    if (!(link_at(&link, t[i]) < side->bound && link.slope < 0))
        return;
    double leaves = link.rest.t + (side->bound - link.rest.y) / link.slope;
    leaves = larger(leaves, nextafter(t[i - 1], t[i]));
    if (leaves < t[i]) {
        pass_under(&path->side[!k], (LinkPoint){leaves, -side->bound});
        add_to_hull(side, (LinkPoint){leaves, side->bound});
    }
}

/* The last link lies halfway between the two extremes, of those that have the trend. */
static Link last_link(const LinkPath *path)
{
    const Task *task = &path->corridor->source->task;
    Link steep = path->side[0].line, flat = negated(path->side[1].line);
    if (!steep.known || !flat.known)
        return steep.known ? steep : flat;
    double slope = (steep.slope + flat.slope) / 2, share = 0.5;
    if (task->trend * slope < 0 && steep.slope > flat.slope) {
        slope = task->trend * larger(task->trend * (task->trend > 0 ? steep : flat).slope, 0) / 2;
        share = smaller(larger((slope - flat.slope) / (steep.slope - flat.slope), 0), 1);
    }
    double t = path->corridor->t[path->corridor->count - 1];
    return (Link){{t, share * link_at(&steep, t) + (1 - share) * link_at(&flat, t)}, slope, true};
}

/* Returns the number of links, or SIZE_MAX if there would be more than `most`. */
static size_t trace(LinkPath *path, double tolerance, double slack, size_t most)
{
    const Corridor *corridor = path->corridor;
    const Task *task = &corridor->source->task;
    if (corridor_set(corridor, tolerance, slack, true) != NO_POINT)
        return SIZE_MAX;
    Flank *side = path->side;
    side[0] = (Flank){.hull = side[0].hull, .bound = task->bounds.low};
    side[1] = (Flank){.hull = side[1].hull, .bound = -task->bounds.high};
    path->count = 0;
    path->last.known = false;
    for (size_t i = 0; i < corridor->count; i++) {
        double t = corridor->t[i], low = corridor->low[i], high = larger(corridor->high[i], low);
        /* Points in line with the link, as on a bound, must not end it by their rounding. */
        if (side[0].line.known && link_at(&side[0].line, t) < low - 8 * DBL_EPSILON)
            turn(path, 0, i);
        else if (side[1].line.known && link_at(&side[1].line, t) < -high - 8 * DBL_EPSILON)
            turn(path, 1, i);
        if (path->count >= most)
            return SIZE_MAX;
        pass_under(&side[0], (LinkPoint){t, high});
        pass_under(&side[1], (LinkPoint){t, -low});
        add_to_hull(&side[0], (LinkPoint){t, low});
        add_to_hull(&side[1], (LinkPoint){t, -high});
    }
    settle(path, last_link(path), task->stop);
    path->corners[path->count] = (LinkPoint){task->stop, link_at(&path->last, task->stop)};
    return path->count;
}

static bool keep(const LinkPath *path, Draft *draft)
{
    const Task *task = &path->corridor->source->task;
    if (!draft_reset(task, draft, path->count))
        return false;
    for (size_t j = 0; j < path->count; j++) {
        const LinkPoint *corner = path->corners + j;
        draft->breaks[j] = corner->t;
        draft->terms[2 * j] = (corner[1].y + corner[0].y) / 2;
        draft->terms[2 * j + 1] = (corner[1].y - corner[0].y) / 2;
    }
    return true;
}

/* A smaller error must not be bought with a flat link, which could not be read backwards. */
static bool keeps_rising(const LinkPath *path, double least)
{
    const PiecewiseFit *source = path->corridor->source;
    for (size_t j = 0; source->task.trend && j < path->count; j++)
        if (fabs(path->corners[j + 1].y - path->corners[j].y) * source->unit < least)
            return false;
    return true;
}

/* The first pass allows for rounding, so that data in steps of 0.1 tie with a tolerance of 0.05. */
bool links_fit(const Corridor *corridor, double tolerance, Draft *draft)
{
    Workshop *shop = corridor->source->task.shop;
    size_t room = corridor->count + 2;
    LinkPoint *vertices = shelf_get(shop, &(Shelf){0}, 3 * room, sizeof(LinkPoint));
    if (!vertices)
        return false;
    LinkPath path = {.corridor = corridor,
                     .side = {{.hull = vertices}, {.hull = vertices + room}},
                     .corners = vertices + 2 * room};
    trace(&path, tolerance, corridor_rounding(corridor), SIZE_MAX);
    if (!keep(&path, draft))
        return false;
    int passes =
        (int)smaller(larger(BISECTION_SITES / (double)corridor->count, 2), DBL_MANT_DIG + 8);
    double low = 0, high = tolerance;
    for (int pass = 0; pass < passes; pass++) {
        /* The first try only gets clear of the tolerance itself. */
        double middle = pass == 0 ? high * (1 - 1e-7) : (low + high) / 2;
        bool enough = trace(&path, middle, 0, draft->pieces) != SIZE_MAX &&
                      (pass == 0 || keeps_rising(&path, (tolerance - middle) / 4));
        *(enough ? &high : &low) = middle;
        if (enough && !keep(&path, draft))
            return false;
    }
    return true;
}
