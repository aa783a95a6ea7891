#pragma once

#include "model/export/cad/shell.h"

/* One pitch of the gear and of its body, from a shell of degree 1 and to its tolerance. Copies that
 * are turned by whole pitches about z and welded make the closed gear. It has no normals. */
FsMesh *fs_facets_sector(const FsShell *shell);
