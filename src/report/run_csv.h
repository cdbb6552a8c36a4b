/* runs.csv and summary.csv. */
#pragma once

#include "report/study.h"

gboolean spp_report_write_csv(const SppResults *results, const char *folder, GError **error);

/* summary.csv alone. */
gboolean spp_report_write_summary(const SppStudy *study, const char *folder, GError **error);
