#include "model/export/export.h"

#include "model/design/words.h"
#include "model/error.h"
#include "model/export/measuring-grid.h"
#include "model/export/plot-data.h"
#include "model/export/profiles.h"
#include "model/export/solids.h"
#include "model/file.h"

static GBytes *encode_design(const FsExportRequest *request, GError **error G_GNUC_UNUSED)
{
    return fs_design_to_bytes(request->design);
}

static const FsTerm gear = {"gear", "Whole gear", "One member with its body, in its own frame."};
static const FsTerm pair = {"pair", "Pair in mesh", "Both members, turned until they touch."};
static const FsTerm section = {"section", "Section", "The teeth at one place along the face."};
static const FsTerm blades = {"blades", "Tool profile", "The cutting edges of both flanks."};
static const FsTerm grid = {"grid", "Measuring grid", "Points and normals of both flanks."};
static const FsTerm copy = {"design", "Copy of the design", "The settings, with their comments."};
const FsTerm fs_content_plot = {"plot", "Plot", "One of the plots beside the 3D view."};

#define STEP "STEP solid, within 1 µm"
#define STL "STL mesh, closed"
#define DXF "DXF drawing, true to scale"
#define SVG "SVG drawing, true to scale"
#define OF_MEMBER(also) .needs_member = true, .heeds = FS_HEEDS_MEMBER | (also)

static const FsExportFormat formats[] = {
    {".step", STEP, true, fs_export_gear_step, .content = &gear, OF_MEMBER(0U)},
    {".stl", STL, true, fs_export_gear_stl, .content = &gear, OF_MEMBER(FS_HEEDS_TOLERANCE)},
    {".step", "STEP assembly, within 1 µm", true, fs_export_pair_step, .content = &pair,
     .needs_pair = true},
    {".stl", STL, true, fs_export_pair_stl, .content = &pair, .heeds = FS_HEEDS_TOLERANCE,
     .needs_pair = true},
    {".dxf", DXF, true, fs_export_section_dxf, .content = &section, OF_MEMBER(FS_HEEDS_SECTION)},
    {".svg", SVG, true, fs_export_section_svg, .content = &section, OF_MEMBER(FS_HEEDS_SECTION)},
    {".dxf", DXF, true, fs_export_blades_dxf, .content = &blades, OF_MEMBER(0U)},
    {".svg", SVG, true, fs_export_blades_svg, .content = &blades, OF_MEMBER(0U)},
    {".csv", "CSV table", true, fs_export_measuring_grid, .content = &grid,
     OF_MEMBER(FS_HEEDS_GRID)},
    {".csv", "CSV table of its numbers", true, fs_export_plot_data, .content = &fs_content_plot,
     .heeds = FS_HEEDS_PLOT},
    {FS_DESIGN_EXTENSION, "Flankscope design", .encode = encode_design, .content = &copy},
    {0},
};

const FsExportFormat *fs_export_formats(void)
{
    return formats;
}

GPtrArray *fs_export_formats_of(const FsDesign *design)
{
    GPtrArray *list = g_ptr_array_new();
    for (const FsExportFormat *const *own = fs_design_get_family(design)->formats; own && *own;
         own++)
        if (fs_design_meets(design, (*own)->when, NULL))
            g_ptr_array_add(list, (gpointer)*own);
    for (const FsExportFormat *format = formats; format->extension; format++)
        g_ptr_array_add(list, (gpointer)format);
    return list;
}

static bool is_named(const char *filename, const FsExportFormat *format)
{
    g_autofree char *lower = g_ascii_strdown(filename, -1);
    return g_str_has_suffix(lower, format->extension) ||
           (g_str_has_suffix(lower, ".stp") && g_str_equal(format->extension, ".step"));
}

static void add_once(GPtrArray *words, const char *word)
{
    if (!g_ptr_array_find_with_equal_func(words, word, g_str_equal, NULL))
        g_ptr_array_add(words, (gpointer)word);
}

static char *either(GPtrArray *words)
{
    g_ptr_array_add(words, NULL);
    return fs_words_either((const char *const *)words->pdata);
}

const FsExportFormat *fs_export_choose(const GPtrArray *list, const char *filename,
                                       const char *content, GError **error)
{
    g_autoptr(GPtrArray) extensions = g_ptr_array_new();
    g_autoptr(GPtrArray) contents = g_ptr_array_new();
    for (guint i = 0; i < list->len; i++) {
        const FsExportFormat *format = list->pdata[i];
        if (format->content)
            add_once(contents, format->content->name);
        if (content && !(format->content && !g_ascii_strcasecmp(content, format->content->name)))
            continue;
        if (is_named(filename, format))
            return format;
        add_once(extensions, format->extension);
    }
    const bool unknown = content && extensions->len == 0;
    g_autofree char *shown = g_filename_display_name(unknown ? content : filename);
    g_autofree char *known = either(unknown ? contents : extensions);
    if (unknown)
        fs_fail(error, FS_ERROR_REQUEST, NULL, "There is no content “%s”: choose %s.", shown,
                known);
    else if (content)
        fs_fail(error, FS_ERROR_REQUEST, NULL,
                "%s cannot hold the content “%s”: the name must end in %s.", shown, content, known);
    else
        fs_fail(error, FS_ERROR_REQUEST, NULL,
                "Cannot tell the format of %s: the name must end in %s.", shown, known);
    return NULL;
}

gboolean fs_export_check(const FsExportFormat *format, const FsResult *result, GError **error)
{
    if (format->needs_member && result->member_count == 0)
        return fs_fail(error, FS_ERROR_REQUEST, NULL,
                       "This design has no toothed member to write as %s.", format->extension);
    return !format->needs_pair || fs_result_get_contact(result, error);
}

gboolean fs_export_write(const FsExportFormat *format, const FsExportRequest *request,
                         const char *filename, GError **error)
{
    if (!fs_export_check(format, request->result, error))
        return FALSE;
    if (format->write)
        return format->write(request, filename, error);
    g_autoptr(GBytes) bytes = format->encode(request, error);
    return bytes && fs_progress_set(request->progress, 1, error) &&
           fs_file_replace(filename, bytes, error);
}
