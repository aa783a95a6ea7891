/* The stages, layers and plots of a face toothing. */
#include "model/view/display.h"

#include "model/families/face/face.h"
#include "model/translate.h"
#include "model/view/figure.h"
#include "model/view/gear.h"
#include "model/view/relief.h"
#include "model/view/shapes.h"
#include "model/view/sight.h"

enum {
    STAGE_DEVIATION = FS_STAGE_OWN,
    STAGE_FIT,
    LINE_STEPS = 48
};

/* The gear on its back, with its first space at the front. */
#define TEETH_UP ((FsPose){{0, -1, 0}, {-1, 0, 0}, {0, 0, -1}, FS_ORIGIN})

static const FsFace *face_of(const FsResult *result)
{
    return &fs_face_findings(result)->face;
}

static double feed_at(const FsResult *result, const FsView *view)
{
    return fs_range_at(fs_face_stroke(face_of(result)).feed, view->time);
}

/* The next three are in the work frame, and in the plane of the tips. */
static void trace_circle(FsCurves *curves, double radius)
{
    fs_shape_arc(curves, FS_ORIGIN, FS_Z_AXIS, fs_vec3(radius, 0, 0), 2 * G_PI);
}

static void trace_tooth_line(FsCurves *curves, const FsFace *face, double turn)
{
    for (int i = 0; i <= LINE_STEPS; i++) {
        const FsVec3 point =
            fs_face_line_point(face, fs_face_line_feeds(face).max * i / LINE_STEPS);
        fs_curves_add(curves, fs_turn_z(fs_vec3(point.x, point.y, 0), turn));
    }
    fs_curves_break(curves);
}

/* From the centre to where the line touches the base circle, along it, and across to the cutter. */
static void trace_unwinding(FsCurves *curves, const FsFace *face, double feed)
{
    const FsVec3 corners[] = {FS_ORIGIN,
                              {face->base_radius, 0, 0},
                              {face->base_radius, -face->hand * feed, 0},
                              {face->distance, -face->hand * feed, 0}};
    for (gsize i = 0; i < G_N_ELEMENTS(corners) - (face->distance == face->base_radius); i++)
        fs_curves_add(curves, fs_turn_z(corners[i], face->hand * feed / face->base_radius));
    fs_curves_break(curves);
}

/* Takes over the curves. */
static void add_line(FsExhibit *exhibit, FsCurves *curves, FsRole role, const char *name)
{
    fs_exhibit_add_keyed(exhibit, role, curves, exhibit->work, 2.2, name)->through = 0.5;
}

static void add_base_circle(FsExhibit *exhibit)
{
    FsCurves *curves = fs_curves_new();
    trace_circle(curves, face_of(exhibit->result)->base_radius);
    add_line(exhibit, curves, FS_ROLE_CUSP, "Base circle");
}

static void add_unwinding(FsExhibit *exhibit)
{
    const FsFace *face = face_of(exhibit->result);
    FsCurves *unwinding = fs_curves_new();
    FsCurves *line = fs_curves_new();
    trace_unwinding(unwinding, face, feed_at(exhibit->result, &exhibit->view));
    trace_tooth_line(line, face, 0);
    add_line(exhibit, unwinding, FS_ROLE_TIP_PATH, "Unwinding line");
    add_line(exhibit, line, FS_ROLE_UNDERCUT, "Tooth line");
}

static FsRelief deviation_of(const FsResult *result)
{
    return (FsRelief){"Cut beyond the ideal", result->members[0],
                      fs_face_findings(result)->deviations, HUGE_VAL};
}

static FsRelief gap_of(const FsResult *result)
{
    return (FsRelief){"Gap to the mate", result->members[0], fs_face_findings(result)->gaps,
                      HUGE_VAL};
}

static void show_relief(FsExhibit *exhibit, FsRelief relief, bool close_up)
{
    exhibit->work = fs_pose_compose(TEETH_UP, fs_pose_turn_z(-relief.tooth->angle));
    fs_exhibit_add_relief(exhibit, &relief);
    if (close_up)
        fs_exhibit_frame_space(exhibit, 0.35);
    else
        fs_exhibit_frame_turned(exhibit, exhibit->work, fs_exhibit_sector(exhibit)->mesh);
    const int concave = face_of(exhibit->result)->hand > 0 ? 1 : 0;
    exhibit->framing.toward = fs_pose_vector(&exhibit->work, fs_space_sight(relief.tooth, concave));
}

static void show_deviation(FsExhibit *exhibit)
{
    show_relief(exhibit, deviation_of(exhibit->result), true);
}

