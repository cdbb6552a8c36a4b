/* The optimum of up to 64 items, by trying every packing. */
#pragma once

#include "problem/instance.h"

/* Among the items in `left`. `conflicts` holds each item's own bit too. */
int64_t exhaustive_best(const int64_t *weights, const uint64_t *conflicts, uint64_t left,
                        uint64_t *chosen);

/* Among the items in `allowed`, by the instance's rows. */
int64_t exhaustive_optimum(const SppInstance *instance, uint64_t allowed);
