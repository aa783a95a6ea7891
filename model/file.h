/* Whole files, read within a limit and written so that a failure loses nothing. */
#pragma once

#include <glib.h>

/* Fails with FS_ERROR_FILE as soon as more than `limit` bytes have come. */
GBytes *fs_file_read(const char *filename, gsize limit, GError **error);

/* Afterwards the file has either all of its old contents or all of the new. A symbolic link is
 * followed, and an existing file keeps its permissions. Fails with FS_ERROR_FILE. */
gboolean fs_file_replace(const char *filename, GBytes *contents, GError **error);
