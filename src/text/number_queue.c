/* The vector code makes the choice of number_write.c, Schubfach's, for numbers from 1e-4 to 1e15.
 * There the power of ten is an exact double, so a fused multiply-add gives the exact product. What
 * lies outside, or too near a border to be sure, is left to number_write. */
#include "text/number_queue.h"

#include "base/numeric.h"

#if defined __x86_64__
#include <immintrin.h>

#define VECTOR __attribute__((target("avx2,fma")))
#define VECTOR_INLINE static inline __attribute__((always_inline)) VECTOR

typedef __m256d Reals;
typedef __m256i Words;

enum { LANES = 4 };

VECTOR_INLINE Reals real(double value)
{
    return _mm256_set1_pd(value);
}

VECTOR_INLINE Reals bit_mask(uint64_t bits)
{
    return _mm256_castsi256_pd(_mm256_set1_epi64x((int64_t)bits));
}

/* All ones in each lane where a < b. */
VECTOR_INLINE Reals below(Reals a, Reals b)
{
    return _mm256_cmp_pd(a, b, _CMP_LT_OQ);
}

VECTOR_INLINE Reals where(Reals mask, Reals value)
{
    return _mm256_and_pd(mask, value);
}

VECTOR_INLINE Reals magnitude(Reals value)
{
    return _mm256_andnot_pd(real(-0.0), value);
}

/* Whole numbers from 0 to 2^52, from one form to the other. */
VECTOR_INLINE Words to_words(Reals whole)
{
    return _mm256_castpd_si256(_mm256_xor_pd(whole + real(0x1p52), real(0x1p52)));
}

VECTOR_INLINE Reals to_reals(Words whole)
{
    return _mm256_or_pd(_mm256_castsi256_pd(whole), real(0x1p52)) - real(0x1p52);
}

/* A number below 1e8 as eight digits, one in each byte, in the order of text. */
VECTOR_INLINE Words spread_digits(Words value)
{
    Words high = _mm256_srli_epi64(_mm256_mul_epu32(value, _mm256_set1_epi64x(109951163)), 40);
    value = high | _mm256_slli_epi64(value - _mm256_mul_epu32(high, _mm256_set1_epi64x(10000)), 32);
    high = _mm256_srli_epi16(_mm256_mulhi_epu16(value, _mm256_set1_epi16(5243)), 3);
    value = high | _mm256_slli_epi32(value - _mm256_mullo_epi16(high, _mm256_set1_epi16(100)), 16);
    high = _mm256_mulhi_epu16(value, _mm256_set1_epi16(6554));
    return high | _mm256_slli_epi16(value - _mm256_mullo_epi16(high, _mm256_set1_epi16(10)), 8);
}

/* How many of eight digits are zeros at the end. */
VECTOR_INLINE Words final_zeros(Words digits)
{
    Words none = _mm256_setzero_si256();
    for (int shift = 8; shift < 64; shift *= 2)
        digits |= _mm256_srli_epi64(digits, shift);
    return _mm256_sad_epu8(_mm256_cmpeq_epi8(digits, none) & _mm256_set1_epi8(1), none);
}

/* Four numbers on their way. Each is (upper 1e8 + lower + fraction) / 10^decimals, and so is any
 * decimal within `reach` of that. */
typedef struct {
    Reals size, binade, decimals, power;
    Reals upper, lower, fraction, reach, certain;
    Words first, middle, last; /* one digit, eight and eight */
} Lanes;

/* The power of ten that gives a number 16 or 17 whole digits. One out of range becomes 1, which as
 * a power of two is never certain. */
VECTOR_INLINE void find_power(Lanes *lanes, Reals value)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9, 1e10,
                                    1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20};
    Reals size = magnitude(value);
    lanes->size =
        _mm256_blendv_pd(real(1), size, where(below(real(1e-4), size), below(size, real(1e15))));
    lanes->binade = where(bit_mask(UINT64_C(0x7ff) << 52), lanes->size);
    Reals exponent = to_reals(_mm256_srli_epi64(_mm256_castpd_si256(lanes->size), 52)) - real(1075);
    lanes->decimals = _mm256_ceil_pd(exponent * real(-0.30102999566398120));
    lanes->power = _mm256_i64gather_pd(powers, to_words(lanes->decimals), sizeof(double));
}

VECTOR_INLINE void multiply(Lanes *lanes)
{
    Reals product = lanes->size * lanes->power,
          error = _mm256_fmsub_pd(lanes->size, lanes->power, product);
    lanes->reach = lanes->binade * real(0x1p-53) * lanes->power;
    lanes->fraction = error - _mm256_floor_pd(error);
    lanes->upper = _mm256_floor_pd(product * real(1e-8));
    lanes->lower = _mm256_fnmadd_pd(lanes->upper, real(1e8), product) + _mm256_floor_pd(error);
}

/* A whole number over a power of ten, rounded down. */
VECTOR_INLINE Reals quotient(Reals whole, double divisor)
{
    return _mm256_floor_pd(_mm256_fmadd_pd(whole, real(1 / divisor), real(0.5 / divisor)));
}

