/* Fits the seams and patches of one band. */
#pragma once

#include "model/export/cad/exact.h"

/* The band is all or part of that of `exact`. It has labels, and at its start those seams that it
 * shares with the band before. */
FsFitStatus fs_band_fit(FsBand *band, FsExact *exact, FsProgress *progress);

FsSeam *fs_seam_ref(FsSeam *seam);

/* Frees the seams and the net. */
void fs_patch_clear(FsPatch *patch);
