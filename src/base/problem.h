/* Errors and warnings as values. Whoever finds a problem describes it; only cli/ prints one. */
#ifndef BASE_PROBLEM_H
#define BASE_PROBLEM_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NO_POINT SIZE_MAX
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

/* The two arguments of "%zu row%s". */
#define COUNTED(count) (count), (count) == 1 ? "" : "s"

typedef struct {
    char text[480];   /* "what is wrong; what to do", or empty if nothing is */
    size_t line;      /* in the input, from 1; 0 if there is none */
    size_t point;     /* index into the data of a fit, or NO_POINT */
    int remedy;       /* if the text has none: a Remedy, which cli/ puts in terms of options */
    char detail[120]; /* what a remedy of the reader's names, such as the "6,7" of "try -c 6,7" */
    bool usage;       /* the request is at fault rather than the data */
} Problem;

/* Receives the warnings of work that goes on. One that cannot hear drops them. */
typedef struct {
    void (*hear)(void *context, const Problem *warning);
    void *context;
} Listener;

void problem_set(Problem *problem, size_t line, size_t point, const char *format, ...)
    PRINTF_LIKE(4, 5);
void problem_format(Problem *problem, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Gives a problem its remedy, and is false. The parts of a detail are separated by line feeds. */
bool problem_advise(Problem *problem, int remedy, const char *detail);

void warn_advising(const Listener *listener, size_t line, int remedy, const char *detail,
                   const char *format, ...) PRINTF_LIKE(5, 6);
#define warn_at(listener, line, ...) warn_advising(listener, line, 0, "", __VA_ARGS__)

/* Each of these records a problem and is false, for `return FAIL(...)`. */
#define FAIL(problem, ...) (problem_set(problem, 0, NO_POINT, __VA_ARGS__), false)
#define FAIL_AT_LINE(problem, line, ...) (problem_set(problem, line, NO_POINT, __VA_ARGS__), false)
#define FAIL_AT_POINT(problem, point, ...) (problem_set(problem, 0, point, __VA_ARGS__), false)
#define FAIL_USAGE(problem, ...) \
    (problem_set(problem, 0, NO_POINT, __VA_ARGS__), (problem)->usage = true, false)
#define FAIL_WITH_REMEDY(problem, point, code, ...) \
    (problem_set(problem, 0, point, __VA_ARGS__), (problem)->remedy = (int)(code), false)
#define FAIL_USAGE_WITH_REMEDY(problem, code, ...) \
    ((void)FAIL_WITH_REMEDY(problem, NO_POINT, code, __VA_ARGS__), (problem)->usage = true, false)
#define FAIL_ADVISING(problem, line, remedy, detail, ...)                                        \
    (problem_set(problem, line, NO_POINT, __VA_ARGS__), problem_advise(problem, remedy, detail), \
     false)
#define FAIL_MEMORY(problem) FAIL(problem, "out of memory; free some, or split the input")

#endif
