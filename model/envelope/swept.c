#include "model/envelope/swept.h"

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
