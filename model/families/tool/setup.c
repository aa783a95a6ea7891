#include "model/families/tool/setup.h"

#include "model/error.h"
#include "model/families/family.h"
#include "model/geometry/screw.h"
#include "model/geometry/tolerance.h"

#define TURN (2 * G_PI)
/* Radians of an arc to a chord, in the search for the deepest point. */
#define FINE_TURN 0.002
/* A centroid that is left open clears the limit by this share, where the contact is singular. */
#define CENTROID_MARGIN 1e-3

static double number(const FsDesign *design, const char *key)
{
    return fs_design_number(design, "tool", key);
}

static FsVariant read_variant(const FsDesign *design, FsToolType type)
{
    static const FsVariant fixed[] = {
        [FS_TOOL_FORM] = FS_VARIANT_NONE,      [FS_TOOL_TANGENTIAL] = FS_VARIANT_FEED,
        [FS_TOOL_MILL] = FS_VARIANT_TOOL,      [FS_TOOL_WHEEL] = FS_VARIANT_TOOL,
        [FS_TOOL_RACK] = FS_VARIANT_PART_FEED,
    };
    return type == FS_TOOL_GENERAL ? (FsVariant)fs_design_choice(design, "motion", "variant")
                                   : fixed[type];
}

/* A transverse profile slides toward −z, so that its y runs along x × flow as an axial one's does.
 */
static gboolean read_surface(FsToolSetup *setup, const FsDesign *design, GError **error)
{
    const FsPartSurface kind = (FsPartSurface)fs_design_choice(design, "part", "surface");
    const double lead = fs_design_number(design, "part", "lead");
    FsSlide *slide = &setup->surface;
    *slide = (FsSlide){.frame = FS_IDENTITY,
                       .transverse = kind == FS_SURFACE_PRISM || kind == FS_SURFACE_FLUTE};
    if (kind == FS_SURFACE_FLUTE && fabs(lead) < FS_LENGTH_TOLERANCE)
        return fs_fail(error, FS_ERROR_CUT, "part.lead",
                       "A helical flute needs a lead; a straight one is a prism.");
    if (slide->transverse) {
        slide->advance = -1;
        slide->turn = kind == FS_SURFACE_FLUTE ? -TURN / lead : 0;
        setup->repeats = fs_design_integer(design, "part", "repeats");
    } else {
        slide->turn = 1;
        slide->advance = kind == FS_SURFACE_REVOLUTION ? 0 : lead / TURN;
        slide->rise =
            kind == FS_SURFACE_SPIRAL ? fs_design_number(design, "part", "rise") / TURN : 0;
    }
    if (setup->type == FS_TOOL_RACK && !slide->transverse)
        return fs_fail(
            error, FS_ERROR_CUT, "part.surface",
            "A rack rolls on a transverse profile: the part must be a prism or a flute.");
    if (setup->inside && (setup->type == FS_TOOL_RACK || setup->type == FS_TOOL_TANGENTIAL))
        return fs_fail(error, FS_ERROR_CUT, "part.side",
                       "A tool that is fed straight past the part cannot work in a bore.");
    return TRUE;
}

/* Whether depth is counted from the part's axis, and not along x. */
static bool is_polar(const FsToolSetup *setup)
{
    return setup->surface.transverse && fs_tool_has(setup, FS_PART_TURNS);
}

/* In the profile's plane. Of points that are equally deep, halfway between the outermost. */
static gboolean find_deepest(const FsToolSetup *setup, FsVec3 *deepest, GError **error)
{
    g_autoptr(GArray) vertices = fs_part_profile_flatten(&setup->profile, FINE_TURN);
    double least = HUGE_VAL;
    FsRange ties = FS_EMPTY_RANGE;
    for (guint i = 0; i < vertices->len; i++) {
        const FsPartVertex *vertex = &g_array_index(vertices, FsPartVertex, i);
        const FsVec3 at = vertex->at.position;
        if (!setup->surface.transverse && at.x < FS_LENGTH_TOLERANCE)
            return fs_fail(error, FS_ERROR_CUT, "part.points",
                           "The profile reaches the part's axis between point %d and point %d: x "
                           "is a radius, and must be above 0.",
                           vertex->point + 1, vertex->point + 2);
        const FsVec3 place = is_polar(setup) ? fs_vec3(fs_radius(at), 0, 0) : at;
        const double level = setup->inside ? -place.x : place.x;
        if (level < least - FS_WELD_TOLERANCE) {
            least = level;
            deepest->x = place.x;
            ties = FS_EMPTY_RANGE;
        }
        if (level <= least + FS_WELD_TOLERANCE)
            ties = fs_range_with(ties, place.y);
        deepest->y = fs_range_at(ties, 0.5);
    }
    return TRUE;
}

