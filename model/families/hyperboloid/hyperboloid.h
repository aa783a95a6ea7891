/* Gears with doubly curved teeth on a one-sheet hyperboloid, after Pechenkin.
 *
 * A member's axis is z, and its throat lies in z = 0. The mate's axis passes through
 * (center_distance, 0, 0) along (0, hand·sin Σ, cos Σ). An edge that is fixed to the mate, in the
 * normal section through the x axis, sweeps the flank as the two turn together. */
#pragma once

#include "model/result.h"

extern const FsFamily fs_hyperboloid_family;

typedef enum {
    FS_PROFILE_LINE,
    FS_PROFILE_ARC,
    FS_PROFILE_ELLIPSE,
} FsProfileKind;

typedef enum {
    FS_MATE_NONE,
    FS_MATE_SWEPT,
    FS_MATE_CONJUGATE,
} FsMateKind;

/* The normal section at the throat, which both members share. */
typedef struct {
    double module, pressure_angle;
    double addendum, dedendum, thinning;
    FsProfileKind kind;
    FsVec2 semi_axes; /* of an arc: across the space, and along its depth */
} FsThroat;

typedef struct {
    const char *name; /* static: its section */
    int teeth;
    double radius, helix_angle; /* at the throat */
    double face_width;          /* NaN while it is open */
    double bore_radius;
} FsWheel;

typedef struct {
    FsThroat throat;
    FsWheel wheels[FS_PAIR]; /* by FsMate */
    double hand;             /* +1 is right, for both */
    double shaft_angle, center_distance;
    FsMateKind mate;
} FsHyperboloid;

FsHyperboloid fs_hyperboloid_of(const FsDesign *design);
double fs_hyperboloid_automatic(const FsDesign *design, const char *section, const char *key);

/* The angle between the gear's axis and the line along which the axodes touch. */
double fs_hyperboloid_axode_angle(const FsHyperboloid *drive);

/* From the frame of a member's mate to its own. */
FsPose fs_hyperboloid_seat(const FsHyperboloid *drive);

/* How far the edge slides along the mate's axis for a radian of the mate's turn. */
double fs_hyperboloid_slide(const FsHyperboloid *drive, FsMate member);

/* The axes of that motion, which end in the member's frame; its turn is the last of them. */
FsChain fs_hyperboloid_chain(const FsHyperboloid *drive, FsMate member);

gboolean fs_hyperboloid_plan(const FsDesign *design, FsPlan *plan, GError **error);

/* The pitch point at the throat, and the unit vector from it across the space toward one side. */
typedef struct {
    FsVec3 pitch_point, outward;
} FsEdgeSeat;

gboolean fs_throat_check(const FsThroat *throat, GError **error);

/* Of the tooth that cuts the conjugate mate. */
double fs_throat_cutting_addendum(const FsThroat *throat);

/* Half the width of the space at a height above the pitch point. */
double fs_throat_half_width(const FsThroat *throat, double height);

/* The edge that bounds the space; and the same profile as a tooth, which cuts the conjugate mate.
 */
void fs_throat_draw_space(const FsThroat *throat, const FsEdgeSeat *seat, FsEdge *edge);
void fs_throat_draw_tooth(const FsThroat *throat, const FsEdgeSeat *seat, FsEdge *edge);

/* The gear is the last member of a result. */
static inline const FsTooth *fs_hyperboloid_gear(const FsResult *result)
{
    return result->members[result->member_count - 1];
}

static inline FsMate fs_hyperboloid_member(const FsResult *result, int index)
{
    return index == result->member_count - 1 ? FS_GEAR : FS_PINION;
}

#define FS_HYPERBOLOID_SECTION_COUNT 7
extern const FsSettingSection fs_hyperboloid_sections[FS_HYPERBOLOID_SECTION_COUNT];
extern const FsTableKind *const fs_hyperboloid_tables[];
extern const FsExportFormat *const fs_hyperboloid_formats[];
extern const FsDisplay fs_hyperboloid_display;
void fs_hyperboloid_report(const FsResult *result, FsReport *report);
