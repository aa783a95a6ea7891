/* The farthest that a cut with limited travel reaches.
 *
 * Where a tool is too flat for the flank that it cuts, or its motion ends inside the blank, the
 * envelope branches, and the tool's last position bounds the tooth too: no one curve holds the
 * profile. But the parameters that put the tool on one circle about z still form one curve. The
 * tooth begins where that curve gets farthest round the circle, which is where f = 0 or at a limit
 * of the travel. */
#pragma once

#include "model/envelope/solve.h"

#define FS_MAX_SHEETS 6

typedef struct {
    FsParams at;
    bool crest; /* nothing near it gets farther; false only on a limit */
} FsRival;

/* The points of one circle that vie to be the farthest; the winner is the first. */
typedef struct {
    FsRival each[FS_MAX_SHEETS];
    int count;
} FsSheets;

/* The hollows of the path that the edge's foot takes in a section, and the lowest point of it.
 * There are none if the travel never takes the foot there. */
FsSheets fs_reach_feet(const FsSolver *solver, double face, FsParams guess, FsJet *foot);

/* The point at `place` that lies farthest counter-clockwise about z if `turn` is +1, or clockwise
 * if it is −1. Each of the section's `feet` may have a curve of its own. It finds no sheets if it
 * fails. */
FsSheets fs_reach_search(const FsSolver *solver, FsMeridian place, double turn,
                         const FsSheets *feet, FsJet *jet);

/* The deepest point of the section at this angle about z, from the tool's place at the `end` of a
 * profile and at the section's `feet`. False if the tool never gets there. */
bool fs_reach_root(const FsSolver *solver, double face, double angle, FsParams end,
                   const FsSheets *feet, FsJet *jet);

/* The point that fs_reach_search finds, from the sheets at a lower and at a higher place, and
 * `share` of the way between them. False if those sheets do not lead here, or if another may have
 * arisen. */
bool fs_reach_between(const FsSolver *solver, FsMeridian place, double turn, const FsSheets ends[2],
                      double share, FsJet *jet);

/* The same point, quickly, on the sheet of a good guess. False if that sheet does not hold it
 * within `room`, in the solver's metric. */
bool fs_reach_settle(const FsSolver *solver, FsMeridian place, FsParams guess, double room,
                     FsJet *jet);

/* Whether a foot lies inside the travel, and its surface runs round z. */
bool fs_reach_is_level(const FsCut *cut, const FsJet *foot);

/* Like fs_jet_evaluate, but at a limit it describes the surface that the limit leaves. */
void fs_reach_evaluate(const FsCut *cut, FsParams at, FsJet *jet);
