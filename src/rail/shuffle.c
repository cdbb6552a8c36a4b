#include "rail/shuffle.h"

/* One forced move in this many is random, which breaks cycles. */
enum { MOVES_PER_RANDOM_MOVE = 200 };

static int compare_deadlines(gconstpointer left, gconstpointer right, gpointer data) {
  const SppTraffic *traffic = ((const SppPaths *)data)->junction->traffic;
  return SPP_COMPARE(traffic[GPOINTER_TO_UINT(left)].latest,
                     traffic[GPOINTER_TO_UINT(right)].latest);
}

SppShuffle *spp_shuffle_new(SppPaths *paths, const int64_t *costs) {
  uint32_t traffic_count = paths->junction->traffic_count;
  SppShuffle *shuffle = g_new(SppShuffle, 1);
  *shuffle = (SppShuffle){.paths = paths,
                          .costs = costs,
                          .chosen = g_new(uint32_t, traffic_count),
                          .waits = g_new0(int64_t, traffic_count),
                          .pressure = g_new0(int64_t, paths->count + 1),
                          .rng = spp_random_new(1)};
  for (uint32_t train = 0; train < traffic_count; train++) {
    shuffle->chosen[train] = SPP_NO_PATH;
    if (paths->traffic_start[train] < paths->traffic_start[train + 1])
      g_queue_push_tail(&shuffle->waiting, GUINT_TO_POINTER(train));
  }
  g_queue_sort(&shuffle->waiting, compare_deadlines, paths);
  return shuffle;
}

void spp_shuffle_free(SppShuffle *shuffle) {
  g_free(shuffle->chosen);
  g_free(shuffle->waits);
  g_free(shuffle->pressure);
  g_queue_clear(&shuffle->waiting);
  gsl_rng_free(shuffle->rng);
  g_free(shuffle);
}

/* Leaves the path's rivals in `found`, and returns their count. */
static uint32_t press(SppShuffle *shuffle, uint32_t path, int sign) {
  SppPaths *paths = shuffle->paths;
  int64_t force = sign * (1 + shuffle->waits[paths->paths[path].traffic]);
  uint32_t count = spp_paths_find_rivals(paths, path);
  for (uint32_t i = 0; i < count; i++)
    shuffle->pressure[paths->found[i]] += force;
  return count;
}

static void lift(SppShuffle *shuffle, uint32_t train) {
  press(shuffle, shuffle->chosen[train], -1);
  shuffle->chosen[train] = SPP_NO_PATH;
}

void spp_shuffle_retire(SppShuffle *shuffle, uint32_t train) {
  if (shuffle->chosen[train] == SPP_NO_PATH)
    g_queue_remove(&shuffle->waiting, GUINT_TO_POINTER(train));
  else
    lift(shuffle, train);
}

void spp_shuffle_place(SppShuffle *shuffle, uint32_t path) {
  const SppPaths *paths = shuffle->paths;
  uint32_t train = paths->paths[path].traffic;
  spp_shuffle_retire(shuffle, train);
  guint pushed = 0;
  for (uint32_t i = 0, count = press(shuffle, path, 1); i < count; i++) {
    uint32_t other = paths->paths[paths->found[i]].traffic;
    if (shuffle->chosen[other] == paths->found[i]) {
      g_queue_push_tail(&shuffle->waiting, GUINT_TO_POINTER(other));
      pushed++;
    }
  }
  for (const GList *link = shuffle->waiting.tail; pushed > 0; pushed--, link = link->prev)
    lift(shuffle, GPOINTER_TO_UINT(link->data));
  shuffle->chosen[train] = path;
}

static uint32_t choose_path(SppShuffle *shuffle, uint32_t train) {
  uint32_t first = shuffle->paths->traffic_start[train];
  uint32_t end = shuffle->paths->traffic_start[train + 1];
  const int64_t *pressure = shuffle->pressure;
  uint32_t best = first;
  for (uint32_t path = first + 1, ties = 1; path < end; path++) {
    int order = SPP_COMPARE(pressure[path], pressure[best]);
    if (order == 0 && pressure[path] == 0)
      order = shuffle->costs && shuffle->costs[path] < shuffle->costs[best] ? -1 : 1;
    ties = order < 0 ? 1 : ties + (order == 0);
    if (order < 0 || (order == 0 && spp_random_below(shuffle->rng, ties) == 0))
      best = path;
  }
  shuffle->paths->work += 2 * (int64_t)(end - first) + 50;
  if (pressure[best] > 0 && spp_random_below(shuffle->rng, MOVES_PER_RANDOM_MOVE) == 0)
    return first + spp_random_below(shuffle->rng, end - first);
  return best;
}

gboolean spp_shuffle_run(SppShuffle *shuffle, int64_t work) {
  int64_t budget = shuffle->paths->work + work;
  while (shuffle->waiting.head && shuffle->paths->work <= budget) {
    uint32_t train = GPOINTER_TO_UINT(shuffle->waiting.head->data);
    uint32_t path = choose_path(shuffle, train);
    shuffle->waits[train] += shuffle->pressure[path] > 0;
    spp_shuffle_place(shuffle, path);
  }
  return !shuffle->waiting.head;
}

GArray *spp_shuffle_timetable(const SppShuffle *shuffle) {
  GArray *timetable = g_array_new(FALSE, FALSE, sizeof(SppPath));
  for (uint32_t train = 0; train < shuffle->paths->junction->traffic_count; train++)
    if (shuffle->chosen[train] != SPP_NO_PATH)
      g_array_append_val(timetable, shuffle->paths->paths[shuffle->chosen[train]]);
  return timetable;
}
