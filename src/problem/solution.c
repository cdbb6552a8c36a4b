#include "problem/solution.h"

#include "problem/scanner.h"

GArray *spp_solution_parse(const SppText *text, uint32_t item_count, GError **error) {
  g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  SppScanner scanner = spp_scanner_start(text);
  while (spp_scanner_has_more(&scanner)) {
    int64_t number = 0;
    if (!spp_scanner_integer(&scanner, "an item", &number, error))
      return NULL;
    if (number < 1 || number > item_count) {
      spp_scanner_refuse(&scanner, error,
                         "there is no item %" G_GINT64_FORMAT "; items count from 1 to %u%s",
                         number, item_count,
                         number == 0 ? ", and the file looks 0-based, or like a 0/1 vector" : "");
      return NULL;
    }
    uint32_t item = (uint32_t)(number - 1);
    g_array_append_val(items, item);
  }
  return g_steal_pointer(&items);
}

GArray *spp_solution_read(const char *path, uint32_t item_count, GError **error) {
  g_autoptr(SppText) text = spp_text_read(path, error);
  return text ? spp_solution_parse(text, item_count, error) : NULL;
}

char *spp_solution_to_text(const uint32_t *items, size_t count) {
  GString *out = g_string_new(NULL);
  for (size_t i = 0; i < count; i++)
    g_string_append_printf(out, "%s%u", i ? " " : "", items[i] + 1);
  g_string_append_c(out, '\n');
  return g_string_free(out, FALSE);
}

void spp_solution_hold(const SppInstance *instance, GArray *items) {
  enum { OUT, IN, HELD };
  g_autofree uint8_t *states = g_new0(uint8_t, instance->item_count);
  for (guint i = 0; i < items->len; i++)
    states[g_array_index(items, uint32_t, i)] = IN;
  for (guint i = 0; i < instance->held->len; i++)
    states[g_array_index(instance->held, uint32_t, i)] = HELD;
  for (const uint32_t *row = instance->row_start; row < instance->row_start + instance->row_count;
       row++) {
    gboolean is_held = FALSE;
    for (uint32_t at = row[0]; at < row[1]; at++)
      is_held |= states[instance->row_items[at]] == HELD;
    for (uint32_t at = row[0]; is_held && at < row[1]; at++)
      if (states[instance->row_items[at]] == IN)
        states[instance->row_items[at]] = OUT;
  }
  g_array_set_size(items, 0);
  for (uint32_t item = 0; item < instance->item_count; item++)
    if (states[item] != OUT)
      g_array_append_val(items, item);
}
