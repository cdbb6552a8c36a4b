/* An instance of the plan while its runs last. Each form of it is made when first asked for, from
 * any thread. */
#pragma once

#include "experiment/plan.h"

typedef struct {
  char *path, *stamp;
} SppSlotFile;

typedef struct {
  const SppPlan *plan;
  const SppPlanInstance *planned;
  GMutex lock;
  SppInstance *instance;
  SppGraph *graph;
  GHashTable *files; /* format -> SppSlotFile */
} SppSlot;

void spp_slot_init(SppSlot *slot, const SppPlan *plan, const SppPlanInstance *planned);

/* Frees the memory and removes the files. It may be called twice. */
void spp_slot_clear(SppSlot *slot);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SppSlot, spp_slot_clear)

const SppGraph *spp_slot_graph(SppSlot *slot, const SppKernels *kernels, GError **error);

/* A file in `scratch` that holds the instance. `slot->instance` is then set. */
const SppSlotFile *spp_slot_file(SppSlot *slot, const char *format, const char *scratch,
                                 GError **error);
