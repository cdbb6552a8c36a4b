/* What all commands share: help, the version, usage errors and exit statuses. */
#include "support/expect.h"

static void test_overview(void) {
  g_autofree char *help = output_of(NULL, "--help");
  static const char *const parts[] = {"Usage:",     "\n  run ",      "\n  report ",
                                      "\n  solve ", "\n  check ",    "\n  info ",
                                      "Examples:",  "\n  generate ", "\n  algorithms "};
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
    assert_contains(help, parts[i]);
  g_autofree char *by_letter = output_of(NULL, "-h");
  g_autofree char *by_word = output_of(NULL, "help");
  g_assert_cmpstr(by_letter, ==, help);
  g_assert_cmpstr(by_word, ==, help);
}

static void test_each_command_has_help(void) {
  g_autofree char *overview = output_of(NULL, "--help");
  assert_contains(overview, "Commands:\n");
  g_auto(GStrv) commands = first_words(strstr(overview, "Commands:\n") + strlen("Commands:\n"));
  g_assert_cmpuint(g_strv_length(commands), >=, 7);
  for (GStrv command = commands; *command; command++) {
    g_autofree char *by_option = g_strconcat(*command, " --help", NULL);
    g_autofree char *by_word = g_strconcat("help ", *command, NULL);
    g_autofree char *help = output_of(NULL, by_option);
    g_autofree char *same = output_of(NULL, by_word);
    g_assert_cmpstr(same, ==, help);
    g_autofree char *usage = g_strconcat("Usage:\n  sppbench ", *command, NULL);
    g_autofree char *example = g_strconcat("\n  sppbench ", *command, NULL);
    g_assert_true(g_str_has_prefix(help, usage));
    assert_contains(help, "Examples:");
    assert_contains(strstr(help, "Examples:"), example);
  }
}

static void test_version(void) {
  g_autofree char *version = output_of(NULL, "--version");
  g_assert_true(
      g_regex_match_simple("^sppbench \\d+\\.\\d+\\.\\d+ \\(commit "
                           "([0-9a-f]{12}(-modified)?|unknown), build [0-9a-f]{16}, .+\\)$",
                           version, 0, 0));
}

static void test_usage_errors(void) {
  static const Failure failures[] = {
      {"", 2, "no command was given"},
      {"slove tiny.dat", 2, "unknown command 'slove'; the nearest is 'solve'"},
      {"help slove", 2, "unknown command 'slove'"},
      {"solve", 2, "usage: sppbench solve"},
      {"info tiny.dat tiny.dat", 2, "usage: sppbench info"},
      {"check tiny.dat", 2, "FILE SOLUTION"},
      {"solve tiny.dat --sead 1", 2, "--sead; see sppbench solve --help"},
      {"solve tiny.dat --seed", 2, "--seed"},
      {"info 'no\033[2Jfile'", 2, "no?[2Jfile"},
  };
  g_auto(Scratch) folder = scratch_with_tiny();
  expect_failures(folder, failures, G_N_ELEMENTS(failures));
}

static void test_operand_after_dashes(void) {
  g_auto(Scratch) folder = scratch_new();
  put_file(folder, "-odd.dat", TINY);
  g_autofree char *info = output_of(folder, "info -- -odd.dat");
  assert_contains(info, " -odd\n");
}

static void test_full_output(void) {
  static const char *const lines[] = {"--version", "--help", "info tiny.dat",
                                      "solve tiny.dat -a greedy --json",
                                      "generate --items 5000 --rows 5000"};
  g_auto(Scratch) folder = scratch_with_tiny();
  for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
    g_autofree char *script = g_strdup_printf("\"$SPPBENCH\" %s >/dev/full", lines[i]);
    g_auto(Ran) ran = run_argv(folder, (const char *const[]){"sh", "-c", script, NULL});
    assert_status(ran, 1);
    assert_contains(ran.err, "cannot write to standard output: No space left on device");
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/main/overview", test_overview);
  g_test_add_func("/main/each-command-has-help", test_each_command_has_help);
  g_test_add_func("/main/version", test_version);
  g_test_add_func("/main/usage-errors", test_usage_errors);
  g_test_add_func("/main/operand-after-dashes", test_operand_after_dashes);
  g_test_add_func("/main/full-output", test_full_output);
  return g_test_run();
}
