/* The command run, from a config to its two CSV files. */
#include "support/expect.h"

#include "util/csv.h"
#include "util/files.h"

#include <math.h>

enum {
  INSTANCE,
  ALGORITHM,
  RUN,
  SEED,
  STATUS,
  VALUE,
  CPU_S,
  BEST_CPU_S,
  ITERATIONS,
  BEST_ITERATION
};
enum { RUNS = 2, BEST, AVG, STDDEV, AVG_CPU_S, AVG_BEST_ITERATION, AVG_ITERATIONS };
enum { RUN_COUNT = 3, CELL_COUNT = 4, FIRST_SEED = 40 };

/* Neither list is in alphabetical order, and the instances are not in order of size. */
static const char *const instances[] = {"standin_200rnd0300", "standin_100rnd0200"};
static const char *const algorithms[] = {"aco-2.0", "aco-1.0"};

static Scratch experiment_after(const char *line) {
  Scratch folder = scratch_new();
  g_autofree char *config = g_strdup_printf(
      "[experiment]\ninstances = %s; %s\nalgorithms = %s; %s\n"
      "runs = %d\nseed = %d\niteration_limit = 12\n",
      instances[0], instances[1], algorithms[0], algorithms[1], RUN_COUNT, FIRST_SEED);
  put_file(folder, "mine.ini", config);
  g_free(output_of(folder, line));
  return folder;
}

/* The rows under the header. */
static GPtrArray *read_table(const char *folder, const char *name, const char *header) {
  g_autofree char *text = get_file(folder, name);
  g_assert_true(g_str_has_prefix(text, header));
  GPtrArray *rows = spp_csv_parse(text);
  for (guint i = 1; i < rows->len; i++)
    g_assert_cmpuint(g_strv_length(rows->pdata[i]), ==, g_strv_length(rows->pdata[0]));
  g_ptr_array_remove_index(rows, 0);
  return rows;
}

static GPtrArray *read_runs(const char *folder) {
  GPtrArray *rows = read_table(
      folder, "results/mine/runs.csv",
      "instance,algorithm,run,seed,status,value,cpu_s,best_cpu_s,iterations,best_iteration");
  g_assert_cmpuint(rows->len, ==, (size_t)CELL_COUNT * RUN_COUNT);
  return rows;
}

static double number(GStrv row, int column) {
  char *end = NULL;
  double value = g_ascii_strtod(row[column], &end);
  g_assert_true(end > row[column] && *end == '\0');
  return value;
}

static void assert_cell(GStrv row, guint cell) {
  g_assert_cmpstr(row[INSTANCE], ==, instances[cell / 2]);
  g_assert_cmpstr(row[ALGORITHM], ==, algorithms[cell % 2]);
}

static void test_runs_are_in_plan_order(void) {
  g_auto(Scratch) folder = experiment_after("run mine.ini --jobs 3");
  g_autoptr(GPtrArray) runs = read_runs(folder);
  for (guint i = 0; i < runs->len; i++) {
    GStrv row = runs->pdata[i];
    assert_cell(row, i / RUN_COUNT);
    g_assert_cmpfloat(number(row, RUN), ==, i % RUN_COUNT + 1);
    g_assert_cmpfloat(number(row, SEED), ==, i % RUN_COUNT + FIRST_SEED);
    g_assert_cmpstr(row[STATUS], ==, "ok");
    g_assert_cmpfloat(number(row, BEST_CPU_S), <=, number(row, CPU_S));
  }
}

static double mean(gpointer *rows, int column) {
  double sum = 0;
  for (int i = 0; i < RUN_COUNT; i++)
    sum += number(rows[i], column);
  return sum / RUN_COUNT;
}

static void assert_summarizes(GStrv summary, gpointer *rows) {
  double best = 0;
  double squares = 0;
  for (int i = 0; i < RUN_COUNT; i++) {
    best = fmax(best, number(rows[i], VALUE));
    squares += pow(number(rows[i], VALUE) - mean(rows, VALUE), 2);
  }
  const double expected[] = {[RUNS] = RUN_COUNT,
                             [BEST] = best,
                             [AVG] = mean(rows, VALUE),
                             [STDDEV] = sqrt(squares / (RUN_COUNT - 1)),
                             [AVG_CPU_S] = mean(rows, CPU_S),
                             [AVG_BEST_ITERATION] = mean(rows, BEST_ITERATION),
                             [AVG_ITERATIONS] = mean(rows, ITERATIONS)};
  for (int column = RUNS; column <= AVG_ITERATIONS; column++)
    g_assert_cmpfloat_with_epsilon(number(summary, column), expected[column], 1e-4);
}

static void test_summary_follows_from_runs(void) {
  g_auto(Scratch) folder = experiment_after("run mine.ini");
  g_autoptr(GPtrArray) runs = read_runs(folder);
  g_autoptr(GPtrArray) cells = read_table(
      folder, "results/mine/summary.csv",
      "instance,algorithm,runs,best,avg,stddev,avg_cpu_s,avg_best_iteration,avg_iterations");
  g_assert_cmpuint(cells->len, ==, CELL_COUNT);
  for (guint cell = 0; cell < CELL_COUNT; cell++) {
    assert_cell(cells->pdata[cell], cell);
    assert_summarizes(cells->pdata[cell], runs->pdata + (size_t)cell * RUN_COUNT);
  }
}

