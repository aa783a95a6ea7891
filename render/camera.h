/* A turntable camera in a world whose z points up. Plain data. Places on the screen are logical
 * pixels from the top left corner. */
#pragma once

#include "model/view/exhibit.h"
#include "model/view/viewpoint.h"
#include "render/standard-view.h"

typedef struct {
    double width, height; /* of the picture */
    FsVec3 target;        /* in the middle of the picture; the camera orbits it */
    double azimuth;       /* of the eye, counter-clockwise from the front, which is −y */
    double elevation;
    double span; /* half the height of the picture at the target, in mm */
    bool orthographic;
    double magnification; /* of the legend, if that is more than 1 */
} FsCamera;

typedef struct {
    FsVec3 origin;
    FsVec3 direction; /* unit */
} FsRay;

/* Half the picture's height over the distance from the eye: a long lens, which keeps shapes true.
 */
#define FS_CAMERA_SLOPE 0.2

/* From the camera's frame (x to the right, y up, z toward the eye, about the target) to the world.
 */
FsPose fs_camera_pose(const FsCamera *camera);

static inline double fs_camera_distance(const FsCamera *camera)
{
    return camera->span / FS_CAMERA_SLOPE;
}

/* False for a point behind the eye. */
bool fs_camera_project(const FsCamera *camera, FsVec3 point, FsVec2 *place);

/* Through a place on the screen. Its origin is in the plane of the target. */
FsRay fs_camera_ray(const FsCamera *camera, FsVec2 place);

void fs_camera_look_along(FsCamera *camera, FsVec3 toward);

/* Keeps the direction, and fills the picture with the framing's points. */
void fs_camera_fit(FsCamera *camera, const FsFraming *framing);
void fs_camera_look_from(FsCamera *camera, FsStandardView view, const FsFraming *framing);

void fs_camera_set_viewpoint(FsCamera *camera, FsViewpoint viewpoint, const FsFraming *framing);
FsViewpoint fs_camera_get_viewpoint(const FsCamera *camera, const FsFraming *framing);

/* The subject follows a drag of so many pixels. */
void fs_camera_orbit(FsCamera *camera, FsVec2 drag);
void fs_camera_pan(FsCamera *camera, FsVec2 drag);

/* Magnifies by `factor`, with `anchor` held still on the screen. */
void fs_camera_zoom(FsCamera *camera, double factor, FsVec3 anchor);

/* Part of the way from one camera to another, the short way round. */
FsCamera fs_camera_between(const FsCamera *from, const FsCamera *to, double share);
