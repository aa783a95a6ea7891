/* A member's settings as a struct, read from a design. */
#include <stddef.h>

#include "model/families/bevel/fields.h"
#include "model/families/blade-settings.h"

const char *fs_bevel_section(const char *member, int side)
{
    static const char *const pinion[FS_SIDES] = {"pinion.concave", "pinion.convex"};
    static const char *const gear[FS_SIDES] = {"gear.concave", "gear.convex"};
    return g_str_equal(member, "pinion") ? pinion[side] : gear[side];
}

const FsField fs_bevel_blank_fields[] = {
    {"outer_cone_distance", offsetof(FsBevelBlank, outer_cone_distance), 1, FS_UNIT_LENGTH},
    {"face_width", offsetof(FsBevelBlank, face_width), 1, FS_UNIT_LENGTH},
    {"pitch_angle", offsetof(FsBevelBlank, pitch_angle), 1, FS_UNIT_ANGLE},
    {"face_angle", offsetof(FsBevelBlank, face_angle), 1, FS_UNIT_ANGLE},
    {"root_angle", offsetof(FsBevelBlank, root_angle), 1, FS_UNIT_ANGLE},
    {"outer_addendum", offsetof(FsBevelBlank, outer_addendum), 1, FS_UNIT_LENGTH},
    {"outer_dedendum", offsetof(FsBevelBlank, outer_dedendum), 1, FS_UNIT_LENGTH},
    {"pitch_apex_beyond_crossing_point", offsetof(FsBevelBlank, pitch_apex_beyond_crossing_point),
     1, FS_UNIT_LENGTH},
    {"bore_diameter", offsetof(FsBevelBlank, bore_diameter), 1, FS_UNIT_LENGTH},
    {0},
};

const FsField fs_bevel_cut_fields[] = {
    {"point_radius", offsetof(FsBevelCut, point_radius), 1, FS_UNIT_LENGTH},
    {"blade_angle", offsetof(FsBevelCut, blade.angle), 1, FS_UNIT_ANGLE},
    {"edge_radius", offsetof(FsBevelCut, blade.edge_radius), 1, FS_UNIT_LENGTH},
    {"blade_offset", offsetof(FsBevelCut, blade_offset), 1, FS_UNIT_LENGTH},
    {"blade_sequence_angle", offsetof(FsBevelCut, blade_sequence_angle), 1, FS_UNIT_ANGLE},
    {"radial_distance", offsetof(FsBevelCut, radial_distance), 1, FS_UNIT_LENGTH},
    {"cradle_angle", offsetof(FsBevelCut, cradle_angle), 1, FS_UNIT_ANGLE},
    {"cutter_tilt", offsetof(FsBevelCut, cutter_tilt), 1, FS_UNIT_ANGLE},
    {"cutter_swivel", offsetof(FsBevelCut, cutter_swivel), 1, FS_UNIT_ANGLE},
    {"work_offset", offsetof(FsBevelCut, work_offset), 1, FS_UNIT_LENGTH},
    {"sliding_base", offsetof(FsBevelCut, sliding_base), 1, FS_UNIT_LENGTH},
    {"machine_center_to_crossing_point", offsetof(FsBevelCut, machine_center_to_crossing_point), 1,
     FS_UNIT_LENGTH},
    {"machine_root_angle", offsetof(FsBevelCut, machine_root_angle), 1, FS_UNIT_ANGLE},
    {"ratio_of_roll", offsetof(FsBevelCut, ratio_of_roll), 1, FS_UNIT_NONE},
    {"modified_roll", offsetof(FsBevelCut, modified_roll), FS_LAW_ORDER - 1, FS_UNIT_NONE},
    {"helical_motion", offsetof(FsBevelCut, helical_motion), FS_LAW_ORDER, FS_UNIT_LENGTH},
    {"work_phase", offsetof(FsBevelCut, work_phase), 1, FS_UNIT_ANGLE},
    {0},
};

static void read_field(const FsDesign *design, const char *section, const FsField *field,
                       double *values)
{
    const FsNumbers numbers = fs_design_list(design, section, field->key);
    for (int i = 0; i < numbers.count; i++)
        values[i] = numbers.values[i];
}

FsBevelMember fs_bevel_member(const FsDesign *design, const char *name)
{
    FsBevelMember member = {.name = g_str_equal(name, "pinion") ? "pinion" : "gear",
                            .blank = {.teeth = fs_design_integer(design, name, "teeth"),
                                      .hand = (FsHand)fs_design_choice(design, name, "hand")}};
    for (const FsField *field = fs_bevel_blank_fields; field->key; field++)
        read_field(design, name, field, G_STRUCT_MEMBER_P(&member.blank, field->offset));
    for (int side = 0; side < FS_SIDES; side++) {
        const char *section = fs_bevel_section(name, side);
        FsBevelCut *cut = &member.cuts[side];
        cut->blade = fs_blade_from_design(design, section);
        cut->blade_groups = fs_design_integer(design, section, "blade_groups");
        for (const FsField *field = fs_bevel_cut_fields; field->key; field++)
            read_field(design, section, field, G_STRUCT_MEMBER_P(cut, field->offset));
    }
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
