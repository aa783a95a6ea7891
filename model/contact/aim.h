/* The flank that a pinion should have: the one conjugate to the gear, eased off by two parabolas,
 * one over the angle of mesh and one across the path. */
#pragma once

#include "model/contact/engagement.h"

#define FS_AIM_MAX_TARGETS 36

/* The path is a straight line of the gear's meridian plane. */
typedef struct {
    FsMeridian centre;  /* where the gap is 0 */
    double lean;        /* of the path: face for a unit of height */
    double half_length; /* along the face, from the path to where the gap is the film */
    double film;
    double transmission_error; /* half a pitch from the centre */
    double lead;               /* at the centre */
} FsAim;

/* A point of the conjugate flank, in the pinion's frame, and the gap wanted there. */
typedef struct {
    FsVec3 position, normal;
    double gap;
    bool spare; /* other teeth carry when it passes, so more gap than wanted does little harm */
} FsTarget;

/* The stretch of the path that lies on both flanks. */
typedef struct {
    FsRange heights, angles;
    double middle; /* the height half-way through those angles */
} FsReach;

bool fs_aim_reach(const FsEngagement *engagement, const FsAim *aim, FsReach *reach);

/* Leans the path, as little as it must, until it lasts this many pitches on both flanks, and
 * centres it in that time. False if no path at that face position is on both. */
bool fs_aim_settle(const FsEngagement *engagement, double pitches, FsAim *aim);

/* The first target is the centre. Returns how many there are, or 0 if the centre has none. */
int fs_aim_targets(const FsEngagement *engagement, const FsAim *aim,
                   FsTarget targets[FS_AIM_MAX_TARGETS]);
