#pragma once

#include "model/export/export.h"

/* The format that `flankscope export` takes for a file of this name. */
static inline const FsExportFormat *format_for(const FsDesign *design, const char *filename,
                                               GError **error)
{
    g_autoptr(GPtrArray) list = fs_export_formats_of(design);
    return fs_export_choose(list, filename, NULL, error);
}
