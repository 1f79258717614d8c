/* Code for the widest vectors that the processor has, chosen when it runs. Every version does the
 * same operations on each number, so all give the same bits. */
#ifndef BASE_VECTORS_H
#define BASE_VECTORS_H

/* Stands before a short loop, which clang would otherwise unroll into scalar code. */
#ifdef __clang__
#define VECTOR_LOOP _Pragma("clang loop unroll(disable)")
#else
#define VECTOR_LOOP
#endif

/* Defines `static void name parameters`, which calls an ALWAYS_INLINE function: `call`. `arguments`
 * repeats the names of the parameters. GCC's target_clones would do it, but needs glibc. */
#if defined __x86_64__
#define WITH_WIDEST_VECTORS(name, parameters, arguments, call)              \
    __attribute__((target("avx512f"))) static void name##_avx512 parameters \
    {                                                                       \
        (call);                                                             \
    }                                                                       \
    __attribute__((target("avx2"))) static void name##_avx2 parameters      \
    {                                                                       \
        (call);                                                             \
    }                                                                       \
    static void name parameters                                             \
    {                                                                       \
        if (__builtin_cpu_supports("avx512f"))                              \
            name##_avx512 arguments;                                        \
        else if (__builtin_cpu_supports("avx2"))                            \
            name##_avx2 arguments;                                          \
        else                                                                \
            (call);                                                         \
    }
#else
#define WITH_WIDEST_VECTORS(name, parameters, arguments, call) \
    static void name parameters                                \
    {                                                          \
        (call);                                                \
    }
#endif

#endif
