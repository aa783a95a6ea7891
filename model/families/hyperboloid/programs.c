/* The passes for every tooth, as G-code for an A/C table and as APT cutter locations. */
#include "model/families/hyperboloid/milling.h"

#define UNTRIED "Not tried on a real control. Simulate it with the table and the fixture first."

/* One pass in one space. */
typedef struct {
    const GArray *path;
    double turn; /* of the space about z */
    char title[64];
} Pass;

static int count_passes(const FsMilling *milling, const FsTooth *tooth)
{
    return tooth->process.teeth * FS_SIDES * milling->passes;
}

static Pass pass_at(const FsMilling *milling, const FsTooth *tooth, int index)
{
    const int space = index / (FS_SIDES * milling->passes);
    const int side = index % FS_SIDES;
    const int level = index / FS_SIDES % milling->passes;
    Pass pass = {milling->paths[side][level], 2 * G_PI * space / tooth->process.teeth, ""};
    g_snprintf(pass.title, sizeof pass.title, "Space %d of %d, %s flank, pass %d", space + 1,
               tooth->process.teeth, tooth->process.side_names[side], level + 1);
    return pass;
}

static FsToolPose pose_of(const Pass *pass, guint index)
{
    const FsToolPose *pose = &g_array_index(pass->path, FsToolPose, index);
    return (FsToolPose){fs_turn_z(pose->tip, pass->turn), fs_turn_z(pose->axis, pass->turn),
                        pose->sweep};
}

/* The radius of a ball about a point of the gear's axis that holds the blank and the clearance. */
static double safe_radius(const FsTooth *tooth, double centre, double clearance)
{
    const FsBlank *blank = &tooth->process.blank;
    return hypot(fs_contour_height(&blank->tip, blank->face.max), blank->face.max + fabs(centre)) +
           clearance;
}

/* How far up its axis the tool must go to be a clearance outside the blank. */
static double approach_length(const FsMilling *milling, const FsTooth *tooth,
                              const FsToolPose *pose, double clearance)
{
    const double gap = clearance + milling->mill.radius;
    const double most = 2 * safe_radius(tooth, 0, gap);
    double length = gap;
    while (length < most && fs_contour_distance(&tooth->process.blank.tip,
                                                fs_add_scaled(pose->tip, pose->axis, length)) < gap)
        length += gap / 4;
    return length;
}

static char *describe_tool(const FsEndMill *mill)
{
    return g_strdup_printf(
        "Tool 1: flat end mill, diameter %s mm at the tip, taper %s deg a side, flute %s mm, "
        "length %s mm from the holder. Allowance %s mm. Tolerance: no gouge over %s mm. The spaces "
        "must have been roughed.",
        fs_digits_fixed(2 * mill->radius, 3).text, fs_digits_fixed(fs_degrees(mill->taper), 3).text,
        fs_digits_fixed(mill->flute_length, 3).text, fs_digits_fixed(mill->length, 3).text,
        fs_digits_fixed(mill->allowance, 3).text, fs_digits_fixed(mill->tolerance, 4).text);
}

static void describe_table(FsNcProgram *program, const FsMilling *milling)
{
    g_autofree char *axes = g_strdup_printf(
        "Axes: the spindle is along Z. The table tilts by A about X, from %s to %s deg, and turns "
        "by C. Signs follow ISO 841: the tool points along sin A sin C, -sin A cos C, cos A of the "
        "work. C is unwound, and must not roll over. No tool centre point control.",
        fs_digits_fixed(fs_degrees(milling->tilt.min), 1).text,
        fs_digits_fixed(fs_degrees(milling->tilt.max), 1).text);
    g_autofree char *zero = g_strdup_printf(
        "Zero point: where the A and C axes cross. The gear is on the C axis, with its throat at Z "
        "= %s mm when A = 0. Positions are those of the tip of the tool.",
        fs_digits_fixed(milling->mill.work_height, 4).text);
    g_autofree char *tool = describe_tool(&milling->mill);
    fs_nc_comment(program, axes);
    fs_nc_comment(program, zero);
    fs_nc_comment(program, tool);
    fs_nc_comment(program, UNTRIED);
}

/* Z is the tool's own axis, so it leaves the space the way that it lies in it. Above the safe
 * height the table may turn as it likes. */
GBytes *fs_milling_to_iso(const FsMilling *milling, const FsTooth *tooth, const FsDesign *design)
{
    const FsEndMill *mill = &milling->mill;
    const double clearance = fs_nc_cutting(design).clearance;
    g_autoptr(FsNcProgram) program = fs_nc_program_new("HYPERBOLOID", design);
    FsNcPosition safe = FS_NC_NOWHERE;
    safe.z = safe_radius(tooth, mill->work_height, clearance);
    describe_table(program, milling);
    fs_nc_rapid(program, safe);
    FsNcPosition at = {0};
    for (int index = 0; index < count_passes(milling, tooth); index++) {
        const Pass pass = pass_at(milling, tooth, index);
        FsToolPose before = pose_of(&pass, 0);
        const double approach = approach_length(milling, tooth, &before, clearance);
        at = fs_table_position(mill, &before, at.c);
        fs_nc_comment(program, pass.title);
        fs_nc_rapid(program, (FsNcPosition){at.x, at.y, safe.z, at.a, at.c});
        fs_nc_rapid(program, (FsNcPosition){at.x, at.y, fmin(at.z + approach, safe.z), at.a, at.c});
        for (guint i = 0; i < pass.path->len; i++) {
            const FsToolPose pose = pose_of(&pass, i);
            at = fs_table_position(mill, &pose, at.c);
            fs_nc_feed(program, at, i > 0 ? fs_distance(before.tip, pose.tip) : approach);
            before = pose;
        }
        fs_nc_rapid(program, safe);
    }
    return fs_nc_to_iso(program);
}

