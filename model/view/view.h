/* What the user has chosen to look at. Plain data: copy it, compare it, hand it to a thread. */
#pragma once

#include "model/envelope/section.h"
#include "model/families/family.h"

typedef enum {
    FS_STAGE_TOOTH,
    FS_STAGE_MACHINE,
    FS_STAGE_PAIR,
} FsStage;

typedef enum {
    FS_COLOURING_GAUSSIAN,
    FS_COLOURING_MEAN,
    FS_COLOURING_K1,
    FS_COLOURING_K2,
    FS_COLOURING_KIND,
    FS_COLOURING_PART,
    FS_COLOURING_PLAIN,
    FS_COLOURING_COUNT,
} FsColouring;

typedef enum {
    FS_LAYER_CUTTER,
    FS_LAYER_CHARACTERISTIC,
    FS_LAYER_CHARACTERISTICS,
    FS_LAYER_NET,
    FS_LAYER_CUSP,
    FS_LAYER_FICTITIOUS,
    FS_LAYER_UNDERCUT,
    FS_LAYER_DIRECTIONS,
    FS_LAYER_COUNT,
} FsLayer;

#define FS_PATH_SIZE 96

struct FsView {
    FsStage stage;
    int member; /* indices into the result; whoever draws clamps them */
    int side;
    bool close_up; /* one tooth space in place of the whole gear */
    bool layers[FS_LAYER_COUNT];
    FsColouring colouring;
    double time; /* 0 to 1 along the timeline: through fs_solid_roll_range of that side */
    FsSectionKind section_kind;
    double section; /* 0 at the toe to 1 at the heel */
    bool probing;
    FsMeridian probe;           /* on that member and side */
    char pointed[FS_PATH_SIZE]; /* the path of the setting under the pointer, or "" */
};
