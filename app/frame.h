/* All that the window shows for one design and view. Immutable and reference-counted. */
#pragma once

#include "model/view/plots.h"
#include "render/scene.h"

typedef struct {
    guint64 serial;
    FsDesign *design; /* as asked for */
    GError *error;    /* why it cannot be cut, or NULL */

    /* Of the last design that could be cut, in the view asked for. NULL if none could. */
    FsResult *result;
    FsExhibit *exhibit;
    FsScene *scene;
    FsPlots *plots;

    double solve_ms;   /* that the result took, whenever it was made */
    double display_ms; /* that exhibit, scene and plots took */
} FsFrame;

/* Takes over from `previous`, which may be NULL, all that the change leaves as it was. */
FsFrame *fs_frame_new(guint64 serial, FsDesign *design, const FsView *view,
                      const FsFrame *previous);
FsFrame *fs_frame_ref(FsFrame *frame);
void fs_frame_unref(FsFrame *frame);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsFrame, fs_frame_unref)
