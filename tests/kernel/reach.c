/* Conjugate hyperboloid pinions against a scan that knows no meshing condition: no point of the
 * gear's flank, at any sweep, gets farther round a circle of the pinion than the computed one. */
#include "tests/support/examples.h"
#include "tests/support/reference.h"

enum {
    SWEEP_STEPS = 24,
    NEWTON_STEPS = 12
};

static FsVec2 miss_circle(const FsCut *cut, FsParams at, FsVec3 point)
{
    const FsVec3 tool = fs_cut_position(cut, at);
    return (FsVec2){fs_radius(tool) - fs_radius(point), tool.z - point.z};
}

/* Moves u and the roll until the tool is on the circle through the point. */
static bool reach_circle(const FsCut *cut, FsVec3 point, FsParams *at)
{
    const double h = 1e-7;
    for (int i = 0; i < NEWTON_STEPS; i++) {
        const FsVec2 m = miss_circle(cut, *at, point);
        if (hypot(m.x, m.y) < 1e-11)
            return at->u >= 0;
        FsVec2 a = miss_circle(cut, (FsParams){at->u + h, at->sweep, at->roll}, point);
        FsVec2 b = miss_circle(cut, (FsParams){at->u, at->sweep, at->roll + h}, point);
        a = (FsVec2){a.x - m.x, a.y - m.y};
        b = (FsVec2){b.x - m.x, b.y - m.y};
        const double scale = h / (a.x * b.y - a.y * b.x);
        at->u -= CLAMP(scale * (m.x * b.y - m.y * b.x), -1, 1);
        at->roll -= CLAMP(scale * (a.x * m.y - a.y * m.x), -0.2, 0.2);
    }
    return false;
}

/* Millimetres along the circle. Counts the positions of the tool that were compared. */
static double deepest_cut(const FsTooth *tooth, int side, const FsPoint *point, int *compared)
{
    const FsCut *cut = &tooth->process.cuts[side];
    const FsRange sweep = cut->travel.sweep;
    double deepest = 0;
    for (int sense = -1; sense <= 1; sense += 2) {
        FsParams at = point->at;
        while (at.sweep != (sense < 0 ? sweep.min : sweep.max)) {
            at.sweep += sense * (sweep.max - sweep.min) / SWEEP_STEPS;
            at.sweep = CLAMP(at.sweep, sweep.min, sweep.max);
            FsParams found = at;
            if (!reach_circle(cut, point->position, &found))
                continue;
            at = found;
            const double past = fs_cross(point->position, fs_cut_position(cut, at)).z;
            deepest = fmax(deepest, tooth->flanks[side].turn * past / fs_radius(point->position));
            ++*compared;
        }
    }
    return deepest;
}

static void test_pinion(gconstpointer assignments)
{
    const FsGridSize size = {SANITIZED ? 9 : 25, SANITIZED ? 5 : 11};
    g_autoptr(FsResult) result =
        cut_example("hyperboloid-pair", size, "%s", (const char *)assignments);
    const FsTooth *tooth = result->members[FS_PINION];
    int compared = 0;
    double worst = 0;
    for (int side = 0; side < FS_SIDES; side++) {
        for (int i = size.cols; i < size.rows * size.cols; i++) {
            const FsPoint *point = &tooth->flanks[side].points[i];
            const FsVec3 tool = fs_cut_position(&tooth->process.cuts[side], point->at);
            worst = fmax(worst, fs_distance(tool, point->position));
            worst = fmax(worst, deepest_cut(tooth, side, point, &compared));
        }
    }
    g_test_message("within %.1e mm of %d positions", worst, compared);
    g_assert_cmpint(compared / (4 * FS_SIDES), >, (gint64)size.rows * size.cols);
    g_assert_cmpfloat(worst, <, 1e-7);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/reach/example", "gear.teeth=12", test_pinion);
    g_test_add_data_func("/reach/unequal",
                         "gear.teeth=31;pinion.teeth=11;gear.face_width=auto;pair.shaft_angle=65",
                         test_pinion);
    g_test_add_data_func("/reach/tip-under-foot", "pinion.teeth=24;gear.face_width=10",
                         test_pinion);
    g_test_add_data_func("/reach/two-hollows", "gear.normal_module=2.7;pair.center_distance=46.75",
                         test_pinion);
    g_test_add_data_func("/reach/narrow-gear", "gear.teeth=26;pinion.teeth=57;gear.face_width=5.2",
                         test_pinion);
    return g_test_run();
}
