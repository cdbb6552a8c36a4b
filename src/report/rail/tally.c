#include "report/rail/tally.h"

static void count_trains(SppTally *tally) {
  const SppJunction *junction = tally->junction;
  g_autofree uint8_t *runs = g_new0(uint8_t, junction->traffic_count);
  for (guint i = 0; i < tally->timetable->len; i++) {
    const SppTraffic *traffic = spp_tally_traffic(tally, i);
    tally->categories[traffic->category].trains++;
    tally->categories[traffic->category].value += traffic->weight;
    runs[spp_tally_path(tally, i)->traffic] = TRUE;
  }
  for (uint32_t i = 0; i < junction->traffic_count; i++)
    if (junction->traffic[i].is_train && !runs[i])
      g_ptr_array_add(tally->left_out, junction->traffic[i].name);
}

/* `*next` is the position of the section's first reservation, and moves past its last. */
static SppSectionTally measure_section(const SppTally *tally, uint32_t section, guint *next,
                                       uint32_t *last_sections) {
  const SppJunction *junction = tally->junction;
  SppSectionTally measured = {.period_s = junction->horizon - junction->start};
  int taken = G_MAXINT;
  for (int freed = G_MININT; *next < tally->reservations->len; ++*next) {
    const SppReservation *reservation = &g_array_index(tally->reservations, SppReservation, *next);
    if (reservation->section != section)
      break;
    /* A train may come twice, and its own blocks may overlap. */
    measured.trains += last_sections[reservation->owner] != section + 1;
    last_sections[reservation->owner] = section + 1;
    int from = MAX(freed, reservation->from);
    freed = MAX(freed, reservation->to + junction->margin);
    taken = MIN(taken, from);
    measured.occupied_s += freed - from;
    measured.period_s = MAX(measured.period_s, freed - taken);
  }
  return measured;
}

static void measure_sections(SppTally *tally) {
  const GPtrArray *names = tally->junction->sections;
  g_autofree uint32_t *last_sections = g_new0(uint32_t, tally->timetable->len + 1);
  for (guint section = 0, next = 0; section < names->len; section++) {
    tally->sections[section] = measure_section(tally, section, &next, last_sections);
    tally->most_occupation = MAX(tally->most_occupation, spp_tally_occupation(tally, section));
  }
  for (guint section = 0; section < names->len; section++)
    if (spp_tally_is_bottleneck(tally, section))
      g_ptr_array_add(tally->bottlenecks, names->pdata[section]);
}

SppTally *spp_tally_new(const SppJunction *junction, const GArray *timetable) {
  SppTally *tally = g_new(SppTally, 1);
  *tally = (SppTally){.junction = junction,
                      .timetable = timetable,
                      .reservations = spp_timetable_reservations(junction, timetable),
                      .categories = g_new0(SppCategoryTally, junction->categories->len),
                      .sections = g_new0(SppSectionTally, junction->sections->len),
                      .bottlenecks = g_ptr_array_new(),
                      .left_out = g_ptr_array_new()};
  count_trains(tally);
  measure_sections(tally);
  return tally;
}

void spp_tally_free(SppTally *tally) {
  g_array_unref(tally->reservations);
  g_free(tally->categories);
  g_free(tally->sections);
  g_ptr_array_unref(tally->bottlenecks);
  g_ptr_array_unref(tally->left_out);
  g_free(tally);
}
