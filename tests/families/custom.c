/* Custom machines, against closed forms, Long's figures and the families that they copy. */
#include "model/design/examples.h"
#include "model/error.h"
#include "model/families/custom/machine.h"
#include "model/view/display.h"
#include "tests/support/examples.h"
#include "tests/support/reference.h"

#define HEAD "[design]\nformat = 1\nkind = custom\n"

/* A ball of radius 5, whose centre goes round z at 20. */
#define BALL                                                                                       \
    HEAD "[setup]\nsweep_from = -90\nsweep_to = 270\nroll_from = 0\nroll_to = 360\n"               \
         "[edge]\norigin = 20 0 -5\ny_axis = 0 0 1\n[edge.1]\nkind = arc\nradius = 5\nangle = "    \
         "180\n"                                                                                   \
         "[axis.1]\npoint = 20 0 0\nsweep_ratio = 1\n[axis.2]\nroll_ratio = 1\n"

/* A rack at y = −30 that rolls on a wheel about z. */
#define RACK_AXES                                                                                  \
    "[axis.1]\nkind = linear\nsweep_travel = 10\n[axis.2]\nkind = linear\ndirection = 1 0 0\n"     \
    "roll_travel = 30\n[axis.3]\ndirection = 0 0 -1\nroll_ratio = 1\n"
#define PITCH_RADIUS 30.0

static FsResult *solve(const char *text, const char *path, const char *value, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    g_autoptr(FsDesign) read = fs_design_parse(bytes, "test", error);
    g_autoptr(FsDesign) design =
        read && path ? fs_design_with_text(read, path, value, error) : g_steal_pointer(&read);
    return design ? fs_result_new(design, FS_DEFAULT_GRID, NULL, error) : NULL;
}

static FsResult *solved(const char *text)
{
    g_autoptr(GError) error = NULL;
    FsResult *result = solve(text, NULL, NULL, &error);
    g_assert_no_error(error);
    return result;
}

static void test_torus(void)
{
    g_autoptr(FsResult) result = solved(BALL);
    const FsSheet *sheet = fs_custom_sheet(result);
    for (guint i = 0; i < sheet->nodes->len; i++) {
        const FsPoint *point = &fs_sheet_node(sheet, i)->point;
        const double radius = fs_radius(point->position);
        assert_near(hypot(radius - 20, point->position.z), 5, 1e-9);
        assert_near(fs_point_gaussian(point), (radius - 20) / (25 * radius), 1e-7);
    }
    assert_near(sheet->areas[FS_SHEET_REAL] / (4 * G_PI * G_PI * 20 * 5), 1, 0.01);
    g_assert_cmpfloat(sheet->areas[FS_SHEET_FICTITIOUS], ==, 0);
    g_assert_cmpuint(result->warnings->len, ==, 0);
}

/* Within the axis the inner half is turned inside out: of the area 2π·r·∫|R + r·cos t| dt, the part
 * where R + r·cos t < 0. */
static void test_spindle_torus(void)
{
    g_autoptr(FsResult) result = solve(BALL, "axis.2.point", "17.5 0 0", NULL);
    const double share = 2 * (5 * sin(G_PI / 3) - 2.5 * G_PI / 3);
    assert_near(fs_custom_sheet(result)->areas[FS_SHEET_FICTITIOUS] / (2 * G_PI * 5 * share), 1,
                0.02);
}

/* The ball goes round one and a half times, and rises by its radius in each turn. Of the tube that
 * it sweeps, what lies within the next turn or the last is overrun. */
