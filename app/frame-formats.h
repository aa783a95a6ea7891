/* What the window offers to export. */
#pragma once

#include "app/frame.h"
#include "model/export/export.h"

/* The formats that the frame's design can be written in. */
GPtrArray *fs_frame_list_formats(const FsFrame *frame);

/* What stands for a format's content in an action: its name, or a family's own extension. */
const char *fs_export_content_key(const FsExportFormat *format);
