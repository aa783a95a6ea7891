/* The stages of a contact analysis, in the order in which they run. */
#pragma once

#include "model/contact/contact.h"

/* Fills the maps, all but ease-off and mark, and the zone.
 * False if no point of either flank meets the other. */
bool fs_stage_map_gaps(FsMeshing *meshing);

/* Fills the path and the figures that follow from it. False if the teeth lose contact. */
bool fs_stage_follow_path(FsMeshing *meshing);

/* Finishes the maps, and measures the patterns. */
void fs_stage_mark(FsMeshing *meshing, double film);

void fs_stage_find_digs(FsMeshing *meshing);

/* The least distance from a member's root to its mate's tip; HUGE_VAL if they are never opposite.
 */
double fs_stage_root_clearance(const FsEngagement *engagement, FsMate member);

double fs_stage_backlash(const FsMeshing *drive, const FsMeshing *coast);

/* Where the line of contact of this angle needs the most lead, by the pinion's map. False if that
 * line is off the flanks. */
bool fs_gap_best_on_line(const FsMeshing *meshing, double angle, FsMeridian *place);
