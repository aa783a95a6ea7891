/* Real pixels, from desktop OpenGL and OpenGL ES with no display, and from the render verb. */
#include <sys/wait.h>

#include "model/envelope/curves.h"
#include "render/offscreen.h"
#include "render/picture.h"
#include "render/plot/type-case.h"
#include "tests/support/designs.h"
#include "tests/support/examples.h"
#include "tests/support/exhibits.h"

#define WIDTH 480
#define HEIGHT 360

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)

typedef struct {
    FsRenderer *renderer;
    FsResult *result;
    FsView view; /* close up, with no layers */
    FsScene *scene;
    FsShot shot;
    cairo_surface_t *image;
} Studio;

static const FsExhibit *shoot(Studio *studio, FsStandardView from)
{
    g_clear_pointer(&studio->scene, fs_scene_unref);
    g_clear_pointer(&studio->image, cairo_surface_destroy);
    studio->shot.scene = studio->scene = scene_of(studio->result, &studio->view);
    const FsExhibit *exhibit = fs_scene_get_exhibit(studio->scene);
    fs_camera_look_from(&studio->shot.camera, from, &exhibit->framing);
    studio->image = fs_renderer_capture(studio->renderer, &studio->shot, NULL);
    g_assert_nonnull(studio->image);
    return exhibit;
}

static FsVec3 pixel_at(cairo_surface_t *image, int x, int y)
{
    const guchar *row =
        cairo_image_surface_get_data(image) + (gsize)y * cairo_image_surface_get_stride(image);
    const FsColour colour = fs_colour_from_hex(((const guint32 *)row)[x]);
    return fs_vec3(colour.red, colour.green, colour.blue);
}

/* The pixel at a point of the work. */
static FsVec3 pixel_on(const Studio *studio, FsVec3 point)
{
    FsVec2 place;
    g_assert_true(fs_camera_project(
        &studio->shot.camera, fs_pose_point(&fs_scene_get_exhibit(studio->scene)->work, point),
        &place));
    return pixel_at(studio->image, (int)(place.x * studio->shot.scale),
                    (int)(place.y * studio->shot.scale));
}

static FsVec3 rgb(FsColour colour)
{
    return fs_vec3(colour.red, colour.green, colour.blue);
}

static int count_pixels(cairo_surface_t *image, FsColour colour)
{
    int count = 0;
    for (int y = 0; y < cairo_image_surface_get_height(image); y++)
        for (int x = 0; x < cairo_image_surface_get_width(image); x++)
            count += fs_distance(pixel_at(image, x, y), rgb(colour)) < 0.04;
    return count;
}

/* Light changes a colour's brightness, and hardly its direction from black. */
static void check_paint(Studio *studio)
{
    for (studio->view.side = 0; studio->view.side < FS_SIDES; studio->view.side++) {
        const FsExhibit *exhibit = shoot(studio, FS_STANDARD_VIEW_HOME);
        for (int i = 0; i < 9; i++) {
            const FsPoint *point = flank_point(fs_exhibit_tooth(exhibit), studio->view.side,
                                               i % 3 / 2.0, floor(i / 3.0) / 2);
            const FsVec3 wanted = rgb(fs_colour_scale_colour(
                &exhibit->scale, fs_colour_scale_share(&exhibit->scale, fs_point_gaussian(point))));
            const FsVec3 seen = pixel_on(studio, point->position);
            g_assert_cmpfloat(fs_angle_between(seen, wanted), <, 0.07);
            g_assert_cmpfloat_with_epsilon(fs_length(seen) / fs_length(wanted), 0.92, 0.18);
        }
    }
}

