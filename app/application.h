/* The program with a window. */
#pragma once

#include <glib.h>

/* Opens `source` with `assignments`, as fs_design_load takes them; NULL stands for the default
 * example. Runs until the window is closed. A design that cannot be read gets a dialog over the
 * default example. Fails where there is no display. */
gboolean fs_application_run(const char *source, const char *const *assignments, GError **error);
