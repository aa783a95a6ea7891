/* The file formats that a design can be written in, chosen by extension. */
#pragma once

#include "model/export/selection.h"

typedef struct {
    const FsDesign *design;
    const FsResult *result; /* may be NULL for a format that does not need it */
    FsSelection selection;
} FsExportRequest;

typedef struct {
    const char *extension; /* ".stl" */
    const char *summary;
    bool needs_result;
    GBytes *(*encode)(const FsExportRequest *request, GError **error);
} FsExportFormat;

/* Ends with one that has no extension. */
const FsExportFormat *fs_export_formats(void);

/* Fails with FS_ERROR_REQUEST, and lists the extensions that there are. */
const FsExportFormat *fs_export_format_for(const char *filename, GError **error);

/* A failure leaves the old file whole. */
gboolean fs_export_write(const FsExportFormat *format, const FsExportRequest *request,
                         const char *filename, GError **error);
