#pragma once

#include "model/design/setting.h"

/* Each follows the choices of its setting. */
typedef enum {
    FS_SURFACE_REVOLUTION,
    FS_SURFACE_THREAD,
    FS_SURFACE_SPIRAL,
    FS_SURFACE_PRISM,
    FS_SURFACE_FLUTE,
} FsPartSurface;

typedef enum {
    FS_TOOL_FORM,
    FS_TOOL_TANGENTIAL,
    FS_TOOL_MILL,
    FS_TOOL_WHEEL,
    FS_TOOL_RACK,
    FS_TOOL_GENERAL,
} FsToolType;

typedef enum {
    FS_RELIEF_ROUND,
    FS_RELIEF_HELICAL,
    FS_RELIEF_SPIRAL,
    FS_RELIEF_PRISMATIC,
} FsRelief;

/* Which of the part's turn, the tool's turn and the feed take part in the motion. */
typedef enum {
    FS_VARIANT_ALL,
    FS_VARIANT_PART_TOOL,
    FS_VARIANT_PART_FEED,
    FS_VARIANT_PART,
    FS_VARIANT_TOOL_FEED,
    FS_VARIANT_TOOL,
    FS_VARIANT_FEED,
    FS_VARIANT_NONE, /* a form tool, which is a copy; no choice of the setting */
} FsVariant;

#define FS_PART_TURNS                                                                              \
    (FS_CHOICE(FS_VARIANT_ALL) | FS_CHOICE(FS_VARIANT_PART_TOOL) |                                 \
     FS_CHOICE(FS_VARIANT_PART_FEED) | FS_CHOICE(FS_VARIANT_PART))
#define FS_TOOL_TURNS                                                                              \
    (FS_CHOICE(FS_VARIANT_ALL) | FS_CHOICE(FS_VARIANT_PART_TOOL) |                                 \
     FS_CHOICE(FS_VARIANT_TOOL_FEED) | FS_CHOICE(FS_VARIANT_TOOL))
#define FS_TOOL_FEEDS                                                                              \
    (FS_CHOICE(FS_VARIANT_ALL) | FS_CHOICE(FS_VARIANT_PART_FEED) |                                 \
     FS_CHOICE(FS_VARIANT_TOOL_FEED) | FS_CHOICE(FS_VARIANT_FEED))

/* The types that have a rake face and a relief. */
#define FS_EDGED_TOOLS ((FS_CHOICE(FS_TOOL_GENERAL + 1) - 1) & ~FS_CHOICE(FS_TOOL_WHEEL))

#define FS_TOOL_SECTIONS 3
extern const FsSettingSection fs_tool_sections[FS_TOOL_SECTIONS];
