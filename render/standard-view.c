#include "render/standard-view.h"

const FsTerm *fs_standard_view_term(FsStandardView view)
{
    static const FsTerm terms[FS_STANDARD_VIEW_COUNT] = {
        [FS_STANDARD_VIEW_HOME] = {"home", "Home", "From where the flank is seen best."},
        [FS_STANDARD_VIEW_FRONT] = {"front", "Front", "From the front."},
        [FS_STANDARD_VIEW_BACK] = {"back", "Back", "From behind."},
        [FS_STANDARD_VIEW_LEFT] = {"left", "Left", "From the left."},
        [FS_STANDARD_VIEW_RIGHT] = {"right", "Right", "From the right."},
        [FS_STANDARD_VIEW_TOP] = {"top", "Top", "From above."},
        [FS_STANDARD_VIEW_BOTTOM] = {"bottom", "Bottom", "From below."},
    };
    return &terms[view];
}

FsVec3 fs_standard_view_toward(FsStandardView view)
{
    static const FsVec3 directions[FS_STANDARD_VIEW_COUNT] = {
        [FS_STANDARD_VIEW_FRONT] = {0, -1, 0}, [FS_STANDARD_VIEW_BACK] = {0, 1, 0},
        [FS_STANDARD_VIEW_LEFT] = {-1, 0, 0},  [FS_STANDARD_VIEW_RIGHT] = {1, 0, 0},
        [FS_STANDARD_VIEW_TOP] = {0, 0, 1},    [FS_STANDARD_VIEW_BOTTOM] = {0, 0, -1},
    };
    return directions[view];
}
