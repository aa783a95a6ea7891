/* Continuous indexing. The head and the generating gear turn as if a circle on the one rolled on a
 * circle on the other, so on that gear a point of a blade draws an extended epicycloid. */
#include "model/families/bevel/hobbing/views.h"
#include "model/translate.h"
#include "model/view/figure.h"
#include "model/view/gear.h"
#include "model/view/shapes.h"
#include "model/view/sight.h"

enum {
    GROUPS_SHOWN = 5, /* pass in one run of the timeline; odd, so that one cuts at its middle */
    PATH_STEPS = 160,
    MOST_TICKS = 400,
};

#define PATH_TURN fs_radians(250) /* of the head, either way from the middle of the face */
#define TICK_SHARE 0.16           /* of the rolling circle's radius */

static int groups_of(const FsResult *result, const FsView *view)
{
    return fs_design_integer(result->design,
                             result->members[view->member]->process.sections[view->side],
                             "blade_groups");
}

bool fs_hobbing_is_used(const FsResult *result)
{
    for (int i = 0; i < result->member_count * FS_SIDES; i++)
        if (groups_of(result, &(FsView){.member = i / FS_SIDES, .side = i % FS_SIDES}) > 0)
            return true;
    return false;
}

static const FsPoint *middle_of(const FsTooth *tooth, int side)
{
    return fs_tooth_point(tooth, side, (tooth->flanks[side].border_row + tooth->size.rows) / 2,
                          tooth->size.cols / 2);
}

/* How many groups have gone by since the first stood in the middle of the face. */
static double groups_gone(const FsView *view)
{
    return view->time * GROUPS_SHOWN - 0.5;
}

static int group_in_cut(const FsView *view)
{
    return MIN((int)(view->time * GROUPS_SHOWN), GROUPS_SHOWN - 1);
}

FsPosture fs_hobbing_posture(const FsResult *result, const FsView *view)
{
    const FsTooth *tooth = result->members[view->member];
    const FsParams at = middle_of(tooth, view->side)->at;
    const int groups = groups_of(result, view);
    return (FsPosture){
        &tooth->process.cuts[view->side],
        {at.sweep + (groups > 0 ? 2 * G_PI * groups_gone(view) / groups : 0), at.roll},
        FS_ORIGIN};
}

void fs_hobbing_read_clock(const FsResult *result, const FsView *view, FsClock *clock)
{
    if (view->stage != FS_BEVEL_STAGE_INDEXING)
        return;
    const int groups = groups_of(result, view);
    clock->runs = groups > 0;
    if (clock->runs)
        g_snprintf(clock->text, sizeof clock->text, _("Group %d"), group_in_cut(view) % groups + 1);
    else
        g_strlcpy(clock->text, "Milled", sizeof clock->text);
}

/* In the cradle's frame, at the height of the blade's point that cuts the middle of the flank. */
typedef struct {
    const FsCut *cut;
    int groups;
    double gear_teeth; /* of the generating gear; in general no whole number */
    double hand;
    FsParams middle;
    double sweep;  /* of the blade that is nearest the cut */
    double turned; /* the head, since the first group stood in the middle of the face */
    FsVec3 centre; /* of the head */
    double radius; /* of the rolling circle */
} Rolling;

static FsVec3 blade_point(const Rolling *rolling, double sweep)
{
    const FsPose pose = fs_chain_pose(&rolling->cut->chain, FS_BEVEL_FRAME_BLADE,
                                      FS_BEVEL_FRAME_CRADLE, (FsMotion){sweep, 0});
    return fs_pose_point(&pose, fs_edge_point(&rolling->cut->edge, rolling->middle.u).position);
}

/* Without a roll there is no generating gear, and the work's own crown gear stands in. */
static bool rolling_of(const FsResult *result, const FsView *view, double sweep, Rolling *rolling)
{
    const FsTooth *tooth = result->members[view->member];
    const FsBevelMember member = fs_bevel_member(result->design, tooth->process.name);
    const FsBevelCut *cut = &member.cuts[view->side];
    if (cut->blade_groups == 0)
        return false;
    const double ratio =
        cut->ratio_of_roll != 0 ? fabs(cut->ratio_of_roll) : 1 / sin(member.blank.pitch_angle);
    *rolling = (Rolling){.cut = &tooth->process.cuts[view->side],
                         .groups = cut->blade_groups,
                         .gear_teeth = ratio * member.blank.teeth,
                         .hand = member.blank.hand == FS_HAND_LEFT ? -1 : 1,
                         .middle = middle_of(tooth, view->side)->at};
    rolling->turned = sweep - rolling->middle.sweep;
    const int group = view->stage == FS_BEVEL_STAGE_INDEXING ? group_in_cut(view) : 0;
    rolling->sweep = sweep - 2 * G_PI * group / rolling->groups;
    rolling->centre =
        fs_vec3(cut->radial_distance, 0, blade_point(rolling, rolling->middle.sweep).z);
    rolling->radius =
        cut->radial_distance * rolling->groups / (rolling->gear_teeth + rolling->groups);
    return true;
}

