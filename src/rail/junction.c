#include "rail/junction.h"

#include <string.h>

gboolean spp_junction_recognise(const SppText *text) {
  const char *at = text->data + strspn(text->data, " \t\r\n");
  while (*at == '#' || *at == ';') {
    at += strcspn(at, "\n");
    at += strspn(at, " \t\r\n");
  }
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
