/* The stages that every family has. Each sets the exhibit's work pose, framing and scale. */
#pragma once

#include "model/view/props.h"

void fs_stage_tooth(FsExhibit *exhibit);
void fs_stage_machine(FsExhibit *exhibit);
void fs_stage_pair(FsExhibit *exhibit);

/* A centre line for each rotary axis that moves, across all that is framed. */
void fs_exhibit_add_axes(FsExhibit *exhibit);
