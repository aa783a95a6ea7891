/* What gears with a cylindrical blank share. The axis is z, the face lies about z = 0, and the
 * middle of a tooth space crosses the x axis. Seen from the toe with a tooth on top, its left flank
 * is side 0: that bounds the space toward +y. */
#pragma once

#include "model/families/family.h"

enum {
    FS_CYLINDER_MOUNTING_COUNT = 4
};

/* For [pair]: the errors of centre distance and alignment. */
extern const FsSetting fs_cylinder_mounting_settings[FS_CYLINDER_MOUNTING_COUNT];

/* The gear's frame is the housing's, and the pinion stands `distance` along x, plus its errors. */
FsAssembly fs_cylinder_assembly(const FsDesign *design, double distance);

typedef struct {
    const char *name; /* static */
    int teeth;
    double root, pitch, tip; /* radii */
    double face_width, bore_diameter;
    double twist; /* radians about z for a millimetre along it; positive is right-handed */
} FsCylinder;

/* Fills in all but the cuts, which `section` is to be blamed for. */
void fs_cylinder_process(const FsCylinder *cylinder, const char *section, FsProcess *process);

/* Makes side 1 from side 0, whose edge lies in its tool's xy plane, and prepares both. */
void fs_cylinder_mirror_cut(FsProcess *process);

/* Settings that read alike in every such family. */
#define FS_TEETH_SETTING                                                                           \
    {                                                                                              \
        .key = "teeth", .label = "Teeth", .symbol = "z", .help = "The number of teeth.",           \
        .type = FS_SETTING_INTEGER, .range = {3, 2000}, .required = true, .reach = 15              \
    }
#define FS_MODULE_SETTING                                                                          \
    {                                                                                              \
        .key = "normal_module", .label = "Normal module", .symbol = "m_n",                         \
        .help = "The pitch square to the teeth, over π.", .unit = FS_UNIT_LENGTH,                  \
        .range = {0.01, 200}, .required = true, .relative_reach = 0.6                              \
    }
#define FS_BORE_SETTING                                                                            \
    {                                                                                              \
        .key = "bore_diameter", .label = "Bore diameter",                                          \
        .help = "Of the hole through the body; 0 chooses one.", .unit = FS_UNIT_LENGTH,            \
        .range = {0, 1e6}, .reach = 40, .relative_reach = 1                                        \
    }