static void check_curves(Studio *studio)
{
    const FsColour red = fs_role_colour(FS_ROLE_UNDERCUT, FS_THEME_LIGHT);
    shoot(studio, FS_STANDARD_VIEW_HOME);
    g_assert_cmpint(count_pixels(studio->image, red), ==, 0);

    /* The boundary lies on the surface, and is unbroken at any pixel density. */
    studio->view.layers[FS_LAYER_UNDERCUT] = true;
    g_autoptr(FsCurves) boundary = fs_curves_undercut(studio->result->members[0], 0);
    const FsPolyline line = fs_curves_line(boundary, 0);
    for (int scale = 1; scale <= 2; scale++) {
        studio->shot.scale = scale;
        shoot(studio, FS_STANDARD_VIEW_HOME);
        g_assert_cmpint(cairo_image_surface_get_width(studio->image), ==, (gint64)scale * WIDTH);
        for (guint i = 2; i + 1 < line.count; i++)
            g_assert_cmpfloat(
                fs_distance(pixel_on(studio, fs_lerp(line.points[i - 1], line.points[i], 0.5)),
                            rgb(red)),
                <, 0.04);
    }
}

/* From below the gear is in the way: the cusp edge shows faintly, and the boundary not at all. */
static void check_hidden_curves(Studio *studio)
{
    const FsVec3 cusp = studio->result->members[0]->flanks[0].columns[16].cusp;
    const FsVec3 magenta = rgb(fs_role_colour(FS_ROLE_CUSP, FS_THEME_LIGHT));
    studio->view.layers[FS_LAYER_UNDERCUT] = true;
    shoot(studio, FS_STANDARD_VIEW_BOTTOM);
    const FsVec3 steel = pixel_on(studio, cusp);
    g_assert_cmpfloat(fs_angle_between(steel, fs_vec3(1, 1, 1)), <, 0.08);
    studio->view.layers[FS_LAYER_CUSP] = true;
    shoot(studio, FS_STANDARD_VIEW_BOTTOM);
    g_assert_cmpfloat_with_epsilon(
        fs_distance(pixel_on(studio, cusp), magenta) / fs_distance(steel, magenta), 0.6, 0.15);
}

static void check_machine(Studio *studio)
{
    const FsColour blue = fs_role_colour(FS_ROLE_DIMENSION, FS_THEME_DARK);
    studio->view = (FsView){.stage = FS_STAGE_MACHINE};
    studio->shot.theme = FS_THEME_DARK;
    shoot(studio, FS_STANDARD_VIEW_HOME);
    g_assert_cmpfloat(fs_distance(pixel_at(studio->image, 0, HEIGHT - 1),
                                  rgb(fs_role_colour(FS_ROLE_BACKDROP_BOTTOM, FS_THEME_DARK))),
                      <, 0.01);
    g_assert_cmpint(count_pixels(studio->image, blue), ==, 0);
    g_strlcpy(studio->view.pointed, "pinion.concave.radial_distance", FS_PATH_SIZE);
    shoot(studio, FS_STANDARD_VIEW_HOME);
    g_assert_cmpint(count_pixels(studio->image, blue), >, 80);
}

/* One context serves all the checks, since compiling its shaders takes longer than they do. */
static void test_pixels(gconstpointer api)
{
    void (*const checks[])(Studio *) = {check_paint, check_curves, check_hidden_curves,
                                        check_machine};
    g_autoptr(GError) error = NULL;
    g_autoptr(FsOffscreen) offscreen = fs_offscreen_new(*(const FsGlApi *)api, &error);
    g_assert_no_error(error);
    g_autoptr(FsRenderer) renderer = fs_renderer_new(&error);
    g_assert_no_error(error);
    g_autoptr(FsResult) result = example_result("undercut-9", NULL);
    for (guint i = 0; i < G_N_ELEMENTS(checks); i++) {
        Studio studio = {renderer, result, .view = {.close_up = true, .time = 0.5},
                         .shot = {.camera = {.width = WIDTH, .height = HEIGHT}, .scale = 1}};
        checks[i](&studio);
        cairo_surface_destroy(studio.image);
        fs_scene_unref(studio.scene);
    }
}

/* Returns the exit status. `before` goes ahead of the program in a shell with no display. */
static int run_render(const char *before, const char *options, const char *filename,
                      char **complaint)
{
    g_autofree char *script = g_strdup_printf(
        "unset DISPLAY WAYLAND_DISPLAY; %s \"$FLANKSCOPE\" render example:undercut-9 -o \"$0\" %s",
        before, options);
    const char *argv[] = {"/bin/sh", "-c", script, filename, NULL};
    int status = 0;
    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_DEFAULT, NULL, NULL, NULL,
                               complaint, &status, NULL));
    g_assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

