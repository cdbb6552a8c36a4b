#include "experiment/slot.h"

#include "experiment/source.h"
#include "util/error.h"
#include "util/files.h"

void spp_slot_init(SppSlot *slot, const SppPlan *plan, const SppPlanInstance *planned) {
  *slot = (SppSlot){.plan = plan, .planned = planned};
  g_mutex_init(&slot->lock);
}

void spp_slot_clear(SppSlot *slot) {
  if (!g_steal_pointer(&slot->planned))
    return;
  g_clear_pointer(&slot->files, g_hash_table_unref);
  g_clear_pointer(&slot->graph, spp_graph_free);
  g_clear_pointer(&slot->instance, spp_instance_free);
  g_mutex_clear(&slot->lock);
}

static gboolean load(SppSlot *slot, GError **error) {
  if (slot->instance)
    return TRUE;
  const SppPlanInstance *planned = slot->planned;
  g_autoptr(SppInstance) instance = spp_source_load(planned->source, &slot->plan->reading, error);
  if (!instance)
    return FALSE;
  g_autofree char *digest = spp_instance_digest(instance);
  if (!g_str_equal(digest, planned->digest))
    return spp_fail(error, "%s changed while the experiment was running", planned->source);
  slot->instance = g_steal_pointer(&instance);
  return TRUE;
}

const SppGraph *spp_slot_graph(SppSlot *slot, const SppKernels *kernels, GError **error) {
  g_mutex_lock(&slot->lock);
  if (!slot->graph && load(slot, error))
    slot->graph = spp_graph_new(slot->instance, kernels, SPP_LAYOUT_AUTO);
  const SppGraph *graph = slot->graph;
  g_mutex_unlock(&slot->lock);
  return graph;
}

static void remove_file(gpointer data) {
  SppSlotFile *file = data;
  spp_remove_tree(file->path, NULL);
  g_free(file->path);
  g_free(file->stamp);
  g_free(file);
}

/* Many solvers go by the extension. */
static const char *extension_of(const char *format) {
  if (g_str_equal(format, "orlib"))
    return "dat";
  return g_str_equal(format, "metis") ? "graph" : format;
}

static void write_file(SppSlot *slot, const char *format, const char *scratch, GError **error) {
  g_autofree char *stem = spp_safe_file_name(slot->planned->name);
  g_autofree char *name = g_strjoin(".", stem, extension_of(format), NULL);
  g_autofree char *text = spp_instance_to_text(slot->instance, format, error);
  if (!text || !spp_write_file(scratch, name, text, error))
    return;
  SppSlotFile *file = g_new(SppSlotFile, 1);
  file->path = g_build_filename(scratch, name, NULL);
  file->stamp = spp_file_stamp(file->path);
  g_hash_table_insert(slot->files, g_strdup(format), file);
}

const SppSlotFile *spp_slot_file(SppSlot *slot, const char *format, const char *scratch,
                                 GError **error) {
  g_mutex_lock(&slot->lock);
  if (!slot->files)
    slot->files = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, remove_file);
  if (!g_hash_table_contains(slot->files, format) && load(slot, error))
    write_file(slot, format, scratch, error);
  const SppSlotFile *file = g_hash_table_lookup(slot->files, format);
  g_mutex_unlock(&slot->lock);
  return file;
}
