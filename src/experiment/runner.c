#include "experiment/runner.h"

#include "experiment/crew.h"
#include "experiment/execute.h"
#include "experiment/source.h"
#include "experiment/trace.h"
#include "util/error.h"
#include "util/files.h"

enum { SYNC_INTERVAL_US = 2 * G_USEC_PER_SEC };

GArray *spp_tasks_missing(const SppResults *results, SppShard shard) {
  const SppPlan *plan = results->plan;
  GArray *tasks = g_array_new(FALSE, FALSE, sizeof(SppTask));
  /* A shard takes whole rounds, so that the algorithms of one round share a machine. */
  for (size_t round = shard.index - 1; round < (size_t)plan->instances->len * plan->runs;
       round += shard.count)
    for (guint variant = 0; variant < plan->variants->len; variant++) {
      SppTask task = {(uint32_t)spp_plan_cell(plan, round / plan->runs, variant),
                      (uint32_t)(round % plan->runs)};
      if (results->twins[task.cell] == task.cell &&
          spp_results_cell(results, task.cell)[task.run].status == SPP_STATUS_MISSING)
        g_array_append_val(tasks, task);
    }
  return tasks;
}

/* An instance, which is in memory from its first task to its last. */
typedef struct {
  GMutex lock;
  SppInstance *instance;
  SppGraph *graph;
  gint tasks_left;
} Slot;

static gboolean load(Slot *slot, const SppPlanInstance *planned, const SppKernels *kernels,
                     GError **error) {
  g_autoptr(SppInstance) instance = spp_source_load(planned->source, NULL, error);
  if (!instance)
    return FALSE;
  g_autofree char *digest = spp_instance_digest(instance);
  if (!g_str_equal(digest, planned->digest))
    return spp_fail(error, "%s changed while the experiment was running", planned->source);
  slot->instance = g_steal_pointer(&instance);
  slot->graph = spp_graph_new(slot->instance, kernels, SPP_LAYOUT_AUTO);
  return TRUE;
}

static void unload(Slot *slot) {
  g_clear_pointer(&slot->graph, spp_graph_free);
  g_clear_pointer(&slot->instance, spp_instance_free);
}

static SppJob job_for(const SppPlan *plan, SppTask task, const Slot *slot, const gint *cancelled) {
  return (SppJob){.graph = slot->graph,
                  .settings = &spp_plan_cell_variant(plan, task.cell)->settings,
                  .seed = spp_plan_seed(plan, task.run),
                  .limits = spp_plan_limits(plan, task.cell),
                  .cancelled = cancelled};
}

typedef struct {
  const SppRunner *runner;
  const GArray *tasks;
  SppJournal *journal;
  Slot *slots;
  uint64_t *keys;
  gint next_task, done;
  gint done_at_sync;
  gint64 synced_at;
} Work;

static Slot *slot_of(const Work *work, SppTask task) {
  return &work->slots[task.cell / work->runner->plan->variants->len];
}

static gboolean run_task(SppCrew *crew, SppTask task, GError **error) {
  Work *work = crew->data;
  const SppPlan *plan = work->runner->plan;
  Slot *slot = slot_of(work, task);
  g_mutex_lock(&slot->lock);
  gboolean loaded = slot->instance || load(slot, spp_plan_cell_instance(plan, task.cell),
                                           work->runner->kernels, error);
  g_mutex_unlock(&slot->lock);
  if (!loaded)
    return FALSE;
  SppJob job = job_for(plan, task, slot, &crew->halted);
  g_auto(SppRecord) record = {0};
  if (!spp_execute(spp_plan_cell_variant(plan, task.cell)->algorithm, &job, &record, error))
    return FALSE;
  if (g_atomic_int_dec_and_test(&slot->tasks_left))
    unload(slot);
  /* The run may have been cut short. */
  if (g_atomic_int_get(&crew->halted))
    return TRUE;
  g_atomic_int_inc(&work->done);
  return spp_journal_append(work->journal, work->keys[task.cell], job.seed, &record, error);
}

