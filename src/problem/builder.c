#include "problem/builder.h"

#include "util/error.h"

struct SppBuilder {
  SppInstance *instance;
  int64_t total_weight;
  uint32_t *last_row; /* for each item, 1 + the last row that it was put in */
  size_t item_room, row_room, entry_room;
};

static size_t grown(size_t needed) {
  return needed + needed / 2 + 64;
}

SppBuilder *spp_builder_new(void) {
  SppBuilder *builder = g_new0(SppBuilder, 1);
  builder->instance = g_new0(SppInstance, 1);
  builder->instance->row_start = g_new0(uint32_t, 1);
  builder->instance->row_items = g_new0(uint32_t, 1);
  return builder;
}

void spp_builder_free(SppBuilder *builder) {
  g_clear_pointer(&builder->instance, spp_instance_free);
  g_free(builder->last_row);
  g_free(builder);
}

gboolean spp_builder_add_item(SppBuilder *builder, int64_t weight, GError **error) {
  SppInstance *instance = builder->instance;
  if (instance->item_count == SPP_MAX_ITEMS)
    return spp_refuse(error, "there are more than %d items, which is the limit", SPP_MAX_ITEMS);
  if (weight < 0)
    return spp_refuse(error, "item %u has a negative weight", instance->item_count + 1);
  if (__builtin_add_overflow(builder->total_weight, weight, &builder->total_weight))
    return spp_refuse(error, "the sum of the weights overflows 2^63 - 1 at item %u",
                      instance->item_count + 1);
  if (instance->item_count == builder->item_room) {
    builder->item_room = grown(builder->item_room);
    instance->weights = g_renew(int64_t, instance->weights, builder->item_room);
    builder->last_row = g_renew(uint32_t, builder->last_row, builder->item_room);
  }
  builder->last_row[instance->item_count] = 0;
  instance->weights[instance->item_count++] = weight;
  return TRUE;
}

gboolean spp_builder_add_row(SppBuilder *builder, const uint32_t *items, size_t count,
                             GError **error) {
  SppInstance *instance = builder->instance;
  uint32_t end = instance->row_start[instance->row_count];
  if (instance->row_count == SPP_MAX_ROWS)
    return spp_refuse(error, "there are more than %d rows, which is the limit", SPP_MAX_ROWS);
  if (end + count > SPP_MAX_ENTRIES)
    return spp_refuse(error, "there are more than %d entries, which is the limit", SPP_MAX_ENTRIES);
  if (instance->row_count == builder->row_room) {
    builder->row_room = grown(builder->row_room);
    instance->row_start = g_renew(uint32_t, instance->row_start, builder->row_room + 1);
  }
  if (end + count > builder->entry_room) {
    builder->entry_room = grown(end + count);
    instance->row_items = g_renew(uint32_t, instance->row_items, builder->entry_room);
  }
  uint32_t row_number = ++instance->row_count;
  for (size_t i = 0; i < count; i++) {
    g_assert(items[i] < instance->item_count);
    if (builder->last_row[items[i]] != row_number)
      instance->row_items[end++] = items[i];
    builder->last_row[items[i]] = row_number;
  }
  instance->row_start[row_number] = end;
  return TRUE;
}

SppInstance *spp_builder_finish(SppBuilder *builder, const char *name) {
  SppInstance *instance = g_steal_pointer(&builder->instance);
  instance->name = g_strdup(name);
  instance->row_start = g_renew(uint32_t, instance->row_start, (size_t)instance->row_count + 1);
  instance->row_items =
      g_renew(uint32_t, instance->row_items, (size_t)instance->row_start[instance->row_count] + 1);
  return instance;
}
