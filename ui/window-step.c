/* From the window to a step and back: all that a step holds but its words. */
#include "model/translate.h"
#include "model/view/display.h"
#include "ui/window-private.h"

void fs_window_capture(FsWindow *self, FsStep *step)
{
    const FsZoom zoom = fs_plot_area_get_zoom(fs_plot_card_get_area(self->enlarged));
    const bool on_show = g_strcmp0(gtk_stack_get_visible_child_name(self->centre), "plot") == 0;
    step->design = fs_design_ref(fs_document_get_design(self->document));
    step->view = fs_view_hold(fs_view_state_get(self->state));
    step->camera = fs_viewport_get_viewpoint(self->viewport);
    step->playing = fs_timeline_is_playing(self->timeline);
    step->pinned = step->view.pair.ghost != NULL;
    step->plots =
        gtk_widget_get_visible(self->right) ? g_strdupv(self->course.plots) : g_new0(char *, 1);
    step->plot = on_show ? g_strdup(self->enlarged_name) : NULL;
    step->plot_zoom = zoom.factor;
    step->plot_shift = zoom.shift;
}

/* Until the step's picture has come, the panel and the old result must not bend its view. */
static void hold_still(FsWindow *self)
{
    fs_settings_panel_commit(self->panel);
    fs_window_focus_centre(self);
    fs_timeline_set_playing(self->timeline, false);
    self->accord.settling = true;
}

static void send_for(FsWindow *self, const FsStep *step)
{
    FsCourse *course = &self->course;
    FsView view = step->view;
    view.probing = view.probing && !isnan(view.probe.face);
    view.probe = view.probing ? view.probe : (FsMeridian){0, 0};
    view.pair.aiming = false;
    view.pair.vh_check = NULL;
    fs_view_state_set(self->state, &view);
    self->opened = 0;
    course->awaited = self->requested;
    course->coming = step;
}

/* The step's own choice of member and flank becomes the panel's. */
static void turn_panel(FsWindow *self, const FsView *view)
{
    const FsTooth *tooth = self->frame->result->members[view->member];
    const bool pair = view->stage == FS_STAGE_PAIR;
    if (tooth) {
        fs_settings_panel_set_page(self->panel, pair ? "pair" : tooth->process.name);
        if (fs_settings_panel_get_flank(self->panel))
            fs_settings_panel_set_flank(self->panel, tooth->process.side_names[view->side]);
    }
    self->accord = (FsAccord){.staged = pair, .paged = pair, .member = view->member, .flank = -1};
}

static void finish_view(FsWindow *self, const FsStep *step)
{
    FsResult *result = self->frame->result;
    FsView view = fs_view_state_get(self->state);
    if (step->view.probing && !view.probing)
        fs_plots_centre_probe(result, &view);
    if (step->pinned && !view.pair.ghost && result->contact)
        view.pair.ghost = result;
    fs_view_state_set(self->state, &view);
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), "pin")),
        g_variant_new_boolean(view.pair.ghost != NULL));
}

static void arrange_plots(FsWindow *self, const FsStep *step)
{
    const bool none = step->plots && !*step->plots;
    g_strfreev(self->course.plots);
    self->course.plots = none ? NULL : g_strdupv(step->plots);
    gtk_widget_set_visible(self->right, !none);
    fs_window_enlarge(self, step->plot);
    fs_window_reframe_plots(self);
    if (step->plot) {
        fs_plot_area_set_zoom(fs_plot_card_get_area(self->enlarged),
                              (FsZoom){step->plot_zoom, step->plot_shift});
    }
}

/* What only the result can tell of a step, or NULL. */
static const char *find_lack(const FsFrame *frame, const FsStep *step)
{
    if (step->view.stage != FS_STAGE_TOOTH && frame->exhibit->view.stage != step->view.stage)
        return _("This design does not have the stage that the step asks for.");
    if (step->plot && !fs_plots_find(frame->plots, step->plot))
        return _("This stage does not have the plot that the step asks for.");
    return NULL;
}

void fs_window_update_step(FsWindow *self)
{
    FsCourse *course = &self->course;
    const FsFrame *frame = self->frame;
    const FsStep *step = g_steal_pointer(&course->coming);
    if (step) {
        self->accord = (FsAccord){.settling = frame->result != NULL};
        course->lack = NULL;
        g_strlcpy(course->dimension, step == &course->own ? "" : step->view.pointed,
                  sizeof course->dimension);
    }
    if (step && frame->result) {
        finish_view(self, step);
        turn_panel(self, &frame->exhibit->view);
        arrange_plots(self, step);
        fs_viewport_set_viewpoint(self->viewport, step->camera);
        fs_timeline_set_playing(self->timeline, step->playing);
        course->lack = find_lack(frame, step);
    }
    fs_lesson_pane_set_message(course->pane, frame->error ? frame->error->message : course->lack);
}

void fs_window_show_step(FsWindow *self, const FsStep *step)
{
    FsCourse *course = &self->course;
    hold_still(self);

    /* If the user's own view has not come back yet, what is on show is not theirs. */
    if (!fs_document_is_lent(self->document) && course->coming != &course->own) {
        fs_step_clear(&course->own);
        fs_window_capture(self, &course->own);
    }
    course->coming = NULL;
    fs_document_lend(self->document, step->design);
    send_for(self, step);
}

void fs_window_show_own(FsWindow *self)
{
    if (!fs_document_is_lent(self->document))
        return;
    hold_still(self);
    self->course.coming = NULL;
    fs_document_take_back(self->document);
    send_for(self, &self->course.own);
}

/* A design that the user opens has a view of its own. */
static void on_opened(FsWindow *self)
{
    FsCourse *course = &self->course;
    if (course->coming)
        self->accord = (FsAccord){0};
    course->coming = NULL;
    course->lack = NULL;
    course->dimension[0] = '\0';
    g_clear_pointer(&course->plots, g_strfreev);
}

/* Where a step draws a dimension, it is that of the slider in hand. */
static void on_pointed(FsWindow *self, const char *path)
{
    if (!*self->course.dimension)
        return;
    FsView view = fs_view_state_get(self->state);
    g_strlcpy(self->course.dimension, path, sizeof self->course.dimension);
    g_strlcpy(view.pointed, path, sizeof view.pointed);
    fs_view_state_set(self->state, &view);
}

void fs_window_set_up_steps(FsWindow *self)
{
    self->course.pane = fs_lesson_pane_new(self->document);
    gtk_box_prepend(GTK_BOX(self->left), GTK_WIDGET(self->course.pane));
    g_signal_connect_swapped(self->course.pane, "pointed", G_CALLBACK(on_pointed), self);
    g_signal_connect_object(self->document, "opened", G_CALLBACK(on_opened), self,
                            G_CONNECT_SWAPPED);
}
