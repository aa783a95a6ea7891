#pragma once

#include "model/export/export.h"

/* The set-up sheet as a PDF. It is made from the setting tables, the report and the plots, and so
 * serves every family. */
GBytes *fs_export_sheet(const FsExportRequest *request, GError **error);
