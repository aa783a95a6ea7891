#include "model/families/tool/outlines.h"

#include "model/view/creases.h"
#include "model/view/shapes.h"

FsPose fs_tool_pose_at(const FsTool *tool, int frame, double roll)
{
    const FsToolSetup *setup = &tool->setup;
    const FsPose level = {FS_X_AXIS, {0, 0, -1}, FS_Y_AXIS, FS_ORIGIN};
    const int fixed = MAX(setup->chain.machine_frame, setup->part_frame);
    return fs_pose_compose(setup->surface.transverse ? FS_IDENTITY : level,
                           fs_chain_pose(&setup->chain, frame, fixed, (FsMotion){0, roll}));
}

FsShape fs_tool_profile_line(const FsTool *tool)
{
    const FsShape shape = {.curves = fs_curves_new()};
    for (guint i = 0; i < tool->stations->len; i++)
        fs_curves_add(shape.curves, fs_tool_station(tool, i)->part.position);
    return shape;
}

FsShape fs_tool_edge_line(const FsTool *tool)
{
    const FsShape shape = {.curves = fs_curves_new()};
    for (guint i = 0; i < tool->edge->len; i++)
        fs_curves_add(shape.curves, fs_tool_vertex(tool, i)->position);
    return shape;
}

FsShape fs_tool_contact_line(const FsTool *tool)
{
    const FsShape shape = {.curves = fs_curves_new()};
    for (guint i = 0; i < tool->stations->len; i++) {
        const FsToolStation *station = fs_tool_station(tool, i);
        const FsPose pose =
            fs_tool_pose_at(tool, tool->setup.chain.count, station->at_surface.roll);
        if (station->kept || fs_tool_forms(tool, station))
            fs_curves_add(shape.curves, fs_pose_point(&pose, station->surface));
        else
            fs_curves_break(shape.curves);
    }
    return shape;
}

FsVec3 fs_tool_on_relief(const FsTool *tool, FsVec2 at)
{
    const FsSlide *slide = &tool->setup.relief;
    const FsPose section = fs_slide_section(slide);
    const double side = copysign(1, fs_dot(section.y, tool->setup.base.along));
    return fs_slide_carry(slide, fs_pose_point(&section, fs_vec3(at.x, side * at.y, 0)),
                          tool->back.max > G_PI && !slide->transverse ? 0.45
                                                                      : 0.65 * tool->back.max);
}

FsShape fs_tool_relief_line(const FsTool *tool)
{
    const FsShape shape = {.curves = fs_curves_new()};
    for (guint i = 0; i < tool->edge->len; i++)
        fs_curves_add(shape.curves,
                      fs_tool_on_relief(tool, fs_tool_chart_vertex(tool, fs_tool_chart_relief,
                                                                   fs_tool_vertex(tool, i))));
    return shape;
}

FsShape fs_tool_rake_sheet(const FsTool *tool)
{
    const double margin = 0.15 * tool->setup.profile.size;
    FsRange x = FS_EMPTY_RANGE;
    FsRange y = FS_EMPTY_RANGE;
    for (guint i = 0; i < tool->edge->len; i++) {
        const FsVec2 at = fs_tool_chart_vertex(tool, fs_tool_chart_edge, fs_tool_vertex(tool, i));
        x = fs_range_with(fs_range_with(x, -at.x - margin), -at.x + 2 * margin);
        y = fs_range_with(fs_range_with(y, at.y - margin), at.y + margin);
    }
    const FsShape shape = {.mesh = fs_mesh_new(), .curves = fs_curves_new()};
    const FsVec3 corners[] = {
        {x.min, y.min, 0}, {x.max, y.min, 0}, {x.max, y.max, 0}, {x.min, y.max, 0}};
    for (guint i = 0; i <= G_N_ELEMENTS(corners); i++) {
        const FsVec3 at = fs_pose_point(&tool->setup.rake, corners[i % G_N_ELEMENTS(corners)]);
        fs_curves_add(shape.curves, at);
        fs_mesh_add_vertex(shape.mesh, (FsVertex){at, tool->setup.rake.z, .part = FS_PART_NONE});
    }
    fs_mesh_add_triangle(shape.mesh, 0, 1, 2);
    fs_mesh_add_triangle(shape.mesh, 0, 2, 3);
    return shape;
}

double fs_tool_rack_pitch(const FsToolSetup *setup)
{
    const bool toothed = setup->type == FS_TOOL_RACK && setup->repeats > 0;
    return toothed ? 2 * G_PI * setup->centroid.radius / setup->repeats : 0;
}

FsShape fs_tool_holder(const FsTool *tool)
{
    const FsToolSetup *setup = &tool->setup;
    const double size = setup->profile.size;
    FsRange x = FS_EMPTY_RANGE;
    FsRange z = FS_EMPTY_RANGE;
    for (guint i = 0; i < tool->edge->len; i++) {
        x = fs_range_with(x, fs_tool_vertex(tool, i)->position.x);
        z = fs_range_with(z, fs_tool_vertex(tool, i)->position.z);
    }
    FsMesh *mesh = fs_mesh_new();
    if (setup->type == FS_TOOL_RACK) {
        const double half = fs_tool_rack_pitch(setup) + 0.6 * size;
        fs_shape_box(mesh, (FsRange){x.max + 0.25 * size, x.max + 0.75 * size},
                     (FsRange){-half, half}, (FsRange){-1.1 * size, 0.02 * size});
    } else {
        const bool inserts = setup->relief_kind <= FS_RELIEF_HELICAL;
        const double rim = inserts ? fs_radius(setup->relief.frame.origin) : -x.max - size / 5;
        const double inset = inserts ? 0.2 : -0.02;
        const FsRange width = {fs_range_at(z, inset), fs_range_at(z, 1 - inset)};
        fs_shape_tube(mesh, FS_IDENTITY, (FsRange){0.3 * fabs(rim), fabs(rim)}, width);
    }
    return (FsShape){.mesh = mesh, .curves = fs_mesh_creases(mesh, 0)};
}
