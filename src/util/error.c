#include "util/error.h"

G_DEFINE_QUARK(sppbench_error, spp_error)

G_GNUC_PRINTF(3, 0)
static void set_error(GError **error, SppErrorCode code, const char *format, va_list arguments) {
  g_propagate_error(error, g_error_new_valist(SPP_ERROR, (int)code, format, arguments));
}

gboolean spp_refuse(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  set_error(error, SPP_ERROR_INPUT, format, arguments);
  va_end(arguments);
  return FALSE;
}

gboolean spp_refuse_at(GError **error, const char *file, size_t line, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  set_error(error, SPP_ERROR_INPUT, format, arguments);
  va_end(arguments);
  return spp_locate(error, file, line);
}

gboolean spp_fail(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  set_error(error, SPP_ERROR_FAILED, format, arguments);
  va_end(arguments);
  return FALSE;
}

gboolean spp_locate(GError **error, const char *file, size_t line) {
  g_prefix_error(error, "%s:%zu: ", file, line);
  return FALSE;
}

gboolean spp_append_to_error(GError **error, const char *format, ...) {
  if (!error || !*error)
    return FALSE;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *hint = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *before = (*error)->message;
  (*error)->message = g_strconcat(before, hint, NULL);
  return FALSE;
}
