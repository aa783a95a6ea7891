#include "model/families/custom/machine.h"

#include "model/error.h"

enum {
    SEARCH_STEPS = 60
};

/* Radians. */
#define LEAST_RANGE 1e-6
/* Below the tips, in the blank's tooth size, which is two modules. */
#define ADDENDUM 0.5
#define WHOLE_DEPTH 1.125
/* In that size too: a last piece with a smaller radius would curl up if it ran on. */
#define CURLING_RADIUS 2

FsCustomGoal fs_custom_goal(const FsDesign *design)
{
    return (FsCustomGoal)fs_design_choice(design, "setup", "find");
}

FsRange fs_custom_range(const FsDesign *design, const char *name)
{
    g_autofree char *from = g_strconcat(name, "_from", NULL);
    g_autofree char *to = g_strconcat(name, "_to", NULL);
    return (FsRange){fs_design_number(design, "setup", from),
                     fs_design_number(design, "setup", to)};
}

static gboolean check_range(const FsDesign *design, const char *name, GError **error)
{
    const FsRange range = fs_custom_range(design, name);
    g_autofree char *path = g_strconcat("setup.", name, "_to", NULL);
    return range.max - range.min > LEAST_RANGE ||
           fs_fail(error, FS_ERROR_SETTING, path, "The %s must end after it begins, at %.6g°.",
                   name, fs_degrees(range.min));
}

/* The other side runs on the first side's axes unless it has its own. */
static const char *axis_list(const FsDesign *design, int side)
{
    return fs_custom_axis_list(fs_design_count(design, fs_custom_axis_list(side)) > 0 ? side : 0);
}

static gboolean read_axis(const FsDesign *design, const char *section, FsAxis *axis, GError **error)
{
    *axis = (FsAxis){.kind = (FsAxisKind)fs_design_choice(design, section, "kind")};
    const bool rotary = axis->kind == FS_AXIS_ROTARY;
    axis->point = rotary ? fs_design_vector(design, section, "point") : FS_ORIGIN;
    axis->law.offset = fs_design_number(design, section, rotary ? "angle" : "position");
    axis->law.sweep = fs_design_number(design, section, rotary ? "sweep_ratio" : "sweep_travel");
    const FsNumbers roll = fs_design_list(design, section, rotary ? "roll_ratio" : "roll_travel");
    for (int k = 0; k < roll.count; k++)
        axis->law.roll[k] = roll.values[k];
    return fs_custom_direction(design, section, "direction", FS_ORIGIN, &axis->direction, error);
}

static gboolean read_chain(const FsDesign *design, int side, FsChain *chain, GError **error)
{
    const char *list = axis_list(design, side);
    *chain = (FsChain){.count = fs_design_count(design, list)};
    bool sweeps = false;
    int rolling = 0;
    for (int i = 0; i < chain->count; i++) {
        if (!read_axis(design, fs_section_name(list, i + 1).text, &chain->axes[i], error))
            return FALSE;
        sweeps = sweeps || chain->axes[i].law.sweep != 0;
        rolling += fs_law_order(&chain->axes[i].law) > 0;
    }
    if (!sweeps)
        return fs_fail(error, FS_ERROR_CUT, list,
                       "No axis moves with the sweep, so the edge makes no surface and there is no "
                       "envelope: give one a sweep_ratio or a sweep_travel.");
    const bool work_rolls = rolling > 1 && fs_law_order(&chain->axes[chain->count - 1].law) > 0;
    const int carrying =
        (int)fs_design_number_or(design, "setup", "tool_axes", chain->count - work_rolls);
    chain->machine_frame = MIN(carrying, chain->count);
    return TRUE;
}

/* The axes that shape the given surface: up to the last that sweeps before any rolls. */
static int count_shaping(const FsChain *chain)
{
    int count = 0;
    for (int i = 0; i < chain->count && fs_law_order(&chain->axes[i].law) == 0; i++)
        count = chain->axes[i].law.sweep != 0 ? i + 1 : count;
    return count;
}

/* The rest of the chain leads from the tool to the work. Run backward, it carries the part into the
 * tool's frame. */
