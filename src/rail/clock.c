#include "rail/clock.h"

#include "util/error.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Returns the end of the time, or NULL if it is not one. */
static const char *read_unsigned(const char *at, int64_t *seconds) {
  if (!g_ascii_isdigit(*at))
    return NULL;
  for (*seconds = 0; g_ascii_isdigit(*at); at++)
    *seconds = MIN(*seconds * 10 + (*at - '0'), INT32_MAX);
  if (*at == ':')
    *seconds *= 3600;
  for (int64_t unit = 60; unit > 0 && *at == ':'; unit /= 60, at += 3) {
    if (at[1] < '0' || at[1] > '5' || !g_ascii_isdigit(at[2]))
      return NULL;
    *seconds += unit * ((at[1] - '0') * 10 + (at[2] - '0'));
  }
  return at;
}

static const char *after_sign(const char *text) {
  return text + (*text == '-' || *text == '+');
}

gboolean spp_clock_parse(const char *what, const char *text, int min, int *seconds,
                         GError **error) {
  int64_t value = 0;
  const char *end = read_unsigned(after_sign(text), &value);
  if (!end || *end != '\0')
    return spp_refuse(error,
                      "%s must be whole seconds or a time such as 07:30 or 07:30:15, not '%s'",
                      what, text);
  value = *text == '-' ? -value : value;
  if (value < min)
    return spp_refuse(error, "%s must be at least %d s, not %s", what, min, text);
  if (value > SPP_RAIL_MAX_TIME)
    return spp_refuse(error, "%s must be at most %d s (31 days), not %s", what, SPP_RAIL_MAX_TIME,
                      text);
  *seconds = (int)value;
  return TRUE;
}

gboolean spp_clock_parse_span(const char *what, const char *text, int min, int *seconds,
                              GError **error) {
  if (!spp_clock_parse(what, text, min, seconds, error))
    return FALSE;
  const char *digits = after_sign(text);
  if (*seconds == 0 || strlen(digits) != strlen("1:30") || digits[1] != ':')
    return TRUE;
  return spp_refuse(error, "%s is '%s', which may be minutes or hours: write %d or %s", what, text,
                    *seconds / 60, spp_clock_text(*seconds).text);
}

SppClockText spp_clock_text(int seconds) {
  SppClockText clock;
  int size = abs(seconds);
  g_snprintf(clock.text, sizeof clock.text, "%s%02d:%02d:%02d", seconds < 0 ? "-" : "", size / 3600,
             size / 60 % 60, size % 60);
  return clock;
}
