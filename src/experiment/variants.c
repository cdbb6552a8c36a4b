#include "experiment/variants.h"

#include "experiment/registry.h"
#include "util/build.h"
#include "util/error.h"
#include "util/parse.h"

#include <string.h>

/* One key of a section, with each value that it takes. */
typedef struct {
  size_t param;
  GArray *values; /* double */
} Axis;

static void axis_clear(gpointer data) {
  g_array_unref(((Axis *)data)->values);
}

static void add_variant(SppPlan *plan, const char *family, const SppAlgorithm *algorithm,
                        const SppSettings *settings, GStrv swept) {
  SppVariant *variant = g_new0(SppVariant, 1);
  g_autofree char *point = g_strjoinv(" ", swept);
  variant->name = *point ? g_strdup_printf("%s[%s]", family, point) : g_strdup(family);
  variant->family = g_strdup(family);
  variant->base = g_strdup(algorithm->name);
  variant->parameters = spp_settings_to_string(settings);
  variant->swept = swept;
  variant->build = g_strdup(spp_build.digest);
  variant->default_time_s = algorithm->default_time_s;
  variant->algorithm = algorithm;
  variant->settings = *settings;
  g_ptr_array_add(plan->variants, variant);
}

static gboolean read_axis(const SppIniEntry *entry, SppSettings settings, Axis *axis,
                          GError **error) {
  const SppParam *param = &settings.params[axis->param];
  /* Between digits, a comma could be a decimal one. */
  gboolean numeric = param->type == SPP_PARAM_INTEGER || param->type == SPP_PARAM_REAL;
  if (numeric && strchr(entry->value, ','))
    return spp_refuse(error, "%s is '%s': write a decimal point, and ';' between values",
                      entry->key, entry->value);
  g_auto(GStrv) texts = spp_ini_split(entry->value, ";,");
  if (g_strv_length(texts) > SPP_MAX_VARIANTS)
    return spp_refuse(error, "%s has more than %d values, which is the limit", entry->key,
                      SPP_MAX_VARIANTS);
  for (GStrv text = texts; *text; text++) {
    if (!spp_settings_set(&settings, entry->key, *text, error))
      return FALSE;
    for (guint i = 0; i < axis->values->len; i++)
      if (g_array_index(axis->values, double, i) == settings.values[axis->param])
        return spp_refuse(error, "%s lists %s twice", entry->key, *text);
    g_array_append_val(axis->values, settings.values[axis->param]);
  }
  return axis->values->len > 0 || spp_refuse(error, "%s has no value", entry->key);
}

/* The first key changes slowest. */
static void add_grid(SppPlan *plan, const char *family, const SppAlgorithm *algorithm,
                     const GArray *axes, size_t point_count) {
  SppSettings settings = spp_algorithm_settings(algorithm);
  for (size_t point = 0; point < point_count; point++) {
    g_autoptr(GStrvBuilder) swept = g_strv_builder_new();
    size_t stride = point_count;
    for (guint i = 0; i < axes->len; i++) {
      const Axis *axis = &g_array_index(axes, Axis, i);
      stride /= axis->values->len;
      settings.values[axis->param] =
          g_array_index(axis->values, double, point / stride % axis->values->len);
      g_autofree char *value = spp_settings_value_text(&settings, axis->param);
      g_autofree char *label = g_strjoin("=", settings.params[axis->param].name, value, NULL);
      if (axis->values->len > 1)
        g_strv_builder_add(swept, label);
    }
    add_variant(plan, family, algorithm, &settings, g_strv_builder_end(swept));
  }
}

