/* The setting tables of the face family, and their values as a struct. */
#include "model/export/nc/program.h"
#include "model/families/face/face.h"
#include "model/families/setting-groups.h"

enum {
    ORDINARY,
    SHORTENED,
    EXTENDED
};

/* The share of the depth that a cutter of open width leaves between tip and root in the pair. */
#define CLEARANCE 0.1

static const char *const hands[] = {"right", "left", NULL};
static const char *const lines[] = {"ordinary", "shortened", "extended", NULL};

static const FsSetting ring[] = {
    {.key = "teeth",
     .label = "Teeth",
     .symbol = "z",
     .help = "The number of teeth.",
     .type = FS_SETTING_INTEGER,
     .range = {3, 2000},
     .required = true,
     .relative_reach = 0.6},
    {.key = "inner_diameter",
     .label = "Inner diameter",
     .symbol = "D_i",
     .help = "The bore of the toothed ring.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 1e5},
     .required = true,
     .relative_reach = 0.35},
    {.key = "outer_diameter",
     .label = "Outer diameter",
     .symbol = "D_e",
     .help = "The outside of the toothed ring.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.2, 1e5},
     .required = true,
     .relative_reach = 0.35},
    {.key = "depth",
     .label = "Depth",
     .symbol = "H",
     .help =
         "The depth of the spaces, the same all across the ring; auto is a quarter of the pitch.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.01, 1000},
     .open = true,
     .fallback = 0.5,
     .relative_reach = 0.9},
    {.key = "thickness",
     .label = "Ring thickness",
     .help = "From the tips to the back of the ring; auto follows its width.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.01, 1e4},
     .open = true,
     .fallback = 6,
     .relative_reach = 0.9},
};

static const FsSetting line[] = {
    {.key = "base_diameter",
     .label = "Base diameter",
     .symbol = "D_b",
     .help = "The circle from which the tooth line unwinds.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 1e5},
     .required = true,
     .relative_reach = 0.4},
    {.key = "hand",
     .label = "Hand",
     .help = "Seen on the teeth, a right-hand tooth line runs clockwise as it goes out.",
     .type = FS_SETTING_CHOICE,
     .choices = hands},
    {.key = "tooth_line",
     .label = "Involute",
     .help = "The cutter feeds along the base circle's tangent, outside it (shortened) or inside "
             "it (extended).",
     .type = FS_SETTING_CHOICE,
     .choices = lines},
    {.key = "line_offset",
     .label = "Offset",
     .symbol = "e",
     .help = "The distance of the cutter's axis from that tangent.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1e4},
     .fallback = 2,
     .reach = 6,
     .when = {NULL, "tooth_line", FS_CHOICE(SHORTENED) | FS_CHOICE(EXTENDED)}},
};

static const FsSetting cutter[] = {
    {.key = "radius",
     .label = "Radius",
     .symbol = "r",
     .help = "From the cutter's axis to its tip; a large cutter cuts into the concave flank.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.1, 2000},
     .fallback = 20,
     .relative_reach = 0.9},
    {.key = "flank_angle",
     .label = "Flank angle",
     .symbol = "α",
     .help = "Between each edge and the cutter's middle plane.",
     .unit = FS_UNIT_ANGLE,
     .range = {5, 70},
     .fallback = 45},
    {.key = "point_width",
     .label = "Point width",
     .symbol = "w",
     .help = "The width at the tip, between the sharp corners; auto seats the mate just clear of "
             "the root.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.005, 1000},
     .open = true,
     .fallback = 0.5,
     .relative_reach = 0.9},
    {.key = "edge_radius",
     .label = "Edge radius",
     .symbol = "ρ",
     .help = "The rounding of those corners; auto keeps it under the mate's tip.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.001, 100},
     .open = true,
     .fallback = 0.1,
     .relative_reach = 0.95},
    {.key = "blades",
     .label = "Blades",
     .help = "1 is a fly cutter, and more make a disk cutter; the flanks are the same.",
     .type = FS_SETTING_INTEGER,
     .range = {1, 60},
     .fallback = 1},
    {.key = "arbor_diameter",
     .label = "Arbor diameter",
     .help = "The arbor passes over the ring, and must clear it; auto is four fifths of the "
             "cutter's free radius.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.01, 4000},
     .open = true,
     .fallback = 16,
     .relative_reach = 2},
};

