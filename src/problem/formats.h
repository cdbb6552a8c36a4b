/* Instances in files: which format a file has, and the way to each reader and writer. */
#pragma once

#include "problem/instance.h"
#include "util/text.h"

/* All zero means the defaults. */
typedef struct {
  const char *format;  /* NULL: recognise it by content */
  gboolean complement; /* of a graph, so that packings are its cliques */
} SppReadOptions;

/* `options` may be NULL. */
SppInstance *spp_instance_parse(const SppText *text, const SppReadOptions *options, GError **error);

/* Refuses a name that is not a format that can be written. */
gboolean spp_format_check_writable(const char *format, GError **error);

/* The instance as the text of a file: orlib, dimacs, metis, lp or mps. See writers.h. */
char *spp_instance_to_text(const SppInstance *instance, const char *format, GError **error);
