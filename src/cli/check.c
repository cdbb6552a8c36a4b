#include "cli/commands.h"

#include "problem/solution.h"
#include "problem/verify.h"

static gboolean run(char **operands, GError **error) {
  g_autoptr(SppInstance) instance = spp_cli_load_instance(operands[0], error);
  g_autoptr(GArray) items =
      instance ? spp_solution_read(operands[1], instance->item_count, error) : NULL;
  if (!items)
    return FALSE;
  int64_t value = 0;
  if (!spp_verify(instance, (void *)items->data, items->len, &value, error)) {
    g_prefix_error(error, "%s is infeasible: ", operands[1]);
    return FALSE;
  }
  uint32_t addable = spp_count_addable(instance, (void *)items->data, items->len);
  spp_cli_print("feasible: value %s, %u items, ", spp_value_text(value, instance->decimals).text,
                items->len);
  if (addable == 0)
    spp_cli_print("saturated\n");
  else
    spp_cli_print("%u more could each be added\n", addable);
  return TRUE;
}

const SppCommand spp_command_check = {
    .name = "check",
    .operands = "FILE SOLUTION",
    .summary = "Verify a packing and give its value",
    .examples = "sppbench check my.dat my.sol",
    .min_operands = 2,
    .max_operands = 2,
    .options = {spp_cli_instance_options},
    .run = run,
};