/* The generating gear's turn for a turn of the head. */
static double gear_turn(const Rolling *rolling, double turn)
{
    return -rolling->hand * turn * rolling->groups / rolling->gear_teeth;
}

/* Each tick stands for a blade group, or for a tooth of the generating gear. */
static void trace_circle(FsCurves *curves, FsVec3 centre, FsVec3 arm, double pitch, int ticks,
                         double tick)
{
    fs_shape_arc(curves, centre, FS_Z_AXIS, fs_add(centre, arm), 2 * G_PI);
    for (int i = -ticks / 2; i < ticks - ticks / 2; i++) {
        const FsVec3 rim = fs_turn_z(arm, i * pitch);
        fs_shape_line(curves, fs_add(centre, rim),
                      fs_add_scaled(fs_add(centre, rim), fs_unit(rim), -tick));
    }
}

static FsCurves *trace_circles(const Rolling *rolling)
{
    const double tick = TICK_SHARE * rolling->radius;
    FsCurves *curves = fs_curves_new();
    trace_circle(curves, rolling->centre,
                 fs_turn_z(fs_vec3(-rolling->radius, 0, 0), rolling->hand * rolling->turned),
                 2 * G_PI / rolling->groups, rolling->groups, tick);
    trace_circle(curves, fs_vec3(0, 0, rolling->centre.z),
                 fs_turn_z(fs_vec3(rolling->centre.x - rolling->radius, 0, 0),
                           gear_turn(rolling, rolling->turned)),
                 2 * G_PI / rolling->gear_teeth, (int)fmin(rolling->gear_teeth, MOST_TICKS), tick);
    fs_shape_line(curves, rolling->centre, blade_point(rolling, rolling->sweep));
    return curves;
}

/* The path on the generating gear, as that stands now, of the blade that is nearest the cut. */
static FsCurves *trace_path(const Rolling *rolling)
{
    FsCurves *curves = fs_curves_new();
    for (int i = -PATH_STEPS; i <= PATH_STEPS; i++) {
        const double sweep = rolling->middle.sweep + PATH_TURN * i / PATH_STEPS;
        fs_curves_add(curves, fs_turn_z(blade_point(rolling, sweep),
                                        gear_turn(rolling, rolling->sweep - sweep)));
    }
    return curves;
}

static void add_figure(FsExhibit *exhibit, FsRole role, FsCurves *curves, FsPose pose, double width)
{
    fs_exhibit_add_keyed(exhibit, role, curves, pose, width, NULL)->through = 0.35;
}

void fs_hobbing_add_circles(FsExhibit *exhibit)
{
    FsBevelMember member;
    const FsBevelMachine machine = fs_bevel_machine_of(exhibit, &member);
    Rolling rolling;
    if (!rolling_of(exhibit->result, &exhibit->view, machine.posture.motion.sweep, &rolling))
        return;
    const FsPose cradle = fs_bevel_frame(&machine, FS_BEVEL_FRAME_CRADLE);
    add_figure(exhibit, FS_ROLE_ROLLING_CIRCLE, trace_circles(&rolling), cradle, 2);
    add_figure(exhibit, FS_ROLE_EPICYCLOID, trace_path(&rolling), cradle, 2.8);
    fs_exhibit_add_marker(exhibit, FS_ROLE_EPICYCLOID, blade_point(&rolling, rolling.sweep), cradle,
                          9)
        ->through = 0.6;
}

/* The toe and the heel, as circles of the generating gear. */
static FsCurves *trace_face(const Rolling *rolling, const FsTooth *tooth, int side)
{
    FsCurves *curves = fs_curves_new();
    for (int end = 0; end < 2; end++) {
        const FsPoint *point =
            middle_of(tooth, side) + (end * (tooth->size.cols - 1) - tooth->size.cols / 2);
        fs_shape_arc(curves, FS_ORIGIN, FS_Z_AXIS, blade_point(rolling, point->at.sweep), 2 * G_PI);
    }
    return curves;
}

