/* A scratch folder with a copy of scripts/, so that they write nothing in the real source tree. */
#pragma once

#include "support/support.h"

Scratch tree_new(void);

#define run_in(folder, ...) run_argv((folder), (const char *const[]){__VA_ARGS__, NULL})
