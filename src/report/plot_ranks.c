/* Demšar's critical-difference diagram. */
#include "report/figures.h"

#include "report/words.h"

#include <math.h>

enum { AXIS_WIDTH = 300, RANK_LABEL_WIDTH = 80, TOP = 104, BAR_STEP = 10, NAME_STEP = 24 };

/* Each longest stretch of neighbours that the tests do not tell apart. Gives their number. */
static int add_groups(SppFigure *figure, const SppStudy *study, const SppSeries *series) {
  const size_t *order = series->algorithms;
  int count = 0;
  for (size_t first = 0, covered = 0; first < series->count; first++) {
    size_t last = first;
    while (last + 1 < series->count &&
           !spp_study_ranks_differ(study, order[first], order[last + 1]))
      last++;
    if (last > first && last > covered) {
      if (count++ == 0)
        spp_figure_add_block(figure, "group first_rank last_rank");
      spp_figure_add_row(figure, count, study->algorithms[order[first]].mean_rank,
                         study->algorithms[order[last]].mean_rank);
    }
    covered = last;
  }
  return count;
}

SppFigure *spp_plot_ranks(const SppStudy *study) {
  if (study->algorithm_count < 2 || study->ranked_count < 2)
    return NULL;
  SppSeries series = {.count = study->shown_count};
  double ranks[SPP_MOST_SHOWN] = {0};
  for (size_t i = 0; i < series.count; i++) {
    series.algorithms[i] = study->standing[i];
    ranks[i] = study->algorithms[study->standing[i]].mean_rank;
  }
  int side = spp_series_name_width(study, &series) + RANK_LABEL_WIDTH;
  SppFigure *figure =
      spp_figure_new("plots/ranks.gp", "ranks", MAX(SPP_FIGURE_WIDTH, 2 * side + AXIS_WIDTH), 0);
  spp_figure_set_series(figure, study, &series);
  spp_figure_set_numbers(figure, "ranks", ranks, series.count);
  spp_figure_set_number(figure, "side", side);
  gboolean has_critical = study->algorithm_count > 2;
  spp_figure_set_number(figure, "critical", has_critical ? study->critical_difference : 0);
  spp_figure_set_number(figure, "last_rank",
                        series.count < study->algorithm_count ? ceil(ranks[series.count - 1])
                                                              : (double)series.count);
  spp_figure_add_block(figure, "place mean_rank");
  for (size_t i = 0; i < series.count; i++)
    spp_figure_add_row(figure, (double)i + 1, ranks[i]);
  int groups = add_groups(figure, study, &series);
  spp_figure_set_number(figure, "groups", groups);
  figure->height = TOP + BAR_STEP * groups + NAME_STEP * (int)((series.count + 3) / 2);
  figure->caption = g_strdup_printf(
      "Mean ranks by value on %zu instances; 1 is best. A bar joins algorithms that Friedman's "
      "test (%s) %s not tell apart at the 5%% level.%s",
      study->ranked_count, spp_p_statement(study->friedman.p).text,
      has_critical ? "and Nemenyi's do" : "does",
      has_critical ? " CD is the critical difference." : "");
  return figure;
}
