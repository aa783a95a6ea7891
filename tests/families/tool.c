/* The general method against Perepelitsa's tables, and against the closed formulas of the cases
 * that have them. */
#include "model/envelope/disk.h"
#include "model/export/table.h"
#include "tests/support/examples.h"
#include "tests/support/tools.h"

#define EXACT 1e-8
#define STEPS "part.points=20 0 | 24 3 | 24 6 | 21 9 | 27 12 | 27 14"
#define KEY_HALF_WIDTH 4.0

#define EACH_STATION(station, tool)                                                                \
    for (const FsToolStation *(station) = fs_tool_station(tool, 0);                                \
         (station) < fs_tool_station(tool, (tool)->stations->len); (station)++)

/* The cells of one point in the table `tool`. */
static GStrv printed_row(const FsResult *result, int point)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    const FsTableRequest request = {.result = result};
    g_assert_true(
        fs_table_write(fs_table_kind_find(result->design, "tool", NULL), &request, stream, NULL));
    fclose(stream);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    free(text);
    g_assert_true(g_str_has_prefix(lines[0], "point,radius,axial"));
    g_assert_cmpuint(g_strv_length(lines), ==, fs_tool_of(result)->setup.profile.points->len + 2);
    return g_strsplit(lines[point], ",", -1);
}

static void test_published_profiles(void)
{
    g_autoptr(GPtrArray) rows = reference_read("tool-profiles.csv");
    g_assert_cmpuint(rows->len, ==, 23);
    for (guint i = 0; i < rows->len; i++) {
        const char *const *row = rows->pdata[i];
        g_autoptr(FsResult) result = example_result(row[0], NULL);
        g_auto(GStrv) cells = printed_row(result, (int)reference_number(row, 1));
        for (int k = 0; k < 3; k++)
            assert_near(reference_number((const char *const *)cells, k),
                        reference_number(row, k + 1), 5e-4);
    }
}

/* Section 6.3: from the base point, at radius 20, along the rake face to a radius. */
static double depth_on_face(double radius, double rake)
{
    return radius * cos(asin(20 * sin(rake) / radius)) - 20 * cos(rake);
}

static void test_radial_tools(void)
{
    for (int degrees = -10; degrees <= 25; degrees += 5) {
        g_autofree char *flat =
            g_strdup_printf(STEPS ";tool.rake_angle=%d;tool.clearance_angle=12", degrees);
        g_autofree char *wheel =
            g_strconcat(flat, ";tool.relief=round;tool.relief_radius=35", NULL);
        g_autoptr(FsResult) prismatic = tool_result(flat);
        g_autoptr(FsResult) round = tool_result(wheel);
        const double rake = fs_radians(degrees);
        const double wedge = rake + fs_radians(12);
        EACH_STATION(station, fs_tool_of(prismatic))
        {
            const double depth = depth_on_face(station->part.position.x, rake);
            assert_near(fs_tool_chart_edge(fs_tool_of(prismatic), station).x, -depth, EXACT);
            assert_near(station->relief.x, -depth * cos(wedge), EXACT);
            assert_near(station->relief.y, station->part.position.y, EXACT);
        }
        EACH_STATION(station, fs_tool_of(round))
        {
            const double depth = depth_on_face(station->part.position.x, rake);
            assert_near(station->relief.x, hypot(35 * sin(wedge), 35 * cos(wedge) - depth), EXACT);
            assert_near(station->relief.y, station->part.position.y, EXACT);
        }
    }
}

/* Section 6.3.3. The shoulder at the end is square, and so slides in itself. */
static void test_tangential_tool(void)
{
    g_autoptr(FsResult) result =
        tool_result(STEPS " | 22 "
                          "14;tool.type=tangential;tool.rake_angle=10;tool.inclination_angle=-20;"
                          "tool.clearance_angle=12");
    EACH_STATION(station, fs_tool_of(result))
    {
        const double depth = station->part.position.x - 20;
        const double ahead =
            station->part.position.y * tan(fs_radians(20)) - depth * tan(fs_radians(10));
        const double lean = atan2(ahead, depth);
        assert_near(station->relief.x, -hypot(depth, ahead) * cos(lean - fs_radians(12)), EXACT);
        assert_near(station->relief.y, station->part.position.y, EXACT);
    }
}

