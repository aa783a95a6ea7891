#include "model/view/creases.h"
#include "model/view/shapes.h"
#include "tests/support/examples.h"
#include "tests/support/exhibits.h"

static const FsProp *find_prop(const FsExhibit *exhibit, FsPropKind kind, FsRole role,
                               double least_width)
{
    for (guint i = 0; i < exhibit->props->len; i++) {
        const FsProp *prop = fs_exhibit_prop(exhibit, i);
        if (prop->kind == kind && prop->role == role && prop->width >= least_width)
            return prop;
    }
    return NULL;
}

static double length_of(const FsCurves *curves)
{
    double length = 0;
    for (guint i = 0; i < fs_curves_count(curves); i++) {
        const FsPolyline line = fs_curves_line(curves, i);
        for (guint k = 1; k < line.count; k++)
            length += fs_distance(line.points[k - 1], line.points[k]);
    }
    return length;
}

/* Positive if the triangles face outward. */
static double volume_of(const FsMesh *mesh)
{
    double volume = 0;
    for (guint i = 0; i < mesh->triangles->len; i++) {
        const guint32 *corner = g_array_index(mesh->triangles, FsTriangle, i).corner;
        volume += fs_dot(fs_mesh_vertex(mesh, corner[0])->position,
                         fs_cross(fs_mesh_vertex(mesh, corner[1])->position,
                                  fs_mesh_vertex(mesh, corner[2])->position)) /
                  6;
    }
    return volume;
}

static void test_shapes(void)
{
    g_autoptr(FsMesh) box = fs_mesh_new();
    fs_shape_box(box, (FsRange){1, 3}, (FsRange){0, 3}, (FsRange){4, -1});
    g_autoptr(FsCurves) edges = fs_mesh_creases(box, 0);
    g_assert_cmpfloat_with_epsilon(volume_of(box), 30, 1e-9);
    g_assert_cmpfloat_with_epsilon(length_of(edges), 40, 1e-9);

    g_autoptr(FsMesh) tube = fs_mesh_new();
    fs_shape_tube(tube, FS_IDENTITY, (FsRange){1, 2}, (FsRange){0, 5});
    g_autoptr(FsCurves) rims = fs_mesh_creases(tube, 0);
    g_assert_cmpfloat_with_epsilon(volume_of(tube) / (15 * G_PI), 1, 0.002);
    g_assert_cmpfloat_with_epsilon(length_of(rims) / (12 * G_PI), 1, 0.001);
}

static void test_sharing(void)
{
    g_autoptr(FsResult) result = example_result("spiral-13-44", NULL);
    FsView view = fs_view_default();
    g_autoptr(FsScene) first = scene_of(result, &view);
    view.time = 0.6;
    g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, fs_scene_get_exhibit(first));
    g_autoptr(FsScene) second = fs_scene_new(exhibit, first);
    for (guint i = 0; i < exhibit->props->len; i++)
        g_assert_cmpint(fs_scene_get_batch(first, i) != fs_scene_get_batch(second, i), ==,
                        fs_exhibit_prop(exhibit, i)->role == FS_ROLE_CHARACTERISTIC);

    g_autoptr(FsResult) edited = example_result("spiral-13-44", "pinion.concave.blade_angle=14");
    g_autoptr(FsExhibit) third = fs_exhibit_new(edited, &view, exhibit);
    g_assert_true(fs_exhibit_prop(third, 0)->shape != fs_exhibit_prop(exhibit, 0)->shape);
    g_assert_cmpint(third->framing.subject, ==, exhibit->framing.subject);
}

static FsExhibit *pointing_at(FsResult *result, const char *section, const char *key)
{
    FsView view = fs_view_default();
    view.stage = FS_STAGE_MACHINE;
    g_snprintf(view.pointed, sizeof view.pointed, "%s.%s", section, key);
    return fs_exhibit_new(result, &view, NULL);
}

static void test_every_setting_is_shown(void)
{
    g_autoptr(FsResult) result = example_result("hypoid-pinion", NULL);
    g_autoptr(GArray) slots = fs_schema_slots(fs_design_get_family(result->design));
    int shown = 0;
    for (guint i = 0; i < slots->len; i++) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, i);
        const char *section = slot->section->name;
        if (!g_str_equal(section, "pinion") && !g_str_equal(section, "pinion.concave"))
            continue;
        g_autoptr(FsExhibit) exhibit = pointing_at(result, section, slot->setting->key);
        const FsProp *label = find_prop(exhibit, FS_PROP_LABEL, FS_ROLE_DIMENSION, 0);
        if (!label)
            g_error("%s has no dimension", slot->setting->key);
        g_assert_nonnull(strstr(label->text, slot->setting->label));
        g_assert_true(isfinite(fs_length(label->pose.origin)));
        shown++;
    }
    g_assert_cmpint(shown, >, 30);
}

