/* The lecture on undercut: on the toe face in 3D, and in the section plot. */
#include "model/families/cylindrical/display.h"

#include "model/view/plots/makers.h"
#include "model/view/shapes.h"

#define LAYER_ACTION FS_LAYER_OWN
#define LAYER_INVOLUTE (FS_LAYER_OWN + 1)
#define LAYER_POSITIONS (FS_LAYER_OWN + 2)
#define LAYER_TROCHOID (FS_LAYER_OWN + 3)
#define ONE_MEMBER (FS_ON_STAGE(FS_STAGE_TOOTH) | FS_ON_STAGE(FS_STAGE_MACHINE))
#define SECTION_ROWS 9

static bool is_generated(const FsResult *result)
{
    return !fs_disk_cuts_teeth(result->design, "disk");
}

static FsConstruction construct(const FsResult *result, const FsView *view, double share)
{
    const FsInvoluteGear gear = fs_involute_gear_in(result, view);
    return (FsConstruction){gear, view->side == 0 ? 1 : -1, fs_view_roll(view, result),
                            (share - 0.5) * gear.cylinder.face_width};
}

static void add_curves(FsExhibit *exhibit, FsRole role, FsCurves *curves, const char *name,
                       double width)
{
    fs_exhibit_add_keyed(exhibit, role, curves, exhibit->work, width, name)->keyed = name != NULL;
}

static void add_action(FsExhibit *exhibit)
{
    const FsConstruction toe = construct(exhibit->result, &exhibit->view, 0);
    const FsVec3 pitch_point = fs_construction_pitch_point(&toe);
    add_curves(exhibit, FS_ROLE_SECTION, fs_construction_circle(&toe, fs_radius(pitch_point)), NULL,
               1.3);
    add_curves(exhibit, FS_ROLE_BASE_CIRCLE, fs_construction_circle(&toe, toe.gear.base_radius),
               "Base circle", 1.8);
    add_curves(exhibit, FS_ROLE_ACTION, fs_construction_line_of_action(&toe), "Line of action",
               2.2);
    fs_exhibit_add_marker(exhibit, FS_ROLE_BASE_CIRCLE, fs_construction_base_point(&toe),
                          exhibit->work, 7);
    fs_exhibit_add_marker(exhibit, FS_ROLE_ACTION, pitch_point, exhibit->work, 7);
}

static void add_involute(FsExhibit *exhibit)
{
    const FsConstruction toe = construct(exhibit->result, &exhibit->view, 0);
    add_curves(exhibit, FS_ROLE_CUSP, fs_construction_involute(&toe, 1), NULL, 2);
    add_curves(exhibit, FS_ROLE_FICTITIOUS, fs_construction_involute(&toe, -1), "Second branch",
               4.5);
}

static void add_generation(FsExhibit *exhibit, bool positions)
{
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const FsShapeKey key = {positions ? "tool's positions" : "trochoid", tooth, exhibit->view.side,
                            0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape) {
        g_autoptr(FsSection) section =
            fs_section_new(tooth, FS_SECTION_PLANE, 0, SECTION_ROWS, NULL);
        if (!section)
            return;
        const FsSectionSide *side = &section->sides[key.index];
        shape = fs_exhibit_keep(
            exhibit, &key,
            (FsShape){.curves = fs_curves_ref(positions ? side->blades : side->tip_path)});
    }
    FsProp *prop = fs_exhibit_add_curves(exhibit, positions ? FS_ROLE_BLADE : FS_ROLE_TIP_PATH,
                                         shape, exhibit->work, positions ? 1.1 : 2.2);
    prop->keyed = true;
    prop->text = positions ? "Positions of the tool" : "Trochoid of the tip";
}

static void add_positions(FsExhibit *exhibit)
{
    add_generation(exhibit, true);
}

static void add_trochoid(FsExhibit *exhibit)
{
    add_generation(exhibit, false);
}

static FsCurves *tool_tooth(const FsConstruction *construction, const FsTooth *tooth)
{
    g_autoptr(GArray) outline =
        fs_generator_outline(&construction->gear, &tooth->process.cuts[0].edge);
    const FsPose pose = fs_pose_compose(
        fs_pose_turn_z(-construction->roll),
        fs_generator_pose(&construction->gear, 0, construction->roll, construction->z));
    FsCurves *curves = fs_curves_new();
    for (guint i = 0; i < outline->len; i++)
        fs_curves_add(curves, fs_pose_point(&pose, g_array_index(outline, FsVertex, i).position));
    return curves;
}

static void plot_section(FsPlot *plot, const FsPlots *subject)
{
    fs_plot_section(plot, subject);
    if (plot->notice)
        return;
    const FsView *view = &subject->view;
    const FsTooth *tooth = subject->result->members[view->member];
    const FsConstruction section = construct(subject->result, view, view->section);
    const FsBlank *blank = &tooth->process.blank;
    const double twist = section.gear.cylinder.twist;
    fs_cylinder_plot(plot, blank, twist,
                     (FsSeries){NULL, FS_ROLE_BLADE, FS_STROKE_LINE, tool_tooth(&section, tooth)});
    if (view->layers[LAYER_INVOLUTE]) {
        fs_cylinder_plot(plot, blank, twist,
                         (FsSeries){NULL, FS_ROLE_CUSP, FS_STROKE_DASHED,
                                    fs_construction_involute(&section, 1)});
        fs_cylinder_plot(plot, blank, twist,
                         (FsSeries){"Second branch", FS_ROLE_FICTITIOUS, FS_STROKE_DASHED,
                                    fs_construction_involute(&section, -1)});
    }
    if (view->layers[LAYER_ACTION]) {
        FsCurves *contact = fs_curves_new();
        fs_curves_add(contact, fs_construction_contact(&section));
        fs_cylinder_plot(plot, blank, twist,
                         (FsSeries){"Base circle", FS_ROLE_BASE_CIRCLE, FS_STROKE_LINE,
                                    fs_construction_circle(&section, section.gear.base_radius)});
        fs_cylinder_plot(plot, blank, twist,
                         (FsSeries){"Line of action", FS_ROLE_ACTION, FS_STROKE_LINE,
                                    fs_construction_line_of_action(&section)});
        fs_cylinder_plot(plot, blank, twist,
                         (FsSeries){NULL, FS_ROLE_CHARACTERISTIC, FS_STROKE_DOT, contact});
    }
}

