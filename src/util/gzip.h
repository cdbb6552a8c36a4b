/* gzip, through GIO. Errors give the cause alone. */
#pragma once

#include <glib.h>

/* A gzip file may unpack to this many MiB, plus this many times its own size. */
enum { SPP_GZIP_FREE_MIB = 128, SPP_GZIP_MAX_RATIO = 100 };

gboolean spp_is_gzip(const char *bytes, size_t length);
gboolean spp_is_gzip_name(const char *path);

/* Every member of the file, with room for one more byte after `*unpacked_length`. */
char *spp_gunzip(const char *bytes, size_t length, size_t *unpacked_length, GError **error);

GBytes *spp_gzip(const char *bytes, size_t length, GError **error);
