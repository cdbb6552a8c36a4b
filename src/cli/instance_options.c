/* How a command finds and reads the instance that it is given. */
#include "cli/cli.h"

#include "experiment/source.h"

static SppReadOptions options;

const GOptionEntry spp_cli_instance_options[] = {
    {"format", 0, 0, G_OPTION_ARG_FILENAME, &options.format,
     "The instance's format, if its content does not tell", "FORMAT"},
    G_OPTION_ENTRY_NULL,
};

SppInstance *spp_cli_load_instance(const char *operand, GError **error) {
  if (g_file_test(operand, G_FILE_TEST_IS_REGULAR))
    return spp_source_load(operand, &options, error);
  g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func(g_free);
  if (!spp_source_resolve(operand, ".", sources, error))
    return NULL;
  if (sources->len == 1)
    return spp_source_load(sources->pdata[0], &options, error);
  spp_refuse(error, "'%s' matches %u files, and this command takes one", operand, sources->len);
  return NULL;
}
