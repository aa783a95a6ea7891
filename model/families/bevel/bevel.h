/* Spiral bevel and hypoid gears, face-milled or face-hobbed on a cradle machine.
 * docs/bevel.md gives the machine's formulas. */
#pragma once

#include "model/families/family.h"
#include "model/geometry/blade.h"

extern const FsFamily fs_bevel_family;

typedef enum {
    FS_HAND_RIGHT,
    FS_HAND_LEFT,
} FsHand;

typedef enum {
    FS_BEVEL_CONCAVE, /* cut by the outside blade */
    FS_BEVEL_CONVEX,  /* cut by the inside blade */
} FsBevelSide;

/* The frames of a cut's chain. A left-hand member has them all mirrored, y → −y. */
typedef enum {
    FS_BEVEL_FRAME_BLADE,   /* z is the cutter's axis, toward the work; the tip plane is z = 0 */
    FS_BEVEL_FRAME_SPINDLE, /* the same, not spinning */
    FS_BEVEL_FRAME_CARRIER, /* at the cutter's centre, before tilt */
    FS_BEVEL_FRAME_CRADLE,  /* the cutter's centre is at (S, 0, 0) */
    FS_BEVEL_FRAME_MACHINE, /* z is the cradle's axis, and the origin the machine's centre */
    FS_BEVEL_FRAME_OFFSET,  /* moved by the work offset */
    FS_BEVEL_FRAME_SLIDING_BASE, /* and by the sliding base and the helical motion */
    FS_BEVEL_FRAME_SWING,        /* turned by the root angle, so that z is the work's axis */
    FS_BEVEL_FRAME_WORK_HEAD,    /* at the crossing point, not turning */
    FS_BEVEL_FRAME_WORK,
} FsBevelFrame;

typedef struct {
    int teeth;
    FsHand hand;
    double outer_cone_distance, face_width;
    double pitch_angle, face_angle, root_angle;
    double outer_addendum, outer_dedendum;
    double pitch_apex_beyond_crossing_point;
    double bore_diameter;
} FsBevelBlank;

typedef struct {
    FsBlade blade;
    double point_radius;
    int blade_groups;
    double blade_offset, blade_sequence_angle;
    double radial_distance, cradle_angle;
    double cutter_tilt, cutter_swivel;
    double work_offset, sliding_base, machine_center_to_crossing_point, machine_root_angle;
    double ratio_of_roll;
    double modified_roll[FS_LAW_ORDER - 1]; /* c₂, c₃, … */
    double helical_motion[FS_LAW_ORDER];    /* h₁, h₂, … */
    double work_phase;
} FsBevelCut;

typedef struct {
    const char *name; /* static: "pinion" or "gear" */
    FsBevelBlank blank;
    FsBevelCut cuts[FS_SIDES];
} FsBevelMember;

/* The axes of a pair, with the mounting errors taken in. */
typedef struct {
    double shaft_angle, offset;
    double pinion_axial, gear_axial; /* away from the crossing point */
    FsHand gear_hand;
    double film;
} FsBevelPair;

FsBevelPair fs_bevel_pair(const FsDesign *design);
FsAssembly fs_bevel_assembly(const FsBevelPair *pair);

/* The design must have the member of that name. */
FsBevelMember fs_bevel_member(const FsDesign *design, const char *name);

/* "pinion.concave" and the like, as a static string. */
const char *fs_bevel_section(const char *member, int side);

FsBlank fs_bevel_blank(const FsBevelBlank *blank);
gboolean fs_bevel_cut(const FsBevelMember *member, int side, FsCut *cut, GError **error);
gboolean fs_bevel_process(const FsBevelMember *member, FsProcess *process, GError **error);
