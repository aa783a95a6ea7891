/* The stages and layers of a hyperboloid gear, and the sections that show its changing teeth. */
#include "model/families/hyperboloid/stages.h"
#include "model/translate.h"
#include "model/view/axodes.h"
#include "model/view/figure.h"
#include "model/view/gear.h"
#include "model/view/shapes.h"
#include "model/view/sight.h"

enum {
    STAGE_MILLING = FS_STAGE_OWN,
    STAGE_ROUGHING,
    SECTIONS = 9,
    EDGE_POINTS = 16
};

int fs_swept_member(const FsResult *result, const FsView *view)
{
    return result->members[view->member]->process.cuts[0].rolls ? FS_GEAR : view->member;
}

const FsTooth *fs_exhibit_lay_level(FsExhibit *exhibit)
{
    exhibit->view.member = fs_swept_member(exhibit->result, &exhibit->view);
    exhibit->work = (FsPose){FS_Z_AXIS, {0, -1, 0}, FS_X_AXIS, FS_ORIGIN};
    return fs_exhibit_tooth(exhibit);
}

void fs_hyperboloid_add_line(FsExhibit *exhibit, FsCurves *curves, FsRole role, const char *name)
{
    fs_exhibit_add_keyed(exhibit, role, curves, exhibit->work, 2, name)->through = 0.2;
}

/* Of the tooth counter-clockwise of the space: up the left side, and down the next right one. */
static FsVec3 outline_point(const FsTooth *tooth, int col, int index)
{
    const int rows = tooth->size.rows;
    if (index < rows)
        return fs_tooth_point(tooth, 0, index, col)->position;
    return fs_turn_z(fs_tooth_point(tooth, 1, 2 * rows - 1 - index, col)->position,
                     2 * G_PI / tooth->process.teeth);
}

static void add_sections(FsExhibit *exhibit)
{
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    FsCurves *curves = fs_curves_new();
    for (int k = 0; k < SECTIONS; k++) {
        for (int i = 0; i < 2 * tooth->size.rows; i++)
            fs_curves_add(curves,
                          outline_point(tooth, k * (tooth->size.cols - 1) / (SECTIONS - 1), i));
        fs_curves_break(curves);
    }
    fs_hyperboloid_add_line(exhibit, curves, FS_ROLE_PROFILE, "Sections of one tooth");
}

static double sweep_at(const FsResult *result, const FsView *view)
{
    return fs_range_at(fs_swept_sweeps(result->members[fs_swept_member(result, view)]), view->time);
}

/* The two edges, and the arm that ties them to the mate's axis. */
static void add_edges(FsExhibit *exhibit, const FsTooth *tooth, double sweep, FsVec3 hub)
{
    FsCurves *edges = fs_curves_new();
    FsCurves *arm = fs_curves_new();
    const FsPose to_work = fs_pose_invert(exhibit->work);
    for (int side = 0; side < FS_SIDES; side++) {
        const FsCut *cut = &tooth->process.cuts[side];
        const FsRange u = {tooth->flanks[side].u.min, fs_edge_range(&cut->edge).max};
        for (int i = 0; i <= EDGE_POINTS; i++)
            fs_curves_add(
                edges, fs_swept_jet(cut, fs_range_at(u, (double)i / EDGE_POINTS), sweep).position);
        fs_curves_break(edges);
        fs_shape_line(arm, fs_swept_jet(cut, u.max, sweep).position, fs_pose_point(&to_work, hub));
    }
    fs_exhibit_add_keyed(exhibit, FS_ROLE_BLADE, edges, exhibit->work, 5, "Generating edges")
        ->through = 0.7;
    fs_hyperboloid_add_line(exhibit, arm, FS_ROLE_TIP_PATH, "Fixed to the mate");
}

static void add_axis(FsExhibit *exhibit, FsPose seat, double half)
{
    FsCurves *line = fs_curves_new();
    fs_shape_centre_line(line, fs_vec3(0, 0, -half), fs_vec3(0, 0, half), half / 6);
    fs_exhibit_add_curves(exhibit, FS_ROLE_AXIS,
                          fs_exhibit_keep(exhibit, NULL, (FsShape){.curves = line}), seat, 1.2)
        ->through = 0.3;
}

