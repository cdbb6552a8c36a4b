/* INI files with line numbers. GKeyFile keeps none, and merges repeated keys without a word. */
#pragma once

#include "util/text.h"

#include <stdint.h>

typedef struct {
  char *key;   /* lower case */
  char *value; /* trimmed, without its comment; quotes are kept */
  size_t line;
} SppIniEntry;

/* [kind name] */
typedef struct {
  char *kind; /* lower case */
  char *name; /* empty when there is none */
  size_t line;
  GPtrArray *entries; /* SppIniEntry, in file order */
} SppIniSection;

typedef struct {
  char *file;
  GPtrArray *sections; /* SppIniSection, in file order */
} SppIni;

/* Refuses repeated sections and repeated keys. A line that follows a value ending in ';' or ','
 * and has no '=' continues that value. */
SppIni *spp_ini_parse(const SppText *text, GError **error);
void spp_ini_free(SppIni *ini);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SppIni, spp_ini_free)

const SppIniEntry *spp_ini_find(const SppIniSection *section, const char *key);

/* Refuses the first key that is not among the NULL-terminated `keys`. */
gboolean spp_ini_check_keys(const SppIni *ini, const SppIniSection *section,
                            const char *const *keys, GError **error);

/* Splits a value at any of `separators` outside quotes. Parts are trimmed and unquoted, and empty
 * ones are dropped. */
GStrv spp_ini_split(const char *value, const char *separators);

/* Each reads a key that holds one value, and leaves `value` alone if the key is absent. */
gboolean spp_ini_integer(const SppIni *ini, const SppIniSection *section, const char *key,
                         int64_t min, int64_t max, int64_t *value, GError **error);
gboolean spp_ini_real(const SppIni *ini, const SppIniSection *section, const char *key, double min,
                      double max, double *value, GError **error);
gboolean spp_ini_boolean(const SppIni *ini, const SppIniSection *section, const char *key,
                         gboolean *value, GError **error);

/* A value without its quotes. */
char *spp_ini_unquote(const SppIniEntry *entry);