/* A relieved tooth loses its drop in proportion to the angle behind the section. */
static void test_spiral_relief(void)
{
    g_autoptr(FsResult) result =
        tool_result(STEPS ";tool.rake_angle=15;tool.relief=spiral;tool.relief_radius=40;tool."
                          "relief_drop=50;tool.clearance_angle=0");
    const double rake = fs_radians(15);
    EACH_STATION(station, fs_tool_of(result))
    {
        const double depth = depth_on_face(station->part.position.x, rake);
        const FsVec2 arm = {40 - depth * cos(rake), depth * sin(rake)};
        assert_near(station->relief.x, hypot(arm.x, arm.y) + 50 * atan2(arm.y, arm.x) / (2 * G_PI),
                    EXACT);
    }
    g_autoptr(FsResult) plain = tool_result(
        "part.points=20 0 | 20 "
        "5;tool.relief=spiral;tool.relief_radius=40;tool.relief_drop=50;tool.clearance_angle=0");
    assert_near(fs_tool_station(fs_tool_of(plain), 0)->angles.clearance, atan(50 / (2 * G_PI * 40)),
                EXACT);
}

/* Section 9.2: a point is cut when its normal passes through the pitch point. */
static void test_rack(void)
{
    g_autoptr(FsResult) result =
        example_result("spline-rack", "motion.centroid_radius=16.8;tool.rake_angle=11");
    const FsTool *tool = fs_tool_of(result);
    EACH_STATION(station, tool)
    {
        const FsVec3 normal = fs_scale(station->part.inward, -1);
        const double miss = fs_cross(station->part.position, normal).z;
        const double roll = asin(miss / 16.8) - atan2(normal.y, normal.x);
        const FsVec3 turned = fs_turn_z(station->part.position, roll);
        const double depth = (turned.x - tool->setup.base.point.x) / cos(fs_radians(11));
        assert_near(station->at.roll, roll, EXACT);
        assert_near(station->relief.x, -depth * cos(fs_radians(11 + 8)), EXACT);
        assert_near(station->relief.y, turned.y - 16.8 * roll, EXACT);
    }
}

/* The second is the textbook's rolling radius for a straight-sided spline. */
static void test_least_centroid(void)
{
    g_autoptr(FsResult) result = example_result("spline-rack", NULL);
    const FsCentroid *centroid = &fs_tool_of(result)->setup.centroid;
    const double square = KEY_HALF_WIDTH * KEY_HALF_WIDTH;
    assert_near(centroid->least, sqrt(17 * 17 - square), 1e-5);
    assert_near(centroid->regular, sqrt(17 * 17 - 0.75 * square), 1e-5);

    g_autoptr(FsResult) clear = example_result("spline-rack", "motion.centroid_radius=16.645");
    g_autoptr(FsResult) cusped = example_result("spline-rack", "motion.centroid_radius=16.64");
    g_assert_true(fs_tool_station(fs_tool_of(clear), 0)->real);
    g_assert_false(fs_tool_station(fs_tool_of(cusped), 0)->real);
}

/* The fillet that a rack leaves is the path of its tooth's corner. */
static void test_stock_in_the_root(void)
{
    g_autoptr(FsResult) result = example_result("spline-rack", NULL);
    const FsTool *tool = fs_tool_of(result);
    FsVec3 corner = FS_ORIGIN;
    for (guint i = 0; i < tool->edge->len; i++)
        corner = fs_tool_vertex(tool, i)->share > 0 ? fs_tool_vertex(tool, i)->position : corner;
    int checked = 0;
    for (guint i = 0; i < tool->witnesses->len; i++) {
        const FsWitness *witness = fs_tool_witness(tool, i);
        if (fs_witness_verdict(tool, witness) == 0 || witness->position.y < 0 || !witness->reached)
            continue;
        const FsVec3 cut = fs_add_scaled(witness->position, witness->normal, witness->stock);
        const double roll =
            (sqrt(fs_dot(cut, cut) - corner.x * corner.x) - corner.y) / tool->setup.centroid.radius;
        const FsVec3 path =
            fs_turn_z(fs_vec3(corner.x, corner.y + tool->setup.centroid.radius * roll, 0), -roll);
        const double other = -roll - 2 * corner.y / tool->setup.centroid.radius;
        const FsVec3 back =
            fs_turn_z(fs_vec3(corner.x, corner.y + tool->setup.centroid.radius * other, 0), -other);
        g_assert_cmpfloat(MIN(fs_distance(cut, path), fs_distance(cut, back)), <, 2e-3);
        checked++;
    }
    g_assert_cmpint(checked, >, 3);
    ASSERT_SAYS(warning_of(result, "not_formed"), "points 2 to 3");
    g_assert_null(warning_of(result, "gouge"));
}

