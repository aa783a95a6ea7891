/* Sequential quadratic programming over the pinion's face and height. The lead's gradient comes
 * from the two normals and its curvature from the two surfaces', and the eight edges are limits.
 * Unlike the equations of tangency, this is not singular in line contact or on an edge. */
#include "model/contact/touch.h"

#include "model/geometry/quadratic.h"
#include "model/geometry/tolerance.h"

enum {
    MAX_ITERATIONS = 60,
    LIMITS_PER_FLANK = 4,
    LIMITS = 2 * LIMITS_PER_FLANK
};

/* Radians between the normals, beyond which an edge touches: a micrometre over 50 mm. */
#define EDGE_ANGLE 2e-5
/* Times 1/depth. So slight a crown keeps the point from drifting along a line of contact. */
#define STEADYING 1e-8

/* Both flanks about a point of the pinion's, in the gear's frame. */
typedef struct {
    FsPoint own; /* in the pinion's frame */
    FsPoint pinion;
    FsFacing gear;
    FsVec3 by_face, by_height; /* how the pinion's point moves with its place */
    FsQuadratic lead;          /* times the lever, over a step of the place */
    FsHalfPlane limits[LIMITS];
} Model;

static double second_form(const FsPoint *point, FsVec3 a, FsVec3 b)
{
    const FsVec3 other = fs_cross(point->normal, point->direction);
    return point->k1 * fs_dot(a, point->direction) * fs_dot(b, point->direction) +
           point->k2 * fs_dot(a, other) * fs_dot(b, other);
}

static double relative_form(const Model *model, FsVec3 a, FsVec3 b)
{
    return second_form(&model->pinion, a, b) + second_form(&model->gear.flank, a, b);
}

/* The direction, moved round the axis until it is tangent to the flank. */
static FsVec3 on_flank(const FsPoint *point, FsVec3 direction)
{
    const FsVec3 round = {-point->position.y, point->position.x, 0};
    return fs_add_scaled(direction, round,
                         -fs_dot(point->normal, direction) / fs_dot(point->normal, round));
}

/* `face` and `height` are the gradients of the place on this flank. */
static void set_limits(const FsChart *chart, FsMeridian place, FsVec2 face, FsVec2 height,
                       FsHalfPlane *limits)
{
    const FsRange faces = chart->tooth->face;
    const FsLevel border = fs_chart_border(chart, place.face);
    const FsLevel top = fs_chart_top(chart, place.face);
    limits[0] = (FsHalfPlane){place.face - faces.min, face};
    limits[1] = (FsHalfPlane){faces.max - place.face, {-face.x, -face.y}};
    limits[2] = (FsHalfPlane){place.height - border.height,
                              {height.x - border.slope * face.x, height.y - border.slope * face.y}};
    limits[3] = (FsHalfPlane){top.height - place.height,
                              {top.slope * face.x - height.x, top.slope * face.y - height.y}};
}

static FsVec2 gradient(const Model *model, FsVec3 direction)
{
    return (FsVec2){fs_dot(direction, model->by_face), fs_dot(direction, model->by_height)};
}

static bool build_model(const FsEngagement *engagement, FsTiming timing, FsMeridian place,
                        Model *model)
{
    const FsChart *pinion = &engagement->charts[FS_PINION];
    const FsChart *gear = &engagement->charts[FS_GEAR];
    const FsPose carry = fs_engagement_carry(engagement, FS_PINION, timing);
    const FsPoint *own = &model->own;
    if (!fs_chart_point(pinion, place, &model->own))
        return false;
    model->pinion = *own;
    model->pinion.position = fs_pose_point(&carry, own->position);
    model->pinion.normal = fs_pose_vector(&carry, own->normal);
    model->pinion.direction = fs_pose_vector(&carry, own->direction);
    const FsVec3 point = model->pinion.position;
    if (!fs_chart_face(gear, point, false, &model->gear))
        return false;

    const FsVec3 a =
        fs_pose_vector(&carry, on_flank(own, fs_blank_along(pinion->solver.blank, own->position)));
    const FsVec3 b =
        fs_pose_vector(&carry, on_flank(own, fs_blank_upward(pinion->solver.blank, own->position)));
    const double steadying = STEADYING / pinion->solver.size;
    model->by_face = a;
    model->by_height = b;
    model->lead =
        (FsQuadratic){gradient(model, fs_scale(model->gear.flank.normal, -1)),
                      -relative_form(model, a, a) - steadying, -relative_form(model, a, b),
                      -relative_form(model, b, b) - steadying};
    set_limits(pinion, place, (FsVec2){1, 0}, (FsVec2){0, 1}, model->limits);
    set_limits(gear, model->gear.place, gradient(model, fs_blank_along(gear->solver.blank, point)),
               gradient(model, fs_blank_upward(gear->solver.blank, point)),
               &model->limits[LIMITS_PER_FLANK]);
    return true;
}

/* The limit of one flank that the point lies on, or NULL. */
static const FsHalfPlane *touching_limit(const Model *model, FsMate member, double tolerance)
{
    const FsHalfPlane *limits = &model->limits[member == FS_GEAR ? LIMITS_PER_FLANK : 0];
    for (int i = 0; i < LIMITS_PER_FLANK; i++) {
        if (limits[i].value < tolerance)
            return &limits[i];
    }
    return NULL;
}

/* The direction in which the force passes, out of the gear: square to the face that an edge
 * touches, or to both edges. */
