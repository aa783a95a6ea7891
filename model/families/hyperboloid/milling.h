/* Five-axis flank milling with the side of a flat-ended mill. */
#pragma once

#include "model/design/design.h"
#include "model/export/nc/program.h"
#include "model/families/hyperboloid/surface.h"

typedef struct {
    double radius, taper; /* at the tip; and between its side and its axis */
    double flute_length, length, holder_radius;
    int least_passes;
    double allowance, tolerance;
    double work_height; /* of the throat above the A axis, along the C axis */
} FsEndMill;

FsEndMill fs_end_mill_of(const FsDesign *design);

static inline double fs_end_mill_radius(const FsEndMill *mill, double along)
{
    return mill->radius + along * tan(mill->taper);
}

/* The tool in the work frame. */
typedef struct {
    FsVec3 tip, axis; /* the axis is a unit vector toward the shank */
    double sweep;     /* of the edge that it lies along */
} FsToolPose;

FsToolPose fs_tool_pose_mix(const FsToolPose *from, const FsToolPose *to, double share);

/* The axes of a table that tilts by A about X and turns by C: work = Rz(C)·Rx(A)·machine, less the
 * work height. C is taken within half a turn of `near_c`. */
FsNcPosition fs_table_position(const FsEndMill *mill, const FsToolPose *pose, double near_c);
FsToolPose fs_table_pose(const FsEndMill *mill, FsNcPosition position);

/* The tool against one side of a tooth space. */
typedef struct {
    const FsTooth *tooth;
    const FsEndMill *mill;
    int side;
} FsFlankJob;

/* The stretch of u that the tool can finish at this sweep: from the tip down to where the root or
 * the neighbouring tooth stops it. False if there is none. */
bool fs_job_reach(const FsFlankJob *job, double sweep, FsRange *u);

/* The tool along `band`, as close as it can come without entering the flank anywhere up to `top`.
 */
FsToolPose fs_job_place(const FsFlankJob *job, double sweep, FsRange band, double top);

/* Fails, with the limit, unless the tool fits the space at the throat down to an addendum below the
 * pitch point. It is quick. */
gboolean fs_job_check_size(const FsFlankJob *job, GError **error);

#define FS_MAX_PASSES 40

typedef struct {
    FsEndMill mill;
    int passes;
    GArray
        *paths[FS_SIDES][FS_MAX_PASSES]; /* FsToolPose, from the top pass down, in climb milling */
    double *stock[FS_SIDES];             /* on the tooth's grid; negative where it gouges */
    double gouge;                        /* the deepest, below the allowance */
    double finished_stock;               /* the most that is left where the tool's side passes */
    double unfinished; /* the greatest height of flank that lies below its reach */
    double length;     /* of all passes of one space */
    FsRange tilt;      /* of the A axis */
    GError *error;     /* why the path is refused, or NULL */
    bool collides;     /* the next two hold */
    FsVec3 collision;
    FsToolPose collider;
} FsMilling;

/* Never NULL: a refusal is in `error`. */
FsMilling *fs_milling_new(const FsTooth *tooth, const FsEndMill *mill);
void fs_milling_free(FsMilling *milling);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FsMilling, fs_milling_free)

/* Adds one path to the milling's length and tilt, and refuses the milling if it collides there. */
void fs_milling_check(FsMilling *milling, const FsTooth *tooth, const GArray *path);

/* The pose at a place along a path; pose i stands at i. */
FsToolPose fs_path_pose(const GArray *path, double place);

/* The programs for all teeth. The milling must not have been refused. */
GBytes *fs_milling_to_iso(const FsMilling *milling, const FsTooth *tooth, const FsDesign *design);
GBytes *fs_milling_to_apt(const FsMilling *milling, const FsTooth *tooth, const FsDesign *design);