static gboolean run_tasks(SppCrew *crew, G_GNUC_UNUSED unsigned member, GError **error) {
  Work *work = crew->data;
  while (!g_atomic_int_get(&crew->halted)) {
    guint next = (guint)g_atomic_int_add(&work->next_task, 1);
    if (next >= work->tasks->len)
      break;
    if (!run_task(crew, g_array_index(work->tasks, SppTask, next), error))
      return FALSE;
  }
  return TRUE;
}

static gboolean watch(SppCrew *crew, GError **error) {
  Work *work = crew->data;
  gint done = g_atomic_int_get(&work->done);
  if (work->runner->progress)
    work->runner->progress(work->runner->progress_data, (size_t)done, work->tasks->len);
  gint64 now = g_get_monotonic_time();
  if (done == work->done_at_sync || now - work->synced_at < SYNC_INTERVAL_US)
    return TRUE;
  work->done_at_sync = done;
  work->synced_at = now;
  return spp_journal_sync(work->journal, error);
}

gboolean spp_runner_run(const SppRunner *runner, const GArray *tasks, SppJournal *journal,
                        GError **error) {
  const SppPlan *plan = runner->plan;
  g_autofree Slot *slots = g_new0(Slot, plan->instances->len);
  g_autofree uint64_t *keys = g_new(uint64_t, spp_plan_cell_count(plan));
  Work work = {runner, tasks, journal, slots, keys, .synced_at = g_get_monotonic_time()};
  for (size_t cell = 0; cell < spp_plan_cell_count(plan); cell++)
    keys[cell] = spp_plan_cell_key(plan, cell);
  for (guint i = 0; i < plan->instances->len; i++)
    g_mutex_init(&slots[i].lock);
  for (guint i = 0; i < tasks->len; i++)
    slot_of(&work, g_array_index(tasks, SppTask, i))->tasks_left++;
  SppCrew crew = {.work = run_tasks, .watch = watch, .data = &work, .cancelled = runner->cancelled};
  gboolean done = spp_crew_run(&crew, MIN(runner->jobs, tasks->len), error);
  for (guint i = 0; i < plan->instances->len; i++) {
    unload(&slots[i]);
    g_mutex_clear(&slots[i].lock);
  }
  return spp_journal_sync(journal, done ? error : NULL) && done;
}

static gboolean trace_run(const SppRunner *runner, SppTask task, const SppRecord *record,
                          const char *name, GError **error) {
  const SppPlan *plan = runner->plan;
  const SppVariant *variant = spp_plan_cell_variant(plan, task.cell);
  g_autofree char *origin =
      g_strdup_printf("%016" G_GINT64_MODIFIER "x", spp_plan_cell_key(plan, task.cell));
  if (spp_trace_has_origin(runner->folder, name, origin))
    return TRUE;
  Slot slot = {0};
  if (!load(&slot, spp_plan_cell_instance(plan, task.cell), runner->kernels, error))
    return FALSE;
  SppJob job = job_for(plan, task, &slot, runner->cancelled);
  g_autoptr(SppTrace) trace =
      spp_trace_record(variant->algorithm, variant->name, &job, record->outcome.iterations);
  unload(&slot);
  trace->origin = g_steal_pointer(&origin);
  return g_atomic_int_get(runner->cancelled) || spp_trace_write(trace, runner->folder, error);
}

gboolean spp_runner_trace(const SppRunner *runner, const SppResults *results, GError **error) {
  const SppPlan *plan = runner->plan;
  g_autoptr(GHashTable) wanted = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < plan->traces->len; i++) {
    SppTraceRequest request = g_array_index(plan->traces, SppTraceRequest, i);
    const SppRecord *record = &spp_results_cell(results, request.cell)[request.run];
    if (record->status != SPP_STATUS_OK)
      continue;
    char *stem = spp_trace_stem_for(spp_plan_cell_instance(plan, request.cell)->name,
                                    spp_plan_cell_variant(plan, request.cell)->name,
                                    spp_plan_seed(plan, request.run));
    g_hash_table_add(wanted, stem);
    if (!trace_run(runner, (SppTask){(uint32_t)request.cell, request.run}, record, stem, error))
      return FALSE;
  }
  return spp_trace_keep_only(runner->folder, wanted, error);
}
