/* The disk cutter or grinding wheel that forms a helical surface, and the surface that a given disk
 * really cuts.
 *
 * The part's axis is z. The disk's centre is at (distance, 0, 0), and its axis runs along
 * (0, cos swivel, −sin swivel), so that its plane holds a right-hand helix of that angle. In the
 * disk's own frame z is its axis and x is the part's x: it cuts on the side of −x. A place in its
 * axial section is an FsVec2 with x for the radius and y along the axis. */
#pragma once

#include "model/envelope/point.h"

typedef struct {
    double
        twist; /* radians that the surface turns about z in a millimetre along it; 0 is a prism */
    double distance, swivel;
} FsDiskSetting;

/* From the disk's frame to the part's. */
FsPose fs_disk_pose(const FsDiskSetting *setting);

/* Carries the surface in itself by `feed` along z. */
FsPose fs_disk_screw(const FsDiskSetting *setting, double feed);

/* The circle of the disk that forms one helix of the part. */
typedef struct {
    bool found;     /* false if no normal along the helix meets the axis; then nothing else holds */
    bool forms;     /* false if that circle cuts into the part beside the contact */
    FsVec3 contact; /* on the line of contact, in the part's frame */
    FsVec2 at;      /* on the axial profile */
    FsVec2 normal;  /* unit, out of the disk */
    FsBladePart part; /* of the given point */
} FsDiskPoint;

/* Fills one disk point for each point of the surface. They should follow each other along a
 * profile, in any section, and each needs its position, normal and curvatures. */
void fs_disk_profile(const FsDiskSetting *setting, const FsPoint *surface, int count,
                     FsDiskPoint *points);

/* An arc of the axial section, by a point near its middle. */
typedef struct {
    FsVec2 at;
    FsVec2 normal;    /* unit, out of the disk */
    double curvature; /* positive where the disk is convex; 0 is a line */
} FsDiskArc;

/* The arc whose greatest distance from the points is least. They must all have been found. */
FsDiskArc fs_disk_fit_arc(const FsDiskPoint *points, int count);

/* How far a place lies outside the disk that has this arc. */
double fs_disk_arc_distance(const FsDiskArc *arc, FsVec2 place);

/* From the axial section to the disk's frame. */
static inline FsVec3 fs_disk_vector(FsVec2 place)
{
    return (FsVec3){-place.x, 0, place.y};
}

/* How the disk is fed along z: by `stroke` for a unit of roll φ. Meanwhile its swivel grows by
 * swivel·φ², and it sinks toward the part by plunge·φ². */
typedef struct {
    double stroke, swivel, plunge;
} FsDiskFeed;

/* Gives a cut, whose edge is drawn in the disk's frame, its chain: the spin is the sweep and the
 * feed the roll. Prepares it. */
void fs_disk_mount(const FsDiskSetting *setting, const FsDiskFeed *feed, FsCut *cut);

/* The stock that such a cut leaves on a point of the surface, along its normal; negative where it
 * cuts too deep. `point` is the disk point of the same helix. False if the cut has no envelope
 * there.
 */
bool fs_disk_deviation(const FsDiskSetting *setting, const FsDiskFeed *feed, const FsCut *cut,
                       const FsDiskPoint *point, const FsPoint *surface, double *stock);
