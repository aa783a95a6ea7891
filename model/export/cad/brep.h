#pragma once

#include "model/export/cad/part21.h"
#include "model/export/cad/shell.h"

/* Adds the whole gear as one MANIFOLD_SOLID_BREP, and returns its number; or 0 if the job
 * was cancelled. */
int fs_brep_add(FsPart21 *file, const FsShell *shell, FsProgress *progress, GError **error);
