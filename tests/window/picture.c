/* The picture follows the design, with the API that FLANKSCOPE_GL names. */
#include "model/design/examples.h"
#include "model/error.h"
#include "tests/window/user.h"
#include "ui/canvas.h"
#include "ui/settings-panel.h"
#include "ui/status-bar.h"

#define BLADE_ANGLE "pinion.concave.blade_angle"

/* Of the pixels, the share that differ. */
static double difference(GBytes *a, GBytes *b)
{
    gsize size = 0;
    const guint32 *first = g_bytes_get_data(a, &size);
    const guint32 *second = g_bytes_get_data(b, NULL);
    const gsize count = size / sizeof *first;
    g_assert_cmpuint(size, ==, g_bytes_get_size(b));
    gsize differing = 0;
    for (gsize i = 0; i < count; i++)
        differing += ((first[i] ^ second[i]) & 0xffffffU) != 0;
    return (double)differing / (double)count;
}

static void assert_looks_like(const FsUser *user, GBytes *expected)
{
    g_autoptr(GBytes) now = fs_user_look(user);
    g_assert_cmpfloat(difference(now, expected), ==, 0);
}

static void act(const FsUser *user, const char *action)
{
    g_assert_true(gtk_widget_activate_action(GTK_WIDGET(user->window), action, NULL));
}

static void test_edit_undo_save(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    GdkGLContext *context =
        gtk_gl_area_get_context(GTK_GL_AREA(fs_user_find_type(user.window, GTK_TYPE_GL_AREA)));
    g_assert_cmpstr(gdk_gl_context_get_use_es(context) ? "es" : "gl", ==,
                    g_getenv("FLANKSCOPE_GL"));

    g_autoptr(GBytes) before = fs_user_look(&user);
    fs_user_edit(&user, BLADE_ANGLE, "16");
    g_autoptr(GBytes) after = fs_user_look(&user);
    g_assert_cmpfloat(difference(before, after), >, 0.01);
    g_assert_nonnull(fs_user_find_text(user.window, "13/44 •"));

    act(&user, "win.undo");
    assert_looks_like(&user, before);
    g_assert_null(fs_user_find_text(user.window, "13/44 •"));
    act(&user, "win.redo");
    assert_looks_like(&user, after);

    /* Opening frames the picture afresh, so both sides of the comparison are opened. */
    g_autofree char *file = g_build_filename(user.screen->folder, "saved.flank", NULL);
    const char *const edit[] = {BLADE_ANGLE "=16", NULL};
    g_assert_true(fs_document_save(user.document, file, NULL));
    g_assert_true(fs_document_open(user.document, FS_DEFAULT_EXAMPLE, edit, NULL));
    g_autoptr(GBytes) edited = fs_user_look(&user);
    g_assert_true(fs_document_open(user.document, FS_DEFAULT_EXAMPLE, NULL, NULL));
    assert_looks_like(&user, before);
    fs_window_open(user.window, file);
    assert_looks_like(&user, edited);
    g_assert_nonnull(fs_user_find_text(user.window, "saved.flank"));
    fs_user_end(&user);
}

static void try_bad_file(const FsUser *user, GBytes *picture)
{
    g_autoptr(FsDesign) work = fs_design_ref(fs_document_get_design(user->document));
    g_autofree char *file = g_build_filename(user->screen->folder, "bad.flank", NULL);
    g_file_set_contents(file, "[design]\nformat = 1\nkind = bevel\n[gear]\nteth = 9\n", -1, NULL);
    fs_window_open(user->window, file);
    fs_user_answer(user, "teth", "Close");
    g_assert_true(fs_document_get_design(user->document) == work);
    g_assert_true(fs_document_can_undo(user->document));
    assert_looks_like(user, picture);
}

static void try_uncuttable(const FsUser *user, GBytes *picture)
{
    const FsScene *scene = fs_user_settle(user)->scene;
    fs_user_edit(user, "pinion.concave.radial_distance", "900");
    const FsFrame *frame = fs_user_settle(user);
    g_assert_error(frame->error, FS_ERROR, FS_ERROR_CUT);
    g_assert_true(frame->scene == scene);

    /* Only the notice that it is out of date lies over the old picture. */
    g_autoptr(GBytes) kept = fs_user_look(user);
    g_assert_cmpfloat(difference(kept, picture), <, 0.05);
    g_assert_nonnull(fs_user_find_text(user->window, "last design that could be cut"));
    g_assert_nonnull(fs_user_find_text(fs_user_find_type(user->window, FS_TYPE_STATUS_BAR),
                                       frame->error->message));
    g_assert_nonnull(fs_user_find_text(fs_user_find_type(user->window, FS_TYPE_SETTINGS_PANEL),
                                       frame->error->message));
    g_assert_cmpfloat(fs_design_number(fs_document_get_design(user->document), "pinion.concave",
                                       "radial_distance"),
                      ==, 900);

    act(user, "view.next-colouring");
    g_autoptr(GBytes) recoloured = fs_user_look(user);
    g_assert_cmpfloat(difference(kept, recoloured), >, 0.01);

    act(user, "win.undo");
    g_assert_no_error(fs_user_settle(user)->error);
    g_assert_null(fs_user_find_text(user->window, "last design that could be cut"));
}

static void test_faults(gconstpointer screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    fs_user_edit(&user, BLADE_ANGLE, "12");
    g_autoptr(GBytes) picture = fs_user_look(&user);
    try_bad_file(&user, picture);
    try_uncuttable(&user, picture);
    g_assert_true(fs_document_get_modified(user.document));
    fs_user_end(&user);
}

static void test_canvas(void)
{
    cairo_t *cr = fs_canvas_begin((cairo_rectangle_t){3, 5, 1, 1}, 1);
    cairo_set_source_rgba(cr, 1, 0.5, 0.25, 0.8);
    cairo_paint(cr);
    g_autoptr(GskRenderNode) node = fs_canvas_end(cr);
    guint32 argb = 0;
    gdk_texture_download(gsk_texture_node_get_texture(node), (guchar *)&argb, sizeof argb);
    g_assert_cmphex(argb, ==, 0xcccc6633);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("FLANKSCOPE_GL", "gl", FALSE);
    g_autoptr(FsScreen) screen = fs_screen_start(1280, 720);
    g_test_add_func("/picture/canvas-keeps-colours", test_canvas);
    g_test_add_data_func("/picture/edit-undo-save", screen, test_edit_undo_save);
    g_test_add_data_func("/picture/faults-lose-nothing", screen, test_faults);
    return g_test_run();
}
