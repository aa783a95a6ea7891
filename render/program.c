#include "render/program.h"

#include "shaders/shader-resources.h"

G_DEFINE_QUARK(fs_gl_error, fs_gl_error)

#define LOG_SIZE 1024

static GBytes *load_source(const char *name, const char *extension)
{
    g_autofree char *path = g_strdup_printf("/flankscope/shaders/%s.%s", name, extension);
    return g_resource_lookup_data(fs_shaders_get_resource(), path, G_RESOURCE_LOOKUP_FLAGS_NONE,
                                  NULL);
}

/* A failure shows when the program is linked; the compiler's words go to `log`. */
static void attach_stage(GLuint program, GLenum stage, const char *name, GString *log)
{
    const gboolean vertex = stage == GL_VERTEX_SHADER;
    g_autoptr(GBytes) shared = load_source("place", "glsl");
    g_autoptr(GBytes) own = load_source(name, vertex ? "vert" : "frag");
    const char *const sources[] = {
        epoxy_is_desktop_gl() ? "#version 330 core\n" : "#version 300 es\nprecision highp float;\n",
        vertex ? g_bytes_get_data(shared, NULL) : "",
        g_bytes_get_data(own, NULL),
    };
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, G_N_ELEMENTS(sources), sources, NULL);
    glCompileShader(shader);
    char text[LOG_SIZE] = "";
    glGetShaderInfoLog(shader, sizeof text, NULL, text);
    g_string_append(log, text);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint fs_program_new(const char *name, GError **error)
{
    g_autoptr(GString) log = g_string_new(NULL);
    const GLuint program = glCreateProgram();
    attach_stage(program, GL_VERTEX_SHADER, name, log);
    attach_stage(program, GL_FRAGMENT_SHADER, name, log);
    glLinkProgram(program);

    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (linked)
        return program;
    char text[LOG_SIZE] = "";
    glGetProgramInfoLog(program, sizeof text, NULL, text);
    glDeleteProgram(program);
    g_set_error(error, FS_GL_ERROR, 0, "The OpenGL driver refuses the %s shader: %s%s", name,
                log->str, text);
    return 0;
}
