/* The tables and the export of an open envelope. A custom gear has the common ones. */
#pragma once

#include "model/export/export.h"
#include "model/export/table.h"

extern const FsTableKind *const fs_custom_tables[];
extern const FsExportFormat *const fs_custom_formats[];
