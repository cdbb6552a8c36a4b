#include "search/local_search.h"

const char *const spp_exchange_names[] = {"none", "1-1", "1-2", NULL};

/* Past this many rivals, look for a row that holds them all, which saves quadratic time. */
enum { MANY_RIVALS = 64, WORK_PER_VISIT = 30 };

struct SppLocalSearch {
  SppSearch *search;
  SppPacking *packing;
  uint32_t *rivals;
  uint32_t rival_count;
  uint32_t *rivals_in_row; /* all zero between uses */
  SppWalker walker;
};

SppLocalSearch *spp_local_search_new(SppSearch *search, SppPacking *packing) {
  const SppGraph *graph = packing->graph;
  SppLocalSearch *local = g_new0(SppLocalSearch, 1);
  local->search = search;
  local->packing = packing;
  local->rivals = g_new(uint32_t, (size_t)graph->item_count + 1);
  local->rivals_in_row = g_new0(uint32_t, (size_t)graph->instance->row_count + 1);
  if (!packing->on_bits)
    local->walker = spp_walker_new(graph);
  return local;
}

void spp_local_search_free(SppLocalSearch *local) {
  g_free(local->rivals);
  g_free(local->rivals_in_row);
  spp_walker_clear(&local->walker);
  g_free(local);
}

static void exchange_for(SppLocalSearch *local, uint32_t member, const uint32_t *entering,
                         uint32_t entering_count) {
  SppPacking *packing = local->packing;
  size_t work = spp_packing_remove(packing, member);
  for (uint32_t i = 0; i < entering_count; i++)
    work += spp_packing_add(packing, entering[i]);
  /* Only the member's sole rivals can have been freed. */
  for (uint32_t i = 0; i < local->rival_count; i++)
    if (spp_packing_is_free(packing, local->rivals[i]))
      work += spp_packing_add(packing, local->rivals[i]);
  spp_search_spend(local->search, work);
}

/* Adds `change` to the tally of each of the item's rows, and returns the highest tally. */
static uint32_t tally_rows(SppLocalSearch *local, uint32_t item, uint32_t change) {
  const SppGraph *graph = local->packing->graph;
  uint32_t highest = 0;
  for (uint32_t at = graph->item_start[item]; at < graph->item_start[item + 1]; at++) {
    uint32_t tally = local->rivals_in_row[graph->item_rows[at]] += change;
    highest = MAX(highest, tally);
  }
  return highest;
}

/* A quick test for the commonest clique. */
static gboolean share_first_row(const SppLocalSearch *local) {
  const SppGraph *graph = local->packing->graph;
  uint32_t row = graph->item_rows[graph->item_start[local->rivals[0]]];
  for (uint32_t i = 1; i < local->rival_count; i++)
    if (graph->item_rows[graph->item_start[local->rivals[i]]] != row)
      return FALSE;
  return TRUE;
}

/* The position from which all the rivals share one row, so that no pair starts there. */
static uint32_t start_of_clique(SppLocalSearch *local) {
  uint32_t count = local->rival_count;
  if (share_first_row(local))
    return 0;
  uint32_t start = count;
  gboolean shared = TRUE;
  while (shared && start > 0) {
    start--;
    shared = tally_rows(local, local->rivals[start], 1) == count - start;
  }
  for (uint32_t i = start; i < count; i++)
    tally_rows(local, local->rivals[i], UINT32_MAX);
  return start + !shared;
}

/* The position of the first rival from `from` on that is heavier than `item`, or the count. */
static uint32_t find_heavier(const SppLocalSearch *local, uint32_t from, uint32_t item) {
  const int64_t *weights = local->packing->graph->weights;
  while (from < local->rival_count && weights[local->rivals[from]] <= weights[item])
    from++;
  return from;
}

/* Rivals that share a row are each other's rivals. So an entrant that the sweep would visit next
 * would give way to the next heavier one, and need not enter at all. */
static uint32_t skip_passing_entrants(SppLocalSearch *local, uint32_t member, uint32_t entrant) {
  const SppPacking *packing = local->packing;
  if (local->rivals[entrant] < member || start_of_clique(local) > 0)
    return entrant;
  uint32_t next_member = spp_bits_next(packing->members, member + 1, packing->graph->item_count);
  while (local->rivals[entrant] < next_member) {
    uint32_t heavier = find_heavier(local, entrant + 1, local->rivals[entrant]);
    if (heavier == local->rival_count)
      break;
    entrant = heavier;
  }
  return entrant;
}

