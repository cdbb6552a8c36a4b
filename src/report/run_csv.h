/* runs.csv and summary.csv. */
#pragma once

#include "experiment/results.h"

gboolean spp_report_write_csv(const SppResults *results, const char *folder, GError **error);
