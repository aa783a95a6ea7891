/* Bevel flanks and their undercut against the reference tables. */
#include "model/envelope/section.h"
#include "tests/support/examples.h"
#include "tests/support/reference.h"

typedef struct {
    char *name;
    FsResult *result;
} Loaded;

static const FsTooth *member_of_row(Loaded *loaded, const char *const *row)
{
    if (g_strcmp0(loaded->name, row[0]) != 0) {
        g_clear_pointer(&loaded->result, fs_result_unref);
        g_free(loaded->name);
        *loaded = (Loaded){g_strdup(row[0]), example_result(row[0], NULL)};
    }
    return result_member(loaded->result, row[1]);
}

static void test_flanks(void)
{
    g_autoptr(GPtrArray) rows = reference_read("bevel-flanks.csv");
    Loaded loaded = {0};
    FsVec3 worst = {0};
    for (guint i = 0; i < rows->len; i++) {
        const char *const *row = rows->pdata[i];
        const FsTooth *tooth = member_of_row(&loaded, row);
        const FsVec3 position = reference_vector(row, 3);
        FsPoint point;
        g_assert_true(fs_tooth_probe(tooth, fs_tooth_find_side(tooth, row[2]),
                                     fs_blank_meridian(&tooth->process.blank, position), &point));
        worst.x = fmax(worst.x, fs_distance(point.position, position));
        worst.y = fmax(worst.y, fs_distance(point.normal, reference_vector(row, 6)));
        worst.z = fmax(worst.z, fmax(fabs(point.k1 - reference_number(row, 9)),
                                     fabs(point.k2 - reference_number(row, 10))));
    }
    g_test_message("worst: %.2g mm, %.2g in the normal, %.2g /mm", worst.x, worst.y, worst.z);
    g_assert_cmpfloat(worst.x, <, 1e-5);
    g_assert_cmpfloat(worst.y, <, 1e-7);
    g_assert_cmpfloat(worst.z, <, 1e-5);
    fs_result_unref(loaded.result);
    g_free(loaded.name);
}

static void test_undercut_boundary(void)
{
    g_autoptr(GPtrArray) rows = reference_read("bevel-undercut.csv");
    g_autoptr(FsResult) result = example_result("undercut-9", NULL);
    const FsTooth *tooth = result_member(result, "pinion");
    const FsBlank *blank = &tooth->process.blank;
    for (guint i = 0; i < rows->len; i++) {
        const char *const *row = rows->pdata[i];
        const FsVec3 position = reference_vector(row, 3);
        const double face = fs_blank_meridian(blank, position).face;
        const double share = (face - blank->face.min) / (blank->face.max - blank->face.min);
        g_autoptr(FsSection) section = fs_section_new(tooth, FS_SECTION_BACK_CONE, share, 9, NULL);
        const FsColumn *column = &section->sides[fs_tooth_find_side(tooth, row[2])].column;
        g_assert_true(column->undercut);
        assert_same_point(column->border, position, 1e-3);
    }
}

static void test_verdicts(void)
{
    g_autoptr(FsResult) result = example_result("spiral-13-44", NULL);
    const FsTooth *pinion = result_member(result, "pinion");
    const FsVerdict concave = fs_tooth_verdict(pinion, fs_tooth_find_side(pinion, "concave"));
    const FsVerdict convex = fs_tooth_verdict(pinion, fs_tooth_find_side(pinion, "convex"));
    g_assert_true(concave.undercut);
    assert_near(concave.stretch.min, 0, 1e-12);
    assert_near(concave.stretch.max, 1, 1e-12);
    g_assert_cmpfloat(concave.margin, <, 0);
    g_assert_false(convex.undercut);
    g_assert_true(convex.has_margin);
    g_assert_cmpfloat(convex.margin, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bevel-reference/flanks", test_flanks);
    g_test_add_func("/bevel-reference/undercut-boundary", test_undercut_boundary);
    g_test_add_func("/bevel-reference/verdicts", test_verdicts);
    return g_test_run();
}
