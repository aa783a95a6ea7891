/* The profile of a part: numbered points joined by lines and arcs, in the plane z = 0. */
#pragma once

#include "model/design/value.h"
#include "model/geometry/edge.h"

#define FS_PART_MAX_POINTS 1000

/* A line, an arc or a corner. Its u runs from 0 to 1, and `inward` points into the material. */
typedef struct {
    FsSegment segment;
    int point; /* the index of the given point at which it begins, or which it follows */
} FsPiece;

typedef struct {
    GArray *points; /* FsVec3, as given */
    GArray *pieces; /* FsPiece */
    double length;
    FsRange x, y; /* its box */
    double size;  /* the diagonal of that */
} FsPartProfile;

typedef struct {
    FsNumbers rows;      /* x, y, and the signed radius of the arc to the next point */
    double smooth_below; /* lines that turn by less than this become one smooth curve */
    bool polar;          /* the tool lies away from the origin, and not just toward +x */
    bool inside;         /* it lies on the other side */
} FsPartDrawing;

/* Fails, and names the points, if one is repeated, an arc cannot reach, or the profile crosses
 * itself. Clear the profile either way. */
gboolean fs_part_profile_draw(FsPartProfile *profile, const FsPartDrawing *drawing, GError **error);
void fs_part_profile_clear(FsPartProfile *profile);

static inline const FsPiece *fs_part_piece(const FsPartProfile *profile, guint index)
{
    return &g_array_index(profile->pieces, FsPiece, index);
}

static inline bool fs_piece_is_corner(const FsPiece *piece)
{
    return piece->segment.speed == 0;
}

/* A vertex of a polyline that follows the profile. */
typedef struct {
    FsEdgePoint at;
    int point; /* as of its piece */
} FsPartVertex;

/* FsPartVertex, no more than `turn` radians apart. A corner comes twice, with each tangent. */
GArray *fs_part_profile_flatten(const FsPartProfile *profile, double turn);

/* Where the lines through a, b and through c, d meet, seen along z: the share of the way from a to
 * b in x, and from c to d in y. Neither is finite if they are parallel. */
static inline FsVec2 fs_lines_meet(FsVec3 a, FsVec3 b, FsVec3 c, FsVec3 d)
{
    const FsVec3 first = fs_sub(b, a);
    const FsVec3 second = fs_sub(d, c);
    const FsVec3 gap = fs_sub(c, a);
    const double area = fs_cross(first, second).z;
    return (FsVec2){fs_cross(gap, second).z / area, fs_cross(gap, first).z / area};
}

static inline bool fs_shares_within(FsVec2 shares)
{
    return shares.x >= 0 && shares.x <= 1 && shares.y >= 0 && shares.y <= 1;
}
