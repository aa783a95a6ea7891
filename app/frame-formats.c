#include "app/frame-formats.h"

#include "render/export/formats.h"

const char *fs_export_content_key(const FsExportFormat *format)
{
    return format->content ? format->content->name : format->extension;
}

static bool has_drawn_plot(const FsPlots *plots)
{
    for (guint i = 0; i < plots->plots->len; i++)
        if (!((const FsPlot *)plots->plots->pdata[i])->notice)
            return true;
    return false;
}

static bool can_write(const FsFrame *frame, const FsExportFormat *format)
{
    if (!format->needs_result)
        return true;
    return frame->result && fs_export_check(format, frame->result, NULL) &&
           (!(format->heeds & FS_HEEDS_FRAMES) || frame->plots->clock.runs) &&
           (!(format->heeds & FS_HEEDS_PLOT) || has_drawn_plot(frame->plots));
}

/* Where a format is offered: numbers after pictures, and the design's copy last. */
static int rank_of(const FsExportFormat *format)
{
    if (!format->needs_result)
        return 3;
    if (!(format->heeds & FS_HEEDS_PLOT))
        return 0;
    return g_str_equal(format->extension, ".csv") ? 2 : 1;
}

static gint compare_ranks(gconstpointer a, gconstpointer b)
{
    return rank_of(*(const FsExportFormat *const *)a) - rank_of(*(const FsExportFormat *const *)b);
}

GPtrArray *fs_frame_list_formats(const FsFrame *frame)
{
    GPtrArray *formats = fs_all_formats_of(frame->design);
    for (guint i = formats->len; i > 0; i--)
        if (!can_write(frame, formats->pdata[i - 1]))
            g_ptr_array_remove_index(formats, i - 1);
    g_ptr_array_sort(formats, compare_ranks);
    return formats;
}