static void go_to(GString *out, const FsToolPose *pose, double lift, bool rapid)
{
    const FsVec3 tip = fs_add_scaled(pose->tip, pose->axis, lift);
    g_string_append_printf(out, "%sGOTO/%s,%s,%s,%s,%s,%s\n", rapid ? "RAPID\n" : "",
                           fs_digits_fixed(tip.x, 5).text, fs_digits_fixed(tip.y, 5).text,
                           fs_digits_fixed(tip.z, 5).text, fs_digits_fixed(pose->axis.x, 7).text,
                           fs_digits_fixed(pose->axis.y, 7).text,
                           fs_digits_fixed(pose->axis.z, 7).text);
}

/* Up the tool's axis to a ball of this radius about the throat's centre. */
static double lift_to(const FsToolPose *pose, double radius)
{
    const double along = fs_dot(pose->tip, pose->axis);
    return sqrt(fmax(along * along + radius * radius - fs_dot(pose->tip, pose->tip), 0)) - along;
}

/* Round the ball in short chords, where one straight move would cut through the gear. */
static void go_round(GString *out, const FsToolPose *from, const FsToolPose *to, double radius)
{
    enum {
        CHORDS = 12
    };
    const FsVec3 start = fs_add_scaled(from->tip, from->axis, lift_to(from, radius));
    const FsVec3 end = fs_add_scaled(to->tip, to->axis, lift_to(to, radius));
    const double bearing = atan2(start.y, start.x);
    const double turn = fs_angle_near(atan2(end.y, end.x) - bearing, 0);
    for (int i = 1; i < CHORDS; i++) {
        const double share = (double)i / CHORDS;
        const FsVec3 way =
            fs_unit(fs_turn_z(fs_lerp(start, fs_turn_z(end, -turn), share), share * turn));
        const FsVec3 axis = fs_unit(
            fs_turn_z(fs_lerp(from->axis, fs_turn_z(to->axis, -turn), share), share * turn));
        go_to(out, &(FsToolPose){fs_scale(way, radius), axis, 0}, 0, true);
    }
}

static void start_apt(GString *out, const FsEndMill *mill, const FsDesign *design)
{
    const FsNcCutting cutting = fs_nc_cutting(design);
    g_autofree char *title = fs_nc_title(design);
    g_autofree char *tool = describe_tool(mill);
    const char *axes = "Axes: the work frame, with z along the axis of the gear. Each GOTO has the "
                       "tip of the tool, then its unit axis toward the shank.";
    const char *const comments[] = {
        title, axes, "Zero point: on the axis of the gear, in the plane of its throat.", tool,
        UNTRIED};
    for (gsize i = 0; i < G_N_ELEMENTS(comments); i++)
        fs_nc_append_comment(out, "$$ ", comments[i], "");
    g_string_append_printf(
        out,
        "PARTNO HYPERBOLOID\nUNITS/MM\nMULTAX/ON\nCUTTER/%s,0,%s,0,0,%s,%s\n"
        "LOADTL/1\nSPINDL/RPM,%d,CLW\nFEDRAT/MMPM,%s\n",
        fs_digits_fixed(2 * mill->radius, 4).text, fs_digits_fixed(mill->radius, 4).text,
        fs_digits_fixed(fs_degrees(mill->taper), 4).text, fs_digits_fixed(mill->length, 4).text,
        (int)cutting.spindle_speed, fs_digits_fixed(cutting.feed, 1).text);
}

GBytes *fs_milling_to_apt(const FsMilling *milling, const FsTooth *tooth, const FsDesign *design)
{
    const double clearance = fs_nc_cutting(design).clearance;
    const double radius = 1.02 * safe_radius(tooth, 0, clearance + milling->mill.radius);
    GString *out = g_string_new(NULL);
    start_apt(out, &milling->mill, design);
    FsToolPose pose = {0};
    for (int index = 0; index < count_passes(milling, tooth); index++) {
        const Pass pass = pass_at(milling, tooth, index);
        const FsToolPose first = pose_of(&pass, 0);
        if (index > 0)
            go_round(out, &pose, &first, radius);
        fs_nc_append_comment(out, "$$ ", pass.title, "");
        go_to(out, &first, lift_to(&first, radius), true);
        go_to(out, &first, approach_length(milling, tooth, &first, clearance), true);
        for (guint i = 0; i < pass.path->len; i++) {
            pose = pose_of(&pass, i);
            go_to(out, &pose, 0, false);
        }
        go_to(out, &pose, lift_to(&pose, radius), true);
    }
    g_string_append(out, "SPINDL/OFF\nFINI\n");
    return g_string_free_to_bytes(out);
}