static void test_overrun_tube(void)
{
    const char *text = BALL "[axis.3]\nkind = linear\nroll_travel = 0.795774715459\n";
    g_autoptr(FsResult) kept = solve(text, "setup.roll_to", "540", NULL);
    g_assert_true(has_warning(kept, "recut"));
    g_assert_cmpfloat(fs_custom_sheet(kept)->areas[FS_SHEET_CUT_AWAY], ==, 0);

    g_autoptr(FsDesign) design = fs_design_with_text(kept->design, "setup.trim", "all", NULL);
    g_autoptr(FsResult) trimmed = fs_result_new(design, FS_DEFAULT_GRID, kept, NULL);
    const FsSheet *sheet = fs_custom_sheet(trimmed);
    g_assert_false(has_warning(trimmed, "recut"));
    for (guint i = 0; i < 3 * sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i / 3);
        const FsPoint *point = &fs_sheet_node(sheet, facet->corner[i % 3])->point;
        const double other = point->at.roll + (point->at.roll < 1.5 * G_PI ? 2 : -2) * G_PI;
        const FsVec3 centre = {20 * cos(other), 20 * sin(other), 5 * other / (2 * G_PI)};
        if (other < 0 || other > 3 * G_PI)
            continue;
        /* The nearest ball of that turn lies a little along it, by the helix's slope of 0.04. */
        const double clearance = fs_distance(point->position, centre) - 5;
        g_assert_cmpfloat(facet->kind == FS_SHEET_REAL ? clearance : -clearance, >, -0.02);
    }
    /* A third of the way round the tube, over two thirds of its length. */
    assert_near(sheet->areas[FS_SHEET_CUT_AWAY] / fs_custom_sheet(kept)->areas[FS_SHEET_REAL],
                2.0 / 9, 0.015);
}

/* The edge goes round its axis over twenty times. */
static void test_too_many_passes(void)
{
    g_autoptr(FsResult) result = example_result(
        "long-3", "setup.trim=all;axis.2.sweep_ratio=139.42;axis.2.roll_ratio=-0.48665;"
                  "axis.1.point=-70 82.438 5;axis.3.point=0 23.048 0");
    g_assert_false(fs_custom_sheet(result)->trimmed);
    g_assert_true(has_warning(result, "recut"));
}

/* The flank crosses the pitch line at x = 0, at 20°. */
static char *rack(const char *pieces)
{
    return g_strdup_printf(HEAD
                           "[setup]\nroll_from = -45\nroll_to = 45\n[edge]\norigin = %.15g -27 0\n"
                           "heading = -70\nmaterial = right\n%s" RACK_AXES,
                           -3 * tan(fs_radians(20)), pieces);
}

static void test_involute(void)
{
    g_autofree char *text = rack("[edge.1]\nlength = 6\n");
    g_autoptr(FsResult) result = solved(text);
    const FsSheet *sheet = fs_custom_sheet(result);
    const double base = PITCH_RADIUS * cos(fs_radians(20));
    for (guint i = 0; i < sheet->nodes->len; i++) {
        const FsPoint *point = &fs_sheet_node(sheet, i)->point;
        assert_near(fabs(fs_cross(point->position, point->normal).z), base, 1e-9);
    }
    g_autoptr(FsResult) deep = solve(text, "edge.origin", "-1.819851171331 -25 0", NULL);
    const GArray *cusp = fs_custom_sheet(deep)->cusp;
    g_assert_cmpuint(cusp->len, >, 10);
    for (guint i = 0; i < cusp->len; i++)
        assert_near(fs_radius(fs_sheet_mark(cusp, i)->point.position), base, 1e-9);
}

/* A rack that cuts below the base circle. Its roots share the sweep of their points, even at the
 * ends of that range, so the trimmed sheet is a prism: nothing of it lies inside the radius at
 * which the tip's path crosses the involute, and that is outside the base circle. */
