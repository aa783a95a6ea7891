/* The options that say what to look at, and how to take its picture. */
#pragma once

#include "app/verb.h"
#include "render/export/filming.h"

#define FS_VIEW_OPTION_COUNT 12

/* As typed. What was not given is NULL or false. */
typedef struct {
    char *size, *stage, *layers, *colouring, *time, *view, *dimension, *mate, *frames;
    gboolean close_up, orthographic, dark;
} FsViewOptions;

void fs_view_options_clear(FsViewOptions *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FsViewOptions, fs_view_options_clear)

void fs_view_options_list(FsViewOptions *options, GOptionEntry entries[FS_VIEW_OPTION_COUNT]);

/* Reads what needs no design. */
gboolean fs_view_options_read(const FsViewOptions *options, FsView *view, FsFilming *filming,
                              GError **error);

/* Reads the rest, and the command's selection, into the view and the selection of a request that
 * has its result. */
gboolean fs_view_options_apply(const FsViewOptions *options, const FsCommand *command,
                               FsExportRequest *request, GError **error);

/* The words that they take, for --help. */
char *fs_view_options_describe(void);
