/* Tabu search on bit rows. A move pushes the most promising item in and evicts its conflicts, which
 * may not return for a few moves. One pass of a vector kernel updates every score and picks the
 * next item. The 16-bit scores only guide it: values are exact. */
#pragma once

#include "search/hybrid/net.h"
#include "search/search.h"

/* How an episode behaves. Amounts are shares of a typical member's weight. */
typedef struct {
  double noise;     /* the mean of a random bonus on every score */
  double surcharge; /* on each evicted item; without it one heavy item displaces two too easily */
  uint32_t random_every; /* one move in this many that does not improve is a random one */
} SppTabuStyle;

typedef struct SppTabu SppTabu;

/* The net must have bit rows. */
SppTabu *spp_tabu_new(const SppNet *net, SppSearch *search);
void spp_tabu_free(SppTabu *tabu);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SppTabu, spp_tabu_free)

/* Starts an episode from `start`, or from one random item. Scores are scaled to suit `best`. */
void spp_tabu_restart(SppTabu *tabu, SppTabuStyle style, const SppChoice *best,
                      const SppChoice *start);

/* Makes up to `moves` moves, and puts the best packing that they met in `result`. Returns early at
 * a peak above `record`. FALSE when the scores have outgrown their scale, which ends the episode.
 */
gboolean spp_tabu_run(SppTabu *tabu, uint32_t moves, int64_t record, SppChoice *result);
