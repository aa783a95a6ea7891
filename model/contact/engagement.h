/* Two flanks on two axes, and the gap between them.
 *
 * `angle` is the pinion's turn in the driving sense. `lead` is how far the gear is ahead of where
 * the ratio of the teeth would put it. Each point of either flank needs some lead if it is not to
 * lie inside the other member; the greatest of these is the lead that the gear has. */
#pragma once

#include "model/contact/chart.h"

#define FS_PAIR 2

typedef enum {
    FS_PINION,
    FS_GEAR,
} FsMate;

static inline FsMate fs_mate(FsMate member)
{
    return member == FS_PINION ? FS_GEAR : FS_PINION;
}

typedef enum {
    FS_DRIVE,
    FS_COAST,
} FsMeshSide;

/* How a family puts its pair together. */
typedef struct {
    FsPose seats[FS_PAIR];    /* from each member's frame, not yet turned, to the housing's */
    int drive_sides[FS_PAIR]; /* the sides that touch on the drive side; the others coast */
    double film;              /* of the marking compound */
    bool momentary; /* the profiles are not conjugate, and touch only once in each section */
} FsAssembly;

typedef struct {
    FsChart charts[FS_PAIR];
    FsPose seats[FS_PAIR];
    FsPose across[FS_PAIR];   /* from each seat to the other */
    double bearings[FS_PAIR]; /* of the place of mesh, about each axis */
    double phases[FS_PAIR];   /* each member's turn at no angle and no lead */
    double senses[FS_PAIR];   /* ±1: which way each turns */
    double ratio;             /* pinion teeth over gear teeth */
    double pitch;             /* of the pinion */
    bool momentary;           /* as in the assembly */
} FsEngagement;

/* Fails with FS_ERROR_MESH if the two flanks would not push each other round. */
gboolean fs_engagement_init(FsEngagement *engagement, FsTooth *const teeth[FS_PAIR],
                            const FsAssembly *assembly, FsMeshSide side, GError **error);
void fs_engagement_clear(FsEngagement *engagement);

typedef struct {
    double angle, lead;
} FsTiming;

/* From a member's frame to the housing's. */
FsPose fs_engagement_pose(const FsEngagement *engagement, FsMate member, FsTiming timing);

/* From a member's frame to its mate's. */
FsPose fs_engagement_carry(const FsEngagement *engagement, FsMate member, FsTiming timing);

/* The angle at which a point of a member passes the place of mesh. */
double fs_engagement_passing_angle(const FsEngagement *engagement, FsMate member, FsVec3 position);

/* The angle at which a point of a member would touch a perfectly conjugate mate. False if never. */
bool fs_engagement_conjugate_angle(const FsEngagement *engagement, FsMate member, FsVec3 position,
                                   FsVec3 normal, double *angle);

/* +1 if a path that leans toward the gear's heel as it rises has bias in, which is the lean that
 * makes its contact last longer; else −1. */
double fs_engagement_bias_sense(const FsEngagement *engagement);

/* The mate's flank at the height and face position of a point. */
typedef struct {
    FsMeridian place; /* of the point, on the mate */
    FsPoint flank;    /* there or at the nearest place it has, turned about z to the point */
    double lever;     /* millimetres along that normal for a radian of the mate's turn */
    double turn;      /* of the mate, away from the point, that brings the flank to it */
} FsFacing;

/* `point` is in the chart's frame. The fillet takes part only if `fillet` is set. */
bool fs_chart_face(const FsChart *chart, FsVec3 point, bool fillet, FsFacing *facing);

/* Its last step, for a facing that has its flank's point as the chart gives it. */
bool fs_facing_turn_to(FsFacing *facing, const FsChart *chart, FsVec3 point);

/* The same millimetres per radian, for any point and normal. */
static inline double fs_lever(FsVec3 position, FsVec3 normal)
{
    return fabs(position.x * normal.y - position.y * normal.x);
}
