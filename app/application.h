/* The program with a window. */
#pragma once

#include "model/design/design.h"

/* What the command line asked the window to open. */
typedef struct {
    FsDesign *design;      /* or NULL, for the first example */
    const char *filename;  /* that the design was read from; NULL for an example */
    const GError *problem; /* why the design asked for could not be read, or NULL */
} FsLaunch;

/* Runs until the window is closed, and returns the exit status. A problem is told in a dialog, and
 * on standard error. With no display it says so and returns 1. */
int fs_application_run(const FsLaunch *launch);
