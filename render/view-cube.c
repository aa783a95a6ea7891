#include "render/view-cube.h"

#include "render/lettering.h"

#define HALF_SIDE 25.0
#define INSET 54.0
#define MIDDLE_CELL 0.6 /* of the half side */
#define EDGE_ON 0.02

typedef struct {
    FsPose pose;              /* x to the right, y up and z out, as its name is read */
    cairo_matrix_t to_screen; /* from pixels on the face, y down, about its middle */
    double facing;
} Face;

static Face face_of(const FsCamera *camera, FsStandardView view)
{
    FsCamera square_on = {0};
    fs_camera_look_along(&square_on, fs_standard_view_toward(view));
    const FsPose eye = fs_camera_pose(camera);
    Face face = {.pose = fs_camera_pose(&square_on)};
    face.facing = fs_dot(face.pose.z, eye.z);
    cairo_matrix_init(&face.to_screen, fs_dot(face.pose.x, eye.x), -fs_dot(face.pose.x, eye.y),
                      -fs_dot(face.pose.y, eye.x), fs_dot(face.pose.y, eye.y),
                      camera->width - INSET + HALF_SIDE * fs_dot(face.pose.z, eye.x),
                      INSET - HALF_SIDE * fs_dot(face.pose.z, eye.y));
    return face;
}

static double cell_at(double offset)
{
    return fabs(offset) <= MIDDLE_CELL * HALF_SIDE ? 0 : copysign(1, offset);
}

static FsRange cell_range(double cell)
{
    const double inner = MIDDLE_CELL * HALF_SIDE;
    if (fabs(cell) < 0.5)
        return (FsRange){-inner, inner};
    return cell > 0 ? (FsRange){inner, HALF_SIDE} : (FsRange){-HALF_SIDE, -inner};
}

FsVec3 fs_view_cube_cell(const FsCamera *camera, FsVec2 place)
{
    for (FsStandardView view = FS_STANDARD_VIEW_FRONT; view < FS_STANDARD_VIEW_COUNT; view++) {
        Face face = face_of(camera, view);
        if (face.facing < EDGE_ON || cairo_matrix_invert(&face.to_screen) != CAIRO_STATUS_SUCCESS)
            continue;
        FsVec2 at = place;
        cairo_matrix_transform_point(&face.to_screen, &at.x, &at.y);
        if (fabs(at.x) > HALF_SIDE || fabs(at.y) > HALF_SIDE)
            continue;
        const FsVec3 cell = fs_pose_vector(&face.pose, fs_vec3(cell_at(at.x), -cell_at(at.y), 1));
        return fs_vec3(round(cell.x), round(cell.y), round(cell.z));
    }
    return FS_ORIGIN;
}

static void draw_face(cairo_t *cr, const Face *face, const char *name, FsVec3 lit, FsTheme theme)
{
    const FsColour ink = fs_role_colour(FS_ROLE_INK, theme);
    cairo_save(cr);
    cairo_transform(cr, &face->to_screen);
    cairo_rectangle(cr, -HALF_SIDE, -HALF_SIDE, 2 * HALF_SIDE, 2 * HALF_SIDE);
    fs_set_source(cr, fs_role_colour(FS_ROLE_PAPER, theme), 0.92);
    cairo_fill_preserve(cr);
    fs_set_source(cr, ink, 0.04 + 0.14 * (1 - face->facing));
    cairo_fill(cr);
    if (fs_dot(lit, face->pose.z) > 0.5) {
        const FsRange x = cell_range(fs_dot(lit, face->pose.x));
        const FsRange y = cell_range(-fs_dot(lit, face->pose.y));
        cairo_rectangle(cr, x.min, y.min, x.max - x.min, y.max - y.min);
        fs_set_source(cr, fs_role_colour(FS_ROLE_DIMENSION, theme), 0.45);
        cairo_fill(cr);
    }
    fs_set_source(cr, ink, 0.85 * fmin(3 * face->facing, 1));
    fs_text_draw(cr, FS_TYPEFACE_TINY, name, (FsVec2){0, 0}, 0.5);
    cairo_rectangle(cr, -HALF_SIDE, -HALF_SIDE, 2 * HALF_SIDE, 2 * HALF_SIDE);
    cairo_restore(cr);

    fs_set_source(cr, ink, 0.35);
    cairo_set_line_width(cr, 1);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(cr);
}

void fs_view_cube_draw(cairo_t *cr, const FsCamera *camera, FsVec3 lit_cell, FsTheme theme)
{
    for (FsStandardView view = FS_STANDARD_VIEW_FRONT; view < FS_STANDARD_VIEW_COUNT; view++) {
        const Face face = face_of(camera, view);
        if (face.facing >= EDGE_ON)
            draw_face(cr, &face, fs_standard_view_term(view)->label, lit_cell, theme);
    }
}

cairo_rectangle_t fs_view_cube_box(const FsCamera *camera)
{
    const double reach = ceil(sqrt(3) * HALF_SIDE) + 1;
    return (cairo_rectangle_t){camera->width - INSET - reach, INSET - reach, 2 * reach, 2 * reach};
}
