#include "write/plot/script.h"

#include "text/quote.h"
#include "time/calendar.h"
#include "write/plot/gnuplot.h"
#include "write/plot/log_axis.h"
#include "write/plot/thin.h"
#include "write/plot/time_labels.h"

#include <stdio.h>
#include <string.h>

enum { KEY_LIMIT = 20, MANY_POINTS = 400, FEW_POINTS = 60, LABELLED_ANSWERS = 8 };

/* The colours of Okabe and Ito, which the colour-blind can tell apart, without their yellow and
 * with three dark ones more. Further series take them again, dashed. */
static const unsigned palette[] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00,
                                   0x56b4e9, 0x000000, 0x7b3294, 0x8c510a, 0x808000};

enum { DASHES = 4, STYLES = DASHES * LENGTH(palette) };

typedef struct {
    Figure *figure;
    Canvas canvas;
    bool text; /* for a terminal, which has characters in place of colours */
    bool svg;
    Buffer settings, blocks, command;
    size_t block_count, clauses;
} Script;

/* A colour with that share of white in it. */
static unsigned tint(unsigned colour, double white)
{
    unsigned result = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double part = colour >> shift & 0xff;
        result |= (unsigned)(part + (0xff - part) * white) << shift;
    }
    return result;
}

static void measure(const Figure *figure, Canvas *canvas)
{
    for (size_t k = 0; k < 3; k++)
        canvas->extent[k] = extent_of(NULL, 0);
    for (size_t i = 0; i < figure->layer_count; i++)
        layer_measure(&figure->layers[i], canvas->extent);
}

/* gnuplot copies "&#x" into an SVG file as the start of a character's number, and "]]>" and the
 * characters U+FFFE and U+FFFF as they are, although XML forbids them. */
static void add_name(const Script *script, Buffer *out, const char *name)
{
    static const char *const changes[][2] = {
        {"&#x", "&#x26;#x"}, {"]]>", "]]&#x3e;"}, {"\xef\xbf\xbe", "?"}, {"\xef\xbf\xbf", "?"}};
    Buffer text = {0};
    for (Span rest = span_of(name); rest.length > 0;) {
        size_t i = script->svg ? 0 : LENGTH(changes);
        while (i < LENGTH(changes) && !span_take(&rest, changes[i][0]))
            i++;
        if (i < LENGTH(changes)) {
            buffer_add_text(&text, changes[i][1]);
        } else {
            buffer_add_char(&text, *rest.start++);
            rest.length--;
        }
    }
    quote_gnuplot(out, buffer_span(&text));
    out->failed = out->failed || text.failed;
    buffer_free(&text);
}

/* A path's axes have one scale, so they take one step too; or the labels of a slim one collide. */
static void set_common_tics(Script *script)
{
    const Extent *extent = script->canvas.extent;
    double size = larger(extent[0].high - extent[0].low, extent[1].high - extent[1].low);
    double step = pow(10, floor(log10(size / 2.5)));
    step *= size > 12 * step ? 2 : size < 5 * step ? 0.5 : 1;
    buffer_add_text(&script->settings, "set size ratio -1\n");
    if (isnormal(step))
        buffer_format(&script->settings, "set xtics %g\nset ytics %g\n", step, step);
}

static void set_function_axes(Script *script)
{
    const Figure *figure = script->figure;
    Buffer *settings = &script->settings;
    double wrap = figure->angles.wrap, least = figure->angles.centred ? -wrap / 2 : 0;
    buffer_add_text(settings, "set autoscale xfix\n");
    for (size_t k = 0; k < 2; k++)
        if (figure->log[k])
            add_log_axis(settings, k ? 'y' : 'x', script->canvas.extent[k]);
    if (wrap > 0)
        buffer_format(settings, "set yrange [%s:%s]\nset ytics %s\n", number_text(least).text,
                      number_text(least + wrap).text, number_text(wrap / 4).text);
    else if (!figure->log[1] && !script->text)
        buffer_add_text(settings, "set autoscale yfix\nset offsets 0, 0, graph 0.06, graph 0.04\n");
    if (figure->axis.kind != TIME_NUMBER)
        add_time_labels(settings, &figure->axis, script->canvas.extent[0], script->text ? 5 : 8);
}

