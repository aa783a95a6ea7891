/* The window's FsView, which every control reads and writes, with actions for its choices:
 * "stage", "colouring", "pair-colouring", "mate" and "mesh-side" (a term's name, or "own-N" for a
 * family's own stage), "section-kind" ("back-cone" or "plane"), "close-up", and "layer-NAME" for
 * each layer, named likewise.
 *
 * Signal "changed": void (*)(FsViewState *, gpointer). */
#pragma once

#include <gio/gio.h>

#include "model/view/view.h"

#define FS_TYPE_VIEW_STATE (fs_view_state_get_type())
G_DECLARE_FINAL_TYPE(FsViewState, fs_view_state, FS, VIEW_STATE, GObject)

FsViewState *fs_view_state_new(void);
FsView fs_view_state_get(FsViewState *self);
void fs_view_state_set(FsViewState *self, const FsView *view);

/* What the actions call a stage or a layer, whatever the family. */
char *fs_view_state_stage_target(FsStage stage);
char *fs_view_state_layer_action(FsLayer layer);

/* For the window to insert as "view". */
GActionGroup *fs_view_state_get_actions(FsViewState *self);
