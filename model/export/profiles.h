/* The view's section of a member, and the edges that cut it, true to scale. */
#pragma once

#include "model/export/export.h"

GBytes *fs_export_section_dxf(const FsExportRequest *request, GError **error);
GBytes *fs_export_section_svg(const FsExportRequest *request, GError **error);
GBytes *fs_export_blades_dxf(const FsExportRequest *request, GError **error);
GBytes *fs_export_blades_svg(const FsExportRequest *request, GError **error);
