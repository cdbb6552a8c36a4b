/* How a command finds and reads the instance that it is given. */
#include "cli/cli.h"

#include "experiment/source.h"

static SppReadOptions options;

const GOptionEntry spp_cli_instance_options[] = {
    {"format", 0, 0, G_OPTION_ARG_FILENAME, &options.format,
     "Read orlib, dimacs, metis or cats (default: by content)", "FORMAT"},
    {"complement", 0, 0, G_OPTION_ARG_NONE, &options.complement,
     "Read a graph's complement, so that packings are its cliques", NULL},
    G_OPTION_ENTRY_NULL,
};

static SppInstance *load(const char *source, GError **error) {
  SppInstance *instance = spp_source_load(source, &options, error);
  if (instance && !options.complement && spp_path_suggests_clique(source))
    spp_cli_say("%s looks like a clique benchmark: give --complement for its cliques, or you get "
                "its independent sets",
                source);
  return instance;
}

SppInstance *spp_cli_load_instance(const char *operand, GError **error) {
  if (options.format && !spp_format_check_readable(options.format, error))
    return NULL;
  if (g_str_equal(operand, "-") ||
      (g_file_test(operand, G_FILE_TEST_EXISTS) && !g_file_test(operand, G_FILE_TEST_IS_DIR)))
    return load(operand, error);
  g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func(g_free);
  if (!spp_source_resolve(operand, ".", sources, error))
    return NULL;
  if (sources->len == 1)
    return load(sources->pdata[0], error);
  spp_refuse(error, "'%s' matches %u files, and this command takes one", operand, sources->len);
  return NULL;
}
