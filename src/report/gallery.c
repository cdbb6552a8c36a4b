#include "report/gallery.h"

#include "report/words.h"

#define FOLDER "figures"

/* These keep a report of any size quick to make and to open. */
enum { MOST_INSTANCES = 80, MOST_RESPONSES = 24, MOST_TRACES = 24 };

static void add(GPtrArray *figures, SppFigure *figure) {
  if (figure)
    g_ptr_array_add(figures, figure);
}

static void add_study(SppGallery *gallery, const SppStudy *study) {
  add(gallery->overview, spp_plot_ranks(study));
  add(gallery->overview, spp_plot_gap_profile(study));
  add(gallery->overview, spp_plot_time_profile(study));
  add(gallery->overview, spp_plot_all_times_to_target(study));
  size_t count = MIN(study->instance_count, MOST_INSTANCES);
  for (size_t i = 0; i < count; i++) {
    size_t instance = i * study->instance_count / count;
    add(gallery->by_instance, spp_plot_by_iteration(study, instance));
    add(gallery->by_instance, spp_plot_by_time(study, instance));
    add(gallery->by_instance, spp_plot_boxes(study, instance));
    add(gallery->by_instance, spp_plot_time_to_target(study, instance));
  }
  if (count < study->instance_count)
    spp_lines_add(gallery->omissions,
                  "Only %zu of the %zu instances, evenly spread, have figures of their own.", count,
                  study->instance_count);
  if (study->shown_count < study->algorithm_count)
    spp_lines_add(gallery->omissions,
                  "The figures show the best %zu of the %zu algorithms, by mean rank.",
                  study->shown_count, study->algorithm_count);
}

static int colour_of(const SppStudy *study, const char *name) {
  for (size_t i = 0; study && i < study->algorithm_count; i++)
    if (g_str_equal(study->algorithms[i].name, name))
      return study->algorithms[i].colour;
  return -1;
}

static void add_responses(SppGallery *gallery, const GPtrArray *responses) {
  for (guint i = 0; i < MIN(responses->len, MOST_RESPONSES); i++)
    add(gallery->overview, spp_plot_response(responses->pdata[i]));
  if (responses->len > MOST_RESPONSES)
    spp_lines_add(gallery->omissions, "Only the first %d of the %u swept parameters are drawn.",
                  MOST_RESPONSES, responses->len);
}

static void add_traces(SppGallery *gallery, const SppStudy *study, const GPtrArray *traces) {
  guint count = study ? MIN(traces->len, MOST_TRACES) : traces->len;
  for (size_t i = 0; i < count; i++) {
    const SppTrace *trace = traces->pdata[i * traces->len / count];
    int colour = colour_of(study, trace->algorithm);
    add(gallery->traces, spp_plot_behaviour(trace, colour));
    add(gallery->traces, spp_plot_pheromones(trace, colour));
  }
  if (count < traces->len)
    spp_lines_add(gallery->omissions, "Only %u of the %u traces, evenly spread, are drawn.", count,
                  traces->len);
}

SppGallery *spp_gallery_new(const SppStudy *study, const GPtrArray *responses,
                            const GPtrArray *traces) {
  SppGallery *gallery = g_new(SppGallery, 1);
  *gallery =
      (SppGallery){spp_figures_new(), spp_figures_new(), spp_figures_new(), spp_lines_new(), FALSE};
  if (study)
    add_study(gallery, study);
  if (responses)
    add_responses(gallery, responses);
  if (traces)
    add_traces(gallery, study, traces);
  return gallery;
}

void spp_gallery_free(SppGallery *gallery) {
  g_ptr_array_unref(gallery->overview);
  g_ptr_array_unref(gallery->by_instance);
  g_ptr_array_unref(gallery->traces);
  g_ptr_array_unref(gallery->omissions);
  g_free(gallery);
}

char *spp_gallery_file(const SppFigure *figure, const char *extension) {
  return g_strdup_printf(FOLDER "/%s.%s", figure->stem, extension);
}

static gboolean has_data(const SppFigure *figure) {
  return figure->data->len > 0;
}

static gboolean list_file(SppOutputs *outputs, const SppFigure *figure, const char *extension,
                          gboolean is_new) {
  g_autofree char *name = spp_gallery_file(figure, extension);
  if (is_new)
    spp_outputs_adopt(outputs, name);
  return is_new || spp_outputs_keep(outputs, name);
}

/* Tells whether the figure has an SVG that is up to date. */
static gboolean list_files(SppOutputs *outputs, const SppFigure *figure, gboolean lacks_gnuplot) {
  gboolean drawn = has_data(figure) && !lacks_gnuplot;
  list_file(outputs, figure, "gp", has_data(figure));
  list_file(outputs, figure, "dat", has_data(figure));
  list_file(outputs, figure, "pdf", drawn);
  list_file(outputs, figure, "png", drawn);
  return list_file(outputs, figure, "svg", drawn);
}

gboolean spp_gallery_draw(SppGallery *gallery, const char *folder, SppPictureFormats formats,
                          SppOutputs *outputs, GError **error) {
  /* Traces take the longest, so they start first. */
  GPtrArray *lists[] = {gallery->traces, gallery->overview, gallery->by_instance};
  g_autoptr(GPtrArray) drawable = g_ptr_array_new();
  for (size_t list = 0; list < G_N_ELEMENTS(lists); list++)
    for (guint i = 0; i < lists[list]->len; i++)
      if (has_data(lists[list]->pdata[i]))
        g_ptr_array_add(drawable, lists[list]->pdata[i]);
  g_autofree char *path = g_build_filename(folder, FOLDER, NULL);
  SppDrawResult result = spp_figures_draw(drawable, path, formats | SPP_PICTURE_SVG, error);
  if (result == SPP_DRAW_FAILED)
    return FALSE;
  gallery->lacks_gnuplot = result == SPP_DRAW_NO_GNUPLOT;
  size_t kept = 0;
  size_t lost = 0;
  for (size_t list = 0; list < G_N_ELEMENTS(lists); list++)
    for (guint i = lists[list]->len; i-- > 0;) {
      const SppFigure *figure = lists[list]->pdata[i];
      gboolean is_there = list_files(outputs, figure, gallery->lacks_gnuplot);
      *(is_there ? &kept : &lost) += !has_data(figure);
      if (!is_there)
        g_ptr_array_remove_index(lists[list], i);
    }
  if (lost > 0)
    spp_lines_add(gallery->omissions, "Not every run is in a journal, so %s cannot be drawn.",
                  spp_counted(lost, "convergence figure").text);
  if (kept > 0 && (formats & (SPP_PICTURE_PDF | SPP_PICTURE_PNG)))
    spp_lines_add(gallery->omissions,
                  "Not every run is in a journal, so the convergence figures stay as they are; the "
                  "script beside each one says how to draw it as PDF or PNG.");
  return TRUE;
}