static void set_axes(Script *script)
{
    const Figure *figure = script->figure;
    Buffer *settings = &script->settings;
    for (size_t k = 0; k < figure->dimensions; k++) {
        buffer_format(settings, "set %clabel ", "xyz"[k]);
        add_name(script, settings, figure->labels[k]);
        buffer_add_text(settings, k == 2 ? " rotate parallel\n" : "\n");
    }
    buffer_add_text(settings, "set key Left reverse width 2\n");
    if (!script->text)
        buffer_add_text(settings,
                        "set grid linetype 1 linecolor rgb '#e8e8e8'\nset border linecolor rgb "
                        "'#505050'\nset tics nomirror textcolor rgb 'black'\n");
    if (figure->kind == MODEL_SURFACE)
        buffer_add_text(settings, "set xyplane 0\nset pm3d depthorder\nset hidden3d\n"
                                  "set palette defined (0 '#30307a', 1 '#21908c', 2 '#fde725')\n");
    else if (figure->kind == MODEL_PATH)
        set_common_tics(script);
    else
        set_function_axes(script);
    if (figure->kind == MODEL_SURFACE || figure->series_count > KEY_LIMIT)
        buffer_add_text(settings, "unset key\n");
}

static void add_vertices(Script *script, const Layer *layer)
{
    size_t width = layer->kind == LAYER_BAND ? 3 : script->figure->dimensions;
    for (const PlotVertex *vertex = layer->vertices; vertex < layer->vertices + layer->count;
         vertex++) {
        for (size_t k = 0; k < width && !is_break(*vertex); k++) {
            buffer_add_text(&script->blocks,
                            isfinite(vertex->at[k]) ? number_text(vertex->at[k]).text : "NaN");
            buffer_add_char(&script->blocks, ' ');
        }
        buffer_add_char(&script->blocks, '\n');
    }
}

/* gnuplot's time grows with the square of its blocks, so series that look alike share one. */
static void add_block(Script *script, const Layer *first)
{
    const Figure *figure = script->figure;
    buffer_format(&script->blocks, "$b%zu << END\n", ++script->block_count);
    add_vertices(script, first);
    for (const Layer *layer = first + 1;
         figure->series_count > STYLES && layer < figure->layers + figure->layer_count; layer++) {
        if (layer->kind == first->kind && layer->series % STYLES == first->series % STYLES) {
            buffer_add_text(&script->blocks, "\n\n");
            add_vertices(script, layer);
        }
    }
    buffer_add_text(&script->blocks, "END\n");
}

/* The lines of a terminal are the characters of gnuplot's line types; type 0 is dots. */
static void add_text_style(Buffer *out, const Layer *layer)
{
    if (layer->kind == LAYER_CURVE)
        buffer_format(out, "lines linetype %zu", layer->series + 1);
    else if (layer->kind == LAYER_POINTS)
        buffer_format(out, "points pointtype '%c'", layer->count > FEW_POINTS ? '.' : 'o');
    else if (layer->kind == LAYER_OUTLIERS || layer->kind == LAYER_ANSWERS)
        buffer_format(out, "points pointtype '%c'", layer->kind == LAYER_OUTLIERS ? 'x' : 'X');
    else if (layer->kind == LAYER_JOINTS)
        buffer_add_text(out, "points pointtype 'B'");
    else
        buffer_add_text(out, "lines linetype 0");
}

