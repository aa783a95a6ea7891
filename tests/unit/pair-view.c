/* What the Pair stage draws, against closed forms and against the gap itself. */
#include "model/geometry/screw.h"
#include "model/view/isolines.h"
#include "model/view/marks.h"
#include "model/view/plots.h"
#include "tests/support/examples.h"
#include "tests/support/exhibits.h"

#define PAIR "hypoid-pair"

static FsView pair_view(void)
{
    FsView view = fs_view_default();
    view.stage = FS_STAGE_PAIR;
    view.member = FS_GEAR;
    return view;
}

/* Of shafts at right angles, E apart and with the ratio m, the axis lies E·m²/(1 + m²) from the
 * faster one, leans from it by atan m, and has the pitch E·m/(1 + m²). */
static void test_screw_of_skew_axes(void)
{
    const double apart = 30;
    const double m = 0.3;
    FsTwist twist = fs_twist_add_turn((FsTwist){0}, FS_ORIGIN, FS_X_AXIS, 1);
    twist = fs_twist_add_turn(twist, fs_vec3(0, apart, 0), FS_Z_AXIS, m);
    FsScrew screw;
    g_assert_true(fs_twist_screw(twist, FS_ORIGIN, &screw));
    g_assert_cmpfloat(fs_distance(screw.point, fs_vec3(0, apart * m * m / (1 + m * m), 0)), <,
                      1e-12);
    g_assert_cmpfloat_with_epsilon(fs_angle_between(screw.direction, FS_X_AXIS), atan(m), 1e-12);
    g_assert_cmpfloat_with_epsilon(screw.pitch, apart * m / (1 + m * m), 1e-12);
    g_assert_false(fs_twist_screw((FsTwist){FS_ORIGIN, FS_X_AXIS}, FS_ORIGIN, &screw));
}

static void test_twist_of_chain(void)
{
    g_autoptr(FsResult) result = example_result(PAIR, "pinion.cut.helical_motion=0.5 0.2");
    const FsCut *cut = &result->members[0]->process.cuts[0];
    const FsParams at = {0.3, cut->start.sweep, cut->start.roll + 0.05};
    const FsParams step = {0, 0, 1e-5};
    const FsVec3 moved = fs_sub(fs_cut_position(cut, fs_params_step(at, step, 1)),
                                fs_cut_position(cut, fs_params_step(at, step, -1)));
    const FsTwist twist = fs_chain_roll_twist(&cut->chain, (FsMotion){at.sweep, at.roll});
    const FsVec3 velocity = fs_add(fs_cross(twist.spin, fs_cut_position(cut, at)), twist.drift);
    g_assert_cmpfloat(fs_distance(velocity, fs_scale(moved, 0.5 / step.roll)), <, 1e-5);
}

static double area_within(const FsCurves *curves)
{
    double twice = 0;
    for (guint i = 0; i < fs_curves_count(curves); i++) {
        const FsPolyline line = fs_curves_line(curves, i);
        for (guint k = 1; k < line.count; k++)
            twice += fs_cross(line.points[k - 1], line.points[k]).z;
    }
    return fabs(twice) / 2;
}

/* A quarter of a circle, about a corner of the field. */
static void test_isolines(void)
{
    enum {
        SIDE = 41
    };
    g_autofree FsFieldNode *nodes = g_new(FsFieldNode, (gsize)SIDE * SIDE);
    for (int row = 0; row < SIDE; row++)
        for (int col = 0; col < SIDE; col++)
            nodes[row * SIDE + col] = (FsFieldNode){{col + 5, row + 5}, hypot(col, row), 0};
    const FsField field = {.nodes = nodes, .rows = SIDE, .cols = SIDE};
    g_autoptr(FsCurves) closed = fs_curves_new();
    g_autoptr(FsCurves) open = fs_curves_new();
    fs_field_trace(&field, 30.5, true, closed);
    fs_field_trace(&field, 30.5, false, open);
    g_assert_cmpfloat_with_epsilon(area_within(closed), G_PI * 30.5 * 30.5 / 4, 0.5);
    g_assert_cmpuint(fs_curves_count(open), ==, 1);
    const FsPolyline arc = fs_curves_line(open, 0);
    for (guint i = 0; i < arc.count; i++)
        g_assert_cmpfloat_with_epsilon(hypot(arc.points[i].x - 5, arc.points[i].y - 5), 30.5, 0.01);
}

