/* The commands solve and algorithms. */
#include "support/expect.h"

#define SOLVE_LARGER "solve standin_500rnd0300 --json --algorithm aco-1.1 "

static void test_text(void) {
  g_auto(Scratch) folder = scratch_with_tiny();
  g_autofree char *text = output_of(folder, "solve tiny.dat --iteration-limit 50");
  g_assert_true(g_regex_match_simple("^value +11\\b", text, G_REGEX_MULTILINE, 0));
  g_assert_true(g_regex_match_simple("^items +1 3$", text, G_REGEX_MULTILINE, 0));
}

static void test_json(void) {
  g_auto(Scratch) folder = scratch_new();
  put_file(folder, "a \"b\".dat", TINY);
  g_autoptr(JsonObject) run =
      json_of(folder, "solve 'a \"b\".dat' --algorithm aco-1.0 --set iterations=9 --seed 7 --json");
  g_assert_cmpstr(json_object_get_string_member(run, "instance"), ==, "a \"b\"");
  g_assert_cmpstr(json_object_get_string_member(run, "algorithm"), ==, "aco-1.0");
  g_assert_cmpint(json_object_get_int_member(run, "seed"), ==, 7);
  g_assert_cmpint(json_object_get_int_member(run, "value"), ==, 11);
  g_assert_cmpint(json_object_get_int_member(run, "iterations"), ==, 9);
  g_assert_cmpint(json_object_get_int_member(run, "best_iteration"), <=, 9);
  g_assert_cmpfloat(json_object_get_double_member(run, "best_cpu_s"), <=,
                    json_object_get_double_member(run, "cpu_s"));
  g_autofree char *items = json_to_string(json_object_get_member(run, "items"), FALSE);
  g_assert_cmpstr(items, ==, "[1,3]");
}

static void test_output_passes_check(void) {
  g_auto(Scratch) folder = scratch_new();
  g_autoptr(JsonObject) run = json_of(folder, SOLVE_LARGER "--iteration-limit 3 --output my.sol");
  g_autofree char *verdict = output_of(folder, "check standin_500rnd0300 my.sol");
  g_autofree char *expected = g_strdup_printf(
      "feasible: value %" G_GINT64_FORMAT ", %u items, saturated\n", spp_json_integer(run, "value"),
      json_array_get_length(json_object_get_array_member(run, "items")));
  g_assert_cmpstr(verdict, ==, expected);
}

static void test_target_stops_the_run(void) {
  g_autoptr(JsonObject) whole = json_of(NULL, SOLVE_LARGER "--iteration-limit 40");
  g_assert_cmpint(spp_json_integer(whole, "iterations"), ==, 40);
  g_autofree char *line =
      g_strdup_printf(SOLVE_LARGER "--target %" G_GINT64_FORMAT, spp_json_integer(whole, "value"));
  g_autoptr(JsonObject) stopped = json_of(NULL, line);
  g_assert_cmpint(spp_json_integer(stopped, "value"), ==, spp_json_integer(whole, "value"));
  g_assert_cmpint(spp_json_integer(stopped, "iterations"), ==,
                  spp_json_integer(whole, "best_iteration"));
}

static void test_time_limit_stops_the_run(void) {
  g_autoptr(JsonObject) run =
      json_of(NULL, SOLVE_LARGER "--set iterations=1000000000 --time-limit 0.05");
  g_assert_cmpfloat(spp_json_real(run, "cpu_s"), >=, 0.05);
  g_assert_cmpint(spp_json_integer(run, "iterations"), <, 1000000000);
}

static void test_refusals(void) {
  static const Failure failures[] = {
      {"solve absent.dat", 2, "absent.dat"},
      {"solve tiny.dat -a aco-2.O", 2, "the nearest is 'aco-2.0'"},
      {"solve tiny.dat -a aco-2.0 --set antz=3", 2, "the nearest is 'ants'"},
      {"solve tiny.dat -a aco-2.0 --set ants=0", 2, "ants must be from 1 to"},
      {"solve tiny.dat -a aco-2.0 --set ants", 2, "ants"},
      {"solve tiny.dat --seed -1", 2, "--seed must be from 0 to"},
      {"solve tiny.dat --time-limit 0,5", 2, "decimal point"},
      {"solve tiny.dat --jobs 0", 2, "--jobs must be from 1 to"},
      {"solve tiny.dat --output absent/my.sol", 2, "there is no folder absent"},
      {"solve tiny.dat -a greedy --trace here", 2, "--trace needs an ant colony"},
      {"algorithms gredy", 2, "the nearest is 'greedy'"},
  };
  g_auto(Scratch) folder = scratch_with_tiny();
  expect_failures(folder, failures, G_N_ELEMENTS(failures));
}

static void test_algorithm_list(void) {
  g_autofree char *list = output_of(NULL, "algorithms");
  g_auto(GStrv) names = first_words(list);
  static const char *const papers[] = {"aco-1.0", "aco-1.1", "aco-1.2", "aco-2.0", "greedy"};
  for (size_t i = 0; i < G_N_ELEMENTS(papers); i++)
    g_assert_true(g_strv_contains((const char *const *)names, papers[i]));
}

static void test_algorithm_parameters(void) {
  g_autofree char *oldest = output_of(NULL, "algorithms aco-1.0");
  assert_contains(oldest, "ants = 15");
  assert_contains(oldest, "stop = fixed");
  g_autofree char *newest = output_of(NULL, "algorithms aco-2.0");
  assert_contains(newest, "store = avl");
  assert_contains(newest, "stop = dynamic");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/solve/text", test_text);
  g_test_add_func("/solve/json", test_json);
  g_test_add_func("/solve/output-passes-check", test_output_passes_check);
  g_test_add_func("/solve/target", test_target_stops_the_run);
  g_test_add_func("/solve/time-limit", test_time_limit_stops_the_run);
  g_test_add_func("/solve/refusals", test_refusals);
  g_test_add_func("/algorithms/list", test_algorithm_list);
  g_test_add_func("/algorithms/parameters", test_algorithm_parameters);
  return g_test_run();
}
