/* Tooth contact against the reference curves, the equations of tangency, a brute-force search for
 * the gap, and pairs whose answer is known. */
#include <gsl/gsl_multiroots.h>

#include "model/error.h"
#include "model/geometry/root.h"
#include "model/view/marks.h"
#include "model/view/plots.h"
#include "tests/support/examples.h"
#include "tests/support/reference.h"

#define MISALIGNED                                                                                 \
    "pair.offset_error=0.1;pair.pinion_axial_error=-0.15;pair.gear_axial_error=0.05;"              \
    "pair.shaft_angle_error=0.03"

static FsTouch touch_at(const FsMeshing *meshing, double angle)
{
    FsTouch touch;
    g_assert_true(fs_meshing_touch(meshing, angle, &touch));
    return touch;
}

typedef struct {
    const FsMeshing *meshing;
    double radius;
} Target;

static double radius_miss(double angle, gpointer data)
{
    const Target *target = data;
    return fs_radius(touch_at(target->meshing, angle).points[FS_PINION]) - target->radius;
}

/* The angles over which the flanks touch, to the nearest 500th of the path. */
static FsRange tangent_angles(const FsMeshing *meshing)
{
    FsRange angles = FS_EMPTY_RANGE;
    for (int i = 0; i <= 500; i++) {
        const double angle = fs_range_at(fs_meshing_angles(meshing), i / 500.0);
        if (!touch_at(meshing, angle).edge)
            angles = fs_range_with(angles, angle);
    }
    return angles;
}

static void test_reference(void)
{
    g_autoptr(GPtrArray) rows = reference_read("bevel-contact.csv");
    g_autoptr(FsResult) nominal = example_result("spiral-13-44", NULL);
    g_autoptr(FsResult) misaligned = example_result("spiral-13-44", MISALIGNED);
    FsVec2 worst = {0, 0};
    for (guint i = 0; i < rows->len; i++) {
        const char *const *row = rows->pdata[i];
        const FsContact *contact = (g_str_equal(row[1], "nominal") ? nominal : misaligned)->contact;
        const FsMeshing *meshing =
            &contact->sides[g_str_equal(row[2], "drive") ? FS_DRIVE : FS_COAST];
        Target target = {meshing, reference_number(row, 6)};
        double angle = 0;
        g_assert_true(fs_find_root((gsl_function){radius_miss, &target}, tangent_angles(meshing),
                                   1e-9, &angle));
        const FsTouch touch = touch_at(meshing, angle);
        g_assert_false(touch.edge);
        worst.x = fmax(worst.x, fabs(1e6 * (touch.timing.lead - meshing->peak.lead) -
                                     reference_number(row, 4)));
        worst.y = fmax(worst.y, fabs(touch.points[FS_PINION].z - reference_number(row, 5)));
        worst.y = fmax(worst.y, fabs(touch.points[FS_GEAR].z - reference_number(row, 7)));
        worst.y = fmax(worst.y, fabs(fs_radius(touch.points[FS_GEAR]) - reference_number(row, 8)));
    }
    g_test_message("worst: %.2g µrad, %.2g mm", worst.x, worst.y);
    g_assert_cmpfloat(worst.x, <, 0.05);
    g_assert_cmpfloat(worst.y, <, 1e-3);
}

static bool probe(const FsEngagement *engagement, FsMate member, FsMeridian place, FsTiming timing,
                  FsPoint *point)
{
    const FsChart *chart = &engagement->charts[member];
    const FsPose pose = fs_engagement_pose(engagement, member, timing);
    if (!fs_tooth_probe(chart->tooth, chart->side, place, point))
        return false;
    point->position = fs_pose_point(&pose, point->position);
    point->normal = fs_pose_vector(&pose, point->normal);
    return true;
}

typedef struct {
    const FsEngagement *engagement;
    double angle;
} Tangency;