static void invert(FsChain *chain)
{
    const FsChain forward = *chain;
    const int shaping = count_shaping(chain);
    for (int i = shaping; i < chain->count; i++) {
        chain->axes[i] = forward.axes[chain->count - 1 + shaping - i];
        chain->axes[i].direction = fs_scale(chain->axes[i].direction, -1);
    }
    chain->machine_frame = shaping + chain->count - MAX(forward.machine_frame, shaping);
}

FsSectionName fs_custom_axis_section(const FsDesign *design, int side, int index)
{
    FsChain chain;
    if (fs_custom_goal(design) == FS_FIND_TOOL && read_chain(design, side, &chain, NULL) &&
        index >= count_shaping(&chain))
        index = chain.count - 1 + count_shaping(&chain) - index;
    return fs_section_name(axis_list(design, side), index + 1);
}

/* All of a stretch has a say in which way the normal points, for the edge may end on the axis that
 * sweeps it, or run on past it. */
static void orient(FsCut *cut, FsRange stretch)
{
    const FsPose pose = fs_chain_pose(&cut->chain, 0, cut->chain.count, cut->start);
    double agreement = 0;
    for (int i = 0; i < SEARCH_STEPS; i++) {
        const double u = fs_range_at(stretch, (i + 0.5) / SEARCH_STEPS);
        agreement += fs_dot(fs_cut_normal(cut, (FsParams){u, cut->start.sweep, cut->start.roll}),
                            fs_pose_vector(&pose, fs_edge_point(&cut->edge, u).inward));
    }
    if (agreement < 0)
        cut->orientation = -cut->orientation;
}

static gboolean read_cut(const FsDesign *design, int side, double size, FsCut *cut, GError **error)
{
    cut->start = (FsMotion){fs_range_at(fs_custom_range(design, "sweep"), 0.5),
                            fs_range_at(fs_custom_range(design, "roll"), 0.5)};
    return fs_custom_edge(design, side, size, &cut->edge, error) &&
           read_chain(design, side, &cut->chain, error) && check_range(design, "sweep", error) &&
           (!fs_chain_rolls(&cut->chain) || check_range(design, "roll", error));
}

gboolean fs_custom_cut(const FsDesign *design, int side, FsCut *cut, GError **error)
{
    if (!read_cut(design, side, 0, cut, error))
        return FALSE;
    if (fs_custom_goal(design) == FS_FIND_TOOL)
        invert(&cut->chain);
    fs_cut_prepare(cut);
    orient(cut, fs_edge_range(&cut->edge));
    return TRUE;
}

static double blank_number(const FsDesign *design, const char *contour, const char *key,
                           double if_open)
{
    g_autofree char *name = g_strconcat(contour, "_", key, NULL);
    return fs_design_number_or(design, "blank", name, if_open);
}

static FsContour read_contour(const FsDesign *design, const char *name, FsContour tip, double drop)
{
    const double base = blank_number(design, name, "height", (double)NAN);
    tip.base -= drop;
    return isnan(base) ? tip
                       : (FsContour){base, tan(blank_number(design, name, "angle", 0)),
                                     blank_number(design, name, "throat", 0),
                                     blank_number(design, name, "flare", 0)};
}

static gboolean read_blank(const FsDesign *design, FsProcess *process, GError **error)
{
    const double angle = fs_design_number(design, "blank", "pitch_angle");
    FsBlank *blank = &process->blank;
    *blank = (FsBlank){.cone_cos = angle == G_PI_2 ? 0 : cos(angle),
                       .cone_sin = sin(angle),
                       .apex = fs_design_number(design, "blank", "apex"),
                       .face = {fs_design_number(design, "blank", "face_from"),
                                fs_design_number(design, "blank", "face_to")},
                       .tip = read_contour(design, "tip", (FsContour){0}, 0),
                       .bore_radius = fs_design_number(design, "blank", "bore_diameter") / 2,
                       .web = fs_design_number(design, "blank", "web"),
                       .root_kind = (FsRootKind)fs_design_choice(design, "blank", "root")};
    const double size = fs_blank_tooth_size(blank, process->teeth, fs_range_at(blank->face, 0.5));
    blank->pitch = read_contour(design, "reference", blank->tip, ADDENDUM * size);
    blank->root = read_contour(design, "root", blank->tip, WHOLE_DEPTH * size);
    if (blank->face.max <= blank->face.min)
        return fs_fail(error, FS_ERROR_SETTING, "blank.face_to",
                       "The face must end after it begins, at %.6g mm.", blank->face.min);
    for (int i = 0; i <= 2; i++) {
        const double face = fs_range_at(blank->face, i / 2.0);
        if (fs_blank_radius(blank, (FsMeridian){face, fs_contour_height(&blank->tip, face)}) <= 0)
            return fs_fail(error, FS_ERROR_CUT, "blank.tip_height",
                           "The tips of the blank reach its axis within the face.");
    }
    return TRUE;
}

