#include "search/params.h"

#include "util/error.h"
#include "util/parse.h"

#include <string.h>

SppSettings spp_settings_defaults(const SppParam *params, size_t count) {
  g_assert(count <= SPP_MAX_PARAMS);
  SppSettings settings = {.params = params, .count = count};
  for (size_t i = 0; i < count; i++)
    settings.values[i] = params[i].initial;
  return settings;
}

int spp_settings_find(const SppSettings *settings, const char *name, GError **error) {
  const char *names[SPP_MAX_PARAMS + 1] = {NULL};
  for (size_t i = 0; i < settings->count; i++)
    names[i] = settings->params[i].name;
  return spp_parse_choice("parameter", name, names, error);
}

static gboolean parse_value(const SppParam *param, const char *text, double *value,
                            GError **error) {
  int64_t whole = 0;
  gboolean flag = FALSE;
  gboolean parsed = FALSE;
  switch (param->type) {
  case SPP_PARAM_REAL:
    return spp_parse_real(param->name, text, param->min, param->max, value, error);
  case SPP_PARAM_INTEGER:
    parsed = spp_parse_integer(param->name, text, (int64_t)param->min, (int64_t)param->max, &whole,
                               error);
    break;
  case SPP_PARAM_CHOICE:
    whole = spp_parse_choice(param->name, text, param->choices, error);
    parsed = whole >= 0;
    break;
  case SPP_PARAM_BOOLEAN:
    parsed = spp_parse_boolean(param->name, text, &flag, error);
    whole = flag;
    break;
  }
  if (parsed)
    *value = (double)whole;
  return parsed;
}

gboolean spp_settings_set(SppSettings *settings, const char *name, const char *text,
                          GError **error) {
  int position = spp_settings_find(settings, name, error);
  return position >= 0 &&
         parse_value(&settings->params[position], text, &settings->values[position], error);
}

gboolean spp_settings_assign(SppSettings *settings, const char *assignment, GError **error) {
  g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);
  if (g_strv_length(parts) != 2)
    return spp_refuse(error, "expected KEY=VALUE, not '%s'", assignment);
  return spp_settings_set(settings, g_strstrip(parts[0]), g_strstrip(parts[1]), error);
}

char *spp_settings_value_text(const SppSettings *settings, size_t position) {
  const SppParam *param = &settings->params[position];
  double value = settings->values[position];
  if (param->type == SPP_PARAM_CHOICE)
    return g_strdup(param->choices[(size_t)value]);
  if (param->type == SPP_PARAM_BOOLEAN)
    return g_strdup(value != 0 ? "true" : "false");
  return spp_real_to_string(value);
}

char *spp_settings_to_string(const SppSettings *settings) {
  GString *out = g_string_new(NULL);
  for (size_t i = 0; i < settings->count; i++) {
    g_autofree char *value = spp_settings_value_text(settings, i);
    g_string_append_printf(out, "%s%s=%s", i ? " " : "", settings->params[i].name, value);
  }
  return g_string_free(out, FALSE);
}

char *spp_param_range_text(const SppParam *param) {
  if (param->type == SPP_PARAM_CHOICE)
    return g_strjoinv("|", (GStrv)param->choices);
  if (param->type == SPP_PARAM_BOOLEAN)
    return g_strdup("true|false");
  g_autofree char *low = spp_real_to_string(param->min);
  g_autofree char *high = spp_real_to_string(param->max);
  return g_strconcat(low, "..", high, NULL);
}
