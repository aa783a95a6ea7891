/* The formats that are drawn with Cairo or OpenGL. */
#pragma once

#include "model/export/export.h"

/* Ends with one that has no extension. */
const FsExportFormat *fs_drawn_formats(void);

/* Those of fs_export_formats_of, and then these. */
GPtrArray *fs_all_formats_of(const FsDesign *design);
