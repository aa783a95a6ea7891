/* The end mill and the disk cutter, in the 3D view and in plots. The eye rides with the work. */
#include "model/families/hyperboloid/stages.h"
#include "model/translate.h"
#include "model/view/figure.h"
#include "model/view/gear.h"
#include "model/view/relief.h"
#include "model/view/shapes.h"
#include "model/view/sight.h"

enum {
    EDGE_POINTS = 24
};

bool fs_milling_moment(const FsMilling *milling, double time, FsMillingMoment *moment)
{
    *moment = (FsMillingMoment){milling->collider, 0, 0};
    if (milling->error)
        return milling->collides;
    /* It begins and ends in the middle of a pass, where a timeline at rest shows the tool at work.
     */
    const int count = FS_SIDES * milling->passes;
    const double place = fmod(time * count + 0.5, count);
    const int index = (int)place;
    moment->side = index % FS_SIDES;
    moment->pass = index / FS_SIDES;
    const GArray *path = milling->paths[moment->side][moment->pass];
    moment->pose = fs_path_pose(path, (place - index) * (path->len - 1));
    return true;
}

static FsPose tool_frame(const FsExhibit *exhibit, const FsToolPose *pose)
{
    return fs_pose_compose(exhibit->work, fs_pose_along(pose->tip, pose->axis));
}

