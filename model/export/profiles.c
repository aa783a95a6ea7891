#include "model/export/profiles.h"

#include "model/export/drawing.h"

enum {
    ROWS = 1025,
    LAND_STEPS = 128,
    SEGMENT_STEPS = 1024,
    SPACES = 5 /* that a back cone shows */
};

static bool is_flat(const FsSection *section)
{
    return fabs(section->frame.cone_sin) < 1e-12;
}

/* A plane is seen from +z, in the member's own x and y. A cone is unrolled. */
static void add_turned(FsCurves *curves, const FsSection *section, FsVec3 point, double turn)
{
    point = fs_turn_z(point, turn);
    const FsVec2 at =
        is_flat(section) ? (FsVec2){point.x, point.y} : fs_section_unroll(section, point);
    fs_curves_add(curves, fs_vec3(at.x, at.y, 0));
}

static void add_pitch_line(FsDrawing *drawing, const FsSection *section, double reach)
{
    FsCurves *curves = fs_drawing_add_layer(drawing, "pitch", true);
    const FsVec3 middle = fs_blank_point(
        &section->frame, (FsMeridian){section->face, section->pitch}, section->angle);
    const int steps = (int)ceil(reach * sqrt(fs_radius(middle) / (8 * FS_DRAWING_TOLERANCE)));
    for (int i = -steps; i <= steps; i++)
        add_turned(curves, section, middle, reach * i / MAX(steps, 1));
}

static FsDrawing *draw_section(const FsExportRequest *request, GError **error)
{
    const FsTooth *tooth = fs_export_tooth(request);
    g_autoptr(FsSection) section =
        fs_section_new(tooth, request->view.section_kind, request->view.section, ROWS, error);
    if (!section)
        return NULL;
    const int teeth = tooth->process.teeth;
    const double pitch = tooth->flanks[1].turn * 2 * G_PI / teeth;
    const int spaces = is_flat(section) ? teeth : CLAMP(teeth - 2, 1, SPACES);
    g_autoptr(GArray) outline = fs_section_outline(section, pitch, LAND_STEPS);

    FsDrawing *drawing = fs_drawing_new(fs_design_get_name(request->design));
    FsCurves *curves = fs_drawing_add_layer(drawing, "teeth", false);
    const int first = -(spaces - 1) / 2;
    const guint land = is_flat(section) ? 0 : LAND_STEPS;
    for (int k = first; k < first + spaces; k++) {
        for (guint i = 0; i < outline->len - (k + 1 == first + spaces ? land : 0); i++)
            add_turned(curves, section, g_array_index(outline, FsVec3, i), k * pitch);
    }
    add_pitch_line(drawing, section, fabs(pitch) * spaces / 2);
    return drawing;
}

/* The edge's own plane, with the tool's z upward if it lies near it, or else its y. Both
 * coordinates count from the origin of the tool's frame, so those of a cutter head are its radius
 * and its axis. */
static FsPose plane_of(const FsEdge *edge)
{
    const FsVec3 normal = fs_unit(fs_cross(edge->segments[0].tangent, edge->segments[0].inward));
    const FsVec3 upright = fabs(normal.z) < 0.8 ? FS_Z_AXIS : FS_Y_AXIS;
    const FsVec3 y = fs_unit(fs_add_scaled(upright, normal, -fs_dot(upright, normal)));
    FsVec3 x = fs_cross(y, normal);
    if ((fabs(x.x) >= fabs(x.y) ? x.x : x.y) < 0)
        x = fs_scale(x, -1);
    return (FsPose){x, y, normal, FS_ORIGIN};
}

static FsVec3 edge_point(const FsEdge *edge, const FsSegment *segment, double u)
{
    const FsPose plane = plane_of(edge);
    const FsVec3 point = fs_segment_point(segment, u).position;
    return fs_vec3(fs_dot(point, plane.x), fs_dot(point, plane.y), 0);
}

static FsVec3 foot_of(const FsEdge *edge)
{
    const FsSegment *segment = &edge->segments[fs_edge_foot(edge)];
    return edge_point(edge, segment, segment->u.min);
}

/* A flat tip has no end of its own. It is drawn half-way to the other edge, or for a little way if
 * that lies behind it. */
static double tip_start(const FsTooth *tooth, int side)
{
    const FsEdge *edge = &tooth->process.cuts[side].edge;
    const FsSegment *tip = &edge->segments[0];
    if (tip->part != FS_PART_TIP || tip->turn != 0 || tip->speed == 0)
        return tip->u.min;
    const FsVec3 back = fs_unit(fs_sub(edge_point(edge, tip, tip->u.min), foot_of(edge)));
    const double gap =
        fs_dot(fs_sub(foot_of(&tooth->process.cuts[1 - side].edge), foot_of(edge)), back);
    return fmax(tip->u.min, tip->u.max - (gap >= 0 ? gap / 2 : tooth->depth / 10) / tip->speed);
}

static void add_edge(FsCurves *curves, const FsTooth *tooth, int side)
{
    const FsEdge *edge = &tooth->process.cuts[side].edge;
    for (int k = 0; k < edge->count; k++) {
        const FsSegment *segment = &edge->segments[k];
        const FsRange u = {k == 0 ? tip_start(tooth, side) : segment->u.min, segment->u.max};
        const int steps = segment->turn != 0 && segment->speed > 0 ? SEGMENT_STEPS : 1;
        for (int i = 0; i <= steps; i++)
            fs_curves_add(curves, edge_point(edge, segment, fs_range_at(u, (double)i / steps)));
    }
}

static FsDrawing *draw_blades(const FsExportRequest *request)
{
    const FsProcess *process = &fs_export_tooth(request)->process;
    FsDrawing *drawing = fs_drawing_new(fs_design_get_name(request->design));
    for (int side = 0; side < FS_SIDES; side++)
        add_edge(fs_drawing_add_layer(drawing, process->side_names[side], false),
                 fs_export_tooth(request), side);
    return drawing;
}

GBytes *fs_export_section_dxf(const FsExportRequest *request, GError **error)
{
    g_autoptr(FsDrawing) drawing = draw_section(request, error);
    return fs_drawing_to_dxf(drawing);
}

GBytes *fs_export_section_svg(const FsExportRequest *request, GError **error)
{
    g_autoptr(FsDrawing) drawing = draw_section(request, error);
    return fs_drawing_to_svg(drawing);
}

GBytes *fs_export_blades_dxf(const FsExportRequest *request, GError **error G_GNUC_UNUSED)
{
    g_autoptr(FsDrawing) drawing = draw_blades(request);
    return fs_drawing_to_dxf(drawing);
}

GBytes *fs_export_blades_svg(const FsExportRequest *request, GError **error G_GNUC_UNUSED)
{
    g_autoptr(FsDrawing) drawing = draw_blades(request);
    return fs_drawing_to_svg(drawing);
}