/* The classical five equations, in the two places and the lead. */
static int tangency(const gsl_vector *x, void *data, gsl_vector *f)
{
    const Tangency *problem = data;
    const FsTiming timing = {problem->angle, x->data[4] - 0.1};
    FsPoint a;
    FsPoint b;
    if (!probe(problem->engagement, FS_PINION, (FsMeridian){x->data[0], x->data[1] - 100}, timing,
               &a) ||
        !probe(problem->engagement, FS_GEAR, (FsMeridian){x->data[2], x->data[3] - 100}, timing,
               &b))
        return GSL_EDOM;
    const FsVec3 apart = fs_sub(a.position, b.position);
    const FsVec3 askew = fs_scale(fs_add(a.normal, b.normal), 100);
    const double misses[] = {apart.x, apart.y, apart.z, askew.x, askew.z};
    for (size_t i = 0; i < G_N_ELEMENTS(misses); i++)
        gsl_vector_set(f, i, misses[i]);
    return GSL_SUCCESS;
}

static void test_tangency(void)
{
    g_autoptr(FsResult) result = example_result("spiral-13-44", MISALIGNED);
    gsl_multiroot_fsolver *solver = gsl_multiroot_fsolver_alloc(gsl_multiroot_fsolver_dnewton, 5);
    for (int i = 0; i < 6; i++) {
        const FsMeshing *meshing = &result->contact->sides[i % 2];
        const FsTouch touch = touch_at(meshing, fs_range_at(meshing->zone, 0.4 + 0.03 * i));
        Tangency problem = {&meshing->engagement, touch.timing.angle};
        gsl_multiroot_function function = {tangency, 5, &problem};
        /* Heights and the lead are kept away from 0, where differences have no scale. */
        double start[] = {touch.places[0].face + 1, touch.places[0].height + 100.2,
                          touch.places[1].face + 1, touch.places[1].height + 99.8, 0.1};
        gsl_vector_view view = gsl_vector_view_array(start, 5);
        g_assert_cmpint(gsl_multiroot_fsolver_set(solver, &function, &view.vector), ==,
                        GSL_SUCCESS);
        for (int k = 0; k < 20 && gsl_multiroot_test_residual(solver->f, 1e-8) != GSL_SUCCESS; k++)
            g_assert_cmpint(gsl_multiroot_fsolver_iterate(solver), ==, GSL_SUCCESS);
        assert_near(solver->x->data[4] - 0.1, touch.timing.lead, 1e-9);
        assert_near(solver->x->data[0], touch.places[FS_PINION].face, 1e-3);
        assert_near(solver->x->data[3] - 100, touch.places[FS_GEAR].height, 1e-3);
    }
    gsl_multiroot_fsolver_free(solver);
}

/* How deep the deepest point of one member's grid lies inside the other's flank or fillet. */
static double deepest_point(const FsEngagement *engagement, FsMate member, FsTiming timing,
                            int first_row)
{
    const FsChart *own = &engagement->charts[member];
    const FsChart *mate = &engagement->charts[fs_mate(member)];
    const FsPose carry = fs_engagement_carry(engagement, member, timing);
    double deepest = -HUGE_VAL;
    for (int row = first_row; row < own->tooth->size.rows; row++) {
        for (int col = 0; col < own->tooth->size.cols; col++) {
            const FsVec3 point =
                fs_pose_point(&carry, fs_tooth_point(own->tooth, own->side, row, col)->position);
            FsPoint flank;
            if (fs_tooth_probe(mate->tooth, mate->side,
                               fs_blank_meridian(mate->solver.blank, point), &flank))
                deepest = fmax(deepest, fs_dot(fs_sub(flank.position, point), flank.normal));
        }
    }
    return deepest;
}

/* Far out of position the pattern runs off the face. No point may then be inside the mate, and some
 * point of the grids must be all but touching. */
