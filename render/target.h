/* A multisampled framebuffer with depth, and the plain one that it resolves into. */
#pragma once

#include "render/program.h"
#include "render/shot.h"

/* Starts zeroed. */
typedef struct {
    FsPixelSize size;
    GLuint sampled, resolved; /* framebuffers */
    GLuint sampled_colour, sampled_depth, resolved_colour;
} FsTarget;

/* Binds the multisampled framebuffer for drawing, at that size. */
gboolean fs_target_begin(FsTarget *target, FsPixelSize size, GError **error);

/* Resolves the samples, and leaves the picture bound for reading. */
void fs_target_finish(const FsTarget *target);

void fs_target_clear(FsTarget *target);
