/* The figures of the real window, as `name value` lines. docs/accuracy.md says what each is.
 * Usage: window-bench [drag|own|idle|memory]
 *
 * Under Xvfb, Mesa draws on the processor. With GALLIUM_NOOP it takes every call and upload but
 * draws nothing, which leaves the program's own share: all that a graphics card would not take
 * over. The driver reads that once, so a second process makes that run. It also never frees a
 * buffer that it has been handed, so memory is measured with the driver that draws. */
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "app/heap.h"
#include "app/worker.h"
#include "model/design/examples.h"
#include "tests/bench/timing.h"
#include "tests/window/user.h"
#include "ui/session.h"
#include "ui/setting-row.h"

enum {
    WARM_MOVES = 10,
    MOVES = 200,
    DRAWN_MOVES = 60,
    STROKE = 40, /* pixels, one a move */
    EDITS = 10000,
    EDITS_TO_FILL = 2000, /* by then the undo history and the caches have their full size */
    BURST = 50,           /* edits to a picture, which takes the processor a tenth of a second */
    IDLE_SECONDS = 5,
};

#define OWN "own"
#define SMALL_EXAMPLE "example:spur"

static double processor_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

static double resident_mb(void)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents("/proc/self/statm", &text, NULL, NULL));
    return g_ascii_strtod(strchr(text, ' '), NULL) * (double)sysconf(_SC_PAGESIZE) / 1e6;
}

/* From the slider's signal to the end of the paint that shows the new design. */
typedef struct {
    const FsUser *user;
    gint64 edited, shown; /* 0 until then */
} Stopwatch;

static gboolean on_slide(GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED,
                         const GValue *values G_GNUC_UNUSED, gpointer data)
{
    Stopwatch *watch = data;
    watch->edited = watch->edited ? watch->edited : g_get_monotonic_time();
    return TRUE;
}

static void on_painted(Stopwatch *watch)
{
    if (watch->edited && !watch->shown && fs_window_get_settled_frame(watch->user->window))
        watch->shown = g_get_monotonic_time();
}

typedef struct {
    double latency; /* the 95th percentile */
    double median;
    double processor; /* the mean, of all threads */
} Drag;

/* The buffers that the idle driver never frees would each take fresh pages from the kernel, as no
 * real driver's do. So the heap gets its pages beforehand, but after the last fork, which takes
 * them away again. Returns a block that keeps the heap from shrinking. */
static gpointer stock_heap(void)
{
    enum {
        BLOCKS = 200, /* a move on the Machine stage leaks nearly one */
        BLOCK_SIZE = 4 << 20
    };
    g_autoptr(GPtrArray) blocks = g_ptr_array_new_with_free_func(g_free);
    for (int i = 0; i < BLOCKS; i++)
        g_ptr_array_add(blocks, memset(g_malloc(BLOCK_SIZE), 1, BLOCK_SIZE));
    return g_ptr_array_steal_index(blocks, BLOCKS - 1);
}

/* One xdotool makes all the moves, so that none is being started while the clock runs. */
static Drag time_moves(Stopwatch *watch, int count)
{
    g_autoptr(GSubprocess) hand =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE, NULL, "xdotool", "-", NULL);
    g_autofree gpointer stopper = g_getenv("GALLIUM_NOOP") ? stock_heap() : NULL;
    g_autofree double *times = g_new(double, count);
    double start = 0;
    for (int i = -WARM_MOVES; i < count; i++) {
        start = i == 0 ? processor_ms() : start;
        watch->edited = watch->shown = 0;
        g_output_stream_printf(g_subprocess_get_stdin_pipe(hand), NULL, NULL, NULL,
                               "mousemove_relative -- %d 0\n", i / STROKE % 2 ? -1 : 1);
        while (!watch->shown)
            g_main_context_iteration(NULL, TRUE);
        g_assert_no_error(fs_window_get_settled_frame(watch->user->window)->error);
        times[MAX(i, 0)] = (double)(watch->shown - watch->edited) / 1000;
    }
    const double processor = (processor_ms() - start) / count;
    g_output_stream_close(g_subprocess_get_stdin_pipe(hand), NULL, NULL);
    g_subprocess_wait(hand, NULL, NULL);
    gsl_sort(times, 1, count);
    return (Drag){gsl_stats_quantile_from_sorted_data(times, 1, count, 0.95),
                  gsl_stats_median_from_sorted_data(times, 1, count), processor};
}

