#include "report/report.h"

#include "experiment/runs_table.h"
#include "report/gallery.h"
#include "report/run_csv.h"
#include "report/tables.h"
#include "report/words.h"

#include <math.h>

SppReportOutput spp_report_output_new(void) {
  return (SppReportOutput){g_string_new(NULL), spp_lines_new()};
}

void spp_report_output_clear(SppReportOutput *output) {
  g_string_free(output->text, TRUE);
  g_ptr_array_unref(output->messages);
}

/* The same from the journal as from runs.csv. */
static char *digest_results(const SppResults *results) {
  g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
  const SppPlan *plan = results->plan;
  for (size_t cell = 0; cell < spp_plan_cell_count(plan); cell++)
    for (uint32_t run = 0; run < plan->runs; run++) {
      const SppRecord *record = &spp_results_cell(results, cell)[run];
      gboolean ok = record->status == SPP_STATUS_OK;
      g_autofree char *line =
          g_strdup_printf("%s %" G_GUINT64_FORMAT " %u %" G_GINT64_FORMAT " %s\n",
                          spp_plan_cell_variant(plan, cell)->name, results->keys[cell],
                          spp_plan_seed(plan, run), ok ? record->outcome.value : SPP_NO_VALUE,
                          spp_fixed(ok ? record->outcome.cpu_s : NAN, 6).text);
      g_checksum_update(checksum, (const guchar *)line, -1);
    }
  return g_strndup(g_checksum_get_string(checksum), 16);
}

static gboolean write_table(const SppTable *table, SppOutputs *outputs, GError **error) {
  static const struct {
    const char *extension;
    char *(*write)(const SppTable *table);
  } writers[] = {
      {"csv", spp_table_to_csv}, {"md", spp_table_to_markdown}, {"tex", spp_table_to_latex}};
  for (size_t i = 0; i < G_N_ELEMENTS(writers); i++) {
    g_autofree char *name = g_strdup_printf("tables/%s.%s", table->stem, writers[i].extension);
    g_autofree char *text = writers[i].write(table);
    if (!spp_outputs_write(outputs, name, text, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean draw(SppGallery *gallery, const char *folder, const SppReportOptions *options,
                     SppOutputs *outputs, SppReportOutput *output, GError **error) {
  if (!spp_gallery_draw(gallery, folder, options->formats, outputs, error))
    return FALSE;
  for (guint i = 0; i < gallery->omissions->len; i++)
    spp_lines_add(output->messages, "%s", (const char *)gallery->omissions->pdata[i]);
  if (gallery->lacks_gnuplot)
    spp_lines_add(output->messages, SPP_NO_GNUPLOT_MESSAGE);
  return TRUE;
}

static gboolean report_traces(const GPtrArray *traces, const char *folder,
                              const SppReportOptions *options, SppReportOutput *output,
                              GError **error) {
  g_autoptr(SppOutputs) outputs = spp_outputs_open(folder, "traces");
  g_autoptr(SppGallery) gallery = spp_gallery_new(NULL, traces);
  if (!draw(gallery, folder, options, outputs, output, error))
    return FALSE;
  if (gallery->traces->len > 0 && !gallery->lacks_gnuplot)
    spp_lines_add(output->messages, "the figures are in %s/figures", folder);
  else if (!gallery->lacks_gnuplot)
    spp_lines_add(output->messages, "no traced run made an iteration, so there is no figure");
  return spp_outputs_close(outputs, FALSE, error);
}

gboolean spp_report_traces(const char *folder, const SppReportOptions *options,
                           SppReportOutput *output, GError **error) {
  g_autoptr(GPtrArray) traces = spp_trace_read_all(folder, error);
  return traces && report_traces(traces, folder, options, output, error);
}

gboolean spp_report(const char *folder, const SppReportOptions *options, SppReportOutput *output,
                    GError **error) {
  g_autoptr(GPtrArray) traces = spp_trace_read_all(folder, error);
  if (!traces)
    return FALSE;
  g_autofree char *plan_path = g_build_filename(folder, SPP_PLAN_FILE, NULL);
  if (traces->len > 0 && !g_file_test(plan_path, G_FILE_TEST_EXISTS))
    return report_traces(traces, folder, options, output, error);
  g_autoptr(SppResults) results = spp_results_read(folder, error);
  if (!results)
    return FALSE;
  g_autoptr(SppStudy) study = spp_study_new(results);
  if ((results->has_journal && !spp_runs_table_write(results, folder, error)) ||
      !spp_report_write_summary(study, folder, error))
    return FALSE;
  g_autofree char *origin = digest_results(results);
  g_autoptr(SppOutputs) outputs = spp_outputs_open(folder, origin);
  g_autoptr(SppTable) table = spp_tabulate_results(study);
  g_autoptr(SppTable) paper = spp_tabulate_paper(study);
  g_autofree char *text = spp_table_to_terminal(table);
  g_string_append(output->text, text);
  g_autoptr(SppGallery) gallery = spp_gallery_new(study, traces);
  return write_table(table, outputs, error) && (!paper || write_table(paper, outputs, error)) &&
         draw(gallery, folder, options, outputs, output, error) &&
         spp_outputs_close(outputs, results->has_journal, error);
}
