#include "problem/scanner.h"

#include "util/error.h"

#include <string.h>

enum { LONGEST_QUOTED_TOKEN = 40 };

SppScanner spp_scanner_start(const SppText *text) {
  return (SppScanner){text, text->data, text->data};
}

gboolean spp_scanner_has_more(SppScanner *scanner) {
  while (g_ascii_isspace(*scanner->at))
    scanner->at++;
  return *scanner->at != '\0';
}

gboolean spp_scanner_integer(SppScanner *scanner, const char *what, int64_t *value,
                             GError **error) {
  if (!spp_scanner_has_more(scanner)) {
    spp_refuse(error, "the file ends where %s is expected", what);
    return spp_scanner_locate(scanner, error);
  }
  scanner->token = scanner->at;
  gboolean negative = *scanner->at == '-';
  const char *digits = scanner->at + negative;
  const char *end = digits;
  int64_t size = 0;
  for (; g_ascii_isdigit(*end); end++)
    if (__builtin_mul_overflow(size, 10, &size) || __builtin_add_overflow(size, *end - '0', &size))
      break;
  if (end == digits || (*end != '\0' && !g_ascii_isspace(*end))) {
    size_t length = MIN(strcspn(scanner->token, " \t\r\n"), LONGEST_QUOTED_TOKEN);
    g_autofree char *found = g_utf8_make_valid(scanner->token, (gssize)length);
    spp_refuse(error, "expected %s, found '%s'", what, found);
    return spp_scanner_locate(scanner, error);
  }
  scanner->at = end;
  *value = negative ? -size : size;
  return TRUE;
}

gboolean spp_scanner_locate(const SppScanner *scanner, GError **error) {
  return spp_locate(error, scanner->text->name, spp_text_line_at(scanner->text, scanner->token));
}
