#include "model/envelope/space.h"
#include "model/error.h"
#include "model/families/disk/disk.h"
#include "model/geometry/root.h"
#include "model/geometry/tolerance.h"

#define DIAMETER_IN_DEPTHS 12
/* The root's points from its middle to side 0. */
#define HALF_ROOT (FS_ROOT_POINTS / 2 + 1)
/* With less the arbor would not clear the teeth. */
#define LEAST_RADIUS_IN_DEPTHS 1.5
#define LEAST_ARC_POINTS 4
/* The arc is drawn to this many times the depth of the teeth, for a tool that plunges deeper. */
#define ARC_REACH 1.15
/* The sines between which the arc's angle to the disk's plane is kept: a disk must grow thicker
 * from its rim inward. */
#define LEAST_SINE 0.02
#define GREATEST_SINE 0.9995
/* The sine of the least helix angle at which the feed is counted in turns of the work. */
#define TURNING_HELIX 0.1

static gboolean sample_space(FsDiskOutline *outline, const FsProcess *process, int rows,
                             GError **error)
{
    outline->count = HALF_ROOT + rows;
    outline->border = HALF_ROOT + fs_profile_border_row(rows);
    outline->surface = g_new(FsPoint, (gsize)outline->count);
    outline->points = g_new(FsDiskPoint, (gsize)outline->count);
    g_autoptr(FsSpace) space = fs_space_new(process, &process->blank);
    if (fs_space_cut(space, 0) != FS_CUT_SOUND ||
        !fs_profile_rows(
            &space->profiles[0],
            &(FsGridColumn){.points = &outline->surface[HALF_ROOT], .rows = rows, .stride = 1})) {
        g_autoptr(FsTooth) tooth = fs_tooth_new(process, (FsGridSize){rows, 3}, error);
        return tooth && fs_fail(error, FS_ERROR_CUT, process->sections[0],
                                "The two sides of the %s's tooth space lie more than a pitch "
                                "apart, or have crossed: the tool leaves no teeth.",
                                process->name);
    }
    for (int i = 0; i < HALF_ROOT; i++)
        outline->surface[i] = space->station.root[HALF_ROOT - 1 - i];
    return TRUE;
}

/* A circle that clears its own helix may still be too wide to pass another, nearer to the axis. */
static void profile_space(const FsDiskSetting *setting, FsDiskOutline *outline)
{
    FsDiskPoint *points = outline->points;
    fs_disk_profile(setting, outline->surface, outline->count, points);
    for (int i = outline->border; i < outline->count; i++)
        for (int k = HALF_ROOT; k < i && points[i].forms; k++)
            if (points[k].forms && points[k].at.x < points[i].at.x &&
                points[k].at.y < points[i].at.y)
                points[i].forms = false;
}

gboolean fs_disk_outline_init(FsDiskOutline *outline, const FsDiskTool *tool, int rows,
                              GError **error)
{
    if (!sample_space(outline, &tool->nominal, rows, error))
        return FALSE;
    profile_space(&tool->setting, outline);
    return TRUE;
}

void fs_disk_outline_clear(FsDiskOutline *outline)
{
    g_clear_pointer(&outline->surface, g_free);
    g_clear_pointer(&outline->points, g_free);
}

static void fit_arc(FsDiskTool *tool)
{
    const FsDiskOutline *outline = &tool->outline;
    tool->formed = true;
    tool->first = tool->last = outline->border;
    for (int i = 0, start = outline->border; i < outline->count; i++) {
        if (!outline->points[i].forms) {
            tool->formed = false;
            start = MAX(start, i + 1);
        } else if (i - start > tool->last - tool->first) {
            tool->first = start;
            tool->last = i;
        }
    }
    const int count = tool->last - tool->first + 1;
    tool->has_arc =
        count >= LEAST_ARC_POINTS &&
        outline->points[tool->first].at.x > outline->points[tool->last].at.x + FS_LENGTH_TOLERANCE;
    if (!tool->has_arc)
        return;
    tool->arc = fs_disk_fit_arc(&outline->points[tool->first], count);
    for (int i = tool->first; i <= tool->last; i++)
        tool->arc_error =
            fmax(tool->arc_error, fabs(fs_disk_arc_distance(&tool->arc, outline->points[i].at)));
}

/* The arc, with heights counted inward from the disk's rim. */
typedef struct {
    FsDiskArc arc;
    double radius;
} Flank;