/* The mate comes down over the first half of the timeline, and stays seated. */
static double mate_lift(const FsResult *result, const FsView *view)
{
    const FsFace *face = face_of(result);
    const double left = fmax(1 - 2 * view->time, 0);
    return left * left * (3 * face->depth + 0.3 * face->ring.max);
}

/* Where the plane z = 0 of the mate's mirror image goes. */
static double mate_level(const FsResult *result, const FsView *view)
{
    return fs_face_findings(result)->fit.engagement - mate_lift(result, view);
}

static FsShape *mirrored_sector(FsExhibit *exhibit)
{
    const FsShape *sector = fs_exhibit_distant_sector(exhibit);
    const FsShapeKey key = {"mirrored sector", fs_exhibit_tooth(exhibit), 0, 0};
    FsShape *shape = fs_exhibit_recall(exhibit, &key);
    if (shape)
        return shape;
    FsMesh *mesh = fs_mesh_new();
    fs_mesh_append(mesh, sector->mesh, &(FsPose){FS_X_AXIS, FS_Y_AXIS, {0, 0, -1}, FS_ORIGIN});
    for (guint i = 0; i < mesh->triangles->len; i++) {
        FsTriangle *triangle = &g_array_index(mesh->triangles, FsTriangle, i);
        *triangle = (FsTriangle){{triangle->corner[0], triangle->corner[2], triangle->corner[1]}};
    }
    return fs_exhibit_keep_sector(exhibit, &key, mesh);
}

/* The mate is cut away over the painted teeth. */
static void show_fit(FsExhibit *exhibit)
{
    const FsFace *face = face_of(exhibit->result);
    const int open = MIN(face->teeth / 3, FS_FINE_TEETH);
    const double pitch = 2 * G_PI / face->teeth;
    const int first = open / 2;
    show_relief(exhibit, gap_of(exhibit->result), exhibit->view.close_up);
    FsPose seat = fs_pose_turn_z((first + 0.5) * pitch);
    seat.origin.z = mate_level(exhibit->result, &exhibit->view);
    FsProp *mate = fs_exhibit_add_solid(exhibit, FS_ROLE_MACHINE, mirrored_sector(exhibit),
                                        fs_pose_compose(exhibit->work, seat));
    mate->copies = face->teeth - open - 1;
    mate->step = pitch;
    mate->closed = false;
    mate->keyed = true;
    mate->text = "Mate of the opposite hand, cut open";
    if (!exhibit->view.close_up)
        fs_exhibit_frame_circle(exhibit, exhibit->work, face->ring.max, -2 * face->thickness);
    exhibit->framing.toward = fs_unit(fs_vec3(0, -1, 0.65));
}

static void plot_left_deviation(FsPlot *plot, const FsPlots *subject)
{
    const FsRelief relief = deviation_of(subject->result);
    fs_plot_relief(plot, &relief, 0);
}

static void plot_right_deviation(FsPlot *plot, const FsPlots *subject)
{
    const FsRelief relief = deviation_of(subject->result);
    fs_plot_relief(plot, &relief, 1);
}

static void plot_gap(FsPlot *plot, const FsPlots *subject)
{
    const FsRelief relief = gap_of(subject->result);
    fs_plot_relief(plot, &relief, subject->view.side);
}

/* The section at the view's place, or NULL with a notice on the plot. */
static FsSection *open_section(FsPlot *plot, const FsPlots *subject)
{
    const FsTooth *tooth = subject->result->members[0];
    plot->sectional = plot->one_kind = plot->equal_scale = true;
    plot->x = (FsPlotAxis){"Across the space", "mm", FS_EMPTY_RANGE, NULL, NULL};
    plot->y = (FsPlotAxis){"Height", "mm", FS_EMPTY_RANGE, NULL, NULL};
    FsSection *section =
        fs_section_new(tooth, FS_SECTION_BACK_CONE, subject->view.section, FS_DEFAULT_ROWS, NULL);
    if (!section) {
        plot->notice = g_strdup(_("The cutter does not reach this diameter."));
        return NULL;
    }
    const double pitch = 2 * G_PI * section->face / tooth->process.teeth;
    const double depth = face_of(subject->result)->depth;
    plot->subtitle =
        g_strdup_printf(_("diameter %s mm"), fs_figure_fixed(2 * section->face, 2).text);
    fs_plot_include(plot, (FsVec2){-0.8 * pitch, -0.7 * depth});
    fs_plot_include(plot, (FsVec2){0.8 * pitch, 0.7 * depth});
    return section;
}