/* Where the foot of the edge lies deepest near the middle of the face. Of several passes that are
 * alike, as those of a worm, the one nearest the middle of the ranges wins. */
static FsMotion find_start(const FsDesign *design, const char *section, const FsCut *cut,
                           const FsBlank *blank, double size)
{
    const bool open[] = {fs_design_is_open(design, section, "start_sweep"),
                         fs_design_is_open(design, section, "start_roll") &&
                             fs_chain_rolls(&cut->chain)};
    const FsRange ranges[] = {fs_custom_range(design, "sweep"), fs_custom_range(design, "roll")};
    const FsMotion given = {fs_design_number(design, section, "start_sweep"),
                            fs_design_number(design, section, "start_roll")};
    FsMotion best = given;
    double least = HUGE_VAL;
    for (int i = 0; i <= SEARCH_STEPS * open[0]; i++) {
        for (int k = 0; k <= SEARCH_STEPS * open[1]; k++) {
            const FsVec2 share = {(double)i / SEARCH_STEPS, (double)k / SEARCH_STEPS};
            const FsMotion motion = {open[0] ? fs_range_at(ranges[0], share.x) : given.sweep,
                                     open[1] ? fs_range_at(ranges[1], share.y) : given.roll};
            const FsMeridian place = fs_blank_meridian(
                blank, fs_cut_position(cut, (FsParams){0, motion.sweep, motion.roll}));
            const double cost = place.height - fs_contour_height(&blank->tip, place.face) +
                                fabs(place.face - fs_range_at(blank->face, 0.5)) +
                                size * hypot(share.x - 0.5, share.y - 0.5);
            best = cost < least ? motion : best;
            least = fmin(least, cost);
        }
    }
    return best;
}