/* The outline is as for fs_shape_lathe. */
static FsProp *add_turned(FsExhibit *exhibit, const char *name, const FsVec2 *outline, int count,
                          FsRole role, FsPose pose)
{
    const FsShapeKey key = {name, exhibit->result->findings, exhibit->view.member, 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (!shape) {
        FsMesh *mesh = fs_mesh_new();
        fs_shape_lathe(mesh, FS_IDENTITY, outline, count);
        shape = fs_exhibit_keep_mesh(exhibit, &key, mesh);
    }
    return fs_exhibit_add_solid(exhibit, role, shape, pose);
}

static void add_cone(FsExhibit *exhibit, const FsEndMill *mill, FsRange along, FsRole role,
                     FsPose pose)
{
    const FsVec2 outline[] = {{0, along.min},
                              {fs_end_mill_radius(mill, along.min), along.min},
                              {fs_end_mill_radius(mill, along.max), along.max},
                              {0, along.max}};
    if (along.max > along.min)
        add_turned(exhibit, along.min == 0 ? "flute" : "neck", outline, G_N_ELEMENTS(outline), role,
                   pose);
}

static void add_end_mill(FsExhibit *exhibit, const FsEndMill *mill, FsPose pose)
{
    const double r = mill->holder_radius;
    const double top = mill->length + 1.2 * r;
    const FsVec2 holder[] = {{0, mill->length},
                             {0.9 * r, mill->length},
                             {r, mill->length + 0.1 * r},
                             {r, top},
                             {0, top}};
    add_cone(exhibit, mill, (FsRange){0, mill->flute_length}, FS_ROLE_BLADE, pose);
    add_cone(exhibit, mill, (FsRange){mill->flute_length, mill->length}, FS_ROLE_TOOL_BODY, pose);
    add_turned(exhibit, "holder", holder, G_N_ELEMENTS(holder), FS_ROLE_MACHINE, pose)->clarity =
        exhibit->view.close_up ? 0.8 : 0;
}

static FsRelief stock_of(const FsResult *result, int member)
{
    const FsMilling *milling = fs_hyperboloid_milling(result, member);
    return (FsRelief){"Stock left", fs_hyperboloid_milled_tooth(result, member), milling->stock,
                      1.5 * milling->finished_stock + 0.001};
}

static void add_plain_gear(FsExhibit *exhibit, const FsTooth *tooth)
{
    fs_exhibit_add_sectors(exhibit, fs_exhibit_distant_sector(exhibit), 0, tooth->process.teeth);
}

static void add_paths(FsExhibit *exhibit, const FsMilling *milling)
{
    FsCurves *curves = fs_curves_new();
    for (int i = 0; i < FS_SIDES * milling->passes; i++) {
        const GArray *path = milling->paths[i % FS_SIDES][i / FS_SIDES];
        for (guint k = 0; k < path->len; k++)
            fs_curves_add(curves, g_array_index(path, FsToolPose, k).tip);
        fs_curves_break(curves);
    }
    fs_hyperboloid_add_line(exhibit, curves, FS_ROLE_CUSP, "Path of the tool's tip");
}

void fs_show_milling(FsExhibit *exhibit)
{
    const FsTooth *tooth = fs_exhibit_lay_level(exhibit);
    const FsMilling *milling = fs_hyperboloid_milling(exhibit->result, exhibit->view.member);
    if (milling->error) {
        add_plain_gear(exhibit, tooth);
    } else {
        const FsRelief relief = stock_of(exhibit->result, exhibit->view.member);
        fs_exhibit_add_relief(exhibit, &relief);
        add_paths(exhibit, milling);
    }
    FsMillingMoment moment;
    if (fs_milling_moment(milling, exhibit->view.time, &moment))
        add_end_mill(exhibit, &milling->mill, tool_frame(exhibit, &moment.pose));
    if (milling->collides) {
        fs_exhibit_add_marker(exhibit, FS_ROLE_UNDERCUT, milling->collision, exhibit->work, 14)
            ->through = 1;
        fs_exhibit_add_label(exhibit, FS_ROLE_UNDERCUT,
                             fs_pose_point(&exhibit->work, milling->collision), "Collision");
    }
    if (exhibit->view.close_up) {
        fs_exhibit_frame_space(exhibit, 0.05);
    } else {
        const double top = tooth->process.blank.root.throat + milling->mill.length +
                           1.2 * milling->mill.holder_radius;
        fs_exhibit_frame_turned(exhibit, exhibit->work, fs_exhibit_sector(exhibit)->mesh);
        fs_exhibit_frame_point(exhibit, fs_vec3(0, 0, top));
    }
    exhibit->framing.toward = fs_unit(fs_vec3(0, -1, exhibit->view.close_up ? 2.2 : 1));
}

/* The edge of one side at a sweep, in the tool's section. */
static void trace_edge(FsPlot *plot, FsCurves *into, const FsTooth *tooth, int side, double sweep,
                       const FsPose *to_section)
{
    const FsCut *cut = &tooth->process.cuts[side];
    const FsBlank *blank = &tooth->process.blank;
    const FsRange u = {
        fmax(fs_swept_crossing(cut, &blank->root, sweep), tooth->flanks[side].u.min),
        fmin(fs_swept_crossing(cut, &blank->tip, sweep), tooth->flanks[side].u.max + tooth->depth)};
    for (int i = 0; i <= EDGE_POINTS; i++) {
        const double share = side == 0 ? 1 - (double)i / EDGE_POINTS : (double)i / EDGE_POINTS;
        const FsVec3 point =
            fs_pose_point(to_section, fs_swept_jet(cut, fs_range_at(u, share), sweep).position);
        fs_plot_trace_in_sight(plot, into, (FsVec2){point.x, point.y});
    }
}

static void trace_cone(FsCurves *into, const FsEndMill *mill, FsRange along, FsVec3 tip,
                       FsVec3 axis)
{
    for (int i = 0; i < 4; i++) {
        const double s = i < 2 ? along.min : along.max;
        const double r = fs_end_mill_radius(mill, s) * (i == 0 || i == 3 ? -1 : 1);
        fs_plot_trace(into,
                      (FsVec2){tip.x + s * axis.x + r * axis.y, tip.y + s * axis.y - r * axis.x});
    }
    fs_plot_trace(
        into, (FsVec2){tip.x + along.min * axis.x - fs_end_mill_radius(mill, along.min) * axis.y,
                       tip.y + along.min * axis.y + fs_end_mill_radius(mill, along.min) * axis.x});
}

/* Seen along the path. */
void fs_plot_mill_section(FsPlot *plot, const FsPlots *subject)
{
    const int member = fs_swept_member(subject->result, &subject->view);
    const FsTooth *tooth = subject->result->members[member];
    const FsMilling *milling = fs_hyperboloid_milling(subject->result, member);
    FsMillingMoment moment;
    if (milling->error || !fs_milling_moment(milling, subject->view.time, &moment)) {
        plot->notice = g_strdup(milling->error->message);
        return;
    }
    const double sweep = moment.pose.sweep;
    const double u = fs_range_at(tooth->flanks[0].u, 0.5);
    const FsJet left = fs_swept_jet(&tooth->process.cuts[0], u, sweep);
    const FsJet right = fs_swept_jet(&tooth->process.cuts[1], u, sweep);
    const FsVec3 along = fs_unit((moment.side == 0 ? &left : &right)->velocity.sweep);
    const FsVec3 across = fs_unit(fs_cross(fs_add(left.tangent, right.tangent), along));
    const FsPose to_section = fs_pose_invert((FsPose){across, fs_cross(along, across), along,
                                                      fs_lerp(left.position, right.position, 0.5)});
    plot->equal_scale = true;
    plot->subtitle =
        g_strdup_printf(_("%s flank, pass %d of %d"), tooth->process.side_names[moment.side],
                        moment.pass + 1, milling->passes);
    plot->x = (FsPlotAxis){"Across the space", "mm", FS_EMPTY_RANGE, NULL, NULL};
    plot->y = (FsPlotAxis){"Height", "mm", {-0.6 * tooth->depth, 0.6 * tooth->depth}, NULL, NULL};
    const FsVec3 tip = fs_pose_point(&to_section, moment.pose.tip);
    const FsVec3 axis = fs_pose_vector(&to_section, moment.pose.axis);
    const FsRange flute = {0, milling->mill.flute_length};
    trace_cone(fs_plot_add_series(plot, NULL, FS_ROLE_TOOL_BODY, FS_STROKE_LINE), &milling->mill,
               (FsRange){0, milling->mill.length}, tip, axis);
    trace_cone(fs_plot_add_series(plot, "Flute", FS_ROLE_BLADE, FS_STROKE_REGION), &milling->mill,
               flute, tip, axis);
    trace_cone(fs_plot_add_series(plot, NULL, FS_ROLE_BLADE, FS_STROKE_LINE), &milling->mill, flute,
               tip, axis);
    FsCurves *space = fs_plot_add_series(plot, "Space", FS_ROLE_PROFILE, FS_STROKE_BOLD);
    for (int side = 0; side < FS_SIDES; side++)
        trace_edge(plot, space, tooth, side, sweep, &to_section);
    fs_plot_add_fact(plot, "Gouge", "%s µm", fs_figure_fixed(1000 * milling->gouge, 1).text);
    fs_plot_add_fact(plot, "Stock", "%s µm",
                     fs_figure_fixed(1000 * milling->finished_stock, 1).text);
    fs_plot_add_fact(plot, "Unreached", "%s mm", fs_figure_fixed(milling->unfinished, 2).text);
    fs_plot_add_fact(plot, "A axis", "%s° to %s°",
                     fs_figure_fixed(fs_degrees(milling->tilt.min), 0).text,
                     fs_figure_fixed(fs_degrees(milling->tilt.max), 0).text);
}

static void plot_stock(FsPlot *plot, const FsPlots *subject, int side)
{
    const int member = fs_swept_member(subject->result, &subject->view);
    const FsRelief relief = stock_of(subject->result, member);
    if (fs_hyperboloid_milling(subject->result, member)->error)
        plot->notice = g_strdup(_("The tool path is refused."));
    else
        fs_plot_relief(plot, &relief, side);
}

void fs_plot_left_stock(FsPlot *plot, const FsPlots *subject)
{
    plot_stock(plot, subject, 0);
}

void fs_plot_right_stock(FsPlot *plot, const FsPlots *subject)
{
    plot_stock(plot, subject, 1);
}

static FsToolPose disk_pose(const FsDiskPath *path, double time)
{
    const double place = time * (FS_DISK_STATIONS - 1);
    const int index = MIN((int)place, FS_DISK_STATIONS - 2);
    return fs_tool_pose_mix(&path->poses[index], &path->poses[index + 1], place - index);
}

void fs_show_roughing(FsExhibit *exhibit)
{
    const FsTooth *tooth = fs_exhibit_lay_level(exhibit);
    const FsDiskPath *path = fs_hyperboloid_disk_path(exhibit->result, exhibit->view.member);
    const FsToolPose pose = disk_pose(path, exhibit->view.time);
    const double r = path->radius;
    const double inner = r - path->height;
    const FsRange w = path->half_width;
    const FsVec2 rim[] = {{inner, -w.max}, {r, -w.min}, {r, w.min}, {inner, w.max}};
    const FsVec2 body[] = {{0, -2.5 * w.max},
                           {0.4 * inner, -2.5 * w.max},
                           {0.4 * inner, -w.max},
                           {inner, -w.max},
                           {inner, w.max},
                           {0.4 * inner, w.max},
                           {0.4 * inner, 2.5 * w.max},
                           {0, 2.5 * w.max}};
    add_plain_gear(exhibit, tooth);
    add_turned(exhibit, "disk's rim", rim, G_N_ELEMENTS(rim), FS_ROLE_BLADE,
               tool_frame(exhibit, &pose));
    if (inner > 0)
        add_turned(exhibit, "disk's body", body, G_N_ELEMENTS(body), FS_ROLE_TOOL_BODY,
                   tool_frame(exhibit, &pose));
    FsCurves *centres = fs_curves_new();
    for (int i = 0; i < FS_DISK_STATIONS; i++)
        fs_curves_add(centres, path->poses[i].tip);
    fs_hyperboloid_add_line(exhibit, centres, FS_ROLE_CUSP, "Path of the disk's centre");
    fs_exhibit_frame_turned(exhibit, exhibit->work, fs_exhibit_sector(exhibit)->mesh);
    fs_exhibit_frame_circle(exhibit, tool_frame(exhibit, &path->poses[FS_DISK_STATIONS / 2]), r, 0);
    exhibit->framing.toward = fs_unit(fs_vec3(0, -1, 0.45));
}

void fs_plot_roughing(FsPlot *plot, const FsPlots *subject)
{
    const FsResult *result = subject->result;
    const int member = fs_swept_member(result, &subject->view);
    const FsDiskPath *path = fs_hyperboloid_disk_path(result, member);
    const FsRoughing roughing = fs_roughing_of(result->design, result->members[member],
                                               fs_hyperboloid_member(result, member));
    plot->subtitle = g_strdup(_("the disk rises where it would cut the flanks"));
    plot->x = (FsPlotAxis){"Mate's turn", "°", FS_EMPTY_RANGE, NULL, NULL};
    plot->y = (FsPlotAxis){"Above the root", "mm", {0, roughing.depth}, NULL, NULL};
    FsCurves *lift = fs_plot_add_series(plot, "Disk's rim", FS_ROLE_BLADE, FS_STROKE_BOLD);
    for (int i = 0; i < FS_DISK_STATIONS; i++) {
        const FsVec2 at = {fs_degrees(path->poses[i].sweep), path->lifts[i]};
        fs_plot_trace_in_sight(plot, lift, at);
    }
    const double now = fs_degrees(disk_pose(path, subject->view.time).sweep);
    fs_plot_trace_segment(fs_plot_add_series(plot, NULL, FS_ROLE_SECTION, FS_STROKE_DASHED),
                          (FsVec2){now, 0}, (FsVec2){now, plot->y.range.max});
    fs_plot_add_fact(plot, "Equivalent", "%s teeth",
                     fs_figure_fixed(roughing.equivalent_teeth, 1).text);
    fs_plot_add_fact(plot, "Cutter", "No. %d", roughing.cutter);
    fs_plot_add_fact(plot, "Range", "%s", fs_cutter_range(roughing.cutter));
    fs_plot_add_fact(plot, "Length", "%s mm", fs_figure_fixed(roughing.cutting_length, 2).text);
    fs_plot_add_fact(plot, "Run-in", "%s mm", fs_figure_fixed(roughing.run_in, 2).text);
    fs_plot_add_fact(plot, "Time", "%s min", fs_figure_fixed(roughing.minutes, 2).text);
}

void fs_plot_tip_relief(FsPlot *plot, const FsPlots *subject)
{
    const FsResult *result = subject->result;
    const int member = fs_swept_member(result, &subject->view);
    const FsTipRelief relief = fs_tip_relief_of(result->design, result->members[member],
                                                fs_hyperboloid_member(result, member));
    plot->subtitle = g_strdup(_("advised; the flanks do not have it"));
    plot->x = (FsPlotAxis){"Off the flank", "µm", {0, 1000 * relief.error}, NULL, NULL};
    plot->y = (FsPlotAxis){"From the tip", "mm", {-1.25 * relief.height, 0}, NULL, NULL};
    FsCurves *arc = fs_plot_add_series(plot, "Relief", FS_ROLE_TIP_PATH, FS_STROKE_BOLD);
    fs_plot_trace(arc, (FsVec2){0, plot->y.range.min});
    for (int i = 0; i <= EDGE_POINTS; i++) {
        const double angle = 2 * atan2(relief.error, relief.height) * i / EDGE_POINTS;
        fs_plot_trace(arc, (FsVec2){1000 * relief.radius * (1 - cos(angle)),
                                    relief.radius * sin(angle) - relief.height});
    }
    fs_plot_add_fact(plot, "Bending", "%s µm", fs_figure_fixed(1000 * relief.bending, 1).text);
    fs_plot_add_fact(plot, "All errors", "%s µm", fs_figure_fixed(1000 * relief.error, 1).text);
    fs_plot_add_fact(plot, "Radius", "%s mm", fs_figure_fixed(relief.radius, 3).text);
}