/* All round the ellipse the mate is about one film away. */
static void test_ellipse(void)
{
    g_autoptr(FsResult) result = example_result(PAIR, "pair.marking_film=0.001");
    const FsMeshing *meshing = &result->contact->sides[FS_DRIVE];
    const FsEngagement *engagement = &meshing->engagement;
    const FsMoment moment = fs_moment_at(meshing, 0.001, 0.5);
    g_assert_cmpint(moment.count, ==, 1);
    g_autoptr(FsCurves) ellipse = fs_curves_new();
    fs_marks_patch(meshing, FS_GEAR, &moment.touches[0], moment.films[0], ellipse);
    g_assert_cmpuint(ellipse->points->len, >, 20);
    const FsPose carry = fs_engagement_carry(engagement, FS_GEAR, moment.timing);
    for (guint i = 0; i < ellipse->points->len; i++) {
        const FsVec3 flat = g_array_index(ellipse->points, FsVec3, i);
        FsPoint point;
        FsFacing facing;
        g_assert_true(
            fs_chart_point(&engagement->charts[FS_GEAR], (FsMeridian){flat.x, flat.y}, &point));
        g_assert_true(fs_chart_face(&engagement->charts[FS_PINION],
                                    fs_pose_point(&carry, point.position), false, &facing));
        g_assert_cmpfloat_with_epsilon(-facing.turn * facing.lever, 0.001, 0.0002);
    }
}

static const FsProp *solid_of(const FsExhibit *exhibit, int member)
{
    const FsProp *prop = fs_exhibit_prop(exhibit, 0);
    while (!prop->pickable || prop->member != member)
        prop++;
    return prop;
}

/* From the point to its nearest twin on any tooth of a member as drawn. */
static double miss(const FsExhibit *exhibit, int member, FsVec3 own, FsVec3 world)
{
    double least = HUGE_VAL;
    for (int tooth = 0; tooth < exhibit->result->members[member]->process.teeth; tooth++) {
        const FsPose pose = fs_prop_copy_pose(solid_of(exhibit, member), tooth);
        least = fmin(least, fs_distance(fs_pose_point(&pose, own), world));
    }
    return least;
}

/* Without the transmission error in the poses, they would be some micrometres apart. */
static void test_members_touch(void)
{
    g_autoptr(FsResult) result = example_result(PAIR, NULL);
    FsView view = pair_view();
    view.time = 0.62;
    for (view.pair.side = FS_DRIVE; view.pair.side <= FS_COAST; view.pair.side++) {
        g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, NULL);
        const FsMeshing *meshing = fs_view_meshing(&view, result);
        FsTouch touch;
        g_assert_true(fs_meshing_touch(meshing, fs_timing_at(meshing, view.time).angle, &touch));
        const FsVec3 world = fs_pose_point(&exhibit->work, touch.points[FS_GEAR]);
        g_assert_cmpfloat(miss(exhibit, FS_GEAR, touch.points[FS_GEAR], world), <, 1e-9);
        g_assert_cmpfloat(miss(exhibit, FS_PINION, touch.points[FS_PINION], world), <, 1e-4);
    }
}

static void test_no_mesh(void)
{
    g_autoptr(FsResult) result = example_result(PAIR, "pair.shaft_angle=70");
    const FsView view = pair_view();
    g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, NULL);
    g_autoptr(FsPlots) plots = fs_plots_new(result, &view, NULL);
    g_assert_null(solid_of(exhibit, FS_PINION)->shape->shares);
    g_assert_null(solid_of(exhibit, FS_GEAR)->shape->shares);
    for (guint i = 0; i < exhibit->props->len; i++)
        g_assert_false(fs_exhibit_prop(exhibit, i)->keyed);
    g_assert_cmpuint(plots->plots->len, ==, 1);
    g_assert_cmpstr(fs_plots_find(plots, "contact-figures")->notice, ==,
                    result->contact_error->message);
    g_assert_false(plots->clock.runs);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pair-view/screw-of-skew-axes", test_screw_of_skew_axes);
    g_test_add_func("/pair-view/twist-of-chain", test_twist_of_chain);
    g_test_add_func("/pair-view/isolines", test_isolines);
    g_test_add_func("/pair-view/ellipse", test_ellipse);
    g_test_add_func("/pair-view/members-touch", test_members_touch);
    g_test_add_func("/pair-view/no-mesh", test_no_mesh);
    return g_test_run();
}