/* The housing stands still, and both members turn. */
static void show_sweep(FsExhibit *exhibit)
{
    const FsTooth *tooth = fs_exhibit_lay_level(exhibit);
    const FsHyperboloid drive = fs_hyperboloid_of(exhibit->result->design);
    const FsMate member = fs_hyperboloid_member(exhibit->result, exhibit->view.member);
    const FsChain *chain = &tooth->process.cuts[0].chain;
    const double sweep = sweep_at(exhibit->result, &exhibit->view);
    const FsPose housing = exhibit->work;
    FsPose seats[FS_PAIR];
    seats[member] = housing;
    seats[fs_mate(member)] = fs_pose_compose(housing, fs_hyperboloid_seat(&drive));
    exhibit->work = fs_pose_compose(
        housing, fs_chain_pose(chain, chain->count, chain->machine_frame, (FsMotion){sweep, 0}));

    FsShape *sector = fs_exhibit_distant_sector(exhibit);
    exhibit->scale = fs_colour_scale_for_tooth(tooth, exhibit->view.colouring);
    fs_exhibit_add_sectors(exhibit, fs_exhibit_paint(exhibit, fs_exhibit_sector(exhibit)), 0, 1);
    fs_exhibit_add_sectors(exhibit, sector, 1, tooth->process.teeth - 1);
    fs_exhibit_frame_turned(exhibit, housing, sector->mesh);
    const FsPose *mate = &seats[fs_mate(member)];
    const double half = 0.8 * tooth->process.blank.face.max;
    const double radius = drive.center_distance - drive.wheels[member].radius;
    for (int end = -1; end <= 1; end += 2)
        fs_exhibit_frame_circle(exhibit, *mate, fmin(hypot(radius, 1.5 * half), 4 * half),
                                end * half);
    add_edges(exhibit, tooth, sweep, mate->origin);
    for (int i = 0; i < FS_PAIR; i++)
        add_axis(exhibit, seats[i], 2.5 * half);
    if (exhibit->view.layers[FS_LAYER_OWN + 1]) {
        FsTwist twist = {FS_ORIGIN, FS_ORIGIN};
        for (FsMate i = FS_PINION; i <= FS_GEAR; i++)
            twist =
                fs_twist_add_turn(twist, seats[i].origin, seats[i].z, 1.0 / drive.wheels[i].teeth);
        fs_exhibit_add_wheel_axodes(exhibit, seats, twist,
                                    fs_vec3(0, 0, drive.wheels[member].radius), tooth);
    }
    exhibit->framing.toward = fs_unit(fs_vec3(0.35 * drive.hand, -1, 0.3));
}

/* From the throat to the heel, each about the middle of its own tip, and from its own pitch circle.
 */
static void plot_sections(FsPlot *plot, const FsPlots *subject)
{
    static const struct {
        const char *label;
        FsRole role;
        double share;
    } places[] = {{"Throat", FS_ROLE_PROFILE, 0.5},
                  {"Half-way", FS_ROLE_TIP_PATH, 0.75},
                  {"Heel", FS_ROLE_UNDERCUT, 1}};
    const FsTooth *tooth = subject->result->members[subject->view.member];
    const FsBlank *blank = &tooth->process.blank;
    const int rows = tooth->size.rows;
    plot->equal_scale = true;
    plot->subtitle = g_strdup_printf(_("%s, square to the axis"), tooth->process.name);
    plot->x = (FsPlotAxis){"Across the tooth", "mm", FS_EMPTY_RANGE, NULL, NULL};
    plot->y = (FsPlotAxis){"Height", "mm", FS_EMPTY_RANGE, NULL, NULL};
    for (gsize k = 0; k < G_N_ELEMENTS(places); k++) {
        const int col = (int)(places[k].share * (tooth->size.cols - 1));
        const FsVec3 middle =
            fs_add(outline_point(tooth, col, rows - 1), outline_point(tooth, col, rows));
        FsCurves *curve = fs_plot_add_series(plot, places[k].label, places[k].role, FS_STROKE_BOLD);
        for (int i = 0; i < 2 * rows; i++) {
            const FsVec3 point =
                fs_turn_z(outline_point(tooth, col, i), -atan2(middle.y, middle.x));
            const FsVec2 at = {point.y, point.x - fs_contour_height(&blank->pitch, point.z)};
            fs_plot_trace_in_sight(plot, curve, at);
        }
    }
}

