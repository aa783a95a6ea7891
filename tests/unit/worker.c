#include "app/worker.h"
#include "model/design/examples.h"
#include "model/error.h"

typedef struct {
    FsWorker *worker;
    FsFrame *frame; /* the last delivered */
    GThread *main_thread;
    bool close_on_frame;
} Client;

static void on_frame(FsFrame *frame, gpointer data)
{
    Client *client = data;
    g_assert_true(g_thread_self() == client->main_thread);
    g_assert_nonnull(client->worker);
    if (client->frame)
        g_assert_cmpuint(frame->serial, >, client->frame->serial);
    g_clear_pointer(&client->frame, fs_frame_unref);
    client->frame = fs_frame_ref(frame);
    if (client->close_on_frame)
        g_clear_pointer(&client->worker, fs_worker_free);
}

static void client_begin(Client *client)
{
    *client = (Client){fs_worker_new(on_frame, client), NULL, g_thread_self(), false};
}

static void client_end(Client *client)
{
    g_clear_pointer(&client->worker, fs_worker_free);
    g_clear_pointer(&client->frame, fs_frame_unref);
    while (g_main_context_iteration(NULL, FALSE))
        continue;
}

static FsFrame *ask(Client *client, FsDesign *design, const FsView *view)
{
    const guint64 serial = fs_worker_request(client->worker, design, view);
    while (!client->frame || client->frame->serial != serial)
        g_main_context_iteration(NULL, TRUE);
    return fs_frame_ref(client->frame);
}

static FsDesign *example_with(const char *assignment)
{
    g_autoptr(GError) error = NULL;
    FsDesign *design =
        fs_design_load(FS_DEFAULT_EXAMPLE, (const char *[]){assignment, NULL}, &error);
    g_assert_no_error(error);
    return design;
}

static FsDesign *uncuttable(void)
{
    return example_with("pinion.concave.radial_distance=900");
}

static bool same_plot(const FsFrame *a, const FsFrame *b, const char *name)
{
    return fs_plots_find(a->plots, name) == fs_plots_find(b->plots, name);
}

static void test_reuse(void)
{
    Client client;
    client_begin(&client);
    g_autoptr(FsDesign) design = example_with(NULL);
    FsView view = fs_view_default();
    g_autoptr(FsFrame) first = ask(&client, design, &view);
    g_assert_no_error(first->error);

    g_autoptr(FsFrame) again = ask(&client, design, &view);
    g_assert_true(again->scene == first->scene);

    view.colouring = FS_COLOURING_MEAN;
    g_autoptr(FsFrame) recoloured = ask(&client, design, &view);
    g_assert_true(recoloured->result == first->result);
    g_assert_true(same_plot(recoloured, first, "section"));
    g_assert_false(same_plot(recoloured, first, "flank-map"));

    g_autoptr(FsDesign) other_gear = example_with("gear.concave.blade_angle=14");
    g_autoptr(FsFrame) edited = ask(&client, other_gear, &view);
    g_assert_true(edited->result->members[0] == first->result->members[0]);
    g_assert_true(edited->result->members[1] != first->result->members[1]);
    g_assert_true(same_plot(edited, recoloured, "flank-map"));
    client_end(&client);
}

static void test_uncuttable(void)
{
    Client client;
    client_begin(&client);
    g_autoptr(FsDesign) good = example_with(NULL);
    g_autoptr(FsDesign) bad = uncuttable();
    FsView view = fs_view_default();

    g_autoptr(FsFrame) nothing = ask(&client, bad, &view);
    g_assert_error(nothing->error, FS_ERROR, FS_ERROR_CUT);
    g_assert_null(nothing->scene);

    g_autoptr(FsFrame) cut = ask(&client, good, &view);
    g_assert_no_error(cut->error);
    fs_frame_unref(ask(&client, bad, &view));
    view.member = 1;
    g_autoptr(FsFrame) turned = ask(&client, bad, &view);
    g_assert_error(turned->error, FS_ERROR, FS_ERROR_CUT);
    g_assert_true(turned->result == cut->result);
    g_assert_cmpint(turned->exhibit->view.member, ==, 1);
    g_assert_cmpint(turned->plots->view.member, ==, 1);
    client_end(&client);
}

static void test_await(void)
{
    Client client;
    client_begin(&client);
    g_autoptr(FsDesign) design = example_with(NULL);
    const FsView view = fs_view_default();
    const guint64 serial = fs_worker_request(client.worker, design, &view);
    fs_worker_await(client.worker, G_MAXINT64);
    g_assert_true(client.frame && client.frame->serial == serial);
    /* With nothing asked for, there is nothing to wait for. */
    fs_worker_await(client.worker, G_MAXINT64);
    client_end(&client);
}

static void test_close_on_delivery(void)
{
    Client client;
    client_begin(&client);
    client.close_on_frame = true;
    g_autoptr(FsDesign) design = example_with(NULL);
    const FsView view = fs_view_default();
    g_autoptr(FsFrame) frame = ask(&client, design, &view);
    g_assert_null(client.worker);
    client_end(&client);
    g_assert_true(fs_scene_get_exhibit(frame->scene)->result->design == design);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/worker/reuse", test_reuse);
    g_test_add_func("/worker/uncuttable", test_uncuttable);
    g_test_add_func("/worker/await", test_await);
    g_test_add_func("/worker/close-on-delivery", test_close_on_delivery);
    return g_test_run();
}
