/* How near a tool comes to a point: against dense samples of its edge, and closed forms. */
#include "model/envelope/swath.h"

#include "tests/support/reference.h"

static FsPen pen_at(FsEdge *edge, FsVec3 start)
{
    return (FsPen){edge, {start, FS_X_AXIS, FS_Y_AXIS}, 0, 4};
}

/* A line, an arc, a corner, a hollow arc, and involutes that open and close. */
static void test_gap(void)
{
    enum {
        SAMPLES = 4000
    };
    g_autofree FsEdge *edge = g_new0(FsEdge, 1);
    FsPen pen = pen_at(edge, FS_ORIGIN);
    fs_pen_line(&pen, 2, FS_PART_EDGE);
    fs_pen_arc(&pen, 1, 0.8, FS_PART_EDGE);
    fs_pen_arc(&pen, 0, 0.4, FS_PART_EDGE);
    fs_pen_arc(&pen, 5, -0.5, FS_PART_EDGE);
    fs_pen_involute(&pen, 2, 6, 0.6, FS_PART_EDGE);
    fs_pen_involute(&pen, 7, 3, -0.5, FS_PART_EDGE);
    const FsStretch stretch = fs_stretch_of(edge, fs_edge_range(edge));
    g_autofree FsEdgePoint *samples = g_new(FsEdgePoint, SAMPLES + 1);
    for (int i = 0; i <= SAMPLES; i++)
        samples[i] = fs_edge_point(edge, fs_range_at(stretch.u, (double)i / SAMPLES));

    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int k = 0; k < 300; k++) {
        const FsVec3 point = {g_rand_double_range(random, -2, 10),
                              g_rand_double_range(random, -2, 9), 0};
        const FsEdgePoint *nearest = samples;
        for (const FsEdgePoint *other = samples; other <= samples + SAMPLES; other++) {
            if (fs_distance(other->position, point) < fs_distance(nearest->position, point))
                nearest = other;
        }
        const FsVec3 arm = fs_sub(point, nearest->position);
        const FsEdgeGap gap = fs_stretch_gap(&stretch, point);
        assert_near(fabs(gap.distance), fs_length(arm), 2e-3);
        g_assert_true(gap.beside == (nearest > samples && nearest < samples + SAMPLES));
        g_assert_true((gap.distance < 0) == (gap.beside && fs_dot(arm, nearest->inward) > 0));
    }
}

#define RADIUS 2.0

/* A cylinder along z, which the roll carries along x from −5 to 5. The sweep makes it 2 long. */
static FsSwath moving_cylinder(FsCut *cut)
{
    static const FsBlank no_blank = {.cone_cos = 1};
    FsPen pen = pen_at(&cut->edge, fs_vec3(0, -RADIUS, 0));
    fs_pen_arc(&pen, RADIUS, G_PI, FS_PART_EDGE);
    fs_pen_arc(&pen, RADIUS, G_PI, FS_PART_EDGE);
    fs_chain_add_linear(&cut->chain, FS_Z_AXIS, (FsLaw){.sweep = 1});
    fs_chain_add_linear(&cut->chain, FS_X_AXIS, (FsLaw){.roll = {1}});
    fs_cut_prepare(cut);
    return (FsSwath){fs_solver(cut, &no_blank, 2 * RADIUS),
                     fs_stretch_of(&cut->edge, fs_edge_range(&cut->edge)),
                     {-1, 1},
                     {-5, 5}};
}

/* All that it passes through lies within its radius of the path of its axis. */
static void test_approach(void)
{
    g_autofree FsCut *cut = g_new0(FsCut, 1);
    const FsSwath swath = moving_cylinder(cut);
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int k = 0; k < 100; k++) {
        const FsVec3 point = {g_rand_double_range(random, -8, 8),
                              g_rand_double_range(random, 0.5, 4), 0.3};
        const double nearest = CLAMP(point.x, -5, 5);
        const double gap = hypot(point.x - nearest, point.y) - RADIUS;
        const FsMotion near = {0, 0.6 * nearest};
        assert_near(fs_swath_approach(&swath, point, near).gap, gap, 1e-6);
        if (hypot(point.x - near.roll, point.y) > RADIUS)
            g_assert_true(fs_swath_passage(&swath, point, near, false).pierces == (gap < 0));
    }
}

static void test_touch(void)
{
    g_autofree FsCut *cut = g_new0(FsCut, 1);
    const FsSwath swath = moving_cylinder(cut);
    for (int i = -5; i <= 5; i++) {
        const FsVec3 point = {i, RADIUS - 1e-12, 0};
        g_assert_false(fs_swath_passage(&swath, point, (FsMotion){0, i}, true).pierces);
        g_assert_false(fs_swath_passage(&swath, point, (FsMotion){0, i}, false).pierces);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/swath/gap", test_gap);
    g_test_add_func("/swath/approach", test_approach);
    g_test_add_func("/swath/touch", test_touch);
    return g_test_run();
}
