/* Stage three: the edge sweeps the relief surface, whose section is the profile to be ground. */
#include "model/error.h"
#include "model/families/tool/tool.h"
#include "model/geometry/tolerance.h"

/* In the section square to the edge, `ahead` is the work's direction and `off` leaves the surface
 * that is being cut. The rake face leans from `off`, and the relief from `ahead`. */
static FsCuttingAngles cutting_angles(const FsToolSetup *setup, const FsToolStation *station,
                                      FsVec3 relief)
{
    const FsVec3 edge = station->tangent;
    const FsVec3 velocity = fs_unit(station->velocity);
    const FsVec3 ahead = fs_unit(fs_add_scaled(velocity, edge, -fs_dot(velocity, edge)));
    FsVec3 off = fs_cross(edge, ahead);
    off = fs_scale(off, copysign(1, fs_dot(off, station->normal)));
    FsVec3 face = fs_cross(setup->rake.z, edge);
    face = fs_scale(face, copysign(1, fs_dot(face, off)));
    return (FsCuttingAngles){atan2(fs_dot(face, ahead), fs_dot(face, off)),
                             atan2(fs_dot(relief, off), fs_dot(relief, ahead)),
                             asin(CLAMP(fs_dot(edge, velocity), -1, 1))};
}

/* The edge must lie on the side of the relief's axis that faces the part. */
static bool is_beyond_axis(const FsSlide *slide, FsVec3 point)
{
    return !slide->transverse && fs_dot(fs_sub(point, slide->frame.origin), slide->frame.x) <= 0;
}

static bool relieve(const FsToolSetup *setup, FsCut *cut, FsToolStation *station)
{
    const FsSlide *slide = &setup->relief;
    const FsPose section = fs_slide_section(slide);
    cut->edge.segments[0] = (FsSegment){.start = station->edge,
                                        .tangent = station->tangent,
                                        .inward = station->normal,
                                        .speed = 1,
                                        .part = FS_PART_EDGE};
    cut->chain.count = 0;
    fs_slide_chain(slide, station->edge, &cut->chain);
    fs_cut_prepare(cut);
    FsJet jet;
    fs_jet_evaluate(cut, 0, (FsParams){0}, &jet);
    station->angles = cutting_angles(setup, station, jet.velocity.sweep);
    if (is_beyond_axis(slide, station->edge))
        return false;

    const FsSolver solver = {cut, NULL, setup->profile.size, {1, fs_length(jet.velocity.sweep), 1}};
    const FsConditions conditions = {
        {FS_MESHING, fs_at_u(0), fs_in_plane(section.z, fs_dot(section.z, section.origin))}};
    if (!fs_solve(&solver, 0, &conditions, (FsParams){0}, &jet))
        return false;
    const FsVec3 arm = fs_sub(jet.position, section.origin);
    station->relief =
        (FsVec2){fs_dot(arm, section.x),
                 fs_dot(arm, section.y) * copysign(1, fs_dot(section.y, setup->base.along))};
    return slide->transverse || station->relief.x > FS_LENGTH_TOLERANCE;
}

/* How much of the relief a tool has behind its edge: a round one most of a turn, a relieved tooth
 * about the profile's size. */
static FsRange body_sweep(const FsToolSetup *setup)
{
    const FsSlide *slide = &setup->relief;
    const double size = setup->profile.size;
    /* A straight relief comes back to a mill's own circle after 2·R·sin α. */
    const double chord = fs_radius(setup->base.point) * fs_dot(slide->frame.z, setup->base.out);
    const bool spins = setup->cut_by_motion && fs_tool_has(setup, FS_TOOL_TURNS);
    if (slide->transverse)
        return (FsRange){0, spins ? CLAMP(chord, size / 20, size / 2) : size};
    const double radius = fs_distance(slide->frame.origin, setup->base.point);
    if (setup->relief_kind != FS_RELIEF_SPIRAL)
        return (FsRange){0, 1.6 * G_PI};
    const double sweep = MIN(G_PI / 4, 0.7 * size / radius);
    return (FsRange){0, slide->rise < 0 ? MIN(sweep, -0.2 * radius / slide->rise) : sweep};
}

static gboolean refuse(const FsTool *tool, const FsToolStation *station, GError **error)
{
    const FsSlide *slide = &tool->setup.relief;
    const int point = fs_tool_point_near(tool, station) + 1;
    if (!fs_tool_check_base(&tool->setup, point, error))
        return FALSE;
    if (slide->rise != 0 && !is_beyond_axis(slide, station->edge))
        return fs_fail(error, FS_ERROR_CUT, "tool.relief_drop",
                       "Point %d cannot be generated: the relief drops so fast that its profile "
                       "there lies beyond its axis.",
                       point);
    return fs_fail(error, FS_ERROR_CUT, "tool.relief_radius",
                   "Point %d cannot be generated: the edge there lies beyond the axis of the "
                   "relief, whose radius must be greater.",
                   point);
}

gboolean fs_tool_find_relief(FsTool *tool, GError **error)
{
    if (!fs_tool_is_edged(&tool->setup))
        return TRUE;
    tool->back = body_sweep(&tool->setup);
    g_autofree FsCut *cut = g_new0(FsCut, 1);
    cut->edge.count = 1;
    for (guint i = 0; i < tool->stations->len; i++) {
        FsToolStation *station = fs_tool_station(tool, i);
        if (!relieve(&tool->setup, cut, station) && station->kept)
            return refuse(tool, station, error);
    }
    return TRUE;
}