static void test_overrun_at_the_rim(void)
{
    g_autofree char *text = rack("[edge.1]\nlength = 6\n");
    g_autoptr(FsResult) deep = solve(text, "edge.origin", "-1.819851171331 -25 0", NULL);
    g_autoptr(FsDesign) design = fs_design_with_text(deep->design, "setup.trim", "all", NULL);
    g_autoptr(FsResult) trimmed = fs_result_new(design, FS_DEFAULT_GRID, NULL, NULL);
    const FsSheet *sheet = fs_custom_sheet(trimmed);
    FsRange radii = FS_EMPTY_RANGE;
    FsRange at_rim = FS_EMPTY_RANGE;
    for (guint i = 0; i < 3 * sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i / 3);
        const FsPoint *point = &fs_sheet_node(sheet, facet->corner[i % 3])->point;
        const double share = fs_range_share(sheet->ranges[FS_PARAM_SWEEP], point->at.sweep);
        FsRange *range = fabs(share - 0.5) > 0.499 ? &at_rim : &radii;
        if (facet->kind == FS_SHEET_REAL)
            *range = fs_range_with(*range, fs_radius(point->position));
    }
    g_assert_cmpfloat(radii.min, >, PITCH_RADIUS * cos(fs_radians(20)) + 0.01);
    assert_near(at_rim.min, radii.min, 1e-6);
}

/* The tip turns by 72° and at once back by 70°. Its path dips under the flank, which then has it.
 */
static void test_folded_corner(void)
{
    g_autoptr(FsResult) result =
        example_result("long-1", "setup.trim=all;edge.2.kind=points;edge.2.points=0 0 | 9 0.3");
    const FsSheet *sheet = fs_custom_sheet(result);
    const FsEdge *edge = &sheet->cut.edge;
    const double flank = edge->segments[edge->count - 1].u.min;
    int tried = 0;
    for (guint i = 0; i < 3 * sheet->facets->len; i++) {
        const FsFacet *facet = fs_sheet_facet(sheet, i / 3);
        const FsSheetNode *node = fs_sheet_node(sheet, facet->corner[i % 3]);
        const FsParams at = node->point.at;
        const FsVec3 normal = fs_cut_normal(&sheet->cut, (FsParams){flank, at.sweep, at.roll});
        if (node->segment > 0 || fs_angle_between(normal, node->point.normal) < fs_radians(20) ||
            fabs(fs_range_share(sheet->ranges[FS_PARAM_ROLL], at.roll) - 0.5) > 0.4 ||
            fabs(fs_range_share(sheet->ranges[FS_PARAM_SWEEP], at.sweep) - 0.5) > 0.4)
            continue;
        tried++;
        g_assert_cmpint(facet->kind, !=, FS_SHEET_REAL);
    }
    g_assert_cmpint(tried, >, 10);
}

/* Each node is the tool's point that its parameters name: at the end of a long arm, and beside a
 * joint of very unlike pieces. */
static void test_nodes_on_the_tool(void)
{
    static const char *const cases[][2] = {
        {"long-4", "axis.1.roll_ratio=32.812;edge.heading=4.0797;axis.2.sweep_ratio=0.077684;"
                   "axis.1.point=-500 -1000000 160;edge.y_axis=0 -0.12709 1"},
        {"worm-wheel", "setup.find=tool;edge.x_axis=1 0.46546 0;edge.1.kind=involute;"
                       "edge.1.radius=1.8521;edge.1.end_radius=10;edge.1.angle=30;"
                       "edge.2.radius=18458"}};
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(FsResult) result = example_result(cases[k][0], cases[k][1]);
        const FsSheet *sheet = fs_custom_sheet(result);
        const FsChain *chain = &sheet->cut.chain;
        for (guint i = 0; i < sheet->nodes->len; i++) {
            const FsPoint *point = &fs_sheet_node(sheet, i)->point;
            const FsPose pose =
                fs_chain_pose(chain, 0, chain->count, (FsMotion){point->at.sweep, point->at.roll});
            assert_same_point(
                point->position,
                fs_pose_point(&pose, fs_edge_point(&sheet->cut.edge, point->at.u).position),
                2e-7 * sheet->solver.size);
        }
    }
}

