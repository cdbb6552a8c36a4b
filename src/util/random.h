/* Seeded random numbers, from GSL's maximally equidistributed Tausworthe generator. */
#pragma once

#include <glib.h>
#include <gsl/gsl_rng.h>
#include <math.h>
#include <stdint.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_rng, gsl_rng_free)

static inline gsl_rng *spp_random_new(uint32_t seed) {
  gsl_rng *rng = gsl_rng_alloc(gsl_rng_taus2);
  /* The generator is linear, so neighbouring seeds would give related streams. This one-to-one
   * scramble keeps them apart. */
  uint32_t mixed = (seed + 0x9e3779b9U) * 0x85ebca6bU;
  mixed = (mixed ^ (mixed >> 15)) * 0xc2b2ae35U;
  gsl_rng_set(rng, mixed ^ (mixed >> 16));
  return rng;
}

static inline uint32_t spp_random_bits(gsl_rng *rng) {
  return (uint32_t)gsl_rng_get(rng);
}

/* From 0 to bound - 1, without the two divisions of gsl_rng_uniform_int. */
static inline uint32_t spp_random_below(gsl_rng *rng, uint32_t bound) {
  return (uint32_t)(((uint64_t)spp_random_bits(rng) * bound) >> 32);
}

/* A table of draws with mean 1, for loops that cannot afford a logarithm at each step. */
static inline float *spp_random_exponentials(gsl_rng *rng, size_t count) {
  float *draws = g_new(float, count);
  for (size_t i = 0; i < count; i++)
    draws[i] = -logf((float)gsl_rng_uniform_pos(rng));
  return draws;
}
