#include "support/expect.h"

Scratch scratch_with_tiny(void) {
  Scratch folder = scratch_new();
  put_file(folder, "tiny.dat", TINY);
  return folder;
}

Ran run_line(const char *folder, const char *line) {
  g_autofree char *command = g_strconcat("sppbench ", line, NULL);
  g_test_message("%s", command);
  g_auto(GStrv) words = NULL;
  g_assert_true(g_shell_parse_argv(command, NULL, &words, NULL));
  return run_argv(folder, (const char *const *)words);
}

char *output_of(const char *folder, const char *line) {
  g_auto(Ran) ran = run_line(folder, line);
  assert_status(ran, 0);
  return g_steal_pointer(&ran.out);
}

JsonObject *json_of(const char *folder, const char *line) {
  g_autofree char *text = output_of(folder, line);
  g_autoptr(GError) error = NULL;
  g_autoptr(JsonNode) node = json_from_string(text, &error);
  g_assert_no_error(error);
  return json_node_dup_object(node);
}

void expect_failures(const char *folder, const Failure *failures, size_t count) {
  for (size_t i = 0; i < count; i++) {
    g_auto(Ran) ran = run_line(folder, failures[i].line);
    assert_status(ran, failures[i].status);
    assert_contains(ran.err, failures[i].message);
    g_assert_true(g_str_has_prefix(ran.err, "sppbench: "));
    g_assert_cmpstr(ran.out, ==, "");
  }
}

GStrv first_words(const char *text) {
  g_autoptr(GStrvBuilder) words = g_strv_builder_new();
  g_auto(GStrv) lines = g_strsplit(text, "\n", 0);
  for (GStrv line = lines; *line && **line; line++) {
    char *word = g_strchug(*line);
    word[strcspn(word, " ")] = '\0';
    g_strv_builder_add(words, word);
  }
  return g_strv_builder_end(words);
}
