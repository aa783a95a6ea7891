/* The pattern or the ease-off, as paint on the view's member. */
#pragma once

#include "model/view/marks.h"
#include "model/view/props.h"

FsColourScale fs_contact_scale(const FsMeshing *meshing, FsPairColouring colouring);

/* A sector of the member with the exhibit's scale on the flank that works. */
FsShape *fs_exhibit_paint_contact(FsExhibit *exhibit, const FsMeshing *meshing, FsShape *plain);
