#pragma once

#include "model/export/export.h"
#include "model/view/plot.h"

/* The request's plot in its view, or on the first other stage that has it. Fails with
 * FS_ERROR_REQUEST, and lists the design's plots; or with FS_ERROR_CUT if it is only a notice. */
FsPlot *fs_export_find_plot(const FsExportRequest *request, GError **error);

/* Its curves, its field and its figures as CSV. */
GBytes *fs_export_plot_data(const FsExportRequest *request, GError **error);