static const FsSetting stroke[] = {
    {.key = "lead_in",
     .label = "Lead-in",
     .symbol = "l_w",
     .help = "The feed before the cutter meets the ring.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1000},
     .fallback = 1.5,
     .reach = 5},
    {.key = "run_out",
     .label = "Run-out",
     .symbol = "l_d",
     .help = "The feed after the cutter has left the ring.",
     .unit = FS_UNIT_LENGTH,
     .range = {0, 1000},
     .fallback = 1.5,
     .reach = 5},
    {.key = "step",
     .label = "Step",
     .symbol = "Δl",
     .help = "The feed in one block of the program; auto is one pitch. It does not change the "
             "tooth line.",
     .unit = FS_UNIT_LENGTH,
     .range = {0.01, 1e4},
     .open = true,
     .fallback = 2,
     .relative_reach = 0.9},
};

static const FsSettingGroup gear_groups[] = {
    {FS_GROUP("Tooth line", line)},
    {FS_GROUP("Ring", ring)},
};

static const FsSettingGroup tool_groups[] = {
    {FS_GROUP("Cutter", cutter)},
};

static const FsSettingGroup machine_groups[] = {
    {FS_GROUP("Stroke", stroke)},
    {FS_GROUP("Program", fs_nc_settings)},
};

const FsSettingSection fs_face_sections[FS_FACE_SECTION_COUNT] = {
    {FS_SECTION("gear", "gear", gear_groups), .standing = true},
    {FS_SECTION("tool", "tool", tool_groups), .standing = true},
    {FS_SECTION("machine", "machine", machine_groups), .standing = true},
};

static void read_cutter(const FsDesign *design, FsFace *face)
{
    const double pitch = fs_face_pitch(face);
    const double angle = fs_design_number(design, "tool", "flank_angle");
    face->flank_angle = angle;
    face->blades = fs_design_integer(design, "tool", "blades");
    face->cutter_radius = fs_design_number(design, "tool", "radius");
    face->point_width = fs_design_number_or(
        design, "tool", "point_width",
        fmax(pitch / 2 - (1 + CLEARANCE) * face->depth * tan(angle), pitch / 20));
    face->edge_radius = fs_design_number_or(design, "tool", "edge_radius",
                                            fmin(0.8 * CLEARANCE * face->depth / (1 - sin(angle)),
                                                 face->point_width / 3 / tan(G_PI_4 - angle / 2)));
    face->arbor_radius = fs_design_number_or(design, "tool", "arbor_diameter",
                                             0.8 * (face->cutter_radius - face->depth)) /
                         2;
}

FsFace fs_face_of(const FsDesign *design)
{
    static const double senses[] = {[ORDINARY] = 0, [SHORTENED] = 1, [EXTENDED] = -1};
    FsFace face = {.teeth = fs_design_integer(design, "gear", "teeth"),
                   .hand = fs_design_choice(design, "gear", "hand") == 0 ? 1 : -1,
                   .base_radius = fs_design_number(design, "gear", "base_diameter") / 2,
                   .ring = {fs_design_number(design, "gear", "inner_diameter") / 2,
                            fs_design_number(design, "gear", "outer_diameter") / 2},
                   .lead_in = fs_design_number(design, "machine", "lead_in"),
                   .run_out = fs_design_number(design, "machine", "run_out")};
    face.distance = face.base_radius + senses[fs_design_choice(design, "gear", "tooth_line")] *
                                           fs_design_number(design, "gear", "line_offset");
    face.depth = fs_design_number_or(design, "gear", "depth", fs_face_pitch(&face) / 4);
    face.thickness = fs_design_number_or(design, "gear", "thickness",
                                         2.5 * face.depth + (face.ring.max - face.ring.min) / 4);
    face.step = fs_design_number_or(design, "machine", "step", fs_face_pitch(&face));
    read_cutter(design, &face);
    return face;
}

double fs_face_automatic(const FsDesign *design, const char *section G_GNUC_UNUSED, const char *key)
{
    const FsFace face = fs_face_of(design);
    const FsChosen chosen[] = {{"depth", face.depth},
                               {"thickness", face.thickness},
                               {"point_width", face.point_width},
                               {"edge_radius", face.edge_radius},
                               {"arbor_diameter", 2 * face.arbor_radius},
                               {NULL, face.step}};
    return fs_chosen_value(chosen, key);
}
