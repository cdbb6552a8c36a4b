#include "experiment/program.h"

#include "util/error.h"

#include <stdint.h>
#include <string.h>
#include <sys/stat.h>

enum { DIGEST_DIGITS = 16 };

char *spp_program_find(const char *name, const char *folder, GError **error) {
  gboolean is_path = strchr(name, '/') != NULL;
  g_autofree char *on_path = is_path ? NULL : g_find_program_in_path(name);
  if (on_path)
    return g_canonicalize_filename(on_path, NULL);
  g_autofree char *base = g_canonicalize_filename(folder, NULL);
  g_autofree char *path =
      g_path_is_absolute(name) ? g_strdup(name) : g_build_filename(base, name, NULL);
  if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
    spp_refuse(error, "there is no program '%s'%s", name,
               is_path ? "; paths are relative to the config" : " on PATH or beside the config");
  else if (!g_file_test(path, G_FILE_TEST_IS_EXECUTABLE))
    spp_refuse(error, "'%s' is not executable; see chmod +x", name);
  else
    return g_steal_pointer(&path);
  return NULL;
}

char *spp_program_digest(const char *const *files, GError **error) {
  g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
  for (; *files; files++) {
    g_autoptr(GError) cause = NULL;
    g_autoptr(GMappedFile) file = g_mapped_file_new(*files, FALSE, &cause);
    if (!file) {
      spp_refuse(error, "%s", cause->message);
      return NULL;
    }
    g_checksum_update(sum, (const guchar *)g_mapped_file_get_contents(file),
                      (gssize)g_mapped_file_get_length(file));
  }
  return g_strndup(g_checksum_get_string(sum), DIGEST_DIGITS);
}

char *spp_program_stamp(const char *const *files) {
  GString *stamp = g_string_new(NULL);
  for (struct stat facts; *files; files++)
    if (stat(*files, &facts) == 0)
      g_string_append_printf(stamp, "%jd %jd.%ld ", (intmax_t)facts.st_size,
                             (intmax_t)facts.st_mtim.tv_sec, facts.st_mtim.tv_nsec);
  return g_string_free(stamp, FALSE);
}
