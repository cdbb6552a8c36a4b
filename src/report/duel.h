/* The test between two sets of runs on one instance. */
#pragma once

#include "experiment/record.h"

typedef struct {
  const SppRecord *runs; /* in the order of their seeds */
  uint32_t count;
  uint32_t first_seed;
} SppSample;

typedef enum { SPP_MEASURE_VALUE, SPP_MEASURE_CPU } SppMeasure;

typedef enum {
  SPP_DUEL_FIRST, /* is significantly higher */
  SPP_DUEL_SECOND,
  SPP_DUEL_SAME,      /* equal seed for seed, or one value throughout */
  SPP_DUEL_UNDECIDED, /* the test finds no difference */
  SPP_DUEL_TOO_FEW,   /* no outcome of so few runs could have been significant */
  SPP_DUEL_UNTESTED,  /* one side has no verified run */
  SPP_DUEL_OUTCOME_COUNT
} SppDuelOutcome;

typedef struct {
  SppDuelOutcome outcome;
  gboolean paired; /* both sides' verified runs have the same seeds: signed ranks, not rank sums */
  double p, adjusted_p, effect; /* NaN when untested; `effect` is Vargha and Delaney's A */
  double least_p;               /* that samples of these sizes can give */
  double lead;
} SppDuel;

/* Over the verified runs. A difference stays undecided until spp_duels_decide. */
SppDuel spp_duel(SppSample first, SppSample second, SppMeasure measure);

/* Applies Holm's correction to a family of duels, and sets their outcomes. `unmade` is the number
 * of its members that were not made. */
void spp_duels_decide(SppDuel *duels, size_t count, size_t unmade);
