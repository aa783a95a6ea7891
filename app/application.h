/* The program with a window. */
#pragma once

/* Opens `source` with `assignments`, as fs_design_load takes them; NULL stands for the default
 * example. Runs until the window is closed, and returns the exit status. A design that cannot be
 * read gets a dialog over the default example. With no display it says so and returns 1. */
int fs_application_run(const char *source, const char *const *assignments);
