/* What an experiment shows, in plain sentences. */
#pragma once

#include "report/contest.h"

/* Short paragraphs, of which the first is the answer. */
GPtrArray *spp_verdict(const SppContest *contest);