/* The multiple of ten within reach if there is one, else the nearest whole number. */
VECTOR_INLINE void choose_shortest(Lanes *lanes)
{
    Reals fraction = lanes->fraction, reach = lanes->reach;
    Reals tens = real(10) * quotient(lanes->lower, 10), place = lanes->lower + fraction - tens;
    Reals up = below(real(10) - reach, place),
          nearest = lanes->lower + where(below(real(0.5), fraction), real(1));
    lanes->lower = _mm256_blendv_pd(nearest, tens + where(up, real(10)),
                                    _mm256_or_pd(up, below(place, reach)));
    Reals border = _mm256_min_pd(magnitude(place - reach), magnitude(place - (real(10) - reach)));
    lanes->certain =
        where(below(lanes->binade, lanes->size),
              below(real(1e-6), _mm256_min_pd(border, magnitude(fraction - real(0.5)))));
}

VECTOR_INLINE void split(Lanes *lanes)
{
    Reals carry = quotient(lanes->lower, 1e8), upper = lanes->upper + carry,
          first = quotient(upper, 1e8);
    lanes->first = to_words(first);
    lanes->middle = to_words(_mm256_fnmadd_pd(first, real(1e8), upper));
    lanes->last = to_words(_mm256_fnmadd_pd(carry, real(1e8), lanes->lower));
}

/* Turns four vectors, each of one word of every number, into the numbers' records. */
VECTOR_INLINE void store_records(const Words word[4], QueuedNumber *out)
{
    Words even[2] = {_mm256_unpacklo_epi64(word[0], word[1]),
                     _mm256_unpacklo_epi64(word[2], word[3])};
    Words odd[2] = {_mm256_unpackhi_epi64(word[0], word[1]),
                    _mm256_unpackhi_epi64(word[2], word[3])};
    _mm256_storeu_si256((void *)&out[0], _mm256_permute2x128_si256(even[0], even[1], 0x20));
    _mm256_storeu_si256((void *)&out[1], _mm256_permute2x128_si256(odd[0], odd[1], 0x20));
    _mm256_storeu_si256((void *)&out[2], _mm256_permute2x128_si256(even[0], even[1], 0x31));
    _mm256_storeu_si256((void *)&out[3], _mm256_permute2x128_si256(odd[0], odd[1], 0x31));
}

/* Each count fits the lowest 16 bits of its lane. */
VECTOR_INLINE void lay_out(const Lanes *lanes, Words bits, QueuedNumber *out)
{
    const Words zeros = _mm256_set1_epi8('0'), none = _mm256_setzero_si256(),
                one = _mm256_set1_epi64x(1);
    Words decimals = to_words(lanes->decimals);
    Words unused = final_zeros(lanes->last) +
                   (final_zeros(lanes->middle) & _mm256_cmpeq_epi64(lanes->last, none));
    Words digits = _mm256_set1_epi64x(16) + _mm256_min_epi16(lanes->first, one);
    Words wholes = _mm256_max_epi16(_mm256_subs_epu16(digits, decimals), one);
    Words shown = _mm256_subs_epu16(decimals, unused),
          length = wholes + shown + _mm256_min_epi16(shown, one);
    Words counts = decimals | _mm256_slli_epi64(wholes & _mm256_castpd_si256(lanes->certain), 8) |
                   _mm256_slli_epi64(_mm256_srli_epi64(bits, 63), 16) |
                   _mm256_slli_epi64(length, 24);
    store_records((Words[]){_mm256_slli_epi64(lanes->first, 56) | zeros, lanes->middle | zeros,
                            lanes->last | zeros, counts},
                  out);
}

/* Each step waits for the one before, so each has a loop of its own, whose turns can overlap. */
VECTOR static void work_out_digits(NumberQueue *queue, size_t count)
{
    Lanes all[QUEUE_LENGTH / LANES];
    size_t vectors = (count + LANES - 1) / LANES;
    for (size_t i = 0; i < vectors; i++)
        find_power(&all[i], _mm256_loadu_pd(queue->values + i * LANES));
    for (size_t i = 0; i < vectors; i++)
        multiply(&all[i]);
    for (size_t i = 0; i < vectors; i++)
        choose_shortest(&all[i]);
    for (size_t i = 0; i < vectors; i++)
        split(&all[i]);
    for (size_t i = 0; i < vectors; i++) {
        all[i].middle = spread_digits(all[i].middle);
        all[i].last = spread_digits(all[i].last);
    }
    for (size_t i = 0; i < vectors; i++)
        lay_out(&all[i], _mm256_castpd_si256(_mm256_loadu_pd(queue->values + i * LANES)),
                queue->queued + i * LANES);
}

static bool queue_digits(NumberQueue *queue, size_t count)
{
    if (queue->precision != SHORTEST || !__builtin_cpu_supports("avx2") ||
        !__builtin_cpu_supports("fma"))
        return false;
    for (size_t i = count; i % LANES != 0; i++)
        queue->values[i] = 0;
    work_out_digits(queue, count);
    return true;
}
#else
static bool queue_digits(NumberQueue *queue, size_t count)
{
    (void)queue;
    (void)count;
    return false;
}
#endif

void number_queue_start(NumberQueue *queue, const double *first, size_t stride, size_t count,
                        int precision)
{
    queue->next = (const char *)first;
    queue->stride = stride;
    queue->left = count;
    queue->precision = precision;
    queue->place = QUEUE_LENGTH;
}

void number_queue_refill(NumberQueue *queue)
{
    size_t count = fewer(queue->left, QUEUE_LENGTH), stride = queue->stride;
    const char *next = queue->next;
    for (size_t i = 0; i < count; i++)
        memcpy(&queue->values[i], next + i * stride, sizeof(double));
    queue->next += count * stride;
    queue->left -= count;
    queue->place = 0;
    if (!queue_digits(queue, count))
        memset(queue->queued, 0, count * sizeof(QueuedNumber));
}
