#include "util/text.h"

#include "util/error.h"

#include <string.h>

static SppText *adopt(const char *name, char *data, size_t length, GError **error) {
  g_autoptr(SppText) text = g_new0(SppText, 1);
  text->name = g_strdup(name);
  text->data = data;
  text->length = length;
  const char *nul = memchr(data, '\0', length);
  if (nul) {
    spp_refuse_at(error, name, spp_text_line_at(text, nul), "this is not a text file");
    return NULL;
  }
  return g_steal_pointer(&text);
}

SppText *spp_text_read(const char *path, GError **error) {
  char *data = NULL;
  size_t length = 0;
  g_autoptr(GError) cause = NULL;
  if (!g_file_get_contents(path, &data, &length, &cause)) {
    spp_refuse(error, "%s", cause->message);
    return NULL;
  }
  return adopt(path, data, length, error);
}

SppText *spp_text_new(const char *name, const char *bytes, size_t length, GError **error) {
  return adopt(name, g_string_free(g_string_new_len(bytes, (gssize)length), FALSE), length, error);
}

void spp_text_free(SppText *text) {
  g_free(text->name);
  g_free(text->data);
  g_free(text);
}

size_t spp_text_line_at(const SppText *text, const char *position) {
  size_t line = 1;
  for (const char *at = text->data; at < position; at++)
    line += *at == '\n';
  return line;
}
