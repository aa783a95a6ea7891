/* Finds where along the face the arcs of a section change. */
#pragma once

#include "model/export/cad/shell.h"

/* An empty array of FsBand. */
GArray *fs_bands_new(void);

/* Gives the shell its bands, with patches that have no nets yet. `probes` holds the rising faces at
 * which to look, from one end of the tooth to the other. On failure `fault` is the face to blame.
 */
bool fs_bands_find(FsShell *shell, FsRing *ring, const GArray *probes, double *fault);

/* Whether the ring has just the band's arcs. */
bool fs_band_fits(const FsBand *band, const FsRing *ring);