static gboolean read_travel(const FsDesign *design, const char *section, FsCut *cut, GError **error)
{
    if (fs_design_choice(design, section, "travel") == 0)
        return TRUE;
    cut->travel = (FsTravel){true,
                             {fs_design_number(design, section, "least_sweep"),
                              fs_design_number(design, section, "greatest_sweep")},
                             {fs_design_number(design, section, "least_roll"),
                              fs_design_number(design, section, "greatest_roll")}};
    int order = 0;
    for (int i = 0; i < cut->chain.count; i++)
        order = MAX(order, fs_law_order(&cut->chain.axes[i].law));
    const struct {
        bool met;
        const char *key, *need;
    } needs[] = {
        {cut->edge.segments[fs_edge_foot(&cut->edge)].part == FS_PART_ROUNDING, "travel",
         "a piece of the part rounding, first or next after the tip"},
        {order > 0, "travel", "an axis that moves with the roll"},
        {order <= 1, "travel", "axes that move with no higher power of the roll"},
        {cut->travel.sweep.min < cut->travel.sweep.max, "greatest_sweep",
         "a greatest sweep above the least"},
        {cut->travel.roll.min < cut->travel.roll.max, "greatest_roll",
         "a greatest roll above the least"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(needs); i++) {
        g_autofree char *path = g_strconcat(section, ".", needs[i].key, NULL);
        if (!needs[i].met)
            return fs_fail(error, FS_ERROR_SETTING, path, "The limited travel of [%s] needs %s.",
                           section, needs[i].need);
    }
    return TRUE;
}

/* The kernel runs the last piece on as far as the tips need it. */
static gboolean finish_edge(FsEdge *edge, const char *section, double size, GError **error)
{
    const FsSegment *last = &edge->segments[edge->count - 1];
    if (!fs_blade_part_is_flank(last->part))
        return fs_fail(error, FS_ERROR_CUT, section,
                       "The edge of a gear runs from the tip to the shank, so the last piece of "
                       "[%s] must be of the part edge or relief.",
                       section);
    FsPen pen = {edge, fs_segment_point(last, last->u.max), last->u.max, size};
    if (fs_segment_speed(last, last->u.max) < CURLING_RADIUS * size * fabs(last->turn) &&
        edge->count < FS_EDGE_MAX_SEGMENTS)
        fs_pen_line(&pen, size / 10, last->part);
    return edge->segments[edge->count - 1].speed > 0 ||
           fs_fail(error, FS_ERROR_CUT, section,
                   "The edge of [%s] ends in a sharp corner: add a piece that leads on to the "
                   "shank.",
                   section);
}

/* An edge that is drawn the wrong way round is a common slip, which the kernel could not name. */
static gboolean check_rise(const FsCut *cut, const FsBlank *blank, const char *section, double size,
                           GError **error)
{
    const double flank = cut->edge.segments[fs_edge_first_flank(&cut->edge)].u.min;
    double heights[3];
    for (gsize i = 0; i < G_N_ELEMENTS(heights); i++) {
        const FsParams at = {i == 0 ? 0 : flank + size * (double)i / 2, cut->start.sweep,
                             cut->start.roll};
        const FsMeridian place = fs_blank_meridian(blank, fs_cut_position(cut, at));
        heights[i] = place.height - fs_contour_height(&blank->tip, place.face);
    }
    g_autofree char *path = g_strconcat(section, ".material", NULL);
    return fmax(heights[1], heights[2]) > heights[0] - size / 4 || fabs(heights[0]) > 4 * size ||
           fs_fail(error, FS_ERROR_CUT, path,
                   "From its tip the edge of [%s] runs down into the blank, and not out toward the "
                   "shank: check the hand of its material, its heading and its angles.",
                   section);
}

gboolean fs_custom_process(const FsDesign *design, FsProcess *process, GError **error)
{
    process->name = fs_custom_member_names[fs_design_choice(design, "blank", "member")];
    process->teeth = fs_design_integer(design, "blank", "teeth");
    if (!read_blank(design, process, error))
        return FALSE;
    const double size =
        fs_blank_tooth_size(&process->blank, process->teeth, process->blank.face.max);
    for (int side = 0; side < FS_SIDES; side++) {
        FsCut *cut = &process->cuts[side];
        const char *section = fs_custom_edge_list(side);
        process->sections[side] = section;
        process->side_names[side] =
            fs_custom_flank_names[(unsigned)fs_design_choice(design, "blank", "first_flank") ^
                                  (unsigned)side];
        if (!read_cut(design, side, size, cut, error) ||
            !read_travel(design, section, cut, error) ||
            !finish_edge(&cut->edge, section, size, error))
            return FALSE;
        fs_cut_prepare(cut);
        cut->start = find_start(design, section, cut, &process->blank, size);
        fs_cut_prepare(cut);
        orient(cut, (FsRange){0, size});
        if (!check_rise(cut, &process->blank, section, size, error))
            return FALSE;
    }
    return TRUE;
}

FsCustomSections fs_custom_sections_of(const FsResult *result)
{
    const FsDesign *design = result->design;
    const FsSheet *sheet = fs_custom_sheet(result);
    FsCustomSections sections = {.travel = FS_EMPTY_RANGE};
    FsPose *frame = &sections.frame;
    fs_custom_direction(design, "section", "normal", FS_ORIGIN, &frame->z, NULL);
    if (!fs_custom_direction(design, "section", "up", frame->z, &frame->y, NULL))
        frame->y = fs_square_to(frame->z);
    frame->x = fs_cross(frame->z, frame->y);
    FsRange extent = FS_EMPTY_RANGE;
    for (guint i = 0; i < sheet->nodes->len; i++)
        extent = fs_range_with(extent, fs_dot(frame->z, fs_sheet_node(sheet, i)->point.position));
    sections.travel =
        (FsRange){fs_design_number_or(design, "section", "from", fs_range_at(extent, 1e-6)),
                  fs_design_number_or(design, "section", "to", fs_range_at(extent, 1 - 1e-6))};
    return sections;
}
