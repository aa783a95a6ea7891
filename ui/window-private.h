/* What the files of the main window share. */
#pragma once

#include "app/rescue.h"
#include "app/worker.h"
#include "ui/export-form.h"
#include "ui/lesson-pane.h"
#include "ui/plot-column.h"
#include "ui/settings-panel.h"
#include "ui/status-bar.h"
#include "ui/timeline.h"
#include "ui/tool.h"
#include "ui/viewport.h"
#include "ui/window.h"

/* What the user was about to do when asked about unsaved work. */
typedef enum {
    FS_ERRAND_NONE,
    FS_ERRAND_OPEN,
    FS_ERRAND_NEW,
    FS_ERRAND_CUSTOM,
    FS_ERRAND_CLOSE,
} FsErrand;

/* What the stage and the settings panel were at when they last agreed. */
typedef struct {
    bool staged;   /* the Pair stage was on */
    bool paged;    /* the Pair page was */
    int member;    /* of the last page that was a member's */
    int flank;     /* the panel's, or −1 */
    bool settling; /* they are being brought to agree */
} FsAccord;

/* The window as it was before a presentation. */
typedef struct {
    int left, least_right; /* widths of the side columns */
    bool fullscreen;
} FsLayout;

/* The lesson that is open, and what its step has set beyond the view. */
typedef struct {
    FsLesson *lesson; /* or NULL */
    int index;
    bool modified;
    FsErrand errand;
    FsLesson *next; /* to open once the question about this one is answered, or NULL */
    FsLessonPane *pane;

    FsStep own;           /* how the user's design was seen when it was set aside */
    const FsStep *coming; /* whose picture is still awaited, or NULL */
    guint64 awaited;      /* the serial of that picture; no earlier one is shown */
    const char *lack;     /* what the step asks for in vain, or NULL */
    GStrv plots;          /* in the column; NULL for all */
    char dimension[FS_PATH_SIZE];
    FsLayout layout;
} FsCourse;

void fs_course_clear(FsCourse *course);

struct _FsWindow {
    GtkApplicationWindow parent_instance;

    FsDocument *document;
    FsViewState *state;
    FsWorker *worker;
    FsFrame *frame;    /* on show, or NULL before the first */
    guint64 requested; /* the serial of the newest request */
    guint64 opened;    /* that of the first for a design not yet shown, or 0 */
    gint64 edited;     /* when the design last changed, in monotonic time */
    FsTheme theme;
    const FsFamily *family; /* whose layers the view holds */

    FsRescue *rescue;   /* NULL unless its work is guarded */
    GPtrArray *orphans; /* FsOrphan, while they are being offered; the last is on offer */

    FsErrand errand;
    char *errand_source;
    FsOutcome *new_pair; /* made, and not yet on show; or NULL */
    FsDesign *new_form;  /* as last filled in, or NULL */
    FsAccord accord;
    FsCourse course;
    FsTool *tool;                 /* that is open, or NULL */
    bool panel_was_shown;         /* before that */
    char *enlarged_name;          /* of the plot that stands in place of the 3D view, or NULL */
    FsExportChoice export_choice; /* as last made */
    char *export_beside;          /* the file last exported, or NULL */
    char *export_labels;          /* of the formats in the menu */

    /* From the template. */
    GtkLabel *title, *subtitle;
    GMenu *export_menu, *colouring_menu, *directions_menu;
    GtkMenuButton *recent;
    GMenu *lessons_menu;
    GtkWidget *left, *right;
    FsSettingsPanel *panel;
    GtkExpander *layers;
    GtkBox *stages;
    GtkWidget *close_up;
    GtkMenuButton *colouring;
    GtkStack *centre;
    FsViewport *viewport;
    GtkWidget *stale;
    FsPlotColumn *plots;
    FsTimeline *timeline;
    FsStatusBar *status;

    FsPlotCard *enlarged;
    GtkWidget *layer_list;
    GtkWidget *pair_bar;
};

