#include "cli/commands.h"

#include "report/report.h"

static struct { gboolean pdf, png; } given;

static const GOptionEntry options[] = {
    {"pdf", 0, 0, G_OPTION_ARG_NONE, &given.pdf, "Draw the figures as PDF too", NULL},
    {"png", 0, 0, G_OPTION_ARG_NONE, &given.png, "Draw the figures as PNG too", NULL},
    G_OPTION_ENTRY_NULL,
};

static SppReportOptions chosen_options(void) {
  return (SppReportOptions){.formats = (given.pdf ? SPP_PICTURE_PDF : 0) |
                                       (given.png ? SPP_PICTURE_PNG : 0)};
}

/* What was made before a failure is shown all the same. */
static gboolean show(gboolean done, const SppReportOutput *output) {
  spp_cli_print("%s", output->text->str);
  for (guint i = 0; i < output->messages->len; i++)
    spp_cli_say("%s", (const char *)output->messages->pdata[i]);
  return done;
}

gboolean spp_cli_report(const char *folder, GError **error) {
  SppReportOptions chosen = chosen_options();
  g_auto(SppReportOutput) output = spp_report_output_new();
  return show(spp_report(folder, &chosen, &output, error), &output);
}

gboolean spp_cli_plot_traces(const char *folder, GError **error) {
  SppReportOptions chosen = chosen_options();
  g_auto(SppReportOutput) output = spp_report_output_new();
  return show(spp_report_traces(folder, &chosen, &output, error), &output);
}

static gboolean run(char **operands, GError **error) {
  return spp_cli_report(operands[0], error);
}

const SppCommand spp_command_report = {
    .name = "report",
    .operands = "DIR",
    .summary = "Make the tables and figures of a results folder",
    .examples = "sppbench report results/paper\n"
                "sppbench report results/paper --pdf",
    .min_operands = 1,
    .max_operands = 1,
    .options = {options},
    .run = run,
};
