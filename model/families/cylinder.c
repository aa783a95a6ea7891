#include "model/families/cylinder.h"

const FsSetting fs_cylinder_mounting_settings[FS_CYLINDER_MOUNTING_COUNT] = {
    {.key = "center_distance_error",
     .label = "Centre distance error",
     .symbol = "Δa",
     .help = "Moves the pinion away from the gear.",
     .unit = FS_UNIT_LENGTH,
     .range = {-100, 100},
     .reach = 0.3},
    {.key = "inclination_error",
     .label = "Inclination",
     .symbol = "Δδ",
     .help =
         "Tilts the pinion in the plane of the axes, so that its heel moves away from the gear.",
     .unit = FS_UNIT_ANGLE,
     .range = {-5, 5},
     .reach = 0.15},
    {.key = "skew_error",
     .label = "Skew",
     .symbol = "Δβ",
     .help = "Turns the pinion about the line of centres, counter-clockwise as seen from its side.",
     .unit = FS_UNIT_ANGLE,
     .range = {-5, 5},
     .reach = 0.15},
    {.key = "pinion_axial_error",
     .label = "Pinion axial error",
     .symbol = "Δz",
     .help = "Moves the pinion along its axis, toward the heel.",
     .unit = FS_UNIT_LENGTH,
     .range = {-1000, 1000},
     .reach = 5},
};

FsAssembly fs_cylinder_assembly(const FsDesign *design, double distance)
{
    FsPose pinion = fs_pose_compose(
        fs_pose_turn(FS_ORIGIN, FS_X_AXIS, fs_design_number(design, "pair", "skew_error")),
        fs_pose_turn(FS_ORIGIN, FS_Y_AXIS, fs_design_number(design, "pair", "inclination_error")));
    pinion.origin = fs_scale(pinion.z, fs_design_number(design, "pair", "pinion_axial_error"));
    pinion.origin.x += distance + fs_design_number(design, "pair", "center_distance_error");
    return (FsAssembly){.seats = {pinion, FS_IDENTITY},
                        .drive_sides = {0, 0},
                        .film = fs_design_number(design, "pair", "marking_film")};
}

void fs_cylinder_process(const FsCylinder *cylinder, const char *section, FsProcess *process)
{
    process->name = cylinder->name;
    process->teeth = cylinder->teeth;
    process->blank = (FsBlank){.cone_cos = 1,
                               .face = {-cylinder->face_width / 2, cylinder->face_width / 2},
                               .tip = {.base = cylinder->tip},
                               .pitch = {.base = cylinder->pitch},
                               .root = {.base = cylinder->root},
                               .bore_radius = cylinder->bore_diameter / 2};
    for (int side = 0; side < FS_SIDES; side++) {
        process->side_names[side] = side == 0 ? "left" : "right";
        process->sections[side] = section;
    }
}

void fs_cylinder_mirror_cut(FsProcess *process)
{
    process->cuts[1] = process->cuts[0];
    fs_edge_mirror(&process->cuts[1].edge);
    for (int side = 0; side < FS_SIDES; side++)
        fs_cut_prepare(&process->cuts[side]);
}
