#include "model/families/hyperboloid/surface.h"

enum {
    MAX_ITERATIONS = 30
};

/* Millimetres. A foot point this near leaves an error in the distance of about its square. */
#define NEAR_ENOUGH 2e-4
/* Radians of sweep in one step, so that the search stays on its own turn of the flank. */
#define LONGEST_STEP 0.3

FsJet fs_swept_jet(const FsCut *cut, double u, double sweep)
{
    const int segment = MAX(fs_edge_segment_at(&cut->edge, u), fs_edge_first_flank(&cut->edge));
    FsJet jet;
    fs_jet_evaluate(cut, segment, (FsParams){u, sweep, 0}, &jet);
    return jet;
}

/* Gauss and Newton's method: each step goes to the foot of the point on the tangent plane. */
double fs_swept_distance(const FsCut *cut, FsVec3 point, FsJet *near)
{
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const FsVec3 away = fs_sub(point, near->position);
        const FsPartials *speed = &near->velocity;
        const double area = fs_dot(fs_cross(speed->u, speed->sweep), near->normal);
        const double du = fs_dot(fs_cross(away, speed->sweep), near->normal) / area;
        const double dv = fs_dot(fs_cross(speed->u, away), near->normal) / area;
        if (!(fs_length(fs_partials_along(speed, (FsParams){du, dv, 0})) > NEAR_ENOUGH))
            break;
        const double share = fmin(LONGEST_STEP / fabs(dv), 1);
        *near = fs_swept_jet(cut, near->at.u + share * du, near->at.sweep + share * dv);
    }
    return fs_dot(fs_sub(point, near->position), near->normal);
}

double fs_swept_crossing(const FsCut *cut, const FsContour *contour, double sweep)
{
    const FsRange drawn = {cut->edge.segments[fs_edge_first_flank(&cut->edge)].u.min,
                           fs_edge_range(&cut->edge).max};
    double u = fs_range_at(drawn, 0.5);
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        const FsJet jet = fs_swept_jet(cut, u, sweep);
        const FsVec3 at = jet.position;
        const FsVec3 run = jet.velocity.u;
        const double climb =
            (at.x * run.x + at.y * run.y) / fs_radius(at) - fs_contour_slope(contour, at.z) * run.z;
        const double step = (fs_contour_height(contour, at.z) - fs_radius(at)) / climb;
        if (!(climb > 0))
            break;
        u += step;
        if (fabs(step) < NEAR_ENOUGH)
            return u;
    }
    return (double)NAN;
}

double fs_contour_distance(const FsContour *contour, FsVec3 point)
{
    const double slope = fs_contour_slope(contour, point.z);
    return (fs_radius(point) - fs_contour_height(contour, point.z)) / sqrt(1 + slope * slope);
}

double fs_swept_gear_distance(const FsTooth *tooth, FsVec3 point)
{
    const FsBlank *blank = &tooth->process.blank;
    const double outside =
        fmax(fs_contour_distance(&blank->tip, point), fabs(point.z) - blank->face.max);
    if (outside > 0)
        return outside;
    const int col = fs_tooth_column_near(tooth, point.z);
    const int first = tooth->flanks[0].border_row;
    const int last = tooth->size.rows - 1;
    const FsRange heights = {fs_radius(fs_tooth_point(tooth, 0, first, col)->position),
                             fs_radius(fs_tooth_point(tooth, 0, last, col)->position)};
    const double share = fs_range_share(heights, fs_radius(point));
    const int row = (int)round(fs_mix(first, last, CLAMP(share, 0, 1)));

    const FsPoint *sides[] = {fs_tooth_point(tooth, 0, row, col),
                              fs_tooth_point(tooth, 1, row, col)};
    const FsVec3 middle = fs_add(sides[0]->position, sides[1]->position);
    const double pitch = 2 * G_PI / tooth->process.teeth;
    const double apart = atan2(point.y, point.x) - atan2(middle.y, middle.x);
    const FsVec3 turned = fs_turn_z(point, -pitch * round(apart / pitch));
    double distance = fs_contour_distance(&blank->root, point);
    for (int side = 0; side < FS_SIDES; side++) {
        const FsCut *cut = &tooth->process.cuts[side];
        FsJet near = fs_swept_jet(cut, sides[side]->at.u, sides[side]->at.sweep);
        distance = fmin(distance, fs_swept_distance(cut, turned, &near));
    }
    return fmax(distance, outside);
}
