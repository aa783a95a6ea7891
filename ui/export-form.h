/* The controls that say what to export, and how. Only those that the format heeds are shown. */
#pragma once

#include <gtk/gtk.h>

#include "app/frame-formats.h"
#include "render/export/filming.h"

/* All that the user has chosen. Plain data. */
typedef struct {
    const FsExportFormat *format;
    FsExportRequest request; /* with no design, result, progress or filming */
    FsFilming filming;
} FsExportChoice;

#define FS_TYPE_EXPORT_FORM (fs_export_form_get_type())
G_DECLARE_FINAL_TYPE(FsExportForm, fs_export_form, FS, EXPORT_FORM, GtkBox)

/* Starts from `choice`, on the content of that key; and on the choice's format if it holds that. */
FsExportForm *fs_export_form_new(const FsFrame *frame, const char *key,
                                 const FsExportChoice *choice);

/* Enters what has been typed. False if a field refuses it; that field then says why. */
bool fs_export_form_commit(FsExportForm *self);

FsExportChoice fs_export_form_get(FsExportForm *self);