/* Where a rounding that is tangent to the rim meets the arc. */
typedef struct {
    double angle; /* of the arc there, to the disk's plane; NaN where it has no such point */
    double height, radius, foot;
} Joint;

static double sine_at(const Flank *flank, double height)
{
    return flank->arc.normal.x + flank->arc.curvature * (flank->radius - height - flank->arc.at.x);
}

static Joint joint_at(const Flank *flank, double height)
{
    const double sine = sine_at(flank, height);
    const double angle = fabs(sine) < GREATEST_SINE ? asin(sine) : (double)NAN;
    const double rise = flank->arc.at.x - (flank->radius - height);
    const double axial = flank->arc.at.y + rise * tan((angle + asin(flank->arc.normal.x)) / 2);
    const double radius = height / (1 - sine);
    return (Joint){angle, height, radius, axial - radius * cos(angle)};
}

static double foot_at(double height, gpointer data)
{
    return joint_at(data, height).foot;
}

/* At the foot of the flank, or as near to there as there is room for the rounding. */
static Joint place_joint(Flank *flank, double height, double depth)
{
    double lower = 0;
    if (foot_at(height, flank) < 0 &&
        fs_find_root((gsl_function){foot_at, flank}, (FsRange){0, height}, 1e-9 * depth, &lower))
        height = lower;
    if (flank->arc.curvature < 0)
        height += fmin(sine_at(flank, height) - LEAST_SINE, 0) / flank->arc.curvature;
    return joint_at(flank, height);
}

/* The rim, a rounding, the arc, and its tangent where the arc would turn too far. */
static const char *draw_arc_tool(FsDiskTool *tool, double shift)
{
    Flank flank = {tool->arc, tool->radius};
    flank.arc.at.y += shift;
    const double depth = tool->radius - tool->outline.points[tool->last].at.x;
    const Joint joint =
        place_joint(&flank, fmax(tool->radius - tool->outline.points[tool->first].at.x, 0), depth);
    if (!(joint.angle > LEAST_SINE / 2 && joint.height < depth))
        return "The best arc would make the disk wider at its rim than farther in, so no arc tool "
               "can cut this flank.";

    const double top = CLAMP(sine_at(&flank, ARC_REACH * depth), fmin(LEAST_SINE, sin(joint.angle)),
                             GREATEST_SINE);
    FsEdge *edge = &tool->cut.edge;
    FsPen pen = {
        edge, {{-tool->radius, 0, joint.foot - depth}, FS_Z_AXIS, FS_X_AXIS}, -depth, depth};
    fs_pen_line(&pen, depth, FS_PART_TIP);
    fs_pen_arc(&pen, joint.radius, G_PI_2 - joint.angle, FS_PART_ROUNDING);
    if (fabs(flank.arc.curvature) * depth > 1e-9)
        fs_pen_arc(&pen, 1 / fabs(flank.arc.curvature), joint.angle - asin(top), FS_PART_EDGE);
    fs_pen_line(&pen, depth, FS_PART_EDGE);
    fs_edge_clip(edge, FS_Z_AXIS, depth);
    return NULL;
}

static void set_up_arc_tool(FsDiskTool *tool, const FsDesign *design)
{
    const char *section = tool->section;
    const FsBlank *blank = &tool->nominal.blank;
    const double twist = fabs(tool->setting.twist);
    const double stroke = twist * blank->pitch.base > TURNING_HELIX ? 1 / twist : blank->pitch.base;
    const double end = blank->face.max / stroke;
    tool->feed =
        (FsDiskFeed){stroke, fs_design_number(design, section, "swivel_crowning") / (end * end),
                     fs_design_number(design, section, "plunge_crowning") / (end * end)};
    tool->arc_setting = tool->setting;
    tool->arc_setting.swivel += fs_design_number(design, section, "swivel_error");
    tool->hindrance = tool->has_arc
                          ? draw_arc_tool(tool, fs_design_number(design, section, "arc_shift"))
                          : "A disk of this diameter and swivel cannot form the flank.";
    if (!tool->hindrance)
        fs_disk_mount(&tool->arc_setting, &tool->feed, &tool->cut);
}

double fs_disk_usual_diameter(double depth)
{
    return fs_round_figures(DIAMETER_IN_DEPTHS * depth, 2);
}