/* The velocity of a point of the part as the surface slides in itself, without the spiral's rise.
 */
static FsVec3 sliding_at(const FsSlide *slide, FsVec3 point)
{
    return fs_add_scaled(fs_scale(fs_cross(FS_Z_AXIS, point), slide->turn), FS_Z_AXIS,
                         slide->advance);
}

static gboolean read_centroid(FsToolSetup *setup, const FsDesign *design, FsVec3 base,
                              GError **error)
{
    FsCentroid *centroid = &setup->centroid;
    *centroid = fs_centroid_limits(&setup->profile);
    centroid->radius = fs_design_number_or(design, "motion", "centroid_radius",
                                           fmax(centroid->regular * (1 + CENTROID_MARGIN), base.x));
    return centroid->radius > 0 ||
           fs_fail(error, FS_ERROR_CUT, "motion.centroid_radius", "The rack needs a centroid.");
}

static gboolean read_axes(FsToolSetup *setup, const FsDesign *design, FsVec3 base, GError **error)
{
    FsRange depth = FS_EMPTY_RANGE;
    for (guint i = 0; i < setup->profile.points->len; i++)
        depth = fs_range_with(depth, g_array_index(setup->profile.points, FsVec3, i).x);
    const FsVec3 helix = sliding_at(&setup->surface, fs_vec3(fs_range_at(depth, 0.5), 0, 0));
    const double radius = setup->inside ? -0.6 * base.x : 2 * setup->profile.size;
    setup->distance = fs_design_number_or(design, "motion", "center_distance", base.x + radius);
    setup->crossing = fs_design_number_or(design, "motion", "crossing_angle",
                                          setup->cut_by_motion ? atan2(helix.z, helix.y) : 0);
    const double gap = setup->inside ? base.x - setup->distance : setup->distance - base.x;
    if (gap < FS_LENGTH_TOLERANCE)
        return fs_fail(error, FS_ERROR_CUT, "motion.center_distance",
                       "The tool's axis lies in the part: the centre distance must be %s %g mm.",
                       setup->inside ? "below" : "above", base.x);
    return TRUE;
}

/* X = Rz(φ₂)·Rx(−ψ)·(Rz(φ₁)·part + feed − centre), where the tool stands still. */
static void add_motion(FsToolSetup *setup, const FsDesign *design, FsVec3 base)
{
    FsChain *chain = &setup->chain;
    const bool general = setup->type == FS_TOOL_GENERAL;
    const bool part_turns = fs_tool_has(setup, FS_PART_TURNS);
    if (part_turns)
        fs_chain_add_rotary(chain, FS_ORIGIN, FS_Z_AXIS, (FsLaw){.roll = {1}});
    chain->machine_frame = chain->count;
    if (fs_tool_has(setup, FS_TOOL_FEEDS)) {
        const double angle = general ? fs_design_number(design, "motion", "feed_angle") : 0;
        const double feed =
            general ? fs_design_number(design, "motion", "feed") : setup->centroid.radius;
        fs_chain_add_linear(chain, fs_vec3(0, -cos(angle), sin(angle)),
                            (FsLaw){.roll = {setup->variant == FS_VARIANT_FEED ? 1 : feed}});
    }
    if (fs_tool_has(setup, FS_TOOL_TURNS)) {
        const double ratio = part_turns ? fs_design_number(design, "motion", "ratio") : 1;
        fs_chain_add_shift(chain, fs_vec3(-setup->distance, 0, -base.z));
        fs_chain_add_rotary(chain, FS_ORIGIN, FS_X_AXIS, (FsLaw){.offset = -setup->crossing});
        fs_chain_add_rotary(chain, FS_ORIGIN, FS_Z_AXIS, (FsLaw){.roll = {ratio}});
    }
}

/* Of a point of the part against the tool, in the part's frame, at no roll. */
static FsVec3 rolling_at(const FsToolSetup *setup, FsVec3 point)
{
    const FsMotion rest = {0, 0};
    const FsPose to_tool =
        fs_chain_pose(&setup->chain, setup->part_frame, setup->chain.count, rest);
    const FsPose to_part = fs_pose_invert(to_tool);
    return fs_pose_vector(&to_part, fs_twist_velocity(fs_chain_roll_twist(&setup->chain, rest),
                                                      fs_pose_point(&to_tool, point)));
}

