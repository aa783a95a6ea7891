#include "model/view/plots.h"

#include <string.h>

#include "model/translate.h"
#include "model/view/display.h"
#include "model/view/figure.h"
#include "model/view/marks.h"
#include "model/view/plots/makers.h"
#include "model/view/posture.h"

#define ONE_MEMBER (~FS_ON_STAGE(FS_STAGE_PAIR))
#define PAIR FS_ON_STAGE(FS_STAGE_PAIR)
#define CONTACT (FS_USES_RESULT | FS_USES_PAIR)

static bool meshes(const FsResult *result)
{
    return result->contact != NULL;
}

static const FsPlotMaker makers[] = {
    {"section", "Section", ONE_MEMBER, FS_USES_FLANK | FS_USES_TIME | FS_USES_SECTION,
     .fill = fs_plot_section},
    {"flank-map", "Flank map", ONE_MEMBER,
     FS_USES_FLANK | FS_USES_TIME | FS_USES_SECTION | FS_USES_PROBE | FS_USES_LOOK,
     .fill = fs_plot_flank_map},
    {"probe", "Probe", ONE_MEMBER, FS_USES_FLANK | FS_USES_PROBE, .fill = fs_plot_probe},
    {"gear-pattern", "Gear", PAIR, CONTACT | FS_USES_TIME | FS_USES_LOOK, fs_plot_gear_pattern,
     meshes},
    {"pinion-pattern", "Pinion", PAIR, CONTACT | FS_USES_TIME | FS_USES_LOOK,
     fs_plot_pinion_pattern, meshes},
    {"transmission-error", "Transmission error", PAIR, CONTACT | FS_USES_TIME,
     fs_plot_transmission_error, meshes},
    {"contact-figures", "Contact", PAIR, CONTACT, .fill = fs_plot_contact_figures},
    {"ease-off", "Ease-off", PAIR, CONTACT, fs_plot_ease_off, meshes},
    {"ratio-error", "Error of the ratio", PAIR, CONTACT | FS_USES_TIME, fs_plot_ratio_error,
     meshes},
    {"sliding", "Sliding velocity", PAIR, CONTACT | FS_USES_TIME, fs_plot_sliding, meshes},
};

const char *fs_plots_common_name(guint index)
{
    return index < G_N_ELEMENTS(makers) ? makers[index].name : NULL;
}

static unsigned changes(const FsPlots *before, const FsPlots *after)
{
    const FsView *a = &before->view;
    const FsView *b = &after->view;
    unsigned changed = before->result != after->result || a->stage != b->stage ? FS_USES_RESULT : 0;
    if (before->result->members[a->member] != after->result->members[b->member] ||
        a->side != b->side)
        changed |= FS_USES_FLANK;
    if (a->time != b->time)
        changed |= FS_USES_TIME;
    if (a->section != b->section || a->section_kind != b->section_kind)
        changed |= FS_USES_SECTION;
    if (a->probing != b->probing || a->probe.face != b->probe.face ||
        a->probe.height != b->probe.height || a->probe_depth != b->probe_depth)
        changed |= FS_USES_PROBE;
    if (a->colouring != b->colouring || memcmp(a->layers, b->layers, sizeof a->layers) != 0)
        changed |= FS_USES_LOOK;
    if (!fs_pair_view_equal(&a->pair, &b->pair))
        changed |= FS_USES_PAIR;
    return changed;
}

static FsPlot *make(const FsPlotMaker *maker, unsigned uses, const FsPlots *plots,
                    const FsPlots *previous)
{
    FsPlot *plot = previous ? fs_plots_find(previous, maker->name) : NULL;
    if (plot && plot->units == plots->view.units && !(changes(previous, plots) & uses))
        return fs_plot_ref(plot);
    plot = fs_plot_new(maker->name, maker->title);
    plot->units = plots->view.units;
    maker->fill(plot, plots);
    fs_plot_restate(plot);
    return plot;
}

static bool belongs(const FsPlotMaker *maker, const FsPlots *plots)
{
    return (maker->stages & FS_ON_STAGE(plots->view.stage)) &&
           (!maker->offered || maker->offered(plots->result));
}

