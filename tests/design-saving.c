/* Editing a design and saving it. */
#include <errno.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "model/error.h"
#include "model/file.h"
#include "tests/support/designs.h"

#define DRAFT_PREFIX ".flankscope-"
#define NOBODY 65534

static void assert_edit(const char *path, const char *value, const char *old, const char *with)
{
    g_autoptr(FsDesign) design = design_of(SMALL_DESIGN);
    g_autoptr(FsDesign) changed = edited(design, path, value);
    g_autofree char *text = fs_design_to_text(changed);
    g_autofree char *expected = replaced(SMALL_DESIGN, old, with);
    g_assert_cmpstr(text, ==, expected);
    g_autofree char *untouched = fs_design_to_text(design);
    g_assert_cmpstr(untouched, ==, SMALL_DESIGN);
}

static void test_one_value_changes(void)
{
    assert_edit("pinion.face_width", "60", "62   ; line 10", "60   ; line 10");
    assert_edit("pinion.cut.edge_radius", "1", "edge_radius = 1.2", "edge_radius = 1");
    assert_edit("pinion.concave.edge_radius", "1", "blade\n", "blade\nedge_radius = 1\n");
    assert_edit("pinion.cut.work_offset", "2", "= 3.5\n", "= 3.5\nwork_offset = 2\n");
    assert_edit("pinion.cut.blade_angle", "20",
                "11 # outside blade\n[pinion.convex]\npoint_radius = 151\nblade_angle = 17",
                "20 # outside blade\n[pinion.convex]\npoint_radius = 151\nblade_angle = 20");
}

static void test_flanks_part_and_join(void)
{
    g_autoptr(FsDesign) design = design_of(SMALL_DESIGN);
    g_autoptr(FsDesign) parted = edited(design, "pinion.concave.edge_radius", "0.5");
    g_assert_cmpfloat(fs_design_number(parted, "pinion.concave", "edge_radius"), ==, 0.5);
    g_assert_cmpfloat(fs_design_number(parted, "pinion.convex", "edge_radius"), ==, 1.2);
    g_autoptr(FsDesign) joined = edited(parted, "pinion.cut.edge_radius", "0.7");
    g_assert_cmpfloat(fs_design_number(joined, "pinion.concave", "edge_radius"), ==, 0.7);
    g_assert_cmpfloat(fs_design_number(joined, "pinion.convex", "edge_radius"), ==, 0.7);
}

static void test_refused_edits(void)
{
    static const char *const cases[][3] = {
        {"pinion.teeth", "many", "pinion.teeth = many"},
        {"pinion.teth", "12", "nearest known one is teeth"},
        {"teeth", "12", "SECTION.KEY"},
        {"design.name", "two\n[lines]", "one line"},
        {"pinion.teeth", "12 # and a comment", "pinion.teeth"},
    };
    g_autoptr(FsDesign) design = design_of(SMALL_DESIGN);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(fs_design_with_text(design, cases[i][0], cases[i][1], &error));
        g_assert_error(error, FS_ERROR, FS_ERROR_SETTING);
        ASSERT_SAYS(error->message, cases[i][2]);
    }
    const double bad = NAN;
    g_assert_null(fs_design_with_numbers(design, "pinion.face_width", (FsNumbers){&bad, 1}, NULL));
}

static FsDesign *saved_and_read(const FsDesign *design)
{
    g_autofree char *filename = scratch_file("saved.flank", NULL);
    g_assert_true(fs_design_write(design, filename, NULL));
    FsDesign *back = fs_design_read(filename, NULL);
    g_assert_true(back && fs_design_equal(design, back));
    return back;
}

static void test_names_read_back(void)
{
    const char *const names[] = {"Gear #3; spare", "\"Big\"", "12\" cutter", "\"",
                                 "a = [b]",        "Ось"};
    g_autoptr(FsDesign) design = design_of(SMALL_DESIGN);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(FsDesign) named = edited(design, "design.name", names[i]);
        g_autoptr(FsDesign) back = saved_and_read(named);
        g_assert_cmpstr(fs_design_get_name(back), ==, names[i]);
    }
}

static void test_inches_stay_inches(void)
{
    g_autoptr(FsDesign) design = design_of(SMALL_DESIGN);
    g_autoptr(FsDesign) inches = edited(design, "design.units", "inch");
    const FsNumbers motion = {(const double[]){12.7, -25.4}, 2};
    g_autoptr(FsDesign) changed =
        fs_design_with_numbers(inches, "pinion.convex.helical_motion", motion, NULL);
    g_autoptr(FsDesign) back = saved_and_read(changed);
    g_autofree char *text = fs_design_to_text(back);
    ASSERT_SAYS(text, "helical_motion = 0.5 -1\n");
    g_assert_true(
        fs_numbers_equal(fs_design_list(back, "pinion.convex", "helical_motion"), motion));
}