/* The kernel's disk module sets the same problem up in its own way. */
static void test_wheel_agrees_with_disk(void)
{
    g_autoptr(FsResult) result =
        tool_result(GROOVE ";part.surface=flute;part.lead=250;tool.type=wheel;motion.center_"
                           "distance=70;motion.crossing_angle=62");
    const FsTool *tool = fs_tool_of(result);
    const FsDiskSetting setting = {2 * G_PI / 250, 70, fs_radians(90 - 62)};
    EACH_STATION(station, tool)
    {
        const FsVec3 normal = fs_cross(
            station->part.tangent,
            fs_add_scaled(FS_Z_AXIS, fs_cross(FS_Z_AXIS, station->part.position), setting.twist));
        const FsPoint surface = {
            .position = station->part.position,
            .normal = fs_scale(fs_unit(normal), -copysign(1, fs_dot(normal, station->part.inward))),
            .direction = station->part.tangent};
        FsDiskPoint point;
        fs_disk_profile(&setting, &surface, 1, &point);
        g_assert_true(point.found);
        assert_near(fs_tool_chart_surface(tool, station).x, point.at.x, EXACT);
        assert_near(fs_tool_chart_surface(tool, station).y, point.at.y, EXACT);
    }
}

/* Of a part against the tool, at a point of the tool's frame, from the motion's own definition. */
static FsVec3 velocity_by_hand(const FsResult *result, FsVec3 point, double roll)
{
    const FsToolSetup *setup = &fs_tool_of(result)->setup;
    const double part = fs_tool_has(setup, FS_PART_TURNS) ? 1 : 0;
    const double ratio = part > 0 ? fs_design_number(result->design, "motion", "ratio") : 1;
    const double spin = fs_tool_has(setup, FS_TOOL_TURNS) ? ratio : 0;
    const double angle = fs_design_number(result->design, "motion", "feed_angle");
    double feed =
        fs_tool_has(setup, FS_TOOL_FEEDS) ? fs_design_number(result->design, "motion", "feed") : 0;
    feed = setup->variant == FS_VARIANT_FEED ? 1 : feed;
    const FsPose swivel = fs_pose_turn(FS_ORIGIN, FS_X_AXIS, -setup->crossing);
    const FsVec3 travel =
        fs_pose_vector(&swivel, fs_vec3(0, -feed * cos(angle), feed * sin(angle)));
    const FsVec3 centre = fs_add_scaled(fs_vec3(-setup->distance, 0, 0), travel, roll);
    const FsVec3 still = fs_turn_z(point, -spin * roll);
    FsVec3 velocity = fs_add_scaled(travel, fs_cross(swivel.z, fs_sub(still, centre)), part);
    velocity = fs_add_scaled(velocity, fs_cross(FS_Z_AXIS, still), spin);
    return fs_turn_z(velocity, spin * roll);
}

#define GENERAL                                                                                    \
    GROOVE ";tool.type=general;tool.rake_angle=5;part.base_x=20;part.base_y=0;motion.variant="

static void test_seven_variants(void)
{
    static const char *const designs[] = {
        GENERAL "I;part.surface=prism;motion.center_distance=65;motion.ratio=0.5;motion.feed=6;"
                "motion.crossing_angle=8",
        GENERAL "II;part.surface=flute;part.lead=600;motion.center_distance=75;motion.ratio=0.5",
        GENERAL "III;part.surface=prism;motion.feed=26",
        GENERAL "IV;part.surface=revolution",
        GENERAL "V;part.surface=prism;motion.center_distance=70;motion.feed=-46",
        GENERAL
        "VI;part.surface=thread;part.lead=25;motion.center_distance=70;motion.cut_by=motion",
        GENERAL "VII;part.surface=thread;part.lead=25;motion.feed_angle=-10",
    };
    for (guint i = 0; i < G_N_ELEMENTS(designs); i++) {
        g_test_message("%s", designs[i]);
        g_autoptr(FsResult) result = tool_result(designs[i]);
        const FsTool *tool = fs_tool_of(result);
        g_assert_cmpint(tool->setup.variant, ==, i);
        EACH_STATION(station, tool)
        {
            assert_near(
                fs_dot(station->normal, velocity_by_hand(result, station->edge, station->at.roll)),
                0, 1e-6);
            assert_near(fs_dot(fs_sub(station->edge, tool->setup.base.point), tool->setup.rake.z),
                        0, EXACT);
        }
        g_assert_cmpfloat(stock_of(result).min, >, -1e-3);
        g_assert_cmpfloat(stock_of(result).max, <, 1e-3);
    }
}