/* Each adds the actions, menus and handlers of one job. */
void fs_window_set_up_commands(FsWindow *self);
void fs_window_set_up_files(FsWindow *self);
void fs_window_set_up_recent(FsWindow *self);
void fs_window_set_up_units(FsWindow *self);
void fs_window_set_up_export(FsWindow *self);
void fs_window_set_up_toolbar(FsWindow *self);
void fs_window_set_up_subject(FsWindow *self);
void fs_window_set_up_plots(FsWindow *self);
void fs_window_set_up_pair(FsWindow *self);
void fs_window_set_up_tools(FsWindow *self);
void fs_window_set_up_lessons(FsWindow *self); /* with the next three */
void fs_window_set_up_steps(FsWindow *self);
void fs_window_set_up_authoring(FsWindow *self);
void fs_window_set_up_presenting(FsWindow *self);

/* Each brings one job up to date with the frame, which has a result. */
void fs_window_update_export(FsWindow *self);
void fs_window_update_toolbar(FsWindow *self);
void fs_window_update_subject(FsWindow *self, bool fresh);
void fs_window_update_plots(FsWindow *self);
void fs_window_update_pair(FsWindow *self, bool fresh);
void fs_window_update_tools(FsWindow *self);

/* Has the Pair stage and the panel's Pair page, and the side and the panel's flank, agree. */
void fs_window_accord_pair(FsWindow *self);

void fs_window_close_tool(FsWindow *self);

/* That holds one of the side columns. */
static inline GtkPaned *fs_paned_of(GtkWidget *side)
{
    return GTK_PANED(gtk_widget_get_parent(side));
}

/* The one that the window is on, or else the first; in logical pixels. */
GdkRectangle fs_window_get_screen(FsWindow *self);
void fs_window_fit_screen(FsWindow *self);

void fs_window_open_lesson(FsWindow *self, const char *source);

/* Shows the first step of `lesson` in place of the open one, with no question. NULL leaves that. */
void fs_window_begin_lesson(FsWindow *self, FsLesson *lesson, bool modified);

/* Makes `lesson`, which may be NULL, the open one, and goes to a step of it or stays. */
#define FS_STAY (-1)
void fs_window_take_lesson(FsWindow *self, FsLesson *lesson, int index, bool modified);

/* Sets the user's design and view aside for those of `step`, which must last until it is on show;
 * and brings them back, if they are aside. */
void fs_window_show_step(FsWindow *self, const FsStep *step);
void fs_window_show_own(FsWindow *self);

/* Completes a step once its frame has come, with a result or without. */
void fs_window_update_step(FsWindow *self);

/* Fills in all of `step` but its words and sliders. */
void fs_window_capture(FsWindow *self, FsStep *step);

/* Puts that plot in place of the 3D view; NULL puts none. */
void fs_window_enlarge(FsWindow *self, const char *name);

/* Takes back every zoom and pan. */
void fs_window_reframe_plots(FsWindow *self);

/* Gives the keyboard to the 3D view, or to the plot that stands in its place. */
void fs_window_focus_centre(FsWindow *self);

/* The view that is asked for, in the document's units. */
FsView fs_window_get_view(FsWindow *self);

/* The last result that could be cut, or NULL. */
FsResult *fs_window_get_result(FsWindow *self);

void fs_window_enable(FsWindow *self, const char *action, bool enabled);
void fs_window_add_property_action(FsWindow *self, const char *action, gpointer object,
                                   const char *property);

/* An item that calls `action` with a string. The label is taken as it stands, with no mnemonic. */
void fs_menu_append_choice(GMenu *menu, const char *label, const char *action, const char *target);

/* Lists a design's or a lesson's file among the recent ones. NULL lists nothing. */
void fs_note_recent_file(const char *filename);

/* Its name, or a word for having none. */
const char *fs_title_of(const FsDesign *design);

/* What to call a file made from this design, without an extension. */
char *fs_window_dup_file_stem(FsWindow *self);

/* The parameters of a GActionEntry's callback that needs only the window. */
#define FS_ACTION_PARAMETERS(window)                                                               \
    GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED, gpointer window
