#include "cli/commands.h"

#include "report/run_csv.h"

gboolean spp_cli_report(const char *folder, GError **error) {
  g_autoptr(SppResults) results = spp_results_read(folder, error);
  return results && spp_report_write_csv(results, folder, error);
}

static gboolean run(char **operands, GError **error) {
  return spp_cli_report(operands[0], error);
}

const SppCommand spp_command_report = {
    .name = "report",
    .operands = "DIR",
    .summary = "Rewrite the CSV files of a results folder",
    .examples = "sppbench report results/paper",
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