/* From its base circle an involute is ρ·θ/2 long. */
static void test_involute_from_its_base(void)
{
    g_autofree char *text =
        rack("[edge.1]\nkind = involute\nradius = 0\nend_radius = 20\nangle = 30\n");
    g_autoptr(FsResult) result = solved(text);
    const FsSegment *piece = fs_custom_sheet(result)->cut.edge.segments;
    assert_near(fs_segment_length(piece, piece->u.min, piece->u.max), 10 * G_PI / 6, 1e-6);
}

/* The involute that the rack above leaves, from a radius of curvature of 5 to one of 15. */
static void test_inverse_of_involute(void)
{
    const double angle = fs_radians(20);
    const double base = PITCH_RADIUS * cos(angle);
    const double turn = angle - (PITCH_RADIUS * sin(angle) - 5) / base;
    const FsVec3 start = fs_turn_z(fs_vec3(base, -5, 0), -G_PI_2 + turn);
    g_autofree char *text = g_strdup_printf(
        HEAD "[setup]\nfind = tool\nroll_from = -20\nroll_to = 20\n[edge]\norigin = %.15g %.15g "
             "0\nheading = %.15g\n[edge.1]\n"
             "kind = involute\nradius = 5\nend_radius = 15\nangle = %.15g\n" RACK_AXES,
        start.x, start.y, fs_degrees(turn) - 90, fs_degrees(10 / base));
    g_autoptr(FsResult) result = solved(text);
    const FsSheet *sheet = fs_custom_sheet(result);
    const FsVec3 normal = {cos(angle), sin(angle), 0};
    for (guint i = 0; i < sheet->nodes->len; i++) {
        const FsPoint *point = &fs_sheet_node(sheet, i)->point;
        assert_same_point(point->normal, normal, 1e-9);
        assert_near(fs_dot(point->position, normal), -PITCH_RADIUS * normal.y, 1e-9);
    }
    g_assert_cmpfloat(sheet->areas[FS_SHEET_FICTITIOUS], ==, 0);
}

/* A rack with an arc for its flank cuts a part, and points of that part give the arc again. A
 * normal meets the pitch circle twice, so there is a second branch too, which leans the other way.
 */
static void test_inverting_twice(void)
{
    g_autofree char *text = rack("[edge.1]\nkind = arc\nradius = 40\nangle = -8\n");
    g_autoptr(FsResult) forward = solved(text);
    const FsSheet *part = fs_custom_sheet(forward);
    g_autoptr(GString) back =
        g_string_new(HEAD "[setup]\nfind = tool\nroll_from = -45\nroll_to = 45\n" RACK_AXES
                          "[edge.1]\nkind = points\npoints =");
    for (int i = 0; i <= 30; i++) {
        g_autoptr(GArray) curve = fs_sheet_contour(
            part, fs_at_u(fs_range_at(part->ranges[FS_PARAM_U], 0.2 + 0.025 * i)), 1);
        const FsVec3 point = fs_sheet_mark(curve, 0)->point.position;
        g_string_append_printf(back, "%s %.15g %.15g", i > 0 ? " |" : "", point.x, point.y);
    }
    g_autoptr(FsResult) inverse = solved(back->str);
    const FsSheet *tool = fs_custom_sheet(inverse);
    const FsSegment *arc = &part->cut.edge.segments[0];
    const FsVec3 centre = fs_add_scaled(arc->start, arc->inward, -40);
    FsRange heights = FS_EMPTY_RANGE;
    for (guint i = 0; i < tool->nodes->len; i++) {
        const FsPoint *point = &fs_sheet_node(tool, i)->point;
        if (point->normal.x * point->normal.y < 0)
            continue;
        assert_near(fs_radius(fs_sub(point->position, centre)), 40, 1e-5);
        heights = fs_range_with(heights, point->position.y);
    }
    g_assert_cmpfloat(heights.max - heights.min, >, 3.5);
}