/* The last row of a side that is not above the pitch surface. */
static int pitch_row(const FsTooth *tooth, int side, int col)
{
    const double pitch = fs_contour_height(&tooth->process.blank.pitch, tooth->stations[col].face);
    int row = tooth->size.rows - 2;
    while (row > 0 && fs_radius(fs_tooth_point(tooth, side, row, col)->position) > pitch)
        row--;
    return row;
}

/* Between that row and the next. */
static FsPoint pitch_point(const FsTooth *tooth, int side, int col)
{
    FsPoint point = *fs_tooth_point(tooth, side, pitch_row(tooth, side, col), col);
    const FsPoint *above = fs_tooth_point(tooth, side, pitch_row(tooth, side, col) + 1, col);
    const double share =
        fs_range_share((FsRange){fs_radius(point.position), fs_radius(above->position)},
                       fs_contour_height(&tooth->process.blank.pitch, point.position.z));
    point.position = fs_lerp(point.position, above->position, CLAMP(share, 0, 1));
    point.k1 = fs_mix(point.k1, above->k1, CLAMP(share, 0, 1));
    point.k2 = fs_mix(point.k2, above->k2, CLAMP(share, 0, 1));
    return point;
}

static void plot_thickness(FsPlot *plot, const FsPlots *subject)
{
    const FsTooth *tooth = subject->result->members[subject->view.member];
    plot->x = FS_FACE_AXIS;
    plot->y = (FsPlotAxis){"Thickness", "mm", {0, 0}, NULL, NULL};
    FsCurves *arc = fs_plot_add_series(plot, "Pitch arc", FS_ROLE_PROFILE, FS_STROKE_BOLD);
    FsCurves *normal = fs_plot_add_series(plot, "Normal", FS_ROLE_TIP_PATH, FS_STROKE_BOLD);
    FsCurves *land = fs_plot_add_series(plot, "Top land", FS_ROLE_UNDERCUT, FS_STROKE_BOLD);
    for (int col = 0; col < tooth->size.cols; col++) {
        const FsVec3 a = pitch_point(tooth, 1, col).position;
        const FsVec3 b = pitch_point(tooth, 0, col).position;
        const double thickness =
            fs_radius(a) * (2 * G_PI / tooth->process.teeth - fs_turn_between(a, b));
        const FsVec3 run =
            fs_unit(fs_sub(pitch_point(tooth, 1, MIN(col + 1, tooth->size.cols - 1)).position,
                           pitch_point(tooth, 1, MAX(col - 1, 0)).position));
        const double helix_sine = fs_cross(a, run).z / fs_radius(a);
        fs_plot_trace_in_sight(plot, arc, (FsVec2){a.z, thickness});
        fs_plot_trace_in_sight(
            plot, normal, (FsVec2){a.z, thickness * sqrt(fmax(1 - helix_sine * helix_sine, 0))});
        fs_plot_trace_in_sight(plot, land, (FsVec2){a.z, tooth->stations[col].top_land});
    }
}

static void plot_curvature(FsPlot *plot, const FsPlots *subject)
{
    const FsTooth *tooth = subject->result->members[subject->view.member];
    plot->subtitle = g_strdup_printf(_("%s flank, on the pitch surface"),
                                     tooth->process.side_names[subject->view.side]);
    plot->x = FS_FACE_AXIS;
    plot->y = (FsPlotAxis){"Curvature", "1/mm", {0, 0}, NULL, NULL};
    FsCurves *first = fs_plot_add_series(plot, "k₁", FS_ROLE_DIRECTION_1, FS_STROKE_BOLD);
    FsCurves *second = fs_plot_add_series(plot, "k₂", FS_ROLE_DIRECTION_2, FS_STROKE_BOLD);
    for (int col = 0; col < tooth->size.cols; col++) {
        const FsPoint point = pitch_point(tooth, subject->view.side, col);
        fs_plot_trace_in_sight(plot, first, (FsVec2){point.position.z, point.k1});
        fs_plot_trace_in_sight(plot, second, (FsVec2){point.position.z, point.k2});
    }
}

