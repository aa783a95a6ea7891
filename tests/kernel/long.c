/* The worked examples of B. T. Long, General theory of generating surfaces (Liberec, 1977):
 * X = Rot(work, φ)·Rot(cradle, p·φ)·(V + u·Rot(cutter, θ)·η), in centimetres, with the blade's tip
 * at u = 1. Here the work's axis is turned onto z, and the edge runs from the tip to V. */
#include "model/envelope/profile.h"
#include "model/geometry/root.h"
#include "tests/support/reference.h"

typedef struct {
    const char *table;
    FsVec3 apex, edge;
    double ratio;
    FsVec3 work, cutter;
} Example;

static const Example examples[] = {
    {"I", {-50, 20, 16}, {51.84, 0, -16.2}, -0.25, {0.269, 0.966, 0}, {1, 0, 0}},
    {"II", {-50, 20, 16}, {50.84, 0, -15.8}, -0.25, {0.269, 0.966, 0}, {1, 0, 0}},
    {"III", {-7, 6, 0.5}, {9, 0, -0.5}, -0.5, {0.25, 0.97, 0}, {0, 0, -1}},
    {"IV", {-50, 20, 16}, {51.84, 0, -16.2}, -0.25, {0.269, 0.966, 0}, {1, 0, 0}},
};

#define SECTION 18.0

typedef struct {
    FsCut cut;
    FsBlank blank;
    FsSolver solver;
    double length;
    FsPose to_long;
    int flank; /* the segment */
} Machine;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Machine, g_free)

static Machine *machine_new(const char *table)
{
    const Example *example = examples;
    while (!g_str_equal(example->table, table))
        example++;
    Machine *machine = g_new0(Machine, 1);
    const FsVec3 work = fs_unit(example->work);
    const FsVec3 upright = fs_cross(work, FS_Z_AXIS);
    FsChain *chain = &machine->cut.chain;
    fs_chain_add_rotary(chain, FS_ORIGIN, example->cutter, (FsLaw){.sweep = 1});
    fs_chain_add_shift(chain, example->apex);
    fs_chain_add_rotary(chain, FS_ORIGIN, FS_X_AXIS, (FsLaw){.roll = {example->ratio}});
    fs_chain_add_rotary(chain, FS_ORIGIN, work, (FsLaw){.roll = {1}});
    fs_chain_add_rotary(chain, FS_ORIGIN, upright, (FsLaw){.offset = G_PI_2});
    machine->to_long = fs_pose_turn(FS_ORIGIN, upright, -G_PI_2);

    machine->length = fs_length(example->edge);
    FsPen pen = {&machine->cut.edge, {example->edge, {0, 0, 1}, {-1, 0, 0}}, 0, 2};
    fs_pen_arc(&pen, 0, fs_angle_between(pen.at.tangent, fs_scale(example->edge, -1)),
               FS_PART_ROUNDING);
    fs_pen_line(&pen, machine->length, FS_PART_EDGE);
    machine->flank = 1;
    machine->cut.start = (FsMotion){fs_radians(-5), 0};
    fs_cut_prepare(&machine->cut);
    machine->blank = (FsBlank){.cone_cos = 1, .tip = {.base = 5.5}};
    machine->solver = fs_solver(&machine->cut, &machine->blank, 2);
    return machine;
}

static double long_u(const Machine *machine, double u)
{
    return 1 - (u - machine->cut.edge.segments[machine->flank].u.min) / machine->length;
}

static FsJet solve(const Machine *machine, FsConditions conditions, FsParams guess)
{
    FsJet jet;
    guess.u += machine->cut.edge.segments[machine->flank].u.min;
    g_assert_true(fs_solve(&machine->solver, machine->flank, &conditions, guess, &jet));
    return jet;
}

/* Long's m runs along (b, −a, 0) and his ξ along z. */
static void assert_in_section(const Machine *machine, FsVec3 position, FsVec2 expected,
                              double tolerance)
{
    const FsVec3 point = fs_pose_point(&machine->to_long, position);
    assert_near(fs_dot(point, fs_cross(machine->to_long.z, FS_Z_AXIS)), expected.x, tolerance);
    assert_near(point.z, expected.y, tolerance);
}

