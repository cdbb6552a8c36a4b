/* What kernels_vector.h needs from AVX2. */
#pragma once

#include <immintrin.h>
#include <stddef.h>
#include <stdint.h>

typedef __m256i Vector;

/* One bit for each 64-bit word that is not zero. */
static inline uint64_t nonzero_words(Vector v) {
  Vector zero = _mm256_cmpeq_epi64(v, _mm256_setzero_si256());
  return (uint64_t)(_mm256_movemask_pd(_mm256_castsi256_pd(zero)) ^ 15);
}

/* For each group of 32 items, the sum of the shares of those in `set`. */
static inline Vector masked_shares(Vector set, const Vector *shares, size_t stride) {
  Vector sums = _mm256_setzero_si256();
#pragma GCC unroll 16
  for (size_t bit = 0; bit < 16; bit++) {
    Vector negated = _mm256_madd_epi16(_mm256_srai_epi16(set, 15), shares[bit * stride]);
    sums = _mm256_sub_epi32(sums, negated);
    set = _mm256_add_epi16(set, set);
  }
  return sums;
}

/* Prefix sums of 32-bit lanes, continued from the last lane of `previous`. */
static inline Vector running_sums(Vector v, Vector previous) {
  v = _mm256_add_epi32(v, _mm256_slli_si256(v, 4));
  v = _mm256_add_epi32(v, _mm256_slli_si256(v, 8));
  Vector half_ends = _mm256_shuffle_epi32(v, 0xff);
  v = _mm256_add_epi32(v, _mm256_permute2x128_si256(half_ends, half_ends, 0x08));
  return _mm256_add_epi32(v, _mm256_permutevar8x32_epi32(previous, _mm256_set1_epi32(7)));
}

static inline uint32_t count_above(Vector v, int32_t bound) {
  Vector above = _mm256_cmpgt_epi32(v, _mm256_set1_epi32(bound));
  return (uint32_t)__builtin_popcount((unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(above)));
}
