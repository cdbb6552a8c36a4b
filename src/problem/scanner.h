/* Reads whole numbers from text, and knows where it is when one is wrong. */
#pragma once

#include "util/text.h"

#include <stdint.h>

typedef struct {
  const SppText *text;
  const char *at;
  const char *token; /* the start of what was read last */
} SppScanner;

SppScanner spp_scanner_start(const SppText *text);

/* Skips white space, and tells whether anything follows. */
gboolean spp_scanner_has_more(SppScanner *scanner);

/* `what` completes "expected ...". */
gboolean spp_scanner_integer(SppScanner *scanner, const char *what, int64_t *value, GError **error);

/* Puts the file and the last token's line before `error`. Returns FALSE. */
gboolean spp_scanner_locate(const SppScanner *scanner, GError **error);
