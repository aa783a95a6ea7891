/* The proof, which knows no envelope theory. The finished edge is moved through its whole pass, and
 * each position is carried along the part's surface into the profile's plane. There it shortens
 * every normal of the profile that it crosses. A form tool has no motion; its pass is its body. */
#include "model/families/tool/tool.h"
#include "model/geometry/polygon.h"
#include "model/geometry/root.h"

enum {
    POSITIONS = 64,
    BODY_POSITIONS = 12,
    HEEL_POSITIONS = 24,
    MAX_WALK = 48, /* links that a crossing is followed over */
    BLOCK = 16,    /* vertices that are passed over together */
};

/* Radians of the relief behind the edge that could reach the part. */
#define BODY_TURN 1.2
/* Radians of roll beyond the last contact. A fast motion has left the part sooner than the least.
 */
#define LEAST_MARGIN 0.05
#define GREATEST_MARGIN 0.4

typedef struct {
    const FsTool *tool;
    const FsVec3 *edge; /* in the tool's frame */
    int count;
} Pass;

/* The search along the normal of one witness. */
typedef struct {
    FsWitness *witness;
    FsRange reach; /* in which a crossing counts */
    double stock;  /* the least that any of the fixed positions leaves, */
    double share;  /* at this share of the pass, */
    int link;      /* on this link */
    const Pass *pass;
} Ray;

static bool is_copy(const FsTool *tool)
{
    return tool->setup.variant == FS_VARIANT_NONE;
}

static FsPose pose_at(const FsTool *tool, double share)
{
    const FsChain *chain = &tool->setup.chain;
    return fs_chain_pose(chain, chain->count, tool->setup.part_frame,
                         (FsMotion){0, fs_range_at(tool->rolls, share)});
}

static FsVec3 trace_point(const FsTool *tool, const FsPose *pose, double share, FsVec3 point)
{
    const FsToolSetup *setup = &tool->setup;
    if (is_copy(tool)) {
        const double last =
            setup->relief.transverse ? tool->back.max : MIN(tool->back.max, BODY_TURN);
        point = fs_slide_carry(&setup->relief, point, share * last);
    }
    return fs_slide_trace(&setup->surface, fs_pose_point(pose, point));
}

void fs_tool_trace(const FsTool *tool, double share, FsVec3 *trace)
{
    const FsPose pose = pose_at(tool, share);
    for (guint i = 0; i < tool->edge->len; i++)
        trace[i] = trace_point(tool, &pose, share, fs_tool_vertex(tool, i)->position);
}

/* How far a point lies to one side of the normal. */
static double beside(const FsWitness *witness, FsVec3 point)
{
    return witness->normal.x * (point.y - witness->position.y) -
           witness->normal.y * (point.x - witness->position.x);
}

/* For a link with its ends on either side; infinite beyond the reach. */
static double crossing_height(const Ray *ray, FsVec3 a, FsVec3 b)
{
    const FsWitness *witness = ray->witness;
    const double first = beside(witness, a);
    const FsVec3 crossing = fs_lerp(a, b, first / (first - beside(witness, b)));
    const double height = fs_dot(fs_sub(crossing, witness->position), witness->normal);
    return height >= ray->reach.min && height <= ray->reach.max ? height : HUGE_VAL;
}

/* What one position leaves, by a walk from the ray's link to the crossing. */
static double stock_at(double share, void *data)
{
    const Ray *ray = data;
    const Pass *pass = ray->pass;
    const FsPose pose = pose_at(pass->tool, share);
    int link = ray->link;
    FsVec3 a = trace_point(pass->tool, &pose, share, pass->edge[link]);
    FsVec3 b = trace_point(pass->tool, &pose, share, pass->edge[link + 1]);
    const bool onward = fabs(beside(ray->witness, b)) < fabs(beside(ray->witness, a));
    for (int i = 0; i < MAX_WALK; i++) {
        if ((beside(ray->witness, a) > 0) != (beside(ray->witness, b) > 0))
            return MIN(crossing_height(ray, a, b), ray->reach.max);
        link += onward ? 1 : -1;
        if (link < 0 || link + 1 >= pass->count)
            break;
        const FsVec3 next =
            trace_point(pass->tool, &pose, share, pass->edge[onward ? link + 1 : link]);
        const FsVec3 kept = onward ? b : a;
        a = onward ? kept : next;
        b = onward ? next : kept;
    }
    return ray->reach.max;
}

