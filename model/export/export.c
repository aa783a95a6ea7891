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
    {".stl", "The whole gear as a closed mesh, in millimetres", true, encode_stl},
    {FS_DESIGN_EXTENSION, "The design itself, with its comments", false, encode_design},
    {0},
};

const FsExportFormat *fs_export_formats(void)
{
    return formats;
}

const FsExportFormat *fs_export_format_for(const char *filename, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(filename, -1);
    const char *extensions[G_N_ELEMENTS(formats)] = {NULL};
    for (int i = 0; formats[i].extension; i++) {
        if (g_str_has_suffix(lower, formats[i].extension))
            return &formats[i];
        extensions[i] = formats[i].extension;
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
    g_autoptr(GBytes) bytes = format->encode(request, error);
    return bytes && fs_file_replace(filename, bytes, error);
}
