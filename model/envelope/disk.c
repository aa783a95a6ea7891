#include "model/envelope/disk.h"

#include "model/envelope/solve-edge.h"
#include "model/geometry/stretch.h"

/* The starts tried on either hand of the disk's centre, and the share of the distance between two.
 */
#define STARTS 4
#define START_SPACING 0.1
#define SPIN_SPACING 0.06 /* the same, in radians of the disk */
/* Of the distance between the axes: the length that sets the solver's tolerance. */
#define SIZE_SHARE 0.02
/* A normal may point away from the disk's axis by this sine and still count as square to it. */
#define SQUARE 1e-9

FsPose fs_disk_pose(const FsDiskSetting *setting)
{
    FsPose pose = fs_pose_turn(FS_ORIGIN, FS_X_AXIS, -G_PI_2 - setting->swivel);
    pose.origin.x = setting->distance;
    return pose;
}

FsPose fs_disk_screw(const FsDiskSetting *setting, double feed)
{
    FsPose pose = fs_pose_turn_z(setting->twist * feed);
    pose.origin.z = feed;
    return pose;
}

/* The roles are swapped: the part, swept by its screw motion, generates the spinning disk. */
static void carry_part(const FsDiskSetting *setting, FsChain *chain)
{
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_Z_AXIS, (FsLaw){.sweep = setting->twist});
    fs_chain_add_linear(chain, FS_Z_AXIS, (FsLaw){.sweep = 1});
    fs_chain_add_linear(chain, FS_X_AXIS, (FsLaw){.offset = -setting->distance});
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_X_AXIS, (FsLaw){.offset = G_PI_2 + setting->swivel});
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_Z_AXIS, (FsLaw){.roll = {1}});
}

/* The normal section square to the helix, which sweeps the surface to second order. Its sense makes
 * the cut's orientation +1. */
static FsSegment osculate(const FsDiskSetting *setting, const FsPoint *point)
{
    const FsVec3 helix =
        fs_add_scaled(FS_Z_AXIS, fs_cross(FS_Z_AXIS, point->position), setting->twist);
    const FsVec3 tangent = fs_unit(fs_cross(point->normal, helix));
    const double cosine = fs_dot(tangent, point->direction);
    return (FsSegment){.start = point->position,
                       .tangent = tangent,
                       .inward = fs_scale(point->normal, -1),
                       .speed = 1,
                       .turn = fs_mix(point->k2, point->k1, cosine * cosine),
                       .part = FS_PART_EDGE};
}

static FsDiskPoint touch(const FsDiskSetting *setting, const FsSolver *solver, double feed)
{
    const FsConditions conditions = {{FS_MESHING, fs_at_u(0), fs_at_roll(0)}};
    FsJet jet;
    if (!fs_solve(solver, 0, &conditions, (FsParams){0, feed, 0}, &jet) || jet.position.x >= 0)
        return (FsDiskPoint){0};
    const FsPose pose = fs_disk_pose(setting);
    const double radius = fs_radius(jet.position);
    const double outward = (jet.normal.x * jet.position.x + jet.normal.y * jet.position.y) / radius;
    return (FsDiskPoint){.found = true,
                         .forms = outward > -SQUARE && fs_jet_regularity(solver->cut, &jet) >= 0,
                         .contact = fs_pose_point(&pose, jet.position),
                         .at = {radius, jet.position.z},
                         .normal = {outward, jet.normal.z}};
}

static bool is_better(const FsDiskPoint *point, const FsDiskPoint *best)
{
    if (!point->found || !best->found)
        return point->found;
    return point->forms != best->forms ? point->forms : point->at.x < best->at.x;
}

/* The contact that follows on from the neighbour's, or else the one nearest to the disk's axis. */
static FsDiskPoint find_touch(const FsDiskSetting *setting, const FsSolver *solver, double z,
                              double neighbour)
{
    FsDiskPoint best = touch(setting, solver, neighbour - z);
    if (best.forms)
        return best;
    for (int i = -STARTS; i <= STARTS; i++) {
        const FsDiskPoint point = touch(setting, solver, i * START_SPACING * setting->distance - z);
        if (is_better(&point, &best))
            best = point;
    }
    return best;
}

