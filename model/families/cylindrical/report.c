/* The dimensions that a drawing of an involute gear gives. */
#include "model/export/report.h"
#include "model/families/cylindrical/cylindrical.h"

static double base_helix(const FsInvoluteGear *gear)
{
    return atan(gear->cylinder.twist * gear->base_radius);
}

/* Along the line of action, from the base circle. */
static double roll_length(const FsInvoluteGear *gear, double radius)
{
    return sqrt(fmax(radius * radius - gear->base_radius * gear->base_radius, 0));
}

/* The radii between which the working flank lies, in the middle of the face. */
static FsRange flank_radii(const FsTooth *tooth)
{
    const int col = tooth->size.cols / 2;
    return (FsRange){fs_radius(tooth->flanks[0].columns[col].border),
                     fs_radius(fs_tooth_point(tooth, 0, tooth->size.rows - 1, col)->position)};
}

/* Over as many teeth as bring the anvils nearest to the middle of the flanks. */
static void report_span(const FsInvoluteGear *gear, FsRange radii, FsReport *report)
{
    const double pitch = 2 * G_PI * gear->base_radius / gear->cylinder.teeth;
    const double space = 2 * gear->base_radius * fs_involute_base_space(gear);
    const double cosine = cos(base_helix(gear));
    const double wanted = 2 * roll_length(gear, fs_range_at(radii, 0.5)) / (cosine * cosine);
    const int count = (int)fmax(1, round((wanted + space) / pitch));
    fs_report_add_integer(report, gear->cylinder.name, "span_teeth", "Teeth in the span", count);
    fs_report_add_number(report, gear->cylinder.name, "span", "Span over them", FS_UNIT_LENGTH,
                         (count * pitch - space) * cosine);
}

/* Undercut begins when the end of the rack's straight edge passes the point where the line of
 * action touches the base circle. */
static void report_limits(const FsInvoluteGear *gear, FsReport *report)
{
    const FsBlade *blade = &gear->tool.blade;
    const bool plain = gear->tool.kind == FS_GENERATOR_RACK && blade->profile_radius == 0 &&
                       (blade->protuberance_height == 0 || blade->protuberance_angle == 0);
    const double straight =
        (gear->tool.addendum - blade->edge_radius * (1 - sin(gear->pressure_angle))) / gear->module;
    const double per_tooth = pow(sin(gear->transverse_angle), 2) / (2 * cos(gear->helix_angle));
    const char *name = gear->cylinder.name;
    fs_report_add_measure(report, name, "least_teeth", "Least teeth without undercut", "",
                          plain ? fmax(0, (straight - gear->profile_shift) / per_tooth)
                                : FS_NO_FIGURE);
    fs_report_add_measure(report, name, "least_profile_shift", "Least shift without undercut", "",
                          plain ? straight - gear->cylinder.teeth * per_tooth : FS_NO_FIGURE);
}

static void report_gear(const FsInvoluteGear *gear, const FsTooth *tooth, FsReport *report)
{
    const char *name = gear->cylinder.name;
    const FsRange radii = flank_radii(tooth);
    const double twist = fabs(gear->cylinder.twist);
    fs_report_add_number(report, name, "normal_module", "Normal module", FS_UNIT_LENGTH,
                         gear->module);
    fs_report_add_number(report, name, "transverse_module", "Transverse module", FS_UNIT_LENGTH,
                         gear->transverse_module);
    fs_report_add_number(report, name, "transverse_pressure_angle", "Transverse pressure angle",
                         FS_UNIT_ANGLE, gear->transverse_angle);
    fs_report_add_number(report, name, "helix_angle", "Helix angle, right-handed positive",
                         FS_UNIT_ANGLE, gear->helix_angle);
    fs_report_add_number(report, name, "base_helix_angle", "Base helix angle", FS_UNIT_ANGLE,
                         base_helix(gear));
    fs_report_add_number(report, name, "lead", "Lead", FS_UNIT_LENGTH,
                         twist > 0 ? 2 * G_PI / twist : FS_NO_FIGURE);
    fs_report_add_measure(report, name, "profile_shift", "Profile shift", "", gear->profile_shift);
    fs_report_add_number(report, name, "base_diameter", "Base diameter", FS_UNIT_LENGTH,
                         2 * gear->base_radius);
    fs_report_add_number(report, name, "form_diameter", "Root form diameter", FS_UNIT_LENGTH,
                         2 * radii.min);
    fs_report_add_number(report, name, "base_pitch", "Transverse base pitch", FS_UNIT_LENGTH,
                         2 * G_PI * gear->base_radius / gear->cylinder.teeth);
    report_span(gear, radii, report);
    report_limits(gear, report);
    fs_report_add_number(
        report, name, "cutter_distance", "Centre distance to the shaper cutter", FS_UNIT_LENGTH,
        gear->tool.kind == FS_GENERATOR_SHAPER ? gear->tool.distance : FS_NO_FIGURE);
}

static void report_pair(const FsResult *result, const FsInvoluteGear gears[FS_PAIR],
                        FsReport *report)
{
    const double distance = fs_involute_center_distance(result->design) +
                            fs_design_number(result->design, "pair", "center_distance_error");
    const double angle = acos((gears[0].base_radius + gears[1].base_radius) / distance);

    /* The stretch of the line of action, from the pinion's base circle, that both flanks cover. */
    const double line = distance * sin(angle);
    const FsRange own = flank_radii(result->members[0]);
    const FsRange mate = flank_radii(result->members[1]);
    const double start =
        fmax(roll_length(&gears[0], own.min), line - roll_length(&gears[1], mate.max));
    const double end =
        fmin(roll_length(&gears[0], own.max), line - roll_length(&gears[1], mate.min));
    const double pitches = gears[0].cylinder.teeth / (2 * G_PI);
    const double width = fmin(gears[0].cylinder.face_width, gears[1].cylinder.face_width);
    fs_report_add_number(report, "pair", "center_distance", "Centre distance", FS_UNIT_LENGTH,
                         distance);
    fs_report_add_number(report, "pair", "working_pressure_angle", "Working pressure angle",
                         FS_UNIT_ANGLE, angle);
    fs_report_add_measure(
        report, "pair", "transverse_contact_ratio", "Transverse contact ratio", "",
        isnan(angle) ? FS_NO_FIGURE : fmax(end - start, 0) * pitches / gears[0].base_radius);
    fs_report_add_measure(report, "pair", "overlap_ratio", "Overlap ratio", "",
                          width * fabs(gears[0].cylinder.twist) * pitches);
}

void fs_cylindrical_report(const FsResult *result, FsReport *report)
{
    FsInvoluteGear gears[FS_PAIR] = {0};
    for (int i = 0; i < result->member_count; i++) {
        gears[i] = fs_involute_gear(result->design, result->members[i]->process.name);
        report_gear(&gears[i], result->members[i], report);
        fs_disk_report(fs_disk_tool_of(result, i), report);
    }
    if (result->plan.paired)
        report_pair(result, gears, report);
}
