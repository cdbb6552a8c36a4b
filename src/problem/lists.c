#include "problem/lists.h"

#include "util/error.h"
#include "util/memory.h"

#include <string.h>

void spp_lists_clear(SppLists *lists) {
  g_free(lists->start);
  g_free(lists->entries);
  *lists = (SppLists){0};
}

/* Lists are made in three steps: start them, count each entry of list i in start[i + 2], and make
 * room. Then start[i + 1] is where list i's next entry goes, until it is where the list ends. */
static gboolean start_lists(SppLists *lists, uint32_t count, GError **error) {
  *lists = (SppLists){count, spp_try_new((size_t)count + 2, sizeof(uint32_t), error), NULL};
  return lists->start != NULL;
}

static gboolean make_room(SppLists *lists, GError **error) {
  for (uint32_t i = 0; i < lists->count; i++)
    lists->start[i + 2] += lists->start[i + 1];
  lists->entries = spp_try_new(lists->start[lists->count + 1], sizeof(uint32_t), error);
  return lists->entries != NULL;
}

gboolean spp_lists_transpose(const SppLists *lists, uint32_t bound, SppLists *result,
                             GError **error) {
  if (!start_lists(result, bound, error))
    return FALSE;
  for (uint32_t at = 0; at < lists->start[lists->count]; at++)
    result->start[lists->entries[at] + 2]++;
  if (!make_room(result, error))
    return FALSE;
  for (uint32_t list = 0; list < lists->count; list++)
    for (uint32_t at = lists->start[list]; at < lists->start[list + 1]; at++)
      result->entries[result->start[lists->entries[at] + 1]++] = list;
  return TRUE;
}

gboolean spp_instance_columns(const SppInstance *instance, SppLists *columns, GError **error) {
  const SppLists rows = {instance->row_count, instance->row_start, instance->row_items};
  return spp_lists_transpose(&rows, instance->item_count, columns, error);
}

typedef struct {
  const SppInstance *instance;
  const SppLists *columns;
  uint32_t *met_by; /* for each item, 1 + the last item whose walk met it */
  uint32_t *found;
} Walk;

/* Puts the item's neighbours in `found`, once each. Returns their count. */
static uint32_t find_neighbours(const Walk *walk, uint32_t item) {
  const SppInstance *instance = walk->instance;
  uint32_t count = 0;
  walk->met_by[item] = item + 1;
  for (uint32_t i = walk->columns->start[item]; i < walk->columns->start[item + 1]; i++) {
    uint32_t row = walk->columns->entries[i];
    for (uint32_t at = instance->row_start[row]; at < instance->row_start[row + 1]; at++) {
      uint32_t other = instance->row_items[at];
      walk->found[count] = other;
      count += walk->met_by[other] != item + 1;
      walk->met_by[other] = item + 1;
    }
  }
  return count;
}

static gboolean list_conflicts(const Walk *walk, SppLists *conflicts, GError **error) {
  uint64_t ends = 0;
  for (uint32_t item = 0; item < conflicts->count; item++) {
    ends += conflicts->start[item + 2] = find_neighbours(walk, item);
    if (ends / 2 > SPP_MAX_PAIRS)
      return spp_refuse(error, "the rows make more than %d edges, which is the limit",
                        SPP_MAX_PAIRS);
  }
  if (!make_room(conflicts, error))
    return FALSE;
  memset(walk->met_by, 0, conflicts->count * sizeof *walk->met_by);
  /* Each item enters its neighbours' lists, which leaves every list sorted. */
  for (uint32_t item = 0; item < conflicts->count; item++)
    for (uint32_t i = find_neighbours(walk, item); i-- > 0;)
      conflicts->entries[conflicts->start[walk->found[i] + 1]++] = item;
  return TRUE;
}

gboolean spp_instance_conflicts(const SppInstance *instance, SppLists *conflicts, GError **error) {
  uint64_t widest = spp_instance_shape(instance).widest_row;
  if (widest * (widest - 1) / 2 > SPP_MAX_PAIRS)
    return spp_refuse(error, "a row of %u items makes more than %d edges, which is the limit",
                      (uint32_t)widest, SPP_MAX_PAIRS);
  g_auto(SppLists) columns = {0};
  g_autofree uint32_t *scratch =
      spp_try_new(2 * (size_t)instance->item_count, sizeof(uint32_t), error);
  return scratch && spp_instance_columns(instance, &columns, error) &&
         start_lists(conflicts, instance->item_count, error) &&
         list_conflicts(&(Walk){instance, &columns, scratch, scratch + instance->item_count},
                        conflicts, error);
}
