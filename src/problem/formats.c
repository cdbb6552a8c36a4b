#include "problem/formats.h"

#include "problem/orlib.h"
#include "util/parse.h"

static const char *const format_names[] = {"orlib", NULL};

SppInstance *spp_instance_parse(const SppText *text, const SppReadOptions *options,
                                GError **error) {
  if (options && options->format &&
      spp_parse_choice("format", options->format, format_names, error) < 0)
    return NULL;
  return spp_orlib_parse(text, error);
}

gboolean spp_format_check_writable(const char *format, GError **error) {
  return spp_parse_choice("format", format, format_names, error) >= 0;
}

char *spp_instance_to_text(const SppInstance *instance, const char *format, GError **error) {
  if (!spp_format_check_writable(format, error))
    return NULL;
  GString *out = g_string_new(NULL);
  spp_orlib_write(instance, out);
  return g_string_free(out, FALSE);
}
