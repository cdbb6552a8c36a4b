/* The tables of a report. A function gives NULL when the experiment has nothing for its table. */
#pragma once

#include "report/study.h"
#include "report/table.h"

/* The layout of the paper's Table 1. */
SppTable *spp_tabulate_results(const SppStudy *study);

/* Ours beside the paper's figures. */
SppTable *spp_tabulate_paper(const SppStudy *study);

/* A value in the instance's units; empty for SPP_NO_VALUE or SPP_NO_BOUND. */
static inline SppTableCell *spp_table_add_value(SppTable *table, int64_t value, int decimals) {
  return spp_table_add(table, value < 0 ? "" : spp_value_text(value, decimals).text);
}
