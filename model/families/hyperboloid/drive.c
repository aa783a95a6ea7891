/* The settings as structs, with every open one worked out. */
#include "model/families/hyperboloid/hyperboloid.h"
#include "model/families/hyperboloid/milling.h"

static FsThroat throat_of(const FsDesign *design)
{
    const double module = fs_design_number(design, "gear", "normal_module");
    const double radius = fs_design_number_or(design, "gear", "profile_radius", 10 * module);
    const FsProfileKind kind = (FsProfileKind)fs_design_choice(design, "gear", "profile");
    const double ratio =
        kind == FS_PROFILE_ELLIPSE ? fs_design_number(design, "gear", "axis_ratio") : 1;
    return (FsThroat){.module = module,
                      .pressure_angle = fs_design_number(design, "gear", "pressure_angle"),
                      .addendum = module * fs_design_number(design, "gear", "addendum_factor"),
                      .dedendum = module * fs_design_number(design, "gear", "dedendum_factor"),
                      .thinning = fs_design_number(design, "gear", "thinning"),
                      .kind = kind == FS_PROFILE_ELLIPSE && ratio == 1 ? FS_PROFILE_ARC : kind,
                      .semi_axes = {radius, radius * ratio}};
}

FsHyperboloid fs_hyperboloid_of(const FsDesign *design)
{
    const int count = fs_design_integer(design, "gear", "teeth");
    FsHyperboloid drive = {
        .throat = throat_of(design),
        .wheels = {{.name = "pinion",
                    .teeth = (int)fs_design_number_or(design, "pinion", "teeth", count)},
                   {.name = "gear", .teeth = count}},
        .hand = fs_design_choice(design, "gear", "hand") == 0 ? 1 : -1,
        .shaft_angle = fs_design_number(design, "pair", "shaft_angle"),
        .mate = (FsMateKind)fs_design_choice(design, "pinion", "flanks")};
    const double helix =
        fs_design_number_or(design, "gear", "helix_angle", fs_hyperboloid_axode_angle(&drive));
    for (FsMate member = FS_PINION; member <= FS_GEAR; member++) {
        FsWheel *wheel = &drive.wheels[member];
        wheel->helix_angle = member == FS_GEAR ? helix : drive.shaft_angle - helix;
        wheel->radius = wheel->teeth * drive.throat.module / 2 / cos(wheel->helix_angle);
        wheel->face_width = fs_design_number_or(design, wheel->name, "face_width", (double)NAN);
        wheel->bore_radius = fs_design_number(design, wheel->name, "bore_diameter") / 2;
    }
    drive.center_distance =
        fs_design_number_or(design, "pair", "center_distance",
                            drive.wheels[FS_PINION].radius + drive.wheels[FS_GEAR].radius);
    return drive;
}

FsEndMill fs_end_mill_of(const FsDesign *design)
{
    const double module = fs_design_number(design, "gear", "normal_module");
    const double length = fs_design_number_or(design, "tool", "length", 8 * module);
    return (FsEndMill){
        .radius = fs_design_number_or(design, "tool", "diameter", 0.4 * module) / 2,
        .taper = fs_design_number(design, "tool", "taper_angle"),
        .flute_length =
            fmin(fs_design_number_or(design, "tool", "flute_length", 4 * module), length),
        .length = length,
        .holder_radius = fs_design_number_or(design, "tool", "holder_diameter", 6 * module) / 2,
        .least_passes = fs_design_integer(design, "tool", "passes"),
        .allowance = fs_design_number(design, "tool", "allowance"),
        .tolerance = fs_design_number(design, "tool", "tolerance"),
        .work_height = fs_design_number(design, "machine", "work_height")};
}

/* Widths and the cutting length depend on the cut, and are only guessed. */
double fs_hyperboloid_automatic(const FsDesign *design, const char *section G_GNUC_UNUSED,
                                const char *key)
{
    const FsHyperboloid drive = fs_hyperboloid_of(design);
    const FsEndMill tool = fs_end_mill_of(design);
    const FsWheel *gear = &drive.wheels[FS_GEAR];
    const double width = isnan(gear->face_width) ? 12 * drive.throat.module : gear->face_width;
    const FsChosen chosen[] = {{"teeth", gear->teeth},
                               {"helix_angle", gear->helix_angle},
                               {"profile_radius", drive.throat.semi_axes.x},
                               {"center_distance", drive.center_distance},
                               {"diameter", 2 * tool.radius},
                               {"flute_length", tool.flute_length},
                               {"length", tool.length},
                               {"holder_diameter", 2 * tool.holder_radius},
                               {"cutting_length", width / cos(gear->helix_angle)},
                               {NULL, width}};
    return fs_chosen_value(chosen, key);
}