static void test_verb(void)
{
    const char *const apis[] = {"FLANKSCOPE_GL=gl", "FLANKSCOPE_GL=es"};
    for (guint i = 0; i < G_N_ELEMENTS(apis); i++) {
        g_autofree char *filename = scratch_file("picture.png", "old");
        g_assert_cmpint(
            run_render(apis[i], "--size 640x400 --close-up --colouring kind --layers cusp --dark",
                       filename, NULL),
            ==, 0);
        g_autoptr(cairo_surface_t) image = cairo_image_surface_create_from_png(filename);
        g_assert_cmpint(cairo_image_surface_get_width(image), ==, 640);
        g_assert_cmpint(cairo_image_surface_get_height(image), ==, 400);
        g_assert_cmpint(count_pixels(image, fs_role_colour(FS_ROLE_CUSP, FS_THEME_DARK)), >, 300);
        g_assert_cmpint(count_pixels(image, fs_role_colour(FS_ROLE_UNDERCUT, FS_THEME_DARK)), ==,
                        0);
        /* No point of this tooth is planar, so that colour is the legend's. */
        g_assert_cmpint(count_pixels(image, fs_colour_from_hex(0xcc79a7)), >, 200);
    }
}

static void test_verb_failures(void)
{
    static const struct {
        const char *before, *options;
        int status;
        const char *cause;
    } cases[] = {
        {"", "--size 10x10", 2, "--size"},
        {"", "--time nan", 2, "--time"},
        {"", "--layers cusp,lace", 2, "lace"},
        {"", "--dimension girth", 2, "girth"},
        {"", "--set pinion.face_width=9000", 1, "face width"},
        {"__EGL_VENDOR_LIBRARY_FILENAMES=/dev/null", "", 1, "OpenGL"},
        {"trap '' XFSZ; ulimit -f 8; MESA_SHADER_CACHE_DISABLE=true", "--size 400x300", 1,
         "kept.png"},
    };
    g_autofree char *filename = scratch_file("kept.png", "old");
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *complaint = NULL;
        const int status = run_render(cases[i].before, cases[i].options, filename, &complaint);
        ASSERT_SAYS(complaint, cases[i].cause);
        g_assert_cmpint(status, ==, cases[i].status);
        g_autofree char *contents = contents_of(filename);
        g_assert_cmpstr(contents, ==, "old");
    }
}

/* A layout's serial number changes whenever it must be shaped again. */
static void test_type_is_kept(void)
{
    g_autoptr(cairo_surface_t) image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1, 1);
    g_autoptr(PangoFontMap) fonts = pango_cairo_font_map_new();
    g_autoptr(FsTypeCase) type = fs_type_case_new(fonts);
    const double ems[] = {13, 13, 15};
    guint serials[G_N_ELEMENTS(ems)];
    for (gsize page = 0; page < G_N_ELEMENTS(ems); page++) {
        cairo_t *cr = cairo_create(image);
        fs_type_case_begin(type, cr, "Sans", ems[page]);
        serials[page] = pango_layout_get_serial(fs_type_case_set(type, "Height, mm"));
        cairo_destroy(cr);
    }
    g_assert_cmpuint(serials[1], ==, serials[0]);
    g_assert_cmpuint(serials[2], !=, serials[1]);
}

int main(int argc, char **argv)
{
    static const FsGlApi apis[] = {FS_GL_API_DESKTOP, FS_GL_API_ES};
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/render/pixels-gl", &apis[0], test_pixels);
    g_test_add_data_func("/render/pixels-es", &apis[1], test_pixels);
    g_test_add_func("/render/type-is-kept", test_type_is_kept);
    g_test_add_func("/render/verb", test_verb);
    g_test_add_func("/render/verb-failures", test_verb_failures);
    return run_in_scratch_folder();
}
