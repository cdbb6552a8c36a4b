/* The figures of a report. A function gives NULL when there is nothing to draw. */
#pragma once

#include "experiment/trace.h"
#include "report/gnuplot.h"
#include "report/study.h"

/* Without a journal these two have no data, and stand for the files of an earlier report. */
SppFigure *spp_plot_by_iteration(const SppStudy *study, size_t instance);
SppFigure *spp_plot_by_time(const SppStudy *study, size_t instance);

/* `colour` is that of the trace's algorithm, or -1. */
SppFigure *spp_plot_behaviour(const SppTrace *trace, int colour);
SppFigure *spp_plot_pheromones(const SppTrace *trace, int colour);

/* What the figures share. */

enum { SPP_FIGURE_WIDTH = 640, SPP_FIGURE_HEIGHT = 380 };

/* As "#rrggbb"; grey for -1. */
const char *spp_colour(int colour);

/* The algorithms that one figure shows. */
typedef struct {
  size_t algorithms[SPP_MOST_SHOWN];
  size_t count;
} SppSeries;

/* Those of the study's shown algorithms that have a verified run on the instance. */
SppSeries spp_series_on(const SppStudy *study, size_t instance);

/* A figure named KIND-INSTANCE, with the variables `title`, and `known` and `known_name` for the
 * best known value. */
SppFigure *spp_instance_figure_new(const char *script, const char *kind, const SppStudy *study,
                                   size_t instance);

/* Sets `count`, the arrays `names`, `colours` and `styles`, and `name_width` in pixels. */
void spp_figure_set_series(SppFigure *figure, const SppStudy *study, const SppSeries *series);

/* The same, and makes room under the plot for a key with the series and `extra` more entries. Sets
 * `key_rows`. */
void spp_figure_set_key(SppFigure *figure, const SppStudy *study, const SppSeries *series,
                        size_t extra);

/* Gives the figure a logarithmic x axis that covers a range of times. */
void spp_figure_set_time_axis(SppFigure *figure, double first_s, double last_s);
