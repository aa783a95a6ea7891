/* A chain of rotary and linear axes that carries a tool's edge into the work frame. */
#pragma once

#include <stdbool.h>

#include "model/geometry/pose.h"

#define FS_CHAIN_MAX_AXES 16
#define FS_LAW_ORDER 8

typedef enum {
    FS_AXIS_ROTARY,
    FS_AXIS_LINEAR,
} FsAxisKind;

/* An axis stands at offset + sweep·v + roll[0]·φ + roll[1]·φ² + …, for sweep v and roll φ. */
typedef struct {
    double offset;
    double sweep;
    double roll[FS_LAW_ORDER];
} FsLaw;

typedef struct {
    FsAxisKind kind;
    FsVec3 direction; /* unit length */
    FsVec3 point;     /* on the axis; a linear axis ignores it */
    FsLaw law;
} FsAxis;

/* axes[0] moves the edge first. Frame k is reached after k axes: frame 0 is the tool's, and frame
 * `count` the work's. */
typedef struct {
    FsAxis axes[FS_CHAIN_MAX_AXES];
    int count;
    int machine_frame; /* the frame that stands still on the shop floor */
} FsChain;

/* A position of the chain. */
typedef struct {
    double sweep, roll;
} FsMotion;

void fs_chain_add_rotary(FsChain *chain, FsVec3 point, FsVec3 direction, FsLaw law);
void fs_chain_add_linear(FsChain *chain, FsVec3 direction, FsLaw law);
void fs_chain_add_shift(FsChain *chain, FsVec3 shift);

/* Ends a chain that has brought the tool to the +x side of a work with z for its axis. Adds the
 * machine's frame, in which that axis lies level under the tool, and the turn about it. */
void fs_chain_add_level_work(FsChain *chain, FsLaw turn);

/* Turns all that the chain carries about the work's z axis. */
void fs_chain_turn_work(FsChain *chain, double angle);

/* Replaces the chain by its mirror image, y → −y, in every frame. */
void fs_chain_mirror(FsChain *chain);

/* Takes coordinates in frame `from` to coordinates in frame `to`, up or down the chain. */
FsPose fs_chain_pose(const FsChain *chain, int from, int to, FsMotion motion);

double fs_law_value(const FsLaw *law, FsMotion motion);

/* Its derivative by the roll. */
double fs_law_rate(const FsLaw *law, double roll);

/* The highest power of the roll in a law. */
int fs_law_order(const FsLaw *law);

/* Whether any axis moves with the roll. If none does, the cut is a copy of the tool. */
bool fs_chain_rolls(const FsChain *chain);

bool fs_chain_equal(const FsChain *a, const FsChain *b);
