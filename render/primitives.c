#include "render/primitives.h"

#include <cglm/cglm.h>

/* Divisible by every count of swatches, so that each class takes whole texels. */
#define MAP_TEXELS 240
#define CREASE_WIDTH 1.1
#define CREASE_OPACITY 0.62
/* Strokes from this width up get a casing, which parts them from any paint beneath. */
#define CASED_WIDTH 2.4
#define CASING 1.0
/* How far an exact curve may lie beneath the chords of its mesh, over the size of the curve. */
#define CHORD_SLACK 0.002
/* The nearest that the near plane comes to the eye, over the distance to the target. */
#define NEAREST 0.02

gboolean fs_primitives_init(FsPrimitives *primitives, GError **error)
{
    static const char *const names[FS_PRIMITIVE_COUNT] = {
        [FS_PRIMITIVE_SURFACE] = "surface",
        [FS_PRIMITIVE_LINE] = "line",
        [FS_PRIMITIVE_MARKER] = "marker",
    };
    primitives->uploads = fs_uploads_new();
    glGenVertexArrays(1, &primitives->backdrop_layout);
    glGenTextures(1, &primitives->colour_map);
    for (int i = 0; i < FS_PRIMITIVE_COUNT; i++) {
        primitives->programs[i] = fs_program_new(names[i], error);
        if (!primitives->programs[i])
            return FALSE;
    }
    primitives->backdrop = fs_program_new("backdrop", error);
    return primitives->backdrop != 0;
}

void fs_primitives_clear(FsPrimitives *primitives)
{
    for (int i = 0; i < FS_PRIMITIVE_COUNT; i++)
        glDeleteProgram(primitives->programs[i]);
    glDeleteProgram(primitives->backdrop);
    glDeleteVertexArrays(1, &primitives->backdrop_layout);
    glDeleteTextures(1, &primitives->colour_map);
    g_clear_pointer(&primitives->uploads, fs_uploads_free);
}

static void set_number(GLuint program, const char *name, double value)
{
    glUniform1f(glGetUniformLocation(program, name), (float)value);
}

static void set_pair(GLuint program, const char *name, double first, double second)
{
    glUniform2f(glGetUniformLocation(program, name), (float)first, (float)second);
}

static void set_colour(GLuint program, const char *name, FsColour colour)
{
    glUniform3f(glGetUniformLocation(program, name), (float)colour.red, (float)colour.green,
                (float)colour.blue);
}

static void set_matrix(GLuint program, const char *name, mat4 matrix)
{
    glUniformMatrix4fv(glGetUniformLocation(program, name), 1, GL_FALSE, matrix[0]);
}

/* So many device pixels down the whole picture. */
static FsColour backdrop_colour(const FsShot *shot, int depth)
{
    const FsColour top = fs_role_colour(FS_ROLE_BACKDROP_TOP, shot->theme);
    const FsColour bottom = fs_role_colour(FS_ROLE_BACKDROP_BOTTOM, shot->theme);
    const double share = (double)depth / fs_shot_pixels(shot).height;
    return (FsColour){fs_mix(top.red, bottom.red, share), fs_mix(top.green, bottom.green, share),
                      fs_mix(top.blue, bottom.blue, share)};
}

