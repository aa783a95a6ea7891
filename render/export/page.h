/* Vector pages in memory, measured in points, and plots on them. */
#pragma once

#include <cairo.h>

#include "model/export/export.h"
#include "render/plot/frame.h"

typedef struct {
    cairo_t *cr;
    GByteArray *bytes;
} FsPage;

/* `title` may be the user's text. */
FsPage fs_page_new_pdf(FsVec2 size, const char *title);

/* Frees the page, and returns its file. */
GBytes *fs_page_finish(FsPage page, GError **error);

typedef struct {
    double size;
    bool bold, muted;
    double align; /* 0 for the left of the width, 1 for its right */
} FsType;

/* Writes plain text from a top left corner, wrapped to a width, and returns its height. */
double fs_page_write(cairo_t *cr, const char *text, FsType type, FsVec2 at, double width);
double fs_page_measure(cairo_t *cr, const char *text, FsType type, double width);

/* With its title, after `prefix` unless that is NULL, in type of size `em`. */
void fs_page_plot(cairo_t *cr, const FsPlot *plot, const char *prefix, FsBox box, double em);

GBytes *fs_export_plot_svg(const FsExportRequest *request, GError **error);
GBytes *fs_export_plot_pdf(const FsExportRequest *request, GError **error);
