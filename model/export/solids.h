/* A whole gear, or the pair in mesh at the view's time, as a solid or a closed mesh. */
#pragma once

#include "model/export/export.h"

GBytes *fs_export_gear_step(const FsExportRequest *request, GError **error);
GBytes *fs_export_pair_step(const FsExportRequest *request, GError **error);
GBytes *fs_export_gear_stl(const FsExportRequest *request, GError **error);
GBytes *fs_export_pair_stl(const FsExportRequest *request, GError **error);