static void test_sections(void)
{
    g_autoptr(GPtrArray) rows = reference_read("cone-sections.csv");
    for (guint i = 0; i < rows->len; i++) {
        const char *const *row = rows->pdata[i];
        g_autoptr(Machine) machine = machine_new(row[0]);
        const FsParams guess = {0, fs_radians(-5), fs_radians(reference_number(row, 1))};
        FsConditions conditions = {{FS_MESHING, fs_at_face(SECTION), fs_at_roll(guess.roll)}};
        const FsJet jet = solve(machine, conditions, guess);
        assert_near(fs_degrees(jet.at.sweep), reference_number(row, 2), 1e-6);
        assert_near(long_u(machine, jet.at.u), reference_number(row, 3), 1e-6);
        assert_in_section(machine, jet.position,
                          (FsVec2){reference_number(row, 4), reference_number(row, 5)}, 1e-6);

        conditions.each[0] = fs_at_u(machine->cut.edge.segments[machine->flank].u.min);
        assert_in_section(machine, solve(machine, conditions, guess).position,
                          (FsVec2){reference_number(row, 6), reference_number(row, 7)}, 1e-6);
    }
}

static FsJet solve_at(const Machine *machine, FsMotion motion)
{
    const FsConditions conditions = {
        {FS_MESHING, fs_at_sweep(motion.sweep), fs_at_roll(motion.roll)}};
    return solve(machine, conditions, (FsParams){1, motion.sweep, motion.roll});
}

static void test_points(void)
{
    g_autoptr(GPtrArray) rows = reference_read("cone-points.csv");
    for (guint i = 0; i < rows->len; i++) {
        const char *const *row = rows->pdata[i];
        g_autoptr(Machine) machine = machine_new(row[0]);
        const FsJet jet = solve_at(machine, (FsMotion){fs_radians(reference_number(row, 2)),
                                                       fs_radians(reference_number(row, 1))});
        assert_near(long_u(machine, jet.at.u), reference_number(row, 3), 1e-6);
        assert_same_point(fs_pose_point(&machine->to_long, jet.position), reference_vector(row, 4),
                          1e-6);
    }
}

typedef struct {
    const char *table;
    double roll, u;
    FsVec2 cusp, undercut;
} Undercut;

/* Each tolerance is half a unit of the last digit given. */
static void test_cusp_and_undercut(void)
{
    static const Undercut cases[] = {
        {"I", -14.334, 0.9794, {-4.4142, 0.2752}, {-4.558, 0.304}},
        {"II", -13.145, 0.9986, {-4.4105, 0.3590}, {-4.412, 0.359}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Machine) machine = machine_new(cases[i].table);
        g_autofree FsProfile *profile = g_new0(FsProfile, 1);
        FsJet foot;
        g_assert_true(
            fs_trace_find_foot(&machine->solver, SECTION, (FsParams){0, fs_radians(-5), 0}, &foot));
        fs_trace_follow(&profile->trace, &machine->solver, SECTION, &foot, 0);
        g_assert_cmpint(fs_profile_trim(profile), ==, FS_CUT_SOUND);
        FsColumn column;
        g_assert_true(fs_profile_describe(profile, &column));
        g_assert_true(column.has_cusp && column.undercut);

        const FsParams cusp = profile->trace.nodes[fs_profile_cusp(profile)].at;
        assert_near(fs_degrees(cusp.roll), cases[i].roll, 5e-4);
        assert_near(long_u(machine, cusp.u), cases[i].u, 5e-5);
        assert_in_section(machine, column.cusp, cases[i].cusp, 5e-5);
        assert_in_section(machine, column.border, cases[i].undercut, 5e-4);
    }
}

typedef struct {
    const Machine *machine;
    double sweep;
} Line;

static double regularity_at(double roll, gpointer data)
{
    const Line *line = data;
    const FsJet jet = solve_at(line->machine, (FsMotion){line->sweep, roll});
    return fs_jet_regularity(&line->machine->cut, &jet);
}

static void test_cusp_edge(void)
{
    static const double rolls[] = {0.610, 0.733, 0.859};
    g_autoptr(Machine) machine = machine_new("III");
    for (gsize i = 0; i < G_N_ELEMENTS(rolls); i++) {
        Line line = {machine, fs_radians(20.0 / 7 * (double)i)};
        double roll = 0;
        g_assert_true(
            fs_find_root((gsl_function){regularity_at, &line}, (FsRange){-0.1, 0.1}, 1e-12, &roll));
        assert_near(fs_degrees(roll), rolls[i], 5e-4);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/long/sections", test_sections);
    g_test_add_func("/long/points", test_points);
    g_test_add_func("/long/cusp-and-undercut", test_cusp_and_undercut);
    g_test_add_func("/long/cusp-edge", test_cusp_edge);
    return g_test_run();
}
