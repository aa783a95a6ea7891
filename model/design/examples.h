/* The designs that are built into the program. resources/examples.gresource.xml lists them, and
 * fs_design_load opens them as "example:NAME". */
#pragma once

#include <glib.h>

#define FS_EXAMPLE_PREFIX "example:"

/* What the window opens when it is given no design. */
#define FS_DEFAULT_EXAMPLE FS_EXAMPLE_PREFIX "spiral-13-44"

/* In alphabetical order. Free with g_strfreev. */
GStrv fs_example_names(void);

/* The NAME within "example:NAME", or NULL if `source` is the name of a file. */
const char *fs_example_name_in(const char *source);

/* Fails with FS_ERROR_FILE and the nearest name. */
GBytes *fs_example_bytes(const char *name, GError **error);

/* The comment that a known example begins with, as one line. */
char *fs_example_summary(const char *name);
