/* A multisampled framebuffer and the plain one that it resolves into. */
#pragma once

#include "render/program.h"
#include "render/shot.h"

/* Starts zeroed. */
typedef struct {
    FsPixelSize size;
    GLuint sampled, resolved; /* framebuffers */
    GLuint sampled_colour, sampled_depth, resolved_colour, resolved_depth;
    bool direct; /* this picture is drawn with no samples */
} FsTarget;

/* Binds the multisampled framebuffer for drawing, or if `direct` the plain one, at that size. */
gboolean fs_target_begin(FsTarget *target, FsPixelSize size, bool direct, GError **error);

/* Resolves the samples, and leaves the picture bound for reading. */
void fs_target_finish(const FsTarget *target);

/* Copies the finished picture. */
void fs_target_copy(const FsTarget *target, GLuint framebuffer);

void fs_target_clear(FsTarget *target);
