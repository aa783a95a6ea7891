/* What a family shows besides, or in place of, the stages, layers and plots that every toothed
 * member has. Each list ends with an entry of zeros, and may be NULL. An `offered` of NULL means
 * always. Every function may be called on any thread, with a view that has been clamped. */
#pragma once

#include "model/view/exhibit.h"
#include "model/view/plots.h"

typedef struct {
    /* FS_STAGE_OWN + n, or a common stage, which this one replaces while it is offered. */
    FsStage stage;
    FsTerm term;
    bool (*offered)(const FsResult *result);

    /* Adds the props and the points to frame, and sets `work`, `framing.toward` and, if it paints,
     * `scale`. */
    void (*show)(FsExhibit *exhibit);

    /* What a click on a pickable prop does, or NULL. `point` is in the frame of the prop's shape.
     */
    void (*pick)(const FsResult *result, FsView *view, FsVec3 point);

    bool toothed;  /* it shows the view's member at `work`, with the common layers and plots */
    bool close_up; /* it heeds the view's `close_up` */
    bool coloured; /* it heeds the view's `colouring` */
} FsOwnStage;

typedef struct {
    /* FS_LAYER_OWN + n, or a common layer, which this one replaces while it is offered. */
    FsLayer layer;
    FsTerm term; /* all NULL for that of the common layer */
    FsRole role;
    unsigned stages; /* FS_ON_STAGE of each, or FS_EVERY_STAGE */
    bool on;         /* at first */
    bool (*offered)(const FsResult *result);

    /* Called after the stage and `furnish`, while the layer is on. NULL if they draw it. */
    void (*add)(FsExhibit *exhibit);
} FsOwnLayer;

struct FsDisplay {
    const FsOwnStage *stages;
    const FsOwnLayer *layers;

    /* They follow the common plots. One with the name of a common plot takes its place. */
    const FsPlotMaker *plots;

    FsColouring colouring; /* at first */

    /* Each may be NULL. */

    /* The common stages and layers that make no sense: FS_ON_STAGE and FS_LAYER_BIT of each. */
    unsigned (*hidden_stages)(const FsResult *result);
    unsigned (*hidden_layers)(const FsResult *result);

    /* Changes the timeline's readout. It comes as the member's roll, or as stopped and empty on an
     * own stage that is not toothed. */
    void (*clock)(const FsResult *result, const FsView *view, FsClock *clock);

    /* Puts the probe somewhere sensible in a result with no member. */
    void (*centre_probe)(const FsResult *result, FsView *view);
};

/* Never NULL. */
const FsDisplay *fs_family_display(const FsFamily *family);
const FsDisplay *fs_display_of(const FsResult *result);

/* The family's own stage or layer in that place, or NULL if it offers none there. */
const FsOwnStage *fs_own_stage(const FsResult *result, FsStage stage);
const FsOwnLayer *fs_own_layer(const FsResult *result, FsLayer layer);

/* Whether the stage shows a member, with the common layers and plots. */
bool fs_stage_is_toothed(FsStage stage, const FsResult *result);

/* The family's own term, or else the common one; NULL for a place that is empty. */
const FsTerm *fs_stage_term_in(FsStage stage, const FsResult *result);
const FsTerm *fs_layer_term_in(FsLayer layer, const FsResult *result);
FsRole fs_layer_role_in(FsLayer layer, const FsResult *result);

bool fs_layer_is_offered(FsLayer layer, FsStage stage, const FsResult *result);

/* Sets the layers and the colouring as they are at first in that family. */
void fs_view_adopt(FsView *view, const FsFamily *family);