/* On a cylinder of a radial tool, rake and clearance trade the angle by which the edge lies below
 * the centre. On a cone with no rake, tan α shrinks with the cosine of its slope. */
static void test_cutting_angles(void)
{
    g_autoptr(FsResult) result = tool_result(STEPS ";tool.rake_angle=20;tool.clearance_angle=12");
    const FsCuttingAngles *top =
        &fs_tool_station(fs_tool_of(result), fs_tool_of(result)->stations->len - 1)->angles;
    assert_near(top->rake, asin(20 * sin(fs_radians(20)) / 27), EXACT);
    assert_near(top->rake + top->clearance, fs_radians(32), EXACT);
    assert_near(top->inclination, 0, EXACT);

    g_autoptr(FsResult) cone = tool_result(STEPS ";tool.clearance_angle=12");
    assert_near(tan(fs_tool_station(fs_tool_of(cone), 0)->angles.clearance),
                tan(fs_radians(12)) * 0.6, EXACT);
    g_assert_null(warning_of(cone, "no_clearance"));

    g_autoptr(FsResult) fed =
        tool_result("part.points=20 0 | 20 5;tool.feed_ratio=0.05;tool.rake_angle=10");
    assert_near(fs_tool_station(fs_tool_of(fed), 0)->angles.clearance, fs_radians(10) - atan(0.05),
                EXACT);
    assert_near(fs_tool_station(fs_tool_of(fed), 0)->angles.rake, fs_radians(10) + atan(0.05),
                EXACT);

    g_autoptr(FsResult) tipped =
        tool_result("part.points=20 0 | 20 5;part.base_y=0;tool.inclination_angle=15");
    assert_near(fs_tool_station(fs_tool_of(tipped), 0)->angles.inclination, fs_radians(15), EXACT);
}

/* The sides of a slot slide in themselves, and a mill copies them. */
static void test_slot(void)
{
    g_autoptr(FsResult) result = tool_result("part.surface=prism;part.points=20 -3 | 14 -3 | 14 3 "
                                             "| 20 3;tool.type=wheel;motion.center_distance=50");
    EACH_STATION(station, fs_tool_of(result))
    {
        assert_near(fs_tool_chart_surface(fs_tool_of(result), station).x,
                    50 - station->part.position.x, EXACT);
        assert_near(fs_tool_chart_surface(fs_tool_of(result), station).y, station->part.position.y,
                    EXACT);
    }
    g_assert_cmpuint(result->warnings->len, ==, 0);
}

static void test_square_shoulder(void)
{
    g_autoptr(FsResult) square = example_result("prismatic-tool", "tool.axis_turn=0");
    g_autoptr(FsResult) turned = example_result("prismatic-tool", NULL);
    ASSERT_SAYS(warning_of(square, "no_clearance"), "points 10 to 11");
    g_assert_cmpuint(turned->warnings->len, ==, 0);
}

/* With its axis below the centre a round tool's body bulges into the part, by the sum of the radii
 * less the distance of the axes. */
static void test_gouge(void)
{
    g_autoptr(FsResult) result = tool_result(
        "part.points=20 0 | 20 5;tool.relief=round;tool.relief_radius=30;tool.clearance_angle=-10");
    const double tilt = fs_radians(10);
    assert_near(stock_of(result).min, hypot(20 + 30 * cos(tilt), 30 * sin(tilt)) - 50, 1e-6);
    ASSERT_SAYS(warning_of(result, "gouge"), "points 1 to 2");
}

