#include "render/camera.h"

#define ORBIT_PER_PIXEL 0.007
#define FILL 0.9         /* of the picture's width or height */
#define LEGEND_ROOM 80.0 /* pixels left free at the bottom */
/* Beyond these, floats no longer resolve the picture, or nothing is left to see. */
#define LEAST_SPAN 0.005
#define GREATEST_SPAN 1e6

FsPose fs_camera_pose(const FsCamera *camera)
{
    const FsVec3 right = fs_turn_z(FS_X_AXIS, camera->azimuth);
    const FsVec3 toward =
        fs_turn_z(fs_vec3(0, -cos(camera->elevation), sin(camera->elevation)), camera->azimuth);
    return (FsPose){right, fs_cross(toward, right), toward, camera->target};
}

static double pixel_size(const FsCamera *camera)
{
    return 2 * camera->span / camera->height;
}

/* How fast the picture narrows toward the eye. */
static double taper(const FsCamera *camera)
{
    return camera->orthographic ? 0 : FS_CAMERA_SLOPE;
}

bool fs_camera_project(const FsCamera *camera, FsVec3 point, FsVec2 *place)
{
    const FsPose to_camera = fs_pose_invert(fs_camera_pose(camera));
    const FsVec3 local = fs_pose_point(&to_camera, point);
    const double span = camera->span - taper(camera) * local.z;
    if (span <= 0)
        return false;
    const double pixels = camera->height / (2 * span);
    *place = (FsVec2){camera->width / 2 + local.x * pixels, camera->height / 2 - local.y * pixels};
    return true;
}

FsRay fs_camera_ray(const FsCamera *camera, FsVec2 place)
{
    const FsPose pose = fs_camera_pose(camera);
    const FsVec3 local = {(place.x - camera->width / 2) * pixel_size(camera),
                          (camera->height / 2 - place.y) * pixel_size(camera), 0};
    const FsVec3 run = fs_sub(fs_scale(local, taper(camera) / camera->span), FS_Z_AXIS);
    return (FsRay){fs_pose_point(&pose, local), fs_unit(fs_pose_vector(&pose, run))};
}

void fs_camera_look_along(FsCamera *camera, FsVec3 toward)
{
    camera->azimuth = fs_radius(toward) > 1e-9 ? atan2(toward.x, -toward.y) : 0;
    camera->elevation = atan2(toward.z, fs_radius(toward));
}

/* A point at (x, z) is in the picture while x − middle lies within `window` times (span − taper·z).
 * So each point bounds middle + window·span at either end; this returns the tightest bounds. */
static FsRange fit_across(const FsCamera *camera, const GArray *points, FsVec3 across,
                          FsRange window)
{
    const FsVec3 toward = fs_camera_pose(camera).z;
    FsRange bounds = FS_EMPTY_RANGE;
    for (guint i = 0; i < points->len; i++) {
        const FsVec3 offset = fs_sub(g_array_index(points, FsVec3, i), camera->target);
        const double narrowing = taper(camera) * fs_dot(offset, toward);
        bounds.min = MIN(bounds.min, fs_dot(offset, across) + window.min * narrowing);
        bounds.max = MAX(bounds.max, fs_dot(offset, across) + window.max * narrowing);
    }
    return bounds;
}

void fs_camera_fit(FsCamera *camera, const FsFraming *framing)
{
    if (framing->points->len == 0)
        return;
    const double wide = FILL * camera->width / camera->height;
    const FsRange across = {-wide, wide};
    const double legend = LEGEND_ROOM * fmax(camera->magnification, 1);
    const FsRange up = {-CLAMP(1 - 2 * legend / camera->height, FILL / 2, FILL), FILL};
    camera->target = fs_framing_ball(framing).centre;
    const FsPose pose = fs_camera_pose(camera);
    const FsRange x = fit_across(camera, framing->points, pose.x, across);
    const FsRange y = fit_across(camera, framing->points, pose.y, up);
    const double span =
        MAX(fs_range_length(x) / (2 * wide), fs_range_length(y) / fs_range_length(up));
    camera->span = CLAMP(span, LEAST_SPAN, GREATEST_SPAN);
    const double lowered = fs_range_at(y, 0.5) - camera->span * fs_range_at(up, 0.5);
    camera->target = fs_pose_point(&pose, fs_vec3(fs_range_at(x, 0.5), lowered, 0));
}

void fs_camera_look_from(FsCamera *camera, FsStandardView view, const FsFraming *framing)
{
    const bool home = view == FS_STANDARD_VIEW_HOME;
    fs_camera_look_along(camera, home ? framing->toward : fs_standard_view_toward(view));
    fs_camera_fit(camera, framing);
}

void fs_camera_set_viewpoint(FsCamera *camera, FsViewpoint viewpoint, const FsFraming *framing)
{
    fs_camera_look_along(camera, framing->toward);
    camera->azimuth = isnan(viewpoint.azimuth) ? camera->azimuth : viewpoint.azimuth;
    camera->elevation = isnan(viewpoint.elevation) ? camera->elevation : viewpoint.elevation;
    camera->orthographic = viewpoint.orthographic;
    fs_camera_fit(camera, framing);
    if (!isnan(viewpoint.target.x))
        camera->target = viewpoint.target;
    fs_camera_zoom(camera, viewpoint.zoom, camera->target);
}

FsViewpoint fs_camera_get_viewpoint(const FsCamera *camera, const FsFraming *framing)
{
    FsCamera fitted = *camera;
    fs_camera_fit(&fitted, framing);
    return (FsViewpoint){camera->azimuth, camera->elevation, fitted.span / camera->span,
                         camera->target, camera->orthographic};
}

void fs_camera_orbit(FsCamera *camera, FsVec2 drag)
{
    const double elevation = camera->elevation + drag.y * ORBIT_PER_PIXEL;
    camera->azimuth -= drag.x * ORBIT_PER_PIXEL;
    camera->elevation = CLAMP(elevation, -G_PI_2, G_PI_2);
}

void fs_camera_pan(FsCamera *camera, FsVec2 drag)
{
    const FsPose pose = fs_camera_pose(camera);
    camera->target =
        fs_pose_point(&pose, fs_scale(fs_vec3(-drag.x, drag.y, 0), pixel_size(camera)));
}

void fs_camera_zoom(FsCamera *camera, double factor, FsVec3 anchor)
{
    const double span = CLAMP(camera->span / factor, LEAST_SPAN, GREATEST_SPAN);
    camera->target = fs_lerp(anchor, camera->target, span / camera->span);
    camera->span = span;
}

FsCamera fs_camera_between(const FsCamera *from, const FsCamera *to, double share)
{
    FsCamera camera = *to;
    camera.target = fs_lerp(from->target, to->target, share);
    camera.azimuth = fs_mix(fs_angle_near(from->azimuth, to->azimuth), to->azimuth, share);
    camera.elevation = fs_mix(from->elevation, to->elevation, share);
    camera.span = fs_mix(from->span, to->span, share);
    return camera;
}