/* Tries one block of a traced position, whose vertices all lie within `radius` of the first. */
static void cross_block(Ray *ray, const FsVec3 *trace, int first, int last, double radius,
                        double share)
{
    double side = beside(ray->witness, trace[first]);
    if (fabs(side) > radius)
        return;
    for (int i = first; i < last; i++) {
        const double next = beside(ray->witness, trace[i + 1]);
        const double height =
            (side > 0) != (next > 0) ? crossing_height(ray, trace[i], trace[i + 1]) : HUGE_VAL;
        if (height < ray->stock) {
            ray->stock = height;
            ray->share = share;
            ray->link = i;
        }
        side = next;
    }
}

static void cross_position(const Pass *pass, double share, FsVec3 *trace, Ray *rays, guint count)
{
    const FsPose pose = pose_at(pass->tool, share);
    for (int i = 0; i < pass->count; i++)
        trace[i] = trace_point(pass->tool, &pose, share, pass->edge[i]);
    for (int first = 0; first + 1 < pass->count; first += BLOCK) {
        const int last = MIN(first + BLOCK, pass->count - 1);
        double radius = 0;
        for (int i = first + 1; i <= last; i++)
            radius = fmax(radius, fs_distance(trace[first], trace[i]));
        /* So long a block has jumped from one turn of a helix to the next. */
        for (guint k = 0; k < count && radius < 4 * pass->tool->setup.profile.size; k++)
            cross_block(&rays[k], trace, first, last, radius, share);
    }
}

static void record(Ray *ray, double stock)
{
    ray->witness->stock = MIN(ray->witness->stock, stock);
    ray->witness->reached = ray->witness->stock < ray->reach.max;
}

/* The fixed positions find every crossing; one that matters is then followed between them. */
static void run_pass(const Pass *pass, int positions, Ray *rays, guint count)
{
    const double tolerance = pass->tool->setup.tolerance;
    g_autofree FsVec3 *trace = g_new0(FsVec3, (gsize)pass->count);
    for (guint k = 0; k < count; k++) {
        rays[k].stock = HUGE_VAL;
        rays[k].pass = pass;
    }
    for (int i = 0; i <= positions; i++)
        cross_position(pass, (double)i / positions, trace, rays, count);
    for (guint k = 0; k < count; k++) {
        Ray *ray = &rays[k];
        const bool matters = ray->stock < ray->witness->stock - tolerance / 4;
        record(ray, ray->stock);
        const FsRange around = {MAX(0, ray->share - 1.0 / positions),
                                MIN(1, ray->share + 1.0 / positions)};
        double share = 0;
        if (matters && fs_find_minimum((gsl_function){stock_at, ray}, around, 1e-5, &share))
            record(ray, stock_at(share, ray));
    }
}

/* Outward as far as the next wall, and inward halfway through the material. */
static FsRange reach_of(const FsTool *tool, const FsWitness *witness, const GArray *outline)
{
    const double size = tool->setup.profile.size;
    const double own = 2e-3 * size; /* within which the outline is the witness's own stretch */
    Ray ray = {.witness = (FsWitness[]){*witness}, .reach = {-size, size}};
    FsRange reach = {-size / 2, size};
    for (guint i = 1; i < outline->len; i++) {
        const FsPartVertex *a = &g_array_index(outline, FsPartVertex, i - 1);
        const FsPartVertex *b = &g_array_index(outline, FsPartVertex, i);
        if ((beside(witness, a->at.position) > 0) == (beside(witness, b->at.position) > 0) ||
            fs_dot(b->at.inward, witness->normal) < 0)
            continue;
        const double height = crossing_height(&ray, a->at.position, b->at.position);
        if (height > 0)
            reach.max = MIN(reach.max, MAX(height, own));
        else
            reach.min = MAX(reach.min, MIN(height / 2, -own));
    }
    return reach;
}

static void place_witnesses(FsTool *tool)
{
    for (guint i = 0; i + 1 < tool->stations->len; i++) {
        const FsToolStation *a = fs_tool_station(tool, i);
        const FsToolStation *b = fs_tool_station(tool, i + 1);
        const FsPiece *piece = fs_station_piece(tool, a);
        if (a->piece != b->piece || fs_piece_is_corner(piece))
            continue;
        const FsEdgePoint point = fs_segment_point(&piece->segment, (a->u + b->u) / 2);
        const FsWitness witness = {.position = point.position,
                                   .normal = fs_scale(point.inward, -1),
                                   .station = (int)i,
                                   .run = (a->run + b->run) / 2};
        g_array_append_val(tool->witnesses, witness);
    }
}

