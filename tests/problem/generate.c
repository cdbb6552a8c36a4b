#include "problem/generate.h"
#include "support/support.h"
#include "util/error.h"

#include <gsl/gsl_cdf.h>

static char *digest_of(SppRecipe recipe) {
  g_autoptr(SppInstance) instance = spp_generate("made", &recipe, NULL);
  return spp_instance_digest(instance);
}

static void test_seed_decides(void) {
  g_autofree char *first = digest_of((SppRecipe){100, 200, 5, 20, 1});
  g_autofree char *again = digest_of((SppRecipe){100, 200, 5, 20, 1});
  g_autofree char *other = digest_of((SppRecipe){100, 200, 5, 20, 2});
  g_assert_cmpstr(first, ==, again);
  g_assert_cmpstr(first, !=, other);
}

/* Pearson's test, on a fixed seed. */
static void assert_uniform(const double *counts, size_t count) {
  double mean = 0;
  for (size_t i = 0; i < count; i++)
    mean += counts[i] / (double)count;
  double statistic = 0;
  for (size_t i = 0; i < count; i++)
    statistic += (counts[i] - mean) * (counts[i] - mean) / mean;
  g_assert_cmpfloat(gsl_cdf_chisq_Q(statistic, (double)count - 1), >, 0.001);
}

static void test_distributions(void) {
  enum { ITEMS = 1000, ROWS = 8000, WIDEST = 9, HEAVIEST = 20 };
  g_autoptr(SppInstance) instance =
      spp_generate("made", &(SppRecipe){ITEMS, ROWS, WIDEST, HEAVIEST, 1}, NULL);
  g_assert_cmpuint(instance->item_count, ==, ITEMS);
  g_assert_cmpuint(instance->row_count, ==, ROWS);
  double weights[HEAVIEST] = {0};
  for (uint32_t item = 0; item < ITEMS; item++) {
    g_assert_true(instance->weights[item] >= 1 && instance->weights[item] <= HEAVIEST);
    weights[instance->weights[item] - 1]++;
  }
  double sizes[WIDEST - 1] = {0};
  for (uint32_t row = 0; row < ROWS; row++) {
    uint32_t size = instance->row_start[row + 1] - instance->row_start[row];
    g_assert_true(size >= 2 && size <= WIDEST);
    sizes[size - 2]++;
  }
  double uses[ITEMS] = {0};
  for (uint32_t at = 0; at < instance->row_start[ROWS]; at++)
    uses[instance->row_items[at]]++;
  assert_uniform(weights, G_N_ELEMENTS(weights));
  assert_uniform(sizes, G_N_ELEMENTS(sizes));
  assert_uniform(uses, G_N_ELEMENTS(uses));
}

static void test_smallest(void) {
  g_autoptr(SppInstance) lone = spp_generate("lone", &(SppRecipe){1, 0, 0, 1, 1}, NULL);
  g_assert_cmpint(lone->weights[0], ==, 1);
  g_assert_cmpuint(lone->row_count, ==, 0);
  g_autoptr(SppInstance) pair = spp_generate("pair", &(SppRecipe){2, 2, 2, 1, 1}, NULL);
  const uint32_t rows[] = {0, 1, 0, 1};
  g_assert_cmpmem(pair->row_items, pair->row_start[2] * sizeof(uint32_t), rows, sizeof rows);
}

static void test_refusals(void) {
  static const struct {
    SppRecipe recipe;
    const char *cause;
  } cases[] = {
      {{10, 5, 1, 1, 1}, "widest row"},
      {{10, 5, 11, 1, 1}, "widest row"},
      {{1000, 100000000, 1000, 1, 1}, "entries"},
      {{100, 0, 0, INT64_MAX, 1}, "overflows"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(spp_generate("made", &cases[i].recipe, &error));
    g_assert_error(error, SPP_ERROR, SPP_ERROR_INPUT);
    assert_contains(error->message, cases[i].cause);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/generate/seed-decides", test_seed_decides);
  g_test_add_func("/generate/distributions", test_distributions);
  g_test_add_func("/generate/smallest", test_smallest);
  g_test_add_func("/generate/refusals", test_refusals);
  return g_test_run();
}
