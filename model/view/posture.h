/* How the machine stands at the view's time. */
#pragma once

#include "model/view/exhibit.h"

typedef struct {
    const FsCut *cut;
    FsMotion motion; /* with a blade at the point that is being cut */
    /* In the tool's frame: how far a form tool has yet to plunge. Zero for a rolling cut. */
    FsVec3 withdrawal;
} FsPosture;

FsPosture fs_posture_of(const FsExhibit *exhibit);

/* From the work's frame to a world in which the machine's z points down. */
FsPose fs_posture_work(const FsPosture *posture);

/* From a frame of the chain to the world. The exhibit's work pose must have been set. */
FsPose fs_posture_frame(const FsPosture *posture, const FsExhibit *exhibit, int frame);

/* Whether the work turns on while the tool sweeps, so that all its spaces are cut at once. */
bool fs_cut_indexes_continuously(const FsCut *cut);

/* The share of its depth that a form tool has reached at a time of the timeline. */
double fs_plunge_at(double time);
