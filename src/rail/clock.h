/* Times as a junction file writes them: seconds, 07:30 or 07:30:15. */
#pragma once

#include <glib.h>

/* 31 days. A sum of a few such times fits an int. */
enum { SPP_RAIL_MAX_TIME = 31 * 24 * 3600 };

/* Errors give the cause alone. Hours may pass 24, for a timetable that runs over midnight. */
gboolean spp_clock_parse(const char *what, const char *text, int min, int *seconds, GError **error);

/* The same for a short span, where 1:30 is refused because it may well mean 90 seconds. */
gboolean spp_clock_parse_span(const char *what, const char *text, int min, int *seconds,
                              GError **error);

typedef struct {
  char text[24];
} SppClockText;

/* As 07:30:15. */
SppClockText spp_clock_text(int seconds);
