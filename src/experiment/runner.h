/* Makes the runs that a results folder lacks, on several threads. */
#pragma once

#include "experiment/journal.h"
#include "experiment/results.h"

typedef struct {
  uint32_t cell, run;
} SppTask;

/* Part `index` of `count`, from 1. */
typedef struct {
  uint32_t index, count;
} SppShard;

/* The shard's missing runs, as SppTask: instance by instance, so that few are in memory at once,
 * and with the algorithms interleaved, so that a drift in the machine's speed favours none. */
GArray *spp_tasks_missing(const SppResults *results, SppShard shard);

typedef struct {
  const SppPlan *plan;
  const char *folder;
  const SppKernels *kernels;
  unsigned jobs;
  const gint *cancelled;
  void (*progress)(gpointer data, size_t done, size_t total); /* in the calling thread */
  gpointer progress_data;
} SppRunner;

/* A cancelled run leaves no record, and is no error. */
gboolean spp_runner_run(const SppRunner *runner, const GArray *tasks, SppJournal *journal,
                        GError **error);

/* Repeats the finished runs that the plan wants traced, and removes any other trace. */
gboolean spp_runner_trace(const SppRunner *runner, const SppResults *results, GError **error);
