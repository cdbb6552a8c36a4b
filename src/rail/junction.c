#include "rail/junction.h"

#include <string.h>

/* As in the INI reader, a non-breaking space is a space. */
static const char *skip_spaces(const char *at) {
  while (g_ascii_isspace(*at) || (at[0] == '\xc2' && at[1] == '\xa0'))
    at += g_ascii_isspace(*at) ? 1 : 2;
  return at;
}

gboolean spp_junction_recognise(const SppText *text) {
  const char *at = skip_spaces(text->data);
  while (*at == '#' || *at == ';')
    at = skip_spaces(at + strcspn(at, "\n"));
  return *at == '[';
}

void spp_junction_free(SppJunction *junction) {
  for (uint32_t i = 0; i < junction->route_count; i++) {
    g_free(junction->routes[i].name);
    g_free(junction->routes[i].blocks);
  }
  for (uint32_t i = 0; i < junction->traffic_count; i++) {
    g_free(junction->traffic[i].name);
    g_free(junction->traffic[i].routes);
  }
  g_free(junction->routes);
  g_free(junction->traffic);
  g_ptr_array_unref(junction->sections);
  g_ptr_array_unref(junction->categories);
  g_free(junction->file);
  g_free(junction->name);
  g_free(junction);
}

int spp_junction_step_before(const SppJunction *junction, int time) {
  int past = (time - junction->start) % junction->step;
  return time - (past < 0 ? past + junction->step : past);
}

uint32_t spp_traffic_entry_count(const SppJunction *junction, const SppTraffic *traffic) {
  if (traffic->earliest == traffic->latest)
    return 1;
  int between = spp_junction_step_before(junction, traffic->latest - 1) -
                spp_junction_step_before(junction, traffic->earliest);
  return 2 + (uint32_t)(between / junction->step);
}
