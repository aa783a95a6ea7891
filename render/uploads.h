/* The batches that are on the graphics card. Each is uploaded once, and kept while it is drawn. */
#pragma once

#include "render/batch.h"

typedef struct FsUploads FsUploads;

FsUploads *fs_uploads_new(void);
void fs_uploads_free(FsUploads *uploads);

/* Draws one primitive of a batch with the program in use. */
void fs_uploads_draw(FsUploads *uploads, FsBatch *batch, FsPrimitive primitive, int instances);

/* Drops every batch that has not been drawn since the last sweep. */
void fs_uploads_sweep(FsUploads *uploads);
