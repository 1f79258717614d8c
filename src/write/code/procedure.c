#include "write/code/procedure.h"

#include "write/code/comment.h"
#include "write/code/expression.h"

/* The stretches within the data. A row has a start, and the coefficients of factor and exponent. */
typedef struct {
    const char *name; /* NULL if one stretch needs no table */
    size_t first, end;
    size_t factors, exponents;
} PieceTable;

static bool varies(const PieceTable *table)
{
    return table->factors > 1 || table->exponents > 1;
}

static PieceTable plan_table(Listing *listing)
{
    CodeCurve *curve = &listing->curve;
    size_t inner = curve->count - curve->before - curve->after;
    if (inner == 2 && curve->stretches[curve->before + 1].implied)
        curve_drop_implied(curve);
    PieceTable table = {.first = curve->before, .end = curve->count - curve->after};
    for (size_t i = table.first; i < table.end; i++) {
        const Expansion *expansion = &curve->stretches[i].expansion;
        if (expansion->factor.count > table.factors)
            table.factors = expansion->factor.count;
        if (expansion->exponent.count > table.exponents)
            table.exponents = expansion->exponent.count;
    }
    table.factors += table.factors + table.exponents == 0; /* for the NaN of each row */
    table.name = table.end - table.first > 1 ? listing_helper(listing, "pieces") : NULL;
    return table;
}

static void add_cells(Listing *listing, Buffer *cells, const Stretch *stretch, CodeTerms terms,
                      size_t count)
{
    for (size_t k = 0; k < count; k++) {
        double cell = !stretch->defined ? (double)NAN : k < terms.count ? terms.at[k] : 0;
        buffer_add_text(cells, ", ");
        buffer_add_text(cells, listing_number(listing, cell));
    }
}

static void put_row(Listing *listing, size_t i, const void *context)
{
    const PieceTable *table = context;
    const Stretch *stretch = &listing->curve.stretches[i];
    double start = stretch->defined ? stretch->origin : stretch->from;
    if (!stretch->defined && i > 0 && stretch[-1].closed)
        start = nextafter(start, HUGE_VAL);
    Buffer cells = {0};
    buffer_add_text(&cells, listing_number(listing, start));
    add_cells(listing, &cells, stretch, stretch->expansion.factor, table->factors);
    add_cells(listing, &cells, stretch, stretch->expansion.exponent, table->exponents);
    PUT(listing, listing->language->statements->row, listing_keep(listing, &cells));
}

static void put_table(Listing *listing, const PieceTable *table)
{
    const Statements *syntax = listing->language->statements;
    const char *cells = !varies(table)                       ? "its value"
                        : table->factors && table->exponents ? "the coefficients of two polynomials"
                                                             : "its coefficients, from x^0 up";
    if (!varies(table) && table->exponents)
        cells = table->factors ? "a factor and an exponent" : "the logarithm of its value";
    PUT(listing, listing->language->comment,
        FILL(listing, "Each row has the start of a piece and $1.$2", cells,
             listing->curve.track->run_count > 1 ? " Rows of NaN are gaps." : ""));
    PUT(listing, syntax->table, table->name, listing_count(listing, table->end - table->first),
        listing_count(listing, 1 + table->factors + table->exponents));
    listing_each(listing, table->first, table->end, put_row, table);
    buffer_add_text(&listing->text, syntax->table_end);
}

/* Horner's rule on `count` cells of the row p, from `first` on; NULL for none. */
static const char *write_cells(Listing *listing, size_t first, size_t count)
{
    const char *sum = NULL;
    for (size_t k = first + count; k-- > first;) {
        const char *cell = FILL(listing, "p[$1]", listing_count(listing, k));
        sum = sum ? FILL(listing, "$1 + x * $2", cell, write_bracketed(listing, sum)) : cell;
    }
    return sum;
}

static void put_look_up(Listing *listing, const PieceTable *table, const char *argument)
{
    const Language *language = listing->language;
    const Statements *syntax = language->statements;
    PUT(listing, syntax->search, table->name, listing_count(listing, table->end - table->first),
        argument);
    if (varies(table))
        PUT(listing, syntax->constant, "x",
            timeline_takes_log(&listing->curve.line)
                ? FILL(listing, language->log, FILL(listing, "$1 / p[0]", argument))
                : FILL(listing, "$1 - p[0]", argument));
    PUT(listing, syntax->result,
        write_product(listing, write_cells(listing, 1, table->factors),
                      write_cells(listing, 1 + table->factors, table->exponents), argument));
}

