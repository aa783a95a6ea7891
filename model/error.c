#include "model/error.h"

#include "model/translate.h"

typedef struct {
    char *setting;
} FsErrorPrivate;

static void fs_error_private_init(FsErrorPrivate *blame)
{
    blame->setting = NULL;
}

static void fs_error_private_copy(const FsErrorPrivate *source, FsErrorPrivate *copy)
{
    copy->setting = g_strdup(source->setting);
}

static void fs_error_private_clear(FsErrorPrivate *blame)
{
    g_free(blame->setting);
}

G_DEFINE_EXTENDED_ERROR(FsError, fs_error)

gboolean fs_fail(GError **error, FsErrorCode code, const char *setting, const char *format, ...)
{
    if (!error)
        return FALSE;
    va_list arguments;
    va_start(arguments, format);
    GError *failure = g_error_new_valist(FS_ERROR, (gint)code, _(format), arguments);
    va_end(arguments);
    fs_error_get_private(failure)->setting = g_strdup(setting);
    g_propagate_error(error, failure);
    return FALSE;
}

const char *fs_error_get_setting(const GError *error)
{
    return error->domain == FS_ERROR ? fs_error_get_private(error)->setting : NULL;
}
