/* Clears a results folder's CSV files before the runs of another plan start, so that they are never
 * taken for that plan's. */
#pragma once

#include <glib.h>

/* Tables that the journal can make again are removed. Any others are the only copy, and move with
 * experiment.json to a new folder, whose path goes in `kept_in`. */
gboolean spp_old_tables_clear(const char *folder, char **kept_in, GError **error);
