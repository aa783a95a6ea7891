/* The stages that every family has. Each sets the exhibit's work pose, framing and scale. */
#pragma once

#include "model/view/props.h"

void fs_stage_tooth(FsExhibit *exhibit);
void fs_stage_machine(FsExhibit *exhibit);
void fs_stage_pair(FsExhibit *exhibit);

/* Has the family add its props. The Machine stage does so itself, while its space is being cut. */
void fs_exhibit_furnish(FsExhibit *exhibit);
