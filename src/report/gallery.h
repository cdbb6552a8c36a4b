/* Which figures a report has, and their files under figures/. */
#pragma once

#include "report/figures.h"
#include "report/outputs.h"

typedef struct {
  GPtrArray *overview, *by_instance, *traces; /* SppFigure */
  GPtrArray *omissions;                       /* sentences on what the figures leave out */
  gboolean lacks_gnuplot;
} SppGallery;

/* From lists of SppResponse and SppTrace. Any of the three may be NULL. */
SppGallery *spp_gallery_new(const SppStudy *study, const GPtrArray *responses,
                            const GPtrArray *traces);
void spp_gallery_free(SppGallery *gallery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SppGallery, spp_gallery_free)

/* Draws the figures, or keeps those of an earlier report where it cannot. Afterwards the gallery
 * holds only the figures whose SVG is there and up to date. */
gboolean spp_gallery_draw(SppGallery *gallery, const char *folder, SppPictureFormats formats,
                          SppOutputs *outputs, GError **error);

/* The name of one of a figure's files, relative to the report's folder. */
char *spp_gallery_file(const SppFigure *figure, const char *extension);
