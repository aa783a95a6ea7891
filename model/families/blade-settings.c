#include "model/families/blade-settings.h"

const FsSetting fs_blade_shape_settings[FS_BLADE_SHAPE_COUNT] = {
    {.key = "profile_radius",
     .label = "Profile radius",
     .symbol = "R",
     .help = "Makes the edge a circular arc: 0 is straight, and a positive radius is hollow, which "
             "crowns the tooth.",
     .unit = FS_UNIT_LENGTH,
     .range = {-1e6, 1e6},
     .reach = 1000,
     .relative_reach = 0.9},
    {.key = "profile_reference_height",
     .label = "Reference height",
     .help = "The height above the tip plane where the arc touches the straight edge and has its "
             "angle.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1000},
     .reach = 10,
     .relative_reach = 1},
    {.key = "protuberance_height",
     .label = "Protuberance height",
     .help = "The height above the tip plane below which the blade swells to relieve the root.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1000},
     .reach = 6,
     .relative_reach = 1},
    {.key = "protuberance_angle",
     .label = "Protuberance angle",
     .help = "By how much the angle of the protuberance is less than that of the edge.",
     .unit = FS_UNIT_ANGLE,
     .range = {0, 30},
     .reach = 8},
    {.key = "tip_relief_height",
     .label = "Tip relief height",
     .help = "The height above the tip plane above which the blade relieves the tip of the tooth.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1000},
     .reach = 16,
     .relative_reach = 1},
    {.key = "tip_relief_angle",
     .label = "Tip relief angle",
     .help = "By how much the angle of the relief is more than that of the edge.",
     .unit = FS_UNIT_ANGLE,
     .range = {0, 25},
     .reach = 8},
};

FsBlade fs_blade_from_design(const FsDesign *design, const char *section)
{
    return (FsBlade){
        .edge_radius = fs_design_number(design, section, "edge_radius"),
        .profile_radius = fs_design_number(design, section, "profile_radius"),
        .reference_height = fs_design_number(design, section, "profile_reference_height"),
        .protuberance_height = fs_design_number(design, section, "protuberance_height"),
        .protuberance_angle = fs_design_number(design, section, "protuberance_angle"),
        .relief_height = fs_design_number(design, section, "tip_relief_height"),
        .relief_angle = fs_design_number(design, section, "tip_relief_angle"),
    };
}