void fs_disk_profile(const FsDiskSetting *setting, const FsPoint *surface, int count,
                     FsDiskPoint *points)
{
    g_autofree FsCut *cut = g_new0(FsCut, 1);
    carry_part(setting, &cut->chain);
    cut->edge.count = 1;
    cut->edge.segments[0] = osculate(setting, &surface[0]);
    fs_cut_prepare(cut);
    const FsSolver solver = fs_solver(cut, NULL, SIZE_SHARE * setting->distance);
    double neighbour = 0;
    for (int i = 0; i < count; i++) {
        cut->edge.segments[0] = osculate(setting, &surface[i]);
        points[i] = find_touch(setting, &solver, surface[i].position.z, neighbour);
        points[i].part = surface[i].part;
        if (points[i].forms)
            neighbour = points[i].contact.z;
    }
}

void fs_disk_mount(const FsDiskSetting *setting, const FsDiskFeed *feed, FsCut *cut)
{
    FsChain *chain = &cut->chain;
    *chain = (FsChain){0};
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_Z_AXIS, (FsLaw){.sweep = 1});
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_X_AXIS,
                        (FsLaw){.offset = -G_PI_2 - setting->swivel, .roll = {0, -feed->swivel}});
    fs_chain_add_linear(chain, FS_X_AXIS,
                        (FsLaw){.offset = setting->distance, .roll = {0, -feed->plunge}});
    fs_chain_add_linear(chain, FS_Z_AXIS, (FsLaw){.roll = {feed->stroke}});
    fs_chain_add_level_work(chain, (FsLaw){.roll = {setting->twist * feed->stroke}});
    cut->start = (FsMotion){0, 0};
    fs_cut_prepare(cut);
}

/* Where the cut's real sheet crosses the surface's normal; HUGE_VAL if Newton finds no such place.
 */
static double stock_from(const FsSolver *solver, const FsPoint *surface, FsParams guess)
{
    const FsConditions conditions = fs_on_line(surface->position, surface->normal, FS_MESHING);
    FsJet jet;
    return fs_solve_on_edge(solver, &conditions, guess, &jet) &&
                   fs_jet_regularity(solver->cut, &jet) >= 0
               ? fs_dot(fs_sub(jet.position, surface->position), surface->normal)
               : HUGE_VAL;
}

bool fs_disk_deviation(const FsDiskSetting *setting, const FsDiskFeed *feed, const FsCut *cut,
                       const FsDiskPoint *point, const FsPoint *surface, double *stock)
{
    const FsPose to_disk = fs_pose_invert(fs_disk_pose(setting));
    const FsVec3 contact = fs_pose_point(&to_disk, point->contact);
    const double radius = point->at.x;
    const FsSolver solver = {cut, NULL, SIZE_SHARE * radius, {1, radius, feed->stroke}};
    const FsEdge *edge = &cut->edge;
    const FsStretch flank = fs_stretch_of(
        edge, (FsRange){edge->segments[fs_edge_foot(edge)].u.min, fs_edge_range(edge).max});
    const FsParams guess = {fs_stretch_gap(&flank, fs_disk_vector(point->at)).u,
                            atan2(-contact.y, -contact.x),
                            (surface->position.z - point->contact.z) / feed->stroke};
    *stock = stock_from(&solver, surface, guess);
    if (isfinite(*stock))
        return true;

    /* A swivel has moved the contact far along the space, and so toward the disk's rim. */
    for (int i = -STARTS; i <= STARTS; i++) {
        const double spin = i * SPIN_SPACING;
        const FsVec2 place = {radius * cos(guess.sweep) / cos(spin), point->at.y};
        const FsParams start = {fs_stretch_gap(&flank, fs_disk_vector(place)).u, spin,
                                (surface->position.z - place.x * sin(spin) * cos(setting->swivel)) /
                                    feed->stroke};
        *stock = fmin(*stock, stock_from(&solver, surface, start));
    }
    return isfinite(*stock);
}
