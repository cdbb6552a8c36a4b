/* Saving an instance, for the commands that make one. */
#pragma once

#include "problem/instance.h"

/* To a file, gzipped if its name says so, or to standard output for "-". Says on standard error how
 * the file's optimum differs from the instance's, if it does. */
gboolean spp_cli_save_instance(const SppInstance *instance, const char *format, const char *path,
                               GError **error);
