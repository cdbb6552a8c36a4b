/* Lists of numbers in two flat arrays: rows, columns, or the neighbours of each vertex. */
#pragma once

#include "problem/instance.h"

/* The most pairs of items that rows are expanded into, or that a complement may have. */
enum { SPP_MAX_PAIRS = 100000000 };

typedef struct {
  uint32_t count;
  uint32_t *start; /* list i is entries[start[i]] up to entries[start[i + 1]] */
  uint32_t *entries;
} SppLists;

void spp_lists_clear(SppLists *lists);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SppLists, spp_lists_clear)

/* For each number below `bound`, the lists that hold it, in ascending order. Linear. */
gboolean spp_lists_transpose(const SppLists *lists, uint32_t bound, SppLists *result,
                             GError **error);

/* For each item, its rows. */
gboolean spp_instance_columns(const SppInstance *instance, SppLists *columns, GError **error);

/* For each item, the items that share a row with it, in ascending order. Refuses more than
 * SPP_MAX_PAIRS pairs before it stores any. */
gboolean spp_instance_conflicts(const SppInstance *instance, SppLists *conflicts, GError **error);