/* Of a curve that crosses the middle plane of the sections once, in Long's centimetres. */
static void assert_crosses_at(const FsResult *result, const GArray *curve, FsVec2 expected,
                              double tolerance)
{
    const FsPose frame = fs_custom_sections_of(result).frame;
    int crossings = 0;
    for (guint i = 1; i < curve->len; i++) {
        const FsVec3 from = fs_sheet_mark(curve, i - 1)->point.position;
        const FsVec3 to = fs_sheet_mark(curve, i)->point.position;
        const double share =
            fs_range_share((FsRange){fs_dot(from, frame.z), fs_dot(to, frame.z)}, 180);
        if (share <= 0 || share > 1)
            continue;
        crossings++;
        assert_near(fs_dot(fs_lerp(from, to, share), frame.x) / 10, expected.x, tolerance);
        assert_near(fs_dot(fs_lerp(from, to, share), frame.y) / 10, expected.y, tolerance);
    }
    g_assert_cmpint(crossings, ==, 1);
}

/* The figures and their tolerances are those of kernel/long.c, with a chord's 0.5 µm for the cusp.
 */
static void test_long(void)
{
    g_autoptr(FsResult) first = example_result("long-1", NULL);
    g_autoptr(FsResult) second = example_result("long-2", NULL);
    assert_crosses_at(first, fs_custom_sheet(first)->cusp, (FsVec2){-4.4142, 0.2752}, 1e-4);
    assert_crosses_at(first, fs_custom_sheet(first)->undercut, (FsVec2){-4.558, 0.304}, 5e-4);
    assert_crosses_at(second, fs_custom_sheet(second)->cusp, (FsVec2){-4.4105, 0.3590}, 1e-4);
    assert_crosses_at(second, fs_custom_sheet(second)->undercut, (FsVec2){-4.412, 0.359}, 5e-4);

    /* What his sharp tip forms is met by the flank's end at the same moment, and at no other. */
    g_assert_false(has_warning(first, "recut"));

    g_autoptr(FsResult) third = example_result("long-3", NULL);
    g_autoptr(FsResult) fourth = example_result("long-4", NULL);
    g_autoptr(GPtrArray) rows = reference_read("cone-points.csv");
    for (guint i = 0; i < rows->len; i++) {
        const char *const *row = rows->pdata[i];
        const bool is_third = g_str_equal(row[0], "III");
        const FsParams at = {0, fs_radians(reference_number(row, 2)),
                             fs_radians(reference_number(row, 1))};
        FsSheetMark mark;
        g_assert_true(fs_sheet_probe(fs_custom_sheet(is_third ? third : fourth), at, &mark));
        assert_same_point(fs_scale(mark.point.position, 0.1), reference_vector(row, 4), 1e-6);
        if (is_third)
            g_assert_cmpint(mark.kind, ==, at.roll < 0 ? FS_SHEET_REAL : FS_SHEET_FICTITIOUS);
    }
}

/* The grids may differ along the profile, for a family scales u as it likes on a small arc. */
static void assert_same_teeth(const FsTooth *tooth, const FsTooth *copy)
{
    const int cols = tooth->size.cols;
    for (int side = 0; side < FS_SIDES; side++) {
        for (int i = 0; i < tooth->size.rows * cols; i++) {
            const FsVec3 point = tooth->flanks[side].points[i].position;
            FsPoint twin = copy->flanks[side].points[i];
            if (fs_distance(point, twin.position) > 1e-6)
                fs_tooth_probe(copy, side, fs_blank_meridian(&tooth->process.blank, point), &twin);
            assert_near(fs_dot(fs_sub(point, twin.position), twin.normal), 0, 1e-6);
            assert_same_point(point, twin.position, 1e-3);
        }
        g_assert_cmpint(fs_tooth_verdict(tooth, side).undercut, ==,
                        fs_tooth_verdict(copy, side).undercut);
    }
}

