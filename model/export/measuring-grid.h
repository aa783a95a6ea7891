#pragma once

#include "model/export/export.h"

/* CSV of exact points and normals on both working flanks, for a measuring machine. */
GBytes *fs_export_measuring_grid(const FsExportRequest *request, GError **error);