/* A form tool is set square to the part's axis whatever the helix; any other, to its cut. A rack's
 * teeth follow the helix of the centroid. */
static gboolean place_base(FsToolSetup *setup, FsVec3 point, GError **error)
{
    const FsVec3 square = setup->surface.transverse ? fs_vec3(0, 0, -1) : FS_Y_AXIS;
    const FsVec3 pole = {setup->centroid.radius, 0, 0};
    const FsVec3 sliding = sliding_at(&setup->surface, setup->type == FS_TOOL_RACK ? pole : point);
    FsVec3 flow = setup->variant == FS_VARIANT_NONE ? square : sliding;
    if (setup->cut_by_motion)
        flow = rolling_at(setup, point);
    flow.x = 0;
    if (fs_length(flow) < FS_LENGTH_TOLERANCE)
        return fs_fail(error, FS_ERROR_CUT, setup->cut_by_motion ? "motion.cut_by" : "part.base_x",
                       "The base point has no cutting speed.");
    flow = fs_scale(fs_unit(flow), copysign(1, fs_dot(flow, sliding)));
    const FsPose pose =
        fs_chain_pose(&setup->chain, setup->part_frame, setup->chain.count, (FsMotion){0, 0});
    setup->base =
        (FsToolBase){fs_pose_point(&pose, point), fs_vec3(setup->inside ? -1 : 1, 0, 0),
                     fs_pose_vector(&pose, flow), fs_pose_vector(&pose, fs_cross(FS_X_AXIS, flow))};
    return TRUE;
}

static FsVec3 lean(FsVec3 from, FsVec3 toward, double angle)
{
    return fs_add_scaled(fs_scale(from, cos(angle)), toward, sin(angle));
}

static void place_rake(FsToolSetup *setup, const FsDesign *design)
{
    const FsToolBase *base = &setup->base;
    FsVec3 slope = base->out;
    FsVec3 level = base->along;
    if (fs_tool_is_edged(setup)) {
        const bool reversed = setup->inside && fs_design_choice(design, "tool", "rake_sense") == 1;
        slope = lean(slope, base->flow, (reversed ? -1 : 1) * number(design, "rake_angle"));
        level = lean(lean(level, FS_X_AXIS, -number(design, "rake_turn")), base->flow,
                     number(design, "inclination_angle"));
        setup->turned_rake =
            fabs(sin(number(design, "rake_turn")) * tan(number(design, "rake_angle"))) >
            fabs(tan(number(design, "inclination_angle")));
    }
    const FsVec3 normal = fs_unit(fs_cross(slope, level));
    setup->rake = (FsPose){slope, fs_cross(normal, slope), normal, base->point};
}

static double open_relief_radius(const FsToolSetup *setup, double base_radius)
{
    const bool turns = fs_tool_has(setup, FS_TOOL_TURNS);
    const double own = fs_radius(setup->base.point);
    if (turns && setup->cut_by_motion)
        return setup->relief_kind == FS_RELIEF_SPIRAL ? own : own / 3;
    return setup->inside ? 0.75 * base_radius : 1.5 * setup->profile.size;
}

/* The slide's x points toward the part, and a positive sweep leads behind the edge. */
static void place_relief(FsToolSetup *setup, const FsDesign *design, double base_radius)
{
    const FsToolBase *base = &setup->base;
    const double turn = number(design, "axis_turn");
    const double clearance = number(design, "clearance_angle");
    const FsVec3 depth = fs_scale(lean(FS_X_AXIS, base->along, -turn), base->out.x);
    const FsVec3 behind =
        lean(base->flow, lean(base->along, FS_X_AXIS, turn), -number(design, "axis_tilt"));
    const FsVec3 to_axis = lean(depth, behind, -clearance);
    FsSlide *slide = &setup->relief;
    if (setup->relief_kind == FS_RELIEF_PRISMATIC) {
        const FsVec3 x = fs_scale(to_axis, -1);
        const FsVec3 z = lean(behind, depth, clearance);
        *slide = (FsSlide){{x, fs_cross(z, x), z, base->point}, .advance = 1, .transverse = true};
        return;
    }
    setup->relief_radius = fs_design_number_or(design, "tool", "relief_radius",
                                               open_relief_radius(setup, base_radius));
    const FsVec3 x = fs_scale(depth, -1);
    *slide = (FsSlide){
        {x, behind, fs_cross(x, behind), fs_add_scaled(base->point, to_axis, setup->relief_radius)},
        .turn = 1};
    if (setup->relief_kind != FS_RELIEF_ROUND)
        slide->advance = number(design, "relief_lead") / TURN;
    if (setup->relief_kind == FS_RELIEF_SPIRAL)
        slide->rise = -number(design, "relief_drop") / TURN;
}

