/* What most tests need: a scratch folder, small instances, and the program itself. */
#pragma once

#include "problem/instance.h"

/* A new folder, with a space in its name, that is removed when its variable goes out of scope. */
typedef char *Scratch;
Scratch scratch_new(void);
void scratch_remove(Scratch folder);
G_DEFINE_AUTO_CLEANUP_FREE_FUNC(Scratch, scratch_remove, NULL)

void put_file(const char *folder, const char *name, const char *contents);
char *get_file(const char *folder, const char *name);
gboolean has_file(const char *folder, const char *name);

/* Writes an executable shell script with the given body. */
void put_script(const char *folder, const char *name, const char *body);

/* A path in the source tree. */
char *source_path(const char *relative);

/* An instance from the text of a file, which must be valid. */
SppInstance *instance_from(const char *text);

typedef struct {
  int status; /* minus the signal's number, if one ended it */
  char *out, *err;
} Ran;
void ran_clear(Ran *ran);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Ran, ran_clear)

/* Runs a NULL-terminated command in `folder`. A first word "sppbench" means the built program. */
Ran run_argv(const char *folder, const char *const *argv);
#define run_sppbench(folder, ...)                                                                  \
  run_argv((folder), (const char *const[]){"sppbench", __VA_ARGS__, NULL})

/* Whether a program is on PATH. If not, skips the test, or fails it when CI is set. */
gboolean need_program(const char *name);

/* The folder of the public instances. If there is none, NULL, and skips or fails as above. */
const char *need_public_instances(void);

#define assert_contains(text, part)                                                                \
  G_STMT_START {                                                                                   \
    if (!strstr((text), (part)))                                                                   \
      g_error("%s: expected '%s' in:\n%s", G_STRLOC, (part), (text));                              \
  }                                                                                                \
  G_STMT_END

#define assert_status(ran, expected)                                                               \
  G_STMT_START {                                                                                   \
    if ((ran).status != (expected))                                                                \
      g_error("%s: status %d, not %d:\n%s", G_STRLOC, (ran).status, (expected), (ran).err);        \
  }                                                                                                \
  G_STMT_END
