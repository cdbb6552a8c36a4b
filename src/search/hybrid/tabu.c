#include "search/hybrid/tabu.h"

#include <math.h>

#define NONE UINT32_MAX

/* An item's score is its guide weight less those of the members that it conflicts with, which sum
 * to REACH at most. Members and tabu items lie BARRED lower, below every other score. */
enum { HEAVIEST_GUIDE = 600, LOUDEST_NOISE = 1200, REACH = 14000, BARRED = 16000 };

enum { SHORTEST_TENURE = 5, TENURE_SPREAD = 10, CALENDAR = 16 };
enum { NOISE_OFFSETS = 2048, WORK_PER_MOVE = 40 };

struct SppTabu {
  const SppNet *net;
  SppSearch *search;
  const SppKernels *kernels;
  SppTabuStyle style;
  size_t lanes; /* the items, padded for the kernel */
  int16_t *guides, *scores, *noise;
  float *exponentials;
  uint32_t highest_degree;
  int64_t heaviest;

  SppChoice current;
  int32_t load, load_limit; /* the members' guide weights */
  uint32_t pick;
  uint32_t move;
  uint32_t released[CALENDAR]; /* at each coming move, a chain of tabu items */
  uint32_t *next_released;
  uint32_t *evicted;
};

SppTabu *spp_tabu_new(const SppNet *net, SppSearch *search) {
  SppTabu *tabu = g_new0(SppTabu, 1);
  tabu->net = net;
  tabu->search = search;
  tabu->kernels = search->graph->kernels;
  tabu->lanes = ((size_t)net->count + SPP_SCORE_GROUP - 1) / SPP_SCORE_GROUP * SPP_SCORE_GROUP;
  tabu->guides = g_new(int16_t, net->count);
  tabu->scores = spp_aligned_new(tabu->lanes, sizeof(int16_t));
  tabu->noise = g_new(int16_t, tabu->lanes + NOISE_OFFSETS);
  tabu->exponentials = spp_random_exponentials(search->rng, tabu->lanes + NOISE_OFFSETS);
  tabu->current = spp_choice_new(net);
  tabu->next_released = g_new(uint32_t, net->count);
  tabu->evicted = g_new(uint32_t, (size_t)net->count + 1);
  for (uint32_t item = 0; item < net->count; item++) {
    uint32_t degree = spp_net_conflicts(net, item).count + spp_net_wide_rows(net, item).count;
    tabu->highest_degree = MAX(tabu->highest_degree, degree);
    tabu->heaviest = MAX(tabu->heaviest, net->weights[item]);
  }
  return tabu;
}

void spp_tabu_free(SppTabu *tabu) {
  g_free(tabu->guides);
  g_aligned_free(tabu->scores);
  g_free(tabu->noise);
  g_free(tabu->exponentials);
  spp_choice_clear(&tabu->current);
  g_free(tabu->next_released);
  g_free(tabu->evicted);
  g_free(tabu);
}

static inline void adjust(SppTabu *tabu, uint32_t item, int amount) {
  tabu->scores[item] = (int16_t)(tabu->scores[item] + amount);
}

static inline SppShift shift_for(const SppTabu *tabu, uint32_t item, int sign) {
  return (SppShift){spp_net_bit_row(tabu->net, item), (int16_t)(sign * tabu->guides[item])};
}

static void evict(SppTabu *tabu, uint32_t item, uint32_t tenure) {
  spp_bits_remove(tabu->current.members, item);
  tabu->current.value -= tabu->net->weights[item];
  tabu->load -= tabu->guides[item];
  uint32_t *chain = &tabu->released[(tabu->move + tenure) % CALENDAR];
  tabu->next_released[item] = *chain;
  *chain = item;
}