static void assert_turns_custom(const char *example, const char *assignments)
{
    g_test_message("%s", example);
    g_autoptr(FsResult) result = example_result(example, assignments);
    for (int i = 0; i < result->member_count; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(FsDesign) design = fs_custom_from_member(result, i, &error);
        g_assert_no_error(error);
        g_autofree char *text = fs_design_to_text(design);
        g_autoptr(FsResult) copy = solved(text);
        assert_same_teeth(result->members[i], copy->members[0]);
        g_assert_false(has_warning(copy, "recut"));
        assert_near(fs_blank_outer_pitch_radius(&copy->members[0]->process.blank),
                    fs_blank_outer_pitch_radius(&result->members[i]->process.blank), 1e-6);
    }
}

static void test_turned_custom(void)
{
    g_auto(GStrv) names = fs_example_names();
    for (GStrv name = names; *name; name++)
        assert_turns_custom(*name, NULL);
    assert_turns_custom(
        "undercut-9",
        "pinion.cut.edge_radius=0;pinion.cut.profile_radius=200;pinion.cut.modified_roll=0.02");
}

/* The sheet knows nothing of blanks or sections, and must find the tooth's undercut all the same.
 */
static void test_sheet_of_a_bevel(void)
{
    g_autoptr(FsResult) bevel = example_result("undercut-9", NULL);
    g_autoptr(FsDesign) design = fs_custom_from_member(bevel, 0, NULL);
    g_autofree char *text = fs_design_to_text(design);
    g_autoptr(FsResult) open = solve(text, "setup.find", "part", NULL);
    const FsTooth *tooth = bevel->members[0];
    const GArray *boundary = fs_custom_sheet(open)->undercut;
    int checked = 0;
    for (guint i = 0; i < boundary->len; i++) {
        const FsSheetMark *mark = fs_sheet_mark(boundary, i);
        const double share = fs_range_share(
            tooth->face, fs_blank_meridian(&tooth->process.blank, mark->point.position).face);
        g_autoptr(FsSection) section =
            share > 0 && share < 1 ? fs_section_new(tooth, FS_SECTION_BACK_CONE, share, 9, NULL)
                                   : NULL;
        if (!section)
            continue;
        checked++;
        assert_same_point(section->sides[0].column.border, mark->point.position, 1e-6);
        assert_near(section->sides[0].column.kink, mark->kink, 1e-6);
    }
    g_assert_cmpint(checked, >, 10);
}

/* In the wheel's middle plane, a worm with straight flanks there is a rack. */
static void test_worm_wheel(void)
{
    g_autoptr(FsResult) result = example_result("worm-wheel", NULL);
    const FsTooth *tooth = result->members[0];
    const double base = 60 * cos(fs_radians(20));
    for (int row = tooth->flanks[0].border_row; row < tooth->size.rows; row++) {
        double width = 0;
        double radius = 0;
        for (int side = 0; side < FS_SIDES; side++) {
            const FsVec3 point = fs_tooth_point(tooth, side, row, tooth->size.cols / 2)->position;
            width += fabs(atan2(point.x, -point.y));
            radius = fs_radius(point);
        }
        const double angle = acos(base / radius);
        assert_near(width / 2,
                    G_PI / 60 + tan(angle) - angle - tan(fs_radians(20)) + fs_radians(20), 1e-6);
    }
}

/* The rounding is the last piece, and the flank is its tangent. */
static void test_edge_that_runs_on(void)
{
    g_autoptr(FsResult) drawn = example_result("worm-wheel", NULL);
    g_autoptr(FsResult) curled = example_result(
        "worm-wheel", "edge.2.angle=69;edge.3.kind=arc;edge.3.radius=0.85;edge.3.angle=1");
    const FsTooth *tooth = curled->members[0];
    for (int col = 0; col < tooth->size.cols; col++)
        assert_same_point(fs_tooth_point(tooth, 0, tooth->size.rows - 1, col)->position,
                          fs_tooth_point(drawn->members[0], 0, tooth->size.rows - 1, col)->position,
                          1e-6);
}

