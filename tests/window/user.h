/* The main window, as a user meets it. */
#pragma once

#include "tests/window/screen.h"
#include "ui/window.h"

typedef struct {
    const FsScreen *screen;
    FsDocument *document;
    FsWindow *window; /* NULL once it has closed */
} FsUser;

/* Opens the window on a design, and waits for its picture. `user` must stay where it is. */
void fs_user_begin(FsUser *user, const FsScreen *screen, const char *source);

/* Closes the window with no question, and checks that it is freed. */
void fs_user_end(FsUser *user);

/* Waits until the window shows the present design and view. */
const FsFrame *fs_user_settle(const FsUser *user);

/* The pixels of the 3D view, once it has settled. */
GBytes *fs_user_look(const FsUser *user);

/* Changes a setting, as one undo step. */
void fs_user_edit(const FsUser *user, const char *path, const char *text);

/* The first mapped widget of that type, or label that holds that text; or NULL. */
GtkWidget *fs_user_find_type(gpointer root, GType type);
GtkWidget *fs_user_find_text(gpointer root, const char *text);

/* The window's dialog, or NULL. */
GtkWindow *fs_user_find_dialog(const FsUser *user);

/* Waits for a dialog that holds `text`, and presses the button called `answer`. */
void fs_user_answer(const FsUser *user, const char *text, const char *answer);

/* With the real pointer. */
void fs_user_point(GtkWidget *widget, double x, double y);
void fs_user_click(GtkWidget *widget);
