#include "experiment/execute.h"

gboolean spp_execute(const SppAlgorithm *algorithm, const SppJob *job, SppRecord *record,
                     G_GNUC_UNUSED GError **error) {
  spp_search_run(algorithm->search, job, &record->outcome);
  spp_record_verify(record, job->graph->instance);
  return TRUE;
}