/* A row of teeth, mirrored if `sense` is −1, and moved by `shift`: x in pitches, and y in mm. */
static void add_teeth(FsPlot *plot, const FsSection *section, const FsFace *face, double sense,
                      FsVec2 shift, FsCurves *into)
{
    enum {
        NEIGHBOURS = 3
    };
    const double pitch = 2 * G_PI * section->face / face->teeth;
    FsCurves *outline = fs_plot_add_series(plot, NULL, FS_ROLE_PROFILE, FS_STROKE_LINE);
    fs_plot_trace(into,
                  (FsVec2){(shift.x - NEIGHBOURS) * pitch, shift.y - sense * face->thickness});
    for (int k = -NEIGHBOURS; k <= NEIGHBOURS; k++) {
        for (int i = -FS_DEFAULT_ROWS; i < FS_DEFAULT_ROWS; i++) {
            const FsPoint *point =
                &g_array_index(section->sides[i < 0].profile, FsPoint, i < 0 ? -i - 1 : i);
            const FsVec2 flat = fs_section_unroll(section, point->position);
            const FsVec2 at = {flat.x + (k + shift.x) * pitch, sense * flat.y + shift.y};
            fs_plot_trace(into, at);
            fs_plot_trace(outline, at);
        }
    }
    fs_plot_trace(into,
                  (FsVec2){(shift.x + NEIGHBOURS) * pitch, shift.y - sense * face->thickness});
}

static void plot_ideal(FsPlot *plot, const FsPlots *subject)
{
    const FsFace *face = face_of(subject->result);
    g_autoptr(FsSection) section = open_section(plot, subject);
    if (!section)
        return;
    add_teeth(plot, section, face, 1, (FsVec2){0, 0},
              fs_plot_add_series(plot, "As cut", FS_ROLE_STEEL, FS_STROKE_REGION));
    if (section->face < face->distance)
        return;
    FsCurves *ideal = fs_plot_add_series(plot, "Ideal", FS_ROLE_TIP_PATH, FS_STROKE_BOLD);
    for (int i = -LINE_STEPS; i < LINE_STEPS; i++) {
        const double height = face->depth * pow((i < 0 ? -i - 1 : i) / (LINE_STEPS - 1.0), 2);
        const double angle = fs_face_ideal_angle(face, i < 0, section->face, height);
        const FsMeridian place = {section->face, height - face->depth};
        fs_plot_trace(ideal,
                      fs_section_unroll(section, fs_blank_point(&section->frame, place, angle)));
    }
}

static void plot_fit(FsPlot *plot, const FsPlots *subject)
{
    const FsFace *face = face_of(subject->result);
    g_autoptr(FsSection) section = open_section(plot, subject);
    if (!section)
        return;
    const FsVec2 seat = {0.5, face->depth - mate_level(subject->result, &subject->view)};
    add_teeth(plot, section, face, 1, (FsVec2){0, 0},
              fs_plot_add_series(plot, "Gear", FS_ROLE_STEEL, FS_STROKE_REGION));
    add_teeth(plot, section, face, -1, seat,
              fs_plot_add_series(plot, "Mate", FS_ROLE_MACHINE, FS_STROKE_REGION));
}

/* Takes curves in the work frame to the machine's, seen on the teeth. */
static void view_from_above(FsCurves *curves, const FsFace *face, double feed)
{
    for (guint i = 0; i < curves->points->len; i++) {
        FsVec3 *point = &g_array_index(curves->points, FsVec3, i);
        *point = fs_turn_z(*point, -face->hand * feed / face->base_radius);
        *point = fs_vec3(point->x, -point->y, 0);
    }
}

static void plot_unwinding(FsPlot *plot, const FsPlots *subject)
{
    const FsFace *face = face_of(subject->result);
    const FsFaceStroke stroke = fs_face_stroke(face);
    const double feed = feed_at(subject->result, &subject->view);
    const double trace = fs_face_trace(face);
    plot->equal_scale = true;
    plot->x = (FsPlotAxis){"From the table's axis", "mm", {0, face->ring.max}, NULL, NULL};
    plot->y = (FsPlotAxis){
        "Feed", "mm", fs_range_with((FsRange){0, 0}, face->hand * stroke.feed.max), NULL, NULL};
    FsCurves *ring = fs_plot_add_series(plot, NULL, FS_ROLE_PITCH, FS_STROKE_LINE);
    trace_circle(ring, face->ring.min);
    trace_circle(ring, face->ring.max);
    trace_circle(fs_plot_add_series(plot, "Base", FS_ROLE_CUSP, FS_STROKE_LINE), face->base_radius);
    trace_tooth_line(fs_plot_add_series(plot, "Tooth line", FS_ROLE_UNDERCUT, FS_STROKE_BOLD), face,
                     0);
    trace_unwinding(fs_plot_add_series(plot, NULL, FS_ROLE_TIP_PATH, FS_STROKE_LINE), face, feed);
    for (guint i = 0; i < plot->series->len; i++)
        view_from_above(fs_plot_series(plot, i)->curves, face, feed);

    const double places[] = {stroke.feed.min, stroke.feed.max, feed};
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        const bool now = i + 1 == G_N_ELEMENTS(places);
        fs_plot_trace_segment(fs_plot_add_series(plot, now ? "Trace" : NULL, FS_ROLE_BLADE,
                                                 now ? FS_STROKE_BOLD : FS_STROKE_DASHED),
                              (FsVec2){face->distance - trace, face->hand * places[i]},
                              (FsVec2){face->distance + trace, face->hand * places[i]});
    }
    const double step = fs_face_feed_at(face, &stroke, 1) - stroke.feed.min;
    fs_plot_add_fact(plot, "Trace", "%s mm", fs_figure_fixed(trace, 4).text);
    fs_plot_add_fact(plot, "Entry", "%s mm%s", fs_figure_fixed(stroke.feed.min, 4).text,
                     stroke.plunges ? ", plunging" : "");
    fs_plot_add_fact(plot, "Exit", "%s mm", fs_figure_fixed(stroke.feed.max, 4).text);
    fs_plot_add_fact(plot, "Step", "%s mm", fs_figure_fixed(step, 4).text);
    fs_plot_add_fact(plot, "Table", "%s° a step",
                     fs_figure_fixed(fs_degrees(step / face->base_radius), 4).text);
}

