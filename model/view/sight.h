/* Where a tooth space lies, and from where it is seen. All in the work frame. */
#pragma once

#include "model/view/props.h"

/* At the middle of the space, with x along it toward the heel and z out of it. */
FsPose fs_space_frame(const FsTooth *tooth);

/* The unit direction from which most of a side shows over the tooth that faces it. */
FsVec3 fs_space_sight(const FsTooth *tooth, int side);

/* Has the home view take in the view's tooth space, with this share of its size to spare. */
void fs_exhibit_frame_space(FsExhibit *exhibit, double spare);

/* Has it take in all that a mesh sweeps as it turns about the z axis of `frame`. */
void fs_exhibit_frame_turned(FsExhibit *exhibit, FsPose frame, const FsMesh *mesh);
