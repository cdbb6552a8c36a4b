/* One target for each parser. A target aborts when the parser breaks a promise. */
#pragma once

#include "util/text.h"

/* Its name is that of its folder in seeds/. Returns whether the parser accepted the input. */
typedef struct {
  const char *name;
  gboolean (*run)(const SppText *text, GError **error);
} FuzzTarget;

/* Ends with a NULL name. */
extern const FuzzTarget fuzz_targets[];

/* Call once. Makes the scratch folder to which configs are confined; it is removed at exit. */
void fuzz_prepare(void);

/* Decodes the bytes as a file's, and runs the target. A refusal must name the file and a line. */
gboolean fuzz_run(const FuzzTarget *target, const char *bytes, size_t length);
