/* A tooth is sound if it is finite and whole, lies on the simulated cut, and makes a closed gear.
 */
#include "model/envelope/recut.h"
#include "model/envelope/solid.h"
#include "model/geometry/tolerance.h"
#include "tests/support/solid-checks.h"
#include "tests/sweep/clearance.h"
#include "tests/sweep/judge.h"

enum {
    POINTS_A_SIDE = 6,
};

static bool is_finite_point(const FsPoint *point)
{
    return isfinite(fs_length(point->position) + point->k1 + point->k2 +
                    fs_length(point->direction)) &&
           fabs(fs_length(point->normal) - 1) < 1e-6;
}

/* Each column lies in its section, and rises to the tip of the blank or of a pointed tooth. */
static bool judge_column(const FsTooth *tooth, int side, int col, Verdict *verdict)
{
    const FsBlank *blank = &tooth->process.blank;
    const FsStation *station = &tooth->stations[col];
    const double allowed = allowed_miss(tooth->depth);
    FsMeridian place = {0};
    for (int row = 0; row < tooth->size.rows; row++) {
        const FsPoint *point = fs_tooth_point(tooth, side, row, col);
        if (!is_finite_point(point))
            return fault(verdict, "a tooth is not finite", "%s, side %d, row %d, column %d",
                         tooth->process.name, side, row, col);
        place = fs_blank_meridian(blank, point->position);
        if (fabs(place.face - station->face) > allowed)
            return fault(verdict, "a point is off its section",
                         "%s, side %d, row %d, column %d: %.3g mm", tooth->process.name, side, row,
                         col, place.face - station->face);
    }
    const double lack =
        fs_contour_height(&blank->tip, station->face) - station->lost_height - place.height;
    return fabs(lack) <= allowed ||
           fault(verdict, "a flank does not end at the tip", "%s, side %d, column %d: %.3g mm",
                 tooth->process.name, side, col, lack);
}

static const char *kind_of_miss(const FsTooth *tooth, int side, Clearance clearance)
{
    const FsEdge *edge = &tooth->process.cuts[side].edge;
    const double miss = clearance.distance;
    if (miss < 0 && fs_edge_segment_at(edge, clearance.at.u) < fs_edge_foot(edge))
        return ROOT_CUT_AWAY;
    return miss < 0 ? CUT_AWAY : "the tool does not reach a point of the tooth";
}

/* The ends of the face, the tip and the border are where faults gather. */
static int pick_line(GRand *random, int count, int favourite)
{
    const int lines[] = {0, count - 1, favourite};
    const guint lot = pick(random, 2 * G_N_ELEMENTS(lines));
    return lot < G_N_ELEMENTS(lines) ? lines[lot] : (int)pick(random, (guint)count);
}

static bool judge_side(const FsTooth *tooth, const Simulation *blade, int side, GRand *random,
                       Verdict *verdict)
{
    for (int i = 0; i < POINTS_A_SIDE; i++) {
        const int row = pick_line(random, tooth->size.rows, tooth->flanks[side].border_row);
        const int col = pick_line(random, tooth->size.cols, tooth->size.cols / 2);
        const FsPoint *point = fs_tooth_point(tooth, side, row, col);
        const Clearance miss = least_clearance(blade, point->position, point->at);
        if (!(fabs(miss.distance) <= allowed_miss(tooth->depth)))
            return fault(verdict, kind_of_miss(tooth, side, miss),
                         "%s, side %d, row %d, column %d: %s", tooth->process.name, side, row, col,
                         account_of(miss, point->at).text);
    }
    return true;
}

/* The blade of the next space must leave the tooth's tip alone. */
static bool judge_tip(const FsTooth *tooth, const Simulation blades[FS_SIDES], int col,
                      Verdict *verdict)
{
    const int row = tooth->size.rows - 1;
    const double pitch = tooth->flanks[1].turn * 2 * G_PI / tooth->process.teeth;
    const FsVec3 tip = fs_turn_z(fs_tooth_point(tooth, 0, row, col)->position, pitch);
    const FsPoint *other = fs_tooth_point(tooth, 1, row, col);
    if (fs_distance(tip, other->position) > tooth->depth / 4)
        return true;
    const Clearance miss = least_clearance(&blades[1], tip, other->at);
    return miss.distance >= -allowed_miss(tooth->depth) ||
           fault(verdict, TIP_CUT_AWAY, "%s, column %d: %s", tooth->process.name, col,
                 account_of(miss, other->at).text);
}

/* A root is left by the deeper of the two tips. Where there is none, its points repeat a foot. */
static bool judge_root(const FsTooth *tooth, const Simulation blades[FS_SIDES], int col,
                       GRand *random, Verdict *verdict)
{
    const FsStation *station = &tooth->stations[col];
    const FsPoint *root = &station->root[pick(random, FS_ROOT_POINTS)];
    const double width = fs_distance(fs_tooth_point(tooth, 0, 0, col)->position,
                                     fs_tooth_point(tooth, 1, 0, col)->position);
    const bool grooved =
        fs_same_vector(root->position, station->root[FS_ROOT_POINTS - 1].position) &&
        fs_same_vector(root->position, station->root[0].position);
    if (grooved || width <= FS_LEAST_DEPTH * tooth->depth ||
        tooth->process.blank.root_kind != FS_ROOT_CUT)
        return true;
    Clearance miss = {.distance = HUGE_VAL};
    for (int side = 0; side < FS_SIDES; side++) {
        Simulation wide = blades[side];
        if (wide.segments->part == FS_PART_TIP && !tooth->process.cuts[side].travel.limited)
            wide.u.min = fmin(wide.u.min, root->at.u - width);
        wide.roll = fs_range_with(wide.roll, root->at.roll);
        miss = lesser(miss, least_clearance(&wide, root->position, station->feet[side]));
        miss = lesser(miss, least_clearance(&wide, root->position, root->at));
    }
    if (fabs(miss.distance) <= allowed_miss(tooth->depth))
        return true;
    return fault(verdict, miss.distance < 0 ? ROOT_CUT_AWAY : ROOT_UNCUT, "%s, column %d: %s",
                 tooth->process.name, col, account_of(miss, root->at).text);
}