void fs_primitives_draw_backdrop(const FsPrimitives *primitives, const FsShot *shot)
{
    const FsTile tile = fs_shot_tile(shot);
    glUseProgram(primitives->backdrop);
    set_colour(primitives->backdrop, "top", backdrop_colour(shot, tile.top));
    set_colour(primitives->backdrop, "bottom", backdrop_colour(shot, tile.top + tile.size.height));
    glBindVertexArray(primitives->backdrop_layout);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void load_colour_map(GLuint texture, const FsColourScale *scale)
{
    guint8 texels[MAP_TEXELS][4];
    for (int i = 0; i < MAP_TEXELS; i++) {
        const FsColour colour = fs_colour_scale_colour(scale, (i + 0.5) / MAP_TEXELS);
        texels[i][0] = (guint8)lround(255 * colour.red);
        texels[i][1] = (guint8)lround(255 * colour.green);
        texels[i][2] = (guint8)lround(255 * colour.blue);
        texels[i][3] = 255;
    }
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, MAP_TEXELS, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

static FsPose world_to_eye(const FsCamera *camera)
{
    FsPose eye = fs_camera_pose(camera);
    eye.origin = fs_add_scaled(eye.origin, eye.z, fs_camera_distance(camera));
    return fs_pose_invert(eye);
}

static void make_projection(const FsCamera *camera, FsBall ball, mat4 projection)
{
    const FsPose view = world_to_eye(camera);
    const double depth = -fs_pose_point(&view, ball.centre).z;
    /* With room for the lines that are lifted toward the eye. */
    const double room = 1.1 * ball.radius + 0.1 * camera->span;
    const float aspect = (float)(camera->width / camera->height);
    if (camera->orthographic) {
        const float span = (float)camera->span;
        glm_ortho(-aspect * span, aspect * span, -span, span, (float)(depth - room),
                  (float)(depth + room), projection);
    } else {
        const double nearest = fmax(depth - room, NEAREST * fs_camera_distance(camera));
        glm_perspective((float)(2 * atan(FS_CAMERA_SLOPE)), aspect, (float)nearest,
                        (float)fmax(depth + room, 2 * nearest), projection);
    }
}

/* Magnifies and shifts the projection until the tile fills the target. */
static void crop_projection(const FsShot *shot, mat4 projection)
{
    const FsPixelSize whole = fs_shot_pixels(shot);
    const FsTile tile = fs_shot_tile(shot);
    const FsPixelSize size = tile.size;
    mat4 crop = GLM_MAT4_IDENTITY_INIT;
    crop[0][0] = (float)whole.width / (float)size.width;
    crop[1][1] = (float)whole.height / (float)size.height;
    crop[3][0] = (float)(whole.width - 2 * tile.left - size.width) / (float)size.width;
    crop[3][1] = (float)(2 * tile.top + size.height - whole.height) / (float)size.height;
    glm_mat4_mul(crop, projection, projection);
}

void fs_primitives_begin(const FsPrimitives *primitives, const FsShot *shot)
{
    const FsPixelSize size = fs_shot_tile(shot).size;
    mat4 projection;
    make_projection(&shot->camera, fs_scene_get_ball(shot->scene), projection);
    crop_projection(shot, projection);
    for (int i = 0; i < FS_PRIMITIVE_COUNT; i++) {
        const GLuint program = primitives->programs[i];
        glUseProgram(program);
        set_matrix(program, "projection", projection);
        set_pair(program, "half_size", size.width / 2.0, size.height / 2.0);
    }
    load_colour_map(primitives->colour_map, &fs_scene_get_exhibit(shot->scene)->scale);
}

/* The two poses are composed in doubles, so that a close-up far from the origin stays steady. */
static void set_place(GLuint program, const FsCamera *camera, const FsProp *prop)
{
    const FsPose pose = fs_pose_compose(world_to_eye(camera), prop->pose);
    const FsVec3 columns[] = {pose.x, pose.y, pose.z, pose.origin};
    mat4 matrix = GLM_MAT4_IDENTITY_INIT;
    for (guint i = 0; i < G_N_ELEMENTS(columns); i++)
        glm_vec3_copy((vec3){(float)columns[i].x, (float)columns[i].y, (float)columns[i].z},
                      matrix[i]);
    set_matrix(program, "model_view", matrix);
    set_number(program, "copy_step", prop->step);
}

static void set_stroke(GLuint program, const FsShot *shot, double width, double slack)
{
    const double casing = width >= CASED_WIDTH ? CASING : 0;
    set_pair(program, "reach", shot->scale * width / 2, shot->scale * (width / 2 + casing));
    set_colour(program, "casing", fs_role_colour(FS_ROLE_PAPER, shot->theme));
    set_number(program, "slack", slack);
}

void fs_primitives_draw(const FsPrimitives *primitives, const FsShot *shot, guint index,
                        FsPrimitive primitive, double strength)
{
    const FsProp *prop = fs_exhibit_prop(fs_scene_get_exhibit(shot->scene), index);
    FsBatch *batch = fs_scene_get_batch(shot->scene, index);
    if (!batch || batch->arrays[primitive].indices->len == 0)
        return;

    const GLuint program = primitives->programs[primitive];
    FsRole role = prop->role;
    double opacity = 1 - prop->clarity;
    glUseProgram(program);
    if (prop->kind != FS_PROP_SURFACE) {
        set_stroke(program, shot, prop->width, CHORD_SLACK * batch->ball.radius);
    } else if (primitive == FS_PRIMITIVE_LINE) {
        /* A solid has dark edges; a sheet is hemmed in its own colour. */
        role = prop->clarity > 0 ? role : FS_ROLE_CREASE;
        opacity = prop->clarity > 0 ? 1 : CREASE_OPACITY;
        set_stroke(program, shot, CREASE_WIDTH, 0);
    }
    set_place(program, &shot->camera, prop);
    set_colour(program, "colour", fs_role_colour(role, shot->theme));
    set_number(program, "opacity", opacity * strength);

    if (primitive == FS_PRIMITIVE_SURFACE && prop->closed)
        glEnable(GL_CULL_FACE);
    fs_uploads_draw(primitives->uploads, batch, primitive, prop->copies + 1);
    glDisable(GL_CULL_FACE);
}
