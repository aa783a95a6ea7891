/* The curves and dots of the contact on the view's member, at the exhibit's work pose. */
#pragma once

#include "model/view/marks.h"
#include "model/view/props.h"

/* What stays on every tooth: the path, the pinned result, and where a tip digs in. */
void fs_exhibit_add_contact_traces(FsExhibit *exhibit, const FsMeshing *meshing);

/* Where the teeth touch at the view's time. */
void fs_exhibit_add_touches(FsExhibit *exhibit, const FsMeshing *meshing);
