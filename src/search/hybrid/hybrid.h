/* The project's own solver: exact reductions, then tabu search, annealing and branch and bound on
 * each component, with their packings recombined. Every decision follows from counted work and
 * none from the clock, so a seed and an iteration limit repeat a run. */
#pragma once

#include "search/algorithm.h"

extern const SppAlgorithm spp_hybrid;
