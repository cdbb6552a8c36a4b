#include "report/run_csv.h"

#include "experiment/runs_table.h"
#include "report/words.h"
#include "util/csv.h"
#include "util/files.h"

static void append_row(GString *out, const SppStudy *study, size_t instance, size_t algorithm) {
  const SppCellFacts *cell = spp_study_cell(study, instance, algorithm);
  int decimals = study->instances[instance].decimals;
  spp_csv_append_text(out, study->instances[instance].name);
  g_string_append_c(out, ',');
  spp_csv_append_text(out, study->algorithms[algorithm].name);
  g_string_append_printf(out, ",%u,%s,%s,%s,%s,%s,%s\n", cell->verified,
                         cell->verified ? spp_value_text(cell->best, decimals).text : "",
                         spp_fixed(cell->value.mean, 4 + decimals).text,
                         spp_fixed(cell->value.deviation, 4 + decimals).text,
                         spp_fixed(cell->cpu_s, 6).text, spp_fixed(cell->best_iteration, 4).text,
                         spp_fixed(cell->iterations, 4).text);
}

gboolean spp_report_write_summary(const SppStudy *study, const char *folder, GError **error) {
  g_autoptr(GString) out = g_string_new(
      "instance,algorithm,runs,best,avg,stddev,avg_cpu_s,avg_best_iteration,avg_iterations\n");
  for (size_t instance = 0; instance < study->instance_count; instance++)
    for (size_t algorithm = 0; algorithm < study->algorithm_count; algorithm++)
      append_row(out, study, instance, algorithm);
  return spp_write_file(folder, "summary.csv", out->str, error);
}

gboolean spp_report_write_csv(const SppResults *results, const char *folder, GError **error) {
  g_autoptr(SppStudy) study = spp_study_new(results);
  return spp_runs_table_write(results, folder, error) &&
         spp_report_write_summary(study, folder, error);
}
