/* Which build this is. describe-build generates the values. */
#pragma once

typedef struct {
  const char *version;
  const char *commit;
  const char *compiler;
  const char *digest; /* of the source, the compiler and its options */
} SppBuild;

extern const SppBuild spp_build;
