/* Whole files, read within a limit and written so that a failure loses nothing. A pipe serves too,
 * but is refused if its other end is not opened within a second. Errors are FS_ERROR_FILE. */
#pragma once

#include <glib.h>

/* Fails as soon as more than `limit` bytes have come. */
GBytes *fs_file_read(const char *filename, gsize limit, GError **error);

/* Afterwards the file has either all of its old contents or all of the new, even if the process is
 * killed. A symbolic link is followed, and an existing file keeps its permissions. */
gboolean fs_file_replace(const char *filename, GBytes *contents, GError **error);
