#include "model/export/export.h"

#include "model/design/words.h"
#include "model/envelope/solid.h"
#include "model/error.h"
#include "model/export/stl.h"
#include "model/file.h"

/* A solid takes some 400 bytes for each point of a flank's grid, on its way to the file. */
#define MAX_SOLID_POINTS 5000000

static GBytes *encode_stl(const FsExportRequest *request, GError **error)
{
    const FsTooth *tooth = request->result->members[request->selection.member];
    if ((gint64)tooth->process.teeth * tooth->size.rows * tooth->size.cols > MAX_SOLID_POINTS) {
        fs_fail(error, FS_ERROR_REQUEST, NULL,
                "The grid is too fine for a whole gear: teeth × rows × columns may be at most %d.",
                MAX_SOLID_POINTS);
        return NULL;
    }
    g_autoptr(FsMesh) mesh = fs_solid_closed(tooth);
    return fs_stl_encode(mesh);
}

static GBytes *encode_design(const FsExportRequest *request, GError **error G_GNUC_UNUSED)
{
    return fs_design_to_bytes(request->design);
}

static const FsExportFormat formats[] = {
    {".stl", "The whole gear as a closed mesh, in millimetres", true, encode_stl,
     .needs_member = true},
    {FS_DESIGN_EXTENSION, "The design itself, with its comments", .encode = encode_design},
    {0},
};

const FsExportFormat *fs_export_formats(void)
{
    return formats;
}

static gboolean has_extension(gconstpointer format, gconstpointer extension)
{
    return g_str_equal(((const FsExportFormat *)format)->extension, extension);
}

GPtrArray *fs_export_formats_of(const FsDesign *design)
{
    GPtrArray *list = g_ptr_array_new();
    for (const FsExportFormat *const *own = fs_design_get_family(design)->formats; own && *own;
         own++)
        if (fs_design_meets(design, (*own)->when, NULL))
            g_ptr_array_add(list, (gpointer)*own);
    for (const FsExportFormat *format = formats; format->extension; format++)
        if (!g_ptr_array_find_with_equal_func(list, format->extension, has_extension, NULL))
            g_ptr_array_add(list, (gpointer)format);
    return list;
}

const FsExportFormat *fs_export_format_for(const FsDesign *design, const char *filename,
                                           GError **error)
{
    g_autofree char *lower = g_ascii_strdown(filename, -1);
    g_autoptr(GPtrArray) list = fs_export_formats_of(design);
    g_autofree const char **extensions = g_new0(const char *, list->len + 1);
    for (guint i = 0; i < list->len; i++) {
        const FsExportFormat *format = list->pdata[i];
        if (g_str_has_suffix(lower, format->extension))
            return format;
        extensions[i] = format->extension;
    }
    g_autofree char *shown = g_filename_display_name(filename);
    g_autofree char *known = fs_words_either(extensions);
    fs_fail(error, FS_ERROR_REQUEST, NULL, "Cannot tell the format of %s: the name must end in %s.",
            shown, known);
    return NULL;
}

gboolean fs_export_write(const FsExportFormat *format, const FsExportRequest *request,
                         const char *filename, GError **error)
{
    if (format->needs_member && request->result->member_count == 0)
        return fs_fail(error, FS_ERROR_REQUEST, NULL,
                       "This design has no toothed member to write as %s.", format->extension);
    g_autoptr(GBytes) bytes = format->encode(request, error);
    return bytes && fs_file_replace(filename, bytes, error);
}
