#include "fit/denoise/solver/mesh.h"

#include "base/parallel.h"

/* As a share of the whole. Points that are closer are as good as replicates. */
#define NARROWEST 1e-13

/* The weight of a prescribed end, over that of all the points. */
#define END_WEIGHT 1e14

static bool has_room(const Points *points, double left, double knot, double right)
{
    return smaller(knot - left, right - knot) > NARROWEST * points_span(points);
}

static bool begin(Mesh *mesh, const Points *points, size_t most)
{
    *mesh = (Mesh){.points = points};
    mesh->knots = arena_doubles(&mesh->arena, most + 1);
    mesh->pieces = arena_get(&mesh->arena, most, sizeof(Piece));
    if (!mesh->knots || !mesh->pieces)
        return false;
    mesh->knots[0] = points->start;
    return true;
}

static void append(Mesh *mesh, double knot, size_t parent)
{
    mesh->pieces[mesh->count++] = (Piece){.parts = 1, .parent = parent};
    mesh->knots[mesh->count] = knot;
}

static size_t first_beyond(const Points *points, size_t low, double knot)
{
    size_t step = 1;
    while (low + step < points->count && points->t[low + step] <= knot) {
        low += step;
        step *= 2;
    }
    if (low == points->count || points->t[low] > knot)
        return low;
    return low + 1 + locate(points->t + low, fewer(step, points->count - low), knot, 0);
}

static bool finish(Mesh *mesh)
{
    size_t count = mesh->count, first = 0;
    for (size_t j = 0; j < count; j++) {
        Piece *piece = &mesh->pieces[j];
        piece->width = (mesh->knots[j + 1] - mesh->knots[j]) / points_span(mesh->points);
        piece->first = first;
        piece->end = first = first_beyond(mesh->points, first, mesh->knots[j + 1]);
    }
    mesh->bends = arena_get(&mesh->arena, count + 1, sizeof(BendTerm));
    mesh->equations = arena_get(&mesh->arena, count, sizeof(Triangle));
    mesh->gains = arena_get(&mesh->arena, count, sizeof(Gain));
    mesh->cubics = arena_get(&mesh->arena, count, sizeof(Cubic));
    mesh->df = arena_doubles(&mesh->arena, count);
    mesh->roughness = arena_doubles(&mesh->arena, count);
    mesh->seams = arena_get(&mesh->arena, mesh->points->periodic ? count : 0, sizeof *mesh->seams);
    return mesh->bends && mesh->equations && mesh->gains && mesh->cubics && mesh->df &&
           mesh->roughness && mesh->seams;
}

bool mesh_create(Mesh *mesh, const Points *points, size_t pieces)
{
    if (!begin(mesh, points, fewer(points->sites, 3 * pieces) + 2))
        return false;
    /* Where the points are sparse, a piece ends before it has its share of them. */
    double widest = 2 * points_span(points) / (double)pieces;
    size_t share = points->sites <= pieces ? 1 : (points->sites + pieces - 1) / pieces, taken = 0;
    for (size_t i = 0; i < points->count;) {
        double t = points->t[i], left = mesh->knots[mesh->count];
        i = site_end(points, i);
        double next = i < points->count ? points->t[i] : points->stop;
        taken += t > left;
        if ((taken >= share || next - left > widest) && has_room(points, left, t, points->stop)) {
            append(mesh, t, 0);
            taken = 0;
        }
    }
    append(mesh, points->stop, 0);
    return finish(mesh);
}

/* The k-th cut of a piece. A cut at points falls back on the last t before the right knot. */
static double cut_at(const Mesh *mesh, size_t j, size_t k, size_t parts, bool anywhere)
{
    const Piece *piece = &mesh->pieces[j];
    const double *t = mesh->points->t;
    double left = mesh->knots[j], right = mesh->knots[j + 1];
    if (anywhere)
        return left + (right - left) * ((double)k / (double)parts);
    if (piece->first == piece->end)
        return left;
    size_t i = piece->first + ((piece->end - piece->first) * k - 1) / parts;
    while (i > piece->first && t[i] == right)
        i--;
    while (i + 1 < piece->end && t[i] == left)
        i++;
    return t[i];
}