static void test_edge_contact(void)
{
    g_autoptr(FsResult) result = example_result("spiral-13-44", "pair.offset_error=0.9");
    const FsMeshing *meshing = &result->contact->sides[FS_DRIVE];
    g_assert_true(meshing->edge_contact);
    for (int i = 0; i < 3; i++) {
        const FsTouch touch = touch_at(meshing, fs_range_at(meshing->zone, 0.15 + 0.35 * i));
        double deepest = -HUGE_VAL;
        for (FsMate member = FS_PINION; member <= FS_GEAR; member++) {
            const FsChart *chart = &meshing->engagement.charts[member];
            deepest = fmax(deepest, deepest_point(&meshing->engagement, member, touch.timing,
                                                  chart->tooth->flanks[chart->side].border_row));
        }
        g_assert_cmpfloat(deepest, <, 1e-5);
        g_assert_cmpfloat(deepest, >, -0.01);

        const double step = 1e-4;
        const double slope = (touch_at(meshing, touch.timing.angle + step).timing.lead -
                              touch_at(meshing, touch.timing.angle - step).timing.lead) /
                             (2 * step);
        assert_near(touch.ratio_error, slope, 2e-5);
    }
}

enum {
    PINION_TEETH = 17,
    GEAR_TEETH = 40
};
#define PRESSURE_ANGLE (G_PI / 9)

/* Teeth of uniform depth, both cut by one and the same crown gear: the cones that cut the mating
 * flanks are one cone. `thinning` turns the pinion's convex flank into its tooth. */
