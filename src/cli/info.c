#include "cli/commands.h"

#include "problem/catalogue.h"

static gboolean run(char **operands, GError **error) {
  g_autoptr(SppInstance) instance = spp_cli_load_instance(operands[0], error);
  if (!instance)
    return FALSE;
  SppShape shape = spp_instance_shape(instance);
  g_autofree char *digest = spp_instance_digest(instance);
  spp_cli_print("name            %s\n", instance->name);
  spp_cli_print("items           %u\n", shape.item_count);
  spp_cli_print("rows            %u\n", shape.row_count);
  spp_cli_print("entries         %u\n", shape.entry_count);
  spp_cli_print("widest row      %u\n", shape.widest_row);
  spp_cli_print("density         %.3g%%\n", spp_shape_density(&shape));
  spp_cli_print("weights         %s to %s%s\n",
                spp_value_text(shape.min_weight, shape.decimals).text,
                spp_value_text(shape.max_weight, shape.decimals).text,
                shape.min_weight == shape.max_weight ? " (unicost)" : "");
  spp_cli_print("digest          %s\n", digest);
  const SppCatalogueEntry *entry = spp_catalogue_identify(digest);
  if (entry)
    spp_cli_print("best published  %" G_GINT64_FORMAT " (%s, %s)\n", entry->best_published,
                  entry->name, entry->proven_optimal ? "proven optimal" : "not proven optimal");
  return TRUE;
}

const SppCommand spp_command_info = {
    .name = "info",
    .operands = "FILE",
    .summary = "Describe an instance",
    .examples = "sppbench info my.dat\nsppbench info pb_2000rnd0700",
    .min_operands = 1,
    .max_operands = 1,
    .options = {spp_cli_instance_options},
    .run = run,
};