void fs_hobbing_plot_circles(FsPlot *plot, const FsPlots *subject)
{
    const FsView *view = &subject->view;
    Rolling rolling;
    if (!rolling_of(subject->result, view, fs_hobbing_posture(subject->result, view).motion.sweep,
                    &rolling)) {
        plot->notice = g_strdup(_("This flank is milled, one space at a time."));
        return;
    }
    plot->equal_scale = true;
    plot->x.label = "Toward the head";
    plot->y.label = "Across";
    plot->x.unit = plot->y.unit = "mm";
    plot->subtitle = g_strdup_printf(_("%d groups on %s teeth; radii %s and %s mm"), rolling.groups,
                                     fs_figure_fixed(rolling.gear_teeth, 2).text,
                                     fs_figure_fixed(rolling.radius, 2).text,
                                     fs_figure_fixed(rolling.centre.x - rolling.radius, 2).text);
    const FsPose behind = {FS_X_AXIS, {0, -1, 0}, {0, 0, -1}, FS_ORIGIN}; /* the cradle */
    FsCurves *blades = fs_curves_new();
    for (int i = 0; i < rolling.groups; i++)
        fs_curves_add(blades, blade_point(&rolling, rolling.sweep + 2 * G_PI * i / rolling.groups));
    fs_plot_add_seen(
        plot, &behind,
        (FsSeries){"Toe and heel", FS_ROLE_PITCH, FS_STROKE_DASHED,
                   trace_face(&rolling, subject->result->members[view->member], view->side)},
        false);
    fs_plot_add_seen(plot, &behind,
                     (FsSeries){"Rolling circles", FS_ROLE_ROLLING_CIRCLE, FS_STROKE_LINE,
                                trace_circles(&rolling)},
                     true);
    fs_plot_add_seen(
        plot, &behind,
        (FsSeries){"Epicycloid", FS_ROLE_EPICYCLOID, FS_STROKE_BOLD, trace_path(&rolling)}, false);
    fs_plot_add_seen(plot, &behind, (FsSeries){"Blades", FS_ROLE_BLADE, FS_STROKE_DOT, blades},
                     true);
}

/* Each group follows the one before into the next tooth space, and both bear its number. */
static void add_numbers(const FsBevelMachine *machine, const Rolling *rolling)
{
    const FsTooth *tooth = machine->tooth;
    const int side = machine->exhibit->view.side;
    const FsPose cradle = fs_bevel_frame(machine, FS_BEVEL_FRAME_CRADLE);
    const FsVec3 heel =
        fs_tooth_point(tooth, side, tooth->size.rows - 1, tooth->size.cols - 1)->position;
    for (int i = 0; i < MIN(GROUPS_SHOWN, tooth->process.teeth); i++) {
        g_autofree char *group = g_strdup_printf("%d", i + 1);
        g_autofree char *space = g_strdup_printf("Space %d", i + 1);
        FsVec3 blade =
            blade_point(rolling, machine->posture.motion.sweep - 2 * G_PI * i / rolling->groups);
        blade.z -= 1.6 * machine->blade_height;
        if (i < rolling->groups)
            fs_exhibit_add_label(machine->exhibit, FS_ROLE_INK, fs_pose_point(&cradle, blade),
                                 group);
        const FsVec3 mouth =
            fs_turn_z(fs_scale(heel, 1.06), machine->hand * 2 * G_PI * i / tooth->process.teeth);
        if (i == group_in_cut(&machine->exhibit->view))
            fs_exhibit_add_label(machine->exhibit, FS_ROLE_INK,
                                 fs_pose_point(&machine->exhibit->work, mouth), space);
    }
}

static void frame_indexing(const FsBevelMachine *machine, const Rolling *rolling,
                           const FsMesh *sector)
{
    FsExhibit *exhibit = machine->exhibit;
    const FsPose cradle = fs_bevel_frame(machine, FS_BEVEL_FRAME_CRADLE);
    fs_exhibit_frame_turned(exhibit, exhibit->work, sector);
    if (rolling && !exhibit->view.close_up) {
        fs_exhibit_frame_circle(exhibit, cradle, rolling->centre.x - rolling->radius, 0);
        fs_exhibit_frame_circle(exhibit, fs_bevel_frame(machine, FS_BEVEL_FRAME_SPINDLE),
                                fs_bevel_blade_radii(machine).max, 0);
    }
    const FsPose floor = fs_bevel_frame(machine, FS_BEVEL_FRAME_MACHINE);
    const double side = machine->hand * copysign(1, sin(machine->cut->cradle_angle));
    exhibit->framing.toward = fs_pose_vector(&floor, fs_unit(fs_vec3(0.3, -0.6 * side, -1)));
}

void fs_hobbing_show_indexing(FsExhibit *exhibit)
{
    FsBevelMember member;
    const FsBevelMachine machine = fs_bevel_machine_of(exhibit, &member);
    exhibit->work = fs_posture_work(&machine.posture);
    exhibit->scale = fs_colour_scale_for_tooth(machine.tooth, exhibit->view.colouring);
    FsShape *sector = fs_exhibit_distant_sector(exhibit);
    fs_exhibit_add_sectors(exhibit, fs_exhibit_paint(exhibit, sector), 0,
                           machine.tooth->process.teeth);
    fs_bevel_add_head(&machine);

    Rolling rolling;
    const bool hobbed =
        rolling_of(exhibit->result, &exhibit->view, machine.posture.motion.sweep, &rolling);
    frame_indexing(&machine, hobbed ? &rolling : NULL, sector->mesh);
    if (hobbed)
        add_numbers(&machine, &rolling);
}
