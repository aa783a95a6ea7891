#include "app/frame.h"

#include "model/parallel.h"

static double milliseconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / 1000;
}

static void solve(FsFrame *frame, const FsFrame *previous)
{
    if (frame->design == previous->design) {
        frame->error = previous->error ? g_error_copy(previous->error) : NULL;
    } else {
        const gint64 start = g_get_monotonic_time();
        frame->result =
            fs_result_new(frame->design, FS_DEFAULT_GRID, previous->result, &frame->error);
        frame->solve_ms = milliseconds_since(start);
    }
    if (!frame->result && previous->result) {
        frame->result = fs_result_ref(previous->result);
        frame->solve_ms = previous->solve_ms;
    }
}

/* The picture or the plots. Each reads the result alone, so the two are made side by side. */
typedef struct {
    FsFrame *frame;
    const FsView *view;
    const FsFrame *previous;
    bool plots;
} Half;

static void make_half(gpointer data, gpointer unused G_GNUC_UNUSED)
{
    const Half *half = data;
    FsFrame *frame = half->frame;
    if (half->plots) {
        frame->plots = fs_plots_new(frame->result, half->view, half->previous->plots);
    } else {
        frame->exhibit = fs_exhibit_new(frame->result, half->view, half->previous->exhibit);
        frame->scene = fs_scene_new(frame->exhibit, half->previous->scene);
    }
}

static void display(FsFrame *frame, const FsView *view, const FsFrame *previous)
{
    const gint64 start = g_get_monotonic_time();
    const FsView clamped = fs_view_clamp(view, frame->result);
    if (frame->result == previous->result && fs_view_equal(&clamped, &previous->exhibit->view)) {
        frame->exhibit = fs_exhibit_ref(previous->exhibit);
        frame->scene = fs_scene_ref(previous->scene);
        frame->plots = fs_plots_ref(previous->plots);
    } else {
        fs_run_both(make_half, &(Half){frame, view, previous, false},
                    &(Half){frame, view, previous, true});
    }
    frame->display_ms = milliseconds_since(start);
}

FsFrame *fs_frame_new(guint64 serial, FsDesign *design, const FsView *view, const FsFrame *previous)
{
    const FsFrame nothing = {0};
    if (!previous)
        previous = &nothing;
    FsFrame *frame = g_atomic_rc_box_new0(FsFrame);
    frame->serial = serial;
    frame->design = fs_design_ref(design);
    solve(frame, previous);
    if (frame->result)
        display(frame, view, previous);
    return frame;
}

FsFrame *fs_frame_ref(FsFrame *frame)
{
    return g_atomic_rc_box_acquire(frame);
}

static void clear_frame(gpointer data)
{
    FsFrame *frame = data;
    g_clear_pointer(&frame->plots, fs_plots_unref);
    g_clear_pointer(&frame->scene, fs_scene_unref);
    g_clear_pointer(&frame->exhibit, fs_exhibit_unref);
    g_clear_pointer(&frame->result, fs_result_unref);
    g_clear_error(&frame->error);
    fs_design_unref(frame->design);
}

void fs_frame_unref(FsFrame *frame)
{
    g_atomic_rc_box_release_full(frame, clear_frame);
}
