#include "support/exhaustive.h"

int64_t exhaustive_best(const int64_t *weights, const uint64_t *conflicts, uint64_t left,
                        uint64_t *chosen) {
  *chosen = 0;
  if (left == 0)
    return 0;
  int item = __builtin_ctzll(left);
  uint64_t bit = UINT64_C(1) << item;
  int64_t with =
      weights[item] + exhaustive_best(weights, conflicts, left & ~conflicts[item], chosen);
  *chosen |= bit;
  if ((left & conflicts[item]) == bit)
    return with;
  uint64_t others = 0;
  int64_t without = exhaustive_best(weights, conflicts, left & ~bit, &others);
  if (without > with)
    *chosen = others;
  return MAX(with, without);
}

int64_t exhaustive_optimum(const SppInstance *instance, uint64_t allowed) {
  g_assert_cmpuint(instance->item_count, <=, 64);
  uint64_t conflicts[64];
  uint64_t all = 0;
  for (uint32_t item = 0; item < instance->item_count; item++)
    all |= conflicts[item] = UINT64_C(1) << item;
  for (uint32_t row = 0; row < instance->row_count; row++)
    for (uint32_t a = instance->row_start[row]; a < instance->row_start[row + 1]; a++)
      for (uint32_t b = instance->row_start[row]; b < instance->row_start[row + 1]; b++)
        conflicts[instance->row_items[a]] |= UINT64_C(1) << instance->row_items[b];
  return exhaustive_best(instance->weights, conflicts, all & allowed, &allowed);
}
