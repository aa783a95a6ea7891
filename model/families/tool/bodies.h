/* The solids and sheets of a tool and its part. */
#pragma once

#include "model/families/tool/tool.h"
#include "model/view/exhibit.h"

/* In the part's frame. A bore is cut open, so that the tool can be seen in it. */
FsShape fs_tool_part_body(const FsTool *tool);

/* How many times that body has the profile round its axis. */
int fs_tool_part_repeats(const FsTool *tool);

/* In the tool's frame: the closed solid behind the finished edge, or the whole wheel. */
FsShape fs_tool_body(const FsTool *tool);

/* In the tool's frame. */
FsShape fs_tool_surface_sheet(const FsTool *tool);

/* In the part's frame: its surface, wherever the proof has that verdict. */
FsShape fs_tool_verdict_sheet(const FsTool *tool, int verdict);