/* From a little before the first contact to a little after the last, and even about 0. */
static FsRange pass_rolls(const FsTool *tool)
{
    double last = 0;
    for (guint i = 0; i < tool->stations->len; i++)
        last = fmax(last, fabs(fs_tool_station(tool, i)->at.roll));
    double margin = tool->setup.profile.size / tool->pace;
    if (tool->setup.variant != FS_VARIANT_FEED)
        margin = CLAMP(margin / 2, fmin(LEAST_MARGIN, 2 * margin), GREATEST_MARGIN);
    return is_copy(tool) ? (FsRange){0, 0} : (FsRange){-last - margin, last + margin};
}

/* The position that was meant to form the witness lies between the fixed ones. */
static void try_own_positions(const Pass *pass, Ray *rays, guint count)
{
    const FsTool *tool = pass->tool;
    int link = 0;
    for (guint k = 0; k < count; k++) {
        const int station = rays[k].witness->station;
        while (link + 2 < pass->count && fs_tool_vertex(tool, (guint)link + 1)->station <= station)
            link++;
        const FsToolStation *pair = fs_tool_station(tool, (guint)station);
        rays[k].link = link;
        rays[k].pass = pass;
        record(&rays[k],
               stock_at(fs_range_share(tool->rolls, (pair[0].at.roll + pair[1].at.roll) / 2),
                        &rays[k]));
    }
}

void fs_tool_prove(FsTool *tool)
{
    const FsToolSetup *setup = &tool->setup;
    tool->rolls = pass_rolls(tool);
    place_witnesses(tool);
    const guint count = tool->witnesses->len;
    g_autoptr(GArray) outline = fs_part_profile_flatten(&setup->profile, 0.1);
    g_autofree Ray *rays = g_new0(Ray, count);
    for (guint k = 0; k < count; k++) {
        rays[k].witness = &g_array_index(tool->witnesses, FsWitness, k);
        rays[k].reach = reach_of(tool, rays[k].witness, outline);
        rays[k].witness->stock = rays[k].reach.max;
    }
    g_autofree FsVec3 *edge = g_new0(FsVec3, tool->edge->len);
    for (guint i = 0; i < tool->edge->len; i++)
        edge[i] = fs_tool_vertex(tool, i)->position;
    const Pass pass = {tool, edge, (int)tool->edge->len};
    try_own_positions(&pass, rays, count);
    run_pass(&pass, is_copy(tool) ? BODY_POSITIONS : POSITIONS, rays, count);
    if (is_copy(tool) || !fs_tool_is_edged(setup))
        return;
    /* The heel of a generating tool passes the part too. */
    const double heel = setup->relief.transverse ? tool->back.max : MIN(tool->back.max, 0.25);
    for (guint i = 0; i < tool->edge->len; i++)
        edge[i] = fs_slide_carry(&setup->relief, edge[i], heel);
    run_pass(&pass, HEEL_POSITIONS, rays, count);
}

/* Whether a step that is longer than the profile leads past it. */
static bool leaps_past(const FsPartProfile *profile, FsVec3 from, FsVec3 to)
{
    const FsVec3 middle = {fs_range_at(profile->x, 0.5), fs_range_at(profile->y, 0.5), 0};
    return fs_distance(from, to) > profile->size &&
           fs_chord_distance(from, to, middle) < profile->size / 2;
}

/* A long lead makes much of a small move of the tool, once that is carried into the profile's
 * plane.
 */
bool fs_tool_is_proved(const FsTool *tool)
{
    const FsPartProfile *profile = &tool->setup.profile;
    const FsVec3 vertex = fs_tool_vertex(tool, tool->edge->len / 2)->position;
    FsVec3 last = FS_ORIGIN;
    for (int i = 0; i <= POSITIONS && !is_copy(tool); i++) {
        const double share = (double)i / POSITIONS;
        const FsPose pose = pose_at(tool, share);
        const FsVec3 next = trace_point(tool, &pose, share, vertex);
        if (i > 0 && leaps_past(profile, last, next))
            return false;
        last = next;
    }
    return (tool->rolls.max - tool->rolls.min) * tool->pace < POSITIONS * profile->size;
}
