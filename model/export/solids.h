/* A whole gear, or the pair in mesh at the view's time, as a solid or a closed mesh. */
#pragma once

#include "model/export/export.h"

GBytes *fs_export_gear_step(const FsExportRequest *request, GError **error);
GBytes *fs_export_pair_step(const FsExportRequest *request, GError **error);
GBytes *fs_export_gear_stl(const FsExportRequest *request, GError **error);
GBytes *fs_export_pair_stl(const FsExportRequest *request, GError **error);

/* Fails if a mesh of the whole gear, with this grid on each flank, would be too large. */
gboolean fs_export_check_grid(const FsTooth *tooth, FsGridSize size, GError **error);