/* Data are drawn in a quiet colour, under a strong curve. */
static void add_picture_style(Buffer *out, const Figure *figure, const Layer *layer)
{
    unsigned colour = palette[layer->series % LENGTH(palette)];
    unsigned quiet = figure->series_count == 1 ? 0x9a9a9a : tint(colour, 0.5);
    switch (layer->kind) {
    case LAYER_BAND:
        buffer_format(out,
                      "filledcurves fillstyle transparent solid 0.2 noborder fillcolor rgb '#%06x'",
                      colour);
        break;
    case LAYER_POINTS:
        buffer_format(out, "points pointtype 7 pointsize %g linecolor rgb '#%06x'",
                      layer->count > MANY_POINTS  ? 0.3
                      : layer->count > FEW_POINTS ? 0.6
                                                  : 1,
                      quiet);
        break;
    case LAYER_ERRORS:
    case LAYER_CLOUD:
    case LAYER_BINS:
        buffer_format(out, "lines linewidth %g linecolor rgb '#%06x'",
                      layer->kind == LAYER_CLOUD ? 3 : 1.5, quiet);
        break;
    case LAYER_CURVE:
        buffer_format(out, "lines linewidth 2.5 dashtype %zu linecolor rgb '#%06x'",
                      1 + layer->series / LENGTH(palette) % DASHES, colour);
        break;
    case LAYER_OUTLIERS:
        buffer_format(out, "points pointtype 2 linewidth 1.5 linecolor rgb '#%06x'",
                      figure->series_count == 1 ? 0xc00000 : colour);
        break;
    case LAYER_JOINTS:
        buffer_format(out, "points pointtype 6 pointsize 2 linewidth 2 linecolor rgb '#%06x'",
                      figure->series_count == 1 ? 0 : colour);
        break;
    case LAYER_ANSWERS:
        buffer_format(out, "points pointtype 13 pointsize %g linecolor rgb '#%06x'",
                      layer->count > FEW_POINTS ? 0.8 : 1.8,
                      figure->series_count == 1 ? palette[1] : colour);
        break;
    default:
        buffer_format(out, "lines dashtype %d linecolor rgb '#404040'",
                      layer->kind == LAYER_LEVELS ? 2 : 1);
    }
}

/* With several series, the key has one entry for each: its curve. */
static void add_clause(Script *script, const Layer *layer, const char *columns, bool titled)
{
    const Figure *figure = script->figure;
    Buffer *out = &script->command;
    buffer_format(out, "%s$b%zu %s with ", script->clauses++ ? ", " : "", script->block_count,
                  columns);
    if (figure->kind == MODEL_SURFACE)
        buffer_add_text(out, layer->kind == LAYER_SCATTER ? "points palette" : "@surface");
    else if (script->text)
        add_text_style(out, layer);
    else
        add_picture_style(out, figure, layer);
    buffer_add_text(out, " title ");
    add_name(script, out,
             titled && (figure->series_count == 1 || layer->kind == LAYER_CURVE) ? layer->title
                                                                                 : "");
}

/* A band of angles is drawn again a turn above and below, for what it has beyond the edges. */
static void add_band(Script *script, const Layer *layer)
{
    double wrap = script->figure->angles.wrap;
    for (int turn = wrap > 0 ? -1 : 0; turn <= (wrap > 0); turn++) {
        char columns[4 * NUMBER_ROOM];
        NumberText shift = number_text(turn * wrap);
        for (int side = 2; script->text && side <= 3; side++) {
            snprintf(columns, sizeof columns, "using 1:($%d+%s)", side, shift.text);
            add_clause(script, layer, columns, turn == 0 && side == 2);
        }
        snprintf(columns, sizeof columns, "using 1:($2+%s):($3+%s)", shift.text, shift.text);
        if (!script->text)
            add_clause(script, layer, columns, turn == 0);
    }
}

/* Whether a label of so many characters at one answer would run into one at another. */
static bool collide(const Canvas *canvas, const PlotVertex *a, const PlotVertex *b,
                    size_t characters)
{
    enum { ACROSS = 90, DOWN = 12 };
    const Extent *x = &canvas->extent[0], *y = &canvas->extent[1];
    return fabs(a->at[0] - b->at[0]) * ACROSS < (x->high - x->low) * 2 * (double)characters &&
           fabs(a->at[1] - b->at[1]) * DOWN < y->high - y->low;
}

/* A t, about as finely as a picture that spans so many seconds or units can show it. */
static void write_answer(char text[NUMBER_ROOM], const Axis *axis, double x, double span)
{
    if (axis->kind == TIME_NUMBER) {
        *number_write(text, x, 5) = '\0';
        return;
    }
    Place place = axis_place_at(axis, x);
    place.exact = exact_round(place.exact, span > 100 ? 0 : 6);
    *axis_write(text, axis, place, SHORTEST, DATE_ONLY) = '\0';
    if (span > 100.0 * DAY)
        text[strcspn(text, "T")] = '\0';
}

