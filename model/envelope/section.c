#include "model/envelope/section.h"

#include "model/envelope/space.h"
#include "model/error.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

enum {
    BLADE_POSITIONS = 15,
    ARC_STEPS = 8,
    LINE_STEPS = 24,
    PATH_STEPS = 64
};

/* Blades and paths are drawn up to this many tooth depths above the tip. */
#define HEADROOM 0.2

typedef struct {
    const FsBlank *blank;
    const FsContour *contour;
    double z;
} Cutline;

static FsVec3 contour_point(const FsBlank *blank, const FsContour *contour, double face)
{
    return fs_blank_point(blank, (FsMeridian){face, fs_contour_height(contour, face)}, 0);
}

static double above_plane(double face, gpointer data)
{
    const Cutline *line = data;
    return contour_point(line->blank, line->contour, face).z - line->z;
}

/* The same blank near the plane at z, with z for its face and the radius for its height. */
static bool plane_frame(const FsBlank *blank, double face, FsBlank *frame)
{
    const FsVec3 pitch = contour_point(blank, &blank->pitch, face);
    if (blank->cone_sin == 0) {
        frame->face = (FsRange){face, face};
        return true;
    }
    const double width = blank->face.max - blank->face.min;
    Cutline line = {blank, &blank->tip, pitch.z};
    double tip = 0;
    if (!fs_find_root((gsl_function){above_plane, &line},
                      (FsRange){face - 2 * width, face + 2 * width}, FS_BRACKET_TOLERANCE * width,
                      &tip))
        return false;
    *frame = (FsBlank){.cone_cos = 1,
                       .face = {pitch.z, pitch.z},
                       .tip = {.base = contour_point(blank, &blank->tip, tip).x},
                       .pitch = {.base = pitch.x},
                       .root = {.base = pitch.x}};
    return true;
}

/* Adds the tool's point if it is in the section and not far above the blank. */
static bool add_tool_point(const FsSection *section, const FsSolver *solver, FsParams *at,
                           FsCurves *curves)
{
    FsJet jet;
    if (!fs_solve_tool(solver, section->face, *at, &jet)) {
        fs_curves_break(curves);
        return false;
    }
    *at = jet.at;
    const double above = fs_blank_meridian(&section->frame, jet.position).height - section->tip;
    if (above > HEADROOM * solver->size && !curves->open)
        return false;
    fs_curves_add(curves, jet.position);
    if (above > HEADROOM * solver->size)
        fs_curves_break(curves);
    return curves->open;
}

static FsSolver section_solver(const FsSection *section, const FsTooth *tooth, int side)
{
    return fs_solver(&tooth->process.cuts[side], &section->frame, tooth->depth);
}

static void add_blade(const FsSection *section, const FsSolver *solver, int side, double roll,
                      FsCurves *curves)
{
    const FsEdge *edge = &solver->cut->edge;
    FsParams at = g_array_index(section->sides[side].profile, FsPoint, 0).at;
    at.roll = solver->cut->rolls ? roll : 0;
    bool drawing = true;
    for (int index = fs_edge_foot(edge); index < edge->count && drawing; index++) {
        const FsSegment *segment = &edge->segments[index];
        const int steps = segment->part == FS_PART_ROUNDING ? ARC_STEPS : LINE_STEPS;
        for (int i = 0; i <= steps && drawing; i++) {
            at.u = fs_range_at(segment->u, (double)i / steps);
            drawing = add_tool_point(section, solver, &at, curves);
        }
    }
    fs_curves_break(curves);
}

FsCurves *fs_section_blade(const FsSection *section, const FsTooth *tooth, int side, double roll)
{
    const FsSolver solver = section_solver(section, tooth, side);
    FsCurves *curves = fs_curves_new();
    add_blade(section, &solver, side, roll, curves);
    return curves;
}

/* The path runs out of the space on either hand of the foot. */
static void add_tip_path(const FsSection *section, const FsSolver *solver, FsParams foot,
                         double reach, FsCurves *curves)
{
    const FsEdge *edge = &solver->cut->edge;
    const FsSegment *rounding = &edge->segments[fs_edge_foot(edge)];
    for (int sense = -1; sense <= 1; sense += 2) {
        FsParams at = {rounding->part == FS_PART_ROUNDING ? rounding->u.max : rounding->u.min,
                       foot.sweep, 0};
        bool drawing = true;
        for (int i = 0; i <= 2 * PATH_STEPS && drawing; i++) {
            at.roll = foot.roll + sense * reach * i / PATH_STEPS;
            drawing = add_tool_point(section, solver, &at, curves);
        }
        fs_curves_break(curves);
    }
}

