#include "report/run_csv.h"

#include "experiment/runs_table.h"
#include "util/csv.h"
#include "util/files.h"

#include <gsl/gsl_statistics_double.h>

static void append_real(GString *out, const char *format, double value) {
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append_printf(out, ",%s", g_ascii_formatd(buffer, sizeof buffer, format, value));
}

static void append_summary(GString *out, const SppResults *results, size_t cell) {
  enum { VALUE, CPU_S, BEST_ITERATION, ITERATIONS, MEASURE_COUNT };
  int decimals = spp_plan_cell_instance(results->plan, cell)->shape.decimals;
  g_autofree double *samples = g_new(double, (size_t)results->plan->runs *MEASURE_COUNT);
  size_t count = 0;
  int64_t best = 0;
  for (uint32_t run = 0; run < results->plan->runs; run++) {
    const SppRecord *record = &spp_results_cell(results, cell)[run];
    if (record->status != SPP_STATUS_OK)
      continue;
    double *sample = samples + count++ * MEASURE_COUNT;
    sample[VALUE] = spp_value_real(record->outcome.value, decimals);
    sample[CPU_S] = record->outcome.cpu_s;
    sample[BEST_ITERATION] = (double)record->outcome.best_iteration;
    sample[ITERATIONS] = (double)record->outcome.iterations;
    best = MAX(best, record->outcome.value);
  }
  if (count == 0) {
    g_string_append(out, ",0,,,,,,\n");
    return;
  }
  g_string_append_printf(out, ",%zu,%s", count, spp_value_text(best, decimals).text);
  append_real(out, "%.4f", gsl_stats_mean(samples + VALUE, MEASURE_COUNT, count));
  if (count > 1)
    append_real(out, "%.4f", gsl_stats_sd(samples + VALUE, MEASURE_COUNT, count));
  else
    g_string_append_c(out, ',');
  append_real(out, "%.6f", gsl_stats_mean(samples + CPU_S, MEASURE_COUNT, count));
  append_real(out, "%.4f", gsl_stats_mean(samples + BEST_ITERATION, MEASURE_COUNT, count));
  append_real(out, "%.4f", gsl_stats_mean(samples + ITERATIONS, MEASURE_COUNT, count));
  g_string_append_c(out, '\n');
}

gboolean spp_report_write_csv(const SppResults *results, const char *folder, GError **error) {
  g_autoptr(GString) out = g_string_new(
      "instance,algorithm,runs,best,avg,stddev,avg_cpu_s,avg_best_iteration,avg_iterations\n");
  for (size_t cell = 0; cell < spp_plan_cell_count(results->plan); cell++) {
    spp_csv_append_text(out, spp_plan_cell_instance(results->plan, cell)->name);
    g_string_append_c(out, ',');
    spp_csv_append_text(out, spp_plan_cell_variant(results->plan, cell)->name);
    append_summary(out, results, cell);
  }
  return spp_runs_table_write(results, folder, error) &&
         spp_write_file(folder, "summary.csv", out->str, error);
}
