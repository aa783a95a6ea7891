#include "render/target.h"

#define SAMPLES 4
/* Above this many pixels the samples would take gigabytes, and a pixel is too small to see. */
#define MOST_SAMPLED_PIXELS (4096.0 * 4096.0)

static GLuint attach(GLenum attachment, GLenum format, int samples, FsPixelSize size)
{
    GLuint buffer = 0;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size.width, size.height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
    return buffer;
}

static GLuint bind_new_framebuffer(void)
{
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    return framebuffer;
}

static bool is_complete(void)
{
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

static bool allocate(FsTarget *target, FsPixelSize size)
{
    target->size = size;
    target->resolved = bind_new_framebuffer();
    target->resolved_colour = attach(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0, size);
    target->resolved_depth = attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, 0, size);
    const bool complete = is_complete();
    if (!complete || (double)size.width * size.height > MOST_SAMPLED_PIXELS)
        return complete;

    GLint samples = 0;
    glGetIntegerv(GL_MAX_SAMPLES, &samples);
    samples = MIN(samples, SAMPLES);
    target->sampled = bind_new_framebuffer();
    target->sampled_colour = attach(GL_COLOR_ATTACHMENT0, GL_RGBA8, samples, size);
    target->sampled_depth = attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, samples, size);
    return is_complete();
}

gboolean fs_target_begin(FsTarget *target, FsPixelSize size, bool direct, GError **error)
{
    if (size.width != target->size.width || size.height != target->size.height) {
        fs_target_clear(target);
        if (!allocate(target, size)) {
            fs_target_clear(target);
            g_set_error(error, FS_GL_ERROR, 0, "OpenGL has no room for a picture of %d×%d pixels.",
                        size.width, size.height);
            return FALSE;
        }
    }
    target->direct = direct || !target->sampled;
    glBindFramebuffer(GL_FRAMEBUFFER, target->direct ? target->resolved : target->sampled);
    glViewport(0, 0, size.width, size.height);
    return TRUE;
}

static void blit(GLuint from, GLuint to, FsPixelSize size)
{
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, size.width, size.height, 0, 0, size.width, size.height,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

void fs_target_finish(const FsTarget *target)
{
    if (!target->direct)
        blit(target->sampled, target->resolved, target->size);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->resolved);
}

void fs_target_copy(const FsTarget *target, GLuint framebuffer)
{
    blit(target->resolved, framebuffer, target->size);
}

void fs_target_clear(FsTarget *target)
{
    const GLuint framebuffers[] = {target->sampled, target->resolved};
    const GLuint buffers[] = {target->sampled_colour, target->sampled_depth,
                              target->resolved_colour, target->resolved_depth};
    glDeleteFramebuffers(G_N_ELEMENTS(framebuffers), framebuffers);
    glDeleteRenderbuffers(G_N_ELEMENTS(buffers), buffers);
    *target = (FsTarget){0};
}
