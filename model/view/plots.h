/* The plots that go with a view of a result. Immutable and reference-counted. */
#pragma once

#include "model/result.h"
#include "model/view/plot.h"

/* What the timeline shows. */
typedef struct {
    bool runs; /* the picture changes with the view's time */
    char text[48];
} FsClock;

typedef struct {
    FsResult *result;
    FsView view;      /* clamped to the result */
    double roll;      /* at the view's time */
    GPtrArray *plots; /* FsPlot, in the order to show them */
    FsClock clock;
} FsPlots;

/* What a plot is drawn from. A family's own is also made anew for each result and stage. */
typedef enum {
    FS_USES_FLANK = 1U << 0U, /* the tooth of the view's member, and the side */
    FS_USES_TIME = 1U << 1U,
    FS_USES_SECTION = 1U << 2U,
    FS_USES_PROBE = 1U << 3U,
    FS_USES_LOOK = 1U << 4U, /* colouring and layers */
    FS_USES_RESULT = 1U << 5U,
    FS_USES_PAIR = 1U << 6U, /* the choices of the Pair stage */
} FsUses;

typedef struct {
    const char *name;
    const char *title;
    unsigned stages; /* FS_ON_STAGE of each */
    unsigned uses;   /* FsUses */
    void (*fill)(FsPlot *plot, const FsPlots *subject);
    bool (*offered)(const FsResult *result); /* NULL for always */
} FsPlotMaker;

/* Takes over from `previous`, which may be NULL, every plot that the change leaves as it was. */
FsPlots *fs_plots_new(FsResult *result, const FsView *view, const FsPlots *previous);
FsPlots *fs_plots_ref(FsPlots *plots);
void fs_plots_unref(FsPlots *plots);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsPlots, fs_plots_unref)

/* Of the plots that every toothed member or pair has; NULL past the last. */
const char *fs_plots_common_name(guint index);

/* NULL if there is no plot of that name. */
FsPlot *fs_plots_find(const FsPlots *plots, const char *name);

/* Puts the probe in the middle of the working flank that the view shows. */
void fs_plots_centre_probe(const FsResult *result, FsView *view);
