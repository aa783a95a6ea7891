/* A member's settings as a struct, read from a design. */
#include "model/families/bevel/bevel.h"
#include "model/families/blade-settings.h"

const char *fs_bevel_section(const char *member, int side)
{
    static const char *const pinion[FS_SIDES] = {"pinion.concave", "pinion.convex"};
    static const char *const gear[FS_SIDES] = {"gear.concave", "gear.convex"};
    return g_str_equal(member, "pinion") ? pinion[side] : gear[side];
}

static void read_list(FsNumbers numbers, double *values)
{
    for (int i = 0; i < numbers.count; i++)
        values[i] = numbers.values[i];
}

static FsBevelBlank read_blank(const FsDesign *design, const char *section)
{
    return (FsBevelBlank){
        .teeth = fs_design_integer(design, section, "teeth"),
        .hand = (FsHand)fs_design_choice(design, section, "hand"),
        .outer_cone_distance = fs_design_number(design, section, "outer_cone_distance"),
        .face_width = fs_design_number(design, section, "face_width"),
        .pitch_angle = fs_design_number(design, section, "pitch_angle"),
        .face_angle = fs_design_number(design, section, "face_angle"),
        .root_angle = fs_design_number(design, section, "root_angle"),
        .outer_addendum = fs_design_number(design, section, "outer_addendum"),
        .outer_dedendum = fs_design_number(design, section, "outer_dedendum"),
        .pitch_apex_beyond_crossing_point =
            fs_design_number(design, section, "pitch_apex_beyond_crossing_point"),
        .bore_diameter = fs_design_number(design, section, "bore_diameter"),
    };
}

static FsBevelCut read_cut(const FsDesign *design, const char *section)
{
    FsBevelCut cut = {
        .blade = fs_blade_from_design(design, section),
        .blade_groups = fs_design_integer(design, section, "blade_groups"),
        .point_radius = fs_design_number(design, section, "point_radius"),
        .blade_offset = fs_design_number(design, section, "blade_offset"),
        .blade_sequence_angle = fs_design_number(design, section, "blade_sequence_angle"),
        .radial_distance = fs_design_number(design, section, "radial_distance"),
        .cradle_angle = fs_design_number(design, section, "cradle_angle"),
        .cutter_tilt = fs_design_number(design, section, "cutter_tilt"),
        .cutter_swivel = fs_design_number(design, section, "cutter_swivel"),
        .work_offset = fs_design_number(design, section, "work_offset"),
        .sliding_base = fs_design_number(design, section, "sliding_base"),
        .machine_center_to_crossing_point =
            fs_design_number(design, section, "machine_center_to_crossing_point"),
        .machine_root_angle = fs_design_number(design, section, "machine_root_angle"),
        .ratio_of_roll = fs_design_number(design, section, "ratio_of_roll"),
        .work_phase = fs_design_number(design, section, "work_phase"),
    };
    cut.blade.angle = fs_design_number(design, section, "blade_angle");
    read_list(fs_design_list(design, section, "modified_roll"), cut.modified_roll);
    read_list(fs_design_list(design, section, "helical_motion"), cut.helical_motion);
    return cut;
}

FsBevelMember fs_bevel_member(const FsDesign *design, const char *name)
{
    FsBevelMember member = {.name = g_str_equal(name, "pinion") ? "pinion" : "gear",
                            .blank = read_blank(design, name)};
    for (int side = 0; side < FS_SIDES; side++)
        member.cuts[side] = read_cut(design, fs_bevel_section(name, side));
    return member;
}

FsBevelPair fs_bevel_pair(const FsDesign *design)
{
    return (FsBevelPair){
        .shaft_angle = fs_design_number(design, "pair", "shaft_angle") +
                       fs_design_number(design, "pair", "shaft_angle_error"),
        .offset = fs_design_number(design, "pair", "offset") +
                  fs_design_number(design, "pair", "offset_error"),
        .pinion_axial = fs_design_number(design, "pair", "pinion_axial_error"),
        .gear_axial = fs_design_number(design, "pair", "gear_axial_error"),
        .gear_hand = (FsHand)fs_design_choice(design, "gear", "hand"),
        .film = fs_design_number(design, "pair", "marking_film"),
    };
}