static gboolean try_one_for_one(SppLocalSearch *local, uint32_t member) {
  uint32_t entrant = find_heavier(local, 0, member);
  if (entrant == local->rival_count)
    return FALSE;
  if (local->rival_count > MANY_RIVALS)
    entrant = skip_passing_entrants(local, member, entrant);
  exchange_for(local, member, &local->rivals[entrant], 1);
  return TRUE;
}

/* The position of the first later rival that fits beside rival `first` and weighs more than
 * `needed`, or the count of rivals. */
static uint32_t find_partner(SppLocalSearch *local, uint32_t first, int64_t needed) {
  const SppGraph *graph = local->packing->graph;
  const uint32_t *rivals = local->rivals;
  uint32_t second = first + 1;
  if (local->packing->on_bits) {
    const uint64_t *row = spp_graph_bit_row(graph, rivals[first]);
    while (second < local->rival_count &&
           (spp_bits_has(row, rivals[second]) || graph->weights[rivals[second]] <= needed))
      second++;
    return second;
  }
  enum { STRIDE = 8 };
  SppSpan conflicts = spp_conflicts(&local->walker, rivals[first]);
  spp_search_spend(local->search, conflicts.count);
  for (uint32_t at = 0; second < local->rival_count; second++) {
    while (at + STRIDE < conflicts.count && conflicts.items[at + STRIDE] < rivals[second])
      at += STRIDE;
    while (at < conflicts.count && conflicts.items[at] < rivals[second])
      at++;
    gboolean conflict = at < conflicts.count && conflicts.items[at] == rivals[second];
    if (!conflict && graph->weights[rivals[second]] > needed)
      break;
  }
  return second;
}

static gboolean try_one_for_two(SppLocalSearch *local, uint32_t member) {
  const int64_t *weights = local->packing->graph->weights;
  uint32_t count = local->rival_count;
  uint32_t end = count > MANY_RIVALS ? start_of_clique(local) : count - 1;
  int64_t heaviest = 0;
  for (uint32_t i = 1; i < count; i++)
    heaviest = MAX(heaviest, weights[local->rivals[i]]);
  for (uint32_t first = 0; first < end; first++) {
    int64_t needed = weights[member] - weights[local->rivals[first]];
    if (heaviest <= needed)
      continue;
    if (!spp_search_spend(local->search, count))
      break;
    uint32_t second = find_partner(local, first, needed);
    if (second < count) {
      exchange_for(local, member, (uint32_t[]){local->rivals[first], local->rivals[second]}, 2);
      return TRUE;
    }
  }
  return FALSE;
}

gboolean spp_local_search_sweep(SppLocalSearch *local, SppExchange exchange) {
  SppPacking *packing = local->packing;
  gboolean screened = packing->on_bits && exchange == SPP_EXCHANGE_1_1;
  gboolean improved = FALSE;
  SPP_BITS_FOREACH (item, packing->members, packing->graph->item_count) {
    gboolean safe = screened && !spp_packing_has_sole_rival(
                                    packing, item, spp_graph_heavier(packing->graph, item));
    local->rival_count = safe ? 0 : spp_packing_sole_rivals(packing, item, local->rivals);
    if (!spp_search_spend(local->search, WORK_PER_VISIT + local->rival_count))
      break;
    if (local->rival_count > 0)
      improved |= exchange == SPP_EXCHANGE_1_1 ? try_one_for_one(local, item)
                                               : try_one_for_two(local, item);
  }
  return improved;
}

void spp_local_search_apply(SppLocalSearch *local) {
  const double *values = local->search->values;
  SppExchange exchange = (SppExchange)
      values[local->packing->graph->unicost ? SPP_UNICOST_SEARCH : SPP_WEIGHTED_SEARCH];
  int64_t sweeps = values[SPP_SWEEPS] > 0 ? (int64_t)values[SPP_SWEEPS] : INT64_MAX;
  while (exchange != SPP_EXCHANGE_NONE && sweeps > 0 && spp_local_search_sweep(local, exchange))
    sweeps--;
}