static gboolean add_derived(const SppIni *ini, const SppIniSection *section,
                            const SppIniEntry *base, SppPlan *plan, GError **error) {
  g_autofree char *base_name = spp_ini_unquote(base);
  const SppAlgorithm *algorithm = spp_algorithm_find(base_name, error);
  if (!algorithm)
    return spp_locate(error, ini->file, base->line);
  SppSettings settings = spp_algorithm_settings(algorithm);
  g_autoptr(GArray) axes = g_array_new(FALSE, FALSE, sizeof(Axis));
  g_array_set_clear_func(axes, axis_clear);
  size_t point_count = 1;
  for (guint i = 0; i < section->entries->len; i++) {
    const SppIniEntry *entry = section->entries->pdata[i];
    if (entry == base)
      continue;
    int param = spp_settings_find(&settings, entry->key, error);
    Axis axis = {(size_t)param, g_array_new(FALSE, FALSE, sizeof(double))};
    g_array_append_val(axes, axis);
    if (param < 0 || !read_axis(entry, settings, &axis, error))
      return spp_locate(error, ini->file, entry->line);
    point_count *= axis.values->len;
    if (plan->variants->len + point_count > SPP_MAX_VARIANTS)
      return spp_refuse_at(error, ini->file, entry->line,
                           "the sweeps make more than %d algorithms, which is the limit",
                           SPP_MAX_VARIANTS);
  }
  add_grid(plan, section->name, algorithm, axes, point_count);
  return TRUE;
}

static gboolean add_section(const SppIni *ini, const SppIniSection *section, SppPlan *plan,
                            GError **error) {
  if (*section->name == '\0')
    return spp_refuse_at(error, ini->file, section->line, "write [algorithm NAME], with a name");
  if (spp_algorithm_find(section->name, NULL))
    return spp_refuse_at(error, ini->file, section->line,
                         "%s is built in; give the section another name, and 'base = %s'",
                         section->name, section->name);
  const SppIniEntry *base = spp_ini_find(section, "base");
  if (!base)
    return spp_refuse_at(error, ini->file, section->line, "[algorithm %s] needs a 'base'",
                         section->name);
  return add_derived(ini, section, base, plan, error);
}

static gboolean add_listed(const SppIni *ini, const SppIniEntry *listed, GPtrArray *sections,
                           SppPlan *plan, GError **error) {
  g_autoptr(GPtrArray) known = g_ptr_array_new();
  for (guint i = 0; i < sections->len; i++)
    g_ptr_array_add(known, ((SppIniSection *)sections->pdata[i])->name);
  for (size_t i = 0; spp_algorithms[i]; i++)
    g_ptr_array_add(known, (gpointer)spp_algorithms[i]->name);
  g_autofree gboolean *taken = g_new0(gboolean, known->len);
  g_ptr_array_add(known, NULL);
  g_auto(GStrv) names = spp_ini_split(listed->value, ";,");
  for (GStrv name = names; *name; name++) {
    int found = spp_parse_choice("algorithm", *name, (const char *const *)known->pdata, error);
    if (found < 0)
      return spp_locate(error, ini->file, listed->line);
    if (taken[found])
      return spp_refuse_at(error, ini->file, listed->line, "%s is listed twice", *name);
    taken[found] = TRUE;
    if ((guint)found >= sections->len) {
      const SppAlgorithm *algorithm = spp_algorithms[(guint)found - sections->len];
      SppSettings settings = spp_algorithm_settings(algorithm);
      add_variant(plan, algorithm->name, algorithm, &settings, g_new0(char *, 1));
    } else if (!add_section(ini, sections->pdata[found], plan, error)) {
      return FALSE;
    }
  }
  return TRUE;
}

gboolean spp_variants_plan(const SppIni *ini, const SppIniEntry *listed, SppPlan *plan,
                           GError **error) {
  g_autoptr(GPtrArray) sections = g_ptr_array_new();
  g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(SppPlan) trial = spp_plan_new();
  for (guint i = 0; i < ini->sections->len; i++) {
    SppIniSection *section = ini->sections->pdata[i];
    if (!g_str_equal(section->kind, "algorithm"))
      continue;
    if (!g_hash_table_add(names, g_ascii_strdown(section->name, -1)))
      return spp_refuse_at(error, ini->file, section->line,
                           "%s differs from an earlier name in letter case alone", section->name);
    /* A section that is not listed is checked too. */
    if (!add_section(ini, section, listed ? trial : plan, error))
      return FALSE;
    g_ptr_array_add(sections, section);
  }
  return !listed || add_listed(ini, listed, sections, plan, error);
}
