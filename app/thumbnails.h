/* Small pictures of the examples, drawn on a thread and kept in the user's cache. */
#pragma once

#include <gio/gio.h>

#include "model/view/palette.h"

/* In logical pixels. The pictures have twice as many each way. */
#define FS_THUMBNAIL_WIDTH 216
#define FS_THUMBNAIL_HEIGHT 124

/* `png` is NULL if the example cannot be drawn, as with no OpenGL. */
typedef void (*FsThumbnailFunc)(const char *example, GBytes *png, gpointer data);

typedef struct FsThumbnails FsThumbnails;

/* Calls `deliver` on the main loop for each example: first those in the cache, then the others in
 * their order. */
FsThumbnails *fs_thumbnails_start(const char *const *examples, FsTheme theme,
                                  FsThumbnailFunc deliver, gpointer data);

/* Waits for the picture that is being drawn. Nothing is delivered afterwards. */
void fs_thumbnails_free(FsThumbnails *thumbnails);
