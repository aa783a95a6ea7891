/* The files that a design can be written as, chosen by extension and by content. */
#pragma once

#include "model/export/selection.h"
#include "model/view/view.h"

#define FS_DEFAULT_CHORD 0.01 /* mm */
#define FS_CHORD_RANGE ((FsRange){1e-4, 1})
#define FS_MEASURING_GRID ((FsGridSize){5, 9})
#define FS_DEFAULT_MARGINS ((FsMargins){0.1, 0.1, 0.05, 0.05})
#define FS_MARGIN_RANGE ((FsRange){0, 0.45})

/* What a measuring grid leaves out, as shares of the face and of the working flank's height. */
typedef struct {
    double toe, heel, root, tip;
} FsMargins;

typedef struct FsFilming FsFilming;

typedef struct {
    const FsDesign *design;
    const FsResult *result; /* may be NULL for a format that does not need it */
    FsSelection selection;
    FsProgress *progress; /* may be NULL */

    /* For the formats that heed them. */
    FsView view;      /* agrees with the selection */
    double tolerance; /* of a mesh's chords; 0 takes the result's grid as it is */
    FsGridSize grid;
    FsMargins margins;
    const char *plot;
    const FsFilming *filming;
} FsExportRequest;

/* What a format heeds. */
typedef enum {
    FS_HEEDS_MEMBER = 1U << 0U,
    FS_HEEDS_TOLERANCE = 1U << 1U,
    FS_HEEDS_SECTION = 1U << 2U,
    FS_HEEDS_GRID = 1U << 3U, /* and the margins */
    FS_HEEDS_PLOT = 1U << 4U,
    FS_HEEDS_SIZE = 1U << 5U,
    FS_HEEDS_FRAMES = 1U << 6U,
} FsHeeds;

struct FsExportFormat {
    const char *extension; /* ".stl" */
    const char *summary;
    bool needs_result;
    GBytes *(*encode)(const FsExportRequest *request, GError **error);
    bool needs_member;
    FsWhen when; /* under which a family offers it */

    /* The rest are optional. */
    const FsTerm *content; /* what it holds, which other formats may hold too */
    unsigned heeds;        /* FsHeeds */
    bool needs_pair;

    /* In place of `encode`, for a format of many files. */
    gboolean (*write)(const FsExportRequest *request, const char *filename, GError **error);
};

extern const FsTerm fs_content_plot;

/* The common formats that need no drawing. Ends with one that has no extension. */
const FsExportFormat *fs_export_formats(void);

/* Those of a design, as const FsExportFormat: its family's own, and then the common ones. */
GPtrArray *fs_export_formats_of(const FsDesign *design);

/* The first in the list with the file's extension, and with that content unless it is NULL. Fails
 * with FS_ERROR_REQUEST, and says what the list has. */
const FsExportFormat *fs_export_choose(const GPtrArray *list, const char *filename,
                                       const char *content, GError **error);

/* Whether the result has what the format needs. Fails with FS_ERROR_REQUEST. */
gboolean fs_export_check(const FsExportFormat *format, const FsResult *result, GError **error);

/* A failure leaves the old file whole, as does a request that is cancelled. */
gboolean fs_export_write(const FsExportFormat *format, const FsExportRequest *request,
                         const char *filename, GError **error);

static inline const FsTooth *fs_export_tooth(const FsExportRequest *request)
{
    return request->result->members[request->selection.member];
}