bool mesh_can_split(const Mesh *mesh, size_t piece)
{
    return has_room(mesh->points, mesh->knots[piece], cut_at(mesh, piece, 1, 2, false),
                    mesh->knots[piece + 1]);
}

bool mesh_split(Mesh *mesh, bool anywhere)
{
    Mesh old = *mesh;
    size_t most = 0;
    for (size_t j = 0; j < old.count; j++)
        most += old.pieces[j].parts;
    bool begun = begin(mesh, old.points, most);
    for (size_t j = 0; begun && j < old.count; j++) {
        const Piece *piece = &old.pieces[j];
        for (size_t k = 1; k < piece->parts; k++) {
            double knot = cut_at(&old, j, k, piece->parts, anywhere);
            if (has_room(old.points, mesh->knots[mesh->count], knot, old.knots[j + 1]))
                append(mesh, knot, j);
        }
        append(mesh, old.knots[j + 1], j);
    }
    mesh_free(&old);
    return begun && finish(mesh);
}

void mesh_free(Mesh *mesh)
{
    arena_free(&mesh->arena);
}

static void for_pieces(const Mesh *mesh, RangeWork *work)
{
    size_t grain = POINTS_PER_JOB * mesh->count / mesh->points->count + 1;
    Mesh shared = *mesh;
    parallel_for(mesh->points->jobs, mesh->count, grain, work, &shared);
}

/* Whether the noise of point i, in piece j, is whitened by that of the point before. Both must lie
 * on the one cubic, as they do unless a knot was put into a gap between them. */
static bool is_linked(const Mesh *mesh, size_t j, size_t i)
{
    const Points *points = mesh->points;
    return points->correlation > 0 && has_predecessor(points, i) &&
           points->t[i - 1] >= mesh->knots[j] &&
           factor_at(points->robustness, i) >= OUTLIER_WEIGHT &&
           factor_at(points->robustness, i - 1) >= OUTLIER_WEIGHT;
}

/* Such a point gives half its weight to either end. The periodic fit is the same, but the open one
 * that it is made from stays near it. */
static bool is_on_seam(const Points *points, size_t i)
{
    return points->periodic && i < points->count && points->t[i] == points->start;
}

/* Correlated points are whitened by the transformation of Prais and Winsten. */
static bool gather_pieces(void *context, size_t first, size_t last)
{
    const Mesh *mesh = context;
    const Points *points = mesh->points;
    double scale = 1 / points_span(points), rho = points->correlation;
    for (size_t j = first; j < last; j++) {
        Piece *piece = &mesh->pieces[j];
        Triangle triangle = {0};
        double total = 0;
        for (size_t i = piece->first; i < piece->end; i++) {
            double x = (points->t[i] - mesh->knots[j]) * scale, weight = weight_at(points, i);
            double equation[] = {1, x, x * x, x * x * x, points->y[i]};
            total += weight;
            if (is_linked(mesh, j, i)) {
                double term = rho * sqrt(weight_at(points, i - 1) / weight);
                equation[RIGHT_SIDE] -= term * points->y[i - 1];
                for (int k = 0; k < 4; k++) {
                    equation[k] -= term;
                    term *= (points->t[i - 1] - mesh->knots[j]) * scale;
                }
                weight /= 1 - rho * rho;
            }
            triangle_add(&triangle, equation, is_on_seam(points, i) ? weight / 2 : weight, 0);
        }
        mesh->equations[j] = triangle;
        piece->weight = total * (1 - rho) / (1 + rho);
    }
    return true;
}