/* Also picks the item for the next move. */
static void push(SppTabu *tabu, uint32_t item) {
  const SppNet *net = tabu->net;
  uint32_t *evicted = tabu->evicted;
  uint32_t count = tabu->kernels->intersect(spp_net_bit_row(net, item), tabu->current.members,
                                            net->words, evicted);
  uint32_t *due = &tabu->released[++tabu->move % CALENDAR];
  for (; *due != NONE; *due = tabu->next_released[*due])
    adjust(tabu, *due, BARRED);
  uint32_t draw = spp_random_bits(tabu->search->rng);
  for (uint32_t i = 0; i < count; i++)
    evict(tabu, evicted[i], SHORTEST_TENURE + (draw / NOISE_OFFSETS >> i % 16) % TENURE_SPREAD);
  spp_bits_add(tabu->current.members, item);
  tabu->current.value += net->weights[item];
  tabu->load += tabu->guides[item];
  adjust(tabu, item, -BARRED);

  const int16_t *noise = tabu->noise + draw % NOISE_OFFSETS;
  evicted[count] = item;
  for (uint32_t i = 0; i <= count; i += 2) {
    SppShift first = shift_for(tabu, evicted[i], i < count ? 1 : -1);
    SppShift second = i == count ? shift_for(tabu, item, 0)
                                 : shift_for(tabu, evicted[i + 1], i + 1 < count ? 1 : -1);
    tabu->pick = tabu->kernels->shift_and_pick(tabu->scores, noise, tabu->lanes, first, second);
  }
  spp_search_spend(tabu->search, WORK_PER_MOVE + (count / 2 + 1) * tabu->lanes / SPP_SCORE_GROUP);
}

/* The largest scale at which no score can leave its lane. */
static void scale_guides(SppTabu *tabu, const SppChoice *best) {
  const SppNet *net = tabu->net;
  double typical = spp_choice_typical_weight(net, best);
  double surcharge = tabu->style.surcharge * typical;
  double heaviest = (double)tabu->heaviest + surcharge;
  double load = 1.5 * ((double)best->value + surcharge * spp_choice_size(net, best)) + 2 * heaviest;
  double around_one = heaviest * (tabu->highest_degree + 1);
  double scale = fmin(HEAVIEST_GUIDE / fmax(heaviest, 1), REACH / fmax(fmin(load, around_one), 1));
  int top = 0;
  for (uint32_t item = 0; item < net->count; item++) {
    tabu->guides[item] = (int16_t)(scale * ((double)net->weights[item] + surcharge));
    top = MAX(top, tabu->guides[item]);
  }
  tabu->load_limit = (int64_t)top * (tabu->highest_degree + 1) <= REACH ? INT32_MAX : REACH - top;
  float volume = (float)fmax(scale * tabu->style.noise * typical, 2);
  for (size_t i = 0; i < tabu->lanes + NOISE_OFFSETS; i++)
    tabu->noise[i] = (int16_t)MIN(volume * tabu->exponentials[i], LOUDEST_NOISE);
}

void spp_tabu_restart(SppTabu *tabu, SppTabuStyle style, const SppChoice *best,
                      const SppChoice *start) {
  const SppNet *net = tabu->net;
  tabu->style = style;
  scale_guides(tabu, best);
  for (size_t item = 0; item < tabu->lanes; item++)
    tabu->scores[item] = item < net->count ? tabu->guides[item] : -REACH - BARRED;
  for (size_t i = 0; i < CALENDAR; i++)
    tabu->released[i] = NONE;
  spp_choice_empty(net, &tabu->current);
  tabu->load = 0;
  tabu->pick = spp_random_below(tabu->search->rng, net->count);
  if (start)
    SPP_BITS_FOREACH (item, start->members, net->count)
      if (tabu->load <= tabu->load_limit)
        push(tabu, item);
  spp_search_spend(tabu->search, 4 * tabu->lanes);
}

static inline gboolean is_barred(const SppTabu *tabu, uint32_t item) {
  return tabu->scores[item] < -REACH;
}

static uint32_t choose(SppTabu *tabu) {
  gsl_rng *rng = tabu->search->rng;
  if (spp_random_below(rng, tabu->style.random_every) != 0 || tabu->scores[tabu->pick] > 0)
    return tabu->pick;
  uint32_t item = spp_random_below(rng, tabu->net->count);
  return is_barred(tabu, item) ? tabu->pick : item;
}

gboolean spp_tabu_run(SppTabu *tabu, uint32_t moves, int64_t record, SppChoice *result) {
  spp_choice_copy(tabu->net, result, &tabu->current);
  for (; moves > 0 && !tabu->search->stopped; moves--) {
    /* In a tiny net every item can be barred. */
    if (tabu->load > tabu->load_limit || is_barred(tabu, tabu->pick))
      return FALSE;
    push(tabu, choose(tabu));
    if (tabu->current.value >= result->value)
      spp_choice_copy(tabu->net, result, &tabu->current);
    if (result->value > record && tabu->scores[tabu->pick] <= 0)
      break;
  }
  return TRUE;
}