static void test_windows_file_keeps_its_bytes(void)
{
    g_autofree char *text = replaced("# Ko\xB3o\n" SMALL_DESIGN, "\n", "\r\n");
    g_autofree char *filename = scratch_file("windows.flank", text);
    g_autoptr(FsDesign) design = fs_design_read(filename, NULL);
    g_assert_true(fs_design_write(design, filename, NULL));
    g_autofree char *written = contents_of(filename);
    g_assert_cmpstr(written, ==, text);

    g_autoptr(FsDesign) renamed = edited(design, "design.name", "Ось");
    fs_design_unref(saved_and_read(renamed));
}

static void test_link_and_permissions(void)
{
    g_autofree char *target = scratch_file("target.flank", "old");
    g_autofree char *link = scratch_file("link.flank", NULL);
    g_assert_cmpint(g_chmod(target, 0660), ==, 0);
    g_assert_cmpint(symlink("target.flank", link), ==, 0);
    g_autoptr(FsDesign) design = design_of(SMALL_DESIGN);
    g_assert_true(fs_design_write(design, link, NULL));

    GStatBuf status = {0};
    g_autofree char *written = contents_of(target);
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    g_assert_cmpstr(written, ==, SMALL_DESIGN);
    g_assert_cmpint(g_stat(target, &status), ==, 0);
    g_assert_cmpint(status.st_mode & 0777, ==, 0660);
}

/* A limit on the size of files stands in for a full disk. */
static void test_failed_save_loses_nothing(void)
{
    g_autofree char *filename = scratch_file("kept.flank", "old");
    g_autoptr(FsDesign) design = design_of(SMALL_DESIGN);
    struct rlimit limit;
    g_assert_cmpint(getrlimit(RLIMIT_FSIZE, &limit), ==, 0);
    (void)signal(SIGXFSZ, SIG_IGN);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, limit.rlim_max}), ==, 0);
    g_autoptr(GError) error = NULL;
    fs_design_write(design, filename, &error);
    g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &limit), ==, 0);

    g_assert_error(error, FS_ERROR, FS_ERROR_FILE);
    ASSERT_SAYS(error->message, "kept.flank: ");
    g_autofree char *kept = contents_of(filename);
    g_assert_cmpstr(kept, ==, "old");
    g_autoptr(GDir) folder = g_dir_open(".", 0, NULL);
    for (const char *name; (name = g_dir_read_name(folder));)
        g_assert_true(g_str_has_suffix(name, FS_DESIGN_EXTENSION));
}

static bool holds_either(const char *filename, GBytes *const versions[2])
{
    g_autoptr(GBytes) held = fs_file_read(filename, FS_MAX_DESIGN_SIZE, NULL);
    return held && (g_bytes_equal(held, versions[0]) || g_bytes_equal(held, versions[1]));
}

static void save_for_ever(const char *filename, GBytes *const versions[2])
{
    /* A fork would otherwise draw the same names for its drafts as the one before. */
    g_random_set_seed((guint32)getpid());
    for (int i = 1; fs_file_replace(filename, versions[i % 2], NULL);)
        i++;
    _exit(1);
}

/* A child saves two versions by turns, through a link, and is killed at many different moments. */
static void test_kill_loses_nothing(void)
{
    GBytes *const versions[] = {g_bytes_new_take(g_strnfill(300000, 'a'), 300000),
                                g_bytes_new_take(g_strnfill(200000, 'b'), 200000)};
    g_assert_cmpint(g_mkdir("killed", 0700), ==, 0);
    g_assert_true(fs_file_replace("killed/target", versions[0], NULL));
    g_assert_true(g_chmod("killed/target", 0666) == 0 && symlink("target", "killed/link") == 0);
    for (gulong round = 0; round < (g_test_thorough() ? 3000U : 30U); round++) {
        const pid_t child = fork();
        g_assert_cmpint(child, >=, 0);
        if (child == 0)
            save_for_ever("killed/link", versions);
        g_usleep(round * 331 % 10000);
        int status = 0;
        g_assert_true(kill(child, SIGKILL) == 0 && waitpid(child, &status, 0) == child);
        GStatBuf target = {0};
        g_assert_true(holds_either("killed/target", versions));
        g_assert_true(WIFSIGNALED(status));
        g_assert_true(g_stat("killed/target", &target) == 0 && (target.st_mode & 0777) == 0666);
        g_assert_true(g_file_test("killed/link", G_FILE_TEST_IS_SYMLINK));
    }
    g_autoptr(GDir) folder = g_dir_open("killed", 0, NULL);
    int drafts = 0;
    for (const char *name; (name = g_dir_read_name(folder));)
        drafts += g_str_has_prefix(name, DRAFT_PREFIX);
    g_test_message("%d drafts were left", drafts);
    g_bytes_unref(versions[0]);
    g_bytes_unref(versions[1]);
}