/* On the toe face, where the tool's tooth stands now. */
static void draft_tool(FsDrafter *drafter, const FsConstruction *toe, const char *key)
{
    const FsInvoluteGear *gear = &toe->gear;
    const FsPose head = fs_pose_compose(drafter->exhibit->work, fs_pose_turn_z(-toe->roll));
    const FsPose tool = fs_pose_compose(head, fs_generator_pose(gear, 0, toe->roll, toe->z));
    const FsVec3 tip =
        fs_add_scaled(tool.origin, tool.x, gear->cylinder.root - gear->tool.distance);
    const FsVec3 pitch = fs_pose_point(&head, fs_vec3(gear->cylinder.pitch, 0, toe->z));
    const FsVec3 aside = fs_scale(head.z, -2 * drafter->grain);
    if (g_str_equal(key, "addendum"))
        fs_draft_length(drafter, tip, fs_add_scaled(tip, tool.x, gear->tool.addendum), aside);
    else if (g_str_equal(key, "profile_shift"))
        fs_draft_length(drafter, pitch,
                        fs_add_scaled(pitch, head.x, gear->profile_shift * gear->module), aside);
    else if (g_str_equal(key, "pressure_angle"))
        fs_draft_angle(drafter, pitch, head.z,
                       fs_add_scaled(pitch, head.y, 3 * toe->turn * gear->module),
                       toe->turn * gear->transverse_angle);
    else if (g_str_equal(key, "edge_radius"))
        fs_draft_note(drafter, tip);
}

void fs_cylindrical_furnish(const FsResult *result, const FsView *view, FsExhibit *exhibit)
{
    const char *const sections[] = {fs_exhibit_tooth(exhibit)->process.name, "tool"};
    for (size_t i = 0; i < G_N_ELEMENTS(sections) && view->stage != FS_STAGE_PAIR; i++) {
        const char *key = fs_cylinder_pointed(view, sections[i]);
        g_autofree char *text = key ? fs_dimension_text(result->design, sections[i], key) : NULL;
        if (!text)
            continue;
        const FsConstruction toe = construct(result, view, 0);
        FsDrafter drafter = {exhibit, text, fs_exhibit_grain(exhibit)};
        if (i == 0)
            fs_cylinder_draft(&drafter, key, toe.gear.cylinder.twist);
        if (is_generated(result) && view->stage != FS_STAGE_DISK &&
            (i == 0 || !g_str_equal(key, "profile_shift")))
            draft_tool(&drafter, &toe, key);
    }
}

static unsigned hidden_stages(const FsResult *result)
{
    return is_generated(result) ? 0 : FS_ON_STAGE(FS_STAGE_MACHINE);
}

static const FsOwnStage stages[] = {
    {.stage = FS_STAGE_MACHINE,
     .offered = is_generated,
     .show = fs_cylindrical_show_machine,
     .toothed = true,
     .close_up = true,
     .coloured = true},
    FS_DISK_STAGE,
    {0},
};

static const FsOwnLayer layers[] = {
    {LAYER_ACTION,
     {"action", "Line of action",
      "With the base circle that it touches, and the circle on which the tool rolls."},
     FS_ROLE_ACTION,
     ONE_MEMBER,
     true,
     is_generated,
     add_action},
    {LAYER_INVOLUTE,
     {"involute", "Involute's two branches",
      "They meet in a cusp on the base circle; an edge that cuts the second one undercuts the "
      "first."},
     FS_ROLE_FICTITIOUS,
     ONE_MEMBER,
     true,
     is_generated,
     add_involute},
    {LAYER_POSITIONS,
     {"positions", "Positions of the tool",
      "The edge at even steps of the roll, whose envelope is the tooth."},
     FS_ROLE_BLADE,
     ONE_MEMBER,
     false,
     is_generated,
     add_positions},
    {LAYER_TROCHOID,
     {"trochoid", "Trochoid of the tip",
      "The path of the point where the tool's rounding meets its edge."},
     FS_ROLE_TIP_PATH,
     ONE_MEMBER,
     true,
     is_generated,
     add_trochoid},
    {0},
};

static const FsPlotMaker plots[] = {
    {"section", "Section", ONE_MEMBER,
     FS_USES_FLANK | FS_USES_TIME | FS_USES_SECTION | FS_USES_LOOK, plot_section, is_generated},
    FS_DISK_PLOTS,
    {0},
};

const FsDisplay fs_cylindrical_display = {.stages = stages,
                                          .layers = layers,
                                          .plots = plots,
                                          .hidden_stages = hidden_stages,
                                          .clock = fs_disk_clock,
                                          .colouring = FS_COLOURING_MEAN};
