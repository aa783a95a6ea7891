/* The 3D view: a scene under a camera that pointer, touchpad and keyboard move. With no usable
 * OpenGL it shows a message in place of the picture. FLANKSCOPE_GL=gl or es picks the API.
 *
 * Signal "picked": void (*)(FsViewport *, const FsPick *, gpointer), on a click that was no drag.
 * Property "orthographic": boolean, fit for a GPropertyAction.
 *
 * With the focus: arrows orbit, Shift+arrows pan, + and − zoom, and Home goes home. */
#pragma once

#include <gtk/gtk.h>

#include "render/pick.h"

#define FS_TYPE_VIEWPORT (fs_viewport_get_type())
G_DECLARE_FINAL_TYPE(FsViewport, fs_viewport, FS, VIEWPORT, GtkWidget)

/* Keeps a reference. The camera stays put, unless the scene has another subject than the last. */
void fs_viewport_set_scene(FsViewport *self, FsScene *scene);

/* Sends the camera home with the next scene. Call it when another design has been opened. */
void fs_viewport_reframe_next(FsViewport *self);

void fs_viewport_set_theme(FsViewport *self, FsTheme theme);

/* Fills the picture with the subject, from the present direction. */
void fs_viewport_fit(FsViewport *self);
void fs_viewport_look_from(FsViewport *self, FsStandardView view);

/* Of the scene on show. One that is set holds while the widget changes its size. */
FsViewpoint fs_viewport_get_viewpoint(FsViewport *self);
void fs_viewport_set_viewpoint(FsViewport *self, FsViewpoint viewpoint);

/* Draws lines and lettering so many times as large. */
void fs_viewport_set_magnification(FsViewport *self, double magnification);

/* The message shown in place of the picture, or NULL. */
const char *fs_viewport_get_failure(FsViewport *self);

const FsCamera *fs_viewport_get_camera(FsViewport *self);
