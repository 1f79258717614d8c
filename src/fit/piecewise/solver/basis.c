#include "fit/piecewise/solver/basis.h"

/* The Cox-de Boor recurrence on polynomials. Knots are in s, from their distances to the piece's
 * own ends, so that a narrow piece far from t = 0 keeps its digits. */
ALWAYS_INLINE void piece_of_degree(size_t degree, const PieceBasis *basis, size_t piece)
{
    const Draft *draft = basis->draft;
    const double *at = draft->breaks + piece;
    double before[MAX_DEGREE], after[MAX_DEGREE], scale = 2 / (at[1] - at[0]);
    for (size_t i = 0; i < degree; i++) {
        size_t away = basis->repeats == 2 ? i / 2 : i;
        before[i] = 1 + (at[0] - *(at - fewer(away, piece))) * scale;
        after[i] = 1 + (at[fewer(1 + away, draft->pieces - piece)] - at[1]) * scale;
    }
    size_t terms = degree + 1;
    double *spline = basis->terms + piece * terms * terms;
    spline[0] = 1;
#pragma GCC unroll 3
    for (size_t d = 1; d <= degree; d++) {
        double carried[MAX_TERMS] = {0};
#pragma GCC unroll 3
        for (size_t j = 0; j < d; j++) {
            double left = before[d - 1 - j], inverse = 1 / (left + after[j]), lower = 0;
#pragma GCC unroll 4
            for (size_t k = 0; k <= d; k++) {
                double share = k < d ? spline[j * terms + k] * inverse : 0;
                spline[j * terms + k] = carried[k] + (after[j] * share - lower);
                carried[k] = left * share + lower;
                lower = share;
            }
        }
        for (size_t k = 0; k <= d; k++)
            spline[d * terms + k] = carried[k];
    }
}

bool basis_create(PieceBasis *basis, const Task *task, const Draft *draft, size_t repeats)
{
    size_t terms = task_terms(task);
    *basis = (PieceBasis){
        task, draft, repeats, repeats * (draft->pieces - 1) + terms,
        shelf_get(task->shop, &task->shop->basis, draft->pieces * terms * terms, sizeof(double))};
    for (size_t j = 0; basis->terms && j < draft->pieces; j++) {
        if (task->degree == 3)
            piece_of_degree(3, basis, j);
        else
            piece_of_degree(terms - 1, basis, j);
    }
    return basis->terms;
}

BandEquation basis_equation(const PieceBasis *basis, size_t piece, const double *row, double value)
{
    size_t terms = task_terms(basis->task);
    const double *spline = basis_of_piece(basis, piece);
    BandEquation equation = {basis->repeats * piece, terms, {0}, value};
    for (size_t j = 0; j < terms; j++) {
        double sum = 0;
        for (size_t k = 0; k < terms; k++)
            sum += spline[j * terms + k] * row[k];
        equation.entry[j] = sum;
    }
    return equation;
}

double jump_length(const Draft *draft, size_t at)
{
    return smaller(draft_half_width(draft, at - 1), draft_half_width(draft, at));
}

BandEquation basis_jump(const PieceBasis *basis, size_t at, int order)
{
    size_t terms = task_terms(basis->task), repeats = basis->repeats;
    BandEquation jump = {repeats * (at - 1), terms + repeats, {0}, 0};
    for (size_t side = 0; side < 2; side++) {
        size_t piece = at - 1 + side;
        double row[MAX_TERMS], factor = side ? 1 : -1;
        double ratio = jump_length(basis->draft, at) / draft_half_width(basis->draft, piece);
        taylor_row(basis->task->degree, order, -factor, row);
        for (int k = 0; k < order; k++)
            factor *= ratio;
        BandEquation limit = basis_equation(basis, piece, row, 0);
        for (size_t j = 0; j < terms; j++)
            jump.entry[j + side * repeats] += factor * limit.entry[j];
    }
    return jump;
}

double draft_jump(const Task *task, const Draft *draft, size_t at, int order)
{
    double length = jump_length(draft, at);
    return draft_taylor(task, draft, at, -1, order, length) -
           draft_taylor(task, draft, at - 1, 1, order, length);
}

void equation_normalise(BandEquation *equation)
{
    double size = extent_magnitude(extent_of(equation->entry, equation->count));
    for (size_t k = 0; k < equation->count; k++)
        equation->entry[k] /= size;
    equation->value /= size;
}

/* The B-splines sum to 1, so one coefficient can be taken from all. That keeps a constant exact. */
void basis_expand(const PieceBasis *basis, const double *coefficients, double *terms)
{
    size_t count = task_terms(basis->task);
    for (size_t piece = 0; piece < basis->draft->pieces; piece++) {
        const double *spline = basis_of_piece(basis, piece);
        const double *own = coefficients + basis->repeats * piece;
        double middle = own[count / 2];
        for (size_t k = 0; k < count; k++) {
            double sum = 0;
            for (size_t j = 0; j < count; j++)
                sum += (own[j] - middle) * spline[j * count + k];
            *terms++ = k == 0 ? middle + sum : sum;
        }
    }
}
