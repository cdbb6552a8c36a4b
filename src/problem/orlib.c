#include "problem/orlib.h"

#include "problem/builder.h"
#include "problem/scanner.h"
#include "util/error.h"

static gboolean read_bounded(SppScanner *scanner, const char *what, int64_t min, int64_t max,
                             int64_t *value, GError **error) {
  if (!spp_scanner_integer(scanner, what, value, error))
    return FALSE;
  if (*value >= min && *value <= max)
    return TRUE;
  spp_refuse(error,
             "%s must be from %" G_GINT64_FORMAT " to %" G_GINT64_FORMAT ", not %" G_GINT64_FORMAT,
             what, min, max, *value);
  return spp_scanner_locate(scanner, error);
}

static gboolean read_row(SppScanner *scanner, int64_t item_count, GArray *row, GError **error) {
  int64_t size = 0;
  if (!read_bounded(scanner, "a row's size", 0, SPP_MAX_ENTRIES, &size, error))
    return FALSE;
  g_array_set_size(row, 0);
  for (int64_t i = 0, number = 0; i < size; i++) {
    if (!read_bounded(scanner, "an item", 1, item_count, &number, error))
      return FALSE;
    uint32_t item = (uint32_t)(number - 1);
    g_array_append_val(row, item);
  }
  return TRUE;
}

static gboolean read_all(SppScanner *scanner, SppBuilder *builder, GError **error) {
  int64_t row_count = 0;
  int64_t item_count = 0;
  if (!read_bounded(scanner, "the number of rows", 0, SPP_MAX_ROWS, &row_count, error) ||
      !read_bounded(scanner, "the number of items", 1, SPP_MAX_ITEMS, &item_count, error))
    return FALSE;
  for (int64_t item = 0, weight = 0; item < item_count; item++) {
    if (!spp_scanner_integer(scanner, "a weight", &weight, error))
      return FALSE;
    if (!spp_builder_add_item(builder, weight, error))
      return spp_scanner_locate(scanner, error);
  }
  g_autoptr(GArray) row = g_array_new(FALSE, FALSE, sizeof(uint32_t));
  for (int64_t i = 0; i < row_count; i++) {
    if (!read_row(scanner, item_count, row, error))
      return FALSE;
    if (!spp_builder_add_row(builder, (void *)row->data, row->len, error))
      return spp_scanner_locate(scanner, error);
  }
  if (!spp_scanner_has_more(scanner))
    return TRUE;
  scanner->token = scanner->at;
  spp_refuse(error, "numbers are left over after the last row");
  return spp_scanner_locate(scanner, error);
}

SppInstance *spp_orlib_parse(const SppText *text, GError **error) {
  SppScanner scanner = spp_scanner_start(text);
  g_autoptr(SppBuilder) builder = spp_builder_new();
  g_autofree char *name = spp_instance_name_of(text->name);
  return read_all(&scanner, builder, error) ? spp_builder_finish(builder, name) : NULL;
}