static FsVec3 contact_normal(const Model *model, double tolerance)
{
    const FsHalfPlane *own = touching_limit(model, FS_PINION, tolerance);
    const FsHalfPlane *other = touching_limit(model, FS_GEAR, tolerance);
    if (!other)
        return model->gear.flank.normal;
    if (!own)
        return fs_scale(model->pinion.normal, -1);
    const FsVec3 first =
        fs_add_scaled(fs_scale(model->by_face, own->slope.y), model->by_height, -own->slope.x);
    const FsVec3 level =
        fs_add_scaled(fs_scale(model->by_face, other->slope.y), model->by_height, -other->slope.x);
    const FsVec3 normal = fs_unit(fs_cross(first, on_flank(&model->gear.flank, level)));
    const double along = fs_dot(normal, model->gear.flank.normal);
    if (fabs(along) > 0.5 && fs_lever(model->pinion.position, normal) > model->gear.lever / 4)
        return fs_scale(normal, copysign(1, along));
    /* The edges lie in one end face, and touch as two profiles do: at the gear's corner, or not. */
    const FsHalfPlane *heights = &model->limits[LIMITS_PER_FLANK + 2];
    return fmin(heights[0].value, heights[1].value) < tolerance ? fs_scale(model->pinion.normal, -1)
                                                                : model->gear.flank.normal;
}

static void set_ellipse(const Model *model, FsTouch *touch)
{
    const FsVec3 e1 = model->gear.flank.direction;
    const FsVec3 e2 = fs_cross(model->gear.flank.normal, e1);
    const double a = relative_form(model, e1, e1);
    const double b = relative_form(model, e1, e2);
    const double c = relative_form(model, e2, e2);
    const double spread = hypot((a - c) / 2, b);
    const double greatest = atan2(2 * b, a - c) / 2;
    touch->least_curvature = (a + c) / 2 - spread;
    touch->greatest_curvature = (a + c) / 2 + spread;
    touch->long_axes[FS_GEAR] = fs_add_scaled(fs_scale(e2, cos(greatest)), e1, -sin(greatest));
}

static void describe(const FsEngagement *engagement, FsTiming timing, const Model *model,
                     FsTouch *touch)
{
    const FsPose carry = fs_engagement_carry(engagement, FS_PINION, timing);
    const FsPose back = fs_pose_invert(carry);
    const FsVec3 point = model->pinion.position;
    const FsVec3 mismatch = fs_add(model->pinion.normal, model->gear.flank.normal);
    *touch = (FsTouch){.timing = {timing.angle, timing.lead + model->gear.turn},
                       .points = {model->own.position, point},
                       .places = {fs_blank_meridian(engagement->charts[FS_PINION].solver.blank,
                                                    model->own.position),
                                  model->gear.place},
                       .normals = {model->own.normal, model->gear.flank.normal},
                       .edge = fs_length(mismatch) > EDGE_ANGLE,
                       .lever = model->gear.lever};
    set_ellipse(model, touch);
    touch->long_axes[FS_PINION] = fs_pose_vector(&back, touch->long_axes[FS_GEAR]);

    /* Both members move alike along the normal. */
    const double tolerance = 100 * FS_NEWTON_STEP * engagement->charts[FS_PINION].solver.size;
    const FsVec3 normal = touch->edge ? contact_normal(model, tolerance) : model->gear.flank.normal;
    const FsVec3 driving =
        fs_scale(fs_cross(carry.z, fs_sub(point, carry.origin)), engagement->senses[FS_PINION]);
    const FsVec3 driven = fs_scale(fs_cross(FS_Z_AXIS, point), engagement->senses[FS_GEAR]);
    const double ratio = fs_dot(normal, driving) / fs_dot(normal, driven);
    touch->ratio_error = ratio - engagement->ratio;
    touch->sliding = fs_length(fs_add_scaled(driving, driven, -ratio));
}

bool fs_touch_find(const FsEngagement *engagement, double angle, FsMeridian start, FsTouch *touch)
{
    const FsChart *pinion = &engagement->charts[FS_PINION];
    const double size = pinion->solver.size;
    const double whole = pinion->tooth->face.max - pinion->tooth->face.min + size;
    FsMeridian place = fs_chart_clamp(pinion, start);
    FsTiming timing = {angle, 0};
    FsVec2 previous = {0, 0};
    double reach = whole / 4;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        Model model;
        FsVec2 step;
        if (!build_model(engagement, timing, place, &model))
            return false;
        if (!fs_quadratic_peak(&model.lead, model.limits, LIMITS, reach, &step)) {
            /* Off the gear's flank: the shortest way onto it, if there is one. */
            const FsQuadratic nearest = {.xx = -1, .yy = -1};
            if (!fs_quadratic_peak(&nearest, model.limits, LIMITS, whole, &step))
                return false;
        }
        const double length = hypot(step.x, step.y);
        const bool settled = fabs(model.gear.turn) * model.gear.lever < FS_LENGTH_TOLERANCE / 10;
        if (settled && (length < 10 * FS_NEWTON_STEP * size || i > MAX_ITERATIONS - 4)) {
            describe(engagement, timing, &model, touch);
            return fs_chart_outside(&engagement->charts[FS_GEAR], model.gear.place) <
                   FS_LEAST_DEPTH * size;
        }
        /* A step that undoes much of the last one has overshot, as it must across a crease. */
        const double before = hypot(previous.x, previous.y);
        if (step.x * previous.x + step.y * previous.y < -0.3 * before * before ||
            i > MAX_ITERATIONS / 2)
            reach = fmin(reach, length) / 2;
        previous = step;
        timing.lead += model.gear.turn;
        place = fs_chart_clamp(pinion, (FsMeridian){place.face + step.x, place.height + step.y});
    }
    return false;
}

double fs_touch_semi_axis(double curvature, double film, double limit)
{
    return curvature * limit * limit > 2 * film ? sqrt(2 * film / curvature) : limit;
}