/* The flank leans out over the tip, and so cuts into what the rounding has left. */
static void test_overhanging_edge(void)
{
    g_autoptr(FsResult) result = example_result(
        "worm-wheel", "other_edge.1.kind=points;other_edge.1.points=0 0 | 3 0.2 | 6 0.8 | 9 2.05");
    g_assert_true(has_warning(result, "recut"));
}

/* A result shares the teeth of the one before only if they are called the same too. */
static void test_renamed_flanks(void)
{
    g_autoptr(FsResult) before = example_result("worm-wheel", NULL);
    g_autoptr(FsDesign) design = example_design("worm-wheel", "blank.first_flank=right");
    g_autoptr(FsResult) after = fs_result_new(design, FS_DEFAULT_GRID, before, NULL);
    g_assert_cmpstr(after->members[0]->process.side_names[0], ==, "right");
}

static void test_refusals(void)
{
    assert_refused("worm-wheel", "edge.material=right", "edge.material");
    assert_refused("worm-wheel", "edge.travel=limited;edge.least_roll=90", "edge.greatest_roll");
    static const struct {
        const char *path, *value, *blamed, *words;
    } cases[] = {
        {"axis.2.direction", "0 0 0", "axis.2.direction", "is zero"},
        {"axis.2.point", "20 0 0", "setup", "no envelope: the roll only slides"},
        {"axis.1.sweep_ratio", "0", "axis", "No axis moves with the sweep"},
        {"setup.sweep_to", "-10", "setup", "no envelope within these ranges"},
        {"setup.roll_to", "-1", "setup.roll_to", "must end after"},
        {"setup.roll_to", "36000", "setup", "narrow the range"},
        {"axis.17.angle", "1", "axis.17", "at most 16"},
        {"axis.4.angle", "1", "axis.4", "no [axis.3]"},
        {"edge.y_axis", "-2 0 0", "edge.y_axis", "must cross"},
        {"edge.1.radius", "0", "edge", "has no length"},
        {"edge.1.kind", "points", "edge.1.points", "more points"},
        {"setup.find", "gear", "other_edge", "has no length"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(solve(BALL, cases[i].path, cases[i].value, &error));
        g_test_message("%s", error->message);
        g_assert_cmpstr(fs_error_get_setting(error), ==, cases[i].blamed);
        g_assert_nonnull(strstr(error->message, cases[i].words));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/custom/torus", test_torus);
    g_test_add_func("/custom/spindle-torus", test_spindle_torus);
    g_test_add_func("/custom/overrun-tube", test_overrun_tube);
    if (!SANITIZED)
        g_test_add_func("/custom/too-many-passes", test_too_many_passes);
    g_test_add_func("/custom/involute", test_involute);
    g_test_add_func("/custom/overrun-at-the-rim", test_overrun_at_the_rim);
    g_test_add_func("/custom/folded-corner", test_folded_corner);
    g_test_add_func("/custom/nodes-on-the-tool", test_nodes_on_the_tool);
    g_test_add_func("/custom/involute-from-its-base", test_involute_from_its_base);
    g_test_add_func("/custom/inverse-of-involute", test_inverse_of_involute);
    g_test_add_func("/custom/inverting-twice", test_inverting_twice);
    g_test_add_func("/custom/long", test_long);
    g_test_add_func("/custom/turned-custom", test_turned_custom);
    g_test_add_func("/custom/sheet-of-a-bevel", test_sheet_of_a_bevel);
    g_test_add_func("/custom/worm-wheel", test_worm_wheel);
    g_test_add_func("/custom/edge-that-runs-on", test_edge_that_runs_on);
    g_test_add_func("/custom/overhanging-edge", test_overhanging_edge);
    g_test_add_func("/custom/renamed-flanks", test_renamed_flanks);
    g_test_add_func("/custom/refusals", test_refusals);
    return g_test_run();
}