gboolean fs_disk_tool_init(FsDiskTool *tool, const FsDesign *design, GError **error)
{
    FsDiskOutline *outline = &tool->outline;
    if (!sample_space(outline, &tool->nominal, FS_DEFAULT_ROWS, error))
        return FALSE;
    const FsBlank *blank = &tool->nominal.blank;
    const double root = fs_radius(outline->surface[0].position);
    const double depth = blank->tip.base - root;
    tool->radius = fs_design_number_or(design, tool->section, "diameter",
                                       fs_disk_usual_diameter(blank->tip.base - blank->root.base)) /
                   2;
    tool->enlarged = tool->radius < LEAST_RADIUS_IN_DEPTHS * depth;
    tool->radius = fmax(tool->radius, LEAST_RADIUS_IN_DEPTHS * depth);
    tool->setting.distance = root + tool->radius;
    tool->setting.swivel = atan(tool->setting.twist * blank->pitch.base) +
                           fs_design_number(design, tool->section, "swivel_offset");
    profile_space(&tool->setting, outline);
    fit_arc(tool);
    set_up_arc_tool(tool, design);
    return TRUE;
}

gboolean fs_disk_recut(const FsDesign *design, const char *section, double twist,
                       FsProcess *process, GError **error)
{
    g_autofree FsDiskTool *tool = g_new0(FsDiskTool, 1);
    tool->nominal = *process;
    tool->section = section;
    tool->setting.twist = twist;
    const gboolean sound = fs_disk_tool_init(tool, design, error);
    fs_disk_outline_clear(&tool->outline);
    if (!sound)
        return FALSE;
    if (tool->hindrance) {
        g_autofree char *setting = g_strconcat(section, ".flanks", NULL);
        return fs_fail(error, FS_ERROR_CUT, setting, "%s", tool->hindrance);
    }
    for (int side = 0; side < FS_SIDES; side++) {
        FsCut *cut = &process->cuts[side];
        *cut = tool->cut;
        for (int i = 0; side == 1 && i < cut->edge.count; i++) {
            FsSegment *segment = &cut->edge.segments[i];
            segment->start = fs_disk_on_side(segment->start, side);
            segment->tangent = fs_disk_on_side(segment->tangent, side);
            segment->inward = fs_disk_on_side(segment->inward, side);
        }
        fs_cut_prepare(cut);
        process->sections[side] = section;
    }
    return TRUE;
}

static FsPose screw_to(const FsDiskTool *tool, int col)
{
    return fs_disk_screw(&tool->setting,
                         fs_range_at(tool->nominal.blank.face, col / (FS_DISK_MAP_COLS - 1.0)));
}

static int column_on_side_0(int side, int col)
{
    return side == 0 ? col : FS_DISK_MAP_COLS - 1 - col;
}

FsVec3 fs_disk_map_point(const FsDiskTool *tool, int side, int row, int col)
{
    const FsPose screw = screw_to(tool, column_on_side_0(side, col));
    return fs_disk_on_side(fs_pose_point(&screw, tool->outline.surface[tool->first + row].position),
                           side);
}

double fs_disk_map_stock(const FsDiskMap *map, int side, int row, int col)
{
    return map->stock[row][column_on_side_0(side, col)];
}

const char *fs_disk_map(const FsDiskTool *tool, FsDiskMap *map)
{
    if (tool->hindrance)
        return tool->hindrance;
    map->rows = tool->last - tool->first + 1;
    map->range = FS_EMPTY_RANGE;
    for (int col = 0; col < FS_DISK_MAP_COLS; col++) {
        const FsPose screw = screw_to(tool, col);
        for (int row = 0; row < map->rows; row++) {
            FsPoint point = tool->outline.surface[tool->first + row];
            point.position = fs_pose_point(&screw, point.position);
            point.normal = fs_pose_vector(&screw, point.normal);
            if (!fs_disk_deviation(&tool->arc_setting, &tool->feed, &tool->cut,
                                   &tool->outline.points[tool->first + row], &point,
                                   &map->stock[row][col]))
                return "With this swivel the arc tool loses touch with a part of the flank.";
            map->range = fs_range_with(map->range, map->stock[row][col]);
        }
    }
    return NULL;
}

static void clear_findings(FsFindings *findings)
{
    for (int i = 0; i < FS_MAX_MEMBERS; i++)
        fs_disk_outline_clear(&((FsDiskFindings *)findings)->tools[i].outline);
}

FsDiskTool *fs_disk_add_findings(FsResult *result)
{
    result->findings = fs_findings_new(sizeof(FsDiskFindings), clear_findings);
    return ((FsDiskFindings *)result->findings)->tools;
}
