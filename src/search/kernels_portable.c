/* The plain twins, which define what each kernel means. */
#include "search/kernels.h"

#include <string.h>

static gboolean strike(uint64_t *set, const uint64_t *row, size_t words) {
  uint64_t left = 0;
  for (size_t i = 0; i < words; i++) {
    set[i] &= ~row[i];
    left |= set[i];
  }
  return left != 0;
}

static uint32_t intersect(const uint64_t *a, const uint64_t *b, size_t words, uint32_t *items) {
  uint32_t count = 0;
  for (size_t i = 0; i < words; i++)
    count = spp_bits_append(a[i] & b[i], i, items, count);
  return count;
}

static uint32_t spin(const uint64_t *set, const int16_t *wheel, size_t words, uint32_t draw) {
  uint32_t before[SPP_MAX_BIT_ROW_ITEMS / 64 + 1];
  uint32_t total = 0;
  for (size_t i = 0; i < words; i++) {
    before[i] = total;
    for (uint64_t word = set[i]; word; word &= word - 1) {
      uint16_t share =
          (uint16_t)wheel[spp_wheel_slot((uint32_t)i * 64 + (uint32_t)__builtin_ctzll(word))];
      total += share;
    }
  }
  before[words] = total;
  int64_t position = (int64_t)spp_wheel_position(total, draw);
  uint32_t index = 0;
  while (index + 1 < words && before[index + 1] <= position)
    index++;
  position -= before[index];
  for (uint64_t word = set[index];; word &= word - 1) {
    uint32_t item = index * 64 + (uint32_t)__builtin_ctzll(word);
    position -= wheel[spp_wheel_slot(item)];
    if (position < 0)
      return item;
  }
}

static void count_row(SppCounters *counters, const uint64_t *row, gboolean add) {
  uint64_t flip = add ? 0 : UINT64_MAX;
  for (size_t i = 0; i < counters->words; i++) {
    uint64_t carry = row[i];
    for (size_t plane = 0; plane < counters->plane_count; plane++) {
      uint64_t *digit = &counters->planes[plane * counters->words + i];
      uint64_t next = (*digit ^ flip) & carry;
      *digit ^= carry;
      carry = next;
    }
  }
}

static void count_rows(SppCounters *counters, const uint64_t *rows, const uint32_t *chosen,
                       uint32_t chosen_count) {
  memset(counters->planes, 0, counters->plane_count * counters->words * sizeof(uint64_t));
  for (uint32_t i = 0; i < chosen_count; i++)
    count_row(counters, rows + chosen[i] * counters->words, TRUE);
}

static void counted_once(const SppCounters *counters, const uint64_t *except, uint64_t *once) {
  for (size_t i = 0; i < counters->words; i++) {
    once[i] = counters->planes[i] & ~except[i];
    for (size_t plane = 1; plane < counters->plane_count; plane++)
      once[i] &= ~counters->planes[plane * counters->words + i];
  }
}

static void shift_scores(int16_t *scores, size_t count, SppShift shift) {
  for (size_t i = 0; i * 64 < count; i++)
    for (uint64_t word = shift.row[i]; word; word &= word - 1) {
      int16_t *score = &scores[i * 64 + (size_t)__builtin_ctzll(word)];
      *score = (int16_t)(*score + shift.amount);
    }
}

static uint32_t shift_and_pick(int16_t *scores, const int16_t *noise, size_t count, SppShift first,
                               SppShift second) {
  shift_scores(scores, count, first);
  shift_scores(scores, count, second);
  int16_t highest = INT16_MIN;
  for (size_t i = 0; i < count; i++) {
    int16_t noisy = (int16_t)(scores[i] + noise[i]);
    highest = MAX(highest, noisy);
  }
  uint32_t item = 0;
  while ((int16_t)(scores[item] + noise[item]) != highest)
    item++;
  return item;
}

static uint64_t counted_exactly(const SppCounters *counters, size_t word, uint32_t count) {
  uint64_t items = UINT64_MAX;
  for (size_t plane = 0; plane < counters->plane_count; plane++)
    items &=
        counters->planes[plane * counters->words + word] ^ ((uint64_t)(count >> plane & 1) - 1);
  return items;
}

static SppFewest exchange_and_pick(SppCounters *counters, const uint64_t *entering,
                                   const uint64_t *leaving, const uint64_t *barred, uint32_t draw) {
  count_row(counters, leaving, FALSE);
  count_row(counters, entering, TRUE);
  for (uint32_t count = 0; count < 3; count++) {
    uint32_t busy[SPP_MAX_BIT_ROW_ITEMS / 64];
    uint32_t busy_count = 0;
    for (uint32_t i = 0; i < counters->words; i++) {
      busy[busy_count] = i;
      busy_count += (counted_exactly(counters, i, count) & ~barred[i]) != 0;
    }
    if (busy_count == 0)
      continue;
    uint32_t word = busy[(draw >> 16) * busy_count >> 16];
    uint32_t items[64] = {0};
    uint32_t item_count =
        spp_bits_append(counted_exactly(counters, word, count) & ~barred[word], word, items, 0);
    return (SppFewest){items[(draw & UINT16_MAX) * item_count >> 16], count};
  }
  return (SppFewest){SPP_NO_ITEM, 0};
}

const SppKernels spp_kernels_portable = {
    "portable",   strike,         intersect,         spin, count_rows, count_row,
    counted_once, shift_and_pick, exchange_and_pick,
};