/* A few answers or breaks are each labelled with their t: above, or else below, if there is room.
 */
static void label_answers(Script *script, const Layer *layer)
{
    const Axis *axis = &script->figure->axis;
    const Extent *range = script->canvas.extent;
    const PlotVertex *last[2] = {NULL, NULL};
    if (script->text || script->figure->series_count > 1 || layer->count > LABELLED_ANSWERS)
        return;
    for (const PlotVertex *answer = layer->vertices; answer < layer->vertices + layer->count;
         answer++) {
        char text[NUMBER_ROOM];
        if (is_break(*answer))
            continue;
        write_answer(text, axis, answer->at[0], (range->high - range->low) * axis->unit);
        size_t side = 0;
        while (side < 2 && last[side] && collide(&script->canvas, answer, last[side], strlen(text)))
            side++;
        if (side == 2)
            continue;
        last[side] = answer;
        bool leftwards = answer->at[0] > range->high - (range->high - range->low) / 3;
        buffer_format(&script->settings, "set label '%s' at %s,%s %s offset %d,%g front\n", text,
                      number_text(answer->at[0]).text, number_text(answer->at[1]).text,
                      leftwards ? "right" : "left", leftwards ? -1 : 1, side ? -0.8 : 0.8);
    }
}

static void add_layers(Script *script)
{
    const Figure *figure = script->figure;
    bool has_answers = false;
    for (size_t i = 0; i < figure->layer_count; i++)
        has_answers = has_answers || figure->layers[i].kind == LAYER_ANSWERS;
    buffer_add_text(&script->command, figure->dimensions == 3 ? "splot " : "plot ");
    for (LayerKind kind = 0; kind < LAYER_KINDS; kind++) {
        bool drawn[STYLES] = {false};
        for (const Layer *layer = figure->layers; layer < figure->layers + figure->layer_count;
             layer++) {
            if (layer->kind != kind || layer->count == 0 || drawn[layer->series % STYLES])
                continue;
            drawn[layer->series % STYLES] = figure->series_count > STYLES;
            add_block(script, layer);
            if (kind == LAYER_BAND)
                add_band(script, layer);
            else
                add_clause(script, layer, "", true);
            if (kind == LAYER_ANSWERS || (kind == LAYER_JOINTS && !has_answers))
                label_answers(script, layer);
        }
    }
    buffer_add_char(&script->command, '\n');
}

static bool has_something_to_draw(const Figure *figure, const Extent extent[3], Problem *problem)
{
    bool surface = figure->kind == MODEL_SURFACE;
    if (extent[0].low > extent[0].high || (surface && extent[2].low > extent[2].high))
        return FAIL(problem, "there is nothing to draw, as no sample lies on the %s; check --range",
                    surface ? "surface" : "curve");
    return !surface || extent[0].low < extent[0].high || extent[1].low < extent[1].high ||
           FAIL(problem,
                "a surface cannot be drawn from one point; sample it at more, as with -n 50");
}

bool figure_draw(Figure *figure, const char *path, Problem *problem)
{
    if (figure->series_count == 0)
        return true;
    Script script = {.figure = figure,
                     .text = strcmp(path, "-") == 0,
                     .svg = gnuplot_draws_svg(path),
                     .canvas = {.columns = 920, .rows = 540}};
    if (script.text)
        script.canvas = (Canvas){.columns = 72, .rows = 20};
    measure(figure, &script.canvas);
    figure_thin(figure, &script.canvas);
    if (figure->failed)
        return FAIL_MEMORY(problem);
    if (!has_something_to_draw(figure, script.canvas.extent, problem))
        return false;
    set_axes(&script);
    add_layers(&script);
    Span pieces[] = {buffer_span(&script.settings), buffer_span(&script.blocks),
                     buffer_span(&script.command)};
    bool drawn = (!(script.settings.failed || script.blocks.failed || script.command.failed) ||
                  FAIL_MEMORY(problem)) &&
                 gnuplot_draw(pieces, LENGTH(pieces), path, problem);
    buffer_free(&script.settings);
    buffer_free(&script.blocks);
    buffer_free(&script.command);
    return drawn;
}
