/* Finds where along the face the arcs of a section change. */
#pragma once

#include "model/export/cad/shell.h"

/* An empty array of FsBand. */
GArray *fs_bands_new(void);

/* The bands of a shell, with patches that have only their labels. `probes` holds the rising faces
 * at which to look, from one end of the tooth to the other. NULL on failure, and then `fault` is
 * the face to blame. */
GArray *fs_bands_find(const FsShell *shell, const GArray *probes, double *fault);

/* Whether the ring has just the band's arcs. */
bool fs_band_fits(const FsBand *band, const FsRing *ring);