static void assert_not_written(const char *filename, const char *says)
{
    g_autoptr(FsDesign) design = design_of(SMALL_DESIGN);
    g_autoptr(GError) error = NULL;
    g_assert_false(fs_design_write(design, filename, &error));
    ASSERT_SAYS(error->message, says);
}

static void test_odd_targets(void)
{
    g_assert_true(g_mkdir("odd", 0700) == 0 && symlink("loop", "odd/loop") == 0 &&
                  symlink("absent", "odd/dangling") == 0);
    assert_not_written("odd", "Cannot write odd: ");
    assert_not_written("odd/loop", "Cannot write odd/loop: ");
    g_autofree char *longest = g_strnfill(255, 'n');
    g_autofree char *long_name = g_build_filename("odd", longest, NULL);
    g_autoptr(FsDesign) design = design_of(SMALL_DESIGN);
    g_assert_true(fs_design_write(design, long_name, NULL));
    g_assert_true(fs_design_write(design, "odd/dangling", NULL));
    g_autofree char *written = contents_of("odd/absent");
    g_assert_cmpstr(written, ==, SMALL_DESIGN);
}

/* Root may write anything, so a child gives that up. */
static void test_read_only(void)
{
    g_assert_cmpint(g_mkdir("shut", 0700), ==, 0);
    g_free(scratch_file("shut/open.flank", "old"));
    g_free(scratch_file("shut/shut.flank", "old"));
    g_assert_true(g_chmod("shut/open.flank", 0666) == 0 && g_chmod("shut/shut.flank", 0444) == 0 &&
                  g_chmod("shut", 0555) == 0);
    const pid_t child = fork();
    if (child == 0) {
        g_assert_true(g_chdir("shut") == 0 && (geteuid() != 0 || setuid(NOBODY) == 0));
        assert_not_written("shut.flank", g_strerror(EACCES));
        assert_not_written("open.flank", "its folder is read-only");
        _exit(0);
    }
    int status = -1;
    g_assert_true(waitpid(child, &status, 0) == child && g_chmod("shut", 0700) == 0);
    g_assert_cmpint(status, ==, 0);
}

static void test_outgrown_design_is_not_saved(void)
{
    g_autofree char *filler = g_strnfill(FS_MAX_DESIGN_SIZE - strlen(SMALL_DESIGN) - 1, '#');
    g_autofree char *text = g_strconcat(SMALL_DESIGN, filler, NULL);
    g_autoptr(FsDesign) full = design_of(text);
    g_autoptr(FsDesign) grown = edited(full, "design.name", "Smaller");
    g_autoptr(GError) error = NULL;
    g_assert_false(fs_design_write(grown, "grown.flank", &error));
    ASSERT_SAYS(error->message, "larger than 1024 KiB");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/saving/one-value-changes", test_one_value_changes);
    g_test_add_func("/saving/flanks-part-and-join", test_flanks_part_and_join);
    g_test_add_func("/saving/refused-edits", test_refused_edits);
    g_test_add_func("/saving/names-read-back", test_names_read_back);
    g_test_add_func("/saving/inches-stay-inches", test_inches_stay_inches);
    g_test_add_func("/saving/windows-file-keeps-its-bytes", test_windows_file_keeps_its_bytes);
    g_test_add_func("/saving/link-and-permissions", test_link_and_permissions);
    g_test_add_func("/saving/failed-save-loses-nothing", test_failed_save_loses_nothing);
    g_test_add_func("/saving/kill-loses-nothing", test_kill_loses_nothing);
    g_test_add_func("/saving/odd-targets", test_odd_targets);
    g_test_add_func("/saving/read-only", test_read_only);
    g_test_add_func("/saving/outgrown-design-is-not-saved", test_outgrown_design_is_not_saved);
    return run_in_scratch_folder();
}
