/* Sentences that more than one output needs. Each function adds none or more to `lines`. */
#pragma once

#include "report/study.h"

/* Which runs are missing, which failed, and which gave a bound that cannot be right. */
void spp_remark_on_gaps(const SppStudy *study, GPtrArray *lines);

/* Which algorithms are one search by construction, as aco-1.1 and aco-1.2 are. */
void spp_remark_on_twins(const SppStudy *study, GPtrArray *lines);