/* Returns what lies outside the data. A NaN passes these tests, and comes out of x again. */
static void put_guards(Listing *listing, const PieceTable *table, const char *argument)
{
    const Statements *syntax = listing->language->statements;
    const CodeCurve *curve = &listing->curve;
    const Stretch *first = curve->stretches, *last = first + curve->count - 1;
    const char *nan = listing->language->nan;
    if (curve->before == 1 && curve->after == 1 && !first->closed && !first->defined &&
        !last->defined) {
        PUT(listing, syntax->guard,
            FILL(listing, syntax->outside, argument, listing_number(listing, first->to),
                 listing_number(listing, last->from)),
            nan);
        return;
    }
    if (!varies(table))
        PUT(listing, syntax->guard, FILL(listing, syntax->is_nan, argument), nan);
    for (const Stretch *tail = first; tail < first + curve->before; tail++)
        PUT(listing, syntax->guard, write_not_beyond(listing, tail, argument),
            write_stretch(listing, tail, argument, NULL));
    if (curve->after)
        PUT(listing, syntax->guard,
            FILL(listing, "$1 > $2", argument, listing_number(listing, last->from)),
            write_stretch(listing, last, argument, NULL));
}

static void put_pieces(Listing *listing, const PieceTable *table, const char *argument)
{
    const Statements *syntax = listing->language->statements;
    put_guards(listing, table, argument);
    if (table->name) {
        put_look_up(listing, table, argument);
        return;
    }
    const Stretch *only = &listing->curve.stretches[table->first];
    const char *distance = write_distance(listing, argument, only->origin);
    bool named = table->factors + table->exponents > 2 && varies(table) && distance != argument;
    if (named)
        PUT(listing, syntax->constant, "x", distance);
    PUT(listing, syntax->result, write_stretch(listing, only, argument, named ? "x" : NULL));
}

static const char *put_period(Listing *listing, const char *pieces)
{
    const Statements *syntax = listing->language->statements;
    const char *from_start = write_from_start(listing, "t");
    double at_end;
    if (listing->curve.line.log)
        PUT(listing, syntax->guard, "t <= 0", listing->language->nan);
    if (curve_ends_apart(&listing->curve, &at_end))
        PUT(listing, syntax->guard, FILL(listing, syntax->equals, "t", write_period_end(listing)),
            listing_number(listing, at_end));
    PUT(listing, syntax->constant, "periods", write_periods(listing, from_start));
    PUT(listing, syntax->constant, "phase",
        FILL(listing, "$1 - $2 * periods", from_start,
             listing_number(listing, listing->curve.line.period)));
    return write_repeated(listing, FILL(listing, "$1(phase)", pieces), "t", "periods", "phase");
}

/* Rounding can carry an angle of -1e-20 to the end of the turn, which is its start. */
static const char *put_angle(Listing *listing, const char *value)
{
    const Statements *syntax = listing->language->statements;
    double wrap = curve_wrap(&listing->curve);
    double least = curve_least_angle(&listing->curve);
    const char *turn = listing_number(listing, wrap);
    const char *turns = FILL(listing, listing->language->floor,
                             write_bracketed(listing, write_sum(listing, "y", -least)), turn);
    PUT(listing, syntax->constant, "y", value);
    PUT(listing, syntax->constant, "angle", FILL(listing, "y - $1 * $2", turn, turns));
    PUT(listing, syntax->guard, FILL(listing, "angle >= $1", listing_number(listing, least + wrap)),
        listing_number(listing, least));
    return "angle";
}

/* A period and an angle are dealt with around a function that has the pieces. */
bool procedure_write(Listing *listing, Problem *problem)
{
    const Statements *syntax = listing->language->statements;
    bool periodic = listing->curve.line.period > 0, angle = curve_wrap(&listing->curve) > 0;
    PieceTable table = plan_table(listing);
    const char *helper = NULL, *argument = periodic ? "phase" : "t";
    (void)problem;
    if (table.name) {
        put_table(listing, &table);
        buffer_add_text(&listing->text, listing->language->between);
    }
    if (periodic || angle) {
        helper = listing_helper(listing, periodic ? "period" : "unwrapped");
        PUT(listing, syntax->helper, helper, argument);
        put_pieces(listing, &table, argument);
        PUT(listing, "$1$2", syntax->end, listing->language->between);
    }
    comment_on_function(listing);
    PUT(listing, syntax->function, listing->name, "t");
    if (helper) {
        const char *value = periodic ? put_period(listing, helper) : FILL(listing, "$1(t)", helper);
        PUT(listing, syntax->result, angle ? put_angle(listing, value) : value);
    } else {
        put_pieces(listing, &table, argument);
    }
    buffer_add_text(&listing->text, syntax->end);
    return true;
}