static bool fill_side(FsSection *section, const FsTooth *tooth, FsProfile *profile, int side,
                      int rows)
{
    FsSectionSide *out = &section->sides[side];
    g_array_set_size(out->profile, (guint)rows);
    FsPoint *points = &g_array_index(out->profile, FsPoint, 0);
    if (!fs_profile_describe(profile, &out->column) ||
        !fs_profile_rows(profile, &(FsGridColumn){.points = points, .rows = rows, .stride = 1}))
        return false;

    FsPoint loop[2 * FS_LOOP_STEPS + 1];
    const bool looped = fs_profile_loop(profile, loop);
    for (gsize i = 0; looped && i < G_N_ELEMENTS(loop); i++)
        fs_curves_add(out->fictitious, loop[i].position);

    const FsSolver solver = section_solver(section, tooth, side);
    FsRange roll = fs_range_with(FS_EMPTY_RANGE, out->column.fillet_end.at.roll);
    for (int row = 0; row < rows; row++)
        roll = fs_range_with(roll, points[row].at.roll);
    const int positions = solver.cut->rolls ? BLADE_POSITIONS : 1;
    for (int i = 0; i < positions; i++)
        add_blade(section, &solver, side, fs_range_at(roll, i / (BLADE_POSITIONS - 1.0)),
                  out->blades);
    if (solver.cut->rolls)
        add_tip_path(section, &solver, points[0].at, roll.max - roll.min, out->tip_path);
    return true;
}

static bool fill_section(FsSection *section, const FsTooth *tooth, double face, int rows)
{
    g_autoptr(FsSpace) space = fs_space_new_near(tooth, &section->frame, face);
    if (fs_space_cut(space, section->face) != FS_CUT_SOUND)
        return false;
    section->angle = space->station.angle;
    section->pitch = fs_contour_height(&section->frame.pitch, section->face);
    section->tip = fs_contour_height(&section->frame.tip, section->face);
    for (int side = 0; side < FS_SIDES; side++) {
        if (!fill_side(section, tooth, &space->profiles[side], side, rows))
            return false;
    }
    fs_curves_add(section->root, g_array_index(section->sides[0].profile, FsPoint, 0).position);
    for (int i = 0; i < FS_ROOT_POINTS; i++)
        fs_curves_add(section->root, space->station.root[i].position);
    fs_curves_add(section->root, g_array_index(section->sides[1].profile, FsPoint, 0).position);
    return true;
}

FsSection *fs_section_new(const FsTooth *tooth, FsSectionKind kind, double share, int rows,
                          GError **error)
{
    const FsBlank *blank = &tooth->process.blank;
    const double face = fs_range_at(blank->face, share);
    g_autoptr(FsSection) section = g_new0(FsSection, 1);
    section->root = fs_curves_new();
    for (int side = 0; side < FS_SIDES; side++) {
        section->sides[side] = (FsSectionSide){.profile = g_array_new(FALSE, TRUE, sizeof(FsPoint)),
                                               .fictitious = fs_curves_new(),
                                               .tip_path = fs_curves_new(),
                                               .blades = fs_curves_new()};
    }
    section->frame = *blank;
    const bool plane = kind == FS_SECTION_PLANE;
    const bool framed = !plane || plane_frame(blank, face, &section->frame);
    section->face = plane ? section->frame.face.min : face;
    if (framed && fill_section(section, tooth, face, MAX(rows, 2)))
        return g_steal_pointer(&section);
    fs_fail(error, FS_ERROR_CUT, NULL,
            "This %s does not cross the %s's tooth space from root to tip.",
            plane ? "plane" : "back cone", tooth->process.name);
    return NULL;
}

void fs_section_free(FsSection *section)
{
    for (int side = 0; side < FS_SIDES; side++) {
        g_array_unref(section->sides[side].profile);
        fs_curves_unref(section->sides[side].fictitious);
        fs_curves_unref(section->sides[side].tip_path);
        fs_curves_unref(section->sides[side].blades);
    }
    fs_curves_unref(section->root);
    g_free(section);
}

FsVec2 fs_section_unroll(const FsSection *section, FsVec3 point)
{
    const double turn = fs_angle_near(atan2(point.y, point.x) - section->angle, 0);
    const FsVec2 flat = fs_blank_unroll(&section->frame, point, turn);
    return (FsVec2){flat.x, flat.y - section->pitch};
}

GArray *fs_section_outline(const FsSection *section, double pitch, int land_steps)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(FsVec3));
    const GArray *down = section->sides[0].profile;
    const GArray *up = section->sides[1].profile;
    for (guint i = down->len; i-- > 0;)
        g_array_append_val(points, g_array_index(down, FsPoint, i).position);
    g_array_append_vals(points, section->root->points->data, section->root->points->len);
    for (guint i = 0; i < up->len; i++)
        g_array_append_val(points, g_array_index(up, FsPoint, i).position);

    const FsVec3 from = g_array_index(points, FsVec3, points->len - 1);
    const FsVec3 to = fs_turn_z(g_array_index(points, FsVec3, 0), pitch);
    const double land = fs_angle_near(atan2(to.y, to.x) - atan2(from.y, from.x), 0);
    for (int i = 1; i <= land_steps; i++) {
        const FsVec3 point = fs_turn_z(from, land * i / land_steps);
        g_array_append_val(points, point);
    }
    return points;
}