static void read_clock(const FsResult *result, const FsView *view, FsClock *clock)
{
    const double feed = feed_at(result, view);
    clock->runs = (int)view->stage != STAGE_DEVIATION;
    if ((int)view->stage == STAGE_FIT)
        g_snprintf(clock->text, sizeof clock->text, _("Lift %s mm"),
                   fs_figure_fixed(mate_lift(result, view), 2).text);
    else if (clock->runs)
        g_snprintf(clock->text, sizeof clock->text, _("Feed %s mm, %s°"),
                   fs_figure_fixed(feed, 1).text,
                   fs_figure_fixed(fs_degrees(feed / face_of(result)->base_radius), 1).text);
}

/* A search for the farthest cut leaves no loop to show. */
static unsigned hidden_layers(const FsResult *result G_GNUC_UNUSED)
{
    return FS_LAYER_BIT(FS_LAYER_CUSP) | FS_LAYER_BIT(FS_LAYER_FICTITIOUS) |
           FS_LAYER_BIT(FS_LAYER_UNDERCUT);
}

#define CUTTING (FS_ON_STAGE(FS_STAGE_TOOTH) | FS_ON_STAGE(FS_STAGE_MACHINE))

const FsDisplay fs_face_display = {
    .stages =
        (const FsOwnStage[]){
            {.stage = (FsStage)STAGE_DEVIATION,
             .term = {"deviation", "Deviation",
                      "What a cutter of this radius takes beyond the ideal flank."},
             .show = show_deviation},
            {.stage = (FsStage)STAGE_FIT,
             .term = {"mate", "Mate", "A mate of the opposite hand, on the same axis."},
             .show = show_fit,
             .close_up = true},
            {0}},
    .layers =
        (const FsOwnLayer[]){
            {.layer = FS_LAYER_OWN,
             .term = {"base-circle", "Base circle",
                      "The circle from which the tooth line unwinds."},
             .role = FS_ROLE_CUSP,
             .stages = CUTTING | FS_ON_STAGE(STAGE_DEVIATION),
             .on = true,
             .add = add_base_circle},
            {.layer = FS_LAYER_OWN + 1,
             .term = {"unwinding", "Unwinding line",
                      "The line that rolls on the base circle, and the involute that it draws."},
             .role = FS_ROLE_TIP_PATH,
             .stages = CUTTING,
             .on = true,
             .add = add_unwinding},
            {0}},
    .plots =
        (const FsPlotMaker[]){
            {"probe", "Unwinding", FS_ON_STAGE(FS_STAGE_MACHINE), FS_USES_TIME,
             .fill = plot_unwinding},
            {"ideal", "Section", FS_ON_STAGE(STAGE_DEVIATION), FS_USES_SECTION, .fill = plot_ideal},
            {"left-deviation", "Deviation", FS_ON_STAGE(STAGE_DEVIATION), 0,
             .fill = plot_left_deviation},
            {"right-deviation", "Deviation", FS_ON_STAGE(STAGE_DEVIATION), 0,
             .fill = plot_right_deviation},
            {"fit", "Fit", FS_ON_STAGE(STAGE_FIT), FS_USES_SECTION | FS_USES_TIME,
             .fill = plot_fit},
            {"gap", "Gap", FS_ON_STAGE(STAGE_FIT), FS_USES_FLANK, .fill = plot_gap},
            {0}},
    .hidden_layers = hidden_layers,
    .clock = read_clock,
};
