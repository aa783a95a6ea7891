/* A member as props: sectors turned by whole pitches. */
#pragma once

#include "model/view/props.h"

#define FS_FINE_TEETH 15

/* Each takes over a sector of the gear, and finds its creases. */
FsShape fs_sector_parts(const FsTooth *tooth, FsMesh *sector);
FsShape *fs_exhibit_keep_sector(FsExhibit *exhibit, const FsShapeKey *key, FsMesh *sector);

/* The finished sector of the view's member, in plain steel. */
FsShape *fs_exhibit_sector(FsExhibit *exhibit);

/* The same on a grid so thinned that a whole gear costs no more to draw than FS_FINE_TEETH fine
 * sectors. */
FsShape *fs_exhibit_distant_sector(FsExhibit *exhibit);

/* The sector before the cut. */
FsShape *fs_exhibit_uncut_sector(FsExhibit *exhibit);

/* A sector with the exhibit's colour scale on it. */
FsShape *fs_exhibit_paint(FsExhibit *exhibit, FsShape *plain);

/* Adds `count` sectors of the view's member, from the tooth space of number `first` on. */
void fs_exhibit_add_sectors(FsExhibit *exhibit, FsShape *sector, int first, int count);

/* What a member's solid takes up, in its work frame. */
typedef struct {
    FsRange radius, z; /* the least radius is the bore's */
    double bore_front; /* the z at which the bore begins */
} FsBody;

/* Of the view's member. */
FsBody fs_exhibit_work_body(FsExhibit *exhibit);
