#include "cli/commands.h"

#include "problem/solution.h"
#include "problem/verify.h"
#include "util/json.h"

static gboolean wants_json;

static const GOptionEntry options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &wants_json, "Print one JSON object", NULL},
    G_OPTION_ENTRY_NULL,
};

typedef struct {
  const GError *fault; /* NULL for a packing */
  int64_t value;
  uint32_t item_count, addable;
} Verdict;

static void print_json(const SppInstance *instance, const Verdict *verdict) {
  g_autoptr(JsonObject) object = json_object_new();
  spp_json_set_text(object, "instance", instance->name);
  json_object_set_boolean_member(object, "feasible", !verdict->fault);
  if (verdict->fault) {
    spp_json_set_text(object, "fault", verdict->fault->message);
  } else {
    spp_json_set_decimal(object, "value", verdict->value, instance->decimals);
    json_object_set_int_member(object, "item_count", verdict->item_count);
    json_object_set_int_member(object, "addable", verdict->addable);
  }
  g_autofree char *text = spp_json_to_string(object, FALSE);
  spp_cli_print("%s", text);
}

static void print_text(const SppInstance *instance, const Verdict *verdict) {
  spp_cli_print("feasible: value %s, %u item%s, ",
                spp_value_text(verdict->value, instance->decimals).text, verdict->item_count,
                verdict->item_count == 1 ? "" : "s");
  if (verdict->addable == 0)
    spp_cli_print("saturated\n");
  else
    spp_cli_print("%u more could each be added\n", verdict->addable);
}

static gboolean run(char **operands, GError **error) {
  if (g_str_equal(operands[0], "-") && g_str_equal(operands[1], "-"))
    return spp_refuse(error, "only one of the two files can come from standard input");
  g_autoptr(SppInstance) instance = spp_cli_load_instance(operands[0], error);
  g_autoptr(GArray) items =
      instance ? spp_solution_read(operands[1], instance->item_count, error) : NULL;
  if (!items)
    return FALSE;
  g_autoptr(GError) fault = NULL;
  Verdict verdict = {.item_count = items->len};
  if (spp_verify(instance, (void *)items->data, items->len, &verdict.value, &fault))
    verdict.addable = spp_count_addable(instance, (void *)items->data, items->len);
  verdict.fault = fault;
  if (wants_json)
    print_json(instance, &verdict);
  else if (!fault)
    print_text(instance, &verdict);
  return !fault || spp_fail(error, "%s is infeasible: %s", operands[1], fault->message);
}

const SppCommand spp_command_check = {
    .name = "check",
    .operands = "FILE SOLUTION",
    .summary = "Verify a packing and give its value",
    .examples = "sppbench check my.dat my.sol\necho 1 4 7 | sppbench check my.dat - --json",
    .min_operands = 2,
    .max_operands = 2,
    .options = {options, spp_cli_instance_options},
    .run = run,
};
