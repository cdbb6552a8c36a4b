#include "rail/fill.h"

typedef struct {
  double merit;
  int exit;
  uint32_t path;
} Offer;

/* No one order suits every junction, so each is tried. Ties go to the path that ends first. */
typedef enum { BY_WEIGHT_PER_SECOND, BY_WEIGHT, BY_TIME, ORDER_COUNT } Order;

static int compare_offers(const void *left, const void *right) {
  const Offer *a = left;
  const Offer *b = right;
  return a->merit != b->merit ? SPP_COMPARE(b->merit, a->merit) : SPP_COMPARE(a->exit, b->exit);
}

static Offer make_offer(const SppPaths *all, uint32_t path, Order order) {
  const SppRoute *route = &all->junction->routes[all->paths[path].route];
  double seconds = 0;
  int last = G_MININT;
  for (uint32_t i = 0; i < route->block_count; i++) {
    seconds += route->blocks[i].to - route->blocks[i].from + all->junction->margin;
    last = MAX(last, route->blocks[i].to);
  }
  double weight = (double)spp_paths_traffic(all, path)->weight;
  double merits[] = {
      [BY_WEIGHT_PER_SECOND] = weight / seconds, [BY_WEIGHT] = weight, [BY_TIME] = weight > 0};
  return (Offer){merits[order], all->paths[path].entry + last, path};
}

/* Returns the weight that was added. */
static int64_t add_if_free(SppPaths *all, uint32_t path, uint8_t *blocked, GArray *timetable) {
  if (blocked[path])
    return 0;
  blocked[path] = TRUE;
  for (uint32_t i = 0, count = spp_paths_find_conflicts(all, path); i < count; i++)
    blocked[all->found[i]] = TRUE;
  g_array_append_val(timetable, all->paths[path]);
  return spp_paths_traffic(all, path)->weight;
}

static int64_t fill_in_order(SppPaths *all, const uint8_t *taken, Order order, GArray *timetable) {
  g_autofree uint8_t *blocked = g_memdup2(taken, all->count);
  g_autoptr(GArray) offers = g_array_new(FALSE, FALSE, sizeof(Offer));
  for (uint32_t path = 0; path < all->count; path++)
    if (!blocked[path]) {
      Offer offer = make_offer(all, path, order);
      g_array_append_val(offers, offer);
    }
  g_array_sort(offers, compare_offers);
  int64_t added = 0;
  for (guint i = 0; i < offers->len; i++)
    added += add_if_free(all, g_array_index(offers, Offer, i).path, blocked, timetable);
  return added;
}

static GArray *grant(SppPaths *all, const GArray *wishes, uint8_t *blocked) {
  GArray *granted = g_array_new(FALSE, FALSE, sizeof(SppPath));
  for (guint i = 0; i < wishes->len; i++)
    add_if_free(all, g_array_index(wishes, SppPath, i).item, blocked, granted);
  return granted;
}

uint32_t spp_fill_count_free(SppPaths *all, const GArray *timetable) {
  g_autofree uint8_t *blocked = g_new0(uint8_t, all->count);
  g_array_unref(grant(all, timetable, blocked));
  uint32_t count = 0;
  for (uint32_t path = 0; path < all->count; path++)
    count += !blocked[path];
  return count;
}

GArray *spp_fill(SppPaths *all, const GArray *wishes) {
  g_autofree uint8_t *blocked = g_new0(uint8_t, all->count);
  g_autoptr(GArray) granted = grant(all, wishes, blocked);
  GArray *best = NULL;
  int64_t most_added = -1;
  for (Order order = 0; order < ORDER_COUNT; order++) {
    g_autoptr(GArray) timetable = g_array_copy(granted);
    int64_t added = fill_in_order(all, blocked, order, timetable);
    if (added > most_added) {
      most_added = added;
      g_clear_pointer(&best, g_array_unref);
      best = g_steal_pointer(&timetable);
    }
  }
  return best;
}