/* Of the pinion's blade angle, in the design that the program opens with. */
static Drag time_drag(const FsScreen *screen, const char *stage, int count)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    fs_window_guard_work(user.window);
    gtk_widget_activate_action(GTK_WIDGET(user.window), "view.stage", "s", stage);
    fs_user_settle(&user);
    g_signal_emit_by_name(gtk_widget_get_parent(fs_user_find_text(user.window, "Pinion")),
                          "clicked");
    g_bytes_unref(fs_user_look(&user));
    GtkWidget *row =
        gtk_widget_get_ancestor(fs_user_find_text(user.window, "Blade angle"), FS_TYPE_SETTING_ROW);
    GtkWidget *slider = fs_user_find_type(row, GTK_TYPE_SCALE);
    fs_user_point(slider, 0.15 * gtk_widget_get_width(slider), gtk_widget_get_height(slider) / 2.0);
    fs_screen_send("mousedown 1");
    FS_AWAIT(fs_document_get_modified(user.document));

    Stopwatch watch = {.user = &user};
    GdkFrameClock *clock = gtk_widget_get_frame_clock(slider);
    const guint signal = g_signal_lookup("change-value", GTK_TYPE_RANGE);
    const gulong hook = g_signal_add_emission_hook(signal, 0, on_slide, &watch, NULL);
    g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_painted), &watch);
    const Drag drag = time_moves(&watch, count);
    g_signal_handlers_disconnect_by_data(clock, &watch);
    g_signal_remove_emission_hook(signal, hook);
    fs_screen_send("mouseup 1");
    fs_user_end(&user);
    return drag;
}

static void print_own_share(const FsScreen *screen, const char *stage, const char *prefix)
{
    const Drag drag = time_drag(screen, stage, MOVES);
    const char *const names[] = {"edit_to_frame_own_ms", "edit_to_frame_own_median_ms",
                                 "edit_processor_ms"};
    const double figures[] = {drag.latency, drag.median, drag.processor};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *name = g_strconcat(prefix, names[i], NULL);
        print_figure(name, figures[i]);
    }
}

static void measure_own_shares(const FsScreen *screen)
{
    print_own_share(screen, "tooth", "");
    print_own_share(screen, "machine", "machine_");
    print_own_share(screen, "pair", "pair_");
}

static void measure_drags(const FsScreen *screen)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autoptr(GSubprocess) run =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, program, OWN, NULL);
    g_autofree char *own = NULL;
    g_assert_true(g_subprocess_communicate_utf8(run, NULL, NULL, &own, NULL, NULL));
    g_assert_true(g_subprocess_get_successful(run));

    const double whole = time_drag(screen, "tooth", DRAWN_MOVES).latency;
    print_figure("edit_to_frame_ms", whole);
    print_figure("edit_to_frame_software_rendering_ms",
                 whole - g_ascii_strtod(strchr(own, ' '), NULL));
    printf("%s", own);
}

static gboolean ring(gpointer rung)
{
    *(bool *)rung = true;
    return G_SOURCE_REMOVE;
}

/* Returns how often the main loop woke meanwhile, but for the alarm. */
static int rest(guint seconds)
{
    bool rung = false;
    g_timeout_add(1000 * seconds, ring, &rung);
    int wakes = -1;
    for (; !rung; wakes++)
        g_main_context_iteration(NULL, TRUE);
    return wakes;
}

