/* The file formats that a design can be written in, chosen by extension. */
#pragma once

#include "model/export/selection.h"

typedef struct {
    const FsDesign *design;
    const FsResult *result; /* may be NULL for a format that does not need it */
    FsSelection selection;
} FsExportRequest;

struct FsExportFormat {
    const char *extension; /* ".stl" */
    const char *summary;
    bool needs_result;
    GBytes *(*encode)(const FsExportRequest *request, GError **error);
    bool needs_member;
    FsWhen when; /* under which a family offers it */
};

/* The common formats. Ends with one that has no extension. */
const FsExportFormat *fs_export_formats(void);

/* Those of a design, as const FsExportFormat: its family's own, and then the common ones. */
GPtrArray *fs_export_formats_of(const FsDesign *design);

/* Fails with FS_ERROR_REQUEST, and lists the extensions that the design has. */
const FsExportFormat *fs_export_format_for(const FsDesign *design, const char *filename,
                                           GError **error);

/* A failure leaves the old file whole. */
gboolean fs_export_write(const FsExportFormat *format, const FsExportRequest *request,
                         const char *filename, GError **error);
