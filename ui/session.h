/* What a window keeps from one run of the program to the next. */
#pragma once

#include "ui/window.h"

/* Gives a window that is not yet on show the last one's size, panes, style and units, and saves its
 * own when it closes. */
void fs_window_remember_layout(FsWindow *self);

/* Keeps a copy of its unsaved work until it closes. */
void fs_window_guard_work(FsWindow *self);

/* Asks about each design and lesson that a crash has left unsaved. The window must be guarded and
 * on show. */
void fs_window_offer_rescue(FsWindow *self);
