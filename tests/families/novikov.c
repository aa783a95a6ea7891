/* The Novikov pair against its closed formulas, and its disk tools against a simulated cut. The
 * example has 16 and 37 teeth, a normal module of 3, a helix angle of 20° and radii of 1.4 and 1.55
 * modules. */
#include "model/families/novikov/novikov.h"
#include "model/geometry/root.h"
#include "tests/support/disk-edge.h"
#include "tests/support/examples.h"
#include "tests/support/least.h"
#include "tests/support/reference.h"

#define MODULE (3 / cos(fs_radians(20)))

static FsResult *cut(const char *assignments)
{
    return cut_example("novikov", FS_DEFAULT_GRID, "%s", assignments);
}

/* Of a point `reach` from the pitch point, at this pressure angle. */
static double radius_at(double pitch, double reach, double angle)
{
    return hypot(pitch + reach * sin(angle), reach * cos(angle));
}

static void test_ideal_pair(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    double worst = 0;
    for (int i = 0; i < (SANITIZED ? 4 : 30); i++) {
        const int teeth = g_rand_int_range(random, 12, 30);
        const double helix = g_rand_double_range(random, 10, 35) * (i % 2 ? 1 : -1);
        const double angle = g_rand_double_range(random, 22, 34);
        const double offset = i % 3 ? g_rand_double_range(random, -0.15, 0.15) : 0;
        g_autoptr(FsResult) result = cut_example(
            "novikov", FS_DEFAULT_GRID,
            "pinion.teeth=%d;gear.teeth=%d;pair.helix_angle=%.15g;pair.pressure_angle=%.15g;"
            "pair.center_offset_factor=%.15g;pair.face_width=auto",
            teeth, g_rand_int_range(random, 30, 120), helix, angle, offset);
        const double module = 3 / cos(fs_radians(helix));
        for (FsMeshSide side = FS_DRIVE; side <= FS_COAST; side++) {
            const FsMeshing *meshing = &result->contact->sides[side];
            const FsTouch *middle = &meshing->middle;
            worst = fmax(worst, meshing->transmission_error);
            g_assert_false(meshing->edge_contact);
            g_assert_cmpfloat_with_epsilon(
                middle->places[FS_PINION].height,
                radius_at(teeth * module / 2, (1.4 - offset) * module, fs_radians(angle)), 1e-4);
            /* The point travels a lead in a turn. */
            FsTouch later;
            g_assert_true(fs_meshing_touch(meshing, middle->timing.angle + 0.05, &later));
            g_assert_cmpfloat_with_epsilon(
                fabs(later.places[FS_GEAR].face - middle->places[FS_GEAR].face),
                0.05 * teeth * module / (2 * fabs(tan(fs_radians(helix)))), 1e-4);
        }
    }
    g_test_message("worst transmission error: %.2g µrad", 1e6 * worst);
    g_assert_cmpfloat(worst, <, 1e-8);
}

/* The convex arc's centre stays on the pinion's pitch circle and the concave one's on a circle of
 * its own. They are ρ₂ − ρ₁ apart, on a normal that passes through the new pitch point. */
static double centres_apart(double angle, gpointer data)
{
    const double scale = 1 + *(const double *)data / (26.5 * MODULE);
    const double pinion = 8 * MODULE;
    const double gear = radius_at(18.5 * MODULE, 0.15 * MODULE, fs_radians(30));
    const double convex = sqrt(pow(pinion, 2) - pow(scale * pinion * cos(angle), 2));
    const double concave = sqrt(pow(gear, 2) - pow(scale * 18.5 * MODULE * cos(angle), 2));
    return convex + concave - 0.15 * MODULE - scale * 26.5 * MODULE * sin(angle);
}

static void test_center_distance_error(void)
{
    const double errors[] = {-0.04, 0.03, 0.1};
    for (size_t i = 0; i < G_N_ELEMENTS(errors); i++) {
        double error = errors[i];
        double angle = 0;
        g_autoptr(FsResult) result =
            cut_example("novikov", FS_DEFAULT_GRID, "pair.center_distance_error=%g", error);
        g_assert_true(
            fs_find_root((gsl_function){centres_apart, &error}, (FsRange){0.1, 1}, 1e-12, &angle));
        g_assert_cmpfloat_with_epsilon(reported(result, "pair.working_pressure_angle"),
                                       fs_degrees(angle), 1e-3);
        g_assert_cmpfloat(result->contact->sides[FS_DRIVE].transmission_error, <, 1e-8);
    }
}

/* In the transverse plane the gap grows with 1/ρ₁ − 1/ρ₂, times the cosine of the normal to it. */
static void test_ellipse(void)
{
    g_autoptr(FsResult) result = cut("");
    const FsTouch *touch = &result->contact->sides[FS_DRIVE].middle;
    const FsVec3 normal = touch->normals[FS_GEAR];
    const double along = fs_dot(fs_unit(fs_cross(normal, FS_Z_AXIS)), touch->long_axes[FS_GEAR]);
    const double cosine = cos(atan(tan(fs_radians(20)) * cos(fs_radians(30))));
    g_assert_cmpfloat(touch->least_curvature, >, 0);
    g_assert_cmpfloat_with_epsilon(
        fs_mix(touch->greatest_curvature, touch->least_curvature, along * along),
        (1 / 1.4 - 1 / 1.55) / MODULE * cosine, 1e-7);
    g_assert_cmpfloat_with_epsilon(result->contact->backlash * 18.5 * MODULE, 0.1, 1e-7);
}