static FsResult *conjugate_pair(double addendum, double edge_radius, double thinning)
{
    const double dedendum = 3.6;
    GString *text = g_string_new("[design]\nformat=1\nkind=bevel\n[pair]\nshaft_angle=90\n");
    for (int member = 0; member < FS_PAIR; member++) {
        const char *name = member == FS_GEAR ? "gear" : "pinion";
        const double pitch =
            member == FS_GEAR ? atan2(GEAR_TEETH, PINION_TEETH) : atan2(PINION_TEETH, GEAR_TEETH);
        g_string_append_printf(
            text,
            "[%s]\nteeth=%d\nhand=%s\nouter_cone_distance=90\nface_width=24\npitch_angle=%.15g\n"
            "face_angle=%.15g\nroot_angle=%.15g\nouter_addendum=%g\nouter_dedendum=%g\n"
            "[%s.cut]\nradial_distance=72\ncradle_angle=60\nmachine_root_angle=%.15g\nsliding_base="
            "%g\n"
            "ratio_of_roll=%.15g\nblade_angle=20\nedge_radius=%g\n",
            name, member == FS_GEAR ? GEAR_TEETH : PINION_TEETH,
            member == FS_GEAR ? "right" : "left", fs_degrees(pitch), fs_degrees(pitch),
            fs_degrees(pitch), addendum, dedendum, name, fs_degrees(pitch), -dedendum,
            1 / sin(pitch), edge_radius);
        /* On the pitch plane the gear's blades are 4.6 mm apart; the pinion's are the same two
         * cones, with one of them turned on by a pitch of the crown gear. */
        const double taper = dedendum * tan(PRESSURE_ANGLE);
        const double half = member == FS_GEAR ? 2.3 : -2.3;
        const double phase = member == FS_GEAR ? 0 : -360.0 / PINION_TEETH - fs_degrees(thinning);
        g_string_append_printf(
            text,
            "[%s.concave]\npoint_radius=%.15g\n[%s.convex]\npoint_radius=%.15g\nwork_phase=%.15g\n",
            name, 76 + half - taper, name, 76 - half + taper, phase);
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
    g_autoptr(FsDesign) design = fs_design_parse(bytes, "conjugate", &error);
    g_assert_no_error(error);
    FsResult *result = fs_result_new(design, FS_DEFAULT_GRID, NULL, &error);
    g_assert_no_error(error);
    g_assert_no_error(result->contact_error);
    return result;
}

/* On axes that meet, the flanks roll without sliding as they cross the pitch cone. */
static void test_conjugate_plots(void)
{
    g_autoptr(FsResult) result = conjugate_pair(2.6, 0.5, 0);
    FsView view = fs_view_default();
    view.stage = FS_STAGE_PAIR;
    g_autoptr(FsPlots) plots = fs_plots_new(result, &view, NULL);
    g_autoptr(FsCurves) path = fs_curves_new();
    const FsTrack track = fs_track_of(&result->contact->sides[FS_DRIVE]);
    fs_marks_path(&track, FS_GEAR, false, path);
    g_assert_cmpuint(path->points->len, ==, 0);

    const GArray *points = fs_plot_series(fs_plots_find(plots, "sliding"), 0)->curves->points;
    FsRange sliding = FS_EMPTY_RANGE;
    for (guint i = 0; i < points->len; i++)
        sliding = fs_range_with(sliding, g_array_index(points, FsVec3, i).y);
    g_assert_cmpfloat(sliding.max, >, 1);
    g_assert_cmpfloat(sliding.min, <, sliding.max / 10);
}

static void test_conjugate(void)
{
    const double thinning = 0.004;
    g_autoptr(FsResult) result = conjugate_pair(2.6, 0.5, thinning);
    for (FsMeshSide side = FS_DRIVE; side <= FS_COAST; side++) {
        const FsMeshing *meshing = &result->contact->sides[side];
        g_test_message("transmission error %.2g µrad", 1e6 * meshing->transmission_error);
        g_assert_cmpfloat(meshing->transmission_error, <, 0.01e-6);
        g_assert_false(meshing->edge_contact);
        g_assert_true(meshing->line_contact);
        g_assert_cmpfloat(meshing->digs[FS_PINION].depth + meshing->digs[FS_GEAR].depth, ==, 0);
        g_assert_cmpfloat(fabs(meshing->middle.least_curvature), <, 1e-6);
        g_assert_cmpfloat(meshing->patterns[FS_GEAR].stretch.max -
                              meshing->patterns[FS_GEAR].stretch.min,
                          >, 0.99);
        for (int i = 1; i < 20; i++) {
            const FsTouch touch = touch_at(meshing, fs_range_at(meshing->zone, i / 20.0));
            assert_near(touch.timing.lead, meshing->peak.lead, 0.01e-6);
            g_assert_false(touch.edge);
        }
    }
    assert_near(fabs(result->contact->backlash), thinning * PINION_TEETH / GEAR_TEETH, 1e-9);
    assert_near(result->contact->root_clearances[FS_PINION], 1, 1e-6);
    assert_near(result->contact->root_clearances[FS_GEAR], 1, 1e-6);
}

/* A long addendum against a large edge radius. */
static void test_tip_in_fillet(void)
{
    g_autoptr(FsResult) result = conjugate_pair(3.5, 1.3, 0);
    const FsMeshing *meshing = &result->contact->sides[FS_DRIVE];
    const FsEngagement *engagement = &meshing->engagement;
    double deepest = 0;
    for (int i = 0; i <= 60; i++) {
        const FsTiming timing = {fs_range_at(meshing->zone, 0.2 + i / 60.0), meshing->peak.lead};
        deepest = fmax(deepest, deepest_point(engagement, FS_PINION, timing, FS_DEFAULT_ROWS - 1));
    }
    g_assert_cmpfloat(deepest, >, 0.01);
    assert_near(meshing->digs[FS_GEAR].depth, deepest, 0.05 * deepest);
}

/* The ellipse's ends are where the gap has grown to the film. */
static void test_ellipse(void)
{
    g_autoptr(FsResult) result = example_result("spiral-13-44", NULL);
    const FsMeshing *meshing = &result->contact->sides[FS_COAST];
    const FsEngagement *engagement = &meshing->engagement;
    const FsTouch *touch = &meshing->middle;
    const double film = 1e-4;
    const FsVec3 axes[] = {touch->long_axes[FS_PINION],
                           fs_cross(touch->normals[FS_PINION], touch->long_axes[FS_PINION])};
    const double curvatures[] = {touch->least_curvature, touch->greatest_curvature};
    for (int i = 0; i < 2; i++) {
        const FsVec3 end = fs_add_scaled(touch->points[FS_PINION], axes[i],
                                         fs_touch_semi_axis(curvatures[i], film, 100));
        const FsPose gear = fs_pose_invert(fs_engagement_pose(engagement, FS_GEAR, touch->timing));
        FsPoint a;
        FsPoint b;
        g_assert_true(probe(engagement, FS_PINION,
                            fs_blank_meridian(engagement->charts[FS_PINION].solver.blank, end),
                            touch->timing, &a));
        const FsMeridian facing = fs_blank_meridian(engagement->charts[FS_GEAR].solver.blank,
                                                    fs_pose_point(&gear, a.position));
        g_assert_true(probe(engagement, FS_GEAR, facing, touch->timing, &b));
        assert_near(fs_dot(fs_sub(a.position, b.position), b.normal), film, 0.03 * film);
    }
}

static void test_mounting_keeps_flanks(void)
{
    g_autoptr(FsResult) first = example_result("spiral-13-44", NULL);
    g_autoptr(FsDesign) design = example_design("spiral-13-44", MISALIGNED);
    g_autoptr(FsResult) second = fs_result_new(design, FS_DEFAULT_GRID, first, NULL);
    g_assert_true(second->members[0] == first->members[0]);
    g_assert_true(second->members[1] == first->members[1]);
    g_assert_cmpfloat(fabs(second->contact->sides[0].patterns[FS_GEAR].shares.x -
                           first->contact->sides[0].patterns[FS_GEAR].shares.x),
                      >, 1e-3);
}

static void test_cannot_mesh(void)
{
    static const char *const faults[] = {
        "gear.hand=left",           "pair.shaft_angle=60",
        "pair.shaft_angle=120",     "pair.gear_axial_error=30",
        "pair.gear_axial_error=-6", "pair.offset=40",
        "pinion.teeth=12",          "gear.teeth=42",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(FsResult) result = example_result("spiral-13-44", faults[i]);
        g_test_message("%s", faults[i]);
        g_assert_null(fs_result_get_contact(result, &error));
        g_assert_error(error, FS_ERROR, FS_ERROR_MESH);
        g_test_message("%s", error->message);
    }
}

/* Steep helices bear on their end faces here, which lie in one plane. The ratio's error is still
 * the slope of the lead. */
static void test_flush_ends(void)
{
    g_autoptr(FsResult) result =
        example_result("helical-pair", "gear.face_width=13;gear.helix_angle=-46.8;"
                                       "tool.profile_radius=-592");
    g_assert_no_error(result->contact_error);
    const FsMeshing *meshing = &result->contact->sides[FS_DRIVE];
    const double step = 1e-4;
    const double angle = fs_meshing_angles(meshing).min + step;
    FsTouch touches[3];
    for (int i = 0; i < 3; i++)
        g_assert_true(fs_meshing_touch(meshing, angle + (i - 1) * step, &touches[i]));
    assert_near(touches[1].ratio_error,
                (touches[2].timing.lead - touches[0].timing.lead) / (2 * step), 1e-5);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/contact/reference", test_reference);
    g_test_add_func("/contact/tangency", test_tangency);
    g_test_add_func("/contact/edge", test_edge_contact);
    g_test_add_func("/contact/conjugate", test_conjugate);
    g_test_add_func("/contact/conjugate-plots", test_conjugate_plots);
    g_test_add_func("/contact/tip-in-fillet", test_tip_in_fillet);
    g_test_add_func("/contact/ellipse", test_ellipse);
    g_test_add_func("/contact/mounting-keeps-flanks", test_mounting_keeps_flanks);
    g_test_add_func("/contact/cannot-mesh", test_cannot_mesh);
    g_test_add_func("/contact/flush-ends", test_flush_ends);
    return g_test_run();
}