static const FsPlotMaker *own_maker(const FsPlots *plots, const char *name)
{
    for (const FsPlotMaker *own = fs_display_of(plots->result)->plots; own && own->name; own++)
        if (g_str_equal(own->name, name) && belongs(own, plots))
            return own;
    return NULL;
}

static void add_plots(FsPlots *plots, const FsPlots *previous)
{
    const bool toothed = fs_stage_is_toothed(plots->view.stage, plots->result);
    for (size_t i = 0; toothed && i < G_N_ELEMENTS(makers); i++) {
        const FsPlotMaker *own = own_maker(plots, makers[i].name);
        const FsPlotMaker *maker = own ? own : &makers[i];
        const bool was_own = previous && own_maker(previous, maker->name);
        if (belongs(&makers[i], plots))
            g_ptr_array_add(
                plots->plots,
                make(maker, maker->uses | (own || was_own ? FS_USES_RESULT : 0), plots, previous));
    }
    for (const FsPlotMaker *own = fs_display_of(plots->result)->plots; own && own->name; own++)
        if (belongs(own, plots) && !fs_plots_find(plots, own->name))
            g_ptr_array_add(plots->plots, make(own, own->uses | FS_USES_RESULT, plots, previous));
}

static void read_clock(FsPlots *plots)
{
    const FsView *view = &plots->view;
    FsClock *clock = &plots->clock;
    if (view->stage == FS_STAGE_PAIR) {
        const FsMeshing *meshing = fs_view_meshing(view, plots->result);
        clock->runs = meshing != NULL;
        if (meshing)
            g_snprintf(clock->text, sizeof clock->text, _("Pinion %s°"),
                       fs_figure_fixed(fs_degrees(fs_turn_at(meshing, view->time)), 2).text);
        else
            g_strlcpy(clock->text, _("No mesh"), sizeof clock->text);
    } else if (fs_stage_is_toothed(view->stage, plots->result)) {
        clock->runs = plots->result->members[view->member]->process.cuts[view->side].rolls;
        if (clock->runs) {
            g_snprintf(clock->text, sizeof clock->text, _("Roll %s°"),
                       fs_figure_fixed(fs_degrees(plots->roll), 2).text);
        } else if (view->stage == FS_STAGE_MACHINE) {
            clock->runs = true;
            g_snprintf(clock->text, sizeof clock->text, _("Plunge %.0f%%"),
                       100 * fs_plunge_at(view->time));
        } else {
            g_strlcpy(clock->text, _("No roll"), sizeof clock->text);
        }
    }
    const FsDisplay *display = fs_display_of(plots->result);
    if (display->clock)
        display->clock(plots->result, view, clock);
    g_autofree char *text = fs_units_restate(view->units, clock->text);
    g_strlcpy(clock->text, text, sizeof clock->text);
}

FsPlots *fs_plots_new(FsResult *result, const FsView *view, const FsPlots *previous)
{
    FsPlots *plots = g_atomic_rc_box_new0(FsPlots);
    plots->result = fs_result_ref(result);
    plots->view = fs_view_hold(fs_view_clamp(view, result));
    const bool same_roll = previous && !(changes(previous, plots) & (FS_USES_FLANK | FS_USES_TIME));
    plots->roll = same_roll ? previous->roll : fs_view_roll(view, result);
    plots->plots = g_ptr_array_new_with_free_func((GDestroyNotify)fs_plot_unref);
    read_clock(plots);
    add_plots(plots, previous);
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
    fs_view_release(&plots->view);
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
    if (result->member_count == 0) {
        if (fs_display_of(result)->centre_probe)
            fs_display_of(result)->centre_probe(result, view);
        return;
    }
    const FsView clamped = fs_view_clamp(view, result);
    const FsTooth *tooth = result->members[clamped.member];
    const int row = (tooth->flanks[clamped.side].border_row + tooth->size.rows - 1) / 2;
    const FsPoint *point = fs_tooth_point(tooth, clamped.side, row, tooth->size.cols / 2);
    view->probing = true;
    view->picked = false;
    view->probe = fs_blank_meridian(&tooth->process.blank, point->position);
}
