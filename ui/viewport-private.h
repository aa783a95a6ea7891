/* What the viewport's files share. */
#pragma once

#include "render/cards.h"
#include "render/renderer.h"
#include "ui/viewport.h"

/* The camera on its way to where it was sent. */
typedef struct {
    guint tick; /* 0 at rest */
    gint64 start;
    FsCamera from, to;
} FsGlide;

/* The drag or pinch in progress. */
typedef struct {
    FsVec2 done; /* how much of the drag has been applied */
    bool moved, panning;
    double zoom;   /* how much of the pinch has */
    FsVec2 centre; /* of the fingers */
    FsVec3 anchor; /* what was under them */
} FsGrip;

/* A part of the overlay, as it was last painted. */
typedef struct {
    char *content;         /* describes all that it shows */
    cairo_rectangle_t ink; /* before magnification */
    GskRenderNode *node;   /* NULL if it is empty */
} FsPatch;

struct _FsViewport {
    GtkWidget parent;
    GtkWidget *area;
    FsRenderer *renderer; /* while realized, if OpenGL works */
    char *failure;        /* why there is no picture, or NULL */

    guint settling; /* the timeout that ends a motion, or 0 */

    FsScene *scene;
    FsTheme theme;
    FsCamera camera;
    FsGlide glide;
    bool reframe; /* the next scene sends the camera home */
    bool fitted;  /* it has not been moved since the last fit, and so follows the widget's size */
    bool at_home; /* nor turned away from the home view */
    bool placed;  /* it stands at `viewpoint`, and likewise follows the size */
    FsViewpoint viewpoint;

    FsGrip grip;
    FsVec2 pointer;
    FsVec3 lit_cell; /* of the view cube */

    FsPatch cards[FS_CARD_COUNT], cube;
};

void fs_viewport_add_controllers(FsViewport *self);

/* Call before the user's hand moves the camera; it is then drawn again. */
void fs_viewport_take_camera(FsViewport *self);

/* Takes the size, projection and magnification of `lens`. */
void fs_viewport_set_lens(FsViewport *self, FsCamera lens);

void fs_viewport_redraw(FsViewport *self);

/* For a frame of a motion. Where the renderer hurries, it is drawn in haste, and again with care
 * once the motion stops. */
void fs_viewport_redraw_moving(FsViewport *self);
bool fs_viewport_hurries(const FsViewport *self);

void fs_viewport_look_along(FsViewport *self, FsVec3 toward);
void fs_viewport_emit_picked(FsViewport *self, const FsPick *pick);

void fs_viewport_snapshot_overlay(FsViewport *self, GtkSnapshot *snapshot, const FsShot *shot);
void fs_viewport_clear_overlay(FsViewport *self);
