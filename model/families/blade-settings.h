/* The settings of a blade's shape, which every family with a blade shares. */
#pragma once

#include "model/design/design.h"
#include "model/geometry/blade.h"

#define FS_BLADE_SHAPE_COUNT 6

extern const FsSetting fs_blade_shape_settings[FS_BLADE_SHAPE_COUNT];

/* Reads those settings and `edge_radius`. The caller sets the angle. */
FsBlade fs_blade_from_design(const FsDesign *design, const char *section);