static void read_choices(FsToolSetup *setup, const FsDesign *design)
{
    setup->type = (FsToolType)fs_design_choice(design, "tool", "type");
    setup->variant = read_variant(design, setup->type);
    setup->relief_kind = (FsRelief)fs_design_choice(design, "tool", "relief");
    setup->inside = fs_design_choice(design, "part", "side") == 1;
    setup->cut_by_motion =
        setup->variant == FS_VARIANT_TOOL ||
        (setup->type == FS_TOOL_GENERAL && fs_design_choice(design, "motion", "cut_by") == 1);
    setup->tolerance = fs_design_number(design, "part", "tolerance");
    setup->feed_ratio = number(design, "feed_ratio");
}

gboolean fs_tool_setup_read(FsToolSetup *setup, const FsDesign *design, GError **error)
{
    *setup = (FsToolSetup){0};
    read_choices(setup, design);
    if (!read_surface(setup, design, error))
        return FALSE;
    const FsPartDrawing drawing = {fs_design_list(design, "part", "points"),
                                   fs_design_number(design, "part", "smooth_below"),
                                   is_polar(setup), setup->inside};
    FsVec3 base = FS_ORIGIN;
    if (!fs_part_profile_draw(&setup->profile, &drawing, error) ||
        !find_deepest(setup, &base, error))
        return FALSE;
    const FsPose section = fs_slide_section(&setup->surface);
    setup->drawn_base = fs_vec3(fs_design_number_or(design, "part", "base_x", base.x),
                                fs_design_number_or(design, "part", "base_y", base.y), 0);
    base = fs_pose_point(&section, setup->drawn_base);

    if ((setup->type == FS_TOOL_RACK && !read_centroid(setup, design, base, error)) ||
        (fs_tool_has(setup, FS_TOOL_TURNS) && !read_axes(setup, design, base, error)))
        return FALSE;

    if (!setup->surface.transverse)
        fs_chain_add_rotary(&setup->chain, FS_ORIGIN, FS_X_AXIS, (FsLaw){.offset = G_PI_2});
    fs_slide_chain(&setup->surface, FS_X_AXIS, &setup->chain);
    setup->part_frame = setup->chain.count;
    add_motion(setup, design, base);
    if (!place_base(setup, base, error))
        return FALSE;
    place_rake(setup, design);
    place_relief(setup, design, fabs(base.x));
    return TRUE;
}

gboolean fs_tool_check_base(const FsToolSetup *setup, int point, GError **error)
{
    FsVec3 nearest = {HUGE_VAL, 0, 0};
    for (guint i = 0; i < setup->profile.points->len; i++) {
        const FsVec3 arm =
            fs_sub(g_array_index(setup->profile.points, FsVec3, i), setup->drawn_base);
        if (fs_length(arm) < fs_length(nearest))
            nearest = arm;
    }
    return fs_length(nearest) < setup->profile.size ||
           fs_fail(error, FS_ERROR_CUT,
                   fabs(nearest.x) > fabs(nearest.y) ? "part.base_x" : "part.base_y",
                   "Point %d cannot be generated: the base point, from which the tool is laid out, "
                   "lies %.4g mm from the nearest point of the profile.",
                   point, fs_length(nearest));
}

double fs_tool_automatic(const FsDesign *design, const char *section G_GNUC_UNUSED, const char *key)
{
    FsToolSetup setup;
    const gboolean sound = fs_tool_setup_read(&setup, design, NULL);
    fs_part_profile_clear(&setup.profile);
    const FsChosen chosen[] = {
        {"base_x", setup.drawn_base.x},
        {"base_y", setup.drawn_base.y},
        {"relief_radius", setup.relief_radius},
        {"centroid_radius", setup.centroid.radius},
        {"center_distance", setup.distance},
        {"crossing_angle", setup.crossing},
        {NULL, (double)NAN},
    };
    return sound ? fs_chosen_value(chosen, key) : (double)NAN;
}
