/* The bevel family's own stage, layers and plots. */
#include "model/view/display.h"

#include "model/families/bevel/findings.h"
#include "model/families/bevel/hobbing/views.h"
#include "model/translate.h"
#include "model/view/figure.h"

static void plot_condition(FsPlot *plot, const FsPlots *subject)
{
    const FsTooth *tooth = subject->result->members[subject->view.member];
    const int side = subject->view.side;
    if (!tooth->process.cuts[side].rolls) {
        plot->notice = g_strdup(_("A flank that is cut without roll cannot be undercut."));
        return;
    }
    const FsLongCondition condition = fs_bevel_long_condition(tooth, side);
    plot->notice = g_strdup_printf(
        _("By Long's condition, undercut is %s: α = %s° %s ϑ = %s°.\nComputed: the flank is %s."),
        condition.met ? "possible" : "not expected",
        fs_figure_fixed(fs_degrees(condition.tip_angle), 2).text, condition.met ? "≤" : ">",
        fs_figure_fixed(fs_degrees(condition.axis_angle), 2).text,
        fs_tooth_verdict(tooth, side).undercut ? "undercut" : "not undercut");
}

#define TOOTH FS_ON_STAGE(FS_STAGE_TOOTH)
#define MACHINE FS_ON_STAGE(FS_STAGE_MACHINE)
#define INDEXING FS_ON_STAGE(FS_BEVEL_STAGE_INDEXING)

static const FsOwnStage stages[] = {
    {FS_BEVEL_STAGE_INDEXING,
     {"indexing", "Indexing", "Blade groups passing through one tooth space after another."},
     fs_hobbing_is_used,
     fs_hobbing_show_indexing,
     .close_up = true,
     .coloured = true},
    {0},
};

static const FsOwnLayer layers[] = {
    {FS_LAYER_OWN,
     {"rolling-circles", "Rolling circles",
      "The circles of face hobbing, and a blade's extended epicycloid."},
     FS_ROLE_ROLLING_CIRCLE,
     MACHINE | INDEXING,
     true,
     fs_hobbing_is_used,
     fs_hobbing_add_circles},
    {FS_LAYER_OWN + 1,
     {"flats", "Generating flats", "Close up, the ridges between the passes of a hobbing blade."},
     FS_ROLE_FLATS,
     TOOTH,
     true,
     fs_hobbing_leaves_flats,
     fs_hobbing_add_flats},
    {0},
};

static const FsPlotMaker plots[] = {
    {"rolling-circles", "Rolling circles", INDEXING, FS_USES_FLANK | FS_USES_TIME,
     .fill = fs_hobbing_plot_circles},
    {"flats", "Generating flats", TOOTH | INDEXING, FS_USES_FLANK | FS_USES_SECTION,
     fs_hobbing_plot_flats, fs_hobbing_leaves_flats},
    {"undercut", "Undercut", TOOTH | MACHINE, FS_USES_FLANK, .fill = plot_condition},
    {0},
};

const FsDisplay fs_bevel_display = {
    .stages = stages,
    .layers = layers,
    .plots = plots,
    .clock = fs_hobbing_read_clock,
};
