/* What the registry knows of an algorithm. */
#pragma once

#include "search/search.h"

typedef struct {
  const char *name;
  const char *summary;
  const SppParam *params;
  size_t param_count;
  const char *preset; /* "name=value" pairs that replace the table's defaults, or NULL */
  SppSearchFunc search;
  gboolean has_pheromones; /* it reports to an observer, so it can be traced */
  gboolean takes_start;    /* it uses the job's start */
  double default_time_s;   /* for one that would never stop, when the user sets no limit */
} SppAlgorithm;

SppSettings spp_algorithm_settings(const SppAlgorithm *algorithm);
