/* Shader programs, from the sources compiled into the binary. */
#pragma once

#include <epoxy/gl.h>
#include <glib.h>

/* Every failure of OpenGL; the message is a whole sentence. */
#define FS_GL_ERROR (fs_gl_error_quark())
GQuark fs_gl_error_quark(void);

/* Builds NAME.vert and NAME.frag for the current context. Returns 0 on failure. */
GLuint fs_program_new(const char *name, GError **error);
