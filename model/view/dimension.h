/* Dimensions, drawn as on a drawing and seen through everything. All points are in the world. */
#pragma once

#include "model/view/props.h"

/* Draws on one exhibit. The first dimension drawn takes the text as its label. */
typedef struct {
    FsExhibit *exhibit;
    const char *text; /* Pango markup, or NULL */
    double grain;     /* the length of an arrowhead */
} FsDrafter;

/* The distance between two points, with its line moved aside by `offset`. */
void fs_draft_length(FsDrafter *drafter, FsVec3 from, FsVec3 to, FsVec3 offset);

/* The angle through which `start` turns about the unit `axis` through `centre`, with both legs. */
void fs_draft_angle(FsDrafter *drafter, FsVec3 centre, FsVec3 axis, FsVec3 start, double angle);

/* The same turn as a motion: an arrow with no legs. */
void fs_draft_turn(FsDrafter *drafter, FsVec3 centre, FsVec3 axis, FsVec3 start, double angle);

/* A straight motion. */
void fs_draft_arrow(FsDrafter *drafter, FsVec3 from, FsVec3 to);

/* A thin line that ties a dimension to what it measures. */
void fs_draft_guide(FsDrafter *drafter, FsVec3 from, FsVec3 to);

/* Likewise for any curves, which it takes over. */
void fs_draft_guides(FsDrafter *drafter, FsCurves *curves);

/* Traces the thing itself, and takes over the curves. */
void fs_draft_trace(FsDrafter *drafter, FsCurves *curves, FsVec3 label_at);

/* A dot, for what has a place but no extent. */
void fs_draft_note(FsDrafter *drafter, FsVec3 point);

/* `count` dots, evenly spaced about the unit `axis` through `centre`. */
void fs_draft_count(FsDrafter *drafter, FsVec3 centre, FsVec3 axis, FsVec3 first, int count);

/* "Radial distance  S = 169.11 mm", in markup, for a key of that section; NULL if it has none. */
char *fs_dimension_text(const FsDesign *design, const char *section, const char *key);