static void test_jobs_change_only_times(void) {
  g_auto(Scratch) serial = experiment_after("run mine.ini --jobs 1");
  g_auto(Scratch) parallel = experiment_after("run mine.ini --jobs 5");
  g_autoptr(GPtrArray) expected = read_runs(serial);
  g_autoptr(GPtrArray) actual = read_runs(parallel);
  for (guint i = 0; i < expected->len; i++)
    for (int column = 0; column <= BEST_ITERATION; column++)
      if (column != CPU_S && column != BEST_CPU_S)
        g_assert_cmpstr(((GStrv)actual->pdata[i])[column], ==, ((GStrv)expected->pdata[i])[column]);
}

static void test_solve_repeats_a_row(void) {
  g_auto(Scratch) folder = experiment_after("run mine.ini");
  g_autoptr(GPtrArray) runs = read_runs(folder);
  for (guint i = 0; i < runs->len; i++) {
    GStrv row = runs->pdata[i];
    g_autofree char *line = g_strdup_printf("solve %s -a %s --seed %s --iteration-limit 12 --json",
                                            row[INSTANCE], row[ALGORITHM], row[SEED]);
    g_autoptr(JsonObject) run = json_of(folder, line);
    g_assert_cmpint(spp_json_integer(run, "value"), ==, number(row, VALUE));
    g_assert_cmpint(spp_json_integer(run, "iterations"), ==, number(row, ITERATIONS));
    g_assert_cmpint(spp_json_integer(run, "best_iteration"), ==, number(row, BEST_ITERATION));
  }
}

#define PUBLIC_CONFIG "[experiment]\ninstances = pb_100rnd0100\nalgorithms = greedy\nruns = 1\n"

static Ran run_without_public_files(const char *folder, const char *options) {
  g_autofree char *script = g_strconcat(
      "unset SPPBENCH_INSTANCES; XDG_DATA_HOME=$PWD \"$SPPBENCH\" run public.ini ", options, NULL);
  return run_argv(folder, (const char *const[]){"sh", "-c", script, NULL});
}

static void test_stand_ins_when_absent(void) {
  g_auto(Scratch) folder = scratch_new();
  put_file(folder, "public.ini", PUBLIC_CONFIG);
  g_auto(Ran) refused = run_without_public_files(folder, "--out real");
  assert_status(refused, 2);
  assert_contains(refused.err, "fetch-instances");
  g_auto(Ran) ran = run_without_public_files(folder, "--out real --stand-ins instead");
  assert_status(ran, 0);
  assert_contains(ran.err, "fetch-instances");
  assert_contains(ran.err, "stand-ins");
  g_assert_false(has_file(folder, "real"));
  g_autofree char *runs = get_file(folder, "instead/runs.csv");
  assert_contains(runs, "\nstandin_100rnd0100,greedy,1,");
}

static void test_no_stand_ins_when_present(void) {
  if (!need_public_instances())
    return;
  g_auto(Scratch) folder = scratch_new();
  put_file(folder, "public.ini", PUBLIC_CONFIG);
  g_free(output_of(folder, "run public.ini --out real --stand-ins instead"));
  g_assert_false(has_file(folder, "instead"));
  g_autofree char *runs = get_file(folder, "real/runs.csv");
  assert_contains(runs, "\npb_100rnd0100,greedy,1,");
}

static void test_example_configs(void) {
  g_auto(Scratch) folder = scratch_new();
  g_autofree char *examples = source_path("configs");
  g_auto(GStrv) configs = spp_list_folder(examples, ".ini");
  g_assert_cmpuint(g_strv_length(configs), >=, 3);
  for (GStrv config = configs; *config; config++) {
    /* That one needs a program from elsewhere. */
    if (g_str_has_suffix(*config, "/peers.ini"))
      continue;
    g_auto(Ran) ran = run_sppbench(folder, "run", *config, "--dry-run", "--stand-ins", "results");
    assert_status(ran, 0);
    assert_contains(ran.out, " planned");
  }
  g_assert_false(has_file(folder, "results"));
}

static void test_usage_errors(void) {
  static const Failure failures[] = {
      {"run absent.ini", 2, "absent.ini"},
      {"run mine.ini --jobs 0", 2, "--jobs must be from 1 to"},
      {"report absent", 2, "absent"},
  };
  g_auto(Scratch) folder = experiment_after("run mine.ini --dry-run");
  expect_failures(folder, failures, G_N_ELEMENTS(failures));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/run/plan-order", test_runs_are_in_plan_order);
  g_test_add_func("/run/summary", test_summary_follows_from_runs);
  g_test_add_func("/run/jobs-change-only-times", test_jobs_change_only_times);
  g_test_add_func("/run/solve-repeats-a-row", test_solve_repeats_a_row);
  g_test_add_func("/run/stand-ins-when-absent", test_stand_ins_when_absent);
  g_test_add_func("/run/no-stand-ins-when-present", test_no_stand_ins_when_present);
  g_test_add_func("/run/example-configs", test_example_configs);
  g_test_add_func("/run/usage-errors", test_usage_errors);
  return g_test_run();
}
