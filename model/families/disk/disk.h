/* The disk tool of a gear with helical or straight teeth: exact, and with its profile replaced by
 * the best arc. Both families of cylindrical gears offer it. A half turn about x swaps the two
 * sides of the space and of the disk, so only side 0 is computed. */
#pragma once

#include "model/envelope/disk.h"
#include "model/export/table.h"
#include "model/families/cylinder.h"
#include "model/view/display.h"

enum {
    FS_DISK_GROUP_COUNT = 2
};

/* Of a section such as [disk]. */
extern const FsSettingGroup fs_disk_groups[FS_DISK_GROUP_COUNT];

/* Half a tooth space in the middle of the face, from the middle of the root to the tip. */
typedef struct {
    FsPoint *surface;
    FsDiskPoint *points;
    int count;
    int border; /* the first point of the working flank */
} FsDiskOutline;

typedef struct {
    FsProcess nominal;   /* of the teeth as designed, which must be helicoids */
    const char *section; /* static; of its settings */
    FsDiskSetting setting;
    double radius;
    bool enlarged; /* the radius is the least whose arbor clears the teeth, and not the design's */
    FsDiskOutline outline;
    int first, last; /* of the longest stretch of the flank that it forms */
    bool formed;     /* it forms the whole space */

    bool has_arc;
    FsDiskArc arc;
    double arc_error;

    /* The arc tool at work. */
    const char *hindrance; /* static: why there is none; else NULL */
    FsDiskSetting arc_setting;
    FsDiskFeed feed;
    FsCut cut;
} FsDiskTool;

/* For a tool of the findings, whose `nominal`, `section` and setting's `twist` the caller sets. */
gboolean fs_disk_tool_init(FsDiskTool *tool, const FsDesign *design, GError **error);

/* The diameter that a design gets if it names none, for teeth of this depth. */
double fs_disk_usual_diameter(double depth);

/* With `rows` points from the foot of the fillet to the tip. */
gboolean fs_disk_outline_init(FsDiskOutline *outline, const FsDiskTool *tool, int rows,
                              GError **error);
void fs_disk_outline_clear(FsDiskOutline *outline);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FsDiskOutline, fs_disk_outline_clear)

/* Whether the design shows the teeth as the arc tool cuts them. */
bool fs_disk_cuts_teeth(const FsDesign *design, const char *section);

/* Replaces the cuts of a nominal process by those of its arc tool. */
gboolean fs_disk_recut(const FsDesign *design, const char *section, double twist,
                       FsProcess *process, GError **error);

#define FS_DISK_MAP_COLS 17

/* The stock that the arc tool leaves on side 0: a row for each point of the outline from `first` to
 * `last`, and columns from toe to heel. */
typedef struct {
    double stock[FS_DEFAULT_ROWS][FS_DISK_MAP_COLS];
    int rows;
    FsRange range;
} FsDiskMap;

/* Returns NULL, or a static sentence that says why there is no map. */
const char *fs_disk_map(const FsDiskTool *tool, FsDiskMap *map);

/* The point of the nominal flank under a node of the map, on either side. */
FsVec3 fs_disk_map_point(const FsDiskTool *tool, int side, int row, int col);
double fs_disk_map_stock(const FsDiskMap *map, int side, int row, int col);

/* From side 0 to that side. */
static inline FsVec3 fs_disk_on_side(FsVec3 point, int side)
{
    return side == 0 ? point : (FsVec3){point.x, -point.y, -point.z};
}

/* The findings of both families. */
typedef struct {
    FsFindings findings;
    FsDiskTool tools[FS_MAX_MEMBERS];
} FsDiskFindings;

/* Gives the result its findings, and returns their zeroed tools, one for each member. */
FsDiskTool *fs_disk_add_findings(FsResult *result);

static inline const FsDiskTool *fs_disk_tool_of(const FsResult *result, int member)
{
    return &((const FsDiskFindings *)result->findings)->tools[member];
}

/* Warns if the disk had to be enlarged, and, if it is `in_use`, if it cannot form the whole space.
 */
void fs_disk_warn(GArray *warnings, const FsDiskTool *tool, bool in_use);
void fs_disk_report(const FsDiskTool *tool, FsReport *report);

/* `tool` and `deviation`. */
extern const FsTableKind *const fs_disk_tables[];

/* For a family's FsDisplay. */
#define FS_STAGE_DISK FS_STAGE_OWN
void fs_disk_show(FsExhibit *exhibit);
void fs_disk_clock(const FsResult *result, const FsView *view, FsClock *clock);
void fs_disk_plot_profile(FsPlot *plot, const FsPlots *subject);
void fs_disk_plot_arc_error(FsPlot *plot, const FsPlots *subject);
void fs_disk_plot_deviation(FsPlot *plot, const FsPlots *subject);

/* In µm. */
FsColourScale fs_disk_map_scale(const FsDiskMap *map);

/* Where the disk's centre stands along z at the view's time. */
double fs_disk_feed_at(const FsDiskTool *tool, const FsView *view);

#define FS_DISK_STAGE                                                                              \
    {                                                                                              \
        .stage = FS_STAGE_DISK,                                                                    \
        .term = {"disk", "Disk tool",                                                              \
                 "The disk cutter or grinding wheel that forms the tooth space, and what its arc " \
                 "leaves."},                                                                       \
        .show = fs_disk_show, .close_up = true                                                     \
    }
#define FS_DISK_PLOT(name, title, uses, function)                                                  \
    {                                                                                              \
        name, title, FS_ON_STAGE(FS_STAGE_DISK), uses, .fill = (function)                          \
    }
#define FS_DISK_PLOTS                                                                              \
    FS_DISK_PLOT("tool-profile", "Tool profile", FS_USES_FLANK, fs_disk_plot_profile),             \
        FS_DISK_PLOT("arc-error", "Error of the arc", FS_USES_FLANK, fs_disk_plot_arc_error),      \
        FS_DISK_PLOT("deviation", "Deviation", FS_USES_FLANK | FS_USES_TIME,                       \
                     fs_disk_plot_deviation)
