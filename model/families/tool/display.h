/* What the stages and the plots of a tool share. */
#pragma once

#include "model/families/tool/tool.h"
#include "model/view/display.h"

#define FS_STAGE_SURFACE ((FsStage)FS_STAGE_OWN)
#define FS_STAGE_EDGE ((FsStage)(FS_STAGE_OWN + 1))
#define FS_STAGE_RELIEF ((FsStage)(FS_STAGE_OWN + 2))
#define FS_STAGE_PROOF ((FsStage)(FS_STAGE_OWN + 3))

/* One colour for each thing, in space and in the plots. */
#define FS_ROLE_TOOL_SURFACE FS_ROLE_CUTTER
#define FS_ROLE_TOOL_EDGE FS_ROLE_TIP_PATH
#define FS_ROLE_TOOL_RELIEF FS_ROLE_FICTITIOUS
#define FS_ROLE_STOCK FS_ROLE_CUSP
#define FS_ROLE_GOUGE FS_ROLE_UNDERCUT

extern const FsPlotMaker fs_tool_plots[];

/* From a frame of the tool's chain to the world, at the exhibit's time. */
FsPose fs_tool_pose_in(const FsExhibit *exhibit, int frame);

static inline bool fs_tool_result_is_edged(const FsResult *result)
{
    return fs_tool_is_edged(&fs_tool_of(result)->setup);
}

static inline const char *fs_verdict_label(int verdict)
{
    return verdict < 0 ? "Gouged" : "Not formed";
}
