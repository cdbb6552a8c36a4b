/* The operations of vector_avx2.h, for AVX-512 F and BW. */
#pragma once

/* The tests build this against SIMDe's emulation too, so that it is checked on any processor. */
#ifdef SPP_EMULATE_AVX512
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#else
#include <immintrin.h>
#endif
#include <stddef.h>
#include <stdint.h>

typedef __m512i Vector;

static inline uint64_t nonzero_words(Vector v) {
  return _mm512_test_epi64_mask(v, v);
}

static inline Vector masked_shares(Vector set, const Vector *shares, size_t stride) {
  Vector sums = _mm512_setzero_si512();
#pragma GCC unroll 16
  for (size_t bit = 0; bit < 16; bit++) {
    Vector kept = _mm512_madd_epi16(_mm512_srli_epi16(set, 15), shares[bit * stride]);
    sums = _mm512_add_epi32(sums, kept);
    set = _mm512_add_epi16(set, set);
  }
  return sums;
}

static inline Vector running_sums(Vector v, Vector previous) {
  const Vector lanes = _mm512_set_epi32(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
#pragma GCC unroll 4
  for (int shift = 1; shift < 16; shift *= 2) {
    Vector sources = _mm512_sub_epi32(lanes, _mm512_set1_epi32(shift));
    v = _mm512_add_epi32(v,
                         _mm512_maskz_permutexvar_epi32((uint16_t)(0xffff << shift), sources, v));
  }
  return _mm512_add_epi32(v, _mm512_permutexvar_epi32(_mm512_set1_epi32(15), previous));
}

static inline uint32_t count_above(Vector v, int32_t bound) {
  return (uint32_t)__builtin_popcount(_mm512_cmpgt_epi32_mask(v, _mm512_set1_epi32(bound)));
}
