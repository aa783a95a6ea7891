/* A hasty user: edits, undoes, opens, stops and closes race against the worker and the long jobs.
 * `./dev races` runs it for longer under ThreadSanitizer. */
#include <glib/gstdio.h>

#include "app/document.h"
#include "app/job.h"
#include "app/worker.h"
#include "model/design/examples.h"
#include "model/error.h"
#include "model/export/export.h"
#include "model/search/remedy.h"
#include "tests/support/formats.h"

enum {
    ACTS = 60,
    LONGEST_PAUSE = 1500 /* microseconds */
};

/* What a window holds, but for its widgets. */
typedef struct {
    GRand *random;
    FsDocument *document;
    FsView view;
    FsWorker *worker;
    guint64 requested;
    FsFrame *frame;
    FsJob *job;
    bool stopped;
    char *folder;
    int inputs; /* of jobs, those that were dropped too, that have not been freed */
} Desk;

typedef struct {
    Desk *desk; /* not for the job's thread */
    FsFrame *frame;
    char *filename;
} Order;

static int pick(const Desk *desk, int count)
{
    return g_rand_int_range(desk->random, 0, count);
}

static void request(Desk *desk)
{
    desk->requested =
        fs_worker_request(desk->worker, fs_document_get_design(desk->document), &desk->view);
}

static void on_frame(FsFrame *frame, gpointer data)
{
    Desk *desk = data;
    g_assert_nonnull(desk->worker);
    g_assert_cmpuint(frame->serial, >, desk->frame ? desk->frame->serial : 0);
    g_assert_true(frame->error || frame->result->design == frame->design);
    g_assert_true(!frame->result || (frame->plots->result == frame->result &&
                                     fs_scene_get_exhibit(frame->scene)->result == frame->result));
    g_clear_pointer(&desk->frame, fs_frame_unref);
    desk->frame = fs_frame_ref(frame);
}

static void free_order(gpointer data)
{
    Order *order = data;
    order->desk->inputs--;
    fs_frame_unref(order->frame);
    g_free(order->filename);
    g_free(order);
}

static gpointer run_export(gpointer input, FsProgress *progress, GError **error)
{
    const Order *order = input;
    const FsExportRequest request = {order->frame->result->design, order->frame->result,
                                     .progress = progress, .view = order->frame->exhibit->view,
                                     .tolerance = 0.2};
    const FsExportFormat *format = format_for(request.design, order->filename, error);
    return fs_export_check(format, request.result, error) &&
                   fs_export_write(format, &request, order->filename, error)
               ? g_strdup(order->filename)
               : NULL;
}

static gpointer run_check(gpointer input, FsProgress *progress, GError **error)
{
    return fs_vh_check_new(((Order *)input)->frame->result, FS_DRIVE, progress, error);
}

static gpointer run_intent(gpointer input, FsProgress *progress, GError **error)
{
    FsResult *result = ((Order *)input)->frame->result;
    const FsIntent intent = {{0.45, 0.5}, 0.4, fs_radians(20), 30e-6};
    return fs_design_get_family(result->design)->intend(result, FS_DRIVE, &intent, progress, error);
}

static gpointer run_remedies(gpointer input, FsProgress *progress, GError **error)
{
    FsResult *result = ((Order *)input)->frame->result;
    g_autoptr(GArray) knobs = fs_remedy_knobs(result, FS_PINION, 0, true);
    return fs_remedies_find(result, FS_PINION, 0, knobs, progress, error);
}

static void end_job(Desk *desk, gconstpointer output, const GError *error)
{
    g_assert_nonnull(desk->job);
    g_assert_true(!output != !error);
    g_assert_true(desk->stopped || !g_error_matches(error, FS_ERROR, FS_ERROR_CANCELLED));
    desk->job = NULL;
}

static void on_exported(gpointer desk, gpointer output, const GError *error)
{
    g_autofree char *filename = output;
    end_job(desk, output, error);
    g_assert_true(!filename || g_file_test(filename, G_FILE_TEST_IS_REGULAR));
}

static void end_search(Desk *desk, gconstpointer output, const GError *error)
{
    end_job(desk, output, error);
    g_assert_false(desk->stopped && output);
}

static void on_checked(gpointer data, gpointer output, const GError *error)
{
    Desk *desk = data;
    end_search(desk, output, error);
    g_clear_pointer(&desk->view.pair.vh_check, fs_vh_check_unref);
    desk->view.pair.vh_check = output;
    request(desk);
}

static void on_granted(gpointer data, gpointer output, const GError *error)
{
    Desk *desk = data;
    g_autoptr(FsOutcome) outcome = output;
    end_search(desk, output, error);
    if (outcome)
        fs_document_edit(desk->document, outcome->design, NULL);
}

static void on_remedies(gpointer desk, gpointer output, const GError *error)
{
    g_autoptr(GArray) remedies = output;
    end_search(desk, remedies, error);
}

static void drop_job(Desk *desk)
{
    g_clear_pointer(&desk->job, fs_job_drop);
}

static void stop_job(Desk *desk)
{
    desk->stopped = true;
    if (desk->job)
        fs_job_stop(desk->job);
}

