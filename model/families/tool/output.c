/* The tables and the files of a tool. */
#include "model/export/drawing.h"
#include "model/export/export.h"
#include "model/export/stl.h"
#include "model/export/table.h"
#include "model/families/tool/bodies.h"

static void add_place(FsTable *table, FsVec2 at)
{
    fs_table_add_number(table, at.x);
    fs_table_add_number(table, at.y);
}

static const FsToolChart charts[] = {fs_tool_chart_surface, fs_tool_chart_edge,
                                     fs_tool_chart_relief};

static gboolean fill_points(const FsTableRequest *request, FsTable *table,
                            G_GNUC_UNUSED GError **error)
{
    const FsTool *tool = fs_tool_of(request->result);
    for (int i = 0; i < (int)tool->setup.profile.points->len; i++) {
        const FsToolStation *station = fs_tool_station_of_point(tool, i);
        fs_table_add_number(table, i + 1);
        add_place(table, fs_tool_main_chart(tool)(tool, station));
        for (guint k = 0; k < G_N_ELEMENTS(charts); k++)
            add_place(table, charts[k](tool, station));
        fs_table_add_number(table, fs_tool_forms(tool, station));
    }
    return TRUE;
}

static gboolean fill_profile(const FsTableRequest *request, FsTable *table,
                             G_GNUC_UNUSED GError **error)
{
    const FsTool *tool = fs_tool_of(request->result);
    for (guint i = 0; i < tool->edge->len; i++) {
        const FsEdgeVertex *vertex = fs_tool_vertex(tool, i);
        add_place(table, fs_tool_chart_vertex(tool, fs_tool_main_chart(tool), vertex));
        for (guint k = 0; k < G_N_ELEMENTS(charts); k++)
            add_place(table, fs_tool_chart_vertex(tool, charts[k], vertex));
        fs_table_add_vector(table, vertex->position);
    }
    return TRUE;
}

static void add_part_place(FsTable *table, double run, FsVec3 position)
{
    fs_table_add_number(table, run);
    add_place(table, (FsVec2){position.x, position.y});
}

static gboolean fill_angles(const FsTableRequest *request, FsTable *table,
                            G_GNUC_UNUSED GError **error)
{
    const FsTool *tool = fs_tool_of(request->result);
    for (guint i = 0; i < tool->stations->len; i++) {
        const FsToolStation *station = fs_tool_station(tool, i);
        const FsCuttingAngles *at = &station->angles;
        if (!fs_station_cuts(tool, station))
            continue;
        add_part_place(table, station->run, station->part.position);
        fs_table_add_vector(
            table, fs_scale(fs_vec3(at->rake, at->clearance, at->inclination), fs_degrees(1)));
    }
    return TRUE;
}

static gboolean fill_proof(const FsTableRequest *request, FsTable *table,
                           G_GNUC_UNUSED GError **error)
{
    static const char *const verdicts[] = {"gouged", "formed", "not_formed"};
    const FsTool *tool = fs_tool_of(request->result);
    for (guint i = 0; i < tool->witnesses->len; i++) {
        const FsWitness *witness = fs_tool_witness(tool, i);
        add_part_place(table, witness->run, witness->position);
        fs_table_add_number(table, witness->stock);
        fs_table_add_word(table, verdicts[fs_witness_verdict(tool, witness) + 1]);
    }
    return TRUE;
}

#define STAGE_COLUMNS                                                                              \
    "surface_height,surface_width,edge_height,edge_width,relief_radius,relief_axial"

const FsTableKind *const fs_tool_tables[] = {
    &(const FsTableKind){"tool", "the tool's profile at each given point of the part",
                         "point,radius,axial," STAGE_COLUMNS ",formed", .fill = fill_points},
    &(const FsTableKind){"tool-profile", "the finished tool's whole profile and its edge in space",
                         "radius,axial," STAGE_COLUMNS ",x,y,z", .fill = fill_profile},
    &(const FsTableKind){"cutting-angles", "the working angles along the edge",
                         "length,x,y,rake,clearance,inclination", .fill = fill_angles,
                         .when = {"tool", "type", FS_EDGED_TOOLS}},
    &(const FsTableKind){"proof", "the stock that the tool leaves when it cuts the part again",
                         "length,x,y,stock,verdict", .fill = fill_proof},
    NULL,
};

static GBytes *encode_stl(const FsExportRequest *request, G_GNUC_UNUSED GError **error)
{
    const FsShape body = fs_tool_body(fs_tool_of(request->result));
    g_autoptr(FsMesh) mesh = body.mesh;
    g_autoptr(FsMesh) welded = fs_mesh_weld(mesh);
    fs_curves_unref(body.curves);
    return fs_stl_encode(welded);
}

static FsDrawing *draw_profiles(const FsExportRequest *request)
{
    static const char *const layers[] = {"surface", "edge", "relief"};
    const FsTool *tool = fs_tool_of(request->result);
    FsDrawing *drawing = fs_drawing_new(fs_design_get_name(request->design));
    for (guint k = 0; k < (fs_tool_is_edged(&tool->setup) ? G_N_ELEMENTS(charts) : 1); k++) {
        FsCurves *curves = fs_drawing_add_layer(drawing, layers[k], false);
        for (guint i = 0; i < tool->edge->len; i++) {
            const FsVec2 at = fs_tool_chart_vertex(tool, charts[k], fs_tool_vertex(tool, i));
            fs_curves_add(curves, fs_vec3(at.y, at.x, 0));
        }
    }
    return drawing;
}

static GBytes *encode_dxf(const FsExportRequest *request, G_GNUC_UNUSED GError **error)
{
    g_autoptr(FsDrawing) drawing = draw_profiles(request);
    return fs_drawing_to_dxf(drawing);
}

static GBytes *encode_svg(const FsExportRequest *request, G_GNUC_UNUSED GError **error)
{
    g_autoptr(FsDrawing) drawing = draw_profiles(request);
    return fs_drawing_to_svg(drawing);
}

const FsExportFormat *const fs_tool_formats[] = {
    &(const FsExportFormat){".stl", "the tool as a closed solid", true, .encode = encode_stl},
    &(const FsExportFormat){".dxf", "the tool's profiles, a layer for each stage", true,
                            .encode = encode_dxf},
    &(const FsExportFormat){".svg", "the tool's profiles, true to scale", true,
                            .encode = encode_svg},
    NULL,
};
