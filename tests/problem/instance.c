#include "problem/builder.h"
#include "support/support.h"

static void test_value_text(void) {
  static const struct {
    int64_t value;
    int decimals;
    const char *text;
  } cases[] = {
      {0, 0, "0"},
      {0, 3, "0"},
      {1200, 0, "1200"},
      {1200, 2, "12"},
      {100000, 3, "100"},
      {1250, 3, "1.25"},
      {5, 3, "0.005"},
      {1005, 3, "1.005"},
      {INT64_MAX, 0, "9223372036854775807"},
      {INT64_MAX, 18, "9.223372036854775807"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    SppValueText written = spp_value_text(cases[i].value, cases[i].decimals);
    g_assert_cmpstr(written.text, ==, cases[i].text);
    double real = g_ascii_strtod(cases[i].text, NULL);
    g_assert_cmpfloat_with_epsilon(spp_value_real(cases[i].value, cases[i].decimals), real,
                                   1e-15 * (real + 1));
  }
}

static void test_shape(void) {
  g_autoptr(SppInstance) instance = instance_from("2 4  7 2 9 3  3 1 2 4  1 3");
  SppShape shape = spp_instance_shape(instance);
  g_assert_cmpuint(shape.entry_count, ==, 4);
  g_assert_cmpuint(shape.widest_row, ==, 3);
  g_assert_cmpint(shape.min_weight, ==, 2);
  g_assert_cmpint(shape.max_weight, ==, 9);
  g_assert_cmpfloat(spp_shape_density(&shape), ==, 50);
  g_assert_cmpfloat(spp_shape_density(&(SppShape){.item_count = 4}), ==, 0);
}

static char *digest_of(const char *text, int decimals) {
  g_autoptr(SppInstance) instance = instance_from(text);
  instance->decimals = decimals;
  return spp_instance_digest(instance);
}

static void test_digest(void) {
  static const struct {
    const char *text;
    int decimals;
    gboolean same;
  } cases[] = {
      {"2 3\r\n1 2 3\r\n2\r\n1 2\r\n1\r\n3\r\n", 0, TRUE},
      {"2 3  1 2 3  2 1 2  1 3", 1, FALSE},
      {"2 3  1 2 4  2 1 2  1 3", 0, FALSE},
      {"2 3  1 2 3  2 1 2  1 2", 0, FALSE},
      {"2 3  1 2 3  1 1  2 2 3", 0, FALSE},
  };
  g_autofree char *original = digest_of("2 3  1 2 3  2 1 2  1 3", 0);
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *digest = digest_of(cases[i].text, cases[i].decimals);
    g_assert_cmpint(g_str_equal(digest, original), ==, cases[i].same);
  }
}

static void test_name(void) {
  static const char *const cases[][2] = {{"some.folder/my file.dat", "my file"},
                                         {"a.b.dat", "a.b"},
                                         {"plain", "plain"},
                                         {"in/.hidden", ".hidden"},
                                         {"caf\xe9.dat", "caf\xef\xbf\xbd"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *name = spp_instance_name_of(cases[i][0]);
    g_assert_cmpstr(name, ==, cases[i][1]);
  }
}

static void test_builder(void) {
  g_autoptr(SppBuilder) builder = spp_builder_new();
  g_assert_true(spp_builder_add_item(builder, INT64_MAX, NULL));
  g_assert_true(spp_builder_add_item(builder, 0, NULL));
  g_assert_false(spp_builder_add_item(builder, -1, NULL));
  g_assert_false(spp_builder_add_item(builder, 1, NULL));
  g_assert_true(spp_builder_add_row(builder, (uint32_t[]){0, 1, 0, 1}, 4, NULL));
  g_assert_true(spp_builder_add_row(builder, (uint32_t[]){1}, 1, NULL));
  g_autoptr(SppInstance) instance = spp_builder_finish(builder, "built");
  const uint32_t entries[] = {0, 1, 1};
  g_assert_cmpuint(instance->item_count, ==, 2);
  g_assert_cmpmem(instance->row_items, instance->row_start[2] * sizeof(uint32_t), entries,
                  sizeof entries);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/instance/value-text", test_value_text);
  g_test_add_func("/instance/shape", test_shape);
  g_test_add_func("/instance/digest", test_digest);
  g_test_add_func("/instance/name", test_name);
  g_test_add_func("/instance/builder", test_builder);
  return g_test_run();
}
