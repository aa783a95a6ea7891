/* The 3D view as PNG files, drawn in an OpenGL context of their own: any thread may make them. */
#pragma once

#include "model/export/export.h"
#include "render/shot.h"

#define FS_PICTURE_SIZES ((FsRange){64, 32767})
#define FS_FRAME_COUNTS ((FsRange){2, 9999})
#define FS_DEFAULT_FRAMES 60

struct FsFilming {
    FsPixelSize size;
    FsTheme theme;
    FsCamera camera; /* whose own size is ignored */
    bool framed;     /* the camera is set; else it frames the subject from `from` */
    FsStandardView from;
    int frames;
};

GBytes *fs_export_view(const FsExportRequest *request, GError **error);

/* "roll.png" gives "roll-0001.png" and on. No file is touched until all have been drawn. */
gboolean fs_export_frames(const FsExportRequest *request, const char *filename, GError **error);

/* `frame` counts from 0. */
char *fs_frame_filename(const char *filename, int frame);