/* With unsaved work, once that has been copied for a crash. */
static void measure_idle(const FsScreen *screen)
{
    FsUser user;
    fs_user_begin(&user, screen, FS_DEFAULT_EXAMPLE);
    fs_window_guard_work(user.window);
    fs_user_edit(&user, "pinion.concave.blade_angle", "12");
    rest(IDLE_SECONDS);
    const double start = processor_ms();
    const int wakes = rest(IDLE_SECONDS);
    print_figure("idle_processor_ms_per_s", (processor_ms() - start) / IDLE_SECONDS);
    print_figure("idle_wakes_per_s", (double)wakes / IDLE_SECONDS);
    fs_user_end(&user);
}

/* In megabytes. The resident set also holds what the allocator keeps free between blocks in use. */
typedef struct {
    double resident, heap;
} Memory;

/* Each edit is an undo step, and `show` waits for the last of each burst. Returns by how much the
 * process grew. */
static Memory grow(const FsUser *user, int burst, void (*show)(const FsUser *user, gpointer data),
                   gpointer data)
{
    Memory filled = {0};
    for (int i = 1; i <= EDITS; i++) {
        g_autofree char *angle = g_strdup_printf("%d.%04d", 17 + i % 7, i);
        fs_user_edit(user, "gear.pressure_angle", angle);
        if (i % burst == 0)
            show(user, data);
        if (i == EDITS_TO_FILL)
            filled = (Memory){resident_mb(), heap_mb()};
    }
    return (Memory){resident_mb() - filled.resident, heap_mb() - filled.heap};
}

typedef struct {
    FsWorker *worker;
    guint64 delivered;
} Client;

static void on_frame(FsFrame *frame, gpointer client)
{
    g_assert_no_error(frame->error);
    ((Client *)client)->delivered = frame->serial;
}

static void show_to_client(const FsUser *user, gpointer data)
{
    const Client *client = data;
    const FsView view = fs_view_default();
    const guint64 serial =
        fs_worker_request(client->worker, fs_document_get_design(user->document), &view);
    while (client->delivered != serial)
        g_main_context_iteration(NULL, TRUE);
}

static void show_in_window(const FsUser *user, gpointer data G_GNUC_UNUSED)
{
    fs_user_settle(user);
    fs_screen_await_paint(GTK_WIDGET(user->window));
}

static void measure_memory(const FsScreen *screen)
{
    g_autoptr(FsDesign) design = fs_design_load(SMALL_EXAMPLE, NULL, NULL);
    g_autoptr(FsDocument) document = fs_document_new(design);
    Client client = {fs_worker_new(on_frame, &client), 0};
    print_figure("memory_growth_mb",
                 grow(&(FsUser){.document = document}, 1, show_to_client, &client).resident);
    fs_worker_free(client.worker);

    FsUser user;
    fs_user_begin(&user, screen, SMALL_EXAMPLE);
    fs_window_guard_work(user.window);
    const Memory growth = grow(&user, BURST, show_in_window, NULL);
    print_figure("window_memory_growth_mb", growth.resident);
    print_figure("window_heap_growth_mb", growth.heap);
    fs_user_end(&user);
}

int main(int argc, char **argv)
{
    const char *part = argc > 1 ? argv[1] : NULL;
    const bool own = g_strcmp0(part, OWN) == 0;
    fs_heap_keep_freed_memory();
    if (own)
        g_setenv("GALLIUM_NOOP", "1", TRUE);
    g_autoptr(FsScreen) screen = fs_screen_start(1920, 1080);
    if (own)
        measure_own_shares(screen);
    if (!part || g_str_equal(part, "drag"))
        measure_drags(screen);
    if (!part || g_str_equal(part, "idle"))
        measure_idle(screen);
    if (!part || g_str_equal(part, "memory"))
        measure_memory(screen);
    return 0;
}
