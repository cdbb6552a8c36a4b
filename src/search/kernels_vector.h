/* The kernels for any vector width. The including file defines `Vector`, and the few operations
 * that C's vector operators lack. */
#pragma once

#include "search/kernels.h"

#include <string.h>

enum {
  VECTOR_WORDS = sizeof(Vector) / sizeof(uint64_t),
  VECTOR_GROUPS = sizeof(Vector) / sizeof(uint32_t), /* a group is 32 items */
  BLOCK_VECTORS = SPP_BLOCK_WORDS / VECTOR_WORDS,
};

static inline Vector *vectors(void *data) {
  return data;
}

static inline const Vector *const_vectors(const void *data) {
  return data;
}

static gboolean strike(uint64_t *set, const uint64_t *row, size_t words) {
  Vector left = {0};
  for (size_t i = 0; i < words / VECTOR_WORDS; i++) {
    vectors(set)[i] &= ~const_vectors(row)[i];
    left |= vectors(set)[i];
  }
  return nonzero_words(left) != 0;
}

static uint32_t intersect(const uint64_t *a, const uint64_t *b, size_t words, uint32_t *items) {
  uint32_t count = 0;
  /* Finding the busy words first leaves one unpredictable loop, not one for each word. */
  for (size_t first = 0; first < words; first += 64) {
    uint64_t busy = 0;
    for (size_t i = 0; i < MIN(words - first, 64); i += VECTOR_WORDS)
      busy |= nonzero_words(*const_vectors(a + first + i) & *const_vectors(b + first + i)) << i;
    for (; busy; busy &= busy - 1) {
      size_t index = first + (size_t)__builtin_ctzll(busy);
      count = spp_bits_append(a[index] & b[index], index, items, count);
    }
  }
  return count;
}

static uint32_t spin(const uint64_t *set, const int16_t *wheel, size_t words, uint32_t draw) {
  /* ends[g] is the sum of the shares up to and including group g; ends[-1] is zero. */
  Vector storage[SPP_MAX_BIT_ROW_ITEMS / 32 / VECTOR_GROUPS + 1];
  storage[0] = (Vector){0};
  size_t count = words / VECTOR_WORDS;
  for (size_t i = 0; i < count; i++) {
    const Vector *shares =
        const_vectors(wheel + i / BLOCK_VECTORS * SPP_BLOCK_BITS) + i % BLOCK_VECTORS;
    Vector sums = masked_shares(const_vectors(set)[i], shares, BLOCK_VECTORS);
    storage[i + 1] = running_sums(sums, storage[i]);
  }
  const uint32_t *ends = (const uint32_t *)(storage + 1);
  int32_t position = (int32_t)spp_wheel_position(ends[count * VECTOR_GROUPS - 1], draw);
  uint32_t group = (uint32_t)count * VECTOR_GROUPS;
  for (size_t i = 0; i < count; i++)
    group -= count_above(storage[i + 1], position);
  position -= (int32_t)ends[(ptrdiff_t)group - 1];
  for (uint32_t bits = (uint32_t)(set[group / 2] >> (group % 2 * 32));; bits &= bits - 1) {
    uint32_t item = group * 32 + (uint32_t)__builtin_ctz(bits);
    position -= wheel[spp_wheel_slot(item)];
    if (position < 0)
      return item;
  }
}

/* Carries into `digit` and the ones above it, or borrows from them when `flip` is all ones. */
static inline void ripple(Vector *digit, const Vector *end, size_t stride, Vector carry,
                          Vector flip) {
  for (; digit < end; digit += stride) {
    Vector old = *digit;
    *digit = old ^ carry;
    carry &= old ^ flip;
  }
}

static void count_row(SppCounters *counters, const uint64_t *row, gboolean add) {
  size_t stride = counters->words / VECTOR_WORDS;
  Vector *planes = vectors(counters->planes);
  const Vector *end = planes + counters->plane_count * stride;
  Vector flip = add ? (Vector){0} : ~(Vector){0};
  for (size_t i = 0; i < stride; i++)
    ripple(planes + i, end, stride, const_vectors(row)[i], flip);
}

/* A full adder: adds a and b to *digit, and returns the carry. */
static inline Vector add_two(Vector *digit, Vector a, Vector b) {
  Vector differ = a ^ b;
  Vector carry = (a & b) | (differ & *digit);
  *digit ^= differ;
  return carry;
}

static void count_rows(SppCounters *counters, const uint64_t *rows, const uint32_t *chosen,
                       uint32_t chosen_count) {
  size_t stride = counters->words / VECTOR_WORDS;
  Vector *planes = vectors(counters->planes);
  const Vector *end = planes + counters->plane_count * stride;
  memset(planes, 0, counters->plane_count * stride * sizeof(Vector));
  /* Carry-save addition: four rows share one trip through the upper planes. */
  for (; chosen_count >= 4; chosen_count -= 4, chosen += 4) {
    const Vector *a = const_vectors(rows) + chosen[0] * stride;
    const Vector *b = const_vectors(rows) + chosen[1] * stride;
    const Vector *c = const_vectors(rows) + chosen[2] * stride;
    const Vector *d = const_vectors(rows) + chosen[3] * stride;
    for (size_t i = 0; i < stride; i++) {
      Vector ones = planes[i];
      Vector first = add_two(&ones, a[i], b[i]);
      Vector second = add_two(&ones, c[i], d[i]);
      planes[i] = ones;
      Vector fours = add_two(&planes[stride + i], first, second);
      ripple(planes + 2 * stride + i, end, stride, fours, (Vector){0});
    }
  }
  for (uint32_t i = 0; i < chosen_count; i++)
    count_row(counters, rows + chosen[i] * counters->words, TRUE);
}

static void counted_once(const SppCounters *counters, const uint64_t *except, uint64_t *once) {
  size_t stride = counters->words / VECTOR_WORDS;
  const Vector *planes = const_vectors(counters->planes);
  for (size_t i = 0; i < stride; i++) {
    Vector others = const_vectors(except)[i];
    for (size_t plane = 1; plane < counters->plane_count; plane++)
      others |= planes[plane * stride + i];
    vectors(once)[i] = planes[i] & ~others;
  }
}

static uint32_t shift_and_pick(int16_t *scores, const int16_t *noise, size_t count, SppShift first,
                               SppShift second) {
  enum { LANES = sizeof(Vector) / sizeof(int16_t) };
  Vector first_amount = lane_amount(first.amount);
  Vector second_amount = lane_amount(second.amount);
  LaneLeaders leaders = leaders_start();
#pragma GCC unroll 2
  for (size_t i = 0; i < count / LANES; i++) {
    Vector shifted = add_where(vectors(scores)[i], first.row, i, first_amount);
    shifted = add_where(shifted, second.row, i, second_amount);
    vectors(scores)[i] = shifted;
    leaders_meet(&leaders, shifted, noise + i * LANES);
  }
  return leaders_winner(&leaders);
}
