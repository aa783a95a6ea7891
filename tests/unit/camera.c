#include "render/pick.h"
#include "render/view-cube.h"
#include "tests/support/examples.h"
#include "tests/support/exhibits.h"

#define ASSERT_AT(point, expected, tolerance)                                                      \
    g_assert_cmpfloat(fs_distance(point, expected), <, tolerance)

static FsCamera any_camera(bool orthographic)
{
    return (FsCamera){800, 600, {3, -2, 5}, 0.7, 0.4, 50, orthographic, 1};
}

static FsVec2 place_of(const FsCamera *camera, FsVec3 point)
{
    FsVec2 place;
    g_assert_true(fs_camera_project(camera, point, &place));
    return place;
}

static void assert_place(FsVec2 place, double x, double y)
{
    g_assert_cmpfloat(hypot(place.x - x, place.y - y), <, 1e-9);
}

static void test_projection(void)
{
    /* From the front x runs right and z up, at 6 pixels a millimetre; the eye is 250 mm away. */
    FsCamera camera = {800, 600, .span = 50};
    assert_place(place_of(&camera, fs_vec3(10, 0, 20)), 460, 180);
    assert_place(place_of(&camera, fs_vec3(10, -125, 20)), 520, 60);
    g_assert_false(fs_camera_project(&camera, fs_vec3(0, -300, 0), &(FsVec2){0}));
    camera.orthographic = true;
    assert_place(place_of(&camera, fs_vec3(10, -125, 20)), 460, 180);
    fs_camera_look_along(&camera, fs_standard_view_toward(FS_STANDARD_VIEW_TOP));
    assert_place(place_of(&camera, fs_vec3(10, 20, 7)), 460, 180);
}

static void test_gestures(void)
{
    const FsVec3 anchor = {20, 10, -15};
    for (int orthographic = 0; orthographic < 2; orthographic++) {
        FsCamera camera = any_camera(orthographic);
        const FsVec2 before = place_of(&camera, anchor);
        const FsRay ray = fs_camera_ray(&camera, before);
        ASSERT_AT(fs_cross(fs_sub(anchor, ray.origin), ray.direction), FS_ORIGIN, 1e-9);

        fs_camera_zoom(&camera, 4, anchor);
        assert_place(place_of(&camera, anchor), before.x, before.y);
        g_assert_cmpfloat(camera.span, ==, 12.5);

        const FsVec3 middle = camera.target;
        fs_camera_pan(&camera, (FsVec2){30, -40});
        assert_place(place_of(&camera, middle), 430, 260);

        const FsVec3 near = fs_add(camera.target, fs_camera_pose(&camera).z);
        fs_camera_orbit(&camera, (FsVec2){20, 20});
        g_assert_cmpfloat(place_of(&camera, near).x, >, 400);
        g_assert_cmpfloat(place_of(&camera, near).y, >, 300);

        for (int i = 0; i < 500; i++)
            fs_camera_zoom(&camera, 10, anchor);
        g_assert_cmpfloat(camera.span, >, 0);
    }
}

static void test_fit(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 40; trial++) {
        g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(FsVec3));
        const double length = g_rand_double_range(random, 0.1, 10);
        for (int i = 0; i < 20; i++) {
            const FsVec3 point = {100 + length * g_rand_double(random), g_rand_double(random),
                                  g_rand_double(random)};
            g_array_append_val(points, point);
        }
        FsCamera camera = any_camera(trial % 2);
        camera.azimuth = trial;
        fs_camera_fit(&camera, &(FsFraming){points, FS_Z_AXIS, 0});
        FsRange x = FS_EMPTY_RANGE;
        FsRange y = FS_EMPTY_RANGE;
        for (guint i = 0; i < points->len; i++) {
            x = fs_range_with(x, place_of(&camera, g_array_index(points, FsVec3, i)).x / 800);
            y = fs_range_with(y, place_of(&camera, g_array_index(points, FsVec3, i)).y / 600);
        }
        g_assert_true(x.min > 0 && x.max < 1 && y.min > 0 && y.max < 1);
        g_assert_cmpfloat(MAX(x.max - x.min, y.max - y.min), >, 0.8);
    }
}

static void test_view_cube(void)
{
    FsCamera camera = {800, 600, .span = 1};
    const cairo_rectangle_t box = fs_view_cube_box(&camera);
    const FsVec2 middle = {box.x + box.width / 2, box.y + box.height / 2};
    ASSERT_AT(fs_view_cube_cell(&camera, (FsVec2){400, 300}), FS_ORIGIN, 1e-9);
    ASSERT_AT(fs_view_cube_cell(&camera, (FsVec2){middle.x + 22, middle.y - 22}), fs_vec3(1, -1, 1),
              1e-9);
    /* From every face, edge and corner, the cell in the middle is that one. */
    for (int i = 0; i < 27; i++) {
        const FsVec3 cell = {i % 3 - 1, floor(i / 3.0) - 3 * floor(i / 9.0) - 1,
                             floor(i / 9.0) - 1};
        if (fs_length(cell) == 0)
            continue;
        fs_camera_look_along(&camera, cell);
        ASSERT_AT(fs_view_cube_cell(&camera, (FsVec2){middle.x + 0.5, middle.y + 0.25}), cell,
                  1e-9);
    }
}

/* How many of 25 exact points of the flank a click at their place finds again. */
static int count_picked(FsResult *result, const FsView *view)
{
    g_autoptr(FsScene) scene = scene_of(result, view);
    const FsExhibit *exhibit = fs_scene_get_exhibit(scene);
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    FsCamera camera = any_camera(view->side == 1);
    fs_camera_look_from(&camera, FS_STANDARD_VIEW_HOME, &exhibit->framing);
    g_assert_false(fs_pick(scene, &camera, (FsVec2){-5000, -5000}).hit);
    int found = 0;
    for (int i = 0; i < 25; i++) {
        const FsPoint *point = flank_point(tooth, view->side, i % 5 / 4.0, floor(i / 5.0) / 4);
        const FsVec2 place = place_of(&camera, fs_pose_point(&exhibit->work, point->position));
        g_assert_true(place.x > 0 && place.x < camera.width && place.y > 0 &&
                      place.y < camera.height);
        const FsPick pick = fs_pick(scene, &camera, place);
        g_assert_true(pick.hit && pick.member == view->member);
        found += fs_distance(pick.point, point->position) < 0.02 * tooth->depth;
    }
    return found;
}

static void test_flank_in_sight(void)
{
    const char *const examples[] = {"spiral-13-44", "undercut-9", "gear-51", "hypoid-pinion",
                                    "hobbed-14"};
    for (guint i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autoptr(FsResult) result = example_result(examples[i], NULL);
        FsView view = fs_view_default();
        for (view.member = 0; view.member < result->member_count; view.member++) {
            for (view.side = 0; view.side < FS_SIDES; view.side++) {
                g_test_message("%s, member %d, side %d", examples[i], view.member, view.side);
                view.close_up = true;
                g_assert_cmpint(count_picked(result, &view), >=, 23);
                view.close_up = false;
                g_assert_cmpint(count_picked(result, &view), >=, 13);
            }
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/camera/projection", test_projection);
    g_test_add_func("/camera/gestures", test_gestures);
    g_test_add_func("/camera/fit", test_fit);
    g_test_add_func("/camera/view-cube", test_view_cube);
    g_test_add_func("/camera/flank-in-sight", test_flank_in_sight);
    return g_test_run();
}