size_t mesh_hold_ends(const Mesh *mesh, double weight)
{
    size_t count = 0;
    for (int side = 0; side < 2; side++) {
        const End *end = &mesh->points->end[side];
        size_t j = side ? mesh->count - 1 : 0;
        for (int k = 0; k < 2; k++) {
            if (!(end->given & (1U << k)))
                continue;
            double equation[] = {k == 0, k == 1, 0, 0, end->derivative[k]};
            shift_combination(equation, side * mesh->pieces[j].width);
            triangle_add(&mesh->equations[j], equation, weight * mesh->weight, 0);
            count++;
        }
    }
    return count;
}

/* Sets `line_squares`, and returns the log determinant. */
static double fit_line(Mesh *mesh)
{
    Triangle line = {0};
    double slope = !mesh->points->periodic, x = 0;
    for (size_t j = 0; j < mesh->count; j++) {
        const Triangle *piece = &mesh->equations[j];
        const double(*row)[UNKNOWNS + 1] = piece->row;
        triangle_add(&line, (double[]){0, 0, 1, slope * (x + row[0][1]), row[0][RIGHT_SIDE]},
                     row[0][0], 2);
        triangle_add(&line, (double[]){0, 0, 0, slope, row[1][RIGHT_SIDE]}, row[1][1], 3);
        x += mesh->pieces[j].width;
        line.residual += piece->residual;
        for (int k = 2; k < UNKNOWNS; k++)
            line.residual += row[k][k] * row[k][RIGHT_SIDE] * row[k][RIGHT_SIDE];
    }
    mesh->line_squares = line.residual;
    return log(line.row[2][2]) + (line.row[3][3] > 0 ? log(line.row[3][3]) : 0);
}

void mesh_gather(Mesh *mesh)
{
    const Points *points = mesh->points;
    bool plain = !points_are_modelled(points) && !points->robustness;
    if (plain && mesh->plain)
        return;
    mesh->plain = plain;
    for_pieces(mesh, gather_pieces);
    size_t links = 0, last = mesh->count - 1;
    for (size_t i = 0; is_on_seam(points, i); i++) {
        double equation[] = {1, 0, 0, 0, points->y[i]};
        shift_combination(equation, mesh->pieces[last].width);
        triangle_add(&mesh->equations[last], equation, weight_at(points, i) / 2, 0);
    }
    mesh->weight = 0;
    mesh->observations = (double)points->count;
    for (size_t j = 0; j < mesh->count; j++) {
        const Piece *piece = &mesh->pieces[j];
        mesh->weight += piece->weight;
        for (size_t i = piece->first; points->correlation > 0 && i < piece->end; i++)
            links += is_linked(mesh, j, i);
    }
    for (size_t i = 0; points->robustness && i < points->count; i++)
        mesh->observations -= 1 - points->robustness[i];
    mesh->observations /= points->redundancy;
    mesh->log_determinant = fit_line(mesh) + points->log_variances +
                            (double)links * log1p(-points->correlation * points->correlation);
    mesh->observations += (double)mesh_hold_ends(mesh, END_WEIGHT);
}

/* A point of full weight draws the fit towards itself, which shrinks its residual; the residual of
 * an outlier holds the fit's error as well as its own. */
static bool find_residuals(void *context, size_t first, size_t last)
{
    const Mesh *mesh = context;
    const Points *points = mesh->points;
    double scale = 1 / points_span(points);
    for (size_t j = first; j < last; j++) {
        const Cubic cubic = mesh->cubics[j];
        for (size_t i = mesh->pieces[j].first; i < mesh->pieces[j].end; i++) {
            double x = (points->t[i] - mesh->knots[j]) * scale, row[] = {1, x, x * x, x * x * x};
            double precision = factor_at(points->precision, i),
                   robustness = factor_at(points->robustness, i);
            double leverage = precision * cubic_variance(&cubic, row);
            double variance =
                larger((1 - robustness * leverage) * (1 + (1 - robustness) * leverage), 1e-6);
            points->residual[i] =
                (points->y[i] - dot(row, cubic.mean)) * sqrt(precision / variance);
        }
    }
    return true;
}

void mesh_residuals(const Mesh *mesh)
{
    for_pieces(mesh, find_residuals);
}
