#include "search/hybrid/part.h"

#include "search/hybrid/anneal.h"
#include "search/hybrid/prove.h"
#include "search/hybrid/recombine.h"
#include "search/hybrid/tabu.h"

#include <string.h>

typedef enum { TABU, ANNEAL, PROVE, METHOD_COUNT } Method;

/* A proof is within reach of few items, or of a packing with few members. */
enum { EASY_ITEMS = 256, PROVABLE_ITEMS = 512, PROVABLE_MEMBERS = 6, MOST_PROVABLE_ITEMS = 4096 };

enum { SHORTEST_STRETCH = 200, UNICOST_STRETCH_FACTOR = 5 };

struct SppPart {
  SppNet *net;
  SppSearch *search;
  gboolean unicost, proven;
  SppChoice best;
  SppChoice fresh; /* what a method has just found */
  uint32_t size;   /* of the best packing */
  double shares[METHOD_COUNT];
  double spent[METHOD_COUNT];
  SppRecombiner *recombiner;
  SppAnnealer *annealer;
  int64_t proof_budget;

  SppTabu *tabu;
  SppChoice elite;    /* the best that this episode's packings combine to */
  gboolean resumes;   /* the first episode goes on from a user's packing */
  int64_t moves_left; /* before the episode ends for lack of progress */
  uint32_t episode;
};

static void share_out_work(SppPart *part) {
  const double *values = part->search->values;
  uint32_t count = part->net->count;
  gboolean fits = count <= SPP_MOST_TABU_ITEMS && (part->net->bit_rows || !part->net->wide_start);
  gboolean provable =
      count <= PROVABLE_ITEMS || (count <= MOST_PROVABLE_ITEMS && part->size <= PROVABLE_MEMBERS);
  part->size = spp_choice_size(part->net, &part->best);
  part->shares[TABU] = fits * values[SPP_HYBRID_TABU];
  part->shares[PROVE] =
      fits * provable * values[SPP_HYBRID_PROVE] * (count <= EASY_ITEMS ? 1 : 0.1);
  part->shares[ANNEAL] = part->shares[TABU] == 0 ? 1 : values[SPP_HYBRID_ANNEAL] * 0.1;
}

SppPart *spp_part_new(SppNet *net, SppSearch *search, const uint64_t *start) {
  SppPart *part = g_new0(SppPart, 1);
  part->net = net;
  part->search = search;
  part->unicost = spp_net_is_unicost(net);
  part->best = spp_choice_new(net);
  part->fresh = spp_choice_new(net);
  part->elite = spp_choice_new(net);
  part->recombiner = spp_recombiner_new(net, search);
  part->annealer = spp_annealer_new(net, search);
  part->resumes = start != NULL;
  if (start)
    memcpy(part->best.members, start, net->words * sizeof(uint64_t));
  spp_annealer_settle(part->annealer, &part->best);
  part->size = spp_choice_size(net, &part->best);
  share_out_work(part);
  /* Each method is charged for setting up, so that an easy part is solved before they start. */
  part->spent[ANNEAL] = 50000;
  part->proof_budget = 200000 + (int64_t)net->count * net->count * 4;
  part->spent[PROVE] = (double)part->proof_budget;
  return part;
}

void spp_part_free(SppPart *part) {
  spp_choice_clear(&part->best);
  spp_choice_clear(&part->fresh);
  spp_choice_clear(&part->elite);
  spp_recombiner_free(part->recombiner);
  spp_annealer_free(part->annealer);
  g_clear_pointer(&part->tabu, spp_tabu_free);
  g_free(part);
}

static void absorb(SppPart *part, SppChoice *kept, const SppChoice *fresh) {
  if (part->search->values[SPP_HYBRID_RECOMBINE] != 0)
    spp_recombine(part->recombiner, kept, fresh);
  else if (fresh->value >= kept->value)
    spp_choice_copy(part->net, kept, fresh);
}

static void start_episode(SppPart *part) {
  const double *values = part->search->values;
  if (!part->tabu) {
    spp_net_need_bit_rows(part->net);
    part->tabu = spp_tabu_new(part->net, part->search);
  }
  SppTabuStyle style = {.tenure = (part->unicost ? 1 : 5) + values[SPP_HYBRID_TENURE] * part->size,
                        .noise = values[SPP_HYBRID_NOISE],
                        .surcharge = values[SPP_HYBRID_SURCHARGE],
                        .random_every = (uint32_t)values[SPP_HYBRID_RANDOM_EVERY]};
  const SppChoice *start = part->resumes ? &part->best : NULL;
  spp_tabu_restart(part->tabu, style, &part->best, start);
  spp_choice_empty(part->net, &part->elite);
  part->resumes = FALSE;
  part->episode++;
  part->moves_left = (int64_t)values[SPP_HYBRID_PATIENCE];
}

static void advance_tabu(SppPart *part) {
  if (part->moves_left <= 0)
    start_episode(part);
  uint32_t moves =
      MAX(SHORTEST_STRETCH, 2 * part->size) * (part->unicost ? UNICOST_STRETCH_FACTOR : 1);
  gboolean goes_on = spp_tabu_run(part->tabu, moves, part->best.value, &part->fresh);
  int64_t before = part->elite.value;
  absorb(part, &part->elite, &part->fresh);
  part->moves_left -= part->unicost ? moves / UNICOST_STRETCH_FACTOR : moves;
  if (part->elite.value > before)
    part->moves_left = (int64_t)part->search->values[SPP_HYBRID_PATIENCE];
  if (!goes_on)
    part->moves_left = 0;
  if (part->elite.value > part->best.value || part->moves_left <= 0)
    absorb(part, &part->best, &part->elite);
}

static void advance_annealing(SppPart *part) {
  if (spp_annealer_sweep(part->annealer, &part->best, &part->fresh))
    absorb(part, &part->best, &part->fresh);
}

static void advance_proof(SppPart *part) {
  spp_net_need_bit_rows(part->net);
  part->proven = spp_prove(part->net, part->search, part->proof_budget, &part->best);
  part->proof_budget = MIN(3 * part->proof_budget, INT64_MAX / 8);
}

void spp_part_advance(SppPart *part) {
  static void (*const methods[METHOD_COUNT])(SppPart *) = {advance_tabu, advance_annealing,
                                                           advance_proof};
  Method next = ANNEAL;
  for (Method method = TABU; method < METHOD_COUNT; method++)
    if (part->shares[method] > 0 &&
        part->spent[method] * part->shares[next] <= part->spent[next] * part->shares[method])
      next = method;
  int64_t work = spp_search_work(part->search);
  int64_t value = part->best.value;
  methods[next](part);
  part->spent[next] += (double)(spp_search_work(part->search) - work + 1);
  if (part->best.value > value)
    share_out_work(part);
}

const SppChoice *spp_part_best(const SppPart *part) {
  return &part->best;
}

gboolean spp_part_is_proven(const SppPart *part) {
  return part->proven;
}
