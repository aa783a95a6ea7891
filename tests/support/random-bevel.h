#pragma once

#include "model/families/bevel/bevel.h"

/* A member of about usual proportions, with every setting of the machine and the blades in play:
 * from few teeth that are deeply undercut to Formate ring gears. */
FsBevelMember random_bevel_member(GRand *random, bool hobbed);
