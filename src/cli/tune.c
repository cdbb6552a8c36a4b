#include "cli/commands.h"

static gboolean run(G_GNUC_UNUSED char **operands, GError **error) {
  return spp_fail(error, "this command is not built yet");
}

const SppCommand spp_command_tune = {
    .name = "tune",
    .operands = "FILE",
    .summary = "Not built yet",
    .examples = "sppbench tune FILE",
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