/* The tool is drawn through every second point, and the cut is measured at all of them. */
static double recut_error(const FsDiskTool *tool)
{
    g_auto(FsDiskOutline) outline = {0};
    g_assert_true(fs_disk_outline_init(&outline, tool, 97, NULL));
    FsDiskPoint drawn[MOST_DISK_POINTS] = {0};
    int count = 0;
    for (int i = outline.border; i < outline.count; i += 2)
        drawn[count++] = outline.points[i];
    g_autofree FsCut *cut = g_new0(FsCut, 1);
    const FsDiskFeed feed = {.stroke = 10};
    draw_disk_edge(drawn, count, &cut->edge);
    fs_disk_mount(&tool->setting, &feed, cut);
    double worst = 0;
    for (int i = outline.border; i < outline.count; i++) {
        double stock = 0;
        g_assert_true(fs_disk_deviation(&tool->setting, &feed, cut, &outline.points[i],
                                        &outline.surface[i], &stock));
        worst = fmax(worst, fabs(stock));
    }
    return worst;
}

static void test_exact_tool(void)
{
    const char *const designs[] = {
        "", "pair.helix_angle=-32;pinion.disk.diameter=200;gear.disk.diameter=40",
        "pair.center_offset_factor=0.1;pinion.disk.swivel_offset=-0.5;gear.disk.swivel_offset=0.3"};
    for (size_t i = 0; i < G_N_ELEMENTS(designs); i++) {
        g_autoptr(FsResult) result = cut(designs[i]);
        for (int member = 0; member < FS_PAIR; member++) {
            const double error = recut_error(fs_disk_tool_of(result, member));
            g_test_message("the exact tool misses by %.2g mm", error);
            g_assert_cmpfloat(error, <, 1e-5);
        }
    }
}

/* Four points at which the error is greatest, with alternate signs, prove that no arc is better. */
static void test_best_arc(void)
{
    g_autoptr(FsResult) result = cut("");
    for (int member = 0; member < FS_PAIR; member++) {
        const FsDiskTool *tool = fs_disk_tool_of(result, member);
        const FsDiskArc *arc = &tool->arc;
        const double radius = 1 / arc->curvature;
        int alternations = 0;
        double last = 0;
        for (int i = tool->first; i < tool->outline.count; i++) {
            const FsVec2 at = tool->outline.points[i].at;
            const double miss = hypot(at.x - arc->at.x + radius * arc->normal.x,
                                      at.y - arc->at.y + radius * arc->normal.y) -
                                fabs(radius);
            g_assert_cmpfloat(fabs(miss), <, tool->arc_error + 1e-12);
            if (fabs(miss) > 0.995 * tool->arc_error && miss * last <= 0) {
                alternations++;
                last = miss;
            }
        }
        g_assert_cmpint(alternations, >=, 4);
    }
}

typedef struct {
    const FsDiskTool *tool;
    FsVec3 point;
} Pass;

/* From a point to the torus of the arc tool, with the settings of test_arc_tool. */
static double torus_distance(double ahead, gpointer data)
{
    const Pass *pass = data;
    const double feed = pass->point.z + ahead;
    const FsDiskTool *tool = pass->tool;
    const double end = pow(feed / 21, 2);
    const double swivel =
        atan(tool->setting.twist * tool->nominal.blank.pitch.base) + fs_radians(0.1 + 0.4 * end);
    FsVec3 arm = fs_turn_z(pass->point, -tool->setting.twist * feed);
    arm = fs_sub(arm, fs_vec3(tool->nominal.blank.root.base + 35 - 0.01 * end, 0, feed));
    const double axial = arm.y * cos(swivel) - arm.z * sin(swivel);
    const double radius = sqrt(fs_dot(arm, arm) - axial * axial);
    return fmax(fs_disk_arc_distance(&tool->arc, (FsVec2){radius, fabs(axial) - 0.02}),
                radius - 35);
}

static double simulated_clearance(const FsDiskTool *tool, FsVec3 point)
{
    Pass pass = {tool, point};
    return least_over((gsl_function){torus_distance, &pass}, 6);
}