/* The bold line of a dimension is as long as its setting says, on a machine of either hand. */
static void test_dimensions_measure(void)
{
    static const char *const lengths[] = {"radial_distance", "point_radius", "work_offset",
                                          "sliding_base", "machine_center_to_crossing_point"};
    static const char *const hands[] = {"pinion.hand=left", "pinion.hand=right"};
    for (guint k = 0; k < G_N_ELEMENTS(hands); k++) {
        g_autoptr(FsResult) result = example_result("hypoid-pinion", hands[k]);
        for (guint i = 0; i < G_N_ELEMENTS(lengths); i++) {
            g_autoptr(FsExhibit) exhibit = pointing_at(result, "pinion.cut", lengths[i]);
            const FsProp *line = find_prop(exhibit, FS_PROP_CURVES, FS_ROLE_DIMENSION, 2);
            g_assert_cmpfloat_with_epsilon(
                length_of(line->shape->curves),
                fabs(fs_design_number(result->design, "pinion.concave", lengths[i])), 1e-9);
        }
        /* The arc of the root angle ends on the work's axis. */
        g_autoptr(FsExhibit) exhibit = pointing_at(result, "pinion.cut", "machine_root_angle");
        const FsPolyline arc = fs_curves_line(
            find_prop(exhibit, FS_PROP_CURVES, FS_ROLE_DIMENSION, 2)->shape->curves, 0);
        const FsPose to_work = fs_pose_invert(exhibit->work);
        g_assert_cmpfloat(fs_radius(fs_pose_point(&to_work, arc.points[arc.count - 1])), <, 1e-9);
    }
}

/* How far the blade's corners reach below the root that it is to leave; negative if they stop
 * short. In depths of the tooth. */
static double blade_reach(FsResult *result, double time)
{
    FsView view = fs_view_default();
    view.stage = FS_STAGE_MACHINE;
    view.time = time;
    g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, NULL);
    const FsTooth *tooth = fs_exhibit_tooth(exhibit);
    const FsBlank *blank = &tooth->process.blank;
    const FsProp *blade = find_prop(exhibit, FS_PROP_SURFACE, FS_ROLE_BLADE, 0);
    const FsPose to_work = fs_pose_compose(fs_pose_invert(exhibit->work), blade->pose);
    g_assert_cmpfloat(volume_of(blade->shape->mesh), >, 0);
    double reach = -HUGE_VAL;
    for (guint i = 0; i < blade->shape->mesh->vertices->len; i++) {
        const FsMeridian place = fs_blank_meridian(
            blank, fs_pose_point(&to_work, fs_mesh_vertex(blade->shape->mesh, i)->position));
        const double share = (place.face - tooth->face.min) / (tooth->face.max - tooth->face.min);
        if (share < 0 || share > 1)
            continue;
        const FsStation *station = &tooth->stations[lround(share * (tooth->size.cols - 1))];
        reach =
            MAX(reach, fs_blank_meridian(blank, station->root[0].position).height - place.height);
    }
    return reach / tooth->depth;
}

static void test_blades_sit_in_the_cut(void)
{
    const char *const examples[] = {"spiral-13-44", "hypoid-pinion", "hobbed-14"};
    for (guint i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autoptr(FsResult) result = example_result(examples[i], NULL);
        double deepest = -HUGE_VAL;
        for (int step = 3; step < 14; step++)
            deepest = MAX(deepest, blade_reach(result, step / 16.0));
        g_assert_cmpfloat_with_epsilon(deepest, 0, 0.03);
    }
    g_autoptr(FsResult) formate = example_result("gear-51", "gear.cut.ratio_of_roll=0");
    g_assert_cmpfloat_with_epsilon(blade_reach(formate, 1), 0, 0.03);
    g_assert_cmpfloat_with_epsilon(blade_reach(formate, 0.25), -0.5, 0.03);
}

static void test_open_dimension(void)
{
    g_autoptr(FsResult) result = example_result("spur", NULL);
    g_assert_true(fs_design_is_open(result->design, "gear", "face_width"));
    FsView view = fs_view_default();
    g_strlcpy(view.pointed, "gear.face_width", sizeof view.pointed);
    g_autoptr(FsExhibit) exhibit = fs_exhibit_new(result, &view, NULL);
    const char *label = find_prop(exhibit, FS_PROP_LABEL, FS_ROLE_DIMENSION, 0)->text;
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(strrchr(label, '=') + 1, NULL),
                                   fs_range_length(result->members[0]->face), 1e-4);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/exhibit/shapes", test_shapes);
    g_test_add_func("/exhibit/sharing", test_sharing);
    g_test_add_func("/exhibit/every-setting-is-shown", test_every_setting_is_shown);
    g_test_add_func("/exhibit/dimensions-measure", test_dimensions_measure);
    g_test_add_func("/exhibit/open-dimension", test_open_dimension);
    g_test_add_func("/exhibit/blades-sit-in-the-cut", test_blades_sit_in_the_cut);
    return g_test_run();
}