/* As the export dialog does, it makes a frame of its own from the one that the worker holds too. */
static void start_job(Desk *desk)
{
    static const FsJobKind kinds[] = {
        {run_export, free_order, g_free, on_exported, true},
        {run_check, free_order, (GDestroyNotify)fs_vh_check_unref, on_checked, false},
        {run_intent, free_order, (GDestroyNotify)fs_outcome_free, on_granted, false},
        {run_remedies, free_order, (GDestroyNotify)g_array_unref, on_remedies, false},
    };
    const FsResult *result = desk->frame ? desk->frame->result : NULL;
    if (!result)
        return;
    const bool searchable = result->contact && fs_design_get_family(result->design)->intend;
    Order *order = g_new(Order, 1);
    *order = (Order){desk, fs_frame_new(0, result->design, &desk->view, desk->frame),
                     g_build_filename(desk->folder, "gear.stl", NULL)};
    drop_job(desk);
    desk->inputs++;
    desk->stopped = false;
    desk->job = fs_job_start(&kinds[searchable ? pick(desk, G_N_ELEMENTS(kinds)) : 0], order, desk);
}

/* Moves any number a little, or now and then so far that the design cannot be cut. */
static void edit(Desk *desk)
{
    const FsDesign *design = fs_document_get_design(desk->document);
    const GArray *slots = fs_design_get_slots(design);
    for (int tries = 0; tries < 50; tries++) {
        const FsSlot *slot = &g_array_index(slots, FsSlot, pick(desk, (int)slots->len));
        const FsSectionName section = fs_section_name(slot->section->name, slot->number);
        if (slot->setting->type != FS_SETTING_NUMBER || !fs_design_applies(design, slot))
            continue;
        const double value = fs_design_number_or(design, section.text, slot->setting->key, 0) *
                             (pick(desk, 8) ? g_rand_double_range(desk->random, 0.999, 1.001) : 3);
        g_autofree char *path = g_strconcat(section.text, ".", slot->setting->key, NULL);
        g_autoptr(FsDesign) edited =
            fs_design_with_numbers(design, path, (FsNumbers){&value, 1}, NULL);
        if (edited && value != 0) {
            fs_document_edit(desk->document, edited, pick(desk, 2) ? path : NULL);
            return;
        }
    }
}

static void undo(Desk *desk)
{
    fs_document_undo(desk->document);
}

static void look_elsewhere(Desk *desk)
{
    desk->view.stage = (FsStage)pick(desk, FS_STAGE_OWN + 1);
    desk->view.member = pick(desk, FS_PAIR);
    desk->view.close_up = pick(desk, 2);
    desk->view.time = g_rand_double(desk->random);
    g_clear_pointer(&desk->view.pair.ghost, fs_result_unref);
    if (desk->frame && desk->frame->result && desk->frame->result->contact)
        desk->view.pair.ghost = fs_result_ref(desk->frame->result);
    request(desk);
}

/* Half the time it is the default, which has all the searches. */
static void open_example(Desk *desk)
{
    g_auto(GStrv) names = fs_example_names();
    g_autofree char *source =
        g_strconcat(FS_EXAMPLE_PREFIX, names[pick(desk, (int)g_strv_length(names))], NULL);
    drop_job(desk);
    fs_view_release(&desk->view);
    g_assert_true(
        fs_document_open(desk->document, pick(desk, 2) ? source : FS_DEFAULT_EXAMPLE, NULL, NULL));
}

static void paint(Desk *desk)
{
    fs_worker_await(desk->worker, g_get_monotonic_time() + pick(desk, 4 * LONGEST_PAUSE));
}

static void settle(Desk *desk)
{
    while (!desk->frame || desk->frame->serial != desk->requested)
        g_main_context_iteration(NULL, TRUE);
    g_assert_true(desk->frame->design == fs_document_get_design(desk->document));
    g_assert_true(!desk->frame->result || desk->frame->exhibit->view.time == desk->view.time);
}

static void finish_job(Desk *desk)
{
    while (desk->job)
        g_main_context_iteration(NULL, TRUE);
}

/* Opens a window, works in it, and closes it in the middle of whatever it is doing. */
static void work(Desk *desk)
{
    static void (*const acts[])(Desk *) = {
        edit,  edit,      edit,      edit,     undo,     look_elsewhere, look_elsewhere, paint,
        paint, start_job, start_job, stop_job, drop_job, open_example,   settle,
    };
    g_autoptr(FsDesign) design = fs_design_load(FS_DEFAULT_EXAMPLE, NULL, NULL);
    desk->document = fs_document_new(design);
    desk->view = fs_view_default();
    desk->worker = fs_worker_new(on_frame, desk);
    g_signal_connect_swapped(desk->document, "changed", G_CALLBACK(request), desk);
    request(desk);
    for (int left = 1 + pick(desk, ACTS); left > 0; left--) {
        acts[pick(desk, G_N_ELEMENTS(acts))](desk);
        if (pick(desk, ACTS / 2) == 0)
            finish_job(desk);
        g_usleep(pick(desk, LONGEST_PAUSE));
        g_main_context_iteration(NULL, FALSE);
    }
    g_clear_pointer(&desk->worker, fs_worker_free);
    drop_job(desk);
    g_clear_pointer(&desk->frame, fs_frame_unref);
    g_clear_object(&desk->document);
    fs_view_release(&desk->view);
}

static void test_races(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(g_test_thorough() ? g_test_rand_int() : 2);
    g_autofree char *folder = g_dir_make_tmp("flankscope-XXXXXX", NULL);
    Desk desk = {random, .folder = folder};
    for (int windows = g_test_thorough() ? 40 : 5; windows > 0; windows--)
        work(&desk);
    while (desk.inputs > 0)
        g_main_context_iteration(NULL, TRUE);

    /* No export that was cut short has left a file of its own behind. */
    g_autofree char *filename = g_build_filename(folder, "gear.stl", NULL);
    g_unlink(filename);
    g_assert_cmpint(g_rmdir(folder), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/races/hasty-user", test_races);
    return g_test_run();
}
