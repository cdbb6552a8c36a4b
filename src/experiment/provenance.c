#include "experiment/provenance.h"

#include "util/build.h"
#include "util/json.h"

static char *processor_name(void) {
  g_autofree char *info = NULL;
  g_autoptr(GRegex) pattern = g_regex_new("^model name\\s*: (.+)$", G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  if (g_file_get_contents("/proc/cpuinfo", &info, NULL, NULL) &&
      g_regex_match(pattern, info, 0, &match))
    return g_match_info_fetch(match, 1);
  return g_strdup("unknown");
}

JsonObject *spp_provenance_new(const SppKernels *kernels, unsigned jobs) {
  g_autofree char *cpu = processor_name();
  g_autofree char *system = g_get_os_info(G_OS_INFO_KEY_PRETTY_NAME);
  g_autoptr(GDateTime) now = g_date_time_new_now_utc();
  g_autofree char *started = g_date_time_format(now, "%Y-%m-%dT%H:%M:%SZ");
  JsonObject *object = json_object_new();
  spp_json_set_text(object, "version", spp_build.version);
  spp_json_set_text(object, "commit", spp_build.commit);
  spp_json_set_text(object, "compiler", spp_build.compiler);
  spp_json_set_text(object, "build", spp_build.digest);
  spp_json_set_text(object, "cpu", cpu);
  spp_json_set_text(object, "instruction_set", kernels->name);
  spp_json_set_text(object, "system", system ? system : "unknown");
  spp_json_set_text(object, "started", started);
  json_object_set_int_member(object, "jobs", jobs);
  return object;
}
