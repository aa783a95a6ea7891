/* The lines and simple shapes that the stages draw beside the bodies. */
#pragma once

#include "model/families/tool/tool.h"
#include "model/view/exhibit.h"

/* From a frame of the chain to the world, in which the rake face looks up. */
FsPose fs_tool_pose_at(const FsTool *tool, int frame, double roll);

/* In the profile's plane. */
FsShape fs_tool_profile_line(const FsTool *tool);

/* This and the rest are in the tool's frame, but for the line of contact. */
FsShape fs_tool_edge_line(const FsTool *tool);

/* Where each point is formed, in the world: the characteristic of a disk, the line of action of a
 * rack. */
FsShape fs_tool_contact_line(const FsTool *tool);

/* The section is shown where the body is whole and in sight. */
FsVec3 fs_tool_on_relief(const FsTool *tool, FsVec2 at);

FsShape fs_tool_relief_line(const FsTool *tool);

FsShape fs_tool_rake_sheet(const FsTool *tool);

/* 0 unless the tool is a rack for a repeated profile. */
double fs_tool_rack_pitch(const FsToolSetup *setup);

/* What carries the teeth: the disk of a mill, or the bar of a rack. */
FsShape fs_tool_holder(const FsTool *tool);
