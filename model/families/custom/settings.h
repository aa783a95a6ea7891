/* The setting tables of kind = custom. Each enum follows the choices of one setting. */
#pragma once

#include "model/design/setting.h"

#define FS_CUSTOM_SECTION_COUNT 9

extern const FsSettingSection fs_custom_sections[FS_CUSTOM_SECTION_COUNT];

#define FS_CUSTOM_BLANK_GROUPS 4

extern const FsSettingGroup fs_custom_blank_groups[FS_CUSTOM_BLANK_GROUPS];

/* The range of a coordinate. */
#define FS_CUSTOM_FAR                                                                              \
    {                                                                                              \
        -1e6, 1e6                                                                                  \
    }

typedef enum {
    FS_FIND_PART,
    FS_FIND_TOOL,
    FS_FIND_GEAR,
} FsCustomGoal;

#define FS_WHEN_SHEET                                                                              \
    {                                                                                              \
        "setup", "find", FS_CHOICE(FS_FIND_PART) | FS_CHOICE(FS_FIND_TOOL)                         \
    }
#define FS_WHEN_GEAR                                                                               \
    {                                                                                              \
        "setup", "find", FS_CHOICE(FS_FIND_GEAR)                                                   \
    }

typedef enum {
    FS_PIECE_OF_LINE,
    FS_PIECE_OF_ARC,
    FS_PIECE_OF_INVOLUTE,
    FS_PIECE_OF_POINTS,
} FsCustomPiece;

/* Each is followed by its opposite, or follows it. NULL-terminated. */
extern const char *const fs_custom_flank_names[];
extern const char *const fs_custom_member_names[];
extern const char *const fs_custom_root_names[]; /* by FsRootKind */

static inline const char *fs_custom_edge_list(int side)
{
    return side == 0 ? "edge" : "other_edge";
}

static inline const char *fs_custom_axis_list(int side)
{
    return side == 0 ? "axis" : "other_axis";
}
