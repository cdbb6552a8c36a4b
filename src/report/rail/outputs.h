/* A timetable for its readers: as tables, as JSON, and as blocking-time diagrams. */
#pragma once

#include "report/gnuplot.h"
#include "report/rail/tally.h"

#include <json-glib/json-glib.h>

/* The timetable, the sections and the services, each an SppTable. */
GPtrArray *spp_rail_tables(const SppTally *tally);

/* Adds `trains`, `services`, `sections`, `bottlenecks` and `left_out`. */
void spp_rail_add_json(const SppTally *tally, JsonObject *object);

/* The whole period, and then hour by hour if it is long. Each is an SppFigure. */
GPtrArray *spp_rail_diagrams(const SppTally *tally);

/* Draws them, and removes the pages that an earlier timetable left and this one has not. */
SppDrawResult spp_rail_draw(const SppTally *tally, const char *folder, SppPictureFormats formats,
                            GError **error);
