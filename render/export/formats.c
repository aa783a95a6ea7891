#include "render/export/formats.h"

#include "render/export/filming.h"
#include "render/export/page.h"
#include "render/export/sheet.h"

static const FsTerm sheet = {"sheet", "Set-up sheet",
                             "The settings, the verdict on undercut, the figures and the plots."};
static const FsTerm view = {"view", "3D view", "The picture, with its legend."};
static const FsTerm frames = {"frames", "Animation",
                              "The 3D view all along the timeline, in numbered files."};

static const FsExportFormat formats[] = {
    {".pdf", "PDF document", true, fs_export_sheet, .content = &sheet},
    {".svg", "SVG picture", true, fs_export_plot_svg, .content = &fs_content_plot,
     .heeds = FS_HEEDS_PLOT},
    {".pdf", "PDF picture", true, fs_export_plot_pdf, .content = &fs_content_plot,
     .heeds = FS_HEEDS_PLOT},
    {".png", "PNG picture", true, fs_export_view, .content = &view, .heeds = FS_HEEDS_SIZE},
    {".png", "PNG pictures", true, .content = &frames, .heeds = FS_HEEDS_SIZE | FS_HEEDS_FRAMES,
     .write = fs_export_frames},
    {0},
};

const FsExportFormat *fs_drawn_formats(void)
{
    return formats;
}

GPtrArray *fs_all_formats_of(const FsDesign *design)
{
    GPtrArray *list = fs_export_formats_of(design);
    for (const FsExportFormat *format = formats; format->extension; format++)
        g_ptr_array_add(list, (gpointer)format);
    return list;
}
