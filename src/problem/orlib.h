/* OR-Library set packing: m, n, n weights, then each row as its size and its 1-based items. */
#pragma once

#include "problem/instance.h"
#include "util/text.h"

SppInstance *spp_orlib_parse(const SppText *text, GError **error);
