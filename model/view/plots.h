/* The plots that go with a view of a result. Immutable and reference-counted. */
#pragma once

#include "model/result.h"
#include "model/view/plot.h"

typedef struct {
    FsResult *result;
    FsView view;      /* clamped to the result */
    double roll;      /* at the view's time */
    GPtrArray *plots; /* FsPlot, in the order to show them */
} FsPlots;

/* Takes over from `previous`, which may be NULL, every plot that the change leaves as it was. */
FsPlots *fs_plots_new(FsResult *result, const FsView *view, const FsPlots *previous);
FsPlots *fs_plots_ref(FsPlots *plots);
void fs_plots_unref(FsPlots *plots);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsPlots, fs_plots_unref)

/* NULL if there is no plot of that name. */
FsPlot *fs_plots_find(const FsPlots *plots, const char *name);

/* Puts the probe in the middle of the working flank that the view shows. */
void fs_plots_centre_probe(const FsResult *result, FsView *view);
