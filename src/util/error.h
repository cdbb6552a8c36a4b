/* The one error domain. The command line turns its codes into exit statuses. */
#pragma once

#include <glib.h>

#define SPP_ERROR (spp_error_quark())

typedef enum {
  SPP_ERROR_INPUT,  /* the user's file or arguments are at fault */
  SPP_ERROR_ABSENT, /* a public instance has not been fetched */
  SPP_ERROR_FAILED, /* the input was fine, but the work could not be done */
} SppErrorCode;

GQuark spp_error_quark(void);

/* Each sets `error` and returns FALSE, so that a caller can return it directly. */
gboolean spp_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
gboolean spp_refuse_at(GError **error, const char *file, size_t line, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
gboolean spp_fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Puts "file:line: " before an error that is already set. Returns FALSE. */
gboolean spp_locate(GError **error, const char *file, size_t line);

/* Adds a hint after an error that is already set. Returns FALSE. */
gboolean spp_append_to_error(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
