/* What report.html says about an experiment, and in which order. */
#pragma once

#include "report/gallery.h"
#include "report/table.h"

typedef enum {
  SPP_TABLE_RANKING,
  SPP_TABLE_RESULTS,
  SPP_TABLE_PAIRS,
  SPP_TABLE_SWEEPS,
  SPP_TABLE_PAPER,
  SPP_TABLE_STATISTICS,
  SPP_TABLE_TESTS,
  SPP_TABLE_FAILURES,
  SPP_TABLE_MISSING,
  SPP_TABLE_ALGORITHMS,
  SPP_TABLE_PROVENANCE,
  SPP_TABLE_COUNT
} SppTableKind;

/* `tables` has one entry of each kind, which may be NULL. */
char *spp_experiment_page(const SppStudy *study, const GPtrArray *verdict, SppTable *const *tables,
                          const SppGallery *gallery, const char *folder);
