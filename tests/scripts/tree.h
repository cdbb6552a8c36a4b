/* A scratch folder with a copy of scripts/, so that they write nothing in the real source tree. */
#pragma once

#include "support/support.h"

Scratch tree_new(void);

/* Writes an executable shell script with the given body. */
void put_script(const char *folder, const char *name, const char *body);

#define run_in(folder, ...) run_argv((folder), (const char *const[]){__VA_ARGS__, NULL})
