#include "model/families/cylindrical/display.h"

/* Millimetres of the tool's addendum that may go without a word. */
#define LEAST_LOSS 1e-3

static gboolean plan_member(const FsDesign *design, const char *name, FsProcess *process,
                            GError **error)
{
    FsInvoluteGear gear = fs_involute_gear(design, name);
    if (!fs_disk_cuts_teeth(design, "disk"))
        return fs_involute_process(&gear, process, error);
    gear.crowning = 0;
    return fs_involute_process(&gear, process, error) &&
           fs_disk_recut(design, "disk", gear.cylinder.twist, process, error);
}

static gboolean plan_cylindrical(const FsDesign *design, FsPlan *plan, GError **error)
{
    plan->paired = fs_design_has_page(design, "pinion");
    if ((plan->paired && !plan_member(design, "pinion", &plan->members[plan->count++], error)) ||
        !plan_member(design, "gear", &plan->members[plan->count++], error))
        return FALSE;
    if (plan->paired)
        plan->assembly = fs_cylinder_assembly(design, fs_involute_center_distance(design));
    return TRUE;
}

static void warn_of_tool(FsResult *result, const FsInvoluteGear *gear)
{
    g_autofree FsEdge *edge = g_new0(FsEdge, 1);
    double lost = 0;
    if (fs_generator_draw(gear, edge, &lost, NULL) && lost > LEAST_LOSS)
        fs_warn(result->warnings, "pointed_tool", "tool",
                "The tool that cuts the %s comes to a point %.3g mm short of its addendum: its tip "
                "has no room for this edge radius and pressure angle.",
                gear->cylinder.name, lost);
}

static gboolean find_disks(FsResult *result, const FsResult *previous G_GNUC_UNUSED, GError **error)
{
    FsDiskTool *tools = fs_disk_add_findings(result);
    for (int i = 0; i < result->member_count; i++) {
        FsInvoluteGear gear = fs_involute_gear(result->design, result->members[i]->process.name);
        gear.crowning = 0;
        tools[i].section = "disk";
        tools[i].setting.twist = gear.cylinder.twist;
        if (!fs_involute_process(&gear, &tools[i].nominal, error) ||
            !fs_disk_tool_init(&tools[i], result->design, error))
            return FALSE;
        warn_of_tool(result, &gear);
        fs_disk_warn(result->warnings, &tools[i], fs_disk_cuts_teeth(result->design, "disk"));
    }
    return TRUE;
}

static double automatic(const FsDesign *design, const char *section, const char *key)
{
    const FsInvoluteGear gear =
        fs_involute_gear(design, g_str_equal(section, "pinion") ? section : "gear");
    if (g_str_equal(key, "center_distance"))
        return fs_involute_center_distance(design);
    if (g_str_equal(key, "diameter"))
        return fs_disk_usual_diameter(gear.cylinder.tip - gear.cylinder.root);
    return g_str_equal(key, "addendum") ? gear.tool.addendum : gear.cylinder.face_width;
}

const FsFamily fs_cylindrical_family = {
    .kind = "cylindrical",
    .label = "Spur and helical gears",
    .sections = fs_cylindrical_sections,
    .section_count = FS_CYLINDRICAL_SECTION_COUNT,
    .plan = plan_cylindrical,
    .automatic = automatic,
    .find = find_disks,
    .display = &fs_cylindrical_display,
    .tables = fs_disk_tables,
    .report = fs_cylindrical_report,
    .furnish = fs_cylindrical_furnish,
};