static void test_arc_tool(gconstpointer data)
{
    const char *name = data;
    g_autoptr(FsResult) result =
        cut_example("novikov", FS_DEFAULT_GRID,
                    "%s.disk.flanks=arc;%s.disk.arc_shift=0.02;%s.disk.swivel_error=0.1;"
                    "%s.disk.swivel_crowning=0.4;%s.disk.plunge_crowning=0.01",
                    name, name, name, name, name);
    const int member = fs_result_find_member(result, name);
    const FsDiskTool *tool = fs_disk_tool_of(result, member);
    const FsTooth *tooth = result->members[member];
    /* The torus goes on where the tool is rounded, and so says nothing of the lowest rows. */
    for (int row = tooth->flanks[0].border_row + 2; row < tooth->size.rows; row += 3)
        for (int col = 0; col < tooth->size.cols; col += 4)
            g_assert_cmpfloat_with_epsilon(
                simulated_clearance(tool, fs_tooth_point(tooth, col / 4 % 2, row, col)->position),
                0, 1e-7);

    FsDiskMap map;
    g_assert_null(fs_disk_map(tool, &map));
    for (int row = 5; row < map.rows; row += 3) {
        for (int col = 0; col < FS_DISK_MAP_COLS; col++) {
            const double clearance =
                simulated_clearance(tool, fs_disk_map_point(tool, col % 2, row, col));
            g_assert_cmpfloat_with_epsilon(fs_disk_map_stock(&map, col % 2, row, col), clearance,
                                           1e-5);
        }
    }
}

/* A shift of the arc takes its share along the normal off both flanks. */
static void test_shift_gives_backlash(void)
{
    g_autoptr(FsResult) plain = cut("gear.disk.flanks=arc");
    g_autoptr(FsResult) shifted = cut("gear.disk.flanks=arc;gear.disk.arc_shift=0.01");
    const FsTouch *touch = &plain->contact->sides[FS_DRIVE].middle;
    const double opened = (shifted->contact->backlash - plain->contact->backlash) * touch->lever;
    g_assert_cmpfloat_with_epsilon(opened, 0.02 * cos(fs_radians(30)), 5e-4);
}

/* The pinion's arcs have their centres on the pitch circle, and meet in the middle of the tooth
 * wherever the tips were meant to be. */
static void test_short_arcs(void)
{
    g_autoptr(FsResult) reached = cut("pinion.addendum_factor=1.35");
    g_autoptr(FsResult) beyond = cut("pinion.addendum_factor=2");
    g_assert_false(has_warning(reached, "short_arc"));
    g_assert_true(has_warning(beyond, "short_arc"));
    const int top = beyond->size.rows - 1;
    const FsNovikovMember pinion = fs_novikov_member(beyond->design, FS_PINION);
    const double aside = G_PI / pinion.cylinder.teeth - atan2(pinion.centre.y, pinion.centre.x);
    const double pitch = pinion.cylinder.pitch;
    g_assert_cmpfloat_with_epsilon(
        fs_radius(fs_tooth_point(beyond->members[FS_PINION], 0, top, 0)->position),
        pitch * cos(aside) + sqrt(pow(pinion.radius, 2) - pow(pitch * sin(aside), 2)), 1e-6);

    g_autoptr(FsResult) shallow = cut("gear.radius_factor=0.875");
    const FsNovikovMember gear = fs_novikov_member(shallow->design, FS_GEAR);
    g_assert_true(has_warning(shallow, "short_arc"));
    g_assert_cmpfloat_with_epsilon(fs_tooth_least_root_radius(shallow->members[FS_GEAR]),
                                   fs_radius(gear.centre) + gear.radius, -0.015 * gear.radius);
}

static void test_refusals(void)
{
    assert_refused("novikov", "gear.fillet_factor=1.52", "gear.fillet_factor");
    static const char *const warned[][2] = {{"pair.helix_angle=0", "helix"},
                                            {"gear.radius_factor=1.39", "interference"},
                                            {"pinion.addendum_factor=0.5", "contact_point"},
                                            {"gear.dedendum_factor=0.7", "contact_point"}};
    for (gsize i = 0; i < G_N_ELEMENTS(warned); i++) {
        g_autoptr(FsResult) result = cut(warned[i][0]);
        g_assert_true(has_warning(result, warned[i][1]));
    }
    g_autoptr(FsResult) narrow = cut("pair.face_width=26");
    g_assert_true(has_warning(narrow, "contact_ratio"));
    g_assert_cmpfloat_with_epsilon(narrow->contact->sides[FS_COAST].contact_ratio,
                                   26 * sin(fs_radians(20)) / (3 * G_PI), 1e-6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/novikov/ideal-pair", test_ideal_pair);
    g_test_add_func("/novikov/center-distance-error", test_center_distance_error);
    g_test_add_func("/novikov/ellipse", test_ellipse);
    g_test_add_func("/novikov/exact-tool", test_exact_tool);
    g_test_add_func("/novikov/best-arc", test_best_arc);
    g_test_add_data_func("/novikov/arc-tool/pinion", "pinion", test_arc_tool);
    g_test_add_data_func("/novikov/arc-tool/gear", "gear", test_arc_tool);
    g_test_add_func("/novikov/shift-gives-backlash", test_shift_gives_backlash);
    g_test_add_func("/novikov/short-arcs", test_short_arcs);
    g_test_add_func("/novikov/refusals", test_refusals);
    return g_test_run();
}
