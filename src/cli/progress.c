#include "cli/progress.h"

#include "cli/cli.h"

#include <stdio.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

enum { BAR_WIDTH = 30, BAR_INTERVAL_US = 200000, LINE_INTERVAL_US = 10 * G_USEC_PER_SEC };

static char *duration_text(gint64 microseconds) {
  gint64 seconds = microseconds / G_USEC_PER_SEC;
  if (seconds < 100)
    return g_strdup_printf("%.1f s", (double)microseconds / G_USEC_PER_SEC);
  if (seconds < 6000)
    return g_strdup_printf("%d min %02d s", (int)(seconds / 60), (int)(seconds % 60));
  return g_strdup_printf("%d h %02d min", (int)(seconds / 3600), (int)(seconds / 60 % 60));
}

SppProgress spp_progress_start(void) {
  gint64 now = g_get_monotonic_time();
  return (SppProgress){.on_terminal =
                           isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0,
                       .started_at = now,
                       .shown_at = now};
}

void spp_progress_show(gpointer data, size_t done, size_t total, double share) {
  SppProgress *progress = data;
  gint64 now = g_get_monotonic_time();
  gint64 elapsed = now - progress->started_at;
  /* Lines thin out, so that a week's log stays short. */
  if (now - progress->shown_at <
      (progress->on_terminal ? BAR_INTERVAL_US : MAX(LINE_INTERVAL_US, elapsed / 20)))
    return;
  progress->shown_at = now;
  g_autoptr(GString) state = g_string_new(NULL);
  g_string_printf(state, "%zu of %zu runs", done, total);
  if (done > 0) {
    g_autofree char *left = duration_text((gint64)((double)elapsed * (1 - share) / share));
    g_string_append_printf(state, ", about %s left", left);
  }
  if (!progress->on_terminal) {
    spp_cli_say("%s", state->str);
    return;
  }
  g_autofree char *bar = g_strnfill(BAR_WIDTH * done / total, '#');
  (void)fprintf(stderr, ERASE_LINE "[%-*s] %s", BAR_WIDTH, bar, state->str);
  progress->bar_drawn = TRUE;
}

char *spp_progress_finish(SppProgress *progress) {
  if (progress->bar_drawn)
    (void)fputs(ERASE_LINE, stderr);
  return duration_text(g_get_monotonic_time() - progress->started_at);
}
