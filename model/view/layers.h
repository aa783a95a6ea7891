/* What is laid over the view's tooth space: its layers, the section and the probe. */
#pragma once

#include "model/view/props.h"

/* The exhibit's work pose and framing must have been set. */
void fs_exhibit_add_layers(FsExhibit *exhibit);

/* Whether a common layer is on, belongs on this stage, and is not replaced by the family's own. */
bool fs_exhibit_shows(const FsExhibit *exhibit, FsLayer layer);

/* A dot and an arrow along the normal, at a point in the work frame. */
void fs_exhibit_add_probe(FsExhibit *exhibit, const FsPoint *point);