static void read_clock(const FsResult *result, const FsView *view, FsClock *clock)
{
    FsMillingMoment moment;
    if (view->stage == FS_STAGE_MACHINE || (int)view->stage == STAGE_ROUGHING) {
        clock->runs = true;
        g_snprintf(clock->text, sizeof clock->text, _("Mate's turn %s°"),
                   fs_figure_fixed(fs_degrees(sweep_at(result, view)), 1).text);
    } else if ((int)view->stage == STAGE_MILLING) {
        const FsMilling *milling = fs_hyperboloid_milling(result, fs_swept_member(result, view));
        clock->runs = !milling->error && fs_milling_moment(milling, view->time, &moment);
        if (!clock->runs)
            return;
        const FsNcPosition at = fs_table_position(&milling->mill, &moment.pose, G_PI_2);
        g_snprintf(clock->text, sizeof clock->text, _("A %s°, C %s°"),
                   fs_figure_fixed(fs_degrees(at.a), 1).text,
                   fs_figure_fixed(fs_degrees(at.c), 1).text);
    }
}

/* An edge that is swept leaves no loop, and neither does a search for the farthest cut. */
static unsigned hidden_layers(const FsResult *result)
{
    const unsigned rolled =
        FS_LAYER_BIT(FS_LAYER_CHARACTERISTIC) | FS_LAYER_BIT(FS_LAYER_CHARACTERISTICS);
    return FS_LAYER_BIT(FS_LAYER_CUSP) | FS_LAYER_BIT(FS_LAYER_FICTITIOUS) |
           FS_LAYER_BIT(FS_LAYER_UNDERCUT) |
           (result->members[0]->process.cuts[0].rolls ? 0 : rolled);
}

#define ON_SWEEP FS_ON_STAGE(FS_STAGE_MACHINE)

const FsDisplay fs_hyperboloid_display = {
    .stages =
        (const FsOwnStage[]){
            {.stage = FS_STAGE_MACHINE,
             .term = {"machine", "Sweep",
                      "The edges that turn with the mate, and sweep the flanks."},
             .show = show_sweep,
             .coloured = true},
            {.stage = (FsStage)STAGE_MILLING,
             .term = {"milling", "Milling",
                      "The end mill along both flanks, and the stock that it leaves."},
             .show = fs_show_milling,
             .close_up = true},
            {.stage = (FsStage)STAGE_ROUGHING,
             .term = {"roughing", "Roughing", "The disk cutter along the space."},
             .show = fs_show_roughing},
            {0}},
    .layers =
        (const FsOwnLayer[]){
            {.layer = FS_LAYER_OWN,
             .term = {"sections", "Sections", "One tooth, cut square to the axis at even steps."},
             .role = FS_ROLE_PROFILE,
             .stages = FS_ON_STAGE(FS_STAGE_TOOTH) | ON_SWEEP,
             .on = true,
             .add = add_sections},
            {.layer = FS_LAYER_OWN + 1,
             .term = {"sweep-axodes", "Axodes",
                      "The hyperboloids that the screw axis of the two members sweeps."},
             .role = FS_ROLE_AXODE,
             .stages = ON_SWEEP,
             .on = true},
            {0}},
    .plots =
        (const FsPlotMaker[]){
            {"sections", "Sections", ON_SWEEP, FS_USES_FLANK, .fill = plot_sections},
            {"thickness", "Thickness", ON_SWEEP, FS_USES_FLANK, .fill = plot_thickness},
            {"curvature", "Curvature", ON_SWEEP, FS_USES_FLANK, .fill = plot_curvature},
            {"mill", "End mill", FS_ON_STAGE(STAGE_MILLING), FS_USES_FLANK | FS_USES_TIME,
             .fill = fs_plot_mill_section},
            {"left-stock", "Stock left", FS_ON_STAGE(STAGE_MILLING), FS_USES_FLANK,
             .fill = fs_plot_left_stock},
            {"right-stock", "Stock left", FS_ON_STAGE(STAGE_MILLING), FS_USES_FLANK,
             .fill = fs_plot_right_stock},
            {"roughing", "Roughing", FS_ON_STAGE(STAGE_ROUGHING), FS_USES_FLANK | FS_USES_TIME,
             .fill = fs_plot_roughing},
            {"tip-relief", "Tip relief", FS_ON_STAGE(STAGE_ROUGHING), FS_USES_FLANK,
             .fill = fs_plot_tip_relief},
            {0}},
    .hidden_layers = hidden_layers,
    .clock = read_clock,
};
