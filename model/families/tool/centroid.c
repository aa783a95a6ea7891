/* The least centroids for a rack. A normal that passes the axis at a distance t meets the centroid
 * √(r² − t²) = w beyond its foot, so r ≥ t. With q for the point's own distance from that foot,
 * l = w − q, and k for the profile's curvature, the Euler–Savary equation puts a cusp on the rack
 * where w + l + k·l² = 0. */
#include "model/families/tool/setup.h"
#include "model/geometry/root.h"

/* Radians of an arc in which each function has one peak at most. */
#define PEAK_TURN 0.2

typedef struct {
    const FsSegment *segment;
    bool regular;
} Demand;

static double negative_radius(double u, void *data)
{
    const Demand *demand = data;
    const FsEdgePoint point = fs_segment_point(demand->segment, u);
    const double t = fs_dot(point.position, point.tangent);
    const double q = -fs_dot(point.position, point.inward);
    const double bend = q * demand->segment->turn / demand->segment->speed;
    const bool cusps = demand->regular && q > 0 && bend < 1;
    return -hypot(t, cusps ? q - q / (1 + sqrt(1 - bend)) : 0);
}

static double greatest(const FsSegment *segment, bool regular)
{
    Demand demand = {segment, regular};
    const int steps = (int)ceil(fabs(segment->turn) / PEAK_TURN);
    double least = MIN(negative_radius(0, &demand), negative_radius(1, &demand));
    for (int i = 0; i < steps; i++) {
        const FsRange stretch = {(double)i / steps, (i + 1.0) / steps};
        double place = 0;
        if (fs_find_minimum((gsl_function){negative_radius, &demand}, stretch, 1e-6, &place))
            least = MIN(least, negative_radius(place, &demand));
    }
    return -least;
}

FsCentroid fs_centroid_limits(const FsPartProfile *profile)
{
    FsCentroid centroid = {0};
    for (guint i = 0; i < profile->pieces->len; i++) {
        const FsPiece *piece = fs_part_piece(profile, i);
        if (fs_piece_is_corner(piece))
            continue;
        centroid.least = fmax(centroid.least, greatest(&piece->segment, false));
        centroid.regular = fmax(centroid.regular, greatest(&piece->segment, true));
    }
    return centroid;
}
