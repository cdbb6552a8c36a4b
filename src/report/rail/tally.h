/* What is counted in a verified timetable. */
#pragma once

#include "rail/timetable.h"

typedef struct {
  uint32_t trains;
  int64_t value;
} SppCategoryTally;

typedef struct {
  uint32_t trains;
  int occupied_s; /* with the margin after each train */
  int period_s;   /* from start to horizon, or its own first to last second if that is longer */
} SppSectionTally;

typedef struct {
  const SppJunction *junction;
  const GArray *timetable;
  GArray *reservations;
  SppCategoryTally *categories;
  SppSectionTally *sections;
  double most_occupation;
  GPtrArray *bottlenecks; /* the names of the sections that have it */
  GPtrArray *left_out;    /* the names of the optional trains that do not run */
} SppTally;

/* Both must outlive the result. */
SppTally *spp_tally_new(const SppJunction *junction, const GArray *timetable);
void spp_tally_free(SppTally *tally);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SppTally, spp_tally_free)

/* From 0 to 1. */
static inline double spp_tally_occupation(const SppTally *tally, guint section) {
  return (double)tally->sections[section].occupied_s / tally->sections[section].period_s;
}

static inline gboolean spp_tally_is_bottleneck(const SppTally *tally, guint section) {
  return spp_tally_occupation(tally, section) == tally->most_occupation;
}

static inline const SppPath *spp_tally_path(const SppTally *tally, guint position) {
  return &g_array_index(tally->timetable, SppPath, position);
}

static inline const SppTraffic *spp_tally_traffic(const SppTally *tally, guint position) {
  return &tally->junction->traffic[spp_tally_path(tally, position)->traffic];
}
