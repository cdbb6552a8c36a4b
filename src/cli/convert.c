#include "cli/commands.h"

static gboolean run(G_GNUC_UNUSED char **operands, GError **error) {
  return spp_fail(error, "this command is not built yet");
}

const SppCommand spp_command_convert = {
    .name = "convert",
    .operands = "FILE",
    .summary = "Not built yet",
    .examples = "sppbench convert FILE",
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
