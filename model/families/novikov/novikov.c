#include "model/families/novikov/novikov.h"

#include "model/error.h"
#include "model/export/report.h"

static const char *const disk_sections[FS_PAIR] = {"pinion.disk", "gear.disk"};

static gboolean check_pair(const FsDesign *design, GError **error)
{
    const double convex = fs_design_number(design, "pinion", "radius_factor");
    if (fs_design_number(design, "pair", "center_offset_factor") >= convex)
        return fs_fail(
            error, FS_ERROR_CUT, "pair.center_offset_factor",
            "The offset of the centre must be less than the convex radius, %.4g modules.", convex);
    if (fs_design_number(design, "pair", "backlash") >=
        fs_design_number(design, "pair", "normal_module"))
        return fs_fail(
            error, FS_ERROR_CUT, "pair.backlash",
            "The backlash must be less than the module, or little is left of the gear's teeth.");
    return TRUE;
}

static gboolean plan_novikov(const FsDesign *design, FsPlan *plan, GError **error)
{
    if (!check_pair(design, error))
        return FALSE;
    double distance = 0;
    for (FsMate i = FS_PINION; i <= FS_GEAR; i++) {
        const FsNovikovMember member = fs_novikov_member(design, i);
        FsProcess *process = &plan->members[plan->count++];
        if (!fs_novikov_process(&member, process, error) ||
            (fs_disk_cuts_teeth(design, disk_sections[i]) &&
             !fs_disk_recut(design, disk_sections[i], member.cylinder.twist, process, error)))
            return FALSE;
        distance += member.cylinder.pitch;
    }
    plan->paired = true;
    plan->assembly = fs_cylinder_assembly(design, distance);
    plan->assembly.momentary = true;
    return TRUE;
}

static double axial_pitch(const FsCylinder *cylinder)
{
    return 2 * G_PI / (cylinder->teeth * fabs(cylinder->twist));
}

static void warn_of_pair(GArray *warnings, const FsDesign *design)
{
    const double convex = fs_design_number(design, "pinion", "radius_factor");
    if (fabs(fs_design_number(design, "pair", "helix_angle")) < FS_NOVIKOV_LEAST_HELIX)
        fs_warn(warnings, "helix", "pair",
                "Novikov teeth drive only by their helix: its angle should be at least 2° either "
                "way.");
    if (fs_design_number(design, "gear", "radius_factor") < convex)
        fs_warn(warnings, "interference", "gear",
                "The concave arc is smaller than the convex one, whose radius is %.4g modules, so "
                "the flanks meet at their edges.",
                convex);
}

static gboolean find_disks(FsResult *result, const FsResult *previous G_GNUC_UNUSED, GError **error)
{
    FsDiskTool *tools = fs_disk_add_findings(result);
    warn_of_pair(result->warnings, result->design);
    for (FsMate i = FS_PINION; i <= FS_GEAR; i++) {
        const FsNovikovMember member = fs_novikov_member(result->design, i);
        tools[i].section = disk_sections[i];
        tools[i].setting.twist = member.cylinder.twist;
        if (!fs_novikov_process(&member, &tools[i].nominal, error) ||
            !fs_disk_tool_init(&tools[i], result->design, error))
            return FALSE;
        fs_disk_warn(result->warnings, &tools[i], true);
        fs_novikov_warn(result->warnings, &member);
    }
    return TRUE;
}

static void report_pair(const FsResult *result, FsReport *report)
{
    const FsNovikovMember pinion = fs_novikov_member(result->design, FS_PINION);
    const FsNovikovMember gear = fs_novikov_member(result->design, FS_GEAR);
    const double error = fs_design_number(result->design, "pair", "center_distance_error");
    const double overlap = pinion.cylinder.face_width / axial_pitch(&pinion.cylinder);
    const double nominal = pinion.cylinder.pitch + gear.cylinder.pitch;
    fs_report_add_number(report, "pair", "center_distance", "Centre distance", FS_UNIT_LENGTH,
                         nominal + error);
    fs_report_add_number(report, "pair", "axial_pitch", "Axial pitch", FS_UNIT_LENGTH,
                         axial_pitch(&pinion.cylinder));
    fs_report_add_measure(report, "pair", "overlap_ratio", "Overlap ratio", "", overlap);
    fs_report_add_number(report, "pair", "radius_difference", "Difference of the profile radii",
                         FS_UNIT_LENGTH, -gear.radius - pinion.radius);
    double angle = FS_NO_FIGURE;
    if (result->contact) {
        const FsTouch *touch = &result->contact->sides[FS_DRIVE].middle;
        const FsVec3 normal = touch->normals[FS_PINION];
        angle = acos(fmin(1, fs_lever(touch->points[FS_PINION], normal) * nominal /
                                 (nominal + error) / (fs_radius(normal) * pinion.cylinder.pitch)));
    }
    fs_report_add_number(report, "pair", "working_pressure_angle", "Working pressure angle",
                         FS_UNIT_ANGLE, angle);
}

static void report_novikov(const FsResult *result, FsReport *report)
{
    for (FsMate i = FS_PINION; i <= FS_GEAR; i++) {
        const FsNovikovMember member = fs_novikov_member(result->design, i);
        const FsCylinder *cylinder = &member.cylinder;
        fs_report_add_number(report, cylinder->name, "helix_angle",
                             "Helix angle, right-handed positive", FS_UNIT_ANGLE,
                             atan(cylinder->twist * cylinder->pitch));
        fs_report_add_number(report, cylinder->name, "lead", "Lead", FS_UNIT_LENGTH,
                             2 * G_PI / fabs(cylinder->twist));
        fs_report_add_number(report, cylinder->name, "profile_radius", "Profile radius",
                             FS_UNIT_LENGTH, fabs(member.radius));
        fs_report_add_number(report, cylinder->name, "contact_diameter",
                             "Diameter of the contact, as designed", FS_UNIT_LENGTH,
                             2 * fs_radius(member.contact));
        fs_disk_report(fs_disk_tool_of(result, (int)i), report);
    }
    report_pair(result, report);
}

static double automatic(const FsDesign *design, const char *section, const char *key)
{
    const FsCylinder cylinder =
        fs_novikov_member(design, g_str_has_prefix(section, "gear") ? FS_GEAR : FS_PINION).cylinder;
    return g_str_equal(key, "diameter") ? fs_disk_usual_diameter(cylinder.tip - cylinder.root)
                                        : cylinder.face_width;
}

const FsFamily fs_novikov_family = {
    .kind = "novikov",
    .label = "Novikov gears",
    .sections = fs_novikov_sections,
    .section_count = FS_NOVIKOV_SECTION_COUNT,
    .plan = plan_novikov,
    .automatic = automatic,
    .find = find_disks,
    .display = &fs_novikov_display,
    .tables = fs_disk_tables,
    .report = report_novikov,
    .furnish = fs_novikov_furnish,
};
