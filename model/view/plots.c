#include "model/view/plots.h"

#include <string.h>

#include "model/view/plots/makers.h"

/* What a plot is drawn from. */
typedef enum {
    USES_FLANK = 1U << 0U, /* the tooth of the view's member, and the side */
    USES_TIME = 1U << 1U,
    USES_SECTION = 1U << 2U,
    USES_PROBE = 1U << 3U,
    USES_LOOK = 1U << 4U, /* colouring and layers */
} Uses;

#define ON_STAGE(stage) (1U << (unsigned)(stage))
#define ONE_MEMBER (ON_STAGE(FS_STAGE_TOOTH) | ON_STAGE(FS_STAGE_MACHINE))

typedef struct {
    const char *name;
    const char *title;
    unsigned stages;
    unsigned uses;
    void (*fill)(FsPlot *plot, const FsPlots *subject);
} Maker;

static const Maker makers[] = {
    {"section", "Section", ONE_MEMBER, USES_FLANK | USES_TIME | USES_SECTION, fs_plot_section},
    {"flank-map", "Flank map", ONE_MEMBER,
     USES_FLANK | USES_TIME | USES_SECTION | USES_PROBE | USES_LOOK, fs_plot_flank_map},
    {"probe", "Probe", ONE_MEMBER, USES_FLANK | USES_PROBE, fs_plot_probe},
};

static unsigned changes(const FsPlots *before, const FsPlots *after)
{
    const FsView *a = &before->view;
    const FsView *b = &after->view;
    unsigned changed = 0;
    if (before->result->members[a->member] != after->result->members[b->member] ||
        a->side != b->side)
        changed |= USES_FLANK;
    if (a->time != b->time)
        changed |= USES_TIME;
    if (a->section != b->section || a->section_kind != b->section_kind)
        changed |= USES_SECTION;
    if (a->probing != b->probing || a->probe.face != b->probe.face ||
        a->probe.height != b->probe.height)
        changed |= USES_PROBE;
    if (a->colouring != b->colouring || memcmp(a->layers, b->layers, sizeof a->layers) != 0)
        changed |= USES_LOOK;
    return changed;
}

static FsPlot *make(const Maker *maker, const FsPlots *plots, const FsPlots *previous)
{
    FsPlot *plot = previous ? fs_plots_find(previous, maker->name) : NULL;
    if (plot && !(changes(previous, plots) & maker->uses))
        return fs_plot_ref(plot);
    plot = fs_plot_new(maker->name, maker->title);
    maker->fill(plot, plots);
    return plot;
}

FsPlots *fs_plots_new(FsResult *result, const FsView *view, const FsPlots *previous)
{
    FsPlots *plots = g_atomic_rc_box_new0(FsPlots);
    plots->result = fs_result_ref(result);
    plots->view = fs_view_clamp(view, result);
    const bool same_roll = previous && !(changes(previous, plots) & (USES_FLANK | USES_TIME));
    plots->roll = same_roll ? previous->roll : fs_view_roll(view, result);
    plots->plots = g_ptr_array_new_with_free_func((GDestroyNotify)fs_plot_unref);
    for (size_t i = 0; i < G_N_ELEMENTS(makers); i++) {
        if (makers[i].stages & ON_STAGE(plots->view.stage))
            g_ptr_array_add(plots->plots, make(&makers[i], plots, previous));
    }
    return plots;
}

FsPlots *fs_plots_ref(FsPlots *plots)
{
    return g_atomic_rc_box_acquire(plots);
}

static void clear_plots(gpointer data)
{
    FsPlots *plots = data;
    fs_result_unref(plots->result);
    g_ptr_array_unref(plots->plots);
}

void fs_plots_unref(FsPlots *plots)
{
    g_atomic_rc_box_release_full(plots, clear_plots);
}

FsPlot *fs_plots_find(const FsPlots *plots, const char *name)
{
    for (guint i = 0; i < plots->plots->len; i++) {
        FsPlot *plot = g_ptr_array_index(plots->plots, i);
        if (g_str_equal(plot->name, name))
            return plot;
    }
    return NULL;
}

void fs_plots_centre_probe(const FsResult *result, FsView *view)
{
    const FsView clamped = fs_view_clamp(view, result);
    const FsTooth *tooth = result->members[clamped.member];
    const int row = (tooth->flanks[clamped.side].border_row + tooth->size.rows - 1) / 2;
    const FsPoint *point = fs_tooth_point(tooth, clamped.side, row, tooth->size.cols / 2);
    view->probing = true;
    view->probe = fs_blank_meridian(&tooth->process.blank, point->position);
}
