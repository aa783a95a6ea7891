/* Play, scrub and the roll's readout. It moves the view's time. */
#pragma once

#include <gtk/gtk.h>

#include "model/view/plots.h"
#include "ui/view-state.h"

#define FS_TYPE_TIMELINE (fs_timeline_get_type())
G_DECLARE_FINAL_TYPE(FsTimeline, fs_timeline, FS, TIMELINE, GtkBox)

/* Call once, before anything else. */
void fs_timeline_bind(FsTimeline *self, FsViewState *state);

/* Reads out the roll of the picture on show. */
void fs_timeline_show(FsTimeline *self, const FsPlots *shown);

void fs_timeline_toggle_play(FsTimeline *self);
void fs_timeline_set_playing(FsTimeline *self, bool playing);
bool fs_timeline_is_playing(FsTimeline *self);

/* Stops, and moves by hundredths of the whole. */
void fs_timeline_step(FsTimeline *self, int steps);
