#include "tree.h"

#include <glib/gstdio.h>

Scratch tree_new(void) {
  Scratch tree = scratch_new();
  g_autofree char *scripts = source_path("scripts");
  g_auto(Ran) ran = run_in(tree, "cp", "-R", scripts, ".");
  assert_status(ran, 0);
  return tree;
}

void put_script(const char *folder, const char *name, const char *body) {
  g_autofree char *script = g_strconcat("#!/bin/sh\n", body, "\n", NULL);
  put_file(folder, name, script);
  g_autofree char *path = g_build_filename(folder, name, NULL);
  g_assert_cmpint(g_chmod(path, 0755), ==, 0);
}
