/* The model's errors. A message is a whole sentence for the user, and names the cause. */
#pragma once

#include <glib.h>

typedef enum {
    FS_ERROR_FILE,    /* a file cannot be read, understood or written */
    FS_ERROR_SETTING, /* a value is unknown, malformed, missing or out of range */
    FS_ERROR_CUT,     /* the design reads well but cannot be cut */
    FS_ERROR_MESH,    /* the members are sound but do not mesh */
    FS_ERROR_REQUEST, /* the design has no such member, flank or table */
    FS_ERROR_CANCELLED,
} FsErrorCode;

#define FS_ERROR (fs_error_quark())
GQuark fs_error_quark(void);

/* Like g_set_error, and blames `setting`, a path such as "pinion.concave.blade_angle", a section
 * alone, or NULL. Returns FALSE, for the caller to return. */
gboolean fs_fail(GError **error, FsErrorCode code, const char *setting, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* The setting that `error` blames, or NULL. */
const char *fs_error_get_setting(const GError *error);
