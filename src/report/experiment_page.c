#include "report/experiment_page.h"

#include "report/page.h"
#include "report/remarks.h"
#include "report/words.h"

#include <string.h>

static char *describe_plan(const SppStudy *study) {
  const SppPlan *plan = study->plan;
  GString *out = g_string_new(NULL);
  g_string_append_printf(out, "%s on %s, %s each, from seed %u",
                         spp_counted(study->algorithm_count, "algorithm").text,
                         spp_counted(study->instance_count, "instance").text,
                         spp_counted(plan->runs, "run").text, plan->seed);
  if (plan->time_limit > 0)
    g_string_append_printf(out, ", limited to %s s of CPU time",
                           spp_general(plan->time_limit, 9).text);
  if (plan->iteration_limit > 0)
    g_string_append_printf(out, ", limited to %s",
                           spp_counted((size_t)plan->iteration_limit, "iteration").text);
  return g_string_free(out, FALSE);
}

static void add_figures(SppPage *page, const SppGallery *gallery) {
  spp_page_section(page, "Figures");
  if (gallery->lacks_gnuplot)
    spp_page_paragraph(page, SPP_NO_GNUPLOT_MESSAGE ".");
  for (guint i = 0; i < gallery->omissions->len; i++)
    spp_page_paragraph(page, gallery->omissions->pdata[i]);
  spp_page_figures(page, gallery->overview);
  spp_page_figures(page, gallery->by_instance);
  spp_page_section(page, "Pheromones");
  spp_page_figures(page, gallery->traces);
  if (gallery->traces->len == 0)
    spp_page_paragraph(page, "No traced run is drawn. The config's trace_instances and "
                             "trace_algorithms choose the runs of a colony to trace.");
}

static void add_failures(SppPage *page, SppTable *const *tables) {
  spp_page_section(page, "Failed runs");
  if (!tables[SPP_TABLE_FAILURES])
    spp_page_paragraph(page, "No run failed.");
  spp_page_table(page, tables[SPP_TABLE_FAILURES]);
  spp_page_table(page, tables[SPP_TABLE_MISSING]);
}

static char *shell_word(const char *file_name) {
  g_autofree char *path = g_strconcat(*file_name == '-' ? "./" : "", file_name, NULL);
  gboolean plain = path[strspn(path, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_./")] == '\0';
  return plain ? g_steal_pointer(&path) : g_shell_quote(path);
}

static void add_provenance(SppPage *page, const SppStudy *study, SppTable *const *tables) {
  spp_page_section(page, "Provenance");
  spp_page_table(page, tables[SPP_TABLE_PROVENANCE]);
  spp_page_folded_table(page, tables[SPP_TABLE_ALGORITHMS]);
  g_autoptr(GPtrArray) remarks = spp_lines_new();
  g_autofree char *config = shell_word(study->plan->config_name);
  g_autofree char *command =
      g_strdup_printf("sppbench run %s --out repeated%s --report", config,
                      spp_remark_on_stand_ins(study, remarks) ? " --stand-ins repeated" : "");
  spp_page_paragraph(page, "This command repeats the experiment, from the folder of its config:");
  spp_page_code(page, command);
  spp_page_paragraph(page, "The config was:");
  spp_page_code(page, study->plan->config_text);
}

char *spp_experiment_page(const SppStudy *study, const GPtrArray *verdict, SppTable *const *tables,
                          const SppGallery *gallery, const char *folder) {
  g_autofree char *title = g_strconcat("Results of ", study->plan->config_name, NULL);
  g_autofree char *subtitle = describe_plan(study);
  SppPage *page = spp_page_new(title, subtitle, folder);
  spp_page_section(page, "Verdict");
  spp_page_verdict(page, verdict);
  spp_page_section(page, "Tables");
  for (SppTableKind kind = SPP_TABLE_RANKING; kind <= SPP_TABLE_TESTS; kind++) {
    enum { MOST_OPEN_ROWS = 30 };
    const SppTable *table = tables[kind];
    if (table && (kind >= SPP_TABLE_PAPER || spp_table_row_count(table) > MOST_OPEN_ROWS))
      spp_page_folded_table(page, table);
    else
      spp_page_table(page, table);
  }
  add_figures(page, gallery);
  add_failures(page, tables);
  add_provenance(page, study, tables);
  return spp_page_finish(page);
}
