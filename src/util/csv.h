/* RFC 4180. */
#pragma once

#include <glib.h>

/* Appends a text field. One that a spreadsheet would run as a formula gets a leading apostrophe. */
void spp_csv_append_text(GString *out, const char *text);

/* Every row, header included, as a GStrv. Undoes the apostrophe of spp_csv_append_text. */
GPtrArray *spp_csv_parse(const char *data);
