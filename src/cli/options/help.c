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

static void print_option(const OptionRow *row)
{
    if (row->heading)
        printf("\n%s:\n", row->heading);
    int width = row->letter ? printf("  -%c, ", row->letter) : printf("      ");
    width +=
        printf("--%s%s%s", row->name, row->argument ? "=" : "", row->argument ? row->argument : "");
    if (width >= HELP_COLUMN) {
        putchar('\n');
        width = 0;
    }
    printf("%*s%s\n", HELP_COLUMN - width, "", row->help);
}

int print_help(void)
{
    fputs(USAGE
          "\nFits a spline to the (t, y) rows of each file, or of standard input, and writes\n"
          "samples of it or its table.\n\nMethods:\n",
          stdout);
    for (size_t i = 0; i < method_count; i++)
        printf("  %-14s%s%s\n", methods[i]->name, methods[i]->summary, i ? "" : " (default)");
    for (OptionId id = FIRST_OPTION; id < OPTION_COUNT; id++)
        print_option(&option_table[id]);
    fputs("\nExamples:\n"
          "  splfit -m monotone -s 0.5 levels.dat\n"
          "  splfit -m smooth-cubic -c time,signal --plot fit.png run.csv\n"
          "  splfit -m meanvalue --totals --nonnegative -s 1d --integrals rain.csv\n"
          "  splfit -m shape -t run.dat > run.tbl; splfit -l run.tbl -a 2.5 -d 0,1\n"
          "\nExit status: 0 done; 1 bad data, no such fit, a failed read or write; 2 usage.\n"
          "See also splfit(1), splfit(5) and splfit-methods(7).\n",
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
    fputs(USAGE "Name a file of (t, y) rows, or pipe them in. splfit --help says more.\n", stderr);
    return EXIT_USAGE;
}
