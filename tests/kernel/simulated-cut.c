/* Teeth of seeded random designs against the simulated cut. FLANKSCOPE_DESIGNS sets how many. */
#include "tests/support/examples.h"
#include "tests/support/random-bevel.h"
#include "tests/support/reference.h"
#include "tests/support/simulation.h"
#include "tests/support/solid-checks.h"

typedef struct {
    int designs, refused, undercut, pointed;
    double worst;
} Tally;

static void check_solid(const FsTooth *tooth)
{
    g_autoptr(FsMesh) gear = fs_solid_closed(tooth);
    g_autoptr(FsMesh) sector = fs_solid_sector(tooth);
    g_assert_cmpfloat(assert_closed_gear(gear), >, 0);
    g_assert_cmpfloat(share_facing_inward(sector), <, 1e-4);
}

static void check_member(const FsBevelMember *member, Tally *tally)
{
    g_autoptr(GError) error = NULL;
    g_autofree FsProcess *process = g_new0(FsProcess, 1);
    fs_bevel_process(member, process, &error);
    g_assert_no_error(error);
    g_autoptr(FsTooth) tooth = fs_tooth_new(process, (FsGridSize){12, 4}, &error);
    tally->designs++;
    if (!tooth) {
        g_test_message("refused: %s", error->message);
        g_assert_nonnull(strstr(error->message, "cuts through"));
        tally->refused++;
        return;
    }
    const double miss = simulate_worst_miss(member, tooth);
    g_assert_cmpfloat(miss, <, 1e-5);
    tally->worst = fmax(tally->worst, miss);
    tally->undercut += fs_tooth_verdict(tooth, 0).undercut || fs_tooth_verdict(tooth, 1).undercut;
    tally->pointed += tooth->stations[0].top_land == 0;

    g_autoptr(FsTooth) fine = fs_tooth_new(process, (FsGridSize){12, 17}, &error);
    g_assert_no_error(error);
    if (tally->designs % 4 == 0 || fine->stations[0].top_land == 0)
        check_solid(fine);
}

static void check_random_members(bool hobbed, int count)
{
    const char *asked = g_getenv("FLANKSCOPE_DESIGNS");
    const char *from = g_getenv("FLANKSCOPE_FIRST_SEED");
    const guint32 first = from ? (guint32)g_ascii_strtoull(from, NULL, 10) : 0;
    if (asked)
        count = (int)g_ascii_strtoll(asked, NULL, 10);
    Tally tally = {0};
    for (guint32 seed = first; seed < first + (guint32)count; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        const FsBevelMember member = random_bevel_member(random, hobbed);
        g_test_message("seed %u", seed);
        check_member(&member, &tally);
    }
    g_test_message("%d designs: %d undercut, %d pointed, %d cut through; worst miss %.2g mm",
                   tally.designs, tally.undercut, tally.pointed, tally.refused, tally.worst);
    g_assert_cmpint(tally.undercut, >=, count / 10);
    g_assert_cmpint(tally.refused, <=, count / 20);
}

static void test_milled(void)
{
    check_random_members(false, 100);
}

static void test_hobbed(void)
{
    check_random_members(true, 30);
}

typedef struct {
    const char *example, *member, *assignments;
} Case;

static void test_cases(void)
{
    static const Case cases[] = {
        {"spiral-13-44", "pinion", NULL},
        {"spiral-13-44", "gear", NULL},
        {"spiral-13-44", "gear", "gear.cut.ratio_of_roll=0;gear.cut.edge_radius=0"},
        {"spiral-13-44", "pinion", "pinion.concave.blade_angle=4"},
        {"spiral-13-44", "pinion", "pinion.concave.blade_angle=0"},
        {"hypoid-pinion", "pinion", NULL},
        {"hobbed-14", "pinion", NULL},
        {"hobbed-14", "pinion", "pinion.cut.blade_angle=10;pinion.cut.cutter_tilt=0.5"},
        {"undercut-9", "pinion", NULL},
        {"undercut-9", "pinion", "pinion.cut.edge_radius=0"},
        {"undercut-9", "pinion", "pinion.cut.edge_radius=3"},
        {"undercut-9", "pinion", "pinion.cut.blade_angle=35"},
        {"undercut-9", "pinion", "pinion.cut.blade_angle=3;pinion.face_angle=23"},
        {"undercut-9", "pinion", "pinion.cut.profile_radius=-12"},
        {"hobbed-14", "pinion",
         "pinion.face_width=43;pinion.convex.machine_center_to_crossing_point=-5.5"},
        {"undercut-9", "pinion", "pinion.cut.sliding_base=9"},
        {"gear-51", "gear", "gear.cut.blade_angle=40"},
        {"gear-51", "gear", "gear.teeth=1"},
        /* The fillets cross in the dip below a foot. */
        {"hobbed-pair", "pinion", "pinion.convex.cradle_angle=72.0821193"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s %s", cases[i].example, cases[i].assignments ? cases[i].assignments : "");
        g_autoptr(GError) error = NULL;
        g_autoptr(FsDesign) design = example_design(cases[i].example, cases[i].assignments);
        g_autoptr(FsResult) result = fs_result_new(design, (FsGridSize){17, 9}, NULL, &error);
        g_assert_no_error(error);
        const FsBevelMember member = fs_bevel_member(design, cases[i].member);
        g_assert_cmpfloat(simulate_worst_miss(&member, result_member(result, cases[i].member)), <,
                          1e-5);
        check_solid(result_member(result, cases[i].member));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/simulated-cut/cases", test_cases);
    g_test_add_func("/simulated-cut/face-milled", test_milled);
    g_test_add_func("/simulated-cut/face-hobbed", test_hobbed);
    return g_test_run();
}