/* Points of a circle, unevenly spaced, give that circle back. */
static void test_smoothing(void)
{
    g_autoptr(FsResult) result =
        tool_result("part.smooth_below=40;part.points=25 -12 | 21 -8 | 19.4 -4.8 | 19 0 | 21 8");
    g_autoptr(FsResult) circle =
        tool_result("part.smooth_below=40;part.points=25 -20 | 20 -15 | 16 -7 | 15 0 | 20 15");
    EACH_STATION(station, fs_tool_of(circle))
    assert_near(fs_distance(station->part.position, fs_vec3(40, 0, 0)), 25, EXACT);
    const FsPartProfile *profile = &fs_tool_of(result)->setup.profile;
    for (guint i = 0; i < profile->pieces->len; i++)
        g_assert_false(fs_piece_is_corner(fs_part_piece(profile, i)));
}

static void test_order_of_points(void)
{
    g_autoptr(FsResult) result = tool_result("part.points=27 12 | 24 3 | 20 0;tool.rake_angle=20");
    g_auto(GStrv) cells = printed_row(result, 1);
    assert_near(reference_number((const char *const *)cells, 1),
                -depth_on_face(27, fs_radians(20)) * cos(fs_radians(30)), EXACT);
    g_assert_cmpuint(result->warnings->len, ==, 0);
}

static void test_refusals(void)
{
    static const char *const cases[][3] = {
        {"part.points=20 0 | 22 2 | 22 2 | 24 6", "Point 3 of the profile repeats point 2",
         "part.points"},
        {"part.points=20 0 | 24 4 | 24 2 | 20 3 | 20 8",
         "from point 3 to point 4 meets the one from point 1", "part.points"},
        {"part.points=20 0 | 20 6 | 20 3", "crosses itself", "part.points"},
        {"part.points=20 0 | 20 6 3.1 | 20 12 | 21 5", "from point 3 to point 4", "part.points"},
        {"part.points=20 0 2 | 20 6", "from point 1 to point 2", "part.points"},
        {"part.points=20 0 | 5 2 | -1 6", "point 3", "part.points"},
        {"part.points=20 0 | 4 8;part.base_x=20;part.base_y=0;tool.rake_angle=30", "Point 2 cannot",
         "tool.rake_angle"},
        {"part.points=20 0 | 20 40;tool.inclination_angle=60", "inclination",
         "tool.inclination_angle"},
        {"part.points=20 0 | 20 40;tool.rake_angle=30;tool.rake_turn=75", "turn", "tool.rake_turn"},
        {STEPS ";tool.rake_angle=10;part.base_x=900", "base point", "part.base_x"},
        {STEPS ";tool.relief=spiral;tool.relief_drop=5000", "drops", "tool.relief_drop"},
        {GROOVE ";part.surface=prism;tool.type=tangential", "fed across", "tool.type"},
        {STEPS ";tool.relief=round;tool.relief_radius=5", "Point 5 cannot", "tool.relief_radius"},
        {GROOVE ";part.surface=prism;tool.type=rack;motion.centroid_radius=22", "Point 1 cannot",
         "motion.centroid_radius"},
        {GROOVE ";part.surface=thread;part.lead=20;tool.type=general;motion.variant=IV",
         "Point 1 cannot", "motion"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_test_message("%s", cases[i][0]);
        g_assert_null(try_tool(cases[i][0], &error));
        ASSERT_SAYS(error->message, cases[i][1]);
        g_assert_cmpstr(fs_error_get_setting(error), ==, cases[i][2]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tool/published-profiles", test_published_profiles);
    g_test_add_func("/tool/radial-tools", test_radial_tools);
    g_test_add_func("/tool/tangential-tool", test_tangential_tool);
    g_test_add_func("/tool/spiral-relief", test_spiral_relief);
    g_test_add_func("/tool/rack", test_rack);
    g_test_add_func("/tool/least-centroid", test_least_centroid);
    g_test_add_func("/tool/stock-in-the-root", test_stock_in_the_root);
    g_test_add_func("/tool/wheel-agrees-with-disk", test_wheel_agrees_with_disk);
    g_test_add_func("/tool/seven-variants", test_seven_variants);
    g_test_add_func("/tool/cutting-angles", test_cutting_angles);
    g_test_add_func("/tool/square-shoulder", test_square_shoulder);
    g_test_add_func("/tool/slot", test_slot);
    g_test_add_func("/tool/gouge", test_gouge);
    g_test_add_func("/tool/smoothing", test_smoothing);
    g_test_add_func("/tool/order-of-points", test_order_of_points);
    g_test_add_func("/tool/refusals", test_refusals);
    return g_test_run();
}