/* Where the model says that the tool comes back, it must. */
static bool judge_recut(const FsTooth *tooth, const Simulation *blade, int side, Verdict *verdict)
{
    const FsRecut recut = fs_tooth_recut(tooth, side);
    if (recut.depth == 0)
        return true;
    Simulation longer = *blade;
    longer.roll = fs_range_with(longer.roll, recut.at.roll);
    longer.u = fs_range_with(longer.u, recut.at.u);
    const Clearance miss = least_clearance(&longer, recut.point, recut.at);
    return miss.distance < -recut.depth / 2 ||
           fault(verdict, "the tool does not come back where a warning says",
                 "%s, side %d: %.3g mm, %s", tooth->process.name, side, recut.depth,
                 account_of(miss, recut.at).text);
}

typedef struct {
    FsVec3 from, to;
} Side;

/* Side: the sides of triangles that no other runs the other way. NULL if one is run twice. */
static GArray *open_sides(const FsMesh *mesh)
{
    const guint count = 3 * mesh->triangles->len;
    const FsTriangle *triangles = (const FsTriangle *)mesh->triangles->data;
    g_autofree guint *firsts = g_new0(guint, mesh->vertices->len); /* side + 1, by its start */
    g_autofree guint *nexts = g_new(guint, count);
    for (guint i = 0; i < count; i++) {
        nexts[i] = firsts[triangles[i / 3].corner[i % 3]];
        firsts[triangles[i / 3].corner[i % 3]] = i + 1;
    }
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(Side));
    for (guint i = 0; i < count; i++) {
        const guint32 from = triangles[i / 3].corner[i % 3];
        const guint32 to = triangles[i / 3].corner[(i + 1) % 3];
        int opposite = 0;
        for (guint k = firsts[to]; k > 0; k = nexts[k - 1])
            opposite += triangles[(k - 1) / 3].corner[k % 3] == from;
        const Side side = {fs_mesh_vertex(mesh, from)->position,
                           fs_mesh_vertex(mesh, to)->position};
        if (opposite > 1)
            return NULL;
        if (opposite == 0)
            g_array_append_val(open, side);
    }
    return g_steal_pointer(&open);
}

/* Whether one side is the other, run the other way and turned by whole pitches. */
static bool is_mate(Side side, Side other, double pitch)
{
    if (fabs(side.from.z - other.to.z) + fabs(side.to.z - other.from.z) > 2 * FS_WELD_TOLERANCE)
        return false;
    const double angle = atan2(other.to.y, other.to.x) - atan2(side.from.y, side.from.x);
    const FsPose turn = fs_pose_turn_z(pitch * round(angle / pitch));
    return fs_distance(fs_pose_point(&turn, side.from), other.to) <= FS_WELD_TOLERANCE &&
           fs_distance(fs_pose_point(&turn, side.to), other.from) <= FS_WELD_TOLERANCE;
}

/* The gear is closed if each open side of a sector has one mate in the other sectors. */
static bool closes_round(const FsMesh *sector, int teeth)
{
    g_autoptr(GArray) open = open_sides(sector);
    for (guint i = 0; open && i < open->len; i++) {
        int mates = 0;
        for (guint k = 0; k < open->len; k++)
            mates += is_mate(g_array_index(open, Side, i), g_array_index(open, Side, k),
                             2 * G_PI / teeth);
        if (mates != 1)
            return false;
    }
    return open != NULL;
}

static bool judge_solid(const FsTooth *tooth, Verdict *verdict)
{
    g_autoptr(FsMesh) sector = fs_solid_sector(tooth);
    if (!is_finite_mesh(sector))
        return fault(verdict, "a solid is not finite", "%s", tooth->process.name);
    g_autoptr(FsMesh) welded = fs_mesh_weld(sector);
    if (!closes_round(welded, tooth->process.teeth))
        return fault(verdict, "a solid is not closed", "%s", tooth->process.name);
    return mesh_volume(welded) > 0 ||
           fault(verdict, "a solid is inside out", "%s", tooth->process.name);
}

bool judge_tooth(const FsTooth *tooth, GRand *random, Verdict *verdict)
{
    for (int i = 0; i < FS_SIDES * tooth->size.cols; i++) {
        if (!judge_column(tooth, i % FS_SIDES, i / FS_SIDES, verdict))
            return false;
    }
    const Simulation blades[FS_SIDES] = {simulate_blade(tooth, 0), simulate_blade(tooth, 1)};
    const int col = pick_line(random, tooth->size.cols, tooth->size.cols / 2);
    return judge_recut(tooth, &blades[0], 0, verdict) &&
           judge_recut(tooth, &blades[1], 1, verdict) &&
           judge_side(tooth, &blades[0], 0, random, verdict) &&
           judge_side(tooth, &blades[1], 1, random, verdict) &&
           judge_tip(tooth, blades, col, verdict) &&
           judge_root(tooth, blades, col, random, verdict) && judge_solid(tooth, verdict);
}
