/* An X server of the test's own, with its pixels, its pointer and its keyboard. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

typedef struct {
    char *folder; /* for the test's files; it stands in for the home folder too */
    char *pixels; /* the file in which the server keeps its screen */
    int width, height;
} FsScreen;

/* Starts Xvfb on a free display, and GTK on that. The server ends with the process. */
FsScreen *fs_screen_start(int width, int height);
void fs_screen_free(FsScreen *screen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsScreen, fs_screen_free)

/* Where a point of a widget lies on the screen. With no window manager, windows lie at 0, 0. */
graphene_point_t fs_screen_locate(GtkWidget *widget, double x, double y);

/* The widget as the server shows it now, in rows of CAIRO_FORMAT_RGB24. */
GBytes *fs_screen_grab(const FsScreen *screen, GtkWidget *widget);

/* The same, once repainting changes nothing more. */
GBytes *fs_screen_grab_still(const FsScreen *screen, GtkWidget *widget);

void fs_screen_await_paint(GtkWidget *widget);

/* Runs xdotool with these arguments. The events are then on their way to the main loop. */
void fs_screen_send(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Whether any program shows a window of that title. */
bool fs_screen_has_window(const char *title);

/* One turn of the main loop. It aborts after a deadline that only a hang can reach. */
void fs_screen_spin(gint64 since, const char *condition);

#define FS_AWAIT(condition)                                                                        \
    for (const gint64 since = g_get_monotonic_time(); !(condition);)                               \
    fs_screen_spin(since, G_STRLOC ": " #condition)
