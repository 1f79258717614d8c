#include "cli/options/help.h"

#include "cli/messages.h"
#include "cli/options/table.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#define USAGE "usage: splfit [-m method] [options] [file ...]\n"

enum { HELP_COLUMN = 28 };

static int finish(void)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return EXIT_DONE;
    fprintf(stderr, "splfit: cannot write standard output: %s\n", strerror(errno));
    return EXIT_DATA;
}

static void print_option(const OptionRow *row, const char *argument)
{
    int width = row->letter ? printf("  -%c, ", row->letter) : printf("      ");
    width += printf("--%s%s%s", row->name, argument ? "=" : "", argument ? argument : "");
    if (width >= HELP_COLUMN) {
        putchar('\n');
        width = 0;
    }
    printf("%*s%s\n", HELP_COLUMN - width, "", row->help);
}

/* The choices of --ends that a method has. */
static const char *ends_of(const Method *method, char *text, size_t size)
{
    Span choices = span_of(option_table[OPTION_ENDS].argument);
    size_t length = 0;
    text[0] = '\0';
    for (int ends = option_table[OPTION_ENDS].first; choices.length > 0; ends++) {
        Span choice = span_cut(&choices, '|');
        if (method->ends & ENDS_BIT(ends))
            length += (size_t)snprintf(text + length, size - length, "%s%.*s", length ? "|" : "",
                                       SHOWN(choice));
    }
    return text;
}

/* Every option, or those that a method can use. */
static void print_options(const Method *method)
{
    const char *heading = NULL;
    for (OptionId id = FIRST_OPTION; id < OPTION_COUNT; id++) {
        const OptionRow *row = &option_table[id];
        heading = row->heading ? row->heading : heading;
        if (method && (!option_suits(id, method) || id == OPTION_METHOD || id == OPTION_LOAD ||
                       (id == OPTION_ENDS && !method->ends)))
            continue;
        if (heading)
            printf("\n%s:\n", heading);
        heading = NULL;
        char ends[80];
        print_option(row, method && id == OPTION_ENDS ? ends_of(method, ends, sizeof ends)
                                                      : row->argument);
    }
}

int print_method_help(const Method *method)
{
    printf("usage: splfit -m %s [options] [file ...]\n\n%s: %s.\n", method->name, method->name,
           method->summary);
    print_options(method);
    fputs("\nsplfit --help lists every method. See also splfit(1) and splfit-methods(7).\n",
          stdout);
    return finish();
}

/* With the next prompt, this fills a screen of 24 lines. */
int print_short_help(void)
{
    fputs(USAGE "Fits a curve to the rows \"t y\" of each file, or of standard input.\n"
                "\n"
                "  -m natural        through exact points, as smoothly as can be (the default)\n"
                "  -m monotone       through exact points, without overshooting them\n"
                "  -m denoise        near noisy points; see --keep, --within, --robust, --sigma\n"
                "  -m piecewise      a line, a polynomial or few pieces; see --degree, --pieces\n"
                "  -m meanvalue      keeps the means of intervals, or with --totals their sums\n"
                "\n"
                "  -c T,Y,...        the columns, by number or name; --group COL splits the rows\n"
                "  -n N, -s H        print N rows (201), or rows H apart, such as 0.5 or 15min\n"
                "  -a T,...          print the curve at these t\n"
                "  -d K,...          print derivatives: 0 value, 1 slope, -1 area so far\n"
                "  --confidence 95   add the band in which the true curve lies\n"
                "  --where Y         find where the curve is Y; see also --extrema, --peaks\n"
                "  --fill, --append  print the file with its holes filled, or with the fit added\n"
                "  --plot FILE       draw the data and the curve: .png, .svg, .pdf, or - for text\n"
                "  -f FORMAT         csv or json; or the curve itself: formula, c, python, excel\n"
                "  -P N              print N significant digits\n"
                "  -v                tell how the file was read and how the fit went\n"
                "\n"
                "Example: splfit -m denoise -c time,signal --plot fit.png run.csv\n"
                "--help lists all methods and options. man splfit-recipes starts with a tour.\n",
          stdout);
    return finish();
}

int print_help(void)
{
    fputs(USAGE
          "\nFits a spline to the (t, y) rows of each file, or of standard input, and writes\n"
          "samples of it, answers about it or its table. With -m NAME, --help shows only\n"
          "the options of that method.\n\nMethods:\n",
          stdout);
    for (size_t i = 0; i < method_count; i++)
        printf("  %-14s%s%s\n", methods[i]->name, methods[i]->summary, i ? "" : " (default)");
    print_options(NULL);
    fputs("\nExamples:\n"
          "  splfit -m monotone -s 0.5 levels.dat\n"
          "  splfit -m denoise -c time,signal --confidence 95 --plot fit.png run.csv\n"
          "  splfit -m denoise --keep increasing --where 50 charge.csv\n"
          "  splfit -m meanvalue --totals --nonnegative -s 1d --integrals rain.csv\n"
          "  splfit -m shape -t run.dat > run.tbl; splfit -l run.tbl -a 2.5 -d 0,1\n"
          "\nExit status: 0 done; 1 bad data, no such fit, a failed read or write; 2 usage.\n"
          "See also splfit(1), splfit-recipes(7), and splfit-methods(7) for the terms.\n",
          stdout);
    return finish();
}

int print_version(void)
{
    puts("splfit " SPLFIT_VERSION);
    return finish();
}

int print_usage(void)
{
    fputs(USAGE "Name a file of (t, y) rows, or pipe them in. splfit -h says more.\n", stderr);
    return EXIT_USAGE;
}
