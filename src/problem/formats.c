#include "problem/formats.h"

#include "problem/orlib.h"
#include "problem/writers.h"
#include "util/parse.h"

static const char *const format_names[] = {"orlib", NULL};

SppInstance *spp_instance_parse(const SppText *text, const SppReadOptions *options,
                                GError **error) {
  if (options && options->format &&
      spp_parse_choice("format", options->format, format_names, error) < 0)
    return NULL;
  return spp_orlib_parse(text, error);
}

static const char *const writable_names[] = {"orlib", "dimacs", "metis", "lp", "mps", NULL};
static gboolean (*const writers[])(const SppInstance *, GString *, GError **) = {
    spp_orlib_write, spp_dimacs_write, spp_metis_write, spp_lp_write, spp_mps_write};

gboolean spp_format_check_writable(const char *format, GError **error) {
  return spp_parse_choice("format", format, writable_names, error) >= 0;
}

char *spp_instance_to_text(const SppInstance *instance, const char *format, GError **error) {
  int position = spp_parse_choice("format", format, writable_names, error);
  g_autoptr(GString) out = g_string_new(NULL);
  if (position < 0 || !writers[position](instance, out, error))
    return NULL;
  return g_string_free(g_steal_pointer(&out), FALSE);
}
